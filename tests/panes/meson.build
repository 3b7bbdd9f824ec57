c_tests += {
  'panes/editor': widgets_dep,
  'panes/files': app_dep,
  'panes/form': widgets_dep,
  'panes/markdown': app_dep,
}
