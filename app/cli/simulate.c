#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/cli/commands.h"
#include "app/cli/graph.h"
#include "app/cli/meter.h"
#include "app/cli/plot.h"
#include "app/cli/rows.h"

/* What looks on while the run goes: the table of steps and the progress line. */
typedef struct
{
  const HyPlan *plan;
  GCancellable *cancellable;
  HyTable *events;
  HyMeter meter;
} Watch;

static void
write_event (Watch *self, const char *const cells[4])
{
  for (guint i = 0; i < 4; i++)
    hy_table_add_text (self->events, cells[i]);
  if (!hy_table_end_row (self->events))
    g_cancellable_cancel (self->cancellable);
}

static void
observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  Watch *self = data;
  const HyFlat *flat = self->plan->flat;
  const HyRunSettings *settings = self->plan->settings;

  hy_meter_update (&self->meter,
                   (progress->end - settings->from) / (settings->until - settings->from));
  for (guint i = 0; self->events != NULL && i < progress->n_steps; i++)
    {
      const HyStep *step = &progress->steps[i];
      const HyMachine *machine = &flat->machines[step->machine];

      if (step->from == HY_NONE)
        continue;
      hy_table_add_number (self->events, progress->end);
      write_event (self,
                   (const char *[]){ *machine->path != '\0' ? machine->path : machine->chart,
                                     flat->states[step->from].path, flat->states[step->to].path,
                                     flat->transitions[step->segments[0]].name });
    }
}

static gboolean
open_events (Watch *self, const char *path)
{
  self->events = hy_table_open (path);
  if (self->events == NULL)
    return FALSE;

  hy_table_add_text (self->events, "time");
  write_event (self, (const char *[]){ "component", "from", "to", "transition" });
  return TRUE;
}

/* Scripts read these names, so they are not translated. */
static void
print_stats (const HyRun *run)
{
  HyRunStats stats = hy_run_get_stats (run);
  const struct
  {
    const char *name;
    guint64 count;
  } lines[] = {
    { "explicit solver steps", stats.explicit_steps },
    { "implicit solver steps", stats.implicit_steps },
    { "rejected solver steps", stats.rejected_steps },
    { "solver switches", stats.solver_switches },
    { "evaluations", stats.evaluations },
    { "jacobians", stats.jacobians },
    { "crossings", stats.crossings },
    { "instants", stats.instants },
    { "steps", stats.steps },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    fprintf (stderr, "%s: %" G_GUINT64_FORMAT "\n", lines[i].name, lines[i].count);
}

static gboolean
write_table (Watch *watch, HyRun *run, const char *path)
{
  g_autoptr (HyTable) table = hy_table_open (path);

  if (table == NULL)
    return FALSE;

  /* Rows that scroll by are progress enough. */
  if (hy_table_is_terminal (table) && watch->plan->times == NULL)
    watch->meter.wanted = FALSE;
  hy_rows_write (&(HyRows){ watch->plan, run, table, watch->cancellable,
                            watch->events != NULL || watch->meter.wanted ? observe : NULL, watch });
  hy_meter_clear (&watch->meter);
  return hy_table_finish (table);
}

/* The caller's own run gives the steps, warnings and counts; it goes just like the one plotted. */
static gboolean
write_plot (Watch *watch, HyRun *run, const char *path)
{
  hy_run_advance (run, watch->plan->settings->until, observe, watch);
  hy_meter_clear (&watch->meter);
  return hy_cli_write_plot (watch->plan, path);
}

static gboolean
check_outputs (const HyPlan *plan, const char *output, const char *events)
{
  return hy_cli_check_distinct (output, plan->path) && hy_cli_check_distinct (events, plan->path)
         && hy_cli_check_distinct (output, plan->input_path)
         && hy_cli_check_distinct (events, plan->input_path);
}

static HyExit
simulate (const HyPlan *plan, const char *output, const char *events, gboolean stats)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (HyRun) run = hy_plan_start (plan, cancellable);
  Watch watch = { plan, cancellable, .meter = hy_meter_start () };

  if (run == NULL || (events != NULL && !open_events (&watch, events)))
    return HY_EXIT_WRONG;

  g_autoptr (HyTable) steps = watch.events;
  gboolean written = hy_cli_check_distinct (output, events)
                     && (hy_cli_is_plot (output) ? write_plot : write_table) (&watch, run, output);
  written &= steps == NULL || hy_table_finish (steps);

  HyExit status = hy_plan_report (plan, run);
  if (stats)
    print_stats (run);
  if (!written)
    return HY_EXIT_WRONG;
#ifndef __SANITIZE_ADDRESS__
  /* Freeing a large model piece by piece would be a tenth of its run. */
  exit (hy_cli_flush (status));
#endif
  return status;
}

static HyExit
simulate_graph (const HyPlan *plan, const HyRunFlags *flags, const char *output, const char *events,
                gboolean stats)
{
  static const HyAttr fixed[] = { HY_ATTR_CHOOSE, HY_ATTR_RATES, HY_ATTR_SOLVER, HY_ATTR_STAMP };
  Watch watch = { plan };

  for (gsize i = 0; i < G_N_ELEMENTS (fixed); i++)
    if (flags->texts[fixed[i]] != NULL)
      return hy_cli_fail (_ ("--%s needs a chart; a data-flow graph has made that choice already"),
                          hy_attr_get_name (fixed[i]));
  if (stats || hy_cli_is_plot (output))
    return hy_cli_fail (_ ("Plots and --stats need a chart; a data-flow graph gives only tables"));
  if (events != NULL && !open_events (&watch, events))
    return HY_EXIT_WRONG;

  g_autoptr (HyTable) steps = watch.events;
  g_autoptr (HyTable) table =
      hy_cli_check_distinct (output, events) ? hy_table_open (output) : NULL;
  return table != NULL ? hy_cli_simulate_graph (plan, table, steps) : HY_EXIT_WRONG;
}

HyExit
hy_command_simulate (HyCall *call)
{
  g_auto (HyRunFlags) flags = { .accepts_graph = TRUE };
  g_autofree char *output = NULL, *events = NULL;
  gboolean stats = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("Write the rows to this file; .svg, .pdf or .png gives a plot"), N_ ("FILE") },
    { "events", 0, 0, G_OPTION_ARG_FILENAME, &events, N_ ("Write a row for each step to this file"),
      N_ ("FILE.csv") },
    { "stats", 0, 0, G_OPTION_ARG_NONE, &stats, N_ ("Print counts of the work done") },
    { NULL },
  };

  hy_run_flags_add_options (&flags, call);
  hy_call_add_options (call, entries);

  char **operands = hy_call_parse (call, 1);
  g_autoptr (HyPlan) plan = operands != NULL ? hy_plan_new (&flags, operands[0]) : NULL;
  if (plan == NULL || !check_outputs (plan, output, events))
    return HY_EXIT_WRONG;
  if (plan->graph != NULL)
    return simulate_graph (plan, &flags, output, events, stats);
  return simulate (plan, output, events, stats);
}
