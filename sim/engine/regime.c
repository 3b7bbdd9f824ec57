/* The island's store of regimes. */
#include "sim/engine/regime.h"

#include <string.h>

#include "sim/engine/flow.h"
#include "sim/engine/implicit.h"
#include "sim/engine/sliding.h"

HyRegime *
hy_regime_new (HyIsland *island, HyRegime *parent)
{
  guint count = island->part->variables.count;
  HyRegime *self =
      g_malloc0 (sizeof (HyRegime) + (2 * count + island->keyed.count + 1) * sizeof (guint));

  self->values = (HyTermId *) (self + 1);
  self->rates = self->values + count;
  self->key = self->rates + count;
  if (parent != NULL)
    {
      self->parent = parent;
      self->next_sibling = parent->first_child;
      parent->first_child = self;
    }
  island->regimes_weight += count + island->keyed.count + 32;
  return self;
}

static void
regime_free (gpointer data)
{
  HyRegime *self = data;

  for (HyRegime *child = self->first_child, *next; child != NULL; child = next)
    {
      next = child->next_sibling;
      regime_free (child);
    }
  hy_flow_free (self->flow);
  hy_implicit_free (self->implicit);
  hy_term_map_clear (&self->closed);
  hy_term_map_clear (&self->derived);
  hy_term_map_clear (&self->sides[0]);
  hy_term_map_clear (&self->sides[1]);
  g_free (self->slide.overrides.items);
  g_free (self->matches.items);
  g_free (self);
}

static guint
key_hash (gconstpointer data)
{
  const guint *key = data;
  guint hash = 0;

  for (guint i = 1; i <= key[0]; i++)
    hash = hash * 1000003 + key[i];
  return hash;
}

static gboolean
key_equal (gconstpointer a, gconstpointer b)
{
  const guint *first = a, *second = b;

  for (guint i = 1; i <= first[0]; i++)
    if (first[i] != second[i])
      return FALSE;
  return TRUE;
}

static HyRegime *
find_base (HyIsland *self)
{
  guint count = self->keyed.count;

  HY_RESERVE (self->key, count + 1);
  guint *key = self->key.items;
  key[0] = count;
  for (guint i = 0; i < count; i++)
    {
      guint machine = self->keyed.items[i];
      gboolean slides = self->shared->machines[machine].other_leaf != HY_NONE;

      key[i + 1] =
          slides ? HY_NONE : self->shared->states[hy_island_get_leaf (self, machine)].ruler;
    }
  if (self->last_base != NULL && key_equal (self->last_base->key, key))
    return self->last_base;

  if (self->regimes == NULL)
    self->regimes = g_hash_table_new_full (key_hash, key_equal, NULL, regime_free);

  HyRegime *regime = g_hash_table_lookup (self->regimes, key);
  if (regime == NULL)
    {
      regime = hy_regime_new (self, NULL);
      memcpy (regime->key, key, (count + 1) * sizeof (guint));
      g_hash_table_insert (self->regimes, regime->key, regime);
      if (self->implicit)
        hy_regime_analyse (regime, self);
    }
  return regime;
}

HyRegime *
hy_island_find_regime (HyIsland *self)
{
  HyRegime *regime = self->last_base = find_base (self);

  for (guint i = 0; i < self->slides.count; i++)
    regime = hy_regime_find_sliding (regime, self, &self->slides.items[i]);
  return self->regime = regime;
}

void
hy_island_forget_regimes (HyIsland *self)
{
  hy_island_leave_flow (self);
  g_clear_pointer (&self->regimes, g_hash_table_unref);
  self->regime = self->last_base = NULL;
  self->regimes_weight = 0;
}

const HyEquation *
hy_island_find_definition (const HyIsland *self, guint variable)
{
  const HyGraph *definitions = self->shared->definitions;

  for (guint k = definitions->starts[variable + 1]; k-- > definitions->starts[variable];)
    {
      const HyEquation *equation = &self->flat->equations[definitions->targets[k]];
      if (equation->state == HY_NONE || hy_island_is_active (self, equation->state))
        return equation;
    }
  return NULL;
}
