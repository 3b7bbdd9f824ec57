# What both programs share. It links no GTK.
common_sources = files(
  'export/export.c',
  'export/interchange.c',
  'export/prototypes.c',
  'startup.c',
)

common_dep = declare_dependency(
  link_with: static_library('hy-common', common_sources,
    dependencies: render_code_dep,
    implicit_include_directories: false,
  ),
  dependencies: render_code_dep,
)

subdir('cli')

app_schema = files(app_id + '.gschema.xml')

app_sources = files(
  'application.c',
  'files/draft.c',
  'files/model-file.c',
  'files/reading.c',
  'help/help-window.c',
  'help/markdown.c',
  'help/page.c',
  'recovery.c',
  'settings.c',
  'window/export.c',
  'window/files.c',
  'window/flatten.c',
  'window/start-page.c',
  'window/thumbnail.c',
  'window/window.c',
  'window/workspace.c',
)

app_dep = declare_dependency(
  link_with: static_library('hy-app', app_sources,
    dependencies: [common_dep, widgets_dep],
    implicit_include_directories: false,
  ),
  dependencies: [common_dep, widgets_dep],
)

main_sources = [files('main.c'), examples_resources]
main_sources += gnome.compile_resources('app-resources', 'app.gresource.xml',
  c_name: 'hy_app',
  dependencies: custom_target(
    input: app_schema,
    output: 'gschemas.compiled',
    command: ['glib-compile-schemas', '--strict', '--targetdir=@OUTDIR@', '@CURRENT_SOURCE_DIR@'],
  ),
)

# So that the program finds its manual when it is not installed.
run_command('ln', '-sfn', meson.project_source_root() / 'docs', meson.current_build_dir() / 'manual',
  check: true,
)
