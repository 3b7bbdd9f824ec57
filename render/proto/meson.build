render_sources += files(
  'flow-diagram.c',
  'flow-picture.c',
)
