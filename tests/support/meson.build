support_dep = declare_dependency(
  link_with: static_library('hy-test-support', 'charts.c', 'models.c', dependencies: model_dep),
  dependencies: model_dep,
)
