/* Drives the islands, and merges what happens in them by time. */
#include "sim/engine/run.h"

#include "sim/engine/flow.h"
#include "sim/engine/instant.h"
#include "sim/engine/motion.h"
#include "sim/engine/piece.h"
#include "sim/engine/watches.h"

struct HyRun
{
  HyShared *shared;
  HyIsland *islands;
  guint n_islands;
  double time;
  HyIndexList queue; /* A heap of the unfinished islands, soonest first. Its top may be stale. */
  gboolean queue_is_valid;
  gboolean took_input; /* So that it cannot be made again from its settings. */
  const HyNotice *stop;
  HyProgress progress;
  HY_LIST (HyStep) steps;
};

static void
set_up (HyRun *self, HyShared *shared)
{
  self->shared = shared;
  self->islands = hy_islands_new (shared);
  self->n_islands = shared->flat->n_parts;
  self->time = shared->settings->from;
  self->queue_is_valid = FALSE;
  self->stop = NULL;
}

HyRun *
hy_run_new (const HyFlat *flat, const HyRunSettings *settings, GCancellable *cancellable,
            GError **error)
{
  HyShared *shared = hy_shared_new (flat, settings, cancellable, error);

  if (shared == NULL)
    return NULL;

  HyRun *self = g_new0 (HyRun, 1);
  set_up (self, shared);
  return self;
}

void
hy_run_free (HyRun *self)
{
  if (self == NULL)
    return;

  hy_islands_free (self->islands, self->n_islands);
  hy_shared_free (self->shared);
  g_free (self->queue.items);
  g_free (self->steps.items);
  g_free (self);
}

static gboolean
is_cancelled (const HyRun *self)
{
  return self->shared->cancellable != NULL
         && g_cancellable_is_cancelled (self->shared->cancellable);
}

/* Computes ahead until the island knows what happens next, which is at its `end`. */
static inline void
prepare (HyIsland *island)
{
  if (island->phase == HY_PHASE_FLOWING)
    hy_island_finish_piece (island);
  if (island->phase == HY_PHASE_FLOWING || island->phase == HY_PHASE_RESTED)
    hy_island_compute_piece (island);
}

static double
model_time (const HyIsland *island, HyTime time)
{
  const HyShared *shared = island->shared;

  return shared->horizon - time.high <= HY_INSTANT_WIDTH * time.high
             ? shared->settings->until
             : hy_island_to_model_time (island, time);
}

/* At one time, all flows come before any instant, and those before a stop. */
static gboolean
is_sooner (const HyRun *self, guint first, guint second)
{
  const HyIsland *a = &self->islands[first], *b = &self->islands[second];
  int a_rank = a->phase == HY_PHASE_PENDING ? 0 : a->phase == HY_PHASE_INSTANT ? 1 : 2;
  int b_rank = b->phase == HY_PHASE_PENDING ? 0 : b->phase == HY_PHASE_INSTANT ? 1 : 2;

  if (a->end.high != b->end.high)
    return a->end.high < b->end.high;
  return a_rank != b_rank ? a_rank < b_rank : first < second;
}

static void
sift_down (HyRun *self, guint at)
{
  guint *heap = self->queue.items;

  for (guint child = 2 * at + 1; child < self->queue.count; at = child, child = 2 * at + 1)
    {
      guint parent = heap[at];

      child += child + 1 < self->queue.count && is_sooner (self, heap[child + 1], heap[child]);
      if (!is_sooner (self, heap[child], parent))
        break;
      heap[at] = heap[child];
      heap[child] = parent;
    }
}

/* The island in which something happens next, or NULL when all have finished. */
static HyIsland *
find_soonest (HyRun *self)
{
  if (!self->queue_is_valid)
    {
      self->queue.count = 0;
      for (guint i = 0; i < self->n_islands; i++)
        if (self->islands[i].phase != HY_PHASE_FINISHED)
          {
            prepare (&self->islands[i]);
            HY_PUSH (self->queue, i);
          }
      for (guint i = self->queue.count / 2; i-- > 0;)
        sift_down (self, i);
      self->queue_is_valid = TRUE;
    }
  else if (self->queue.count > 0)
    {
      prepare (&self->islands[self->queue.items[0]]);
      if (self->islands[self->queue.items[0]].phase == HY_PHASE_FINISHED)
        self->queue.items[0] = self->queue.items[--self->queue.count];
      sift_down (self, 0);
    }
  return self->queue.count > 0 ? &self->islands[self->queue.items[0]] : NULL;
}

static inline void
move_on (HyIsland *island)
{
  if (island->phase == HY_PHASE_PENDING)
    island->phase = island->ends_in_instant ? HY_PHASE_INSTANT : HY_PHASE_FLOWING;
  else
    hy_island_run_instant (island);
}

/* The steps of a loop that stopped the run say nothing. */
static void
list_steps (HyRun *self, const HyIsland *island)
{
  gboolean looped = island->stop != NULL && island->stop->kind == HY_NOTICE_ENDLESS_INSTANT;

  self->steps.count = 0;
  for (guint i = 0; i < island->steps.count; i++)
    {
      const HyStepRecord *step = &island->steps.items[i];

      if (!looped || step->from == HY_NONE)
        HY_PUSH (
            self->steps,
            ((HyStep){
                step->machine, step->from, step->to, step->segments.count, step->changes.count,
                step->segments.count > 0 ? island->segments.items + step->segments.first : NULL,
                step->changes.count > 0 ? island->changes.items + step->changes.first : NULL }));
    }
  self->progress.steps = self->steps.items;
  self->progress.n_steps = self->steps.count;
}

static const HyProgress *
report (HyRun *self, HyProgressKind kind, guint part, double start, double end)
{
  self->time = MAX (self->time, end);
  self->progress = (HyProgress){ kind, part, MIN (start, self->time), self->time };
  return &self->progress;
}

const HyProgress *
hy_run_next (HyRun *self)
{
  HyIsland *island = find_soonest (self);

  if (is_cancelled (self))
    return report (self, HY_PROGRESS_CANCELLED, HY_NONE, self->time, self->time);
  if (island == NULL)
    return report (self, HY_PROGRESS_FINISHED, HY_NONE, self->shared->settings->until,
                   self->shared->settings->until);

  guint part = island - self->islands;
  double start = model_time (island, island->now), end = model_time (island, island->end);
  HyPhase phase = island->phase;

  if (phase != HY_PHASE_STOPPED)
    move_on (island);
  if (phase == HY_PHASE_PENDING)
    return report (self, HY_PROGRESS_FLOW, part, start, end);

  if (phase == HY_PHASE_INSTANT)
    {
      report (self, HY_PROGRESS_INSTANT, part, end, end);
      list_steps (self, island);
      if (island->stop == NULL
          || (self->steps.count > 0 && island->stop->kind != HY_NOTICE_UNDEFINED))
        return &self->progress;
    }
  self->stop = island->stop;
  return report (self, HY_PROGRESS_STOPPED, part, end, end);
}

double
hy_run_peek_time (HyRun *self)
{
  HyIsland *island = find_soonest (self);

  return MAX (self->time,
              island != NULL ? model_time (island, island->end) : self->shared->settings->until);
}

/* Whether what happens next in the island belongs to the time up to `time`. */
static inline gboolean
is_due (const HyIsland *island, double time)
{
  double elapsed = time - island->shared->settings->from,
         width = HY_INSTANT_WIDTH * island->end.high;

  if (island->phase == HY_PHASE_STOPPED && island->stops_after_instant)
    return island->end.high < elapsed - width;
  return island->phase != HY_PHASE_FINISHED
         && (island->end.high <= elapsed + width || model_time (island, island->end) <= time);
}

static gboolean
advance_in_order (HyRun *self, double time, HyObserver observer, gpointer data)
{
  for (HyIsland *island = find_soonest (self); island != NULL && is_due (island, time);
       island = find_soonest (self))
    {
      const HyProgress *progress = hy_run_next (self);

      if (progress->kind > HY_PROGRESS_INSTANT)
        return FALSE;
      if (observer != NULL)
        observer (self, progress, data);
    }
  return TRUE;
}

/* One island after the other, which spares the queue and keeps each in the processor's cache. */
static gboolean
advance_apart (HyRun *self, double time)
{
  self->queue_is_valid = FALSE;
  for (HyIsland *island = self->islands; island < self->islands + self->n_islands; island++)
    for (prepare (island); is_due (island, time); prepare (island))
      {
        if (island->phase == HY_PHASE_STOPPED || is_cancelled (self))
          return FALSE;
        move_on (island);
      }
  return TRUE;
}

/* When one island stops, others may already be past that time. The run is then made again. */
static void
start_over (HyRun *self)
{
  HyShared *old = self->shared;

  hy_islands_free (self->islands, self->n_islands);
  set_up (self, hy_shared_new (old->flat, old->settings, old->cancellable, NULL));

  /* The caller may hold the list of warnings, and has seen those in it. */
  GPtrArray *warnings = self->shared->warnings;
  GHashTable *warned = self->shared->warned;
  self->shared->warnings = old->warnings;
  self->shared->warned = old->warned;
  old->warnings = warnings;
  old->warned = warned;
  hy_shared_free (old);
}

gboolean
hy_run_advance (HyRun *self, double time, HyObserver observer, gpointer data)
{
  const HyRunSettings *settings = self->shared->settings;
  double until = settings->until;
  gboolean beyond = time - until > HY_INSTANT_WIDTH * self->shared->horizon;

  if (self->stop != NULL)
    return FALSE;
  if (observer != NULL || self->took_input || !advance_apart (self, time))
    {
      if (observer == NULL && !self->took_input && self->n_islands > 1 && !is_cancelled (self))
        start_over (self);
      if (!advance_in_order (self, time, observer, data))
        return FALSE;
    }
  self->time = MAX (self->time, MIN (time, until));
  return !beyond;
}

double
hy_run_get_time (const HyRun *self)
{
  return self->time;
}

/* The closed term for a variable at a time in its island's piece, or HY_NO_TERM if `fixed` has the
 * value. */
static HyTermId
locate (HyRun *self, guint variable, HyIsland **island, double *fixed)
{
  const HyVariable *source =
      &self->shared->flat->variables[self->shared->flat->variables[variable].source];
  guint index = source->source;

  *fixed =
      source->part == HY_NONE ? self->shared->initial[index] : self->shared->variables[index].shown;
  if (source->part == HY_NONE)
    return HY_NO_TERM;

  *island = &self->islands[source->part];
  HyPhase phase = (*island)->phase;
  if ((*island)->flow == NULL || phase == HY_PHASE_RESTED || phase == HY_PHASE_FINISHED
      || (phase == HY_PHASE_STOPPED && !(*island)->stops_in_flow))
    return HY_NO_TERM;
  return (*island)->flow->regime->values[self->shared->variables[index].local];
}

static double
since_piece_start (const HyIsland *island, double time)
{
  double since = ((time - island->shared->settings->from) - island->now.high) - island->now.low;

  if (time >= model_time (island, island->end))
    return island->length;
  return since <= hy_island_get_width (island) ? 0 : MIN (since, island->length);
}

double
hy_run_get_value_at (HyRun *self, guint variable, double time)
{
  HyIsland *island = NULL;
  double fixed;
  HyTermId closed = locate (self, variable, &island, &fixed);

  if (closed == HY_NO_TERM)
    return fixed;

  double since = since_piece_start (island, time);
  return since == 0 && island->follows_instant ? fixed : hy_island_measure (island, closed, since);
}

double
hy_run_get_value (HyRun *self, guint variable)
{
  return hy_run_get_value_at (self, variable, self->time);
}

HyBound
hy_run_bound_value (HyRun *self, guint variable, double from, double to)
{
  HyIsland *island = NULL;
  double fixed;
  HyTermId closed = locate (self, variable, &island, &fixed);

  if (closed == HY_NO_TERM)
    return hy_bound_constant (fixed);
  return hy_island_bound (island, closed, since_piece_start (island, from),
                          since_piece_start (island, to));
}

guint
hy_run_get_leaf (const HyRun *self, guint machine)
{
  return hy_island_get_leaf (&self->islands[self->shared->flat->machines[machine].part], machine);
}

void
hy_run_set_input (HyRun *self, guint variable, double value)
{
  HyIsland *island = &self->islands[self->shared->flat->variables[variable].part];
  guint signal = self->shared->variables[variable].signal;
  HyTime now = { self->time - self->shared->settings->from };

  g_return_if_fail (signal != HY_NONE);

  prepare (island);
  if (island->phase == HY_PHASE_PENDING)
    hy_island_cut_piece (island, now);
  hy_history_drop_future (&island->signals.items[signal].history);
  hy_history_add_break (&island->signals.items[signal].history, MIN (now.high, island->end.high),
                        value, 0);
  if (island->phase == HY_PHASE_FINISHED)
    hy_island_find_next_stop (island);
  self->queue_is_valid = FALSE;
  self->took_input = TRUE;
}

void
hy_run_extend (HyRun *self, double until)
{
  HyRunSettings *settings = self->shared->settings;

  if (!(until > settings->until))
    return;

  settings->until = until;
  self->shared->horizon = until - settings->from;
  for (HyIsland *island = self->islands; island < self->islands + self->n_islands; island++)
    if (island->phase == HY_PHASE_FINISHED)
      {
        island->phase = HY_PHASE_RESTED;
        hy_island_find_next_stop (island);
      }
  self->queue_is_valid = FALSE;
}

const HyNotice *
hy_run_get_stop (const HyRun *self)
{
  return self->stop;
}

const GPtrArray *
hy_run_get_warnings (const HyRun *self)
{
  return self->shared->warnings;
}

HyRunStats
hy_run_get_stats (const HyRun *self)
{
  const HyShared *shared = self->shared;
  const HySolverStats *solver = &shared->solver_stats;

  return (HyRunStats){ solver->explicit_steps, solver->implicit_steps, solver->rejected_steps,
                       solver->evaluations,    solver->jacobians,      solver->solver_switches,
                       shared->n_crossings,    shared->n_instants,     shared->n_steps };
}
