#include "sim/engine/zeno.h"

#include <glib/gi18n.h>
#include <string.h>

#include "sim/engine/notice.h"
#include "sim/engine/react.h"

/* Firings are followed for real until the next would come this soon, as a share of the time
 * elapsed, so that switching which is fast but ends is not cut short. */
#define LAST_GAP (100 * HY_INSTANT_WIDTH)
/* Or until it is this few times the rounding error in the time of a crossing. */
#define LAST_BLURS 1000
#define LEAST_SHRINKAGE 1e-3
#define MOST_HURRIED 10000
#define N_SNAPSHOTS 3

static void
take_snapshot (HyIsland *self, HyRhythm *rhythm)
{
  gsize count = self->part->variables.count, local = 0;

  if (rhythm->snapshots == NULL)
    rhythm->snapshots = g_new0 (double, N_SNAPSHOTS *count + 1);
  memmove (rhythm->snapshots + count, rhythm->snapshots,
           (N_SNAPSHOTS - 1) * count * sizeof (double));
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    rhythm->snapshots[local++] = self->values[self->shared->variables[variable].slot];
  rhythm->n_snapshots++;
}

/* Each gap is compared with the last but one, since up and down may take different times. */
static gboolean
note_firing (HyRhythm *rhythm, HyTime now)
{
  double gap = hy_time_since (now, rhythm->last), *gaps = rhythm->gaps;

  if (rhythm->n_firings > 0 && gap <= 0)
    return FALSE;
  rhythm->last = now;
  rhythm->n_firings = MIN (rhythm->n_firings + 1, 4);
  gaps[2] = gaps[1];
  gaps[1] = gaps[0];
  gaps[0] = gap;

  if (rhythm->n_firings > 2 && gap < gaps[rhythm->n_firings > 3 ? 2 : 1])
    rhythm->n_shrinking++;
  else
    {
      rhythm->n_shrinking = rhythm->n_snapshots = 0;
      rhythm->first_gap = gap;
    }
  return TRUE;
}

static void
follow (HyIsland *self, HyRhythm *rhythm, guint transition, double blur)
{
  const double *gaps = rhythm->gaps;

  if (!note_firing (rhythm, self->now))
    return;
  if (self->accumulation.rhythm == rhythm)
    self->accumulation.rhythm = NULL;
  if (rhythm->n_shrinking == 0 || gaps[0] > 0.01 * rhythm->first_gap)
    return;
  take_snapshot (self, rhythm);

  /* A few gaps count only if they shrink by a steady factor. */
  double unevenness = (gaps[0] / gaps[1]) / (gaps[1] / gaps[2]);
  gboolean steady =
      rhythm->n_shrinking >= 6 || (rhythm->n_shrinking >= 2 && unevenness > 0.5 && unevenness < 2);
  if (!steady || gaps[0] > LEAST_SHRINKAGE * rhythm->first_gap || self->accumulation.certain)
    return;

  double ratio = gaps[0] / gaps[2], next = gaps[1] * ratio;
  self->accumulation.rhythm = rhythm;
  self->accumulation.transition = transition;
  self->accumulation.ratio = ratio;
  self->accumulation.remaining = (gaps[0] + gaps[1]) * ratio / (1 - ratio);
  self->accumulation.certain =
      next < MAX (LAST_GAP * self->now.high, LAST_BLURS * blur * sqrt (gaps[0] / next));
}

static void
rhythm_free (gpointer data)
{
  g_free (((HyRhythm *) data)->snapshots);
  g_free (data);
}

static HyRhythm *
ensure_switch_rhythm (HyIsland *self, HyTermId term)
{
  if (self->switch_rhythms == NULL)
    self->switch_rhythms = g_hash_table_new_full (NULL, NULL, NULL, rhythm_free);

  HyRhythm *rhythm = g_hash_table_lookup (self->switch_rhythms, GUINT_TO_POINTER (term));
  if (rhythm == NULL)
    g_hash_table_insert (self->switch_rhythms, GUINT_TO_POINTER (term),
                         rhythm = g_new0 (HyRhythm, 1));
  return rhythm;
}

/* Whatever their pattern, instants cannot go on following each other with next to no time between.
 */
static void
count_hurried (HyIsland *self)
{
  self->n_hurried = self->last_gap <= LAST_GAP * self->now.high ? self->n_hurried + 1 : 0;
  if (self->n_hurried == 0)
    self->accumulation.hurried_transition = HY_NONE;
  else if (self->segments.count > 0)
    self->accumulation.hurried_transition = self->segments.items[0];

  if (self->n_hurried > MOST_HURRIED && !self->accumulation.certain)
    {
      self->accumulation.rhythm = NULL;
      self->accumulation.transition = self->accumulation.hurried_transition;
      self->accumulation.remaining = 0;
      self->accumulation.certain = TRUE;
    }
}

void
hy_island_follow_rhythms (HyIsland *self)
{
  HyRhythm *suspect = self->accumulation.rhythm;
  double blur = 0;

  if (suspect != NULL
      && hy_time_since (self->now, suspect->last) > 2 * MAX (suspect->gaps[0], suspect->gaps[1]))
    self->accumulation.rhythm = NULL;
  for (guint i = 0; i < self->crossings.count; i++)
    blur = MAX (blur, self->crossings.items[i].blur);

  for (guint i = 0; i < self->steps.count; i++)
    if (self->steps.items[i].from != HY_NONE)
      {
        guint transition = self->segments.items[self->steps.items[i].segments.first];
        follow (self, &self->shared->transitions[transition].rhythm, transition, blur);
      }
  for (guint i = 0; i < self->crossings.count; i++)
    {
      const HyWatch *watch = &self->crossings.items[i].watch;

      if (watch->machine != HY_NONE || watch->switch_term == HY_NO_TERM)
        continue;
      self->accumulation.switch_term = watch->switch_term;
      follow (self, ensure_switch_rhythm (self, watch->switch_term), HY_NONE, blur);
    }
  count_hurried (self);
}

void
hy_island_take_limits (HyIsland *self)
{
  HyRhythm *rhythm = self->accumulation.rhythm;
  gsize count = self->part->variables.count, local = 0;
  double ratio = self->accumulation.ratio;

  if (rhythm == NULL || rhythm->n_snapshots == 0)
    return;

  /* After a steep shrinkage there may be just two snapshots, one firing apart. */
  gsize back = MIN (rhythm->n_snapshots, N_SNAPSHOTS) - 1;
  if (back == 1)
    ratio = sqrt (ratio);
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    {
      HyTermId slot = self->shared->variables[variable].slot;
      double latest = rhythm->snapshots[local],
             change = latest - rhythm->snapshots[back * count + local];
      double rest = change * ratio / (1 - ratio), limit = latest + rest;

      /* A held value converges only if it heads for 0; others are counters. */
      if (change != 0 && fabs (limit) < 0.02 * fabs (rest)
          && self->flat->variables[variable].type == HY_TYPE_REAL)
        self->values[slot] = 0;
      else if (self->cells[slot].position != 0)
        self->values[slot] = limit;
      local++;
    }
}

gboolean
hy_island_pass_zeno (HyIsland *self, guint machine)
{
  self->values[self->zeno] = 1;
  gboolean passed =
      machine != HY_NONE && hy_island_try_machine (self, machine, HY_PURPOSE_TAKE_ZENO);
  for (guint i = 0; i < self->order.count && !passed; i++)
    passed = hy_island_try_machine (self, self->order.items[i], HY_PURPOSE_TAKE_ZENO);
  self->values[self->zeno] = 0;
  return passed;
}

/* The transitions that fire in the accumulation, which all fired within its last few gaps. */
static char *
list_involved (HyIsland *self)
{
  const HyRhythm *rhythm = self->accumulation.rhythm;
  double span = rhythm != NULL ? self->accumulation.remaining + rhythm->gaps[0] + rhythm->gaps[1]
                               : LAST_GAP * self->now.high;
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < self->order.count; i++)
    HY_FOR_SPAN (index, self->flat->machines[self->order.items[i]].transitions)
      {
        const HyRhythm *other = &self->shared->transitions[index].rhythm;

        if (index != self->accumulation.transition
            && (other->n_firings < 2 || hy_time_since (self->now, other->last) > span
                || list->len > 200))
          continue;

        g_autofree char *name = hy_flat_describe_transition (self->flat, index);
        g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
      }
  return g_string_free (list, FALSE);
}

static void
stop_at_accumulation (HyIsland *self)
{
  if (self->accumulation.transition != HY_NONE)
    {
      const HyTransition *transition = &self->flat->transitions[self->accumulation.transition];
      g_autofree char *names = list_involved (self);

      hy_island_stop (self, HY_NOTICE_ZENO, transition->origin, transition->machine,
                      _ ("At time %s the run reaches a Zeno point: the steps by %s come ever "
                         "closer together, so time cannot get past it. Add a transition guarded by "
                         "“zeno”, to a state that says how things go on."),
                      hy_island_format_now (self).text, names);
      return;
    }

  guint subject = hy_island_find_subject (self, self->accumulation.switch_term);
  hy_island_stop (
      self, HY_NOTICE_ZENO,
      subject != HY_NONE ? hy_island_locate_variable (self, subject) : (HyOrigin){ HY_NO_ID },
      subject != HY_NONE ? self->flat->variables[subject].machine : HY_NONE,
      _ ("At time %s the run reaches a Zeno point: a switch on “%s” flips ever faster, so time "
         "cannot get past it. Add a transition guarded by “zeno”, or smooth the switch with tanh."),
      hy_island_format_now (self).text,
      subject != HY_NONE ? self->flat->variables[subject].path : "time");
}

void
hy_island_meet_accumulation (HyIsland *self)
{
  guint transition = self->accumulation.transition;

  if (!hy_island_pass_zeno (
          self, transition != HY_NONE ? self->flat->transitions[transition].machine : HY_NONE))
    stop_at_accumulation (self);

  /* A `zeno` transition that leads straight into the next Zeno point gets no further. */
  if (self->n_hurried > MOST_HURRIED + 100)
    stop_at_accumulation (self);
  if (self->accumulation.rhythm != NULL)
    self->accumulation.rhythm->n_firings = 0;
  self->accumulation.rhythm = NULL;
  self->accumulation.certain = FALSE;
}
