render_sources = files(
  'export.c',
  'libraries.c',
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
subdir('proto')

drawing_dep = declare_dependency(dependencies: [
  dependency('cairo-pdf', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
])
render_deps = [sim_dep, drawing_dep.partial_dependency(compile_args: true, includes: true)]

# All but Cairo and Pango themselves; see libraries.h.
render_code_dep = declare_dependency(
  link_with: static_library('hy-render', render_sources,
    dependencies: render_deps,
    implicit_include_directories: false,
  ),
  dependencies: render_deps,
)
render_dep = declare_dependency(dependencies: [render_code_dep, drawing_dep])
