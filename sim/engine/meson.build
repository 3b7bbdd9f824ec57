sim_sources += files(
  'settings.c',
)
