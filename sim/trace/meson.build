sim_sources += files(
  'batch.c',
  'breakpoints.c',
  'curve.c',
  'explain.c',
  'paths.c',
  'recorder.c',
  'runner.c',
  'sampler.c',
  'step-log.c',
  'trace.c',
  'value-text.c',
  'worker.c',
)
