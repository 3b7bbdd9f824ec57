model_sources += files(
  'behaviour.c',
  'charts.c',
  'formula.c',
  'names.c',
  'network.c',
  'places.c',
  'wiring.c',
)
