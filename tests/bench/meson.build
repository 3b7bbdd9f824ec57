benchmark('drawing',
  executable('bench-drawing', 'bench-drawing.c', dependencies: [render_dep, support_dep]),
  timeout: 600,
)

benchmark('editing',
  executable('bench-editing', 'bench-editing.c', dependencies: [hand_dep, support_dep]),
  timeout: 600,
)
