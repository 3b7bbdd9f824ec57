/* The search for the least robust run. */
#include <math.h>

#include "sim/analysis/sweep/sweep.h"

#define MOST_TRIES 400
#define HALVINGS 16

gboolean
hy_outcome_keep_worst (HyOutcome **worst, HyOutcome **other, guint requirement)
{
  double robustness = hy_outcome_get_robustness (*other, requirement);

  if (isnan (robustness)
      || (*worst != NULL && hy_outcome_get_robustness (*worst, requirement) <= robustness))
    return FALSE;

  g_clear_pointer (worst, hy_outcome_free);
  *worst = g_steal_pointer (other);
  return TRUE;
}

/* Moves along one axis by a multiple of its spacing, and tells whether that was worse. */
static gboolean
try_move (const HySweep *self, guint requirement, HyOutcome **worst, guint index, double steps,
          GCancellable *cancellable)
{
  const HyVariation *axis = &g_array_index (self->axes, HyVariation, index);
  g_autofree double *params = g_memdup2 ((*worst)->params, self->axes->len * sizeof (double));

  if (axis->values != NULL || axis->count < 2)
    return FALSE;

  double value = params[index] + steps * (axis->last - axis->first) / (axis->count - 1);
  value = CLAMP (value, MIN (axis->first, axis->last), MAX (axis->first, axis->last));
  if (self->flat->variables[axis->variable].type != HY_TYPE_REAL)
    value = round (value);
  if (value == params[index])
    return FALSE;

  params[index] = value;
  g_autoptr (HyOutcome) outcome = hy_sweep_try (self, params, (*worst)->seed, cancellable);
  return outcome != NULL && hy_outcome_keep_worst (worst, &outcome, requirement);
}

/* A compass search, which needs no derivatives: robustness has kinks and jumps. */
void
hy_sweep_search (const HySweep *self, guint requirement, HyOutcome **worst,
                 GCancellable *cancellable)
{
  guint n_moves = 2 * self->axes->len;

  for (guint halvings = 1, tries = 0; halvings <= HALVINGS && tries < MOST_TRIES; tries += n_moves)
    {
      gboolean moved = FALSE;

      for (guint move = 0; move < n_moves && !g_cancellable_is_cancelled (cancellable); move++)
        moved |= try_move (self, requirement, worst, move / 2,
                           ldexp (move % 2 == 0 ? 1 : -1, -(int) halvings), cancellable);
      halvings += !moved;
    }
}
