#include <glib/gi18n.h>
#include <stdio.h>

#include "app/cli/commands.h"
#include "app/cli/source.h"
#include "app/cli/table.h"
#include "model/number.h"
#include "sim/analysis/refinement/refinement.h"

#define LONGEST_LIMIT 1e6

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

static gboolean
print_replay (const HyFlat *flat, const HyRunSettings *settings, const char *path,
              const char *inputs)
{
  g_autofree char *file = g_shell_quote (path), *chart = g_shell_quote (flat->top);
  g_autofree char *table = inputs != NULL ? g_shell_quote (inputs) : NULL;
  gboolean has_inputs = settings->recordings->len > 0;

  if (has_inputs && inputs == NULL)
    {
      puts (
          _ ("The run has made-up inputs; --save-inputs writes them, so that it can be replayed."));
      return TRUE;
    }

  printf ("%s\n  hycharts-cli simulate %s --chart %s --from %s --until %s --rtol %s --atol %s"
          " --choose %s --rates %s --timing %s --seed %" G_GUINT64_FORMAT "%s%s\n",
          _ ("To replay it:"), file, chart, hy_number_format (settings->from).text,
          hy_number_format (settings->until).text, hy_number_format (settings->rtol).text,
          hy_number_format (settings->atol).text,
          hy_attr_get_choices (HY_ATTR_CHOOSE)[settings->choose],
          hy_attr_get_choices (HY_ATTR_RATES)[settings->rates],
          hy_attr_get_choices (HY_ATTR_TIMING)[settings->timing], settings->seed,
          has_inputs ? " --input " : "", has_inputs ? table : "");
  return !has_inputs || write_inputs (flat, settings, inputs);
}

static HyExit
decide (const HyInterface *interface, HyInterval times, double seconds, const char *path,
        const char *inputs)
{
  g_autoptr (HyRefinement) result = hy_refinement_decide (interface, times, seconds, NULL);
  g_autofree char *tree = hy_proof_to_string (result->proof);

  printf ("%s\n%s\n", rulings[result->ruling].word, result->reason);
  if (result->counterexample == NULL)
    fputs (tree, stdout);
  else if (!print_replay (interface->chart, result->counterexample->settings, path, inputs))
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
      N_ ("The time for z3, and again for the search (default: 6)"), N_ ("SECONDS") },
    { "save-inputs", 0, 0, G_OPTION_ARG_FILENAME, &inputs,
      N_ ("Write the inputs of the run that the search finds to this file"), N_ ("FILE.csv") },
    { NULL },
  };
  double seconds = HY_REFINEMENT_SECONDS;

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
  return interface != NULL
             ? decide (interface, times, MIN (seconds, LONGEST_LIMIT), operands[0], inputs)
             : HY_EXIT_WRONG;
}
