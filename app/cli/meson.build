cli_sources = files(
  'call.c',
  'check.c',
  'curve.c',
  'export.c',
  'main.c',
  'meter.c',
  'plan.c',
  'rows.c',
  'simulate.c',
  'source.c',
  'table.c',
)
