sim_sources += files(
  'behaviour.c',
  'binding.c',
  'flat.c',
  'graph.c',
  'influence.c',
  'instances.c',
  'parts.c',
  'wiring.c',
)
