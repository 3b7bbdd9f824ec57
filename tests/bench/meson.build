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
  env: test_env,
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

# The peer is written for SUNDIALS 6, as shared libraries, the way a user would link it.
if not cc.find_library('sundials_core', required: false).found()
  peer_libraries = [cc.find_library('m', required: false)]
  foreach name : ['arkode', 'cvode', 'nvecserial']
    peer_libraries += cc.find_library(f'sundials_@name@', disabler: true, required: false)
  endforeach
  benchmark('engine', python,
    args: [
      files('engine.py'),
      cli,
      executable('peer-sundials', 'peer-sundials.c', dependencies: peer_libraries),
    ],
    timeout: 600,
  )
endif

benchmark('imports', python, args: [files('imports.py'), cli], timeout: 600)
benchmark('sweep', python, args: [files('sweep.py'), '--cli', cli], timeout: 600)
