#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>

#include "app/cli/commands.h"
#include "app/cli/fingerprint.h"
#include "app/cli/meter.h"
#include "app/cli/shard.h"
#include "app/cli/table.h"
#include "app/cli/verify.h"
#include "model/number.h"
#include "sim/analysis/sweep/sweep.h"

typedef struct
{
  char **vary;
  char *runs, *jobs, *shard, *output, *into;
  gboolean worst;
} Options;

typedef struct
{
  const HyPlan *plan;
  const HySweep *sweep;
  HyTable *table;
  GCancellable *cancellable;
  HyMeter meter;
  guint64 count, done, failed, stopped;
  char *first_stop;
  gboolean only_worst;
  HyOutcome *worst;
  GPtrArray *caveats; /* By requirement: the first. */
} Output;

static void
clear_options (Options *self)
{
  g_strfreev (self->vary);
  g_free (self->runs);
  g_free (self->jobs);
  g_free (self->shard);
  g_free (self->output);
  g_free (self->into);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
parse_count (const char *flag, const char *text, guint64 *count)
{
  if (text == NULL || g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT64, count, NULL))
    return TRUE;

  hy_cli_fail (_ ("--%s needs a whole number from 1 up"), flag);
  return FALSE;
}

static HySweep *
make_sweep (const HyPlan *plan, const Options *options, guint64 repeats)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) requirements = hy_plan_dup_requirements (plan);
  g_autoptr (HySweep) sweep =
      requirements != NULL ? hy_sweep_new (plan->flat, plan->settings, requirements) : NULL;

  if (sweep == NULL)
    return NULL;

  g_array_append_vals (sweep->signals, plan->signals->data, plan->signals->len);
  for (guint i = 0; options->vary != NULL && options->vary[i] != NULL; i++)
    {
      g_autofree char *text = g_utf8_make_valid (options->vary[i], -1);
      g_auto (GStrv) sides = g_strsplit (text, "=", 2);
      gboolean is_pair = g_strv_length (sides) == 2;

      if (!is_pair || !hy_sweep_add_axis (sweep, g_strstrip (sides[0]), sides[1], &error))
        {
          hy_cli_fail ("--vary: %s", is_pair ? error->message
                                             : _ ("Write PARAM=FIRST:LAST:COUNT or PARAM=A,B,…"));
          return NULL;
        }
    }

  if (!hy_sweep_set_repeats (sweep, repeats, &error) || !hy_sweep_check (sweep, &error))
    hy_cli_fail ("%s", error->message);
  else if (options->worst && requirements->len == 0)
    hy_cli_fail (_ ("--worst needs a model with a requirement"));
  else
    return g_steal_pointer (&sweep);
  return NULL;
}

static void
write_header (const Output *self)
{
  const HySweep *sweep = self->sweep;

  hy_table_add_text (self->table, "run");
  for (guint i = 0; i < sweep->axes->len; i++)
    hy_table_add_text (self->table, g_array_index (sweep->axes, HyVariation, i).path);
  hy_table_add_text (self->table, "seed");
  for (guint i = 0; i < self->plan->names->len; i++)
    hy_table_add_text (self->table, self->plan->names->pdata[i]);
  for (guint i = 0; i < sweep->requirements->len; i++)
    hy_table_add_text (self->table, ((HyRequirement *) sweep->requirements->pdata[i])->name);
  hy_table_add_text (self->table, "status");
  hy_table_end_row (self->table);
}

static void
add_whole_number (HyTable *table, guint64 number)
{
  char text[32];

  g_snprintf (text, sizeof text, "%" G_GUINT64_FORMAT, number);
  hy_table_add_text (table, text);
}

static void
write_row (const Output *self, const HyOutcome *outcome)
{
  const HySweep *sweep = self->sweep;

  add_whole_number (self->table, outcome->number);
  for (guint i = 0; i < sweep->axes->len; i++)
    hy_table_add_number (self->table, outcome->params[i]);
  add_whole_number (self->table, outcome->seed);
  for (guint i = 0; i < sweep->signals->len; i++)
    if (g_array_index (sweep->signals, HySignal, i).variable != HY_NONE)
      hy_table_add_number (self->table, outcome->finals[i]);
    else
      hy_table_add_text (self->table, isnan (outcome->finals[i])
                                          ? ""
                                          : sweep->flat->states[(guint) outcome->finals[i]].path);
  for (guint i = 0; i < sweep->requirements->len; i++)
    hy_table_add_number (self->table, hy_outcome_get_robustness (outcome, i));
  hy_table_add_text (self->table, outcome->ending);
  if (!hy_table_end_row (self->table))
    g_cancellable_cancel (self->cancellable);
}

static void
take_outcome (HyOutcome **outcome, gpointer data)
{
  Output *self = data;
  const GArray *verdicts = (*outcome)->verdicts;

  for (guint i = 0; verdicts != NULL && i < verdicts->len; i++)
    if (self->caveats->pdata[i] == NULL)
      self->caveats->pdata[i] = g_strdup (g_array_index (verdicts, HyVerdict, i).caveat);
  self->failed += hy_outcome_fails (*outcome, HY_NONE);
  if ((*outcome)->message != NULL && self->stopped++ == 0)
    self->first_stop = g_strdup ((*outcome)->message);

  if (self->only_worst)
    hy_outcome_keep_worst (&self->worst, outcome, HY_NONE);
  else
    write_row (self, *outcome);
  hy_meter_update (&self->meter, (double) ++self->done / self->count);
}

static void
summarize (const Output *self)
{
  HyNumberText done = hy_number_format (self->done);

  for (guint i = 0; i < self->caveats->len; i++)
    {
      const HyRequirement *requirement = self->sweep->requirements->pdata[i];

      if (self->caveats->pdata[i] != NULL)
        hy_plan_warn (self->plan, requirement->origin.line, _ ("“%s”, in at least one run: %s"),
                      requirement->name, (char *) self->caveats->pdata[i]);
    }
  if (self->stopped > 0)
    hy_plan_warn (self->plan, 0, _ ("%s of %s runs did not finish. The first: %s"),
                  hy_number_format (self->stopped).text, done.text, self->first_stop);
  if (self->failed > 0)
    hy_plan_warn (self->plan, 0, _ ("A requirement fails in %s of %s runs"),
                  hy_number_format (self->failed).text, done.text);
}

static gboolean
write_sweep (Output *self, HyShard shard, guint jobs, const char *path)
{
  g_autoptr (HyTable) table = hy_table_open (path);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GPtrArray) caveats = g_ptr_array_new_with_free_func (g_free);
  guint64 total = hy_sweep_count_runs (self->sweep);
  guint64 before = hy_shard_count_runs (shard, total, FALSE);

  if (table == NULL)
    return FALSE;

  g_ptr_array_set_size (caveats, self->sweep->requirements->len);
  self->table = table;
  self->cancellable = cancellable;
  self->caveats = caveats;
  self->count = hy_shard_count_runs (shard, total, TRUE) - before;

  /* Rows that scroll by are progress enough. */
  self->meter = hy_meter_start ();
  self->meter.wanted &= self->only_worst || !hy_table_is_terminal (table);

  write_header (self);
  hy_sweep_run (self->sweep, before + 1, self->count, jobs, take_outcome, self, cancellable);
  if (self->worst != NULL)
    {
      hy_sweep_search (self->sweep, HY_NONE, &self->worst, cancellable);
      write_row (self, self->worst);
    }
  hy_meter_clear (&self->meter);

  gboolean written = hy_table_finish (table);
  summarize (self);
  g_clear_pointer (&self->worst, hy_outcome_free);
  g_free (self->first_stop);
  return written;
}

/* The file gets its name only when it is whole, so a job that dies leaves no shard. */
static gboolean
write_into (Output *self, HyShard shard, guint jobs, const char *folder)
{
  g_autofree char *name = hy_shard_dup_file_name (shard);
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *partial = g_strconcat (path, ".part", NULL);
  g_autoptr (GError) error = NULL;

  if (g_mkdir_with_parents (folder, 0777) == 0 && (g_unlink (path) == 0 || errno == ENOENT)
      && hy_fingerprint_save (self->plan->document, self->sweep, path, &error))
    {
      if (!write_sweep (self, shard, jobs, partial))
        return FALSE;
      if (g_rename (partial, path) == 0)
        return TRUE;
    }
  hy_cli_fail (_ ("%s cannot be written: %s"), path,
               error != NULL ? error->message : g_strerror (errno));
  return FALSE;
}

static HyExit
run_sweep (const HyPlan *plan, const Options *options)
{
  guint64 repeats = 1, jobs = 0;
  HyShard shard = { 1, 1 };

  if (options->into != NULL && (options->output != NULL || options->worst))
    return hy_cli_fail (_ ("--into cannot be given with --output or --worst"));
  if (!parse_count ("runs", options->runs, &repeats) || !parse_count ("jobs", options->jobs, &jobs)
      || (options->shard != NULL && !hy_shard_parse (options->shard, &shard))
      || !hy_cli_check_distinct (options->output, plan->path)
      || !hy_cli_check_distinct (options->output, plan->input_path))
    return HY_EXIT_WRONG;

  g_autoptr (HySweep) sweep = make_sweep (plan, options, repeats);
  if (sweep == NULL)
    return HY_EXIT_WRONG;
  if (repeats > 1 && plan->settings->rates != HY_RATES_RANDOM
      && plan->settings->timing != HY_TIMING_RANDOM && plan->settings->choose != HY_CHOOSE_RANDOM)
    hy_plan_warn (plan, 0,
                  _ ("The runs at each point are all alike, unless --rates, --timing or "
                     "--choose is “random”"));

  Output output = { plan, sweep, .only_worst = options->worst };
  jobs = MIN (jobs, G_MAXINT);
  return (options->into != NULL ? write_into (&output, shard, jobs, options->into)
                                : write_sweep (&output, shard, jobs, options->output))
             ? HY_EXIT_DONE
             : HY_EXIT_WRONG;
}

HyExit
hy_command_sweep (HyCall *call)
{
  g_auto (HyRunFlags) flags = { 0 };
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "vary", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.vary,
      N_ ("Vary a param over FIRST:LAST:COUNT or over A,B,…; may be repeated"),
      N_ ("PARAM=VALUES") },
    { "runs", 0, 0, G_OPTION_ARG_FILENAME, &options.runs,
      N_ ("The number of runs at each point, each with its own seed (default: 1)"), "N" },
    { "jobs", 0, 0, G_OPTION_ARG_FILENAME, &options.jobs,
      N_ ("The number of runs at once (default: one for each core)"), "N" },
    { "shard", 0, 0, G_OPTION_ARG_FILENAME, &options.shard,
      N_ ("Make only the Kth of N blocks of runs; “auto” asks Slurm or mpirun"), "K/N" },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &options.worst,
      N_ ("Search the ranges for the least robust run, and write only that") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, N_ ("Write the rows to this file"),
      N_ ("FILE.csv") },
    { "into", 0, 0, G_OPTION_ARG_FILENAME, &options.into,
      N_ ("Write the shard to a file of its own in this folder, for “merge”"), N_ ("FOLDER") },
    { NULL },
  };

  hy_call_add_options (call, entries);
  hy_run_flags_add_options (&flags, call);

  char **operands = hy_call_parse (call, 1);
  g_autoptr (HyPlan) plan = operands != NULL ? hy_plan_new (&flags, operands[0]) : NULL;
  return plan != NULL ? run_sweep (plan, &options) : HY_EXIT_WRONG;
}
