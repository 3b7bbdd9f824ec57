test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
})

# Each folder adds its GLib test programs here, as 'folder/name': dependencies.
# The source is folder/test-name.c.
c_tests = {}

subdir('support')
subdir('edit')
subdir('model')
subdir('panes')
subdir('fuzz')
subdir('render')
subdir('bench')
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
