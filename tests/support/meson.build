support_dep = declare_dependency(
  link_with: static_library('hy-test-support', 'models.c', dependencies: model_dep),
  dependencies: model_dep,
)
