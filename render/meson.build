render_sources = files(
  'export.c',
  'painter-cairo.c',
  'painter-svg.c',
  'painter.c',
  'picture.c',
  'rect.c',
  'text.c',
  'theme.c',
)

subdir('analysis')
subdir('arrange')
subdir('paint')
subdir('plot')
subdir('route')
subdir('scene')

render_deps = [
  sim_dep,
  dependency('cairo-pdf', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]

render_dep = declare_dependency(
  link_with: static_library('hy-render', render_sources,
    dependencies: render_deps,
    implicit_include_directories: false,
  ),
  dependencies: render_deps,
)
