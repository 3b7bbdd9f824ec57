render_sources += files(
  'boxes.c',
  'overlay.c',
  'overview.c',
  'paint.c',
  'wires.c',
)
