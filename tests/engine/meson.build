engine_test_dep = declare_dependency(
  link_with: static_library('hy-engine-test', 'runs.c', 'scenario.c', dependencies: [sim_dep, support_dep]),
  dependencies: sim_dep,
)

foreach name : ['bounds', 'constraints', 'guards', 'implicit', 'interface', 'limits', 'native', 'properties', 'steps', 'time']
  c_tests += {f'engine/@name@': engine_test_dep}
endforeach
