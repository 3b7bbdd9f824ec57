model_sources += files(
  'check.c',
  'typing.c',
)
