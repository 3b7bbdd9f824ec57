model_sources += files(
  'behaviour.c',
  'charts.c',
  'formula.c',
  'names.c',
  'network.c',
  'wiring.c',
)
