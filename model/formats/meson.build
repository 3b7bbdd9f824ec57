model_sources += files(
  'csv-cells.c',
  'csv-layout.c',
  'csv-writer.c',
  'csv.c',
  'decode.c',
  'hychart-layout.c',
  'hychart-reader.c',
  'hychart-writer.c',
  'load.c',
  'text-block.c',
  'xml-limits.c',
  'xml.c',
)

subdir('cif')
subdir('network')
subdir('spaceex')
