render_sources += files(
  'apply.c',
  'arrange.c',
  'choose.c',
  'fit-in.c',
  'layering.c',
  'layers.c',
  'ports.c',
  'rows.c',
  'sketch.c',
  'topology.c',
)
