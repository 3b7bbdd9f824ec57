model_sources = files(
  'change.c',
  'document.c',
  'error.c',
  'geometry.c',
  'grammar.c',
  'hint.c',
  'library.c',
  'node.c',
  'number.c',
  'problems.c',
  'scope.c',
  'suggest.c',
  'untranslated.c',
  'value.c',
)

subdir('check')
subdir('edit')
subdir('expr')
subdir('formats')

model_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  cc.find_library('m'),
]

model_dep = declare_dependency(
  link_with: static_library('hy-model', model_sources, model_resources,
    dependencies: model_deps,
    include_directories: root_include,
    implicit_include_directories: false,
  ),
  dependencies: model_deps,
  include_directories: root_include,
)
