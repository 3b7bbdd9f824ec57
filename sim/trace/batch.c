#include "sim/trace/batch.h"

#include <math.h>

static void
clear_notice (gpointer data)
{
  g_free (((HyNotice *) data)->message);
}

GArray *
hy_notices_new (void)
{
  GArray *notices = g_array_new (FALSE, FALSE, sizeof (HyNotice));

  g_array_set_clear_func (notices, clear_notice);
  return notices;
}

void
hy_notices_add (GArray *notices, const HyNotice *notice)
{
  HyNotice copy = *notice;

  copy.message = g_strdup (notice->message);
  g_array_append_val (notices, copy);
}

HyBatch *
hy_batch_new (void)
{
  HyBatch *self = g_new0 (HyBatch, 1);

  self->knots = g_array_new (FALSE, FALSE, sizeof (HyBatchKnot));
  self->inputs = g_array_new (FALSE, FALSE, sizeof (HyBatchInput));
  self->notices = hy_notices_new ();
  self->end = NAN;
  self->coarse = -INFINITY;
  hy_step_log_init (&self->steps);
  return self;
}

void
hy_batch_free (HyBatch *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->knots);
  g_array_unref (self->inputs);
  g_array_unref (self->notices);
  hy_step_log_clear (&self->steps);
  g_free (self);
}

void
hy_batch_add_knot (HyBatch *self, guint curve, HyKnot knot)
{
  HyBatchKnot entry = { curve, FALSE, knot };

  g_array_append_val (self->knots, entry);
}
