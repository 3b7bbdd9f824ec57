sim_sources += files(
  'interval.c',
  'lower.c',
  'operations.c',
  'terms.c',
)
