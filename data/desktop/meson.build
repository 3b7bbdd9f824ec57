# What an installation has beside the two programs.
prefix = get_option('prefix')
datadir = get_option('datadir')
docdir = datadir / 'doc' / 'hycharts'

images_url = get_option('images_url')
substitutions = {
  'program': '"@0@"'.format(prefix / get_option('bindir') / 'hycharts'),
  'images': images_url != '' ? images_url : 'file://' + (prefix / docdir / 'images'),
}

foreach name, place : {
  f'@app_id@.desktop': ['desktop', 'applications'],
  f'@app_id@.metainfo.xml': ['xml', 'metainfo'],
}
  i18n.merge_file(
    input: configure_file(input: name + '.in', output: name + '.in', configuration: substitutions),
    output: name,
    type: place[0],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / place[1],
  )
endforeach

install_data(f'@app_id@.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(f'@app_id@-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data(f'@app_id@.mime.xml', rename: f'@app_id@.xml', install_dir: datadir / 'mime/packages')
install_data('hycharts-cli.bash',
  rename: 'hycharts-cli',
  install_dir: datadir / 'bash-completion/completions',
)

install_data(app_schema, install_dir: datadir / 'glib-2.0/schemas')
install_data('../blocks.hychart', '../hycharts.xsd', install_dir: datadir / 'hycharts')
install_data('../cluster/hycharts-sweep.sbatch', install_dir: datadir / 'hycharts')
install_subdir('../examples',
  exclude_files: ['meson.build', 'examples.gresource.xml', 'examples.ini'],
  install_dir: datadir / 'hycharts',
)
install_subdir('../../docs', strip_directory: true, install_dir: docdir)

install_man('hycharts.1')
custom_target(
  input: 'hycharts-cli.1.in',
  output: 'hycharts-cli.1',
  command: [find_program('../../build-aux/write-man'), '@INPUT@', cli],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

gnome.post_install(
  glib_compile_schemas: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
