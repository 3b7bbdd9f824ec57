widgets_sources += files(
  'actions.c',
  'canvas.c',
  'carry.c',
  'draw.c',
  'field.c',
  'keys.c',
  'menu.c',
  'pointer.c',
  'stand-ins.c',
  'view.c',
)
