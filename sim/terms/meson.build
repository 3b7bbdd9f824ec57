sim_sources += files(
  'interval.c',
  'operations.c',
  'terms.c',
)
