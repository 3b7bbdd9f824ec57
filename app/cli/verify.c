#include "app/cli/verify.h"

#include <glib/gi18n.h>

#include "app/cli/commands.h"
#include "app/cli/meter.h"
#include "app/cli/table.h"
#include "model/number.h"
#include "sim/analysis/requirements/monitor.h"

typedef struct
{
  const HyRunSettings *settings;
  HyMonitor *monitor;
  HyMeter meter;
} Watch;

GPtrArray *
hy_plan_dup_requirements (const HyPlan *plan)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  GPtrArray *requirements = hy_requirements_new (plan->document, plan->flat, problems);

  hy_cli_report (problems, plan->path);
  return requirements;
}

void
hy_plan_warn (const HyPlan *plan, guint line, const char *format, ...)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  hy_problems_warn (problems, (HyPlace){ .line = line }, "%s", message);
  hy_cli_report (problems, plan->path);
}

static void
observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  Watch *self = data;
  double from = self->settings->from;

  hy_meter_update (&self->meter, (progress->end - from) / (self->settings->until - from));
  hy_monitor_observe (run, progress, self->monitor);
}

static HyExit
write_verdicts (const HyPlan *plan, const GPtrArray *requirements, const GArray *verdicts,
                HyTable *table)
{
  const char *const header[] = { "requirement", "holds", "robustness" };
  HyExit status = HY_EXIT_DONE;

  for (gsize i = 0; i < G_N_ELEMENTS (header); i++)
    hy_table_add_text (table, header[i]);
  hy_table_end_row (table);

  for (guint i = 0; i < requirements->len; i++)
    {
      const HyRequirement *requirement = requirements->pdata[i];
      const HyVerdict *verdict = &g_array_index (verdicts, HyVerdict, i);

      hy_table_add_text (table, requirement->name);
      hy_table_add_number (table, verdict->holds);
      hy_table_add_number (table, verdict->robustness);
      hy_table_end_row (table);
      if (!verdict->holds)
        status = HY_EXIT_VIOLATED;
      if (verdict->failures->len > 0)
        hy_plan_warn (
            plan, requirement->origin.line, _ ("“%s” first fails at time %s"), requirement->name,
            hy_number_format_rounded (g_array_index (verdict->failures, HyInterval, 0).low, 9)
                .text);
      if (verdict->caveat != NULL)
        hy_plan_warn (plan, requirement->origin.line, _ ("“%s”: %s"), requirement->name,
                      verdict->caveat);
    }
  return hy_table_finish (table) ? status : HY_EXIT_WRONG;
}

static HyExit
verify (const HyPlan *plan, const GPtrArray *requirements, const char *output)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyMonitor) monitor = hy_monitor_new (requirements, plan->flat, plan->settings, &error);

  if (monitor == NULL)
    return hy_cli_fail ("%s", error->message);

  g_autoptr (HyRun) run = hy_plan_start (plan, NULL);
  g_autoptr (HyTable) table = run != NULL ? hy_table_open (output) : NULL;
  Watch watch = { plan->settings, monitor, hy_meter_start () };
  if (table == NULL)
    return HY_EXIT_WRONG;
  if (requirements->len == 0)
    hy_plan_warn (plan, 0, _ ("The model has no requirements"));

  hy_run_advance (run, plan->settings->until, observe, &watch);
  g_autoptr (GArray) verdicts = hy_monitor_finish (monitor, NULL);
  hy_meter_clear (&watch.meter);

  HyExit judged = write_verdicts (plan, requirements, verdicts, table);
  HyExit ran = hy_plan_report (plan, run);
  return judged != HY_EXIT_WRONG && ran != HY_EXIT_DONE ? ran : judged;
}

HyExit
hy_command_verify (HyCall *call)
{
  g_auto (HyRunFlags) flags = { 0 };
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write the rows to this file"),
      N_ ("FILE.csv") },
    { NULL },
  };

  hy_run_flags_add_options (&flags, call);
  hy_call_add_options (call, entries);

  char **operands = hy_call_parse (call, 1);
  g_autoptr (HyPlan) plan = operands != NULL ? hy_plan_new (&flags, operands[0]) : NULL;
  g_autoptr (GPtrArray) requirements = plan != NULL ? hy_plan_dup_requirements (plan) : NULL;
  if (requirements == NULL || !hy_cli_check_distinct (output, plan->path)
      || !hy_cli_check_distinct (output, plan->input_path))
    return HY_EXIT_WRONG;
  return verify (plan, requirements, output);
}
