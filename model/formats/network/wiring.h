/* Which symbols each unit of a network must declare, as what, and under which names. */
#pragma once

#include "model/formats/network/names.h"
#include "model/formats/network/network.h"

typedef struct
{
  HySymbol *symbol;
  const char *name; /* The one wished for, until the wiring is done. */
  gboolean needed, exposed;
  gboolean written; /* By the unit, or by one inside it. */
  gboolean passes;  /* Through the unit's border. */
} HyUse;

typedef struct
{
  GPtrArray *uses;
  GHashTable *by_symbol;
  HyNames *names;
  const char *component; /* The unit's own name, made valid. */
} HyUnitWiring;

typedef struct
{
  HyNetwork *network;
  HyUnitWiring *units;
  HyUnitWiring file;
  HyNames **components; /* By unit, the names of its children. */
  guint *n_writers;     /* By symbol. */
  gboolean *is_output;  /* By symbol: whether an equation `y = e` defines it anywhere. */
} HyWiring;

HyWiring *hy_wiring_new (HyNetwork *network, HyProblems *problems);
void hy_wiring_free (HyWiring *self);

/* A NULL unit is the file. */
HyUnitWiring *hy_wiring_get (const HyWiring *self, const HyUnit *unit);
const char *hy_wiring_get_name (const HyWiring *self, const HyUnit *unit, const HySymbol *symbol);

/* What the unit's chart declares the symbol as. HY_KIND_CHANNEL if a channel is all it needs. */
HyKind hy_wiring_get_kind (const HyWiring *self, const HyUnit *unit, const HyUse *use);

/* The formula in the unit's own names. */
HyExpr *hy_wiring_localize (const HyWiring *self, const HyUnit *unit, const HyExpr *formula);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyWiring, hy_wiring_free)
