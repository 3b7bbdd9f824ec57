#include "app/cli/source.h"

#include <glib/gi18n.h>

#include "model/check/check.h"
#include "model/suggest.h"

void
hy_source_add_options (HyCall *call, char **config_path)
{
  const GOptionEntry entries[] = {
    { "config", 0, 0, G_OPTION_ARG_FILENAME, config_path,
      N_ ("A SpaceEx model's settings (default: the .cfg beside it)"), N_ ("FILE.cfg") },
    { NULL },
  };

  hy_call_add_options (call, entries);
}

HyDocument *
hy_source_load (const char *path, const char *config_path)
{
  return hy_source_load_full (path, &(HyLoadOptions){ config_path });
}

HyDocument *
hy_source_load_full (const char *path, HyLoadOptions *options)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyDocument) document = hy_load (path, options, problems);

  if (document != NULL && options->config_path != NULL && !options->imported)
    hy_problems_warn (problems, (HyPlace){ NULL },
                      _ ("--config is not used, since this is no SpaceEx model"));
  if (document != NULL)
    hy_check (document, problems);
  return hy_cli_report (problems, path) ? g_steal_pointer (&document) : NULL;
}

HyFlat *
hy_source_elaborate (const HyDocument *document, const HyNode *chart, const char *path)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyFlat *flat = hy_flat_new (document, chart, problems);

  hy_cli_report (problems, path);
  return flat;
}

const HyNode *
hy_source_find_chart (const HyDocument *document, const char *name)
{
  const HyNode *root = hy_document_get_root (document);
  const HyNode *chart = hy_node_find_named (root, HY_NAMESPACE_CHART, name);
  HySuggestion suggestion = { name };

  if (chart != NULL)
    return chart;

  HY_FOR_CHILDREN (child, root)
    if (hy_kind_is_chart (child->kind))
      hy_suggestion_offer (&suggestion, hy_node_get_name (child));
  g_autofree char *message =
      hy_suggestion_dup_message (&suggestion, _ ("There is no chart “%s”"), name);
  hy_cli_fail ("%s", message);
  return NULL;
}
