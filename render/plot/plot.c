#include "render/plot/private.h"

#include <string.h>

#define MAX_EARLIER 3
#define EARLIER_BUDGET (HY_TRACE_BUDGET / 32)
#define MAX_TEXTS 2000
#define MAX_SHOWN_COLUMNS 8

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
  hy_plot_clear_shades (self);
  g_array_set_size (self->envelopes, 0);
}

void
hy_plot_add_earlier (HyPlot *self, HyTrace *trace)
{
  hy_trace_set_budget (trace, EARLIER_BUDGET);
  if (self->earlier->len == MAX_EARLIER)
    g_ptr_array_remove_index (self->earlier, 0);
  if (hy_trace_get_size (trace) <= EARLIER_BUDGET)
    g_ptr_array_add (self->earlier, hy_trace_ref (trace));
}

void
hy_plot_clear_earlier (HyPlot *self)
{
  g_ptr_array_set_size (self->earlier, 0);
}

guint
hy_plot_get_n_earlier (HyPlot *self)
{
  return self->earlier->len;
}

static void
add_column (HyPlot *self, const HyCsv *table, guint column)
{
  g_autoptr (HyProblems) ignored = hy_problems_new ();
  g_autoptr (GArray) samples = hy_csv_dup_samples (table, column, HY_TYPE_REAL, ignored);

  if (samples == NULL)
    return;

  HyCurve *curve = hy_curve_new ();
  char *path = g_strconcat (HY_MEASURED_PREFIX, hy_csv_get_names (table)[column], NULL);
  for (guint i = 0; i < samples->len; i++)
    hy_curve_append (curve, (HyKnot){ g_array_index (samples, HyCsvSample, i).time,
                                      g_array_index (samples, HyCsvSample, i).value });
  g_ptr_array_add (self->measured_curves, curve);
  g_ptr_array_add (self->measured_paths, g_strstrip (g_strdelimit (path, ",\r\n\t", ' ')));
}

void
hy_plot_set_measured (HyPlot *self, const HyCsv *table)
{
  g_ptr_array_set_size (self->measured_paths, 0);
  g_ptr_array_set_size (self->measured_curves, 0);
  for (guint i = 0; table != NULL && hy_csv_get_names (table)[i] != NULL; i++)
    add_column (self, table, i);
}

GStrv
hy_plot_dup_measured_paths (HyPlot *self)
{
  return g_strdupv ((GStrv) self->measured_paths->pdata);
}

/* The panel with a signal that the column is named after, perhaps with a unit in brackets. */
static HyPanel *
find_namesake (HyPlot *self, const char *column)
{
  g_autofree char *name = g_strchomp (g_strndup (column, strcspn (column, "([")));

  for (guint i = 0; i < self->setup->panels->len; i++)
    {
      HyPanel *panel = self->setup->panels->pdata[i];

      for (guint k = 0; !panel->phase && k < panel->signals->len; k++)
        {
          const char *path = panel->signals->pdata[k], *dot = strrchr (path, '.');
          if (g_str_equal (path, name) || (dot != NULL && g_str_equal (dot + 1, name)))
            return panel;
        }
    }
  return NULL;
}

void
hy_plot_show_measured (HyPlot *self)
{
  HyPanel *others = NULL;

  for (guint i = 0; i < self->measured_paths->len; i++)
    {
      const char *path = self->measured_paths->pdata[i];
      HyPanel *panel = find_namesake (self, path + strlen (HY_MEASURED_PREFIX));

      if (hy_plot_setup_find (self->setup, hy_trace_get_flat (self->trace), path) != NULL)
        continue;
      if (panel != NULL)
        hy_plot_setup_put (self->setup, panel, path);
      else if (others == NULL || others->signals->len < MAX_SHOWN_COLUMNS)
        others = hy_plot_setup_put (self->setup, others, path);
    }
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

const HyText *
hy_plot_get_text (HyPlot *self, const char *string, HyFont font)
{
  g_autofree char *key = g_strdup_printf ("%d %d %s", (int) font.size, font.bold, string);
  HyText *text = g_hash_table_lookup (self->texts, key);

  if (text == NULL)
    {
      text = hy_text_new (self->typesetter, string, font);
      g_hash_table_insert (self->texts, g_steal_pointer (&key), text);
    }
  return text;
}

const HyText *
hy_plot_get_fitted_text (HyPlot *self, const char *string, HyFont font, double width)
{
  const HyText *text = hy_plot_get_text (self, string, font), *whole = text;
  glong length = g_utf8_strlen (whole->string, -1);

  /* The end of a path says most. */
  for (glong kept = (glong) (length * width / fmax (text->width, 1));
       text->width > width && kept > 0; kept--)
    {
      g_autofree char *cut =
          g_strconcat ("…", g_utf8_offset_to_pointer (whole->string, length - kept), NULL);
      text = hy_plot_get_text (self, cut, font);
    }
  return text;
}

void
hy_plot_forget_old_texts (HyPlot *self)
{
  if (g_hash_table_size (self->texts) > MAX_TEXTS)
    g_hash_table_remove_all (self->texts);
}

static void
locate_in_frame (const HyFrame *frame, HyPoint point, HySpot *spot)
{
  static const HySpotKind insides[] = { HY_SPOT_GRAPH, HY_SPOT_TIME, HY_SPOT_PHASE };
  HyRect scale = { 0, frame->box.y, frame->box.x, frame->box.height };
  HySpot found = {
    HY_SPOT_NONE,   frame->panel,      NULL,        spot->time, hy_axis_read (&frame->y, point.y),
    frame->y.range, frame->box.height, spot->across
  };

  if (hy_rect_contains (frame->box, point))
    found.kind = insides[frame->kind];
  else if (frame->kind == HY_FRAME_GRAPH && hy_rect_contains (scale, point))
    found.kind = HY_SPOT_SCALE;
  if (found.kind == HY_SPOT_TIME)
    found.signal = hy_frame_get_series (frame, 0)->path;

  for (guint i = 0; i < frame->series->len; i++)
    if (hy_rect_contains (hy_frame_get_series (frame, i)->name_box, point))
      {
        found.kind = HY_SPOT_NAME;
        found.signal = hy_frame_get_series (frame, i)->path;
      }
  if (found.kind != HY_SPOT_NONE)
    *spot = found;
}

HySpot
hy_plot_locate (HyPlot *self, HyPoint point)
{
  HySpot spot = { HY_SPOT_NONE, HY_NONE, NULL, hy_axis_read (&self->time, point.x),
                  .across = (point.x - self->time_box.x) / self->time_box.width };

  if (self->time_box.width > 0 && point.x >= self->time_box.x - 4
      && point.x <= self->time_box.x + self->time_box.width + 4)
    spot.kind = HY_SPOT_TIME;
  for (guint i = 0; i < self->frames->len; i++)
    locate_in_frame (&g_array_index (self->frames, HyFrame, i), point, &spot);
  return spot;
}
