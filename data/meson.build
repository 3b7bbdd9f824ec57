model_resources = gnome.compile_resources('model-resources', 'model.gresource.xml',
  c_name: 'hy_model',
  extra_args: '--manual-register',
)

subdir('examples')
