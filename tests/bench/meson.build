benchmark('drawing',
  executable('bench-drawing', 'bench-drawing.c', dependencies: [render_dep, support_dep]),
  timeout: 600,
)
