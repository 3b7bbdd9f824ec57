render_sources += files(
  'field.c',
  'grid.c',
  'labels.c',
  'loops.c',
  'queue.c',
  'router.c',
)
