test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_SLICE': 'always-malloc',
  'HY_CLI': cli.full_path(),
  'HY_SCHEMA_WRITER': schema_writer.full_path(),
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir() / 'support',
})
if get_option('b_sanitize') != 'none'
  test_env.set('HY_SANITIZED', '1')
endif

# The system's own, which sees the system's modules.
python = find_program('/usr/bin/python3', 'python3')

# Each folder adds its GLib test programs here, as 'folder/name': dependencies.
# The source is folder/test-name.c.
c_tests = {}
# Likewise for tests of the command line, as 'folder/name' for folder/test_name.py.
python_tests = []

subdir('support')
subdir('cases')
subdir('cli')
subdir('analysis')
subdir('edit')
subdir('formats')
subdir('project')
subdir('proto')
subdir('engine')
subdir('model')
subdir('panes')
subdir('fuzz')
subdir('render')
subdir('bench')
subdir('running')
subdir('window')

foreach path, dependencies : c_tests
  folder = path.split('/')[0]
  name = path.split('/')[1]
  test(name,
    executable(f'test-@folder@-@name@', f'@folder@/test-@name@.c',
      dependencies: [dependencies, support_dep],
    ),
    suite: folder,
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

foreach path : python_tests
  folder = path.split('/')[0]
  name = path.split('/')[1]
  test(name, python,
    args: [files(f'@folder@/test_@name@.py'), '-v'],
    depends: [cli, schema_writer, translations],
    suite: folder,
    env: test_env,
    timeout: 600,
  )
endforeach
