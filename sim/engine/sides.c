#include "sim/engine/sides.h"

#include <float.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/sliding.h"
#include "sim/engine/switches.h"

/* Derivatives beyond this count as 0; the flow's watch then notices which way it leaves. */
#define MOST_ORDERS 5
#define MOST_NESTED_DECISIONS 24
/* Values further apart than this cannot meet within one instant, unless a crossing was located. */
#define CLOSE 1e-5

typedef enum
{
  OFF_BOUNDARY,
  UNDECIDED, /* On the boundary; nobody has asked yet what holds just after. */
  GUESSED,
  GUESS_USED,
  DECIDED,
  RESTING,
} State;

typedef struct
{
  int side;
  guint order;
  gboolean resting, undefined;
} Heading;

static int
sign_of (double x)
{
  return (x > 0) - (x < 0);
}

HyTermId
hy_island_make_gap (HyIsland *self, HyTermId a, HyTermId b, double level)
{
  HyTermId gap = b != HY_NO_TERM ? hy_island_combine (self, HY_OP_SUBTRACT, a, b) : a;

  return level != 0 ? hy_island_combine (self, HY_OP_SUBTRACT, gap,
                                         hy_terms_constant (&self->terms, level))
                    : gap;
}

static double
evaluate_after (HyIsland *self, HyTermId closed)
{
  return hy_island_evaluate_closed (self, closed, HY_MOMENT_AFTER);
}

static HyTermId
derive (HyIsland *self, HyTermId closed)
{
  return hy_regime_derive (hy_island_get_regime (self), self, closed);
}

/* The derivative of a - b, without making the difference where b is fixed. */
static HyTermId
derive_gap (HyIsland *self, const HyTerm *term)
{
  if (!hy_island_has_trait (self, term->args[1], HY_MOVES))
    return derive (self, term->args[0]);
  return derive (self, hy_island_make_gap (self, term->args[0], term->args[1], 0));
}

/* Whether some slide drives this derivative of the gap opposite ways on its two sides, and so
 * that their mean is 0. */
static gboolean
is_held_by_slide (HyIsland *self, const HyTerm *term, guint order)
{
  for (HyRegime *regime = hy_island_get_regime (self); regime->parent != NULL;
       regime = regime->parent)
    {
      HyTermId pull = hy_island_make_gap (self, term->args[0], term->args[1], 0);

      for (guint k = 0; k < order; k++)
        pull = hy_regime_derive (regime->parent, self, pull);

      HyTermId sides[2] = { hy_regime_get_on_side (regime, self, pull, 0),
                            hy_regime_get_on_side (regime, self, pull, 1) };
      if (sides[0] == sides[1])
        continue;

      double spread = fabs (evaluate_after (self, sides[0]) - evaluate_after (self, sides[1]));
      if (fabs (evaluate_after (self, hy_regime_blend (regime, self, pull))) < 1e-9 * spread)
        return TRUE;
    }
  return FALSE;
}

/* The sign of the first derivative of the gap that is more than rounding error. */
static Heading
find_heading (HyIsland *self, const HyTerm *term, double size)
{
  HyTermId derivative = derive_gap (self, term);

  for (guint order = 1; order <= MOST_ORDERS; order++)
    {
      if (self->slides.count > 0 && is_held_by_slide (self, term, order))
        return (Heading){ .resting = TRUE };
      if (derivative == self->zero)
        break;

      double value = evaluate_after (self, derivative);
      if (isnan (value))
        return (Heading){ .undefined = TRUE };

      derivative = derive (self, derivative);
      if (value == 0)
        continue;

      double next = evaluate_after (self, derivative);
      gboolean turns_at_once = fabs (value) <= hy_island_get_width (self) * fabs (next);
      gboolean turns_unseen =
          order == 1 && value * next < 0 && value * value <= 4 * DBL_EPSILON * size * fabs (next);
      if (!isfinite (next) || !(turns_at_once || turns_unseen))
        return (Heading){ sign_of (value), order };
    }
  return (Heading){ 0 };
}

static double
value_on_side (const HyTerm *term, double level, int side)
{
  return term->op == HY_OP_SIDE ? side : level - (side < 0);
}

static void
ask_for_slide (HyIsland *self, HyTermId id, double level, guint order)
{
  HyTerm term = self->terms.items[id];
  HySlide *slide = &self->wanted_slide;

  if (slide->overrides.count > 0)
    return;

  slide->surface = hy_island_make_gap (self, term.args[0], term.args[1], level);
  slide->order = order;
  HY_PUSH (
      slide->overrides,
      ((HyOverride){ id, { value_on_side (&term, level, 1), value_on_side (&term, level, -1) } }));
  hy_island_fit (self);
}

/* What was decided under a guess that proved wrong is open again. */
static void
withdraw_guess (HyIsland *self, guint n_kept, gboolean keeps_slide)
{
  while (self->nested.count > n_kept)
    self->cells[self->nested.items[--self->nested.count]].state = UNDECIDED;
  if (!keeps_slide)
    self->wanted_slide.overrides.count = 0;
  hy_island_drop_values (self);
}

/* The flow may depend on the switch itself, so each side is tried until one bears itself out. */
G_GNUC_NO_INLINE static void
decide_after (HyIsland *self, HyTermId id, double level, double size, int guess)
{
  HyTerm term = self->terms.items[id];
  int outcomes[3] = { 2, 2, 2 };
  guint order = MOST_ORDERS, n_nested = self->nested.count;
  gboolean had_slide = self->wanted_slide.overrides.count > 0;
  State state = DECIDED;

  while (outcomes[guess + 1] == 2)
    {
      self->cells[id].after = (gint8) guess;
      self->cells[id].state = GUESSED;
      Heading heading = find_heading (self, &term, size);
      gboolean mattered = self->cells[id].state == GUESS_USED;
      int outcome = heading.side;

      outcomes[guess + 1] = outcome;
      if (guess != 0 && heading.order > 0)
        order = MIN (order, heading.order);
      if (mattered && outcome != guess)
        withdraw_guess (self, n_nested, had_slide);
      if (heading.resting)
        state = RESTING;
      if (!mattered || outcome == guess || heading.resting)
        {
          self->cells[id].after = (gint8) outcome;
          self->cells[id].state = state;
          return;
        }
      guess = outcome;
    }

  /* No side bears itself out. One on which the flow halts or ends will do; else both point here. */
  if (outcomes[0] == 1 && outcomes[2] == -1 && term.index)
    ask_for_slide (self, id, level, order);
  self->cells[id].after = (gint8) (outcomes[0] == 0 ? -1 : outcomes[2] == 0 ? 1 : guess);
  self->cells[id].state = DECIDED;
}

static double
gap_of (const HyIsland *self, const HyTerm *term, double a, double b)
{
  /* After a late start, `time` itself has too few digits. */
  if (term->args[0] == self->time)
    return ((self->shared->settings->from - b) + self->now.high) + self->now.low;
  return a - b;
}

/* Whether the boundary is so near that reaching it, or having left it, is this same instant. */
G_GNUC_NO_INLINE static gboolean
meets_now (HyIsland *self, HyTermId id, double gap)
{
  HyTerm term = self->terms.items[id];

  self->cells[id].after = self->cells[id].at;
  self->cells[id].state = OFF_BOUNDARY;
  double slope = evaluate_after (self, derive_gap (self, &term));
  return isfinite (slope) && fabs (gap) <= hy_island_get_width (self) * fabs (slope);
}

G_GNUC_NO_INLINE static void
decide (HyIsland *self, HyTermId id, double a, double b, gboolean wants_after)
{
  HyTerm term = self->terms.items[id];
  HyMoment moment = self->moment;
  gboolean may_nest = self->n_deciding < MOST_NESTED_DECISIONS;
  HyPin pin = { a, b };
  gboolean pinned = hy_island_find_pin (self, a, b, &pin);
  double gap = gap_of (self, &term, a, b);

  self->n_deciding++;
  if (self->cells[id].decided != self->world)
    {
      self->cells[id].decided = self->world;
      self->cells[id].at = (gint8) sign_of (gap);
      if (!pinned && gap != 0 && may_nest && meets_now (self, id, gap))
        {
          HY_PUSH (self->pins, pin);
          pinned = TRUE;
          hy_island_drop_values (self);
        }
      if (pinned || gap == 0)
        self->cells[id].at = pin.at;
      self->cells[id].after = self->cells[id].at;
      self->cells[id].state = self->cells[id].at != 0 ? OFF_BOUNDARY : UNDECIDED;
    }

  if (wants_after && self->cells[id].state == UNDECIDED)
    {
      if (pin.after != 0 || !may_nest)
        {
          self->cells[id].after = pin.after != 0 ? pin.after : pin.heading;
          self->cells[id].state = DECIDED;
        }
      else
        decide_after (self, id, term.op == HY_OP_LEVEL ? b : 0, MAX (fabs (a), fabs (b)),
                      pin.heading);
      HY_PUSH (self->nested, id);
    }
  if (--self->n_deciding == 0)
    self->nested.count = 0;
  if (self->moment != moment)
    self->early_epoch = ++self->counter;
  self->moment = moment;
}

static inline double
compute_operand (HyIsland *self, HyTermId id)
{
  return hy_term_is_stored (&self->terms.items[id]) ? self->values[id]
                                                    : hy_island_compute (self, id);
}

double
hy_island_compute_switch (HyIsland *self, HyTermId id)
{
  HyTerm term = self->terms.items[id];
  double a = compute_operand (self, term.args[0]);
  double b = term.op == HY_OP_LEVEL ? round (a) : compute_operand (self, term.args[1]);
  gboolean wants_after = term.index || self->moment != HY_MOMENT_AT;

  if (self->cells[id].decided != self->world)
    {
      if (isnan (a) || isnan (b))
        return NAN;
      if (!(fabs (a - b) <= CLOSE * MAX (fabs (a), 1)) || isinf (a))
        if (!hy_island_find_pin (self, a, b, NULL))
          return value_on_side (&term, b, (a > b) - (a < b));
      decide (self, id, a, b, wants_after);
    }
  else if (wants_after && self->cells[id].state == UNDECIDED)
    decide (self, id, a, b, TRUE);

  HyCell *cell = &self->cells[id];
  if (cell->state == OFF_BOUNDARY)
    return value_on_side (&term, b, cell->at);

  if (cell->state == GUESSED)
    cell->state = GUESS_USED;
  self->touched_boundary = TRUE;
  if (self->boundaries != NULL && self->n_deciding == 0)
    HY_PUSH (*self->boundaries, id);
  return value_on_side (&term, b, term.index ? cell->after : (int) self->moment * cell->after);
}

HySide
hy_island_get_side (HyIsland *self, HyTermId id)
{
  HyTerm term = self->terms.items[id];
  double value = evaluate_after (self, id);
  double a = compute_operand (self, term.args[0]);
  double b = term.op == HY_OP_LEVEL ? round (a) : compute_operand (self, term.args[1]);
  const HyCell *cell = &self->cells[id];
  gboolean on_boundary = cell->decided == self->world && cell->state != OFF_BOUNDARY;

  return (HySide){
    .a = term.args[0],
    .b = term.args[1],
    .level = term.op == HY_OP_LEVEL ? b : 0,
    .gap = gap_of (self, &term, a, b),
    .on_boundary = on_boundary,
    .resting = on_boundary && cell->state == RESTING,
    .after = (gint8) (on_boundary             ? cell->after
                      : term.op == HY_OP_SIDE ? sign_of (value)
                      : value == b            ? 1
                                              : -1),
  };
}
