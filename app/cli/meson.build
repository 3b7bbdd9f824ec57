cli_sources = files(
  'call.c',
  'check.c',
  'curve.c',
  'export.c',
  'graph.c',
  'fingerprint.c',
  'main.c',
  'merge.c',
  'meter.c',
  'plan.c',
  'refines.c',
  'plot.c',
  'rows.c',
  'shard.c',
  'simulate.c',
  'source.c',
  'sweep.c',
  'table.c',
  'verify.c',
)

# See render/libraries.h. The linker then passes over any other missing function too, and the program
# fails to start with "unexpected PLT reloc type"; -Dlazy_drawing=false gives that function's name.
lazy_dep = declare_dependency(link_args: [
  '-Wl,-z,lazy',
  '-Wl,--unresolved-symbols=ignore-in-object-files',
  '-Wl,--export-dynamic-symbol=cairo_*',
  '-Wl,--export-dynamic-symbol=pango_*',
])
cli_dep = [common_dep, get_option('lazy_drawing') ? lazy_dep : drawing_dep]
