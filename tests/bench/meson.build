benchmark('drawing',
  executable('bench-drawing', 'bench-drawing.c', dependencies: [render_dep, support_dep]),
  timeout: 600,
)

benchmark('editing',
  executable('bench-editing', 'bench-editing.c', dependencies: [hand_dep, support_dep]),
  timeout: 600,
)

benchmark('running',
  executable('bench-running', 'bench-running.c', dependencies: [widgets_dep, support_dep]),
  timeout: 600,
)

cruise = custom_target(
  input: 'cruise.hychart',
  output: 'cruise.h',
  command: [cli, 'export', '@INPUT@', '--to', 'c', '-o', '@OUTPUT@'],
)
benchmark('prototype',
  executable('bench-prototype', 'bench-prototype.c', cruise,
    dependencies: cc.find_library('m', required: false),
  ),
  timeout: 600,
)

benchmark('window', find_program('../../build-aux/on-screen'),
  args: [
    files('window.py'),
    hycharts,
    executable('bare-window', 'bare-window.c', dependencies: widgets_dep),
  ],
  timeout: 600,
)

benchmark('imports', python, args: [files('imports.py'), cli], timeout: 600)
