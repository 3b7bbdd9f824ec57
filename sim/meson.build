sim_sources = []

subdir('terms')
subdir('flat')
subdir('engine')
subdir('input')
subdir('analysis')
subdir('trace')

sim_deps = [model_dep, dependency('threads')]

sim_dep = declare_dependency(
  link_with: static_library('hy-sim', sim_sources,
    dependencies: sim_deps,
    implicit_include_directories: false,
  ),
  dependencies: sim_deps,
)
