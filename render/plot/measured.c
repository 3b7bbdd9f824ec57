/* The columns of a CSV table, as curves beside those of the run. */
#include <string.h>

#include "render/plot/private.h"

#define MAX_SHOWN_COLUMNS 8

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
