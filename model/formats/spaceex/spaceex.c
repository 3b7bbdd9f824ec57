#include "model/formats/spaceex/spaceex.h"

#include <glib/gi18n.h>

#include "model/formats/spaceex/import.h"
#include "model/number.h"

/* With more variables than this, a run shows those that the .cfg picks. */
#define MANY_VARIABLES 20

static void
list_components (HySpaceexImport *self, const xmlNode *root)
{
  for (const xmlNode *child = root->children; child != NULL; child = child->next)
    if (!hy_xml_is (child, "component"))
      hy_spaceex_warn_unknown (self, child);
    else if (hy_xml_get (child, "id") == NULL)
      hy_problems_error (self->problems, HY_AT_ELEMENT (child), _ ("<%s> needs the attribute “%s”"),
                         "component", "id");
    else if (!g_hash_table_insert (self->components, (gpointer) hy_xml_get (child, "id"),
                                   (gpointer) child))
      hy_problems_warn (self->problems, HY_AT_ELEMENT (child),
                        _ ("There are several components “%s”; the last is used"),
                        hy_xml_get (child, "id"));
}

/* The last component that no other binds; a network, if there is one. */
static const xmlNode *
guess_system (const xmlNode *root)
{
  g_autoptr (GHashTable) bound = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) networks = g_hash_table_new (NULL, NULL);
  const xmlNode *best = NULL;
  int best_rank = -1;

  for (const xmlNode *component = root->children; component != NULL; component = component->next)
    for (const xmlNode *child = hy_xml_is (component, "component") ? component->children : NULL;
         child != NULL; child = child->next)
      if (hy_xml_is (child, "bind") && hy_xml_get (child, "component") != NULL)
        {
          g_hash_table_add (bound, (gpointer) hy_xml_get (child, "component"));
          g_hash_table_add (networks, (gpointer) component);
        }

  for (const xmlNode *component = root->children; component != NULL; component = component->next)
    if (hy_xml_is (component, "component") && hy_xml_get (component, "id") != NULL)
      {
        int rank = 2 * !g_hash_table_contains (bound, hy_xml_get (component, "id"))
                   + g_hash_table_contains (networks, component);

        best = rank >= best_rank ? component : best;
        best_rank = MAX (rank, best_rank);
      }
  return best;
}

static const xmlNode *
find_system (HySpaceexImport *self, const xmlNode *root)
{
  const char *id = hy_spaceex_config_get (self->config, "system");
  const xmlNode *system =
      id != NULL ? g_hash_table_lookup (self->components, id) : guess_system (root);

  if (system == NULL && id != NULL)
    hy_spaceex_config_report (self->config, HY_SEVERITY_ERROR, "system",
                              _ ("There is no component “%s”"), id);
  else if (system == NULL)
    hy_problems_error (self->problems, HY_AT_ELEMENT (root), _ ("The model has no component"));
  return system;
}

static void
warn_of_unused (HySpaceexImport *self, const xmlNode *root)
{
  g_autoptr (GHashTable) used = g_hash_table_new (g_str_hash, g_str_equal);
  const GPtrArray *units = self->network->units;

  for (guint i = 0; i < units->len; i++)
    g_hash_table_add (used, (gpointer) ((HyUnit *) units->pdata[i])->chart);
  for (const xmlNode *child = root->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "component") && !g_hash_table_contains (used, hy_xml_get (child, "id")))
      hy_problems_warn (self->problems, HY_AT_ELEMENT (child),
                        _ ("The component “%s” is left out, since “%s” does not use it"),
                        hy_xml_get (child, "id"), ((HyUnit *) units->pdata[0])->chart);
}

static HyExpr *
keep_name (const char *name, gpointer data)
{
  return hy_expr_new_name (name);
}

HyExpr *
hy_spaceex_read_setting (HySpaceexImport *self, const char *key, HySeverity severity)
{
  const char *text = hy_spaceex_config_get (self->config, key);
  HySpaceexSyntax syntax = { keep_name, NULL, &self->budget, TRUE, TRUE };
  g_autoptr (GError) error = NULL;
  HyExpr *formula = text != NULL ? hy_spaceex_parse (&syntax, text, &error) : NULL;

  if (error != NULL)
    hy_spaceex_config_report (self->config, severity, key, "%s", error->message);
  return formula;
}

static gboolean
is_plain_condition (const HyExpr *formula, gboolean wants_bool)
{
  gboolean connects = formula->kind == HY_EXPR_AND || formula->kind == HY_EXPR_OR
                      || formula->kind == HY_EXPR_NOT || formula->kind == HY_EXPR_BOOL;

  if ((connects || hy_expr_is_comparison (formula)) != wants_bool || formula->kind >= HY_EXPR_LIST
      || formula->kind == HY_EXPR_DERIVATIVE)
    return FALSE;
  for (guint i = 0; i < formula->n_args; i++)
    if (!is_plain_condition (formula->args[i], connects))
      return FALSE;
  return TRUE;
}

static void
add_requirement (HySpaceexImport *self, const HySpaceexPaths *paths, HyDocument *document)
{
  g_autoptr (HyExpr) forbidden = hy_spaceex_read_setting (self, "forbidden", HY_SEVERITY_WARNING);
  g_autoptr (GPtrArray) resolved = hy_formula_array_new ();

  if (forbidden == NULL)
    return;
  if (!is_plain_condition (forbidden, TRUE)
      || hy_spaceex_paths_resolve (paths, forbidden, resolved) != NULL || resolved->len != 1)
    {
      hy_spaceex_config_report (
          self->config, HY_SEVERITY_WARNING, "forbidden",
          _ ("“forbidden” is left out, since it speaks of more than signals"));
      return;
    }

  g_autoptr (HyExpr) never =
      hy_expr_new_unary (HY_EXPR_ALWAYS, hy_formula_not (g_ptr_array_steal_index (resolved, 0)));
  hy_network_add_requirement (self->network, document, "never forbidden", never);
}

static char *
dup_signals (HySpaceexImport *self, const HySpaceexPaths *paths, const char *list)
{
  g_auto (GStrv) names = g_strsplit_set (list, ", \t\r\n", -1);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GString *signals = g_string_new (NULL);

  for (char **name = names; *name != NULL; name++)
    {
      const GPtrArray *found = hy_spaceex_paths_find_values (paths, *name);
      HySymbol *symbol =
          found != NULL ? hy_network_get_symbol (self->network, found->pdata[0]) : NULL;

      if (symbol != NULL && symbol->path != NULL && g_hash_table_add (seen, symbol))
        g_string_append_printf (signals, "%s%s", signals->len > 0 ? "," : "", symbol->path);
    }
  return g_string_free (signals, signals->len == 0);
}

static guint
count_variables (const HyNetwork *network)
{
  guint count = 0;

  for (guint i = 0; i < network->symbols->len; i++)
    count += ((HySymbol *) network->symbols->pdata[i])->kind == HY_SYMBOL_VARIABLE;
  return count;
}

static void
add_simulation (HySpaceexImport *self, const HySpaceexPaths *paths, HyDocument *document)
{
  HyNode *simulation = hy_node_add (hy_document_get_root (document), HY_KIND_SIMULATION, NULL);
  const char *outputs = hy_spaceex_config_get (self->config, "output-variables");
  const char *horizon = hy_spaceex_config_get (self->config, "time-horizon");
  double length;

  if (hy_number_parse (horizon, &length) && length > 0)
    hy_node_set (simulation, HY_ATTR_UNTIL, hy_number_format (length).text);
  if (outputs != NULL && count_variables (self->network) > MANY_VARIABLES)
    {
      g_autofree char *signals = dup_signals (self, paths, outputs);
      hy_node_set (simulation, HY_ATTR_SIGNALS, signals);
    }

  for (HyAttr attr = HY_ATTR_NAME; attr < HY_N_ATTRS; attr++)
    {
      g_autofree char *key = g_strconcat ("run-", hy_attr_get_name (attr), NULL);
      const char *text = hy_spaceex_config_get (self->config, key);

      if (text != NULL && hy_kind_has_attr (HY_KIND_SIMULATION, attr))
        hy_node_set (simulation, attr, text);
    }
}

static HyDocument *
convert (HySpaceexImport *self, const xmlNode *root)
{
  guint n_errors = hy_problems_get_error_count (self->problems);
  const xmlNode *system = find_system (self, root);

  if (system != NULL)
    hy_spaceex_instantiate (self, system);
  if (system == NULL || hy_problems_get_error_count (self->problems) > n_errors || self->budget < 0)
    return NULL;

  g_autoptr (HySpaceexPaths) paths = hy_spaceex_paths_new (self);
  warn_of_unused (self, root);
  hy_spaceex_define_outputs (self);
  hy_spaceex_choose_start (self, paths);
  if (self->budget < 0)
    hy_spaceex_config_report (self->config, HY_SEVERITY_ERROR, "initially",
                              _ ("The formulas are too large"));
  if (hy_problems_get_error_count (self->problems) > n_errors)
    return NULL;

  HyDocument *document = hy_network_build (self->network, self->problems);
  add_requirement (self, paths, document);
  add_simulation (self, paths, document);
  return document;
}

HyDocument *
hy_spaceex_read (const xmlNode *root, const char *path, const char *config_path,
                 HyProblems *problems)
{
  g_autoptr (HyNetwork) network = hy_network_new ();
  g_autoptr (GHashTable) components = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) scopes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  g_autoptr (GHashTable) mentioned = g_hash_table_new (NULL, NULL);
  HySpaceexImport import = { network,   problems,         NULL, components, scopes,
                             mentioned, HY_FORMULA_BUDGET };
  guint n_errors = hy_problems_get_error_count (problems);

  list_components (&import, root);
  if (hy_problems_get_error_count (problems) > n_errors)
    return NULL;

  g_autoptr (HySpaceexConfig) config =
      hy_spaceex_config_load (path, config_path, components, problems);
  import.config = config;
  return config != NULL ? convert (&import, root) : NULL;
}
