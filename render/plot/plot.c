#include "render/plot/private.h"

static void
clear_envelope (gpointer data)
{
  HyEnvelope *envelope = data;

  g_free (envelope->path);
  hy_curve_free (envelope->low);
  hy_curve_free (envelope->high);
}

HyPlot *
hy_plot_new (void)
{
  HyPlot *self = g_new0 (HyPlot, 1);

  self->setup = hy_plot_setup_new (NULL);
  self->earlier = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_trace_unref);
  self->earlier_names = g_ptr_array_new_with_free_func (g_free);
  self->measured_paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  self->measured_curves = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_curve_free);
  self->shades = g_array_new (FALSE, FALSE, sizeof (HyInterval));
  self->envelopes = g_array_new (FALSE, FALSE, sizeof (HyEnvelope));
  g_array_set_clear_func (self->envelopes, clear_envelope);
  self->typesetter = hy_typesetter_new ();
  self->texts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) hy_text_free);
  self->frames = hy_plot_list_frames (self);
  return self;
}

void
hy_plot_free (HyPlot *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->frames);
  g_hash_table_unref (self->texts);
  hy_typesetter_free (self->typesetter);
  g_array_unref (self->envelopes);
  g_array_unref (self->shades);
  g_ptr_array_unref (self->measured_curves);
  g_ptr_array_unref (self->measured_paths);
  g_ptr_array_unref (self->earlier_names);
  g_ptr_array_unref (self->earlier);
  g_clear_pointer (&self->trace, hy_trace_unref);
  hy_plot_setup_free (self->setup);
  g_free (self);
}

HyPlotSetup *
hy_plot_get_setup (HyPlot *self)
{
  return self->setup;
}

void
hy_plot_set_setup (HyPlot *self, HyPlotSetup *setup)
{
  hy_plot_setup_free (self->setup);
  self->setup = setup;
}

void
hy_plot_complete_setup (HyPlot *self, const HyDocument *document)
{
  const HyFlat *flat = hy_trace_get_flat (self->trace);
  g_autoptr (GArray) frames = hy_plot_list_frames (self);
  const HyNode *simulation =
      hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
  gboolean is_top = g_strcmp0 (flat->top, hy_node_get_name (hy_document_get_top (document))) == 0;

  if (self->setup->chosen && (frames->len > 0 || self->setup->panels->len == 0))
    return;
  hy_plot_setup_guess (self->setup, flat,
                       is_top ? hy_node_get (simulation, HY_ATTR_SIGNALS) : NULL);
  hy_plot_show_measured (self);
}

HyTrace *
hy_plot_get_trace (HyPlot *self)
{
  return self->trace;
}

void
hy_plot_set_trace (HyPlot *self, HyTrace *trace)
{
  HyTrace *old = self->trace;

  self->trace = trace != NULL ? hy_trace_ref (trace) : NULL;
  g_clear_pointer (&old, hy_trace_unref);
  hy_plot_name_earlier (self);
  hy_plot_clear_shades (self);
  g_array_set_size (self->envelopes, 0);
}

void
hy_plot_add_shade (HyPlot *self, double from, double until)
{
  HyInterval shade = { from, until };

  g_array_append_val (self->shades, shade);
}

void
hy_plot_add_envelope (HyPlot *self, const char *path, guint count, const double *times,
                      const double *low, const double *high)
{
  HyEnvelope envelope = { g_strdup (path), hy_curve_new (), hy_curve_new () };

  for (guint i = 0; i < count; i++)
    {
      hy_curve_append (envelope.low, (HyKnot){ times[i], low[i] });
      hy_curve_append (envelope.high, (HyKnot){ times[i], high[i] });
    }
  g_array_append_val (self->envelopes, envelope);
}

void
hy_plot_clear_shades (HyPlot *self)
{
  g_array_set_size (self->shades, 0);
}

HyInterval
hy_plot_get_times (HyPlot *self)
{
  const HyRunSettings *settings = hy_trace_get_settings (self->trace);
  HyInterval times = self->setup->times;

  /* A zoom that was made for another run may miss this one altogether. */
  if (!hy_range_is_set (times) || times.low >= settings->until || times.high <= settings->from)
    times = (HyInterval){ settings->from, settings->until };
  return hy_range_fit (times, 0);
}

HyInterval
hy_plot_get_known_times (HyPlot *self, const HyTrace *trace)
{
  HyInterval times = hy_plot_get_times (self);
  double end = hy_trace_get_end (trace);

  return (HyInterval){ fmax (times.low, hy_trace_get_settings (trace)->from),
                       isnan (end) ? -INFINITY : fmin (times.high, end) };
}

const HyCurve *
hy_plot_find_curve (const HyTrace *trace, const char *path)
{
  HySignal signal;

  return hy_flat_find_signal (hy_trace_get_flat (trace), path, &signal, NULL)
             ? hy_trace_get_curve (trace, signal)
             : NULL;
}
