/* A binary heap of search states, the lowest priority first. Start from all zeros. */
#pragma once

#include <glib.h>

typedef struct
{
  float priority, cost;
  int state;
} HyQueued;

typedef struct
{
  HyQueued *entries;
  guint length, capacity;
} HyQueue;

void hy_queue_push (HyQueue *self, HyQueued entry);
gboolean hy_queue_pop (HyQueue *self, HyQueued *entry);
void hy_queue_clear (HyQueue *self);
