/* An attribute's text with its parse. Immutable and counted, so copies of a document and its undo
 * history share it, and each text is parsed once. */
#pragma once

#include "model/expr/parser.h"

typedef struct
{
  char *text;
  HyExpr *expr;        /* NULL for plain or ill-formed text. */
  HySyntaxError error; /* Its message is NULL unless the text is ill-formed. */
} HyValue;

/* Characters that XML cannot hold are replaced, so that every document can be saved. */
HyValue *hy_value_new (const char *text, HySyntax syntax);

/* Both accept NULL. */
HyValue *hy_value_ref (HyValue *self);
void hy_value_unref (HyValue *self);
