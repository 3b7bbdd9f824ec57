#include "app/cli/graph.h"

#include <string.h>

#define N_CURVE_ROWS 1000

typedef struct
{
  HyRows rows;
  HyTable *events;
  double *values, *last; /* For a curve; otherwise NULL. */
  double last_time;
  gboolean has_rows;
} Output;

HyHdfg *
hy_cli_load_graph (const char *path)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyHdfg *graph = hy_hdfg_load (path, problems);

  hy_cli_report (problems, path);
  return graph;
}

static void
write_curve_row (HyHdfgRun *run, gpointer data)
{
  Output *self = data;
  gsize size = self->rows.plan->signals->len * sizeof (double);
  double time = hy_hdfg_run_get_time (run);

  if (self->values == NULL)
    return;

  hy_rows_read_values (&self->rows, self->values);
  if (!self->has_rows || time > self->last_time || memcmp (self->values, self->last, size) != 0)
    hy_rows_write_row (&self->rows, time, self->values);
  memcpy (self->last, self->values, size);
  self->last_time = time;
  self->has_rows = TRUE;
}

static void
write_instant (HyHdfgRun *run, const HyHdfgStep *steps, guint n_steps, gpointer data)
{
  Output *self = data;
  const HyHdfgPoint *points = (const HyHdfgPoint *) self->rows.plan->graph->points->data;

  write_curve_row (run, data);
  for (guint i = 0; self->events != NULL && i < n_steps; i++)
    {
      hy_table_add_number (self->events, hy_hdfg_run_get_time (run));
      hy_table_add_text (self->events, steps[i].component);
      hy_table_add_text (self->events, points[steps[i].from].label);
      hy_table_add_text (self->events, points[steps[i].to].label);
      hy_table_add_text (self->events, points[steps[i].arrow].label);
      if (!hy_table_end_row (self->events))
        g_cancellable_cancel (self->rows.cancellable);
    }
}

/* Evenly spaced rows, and those that the solver's steps and the instants add. */
static void
write_curve (Output *self)
{
  const HyRunSettings *settings = self->rows.plan->settings;
  g_autofree double *memory = g_new0 (double, 2 * (gsize) self->rows.plan->signals->len + 1);

  self->values = memory;
  self->last = memory + self->rows.plan->signals->len;
  hy_rows_write_header (&self->rows);
  for (guint i = 0; i <= N_CURVE_ROWS && !g_cancellable_is_cancelled (self->rows.cancellable); i++)
    {
      if (!hy_hdfg_run_advance (self->rows.graph_run,
                                settings->from
                                    + (settings->until - settings->from) * i / N_CURVE_ROWS))
        break;
      write_curve_row (self->rows.graph_run, self);
    }
  self->values = self->last = NULL;
}

HyExit
hy_cli_simulate_graph (const HyPlan *plan, HyTable *table, HyTable *events)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyHdfgRun) run = hy_hdfg_run_new (plan->graph, plan->settings, &error);
  Output output = { { plan, NULL, table, cancellable, .graph_run = run }, events };

  if (run == NULL)
    return hy_cli_fail ("%s", error->message);

  hy_hdfg_run_set_observer (run, (HyHdfgObserver){ write_curve_row, write_instant, &output });
  if (plan->times == NULL && plan->step == 0)
    write_curve (&output);
  else
    hy_rows_write (&output.rows);
  if (!hy_table_finish (table) || (events != NULL && !hy_table_finish (events)))
    return HY_EXIT_WRONG;

  g_autofree char *stop = hy_hdfg_run_dup_stop (run);
  if (stop != NULL)
    hy_problems_error (problems, (HyPlace){ NULL }, "%s", stop);
  return hy_cli_report (problems, plan->path) ? HY_EXIT_DONE : HY_EXIT_STOPPED;
}
