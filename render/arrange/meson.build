render_sources += files(
  'apply.c',
  'arrange.c',
  'choose.c',
  'draft.c',
  'fit-in.c',
  'graph.c',
  'layers.c',
  'ports.c',
  'rows.c',
)
