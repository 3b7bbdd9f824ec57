model_sources += files(
  'automaton.c',
  'box.c',
  'config.c',
  'instances.c',
  'outputs.c',
  'paths.c',
  'primes.c',
  'simplex.c',
  'spaceex.c',
  'start.c',
  'syntax.c',
)
