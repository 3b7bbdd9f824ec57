# What both programs share. It links no GTK.
common_sources = files(
  'export/export.c',
  'startup.c',
)

common_dep = declare_dependency(
  link_with: static_library('hy-common', common_sources,
    dependencies: [render_dep, sim_dep],
    implicit_include_directories: false,
  ),
  dependencies: [render_dep, sim_dep],
)

subdir('cli')
