/* Solves a regime's implicit equations at instants, and keeps flows on their constraints. */
#include "sim/engine/implicit.h"

#include <float.h>
#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/flow.h"
#include "sim/engine/motion.h"
#include "sim/engine/notice.h"
#include "sim/engine/sliding.h"

#define MOST_SWITCH_ROUNDS 50
/* Values that a user gives may miss a constraint by this many tolerances. */
#define BROKEN 100

/* Sets some registers, runs a tape and reads others. */
typedef struct
{
  HyIsland *island;
  const HyTermList *inputs, *outputs;
  const HyTape *tape;
} Mapping;

static void
run_mapping (gpointer data, const double *x, double *f)
{
  const Mapping *self = data;
  double *values = self->island->values;

  for (guint i = 0; i < self->inputs->count; i++)
    values[self->inputs->items[i]] = x[i];
  hy_tape_run (self->tape, values);
  for (guint i = 0; i < self->outputs->count; i++)
    f[i] = values[self->outputs->items[i]];
}

static void
run_block (gpointer data, const double *x, double *f)
{
  HyBlock *self = data;

  run_mapping (&(Mapping){ self->island, &self->unknowns, &self->residuals, &self->tape }, x, f);
}

HyBlock *
hy_block_new (HyIsland *island, HyTermList unknowns, HyTermList residuals)
{
  HyBlock *self = g_new (HyBlock, 1);

  *self = (HyBlock){ island, unknowns, residuals };
  hy_island_fit (island);
  hy_tape_init (&self->tape, &island->terms, residuals.items, residuals.count, HY_MOVES);
  self->newton =
      hy_newton_new (hy_island_dup_pattern (island, &residuals, &unknowns), run_block, self);
  return self;
}

void
hy_implicit_free (HyImplicit *self)
{
  if (self == NULL)
    return;

  for (guint i = 0; i < self->blocks.count; i++)
    {
      HyBlock *block = self->blocks.items[i];

      hy_newton_free (block->newton);
      hy_tape_clear (&block->tape);
      g_free (block->unknowns.items);
      g_free (block->residuals.items);
      g_free (block);
    }
  hy_tape_clear (&self->constraint_tape);
  gpointer parts[] = { self->flaw,
                       self->constraints.items,
                       self->constraint_equations.items,
                       self->lower.items,
                       self->blocks.items,
                       self->torn.items,
                       self->torn_residuals.items,
                       self };
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_free (parts[i]);
}

HyImplicit *
hy_regime_get_implicit (const HyRegime *self)
{
  while (self->parent != NULL)
    self = self->parent;
  return self->implicit;
}

static double *
dup_registers (const HyIsland *island, const HyTermList *terms)
{
  double *x = g_new (double, terms->count + 1);

  for (guint i = 0; i < terms->count; i++)
    x[i] = isnan (island->values[terms->items[i]]) ? 0 : island->values[terms->items[i]];
  return x;
}

/* Tells whether any of them changed by more than a solver's error. */
static gboolean
store_registers (HyIsland *island, const HyTermList *terms, const double *kept, const double *x)
{
  const HyRunSettings *settings = island->shared->settings;
  gboolean changed = FALSE;

  for (guint i = 0; i < terms->count; i++)
    {
      changed |=
          !(fabs (x[i] - kept[i]) <= BROKEN * (settings->atol + settings->rtol * fabs (kept[i])));
      island->values[terms->items[i]] = x[i];
    }
  return changed;
}

static gboolean
project (HyIsland *island, HyImplicit *implicit, const HyTermList *movers)
{
  g_autofree double *kept = dup_registers (island, movers);
  g_autofree double *x = dup_registers (island, movers);

  hy_project (implicit->constraints.count, movers->count, run_mapping,
              &(Mapping){ island, movers, &implicit->constraints, &implicit->constraint_tape }, x);
  return store_registers (island, movers, kept, x);
}

static gboolean
solve_block (HyBlock *block, gboolean *solved)
{
  g_autofree double *kept = dup_registers (block->island, &block->unknowns);
  g_autofree double *x = dup_registers (block->island, &block->unknowns);

  *solved = hy_newton_solve (block->newton, x);
  return store_registers (block->island, &block->unknowns, kept, x);
}

/* Computes what the tape reads besides `own`, either what depends on unknowns or the rest. */
static void
load_tape (HyIsland *island, const HyTape *tape, gboolean solved, const HyTermList *own)
{
  for (guint i = 0; i < tape->n_inputs + tape->n_leaves; i++)
    {
      HyTermId id = i < tape->n_inputs ? tape->inputs[i] : tape->leaves[i - tape->n_inputs];
      gboolean is_own = FALSE;

      if (hy_island_has_trait (island, id, HY_SOLVED) != solved)
        continue;
      for (guint k = 0; own != NULL && k < own->count && !is_own; k++)
        is_own = own->items[k] == id;
      if (!is_own)
        hy_island_compute (island, id);
    }
}

static void
forget_solved_switches (HyIsland *island, const HyBlock *block)
{
  HyTape tape;

  hy_tape_init (&tape, &island->terms, block->residuals.items, block->residuals.count, HY_SOLVED);
  for (guint i = 0; i < tape.n_code; i++)
    island->cells[tape.code[i].to].decided = 0;
  hy_tape_clear (&tape);
}

static void
mark_known (HyIsland *island, const HyTermList *terms)
{
  for (guint i = 0; i < terms->count; i++)
    island->cells[terms->items[i]].evaluated = island->epoch;
}

/* Switches on the unknowns are held while solving, and then decided again until they stay put. */
static void
solve_equations (HyIsland *island, HyImplicit *implicit)
{
  HyBlock *block = implicit->blocks.items[0];
  gboolean solved = FALSE, changed = TRUE;

  load_tape (island, &block->tape, FALSE, NULL);
  load_tape (island, &implicit->constraint_tape, FALSE, NULL);
  implicit->solving = TRUE;
  for (int round = 0; round < MOST_SWITCH_ROUNDS && changed; round++)
    {
      load_tape (island, &block->tape, TRUE, NULL);
      load_tape (island, &implicit->constraint_tape, TRUE, NULL);
      changed = implicit->lower.count > 0 && project (island, implicit, &implicit->lower);
      changed |= solve_block (block, &solved);
      if (changed)
        forget_solved_switches (island, block);
      /* Solving has used the registers. */
      hy_island_drop_values (island);
    }
  implicit->solving = FALSE;
  implicit->unsolved = changed || !solved;
  mark_known (island, &block->unknowns);
  mark_known (island, &implicit->lower);
}

static void
add_derived_block (HyIsland *island, HyImplicit *implicit)
{
  HyRegime *regime = hy_island_get_regime (island);
  const HyBlock *last = implicit->blocks.items[implicit->blocks.count - 1];
  HyTermList unknowns = { NULL }, residuals = { NULL };

  for (guint i = 0; i < last->unknowns.count; i++)
    {
      HY_PUSH (unknowns, hy_regime_derive (regime, island, last->unknowns.items[i]));
      HY_PUSH (residuals, hy_regime_derive (regime, island, last->residuals.items[i]));
    }
  HY_PUSH (implicit->blocks, hy_block_new (island, unknowns, residuals));
}

/* How many orders the leaf is above the highest unknown of its variable; -1 if that has none. */
static int
find_excess (const HyIsland *island, const HyImplicit *implicit, HyTermId id)
{
  const HyTerm *leaf = &island->terms.items[id];
  const HyTermList *unknowns = &implicit->blocks.items[0]->unknowns;

  for (guint i = 0; i < unknowns->count; i++)
    {
      const HyTerm *top = &island->terms.items[unknowns->items[i]];
      if (hy_leaf_get_variable (top) == hy_leaf_get_variable (leaf))
        return leaf->index > top->index ? (int) (leaf->index - top->index) : 0;
    }
  return -1;
}

double
hy_island_solve_for (HyIsland *self, HyTermId unknown)
{
  HyImplicit *implicit = hy_regime_get_implicit (hy_island_get_regime (self));
  int excess =
      implicit != NULL && implicit->blocks.count > 0 ? find_excess (self, implicit, unknown) : -1;
  gboolean solved;

  /* Between states the equations may be incomplete; the unknowns then keep their values. */
  if (excess == 0 && !implicit->solving)
    solve_equations (self, implicit);
  if (excess <= 0)
    return self->values[unknown];

  while (implicit->blocks.count <= (guint) excess)
    add_derived_block (self, implicit);

  HyBlock *block = implicit->blocks.items[excess];
  load_tape (self, &block->tape, FALSE, NULL);
  load_tape (self, &block->tape, TRUE, &block->unknowns);
  solve_block (block, &solved);
  /* Running the tape once more leaves its registers true. */
  hy_tape_run (&block->tape, self->values);
  mark_known (self, &block->unknowns);
  return solved ? self->values[unknown] : NAN;
}

static gboolean
has_arrived (const HyIsland *island, HyTermId slot)
{
  for (guint i = 0; i < island->crossings.count; i++)
    if (island->crossings.items[i].watch.kind == HY_WATCH_DIRECT
        && island->crossings.items[i].watch.a == slot)
      return TRUE;
  return FALSE;
}

void
hy_island_mend_drift (HyIsland *self, gboolean holds_levels)
{
  const HyFlow *flow = self->flow;
  HyTermList movers = { NULL };

  for (guint i = 0; i < flow->states.count - flow->ode.n_algebraic; i++)
    if (!holds_levels || !has_arrived (self, flow->states.items[i]))
      HY_PUSH (movers, flow->states.items[i]);
  hy_island_run_tape (self, &flow->implicit->constraint_tape, 0);
  project (self, flow->implicit, &movers);
  g_free (movers.items);
}

void
hy_island_polish_unknowns (HyIsland *self)
{
  HyImplicit *implicit = self->flow->implicit;
  gboolean solved;
  if (implicit->blocks.count == 0)
    return;
  hy_island_run_tape (self, &implicit->blocks.items[0]->tape, 0);
  solve_block (implicit->blocks.items[0], &solved);
}

guint
hy_island_find_drift (HyIsland *self, double since, double tolerances)
{
  const HyImplicit *implicit = self->flow->implicit;
  const HyRunSettings *settings = self->shared->settings;

  for (guint i = 0; i < implicit->constraints.count; i++)
    {
      HyTermId constraint = implicit->constraints.items[i];
      double miss = fabs (hy_island_measure (self, constraint, since));

      if (miss <= tolerances * settings->atol)
        continue;

      /* Its rounding error tells how large the values in it are. */
      double size = hy_island_measure_noise (self, constraint, since) / (8 * DBL_EPSILON);
      if (!(miss <= tolerances * (settings->atol + MAX (settings->rtol, 1e-13) * size)))
        return i;
    }
  return HY_NONE;
}

static void
stop_for (HyIsland *self, HyOrigin origin, const char *reason)
{
  /* Translators: a time, then whole sentences. */
  hy_island_stop (self, HY_NOTICE_SOLVER, origin, HY_NONE,
                  _ ("At time %s the run cannot go on. %s"), hy_island_format_now (self).text,
                  reason);
}

static gboolean
slides_through (HyIsland *self, const HyTermList *terms)
{
  for (HyRegime *regime = self->flow->regime; regime->parent != NULL; regime = regime->parent)
    for (guint i = 0; i < terms->count; i++)
      if (hy_regime_get_on_side (regime, self, terms->items[i], 0)
          != hy_regime_get_on_side (regime, self, terms->items[i], 1))
        return TRUE;
  return FALSE;
}

void
hy_island_check_implicit (HyIsland *self)
{
  HyImplicit *implicit = self->flow->implicit;
  const HyBlock *block = implicit->blocks.count > 0 ? implicit->blocks.items[0] : NULL;
  g_autofree char *reason = NULL;

  if (implicit->flaw != NULL)
    stop_for (self, implicit->origin, implicit->flaw);
  else if (block != NULL && slides_through (self, &block->residuals))
    stop_for (
        self, implicit->origin,
        _ ("It would slide along a switch that acts on nonlinear or coupled implicit equations, "
           "which it cannot. Give the switch a hysteresis, or smooth it with tanh."));
  else if (block != NULL && implicit->unsolved)
    {
      reason = g_strdup_printf (
          _ ("No solution was found for “%s” and the equations that hold it. Check that they have "
             "one, and give it an init near that."),
          self->flat->variables[hy_leaf_get_variable (&self->terms.items[block->unknowns.items[0]])]
              .path);
      stop_for (self, implicit->origin, reason);
    }
  if (self->stop != NULL)
    return;

  guint broken =
      hy_island_find_drift (self, 0, BROKEN * MAX (1, 1e-8 / self->shared->settings->rtol));
  if (broken == HY_NONE)
    return;

  const HyEquation *equation = &self->flat->equations[implicit->constraint_equations.items[broken]];
  reason = g_strdup_printf (_ ("The values break the constraint “%s”, or one of its derivatives. "
                               "Choose first values and jumps that keep to it."),
                            equation->text);
  stop_for (self, equation->origin, reason);
}
