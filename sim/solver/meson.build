sim_sources += files(
  'bdf.c',
  'explicit.c',
  'ida.c',
  'integrator.c',
  'multistep.c',
  'nonlinear.c',
  'polynomial.c',
  'sundials.c',
)
