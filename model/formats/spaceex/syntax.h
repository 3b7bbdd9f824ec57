/* The formulas of SpaceEx. `x := e` is read as `x' == e`, and `loc(a) == b` as a list of the two
 * names. */
#pragma once

#include "model/formats/network/formula.h"

typedef struct
{
  HyExpr *(*resolve) (const char *name, gpointer data); /* NULL if it is unknown. */
  gpointer data;
  gssize *budget; /* Of nodes. */
  gboolean keep_strict, allow_locations;
  gboolean met_strict; /* Set if a `<` was read as `<=`. */
} HySpaceexSyntax;

/* Blank text is true. */
HyExpr *hy_spaceex_parse (HySpaceexSyntax *syntax, const char *text, GError **error);
