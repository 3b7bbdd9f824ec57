model_sources += files(
  'behaviour.c',
  'cif.c',
  'expressions.c',
  'operations.c',
  'parse-components.c',
  'parse-expressions.c',
  'parse-statements.c',
  'scopes.c',
  'statements.c',
  'tokens.c',
  'values.c',
)
