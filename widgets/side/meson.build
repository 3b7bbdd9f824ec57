widgets_sources += files(
  'find-pane.c',
  'model-tree.c',
  'outline.c',
  'palette.c',
  'path-bar.c',
  'problems-pane.c',
  'rows.c',
)
