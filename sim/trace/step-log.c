#include "sim/trace/step-log.h"

typedef struct
{
  double time;
  guint machine, from, to;
  HySpan segments, changes;
} Entry;

#define ENTRY(self, index) (&g_array_index ((self)->entries, Entry, index))

void
hy_step_log_init (HyStepLog *self)
{
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->segments = g_array_sized_new (FALSE, FALSE, sizeof (guint), 1);
  self->changes = g_array_sized_new (FALSE, FALSE, sizeof (HyValueChange), 1);
}

void
hy_step_log_clear (HyStepLog *self)
{
  g_array_unref (self->entries);
  g_array_unref (self->segments);
  g_array_unref (self->changes);
}

void
hy_step_log_add (HyStepLog *self, double time, const HyStep *step)
{
  Entry entry = { time,
                  step->machine,
                  step->from,
                  step->to,
                  .segments = { self->segments->len, step->n_segments },
                  .changes = { self->changes->len, step->n_changes } };

  g_array_append_val (self->entries, entry);
  g_array_append_vals (self->segments, step->segments, step->n_segments);
  g_array_append_vals (self->changes, step->changes, step->n_changes);
}

guint
hy_step_log_get_count (const HyStepLog *self)
{
  return self->entries->len;
}

double
hy_step_log_get_time (const HyStepLog *self, guint index)
{
  return ENTRY (self, index)->time;
}

HyStep
hy_step_log_get (const HyStepLog *self, guint index)
{
  const Entry *entry = ENTRY (self, index);

  return (HyStep){ .machine = entry->machine,
                   .from = entry->from,
                   .to = entry->to,
                   .n_segments = entry->segments.count,
                   .n_changes = entry->changes.count,
                   .segments = &g_array_index (self->segments, guint, entry->segments.first),
                   .changes = &g_array_index (self->changes, HyValueChange, entry->changes.first) };
}

guint
hy_step_log_count_until (const HyStepLog *self, double time)
{
  guint low = 0, high = self->entries->len;

  while (low < high)
    if (ENTRY (self, (low + high) / 2)->time <= time)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

gsize
hy_step_log_get_size (const HyStepLog *self)
{
  return self->entries->len * sizeof (Entry) + self->segments->len * sizeof (guint)
         + self->changes->len * sizeof (HyValueChange);
}

static guint
remove_spans (GArray *array, HySpan first, HySpan last)
{
  guint count = last.first + last.count - first.first;

  g_array_remove_range (array, first.first, count);
  return count;
}

void
hy_step_log_remove (HyStepLog *self, guint first, guint count)
{
  if (count == 0)
    return;

  const Entry *start = ENTRY (self, first), *last = ENTRY (self, first + count - 1);
  guint n_segments = remove_spans (self->segments, start->segments, last->segments);
  guint n_changes = remove_spans (self->changes, start->changes, last->changes);

  g_array_remove_range (self->entries, first, count);
  for (guint i = first; i < self->entries->len; i++)
    {
      ENTRY (self, i)->segments.first -= n_segments;
      ENTRY (self, i)->changes.first -= n_changes;
    }
}

gboolean
hy_step_enters (const HyStep *self, const HyFlat *flat, guint state)
{
  for (guint i = 0; i < self->n_segments; i++)
    {
      const HyTransition *segment = &flat->transitions[self->segments[i]];
      const HyConnector *point =
          segment->to_connector != HY_NONE ? &flat->connectors[segment->to_connector] : NULL;

      if (segment->to_state == state
          || (point != NULL && point->kind == HY_KIND_ENTRYPOINT && point->state == state))
        return TRUE;
    }

  /* History resumes states without an arrow to them. */
  guint end = flat->states[state].end;
  return self->to >= state && self->to < end && !(self->from >= state && self->from < end);
}
