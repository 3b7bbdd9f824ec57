#include <glib/gi18n.h>
#include <stdio.h>

#include "app/cli/commands.h"
#include "app/cli/source.h"
#include "app/cli/table.h"
#include "model/number.h"
#include "sim/analysis/refinement/refinement.h"

#define USUAL_LIMIT 10
#define LONGEST_LIMIT 1e6

typedef struct
{
  const HyDocument *document;
  const char *path, *config, *inputs;
} Request;

/* Scripts read these words, so they are not translated. */
static const struct
{
  const char *word;
  HyExit status;
} rulings[] = {
  [HY_RULING_PROVED] = { "proved", HY_EXIT_DONE },
  [HY_RULING_COUNTEREXAMPLE] = { "counterexample", HY_EXIT_VIOLATED },
  [HY_RULING_UNDECIDED] = { "undecided", HY_EXIT_UNDECIDED },
};

static HyInterface *
load_interface (const HyDocument *document, char **operands, const char *spec_path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyDocument) other = spec_path != NULL ? hy_source_load (spec_path, NULL) : NULL;
  const HyDocument *spec_document = spec_path != NULL ? other : document;
  const HyNode *chart = spec_document != NULL ? hy_source_find_chart (document, operands[1]) : NULL;
  const HyNode *spec = chart != NULL ? hy_source_find_chart (spec_document, operands[2]) : NULL;
  g_autoptr (HyFlat) flat =
      spec != NULL ? hy_source_elaborate (document, chart, operands[0]) : NULL;
  g_autoptr (HyFlat) spec_flat =
      flat != NULL
          ? hy_source_elaborate (spec_document, spec, other != NULL ? spec_path : operands[0])
          : NULL;
  HyInterface *interface =
      spec_flat != NULL ? hy_interface_new (chart, flat, spec, spec_flat, &error) : NULL;

  if (error != NULL)
    hy_cli_fail ("%s", error->message);
  return interface;
}

static gboolean
write_inputs (const HyFlat *flat, const HyRunSettings *settings, const char *path)
{
  g_autoptr (HyTable) table = hy_table_open (path);
  const HyRecording *inputs = (HyRecording *) settings->recordings->data;

  if (table == NULL)
    return FALSE;

  hy_table_add_text (table, "time");
  for (guint i = 0; i < settings->recordings->len; i++)
    hy_table_add_text (table, flat->variables[inputs[i].variable].name);
  hy_table_end_row (table);
  for (guint row = 0; row < inputs->samples->len; row++)
    {
      hy_table_add_number (table, g_array_index (inputs->samples, HySample, row).time);
      for (guint i = 0; i < settings->recordings->len; i++)
        hy_table_add_number (table, g_array_index (inputs[i].samples, HySample, row).value);
      hy_table_end_row (table);
    }
  return hy_table_finish (table);
}

static void
append_flag (GString *command, const char *name, const char *value)
{
  g_autofree char *quoted = value != NULL ? g_shell_quote (value) : NULL;

  if (value != NULL)
    g_string_append_printf (command, " --%s %s", name,
                            g_regex_match_simple ("^[-+./=\\w]+$", value, 0, 0) ? value : quoted);
}

/* Refinement is about the declared values, so the replay undoes each <set> of <simulation>. */
static void
append_params (GString *command, const HyDocument *document, const HyFlat *flat,
               const HyRunSettings *settings)
{
  const HyNode *saved = hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
  g_autofree double *values = hy_run_settings_dup_initial_values (settings, flat);

  HY_FOR_CHILDREN_OF_KIND (set, saved, HY_KIND_SET)
    {
      const char *path = hy_node_get (set, HY_ATTR_PARAM);
      guint param = hy_flat_lookup (flat, "", path);

      if (param == HY_NONE || flat->variables[param].kind != HY_VARIABLE_PARAM)
        continue;

      HyNumberText number = hy_number_format (values[param]);
      const char *truth = values[param] != 0 ? "true" : "false";
      g_autofree char *text = g_strjoin (
          "=", path, flat->variables[param].type == HY_TYPE_BOOL ? truth : number.text, NULL);
      append_flag (command, "set", text);
    }
}

static gboolean
print_replay (const Request *request, const HyFlat *flat, const HyRunSettings *settings)
{
  g_autofree char *file = g_shell_quote (request->path);
  g_autoptr (GString) command = g_string_new (NULL);
  gboolean has_inputs = settings->recordings->len > 0;

  if (has_inputs && request->inputs == NULL)
    {
      puts (
          _ ("The run has made-up inputs; --save-inputs writes them, so that it can be replayed."));
      return TRUE;
    }

  append_flag (command, "config", request->config);
  append_flag (command, "chart", flat->top);
  append_flag (command, "from", hy_number_format (settings->from).text);
  append_flag (command, "until", hy_number_format (settings->until).text);
  append_flag (command, "rtol", hy_number_format (settings->rtol).text);
  append_flag (command, "atol", hy_number_format (settings->atol).text);
  append_flag (command, "choose", hy_attr_get_choices (HY_ATTR_CHOOSE)[settings->choose]);
  append_flag (command, "rates", hy_attr_get_choices (HY_ATTR_RATES)[settings->rates]);
  append_flag (command, "timing", hy_attr_get_choices (HY_ATTR_TIMING)[settings->timing]);
  append_flag (command, "seed", hy_number_format (settings->seed).text);
  append_flag (command, "input", has_inputs ? request->inputs : NULL);
  append_params (command, request->document, flat, settings);
  printf ("%s\n  hycharts-cli simulate %s%s\n", _ ("To replay it:"), file, command->str);
  return !has_inputs || write_inputs (flat, settings, request->inputs);
}

static HyExit
decide (const Request *request, const HyInterface *interface, HyInterval times, double seconds)
{
  g_autoptr (HyRefinement) result = hy_refinement_decide (interface, times, seconds, NULL);
  g_autofree char *tree = hy_proof_to_string (result->proof);

  printf ("%s\n%s\n", rulings[result->ruling].word, result->reason);
  if (result->counterexample == NULL)
    fputs (tree, stdout);
  else if (!print_replay (request, interface->chart, result->counterexample->settings))
    return HY_EXIT_WRONG;
  return rulings[result->ruling].status;
}

HyExit
hy_command_refines (HyCall *call)
{
  g_autofree char *spec_path = NULL, *until = NULL, *limit = NULL, *inputs = NULL, *config = NULL;
  const GOptionEntry entries[] = {
    { "spec-file", 0, 0, G_OPTION_ARG_FILENAME, &spec_path,
      N_ ("The file that holds the specification (default: the same)"), N_ ("FILE") },
    { "until", 0, 0, G_OPTION_ARG_FILENAME, &until,
      N_ ("How long the runs of the search are (default: as the model says)"), "T" },
    { "time-limit", 0, 0, G_OPTION_ARG_FILENAME, &limit,
      N_ ("The time for z3, and again for the search (default: 10)"), N_ ("SECONDS") },
    { "save-inputs", 0, 0, G_OPTION_ARG_FILENAME, &inputs,
      N_ ("Write the inputs of the run that the search finds to this file"), N_ ("FILE.csv") },
    { NULL },
  };
  double seconds = USUAL_LIMIT;

  hy_call_add_options (call, entries);
  hy_source_add_options (call, &config);

  char **operands = hy_call_parse (call, 3);
  g_autoptr (HyDocument) document = operands != NULL ? hy_source_load (operands[0], config) : NULL;
  if (document == NULL || !hy_cli_check_distinct (inputs, operands[0])
      || !hy_cli_check_distinct (inputs, spec_path))
    return HY_EXIT_WRONG;

  HyInterval times = hy_refinement_get_times (document);
  if (until != NULL && !(hy_number_parse (until, &times.high) && times.high >= times.low))
    return hy_cli_fail (_ ("--until needs a time that is not before the start, which is %s"),
                        hy_number_format (times.low).text);
  if (limit != NULL && !(hy_number_parse (limit, &seconds) && seconds > 0))
    return hy_cli_fail (_ ("--time-limit needs a number of seconds above 0"));

  g_autoptr (HyInterface) interface = load_interface (document, operands, spec_path);
  return interface != NULL ? decide (&(Request){ document, operands[0], config, inputs }, interface,
                                     times, MIN (seconds, LONGEST_LIMIT))
                           : HY_EXIT_WRONG;
}
