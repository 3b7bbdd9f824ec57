#include "app/export/export.h"

#include <glib/gi18n.h>

#include "app/cli/commands.h"
#include "app/cli/graph.h"
#include "app/cli/source.h"
#include "sim/export/export.h"

static char *
dup_format_list (void)
{
  GString *text = g_string_new (_ ("Formats:"));

  for (const HyExportFormat *format = hy_export_get_formats (); format->name != NULL; format++)
    g_string_append_printf (text, "\n  %-9s %-9s %s", format->name, format->ending,
                            _ (format->title));
  return g_string_free (text, FALSE);
}

static const HyExportFormat *
choose_format (const char *name, const char *output, const char *list)
{
  const HyExportFormat *format = NULL;

  if (output == NULL)
    hy_cli_fail (_ ("Name the file to write with -o"));
  else if (name != NULL && (format = hy_export_find_format (name)) == NULL)
    hy_cli_fail (_ ("There is no format “%s”. %s"), name, list);
  else if (name == NULL && (format = hy_export_find_format_of_path (output)) == NULL)
    hy_cli_fail (_ ("The ending of “%s” names no format; give one with --to. %s"), output, list);
  return format;
}

static HyExit
export_graph (const HyExportFormat *format, const char *path, const char *output, const char *chart)
{
  if (chart != NULL)
    return hy_cli_fail (_ ("A data-flow graph holds no chart for --chart to name"));

  g_autoptr (HyHdfg) graph = hy_cli_load_graph (path);
  g_autoptr (HyProblems) problems = hy_problems_new ();

  if (graph != NULL)
    hy_export_run (&(HyExport){ format, .path = output, .graph = graph }, problems);
  return hy_cli_report (problems, path) && graph != NULL ? HY_EXIT_DONE : HY_EXIT_WRONG;
}

HyExit
hy_command_export (HyCall *call)
{
  g_autofree char *chart = NULL, *format = NULL, *output = NULL, *config = NULL;
  g_autofree char *list = dup_format_list ();
  gboolean flattens = FALSE, equations = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("The file to write, or - for standard output"), N_ ("OUT") },
    { "to", 0, 0, G_OPTION_ARG_FILENAME, &format, N_ ("The format (default: by the ending of OUT)"),
      N_ ("FORMAT") },
    { "chart", 0, 0, G_OPTION_ARG_FILENAME, &chart, N_ ("The chart (default: the top one)"),
      N_ ("NAME") },
    { "flatten", 0, 0, G_OPTION_ARG_NONE, &flattens,
      N_ ("First make one statechart without substates") },
    { "equations", 0, 0, G_OPTION_ARG_NONE, &equations,
      N_ ("In a picture, show equations in place of their names") },
    { NULL },
  };

  hy_call_add_options (call, entries);
  hy_source_add_options (call, &config);
  g_option_context_set_description (call->options, list);

  char **operands = hy_call_parse (call, 1);
  HyExport export = { operands != NULL ? choose_format (format, output, list) : NULL };
  if (export.format == NULL)
    return HY_EXIT_WRONG;

  if (hy_hdfg_is_path (operands[0]))
    return hy_cli_check_distinct (output, operands[0])
               ? export_graph (export.format, operands[0], output, chart)
               : HY_EXIT_WRONG;

  HyLoadOptions options = { config };
  g_autoptr (HyDocument) document = hy_source_load_full (operands[0], &options);
  if (document == NULL)
    return HY_EXIT_WRONG;

  /* Only a model of our own may replace its file, which tidies it. */
  if ((flattens || options.imported || !g_str_equal (export.format->name, "hychart"))
      && !hy_cli_check_distinct (output, operands[0]))
    return HY_EXIT_WRONG;

  export.document = document;
  export.chart =
      chart != NULL ? hy_source_find_chart (document, chart) : hy_document_get_top (document);
  export.path = output;
  export.show_equations = equations;
  if (export.chart == NULL)
    return HY_EXIT_WRONG;

  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyDocument) flat = flattens ? hy_flatten (document, export.chart, problems) : NULL;
  if (flat != NULL)
    {
      export.document = flat;
      export.chart = hy_document_get_top (flat);
    }
  if (flat != NULL || !flattens)
    hy_export_run (&export, problems);
  return hy_cli_report (problems, operands[0]) ? HY_EXIT_DONE : HY_EXIT_WRONG;
}
