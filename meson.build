project('hycharts', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.hycharts.HyCharts'

config = configuration_data()
config.set_quoted('HY_APP_ID', app_id)
config.set_quoted('HY_VERSION', meson.project_version())
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-DGETTEXT_PACKAGE="hycharts"',
  '-DG_LOG_DOMAIN="hycharts"',
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  '-Wformat=2',
  '-Wno-format-nonliteral',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wvla',
  # The same model gives the same digits on every processor.
  '-ffp-contract=off',
  '-fno-math-errno',
  language: 'c',
)

root_include = include_directories('.')

subdir('data')
subdir('model')
subdir('sim')
subdir('render')
subdir('widgets')
subdir('app')

# Declared here so that the programs lie at the top of the build folder.
cli = executable('hycharts-cli', cli_sources, dependencies: cli_dep, install: true)
hycharts = executable('hycharts', main_sources, dependencies: app_dep, install: true)

subdir('build-aux')
subdir('po')
subdir('data/desktop')

alias_target('programs', cli, hycharts, translations)

if get_option('tests')
  subdir('tests')
endif
