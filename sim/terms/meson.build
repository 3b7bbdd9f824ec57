sim_sources += files(
  'derive.c',
  'interval.c',
  'lower.c',
  'map.c',
  'native.c',
  'operations.c',
  'tape.c',
  'terms.c',
  'x86.c',
)
