#include "render/route/queue.h"

void
hy_queue_push (HyQueue *self, HyQueued entry)
{
  if (self->length == self->capacity)
    {
      self->capacity = MAX (256, 2 * self->capacity);
      self->entries = g_renew (HyQueued, self->entries, self->capacity);
    }

  guint hole = self->length++;
  for (; hole > 0 && entry.priority < self->entries[(hole - 1) / 2].priority; hole = (hole - 1) / 2)
    self->entries[hole] = self->entries[(hole - 1) / 2];
  self->entries[hole] = entry;
}

gboolean
hy_queue_pop (HyQueue *self, HyQueued *entry)
{
  if (self->length == 0)
    return FALSE;

  HyQueued *entries = self->entries, last = entries[--self->length];
  guint hole = 0;

  *entry = entries[0];
  for (guint child = 1; child < self->length; child = 2 * hole + 1)
    {
      child += child + 1 < self->length && entries[child + 1].priority < entries[child].priority;
      if (last.priority <= entries[child].priority)
        break;
      entries[hole] = entries[child];
      hole = child;
    }
  entries[hole] = last;
  return TRUE;
}

void
hy_queue_clear (HyQueue *self)
{
  g_free (self->entries);
  *self = (HyQueue){ 0 };
}
