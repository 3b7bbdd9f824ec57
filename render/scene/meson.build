render_sources += files(
  'boxes.c',
  'hit.c',
  'level.c',
  'overlay.c',
  'pins.c',
  'place.c',
  'scene.c',
  'shape.c',
  'sync-boxes.c',
  'sync-wires.c',
  'wire.c',
  'wording.c',
)
