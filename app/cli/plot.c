#include "app/cli/plot.h"

#include <string.h>

#include "app/cli/source.h"
#include "render/plot/export.h"
#include "sim/trace/runner.h"

gboolean
hy_cli_is_plot (const char *path)
{
  HyPictureFormat format;

  return path != NULL && strchr (path, '.') != NULL && hy_picture_format_find (path, &format);
}

/* Data that cannot be read is reported and left out. */
static void
load_measured (HyPlot *plot, const char *model, const char *name)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autofree char *folder = g_path_get_dirname (model);
  g_autofree char *path =
      g_path_is_absolute (name) ? g_strdup (name) : g_build_filename (folder, name, NULL);
  g_autoptr (HyCsv) table = hy_csv_load (path, problems);

  hy_cli_report (problems, path);
  hy_plot_set_measured (plot, table);
}

static void
set_up (HyPlot *plot, const HyPlan *plan)
{
  HyPlotSetup *setup = hy_plot_setup_new (plan->names_given ? NULL : plan->document);

  hy_plot_set_setup (plot, setup);
  for (guint i = 0; plan->names_given && i < plan->names->len; i++)
    hy_plot_setup_add (setup, plan->flat, plan->names->pdata[i]);
  if (setup->measured != NULL)
    load_measured (plot, plan->path, setup->measured);
  if (!plan->names_given)
    hy_plot_complete_setup (plot, plan->document);
}

gboolean
hy_cli_write_plot (const HyPlan *plan, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyTrace) trace = hy_trace_record (plan->flat, plan->settings, &error);
  g_autoptr (HyPlot) plot = hy_plot_new ();

  if (trace != NULL)
    {
      hy_plot_set_trace (plot, trace);
      set_up (plot, plan);
      if (hy_plot_save (plot, path, &error))
        return TRUE;
    }
  hy_cli_fail ("%s", error->message);
  return FALSE;
}
