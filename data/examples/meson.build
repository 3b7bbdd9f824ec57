examples_resources = gnome.compile_resources('examples-resources', 'examples.gresource.xml',
  c_name: 'hy_examples',
)
