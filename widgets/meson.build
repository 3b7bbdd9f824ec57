widgets_sources = files(
  'captions.c',
  'controls.c',
  'dialogs.c',
  'editor-check.c',
  'editor-page.c',
  'editor-selection.c',
  'editor.c',
  'trail.c',
)

subdir('analysis')
subdir('inspector')
subdir('side')
subdir('canvas')
subdir('tools')
subdir('run')
subdir('proto')

widgets_deps = [
  render_dep,
  sim_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('gtksourceview-5', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

widgets_dep = declare_dependency(
  link_with: static_library('hy-widgets', widgets_sources,
    dependencies: widgets_deps,
    implicit_include_directories: false,
  ),
  dependencies: widgets_deps,
)
