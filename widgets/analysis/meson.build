widgets_sources += files(
  'analysis.c',
  'parts.c',
  'proof-view.c',
  'refinement-window.c',
  'requirements-pane.c',
  'sweep-form.c',
  'sweep-view.c',
  'sweep-window.c',
)
