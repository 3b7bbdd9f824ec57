targets_dep = declare_dependency(sources: files('targets.c'), dependencies: sim_dep)

c_tests += {'fuzz/inputs': targets_dep}

executable('fuzzer', 'fuzzer.c',
  dependencies: targets_dep,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
