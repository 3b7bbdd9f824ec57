model_sources += files(
  'behaviour.c',
  'charts.c',
  'formula.c',
  'names.c',
  'network.c',
  'solve.c',
  'wiring.c',
)
