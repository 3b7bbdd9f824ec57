sim_sources += files(
  'balance.c',
  'behaviour.c',
  'binding.c',
  'flat.c',
  'graph.c',
  'influence.c',
  'instances.c',
  'matching.c',
  'parts.c',
  'wiring.c',
)
