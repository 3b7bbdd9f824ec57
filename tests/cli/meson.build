python_tests += ['cli/limits', 'cli/simulate']

foreach folder : ['cases/refused', 'cases/charts']
  test(folder.split('/')[-1], python,
    args: [files('../run-cases'), '--cli', cli, meson.project_source_root() / 'tests' / folder],
    suite: 'cases',
    env: test_env,
    timeout: 600,
  )
endforeach
