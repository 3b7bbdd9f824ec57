#include "sim/engine/features.h"

#include "sim/engine/motion.h"

/* A feature is narrow if its slope within a piece can be this many times that at both ends. */
#define HIDDEN_STEEPNESS 8

static gboolean
can_be_narrow (const HyIsland *island, const HyInstruction *instruction)
{
  HyOp op = instruction->op;

  return (op >= HY_OP_ASIN && op <= HY_OP_SQRT) || op == HY_OP_POWER || op == HY_OP_ATAN2
         || (op == HY_OP_DIVIDE && hy_island_has_trait (island, instruction->b, HY_MOVES));
}

static void
find_features (HyFlow *self, HyIsland *island, const HyTape *tape)
{
  guint64 solved = ++island->counter;
  HyCell *cells = island->cells;

  for (guint i = 0; i < tape->n_leaves; i++)
    {
      const HyTerm *leaf = &island->terms.items[tape->leaves[i]];

      if (cells[tape->leaves[i]].position > 0)
        cells[tape->leaves[i]].visited = solved;
      else if (leaf->op == HY_OP_DELAY
               && island->signals.items[leaf->index / HY_SIGNAL_ORDERS].input != HY_NO_TERM)
        HY_PUSH (self->features, tape->leaves[i]);
    }
  for (guint i = 0; i < tape->n_code; i++)
    {
      const HyInstruction *at = &tape->code[i];

      if (cells[at->a].visited == solved || cells[at->b].visited == solved
          || cells[at->c].visited == solved)
        cells[at->to].visited = solved;
      else if (can_be_narrow (island, at))
        HY_PUSH (self->features, at->to);
    }
}

void
hy_flow_find_features (HyFlow *self, HyIsland *island)
{
  find_features (self, island, &self->rate_tape);
  for (guint i = 0; i < island->signals.count; i++)
    if (island->signals.items[i].input != HY_NO_TERM)
      find_features (
          self, island,
          hy_island_get_tape (island, hy_regime_close (self->regime, island,
                                                       island->signals.items[i].input, TRUE)));
  hy_tape_init (&self->feature_tape, &island->terms, self->features.items, self->features.count,
                HY_MOVES);
}

static gboolean
hides_feature (HyIsland *self, double length)
{
  const HyFlow *flow = self->flow;

  HY_RESERVE (self->scratch, flow->features.count);
  for (int end = 0; end < 2; end++)
    {
      hy_island_bound_tape (self, &flow->feature_tape, end * length, end * length);
      for (guint i = 0; i < flow->features.count; i++)
        self->scratch.items[i] =
            MAX (end ? self->scratch.items[i] : 0,
                 hy_interval_get_magnitude (self->bounds[flow->features.items[i]].slope));
    }

  hy_island_bound_tape (self, &flow->feature_tape, 0, length);
  for (guint i = 0; i < flow->features.count; i++)
    {
      const HyBound *bound = &self->bounds[flow->features.items[i]];
      double steepest = hy_interval_get_magnitude (bound->slope);
      double least = MAX (MAX (bound->value.low, -bound->value.high), 0);
      double slack = 1e-4 * least
                     + (self->terms.items[flow->features.items[i]].op == HY_OP_DELAY
                            ? self->shared->settings->atol
                            : 1e-300);

      if (steepest > HIDDEN_STEEPNESS * self->scratch.items[i]
          && bound->value.high - bound->value.low > slack)
        return TRUE;
    }
  return FALSE;
}

double
hy_island_limit_by_features (HyIsland *self, double length)
{
  double shortest = MAX (1000 * hy_island_get_width (self), 1e-15 * length);

  while (self->flow->features.count > 0 && length > shortest && hides_feature (self, length))
    length /= 2;
  return length;
}
