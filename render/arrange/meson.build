render_sources += files(
  'apply.c',
  'arrange.c',
  'cells.c',
  'choose.c',
  'fit-in.c',
  'hints.c',
  'layering.c',
  'layers.c',
  'ports.c',
  'rows.c',
  'sketch.c',
  'topology.c',
)
