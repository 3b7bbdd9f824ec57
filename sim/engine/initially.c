/* The equations of <initially>. */
#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/implicit.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/flat/matching.h"

typedef struct
{
  HyIsland *island;
  HyIndexList equations;
  HyTermList slots;
  HY_LIST (const char *) texts, names;
  HyTermMap numbers; /* From a slot to its place in `slots`, from 1. */
} Start;

/* A variable that an entry action has set is not free any more. */
static gboolean
is_free (const HyIsland *island, HyTermId id)
{
  const HyTerm *leaf = &island->terms.items[id];
  const HyVariable *variable =
      leaf->op == HY_OP_VARIABLE ? &island->flat->variables[leaf->index] : NULL;

  return variable != NULL && !variable->has_init && variable->type == HY_TYPE_REAL
         && island->values[id] == 0;
}

static void
list_free_slots (Start *self, HyTermId closed, HyTermMap *seen, HyIndexList *incidence)
{
  HyIsland *island = self->island;
  HyTerm term = island->terms.items[closed];
  HyImplicit *implicit = hy_regime_get_implicit (hy_island_get_regime (island));

  if (hy_term_map_get (seen, closed) != HY_NO_TERM)
    return;
  hy_term_map_set (seen, closed, closed);

  for (guint i = 0; i < hy_op_get_arity (term.op); i++)
    list_free_slots (self, term.args[i], seen, incidence);
  if (term.op == HY_OP_UNKNOWN && implicit != NULL && implicit->blocks.count > 0)
    for (guint i = 0; i < implicit->blocks.items[0]->residuals.count; i++)
      list_free_slots (self, implicit->blocks.items[0]->residuals.items[i], seen, incidence);
  if (!is_free (island, closed))
    return;

  if (hy_term_map_get (&self->numbers, closed) == 0)
    {
      HY_PUSH (self->slots, closed);
      HY_PUSH (self->names, island->flat->variables[term.index].path);
      hy_term_map_set (&self->numbers, closed, self->slots.count);
    }
  HY_PUSH (*incidence, hy_term_map_get (&self->numbers, closed) - 1);
}

static void
compute_residuals (gpointer data, const double *x, double *f)
{
  Start *self = data;

  for (guint i = 0; i < self->slots.count; i++)
    hy_island_set_slot (self->island, self->slots.items[i], x[i], HY_SLOT_PLAIN);
  self->island->journal.count = 0;
  for (guint i = 0; i < self->equations.count; i++)
    f[i] = hy_island_evaluate_late (self->island,
                                    self->island->flat->equations[self->equations.items[i]].term);
}

static gboolean
solve (Start *self, const HyMatching *matching)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  g_autofree double *x = g_new0 (double, 2 * self->slots.count);

  for (guint row = 0; row < self->equations.count; row++)
    for (guint k = 0; k < matching->incidences[row].count; k++)
      hy_edges_add (edges, row, matching->incidences[row].items[k]);

  HyNewton *newton =
      hy_newton_new (hy_graph_new (self->equations.count, edges, FALSE), compute_residuals, self);
  gboolean solved = hy_newton_solve (newton, x);
  hy_newton_free (newton);
  compute_residuals (self, x, x + self->slots.count);
  for (guint i = 0; i < self->slots.count; i++)
    self->island->shared->variables[self->island->terms.items[self->slots.items[i]].index].shown =
        x[i];
  return solved;
}

void
hy_island_solve_initially (HyIsland *self)
{
  Start start = { self };
  HyMatching matching;
  guint culprit;

  HY_FOR_ITEMS (machine, self->flat, self->part->machines)
    HY_FOR_SPAN (equation, self->flat->machines[machine].initially)
      {
        HY_PUSH (start.equations, equation);
        HY_PUSH (start.texts, self->flat->equations[equation].text);
      }
  if (start.equations.count == 0)
    return;

  hy_matching_init (&matching, start.equations.count, self->part->variables.count);
  for (guint i = 0; i < start.equations.count; i++)
    {
      HyTermId closed =
          hy_regime_close (hy_island_get_regime (self), self,
                           self->flat->equations[start.equations.items[i]].term, TRUE);
      HyTermMap seen = { NULL };

      hy_island_fit (self);
      list_free_slots (&start, closed, &seen, &matching.incidences[i]);
      hy_term_map_clear (&seen);
    }
  matching.n_unknowns = start.slots.count;

  g_autofree char *flaw =
      hy_matching_explain (&matching, start.texts.items, start.names.items, &culprit);
  const HyEquation *first =
      &self->flat->equations[start.equations.items[culprit < start.equations.count ? culprit : 0]];
  if (flaw != NULL)
    hy_island_stop (self, HY_NOTICE_SOLVER, first->origin, HY_NONE,
                    _ ("At time %s, the first values cannot be found: <initially> is solved for "
                       "the variables that have no init. %s"),
                    hy_island_format_now (self).text, flaw);
  else if (!solve (&start, &matching))
    hy_island_stop (self, HY_NOTICE_SOLVER, first->origin, HY_NONE,
                    _ ("At time %s, no first value of “%s” was found that fits “%s”. Check that "
                       "the equations of <initially> have a solution."),
                    hy_island_format_now (self).text, start.names.items[0], first->text);

  hy_matching_clear (&matching);
  hy_term_map_clear (&start.numbers);
  g_free (start.equations.items);
  g_free (start.slots.items);
  g_free (start.texts.items);
  g_free (start.names.items);
}
