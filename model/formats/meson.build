model_sources += files(
  'hychart-layout.c',
  'hychart-reader.c',
  'hychart-writer.c',
  'load.c',
  'text-block.c',
  'xml.c',
)
