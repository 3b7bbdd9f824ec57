#include "app/cli/plan.h"

#include <glib/gi18n.h>

#include "app/cli/graph.h"
#include "app/cli/source.h"
#include "model/check/check.h"
#include "model/error.h"
#include "model/number.h"
#include "sim/input/recordings.h"

#define MOST_ROWS 1e12

static const struct
{
  HyAttr attr;
  const char *description, *argument;
} settings[] = {
  { HY_ATTR_FROM, N_ ("The time at which the run starts (default: 0)"), "T" },
  { HY_ATTR_UNTIL, N_ ("The time at which it ends (default: 10)"), "T" },
  { HY_ATTR_AT, N_ ("Write rows at just these times"), "T1,T2,…" },
  { HY_ATTR_STEP, N_ ("Write rows this far apart"), "DT" },
  { HY_ATTR_SIGNALS, N_ ("The signals to write (default: those of the top chart)"), "A,B,…" },
  { HY_ATTR_INPUT, N_ ("Feed the top chart's inputs from this table"), N_ ("FILE.csv") },
  { HY_ATTR_RTOL, N_ ("The relative tolerance (default: 1e-8)"), "X" },
  { HY_ATTR_ATOL, N_ ("The absolute tolerance (default: 1e-10)"), "X" },
  { HY_ATTR_CHOOSE, N_ ("Which of several enabled transitions is taken") },
  { HY_ATTR_RATES, N_ ("Which value of a range is taken") },
  { HY_ATTR_TIMING, N_ ("When a lazy transition is taken") },
  { HY_ATTR_SEED, N_ ("The seed of all random choices"), "N" },
  { HY_ATTR_SOLVER, N_ ("The method of integration") },
  { HY_ATTR_STAMP, N_ ("Look at guards only this often, as a sampled controller would"), "DT" },
};

void
hy_run_flags_add_options (HyRunFlags *self, HyCall *call)
{
  GOptionEntry entries[G_N_ELEMENTS (settings) + 1] = { 0 };
  const GOptionEntry others[] = {
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->sets,
      N_ ("Give a param another value; may be repeated"), N_ ("PARAM=VALUE") },
    { "chart", 0, 0, G_OPTION_ARG_FILENAME, &self->chart, N_ ("The chart (default: the top one)"),
      N_ ("NAME") },
    { NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      HyAttr attr = settings[i].attr;
      const char *const *choices = hy_attr_get_choices (attr);
      g_autofree char *words = choices != NULL ? g_strjoinv ("|", (char **) choices) : NULL;

      entries[i] = (GOptionEntry){
        hy_attr_get_name (attr),
        .arg = G_OPTION_ARG_FILENAME,
        &self->texts[attr],
        settings[i].description,
        words != NULL ? g_intern_string (words) : settings[i].argument,
      };
    }
  hy_call_add_options (call, entries);
  hy_call_add_options (call, others);
  hy_source_add_options (call, &self->config);
}

void
hy_run_flags_clear (HyRunFlags *self)
{
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    g_free (self->texts[attr]);
  g_strfreev (self->sets);
  g_free (self->chart);
  g_free (self->config);
}

static gboolean
refuse (const char *flag, const char *message)
{
  hy_cli_fail ("--%s: %s", flag, message);
  return FALSE;
}

static const char *
get_saved (const HyPlan *self, HyAttr attr)
{
  return hy_node_get (hy_node_find_kind (hy_document_get_root (self->document), HY_KIND_SIMULATION),
                      attr);
}

static gboolean
apply_flag (HyPlan *self, HyAttr attr, const char *text)
{
  g_autoptr (GError) error = NULL;
  gboolean is_for_engine = attr != HY_ATTR_AT && attr != HY_ATTR_STEP && attr != HY_ATTR_SIGNALS
                           && attr != HY_ATTR_INPUT;

  if (attr != HY_ATTR_INPUT && !g_utf8_validate (text, -1, NULL))
    return refuse (hy_attr_get_name (attr), _ ("The text is not UTF-8"));
  return (hy_check_setting (attr, text, &error)
          && (!is_for_engine || hy_run_settings_parse (self->settings, attr, text, &error)))
         || refuse (hy_attr_get_name (attr), error->message);
}

static gboolean
apply_set (HyPlan *self, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) sides = g_strsplit (valid, "=", 2);

  if (g_strv_length (sides) != 2)
    return refuse ("set", _ ("Write PARAM=VALUE, such as k=2"));
  return hy_run_settings_parse_param (self->settings, self->flat, g_strstrip (sides[0]), sides[1],
                                      &error)
         || refuse ("set", error->message);
}

static gboolean
read_settings (HyPlan *self, const HyRunFlags *flags)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_run_settings_read (self->settings, self->document, self->flat, problems);
  if (!hy_cli_report (problems, self->path))
    return FALSE;

  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (flags->texts[attr] != NULL && !apply_flag (self, attr, flags->texts[attr]))
      return FALSE;
  for (guint i = 0; flags->sets != NULL && flags->sets[i] != NULL; i++)
    if (!apply_set (self, flags->sets[i]))
      return FALSE;
  return TRUE;
}

/* A path that the model names is relative to the model. */
static gboolean
read_input (HyPlan *self, const char *given)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autofree char *folder = g_path_get_dirname (self->path);
  const char *path = given != NULL ? given : get_saved (self, HY_ATTR_INPUT);

  if (path == NULL)
    return TRUE;

  self->input_path = given != NULL || g_path_is_absolute (path)
                         ? g_strdup (path)
                         : g_build_filename (folder, path, NULL);
  hy_run_settings_load_recordings (self->settings, self->flat, self->input_path, problems);
  return hy_cli_report (problems, self->input_path);
}

static gboolean
read_signals (HyPlan *self, const char *given)
{
  const char *text = given != NULL ? given : get_saved (self, HY_ATTR_SIGNALS);
  g_auto (GStrv) paths = g_strsplit (text != NULL ? text : "", ",", -1);

  self->names_given = given != NULL;
  for (guint i = 0; text == NULL && i < self->flat->top_signals.count; i++)
    {
      HySignal signal = { hy_flat_get_item (self->flat, self->flat->top_signals, i), HY_NONE };

      g_array_append_val (self->signals, signal);
      g_ptr_array_add (self->names, g_strdup (self->flat->variables[signal.variable].path));
    }

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;
      HySignal signal;

      if (hy_flat_find_signal (self->flat, g_strstrip (paths[i]), &signal, &error))
        {
          g_array_append_val (self->signals, signal);
          g_ptr_array_add (self->names, g_strdup (paths[i]));
        }
      /* The time is the first column anyway. */
      else if (!g_str_equal (paths[i], "time"))
        return refuse ("signals", error->message);
    }
  return TRUE;
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  double a = *(const double *) first, b = *(const double *) second;

  return (a > b) - (a < b);
}

/* The model's own times may lie outside a run that flags have made shorter. */
static gboolean
read_times (HyPlan *self, const char *text, gboolean is_flag)
{
  g_auto (GStrv) items = g_strsplit (text, ",", -1);
  double from = self->settings->from, until = self->settings->until;
  double slack = 1e-13 * (until - from);

  self->times = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; items[i] != NULL; i++)
    {
      double time = g_ascii_strtod (items[i], NULL);

      if (time >= from - slack && time <= until + slack)
        g_array_append_val (self->times, time);
      else if (is_flag && from <= until)
        {
          g_autofree char *message = g_strdup_printf (
              _ ("The time %s is outside the run, which goes from %s until %s; see --until"),
              items[i], hy_number_format (from).text, hy_number_format (until).text);
          return refuse ("at", message);
        }
    }
  g_array_sort (self->times, compare_times);
  return TRUE;
}

static gboolean
read_rows (HyPlan *self, const char *at, const char *step)
{
  gboolean is_flag = at != NULL || step != NULL;

  if (at != NULL && step != NULL)
    return refuse ("step", _ ("“at” and “step” cannot be given together"));

  at = is_flag ? at : get_saved (self, HY_ATTR_AT);
  if (hy_number_parse (is_flag ? step : get_saved (self, HY_ATTR_STEP), &self->step)
      && (self->settings->until - self->settings->from) / self->step > MOST_ROWS)
    return refuse ("step", _ ("The step is too small for the length of the run"));
  return at == NULL || read_times (self, at, is_flag);
}

/* What <simulation> says about params, signals and inputs is meant for the model's own top. */
static gboolean
choose_top (HyDocument *document, const char *name)
{
  const HyNode *top = hy_document_get_top (document);
  const HyNode *chart = name != NULL ? hy_source_find_chart (document, name) : top;
  HyNode *root = hy_document_get_root (document);
  HyNode *simulation = hy_node_find_kind (root, HY_KIND_SIMULATION);

  if (chart == NULL || chart == top)
    return chart != NULL;

  hy_node_set (root, HY_ATTR_TOP, name);
  if (simulation == NULL)
    return TRUE;
  hy_node_set (simulation, HY_ATTR_SIGNALS, NULL);
  hy_node_set (simulation, HY_ATTR_INPUT, NULL);
  while (simulation->first_child != NULL)
    hy_node_remove (simulation->first_child);
  return TRUE;
}

static void
load (HyPlan *self, const HyRunFlags *flags)
{
  if (!flags->accepts_graph || !hy_hdfg_is_path (self->path))
    self->document = hy_source_load (self->path, flags->config);
  else if (flags->chart != NULL)
    refuse ("chart", _ ("A data-flow graph holds no chart"));
  else
    self->graph = hy_cli_load_graph (self->path);

  if (self->graph != NULL)
    {
      self->document = hy_hdfg_dup_settings (self->graph);
      self->flat = hy_hdfg_dup_interface (self->graph);
    }
  else if (self->document != NULL && choose_top (self->document, flags->chart))
    self->flat = hy_source_elaborate (self->document, NULL, self->path);
}

HyPlan *
hy_plan_new (const HyRunFlags *flags, const char *path)
{
  g_autoptr (HyPlan) self = g_new0 (HyPlan, 1);

  self->path = path;
  self->settings = hy_run_settings_new ();
  self->names = g_ptr_array_new_with_free_func (g_free);
  self->signals = g_array_new (FALSE, FALSE, sizeof (HySignal));
  load (self, flags);

  if (self->flat == NULL || !read_settings (self, flags)
      || !read_input (self, flags->texts[HY_ATTR_INPUT])
      || !read_signals (self, flags->texts[HY_ATTR_SIGNALS])
      || !read_rows (self, flags->texts[HY_ATTR_AT], flags->texts[HY_ATTR_STEP]))
    return NULL;
  return g_steal_pointer (&self);
}

void
hy_plan_free (HyPlan *self)
{
  if (self == NULL)
    return;

  g_clear_pointer (&self->times, g_array_unref);
  g_clear_pointer (&self->graph, hy_hdfg_free);
  g_clear_pointer (&self->flat, hy_flat_unref);
  g_clear_pointer (&self->document, hy_document_free);
  g_array_unref (self->signals);
  g_ptr_array_unref (self->names);
  hy_run_settings_free (self->settings);
  g_free (self->input_path);
  g_free (self);
}

HyRun *
hy_plan_start (const HyPlan *self, GCancellable *cancellable)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (GError) error = NULL;
  HyRun *run = hy_run_new (self->flat, self->settings, cancellable, &error);

  if (run == NULL)
    hy_problems_error (problems, (HyPlace){ .line = hy_error_get_line (error) }, "%s",
                       error->message);
  hy_cli_report (problems, self->path);
  return run;
}

HyExit
hy_plan_report (const HyPlan *self, const HyRun *run)
{
  const GPtrArray *warnings = hy_run_get_warnings (run);

  /* One at a time, to keep the order in which they happened. */
  for (guint i = 0; i <= warnings->len; i++)
    {
      g_autoptr (HyProblems) problems = hy_problems_new ();
      const HyNotice *notice = i < warnings->len ? warnings->pdata[i] : hy_run_get_stop (run);

      if (notice != NULL)
        hy_problems_add (problems, i < warnings->len ? HY_SEVERITY_WARNING : HY_SEVERITY_ERROR,
                         (HyPlace){ .line = notice->origin.line }, "%s", notice->message);
      hy_cli_report (problems, self->path);
    }
  return hy_run_get_stop (run) != NULL ? HY_EXIT_STOPPED : HY_EXIT_DONE;
}
