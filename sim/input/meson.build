sim_sources += files(
  'recordings.c',
)
