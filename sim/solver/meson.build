sim_sources += files(
  'bdf.c',
  'explicit.c',
  'integrator.c',
  'polynomial.c',
  'sundials.c',
)
