# A test's name, its folder of cases, and further arguments for run-cases.
foreach name, call : {
  'analysis': ['cases/analysis', []],
  'charts': ['cases/charts', []],
  'events': ['cases/events', []],
  'events-bdf': ['cases/events', ['--solver', 'bdf']],
  'events-explicit': ['cases/events', ['--solver', 'explicit']],
  'interchange': ['cases/interchange', []],
  'refused': ['cases/refused', []],
  'version-1': ['fixtures', []],
}
  test(name, python,
    args: [files('../run-cases'), '--cli', cli, call[1], meson.project_source_root() / 'tests' / call[0]],
    suite: 'cases',
    env: test_env,
    timeout: 600,
  )
endforeach
