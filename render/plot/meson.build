render_sources += files(
  'axis.c',
  'curve-paint.c',
  'export.c',
  'lane.c',
  'layout.c',
  'paint.c',
  'phase.c',
  'plot.c',
  'readout.c',
  'setup.c',
  'table.c',
)
