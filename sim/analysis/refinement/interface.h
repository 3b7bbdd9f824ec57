/* The ports that a chart and its specification have in common, which is all that traces show. */
#pragma once

#include "sim/flat/flat.h"

typedef struct
{
  const char *name;
  guint in_chart, in_spec;
} HyPortPair;

typedef struct
{
  HyFlat *chart, *spec;
  GArray *ports; /* Of HyPortPair. Labels are not among them. */

  /* A label port that may not stand for the same joint steps in both, or NULL. */
  char *unsure_label;
} HyInterface;

/* Whether both charts have the same ports, with the same kinds, types and units. */
gboolean hy_interface_check (const HyNode *chart, const HyNode *spec_chart, GError **error);

/* Each flat system is that of the chart beside it. Fails unless the interfaces are compatible. The
 * result refers to no document. */
HyInterface *hy_interface_new (const HyNode *chart, const HyFlat *flat, const HyNode *spec_chart,
                               const HyFlat *spec_flat, GError **error);
void hy_interface_free (HyInterface *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyInterface, hy_interface_free)
