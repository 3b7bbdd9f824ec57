#include "sim/proto/term/paths.h"

#include <string.h>

static HyWaypoint *
add_waypoint (GPtrArray *all, const HyFormula *formula, const HyWaypoint *const *next, guint n_next)
{
  HyWaypoint *point = g_malloc0 (sizeof (HyWaypoint) + n_next * sizeof (HyWaypoint *));

  point->formula = formula;
  point->n_next = n_next;
  for (guint i = 0; next != NULL && i < n_next; i++)
    point->next[i] = next[i];
  g_ptr_array_add (all, point);
  return point;
}

static const HyWaypoint **
new_interface (const char *arrows)
{
  return g_new0 (const HyWaypoint *, strlen (arrows) + 1);
}

/* Given where each exit of the formula leads, finds where each of its entries does. */
static void trace (GPtrArray *all, const HyFormula *formula, const HyWaypoint *const *exits,
                   const HyWaypoint **entries);

static void
trace_sequence (GPtrArray *all, const HyFormula *formula, const HyWaypoint *const *exits,
                const HyWaypoint **entries)
{
  g_autofree const HyWaypoint **later = NULL;

  for (guint i = formula->n_parts - 1; i > 0; i--)
    {
      const HyWaypoint **earlier = new_interface (formula->parts[i]->from);

      trace (all, formula->parts[i], exits, earlier);
      g_free (later);
      exits = later = earlier;
    }
  trace (all, formula->parts[0], exits, entries);
}

static void
trace_feedback (GPtrArray *all, const HyFormula *formula, const HyWaypoint *const *exits,
                const HyWaypoint **entries)
{
  gsize n_from = strlen (formula->from), n_to = strlen (formula->to);
  g_autofree const HyWaypoint **inner_exits = new_interface (formula->parts[0]->to);
  g_autofree const HyWaypoint **inner_entries = new_interface (formula->parts[0]->from);
  guint first_loop = all->len;

  for (gsize i = 0; i < n_to + formula->count; i++)
    inner_exits[i] = i < n_to ? exits[i] : add_waypoint (all, NULL, NULL, 1);
  trace (all, formula->parts[0], inner_exits, inner_entries);
  for (gsize i = 0; i < n_from; i++)
    entries[i] = inner_entries[i];
  for (guint i = 0; i < formula->count; i++)
    ((HyWaypoint *) all->pdata[first_loop + i])->next[0] = inner_entries[n_from + i];
}

static void
trace (GPtrArray *all, const HyFormula *formula, const HyWaypoint *const *exits,
       const HyWaypoint **entries)
{
  gsize n_from = strlen (formula->from), n_to = strlen (formula->to);

  if (formula->op == HY_FORMULA_SEQUENCE
      || (formula->op == HY_FORMULA_NODE && formula->n_parts > 0))
    trace_sequence (all, formula, exits, entries);
  else if (formula->op == HY_FORMULA_FEEDBACK)
    trace_feedback (all, formula, exits, entries);
  else if (formula->op == HY_FORMULA_NODE || formula->op == HY_FORMULA_RAMIFICATION)
    entries[0] = add_waypoint (all, formula, exits, n_to);
  else if (formula->op == HY_FORMULA_ATTACHMENT)
    for (guint i = 0; i < formula->n_parts; i++)
      {
        trace (all, formula->parts[i], exits, entries);
        exits += strlen (formula->parts[i]->to);
        entries += strlen (formula->parts[i]->from);
      }
  else
    {
      gsize shift = formula->op == HY_FORMULA_TRANSPOSITION ? n_to - formula->count : 0;

      for (gsize i = 0; i < n_from; i++)
        entries[i] = exits[(i + shift) % n_to];
    }
}

GPtrArray *
hy_formula_trace_paths (const HyFormula *self, const HyWaypoint **start)
{
  GPtrArray *all = g_ptr_array_new_with_free_func (g_free);
  g_autofree const HyWaypoint **exits = new_interface (self->to);
  g_autofree const HyWaypoint **entries = new_interface (self->from);

  for (gsize i = 0; self->to[i] != '\0'; i++)
    exits[i] = add_waypoint (all, NULL, NULL, 0);
  trace (all, self, exits, entries);
  *start = entries[0];
  return all;
}

const HyWaypoint *
hy_waypoint_resolve (const HyWaypoint *self)
{
  while (self->formula == NULL && self->n_next > 0)
    self = self->next[0];
  return self;
}
