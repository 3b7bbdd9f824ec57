sim_sources += files(
  'derive.c',
  'interval.c',
  'lower.c',
  'map.c',
  'operations.c',
  'tape.c',
  'terms.c',
)
