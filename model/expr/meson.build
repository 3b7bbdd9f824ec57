model_sources += files(
  'expr.c',
  'functions.c',
  'lexer.c',
  'parser.c',
  'printer.c',
)
