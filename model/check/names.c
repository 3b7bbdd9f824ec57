/* Whether a name in an expression may be read or written where it stands. */
#include <glib/gi18n.h>

#include "model/check/checker.h"

static void
report_undeclared (const HySite *site, const HyExpr *name)
{
  HySuggestion suggestion = { name->name };

  for (const HyScope *scope = site->scope; scope != NULL; scope = scope->outer)
    hy_checker_offer (site->checker, &suggestion, scope->node, HY_NAMESPACE_VALUE);
  hy_suggestion_offer (&suggestion, "time");
  hy_suggestion_offer (&suggestion, "pi");
  hy_suggestion_offer (&suggestion, "true");
  hy_suggestion_offer (&suggestion, "false");
  if (suggestion.best == NULL && g_str_equal (name->name, "t"))
    suggestion.best = "time";

  HyProblem *problem = hy_checker_unknown (site->checker, HY_AT (site, name), &suggestion,
                                           _ ("“%s” is not declared"));
  if (problem->node != HY_NO_ID && problem->undeclared == NULL)
    problem->undeclared = g_strdup (name->name);
}

static HyType
refuse_reading (const HySite *site, const HyExpr *name)
{
  const char *format = _ ("“%s” cannot stand here, where only numbers and params can");

  if (site->reads & HY_READS_VARIABLES)
    format =
        _ ("“%s” cannot stand in an initial value, where only params and earlier variables can");
  else if (site->reads & HY_READS_TIME)
    format = _ ("“%s” cannot stand in a default, where only time and params can");
  hy_checker_error (site->checker, HY_AT (site, name), format, name->name);
  return HY_TYPE_ANY;
}

static gboolean
is_built_in (const char *name)
{
  return g_str_equal (name, "pi") || g_str_equal (name, "time") || g_str_equal (name, "zeno");
}

static HyType
read_built_in (const HySite *site, const HyExpr *name)
{
  if (g_str_equal (name->name, "time") && !(site->reads & HY_READS_TIME))
    return refuse_reading (site, name);
  if (!g_str_equal (name->name, "zeno"))
    return HY_TYPE_REAL;

  if (!(site->reads & HY_READS_EVENTS))
    hy_checker_error (site->checker, HY_AT (site, name), _ ("“%s” can stand only in a guard"),
                      name->name);
  return HY_TYPE_BOOL;
}

static HyType
read_signal (const HySite *site, const HyExpr *name)
{
  HySuggestion suggestion = { NULL };
  HyType type = HY_TYPE_ANY;

  if (hy_checker_find_signal (site->checker, name->name, &type, &suggestion) != NULL)
    return type;
  if (is_built_in (name->name))
    return read_built_in (site, name);
  if (hy_checker_names_state (site->checker, name->name))
    return HY_TYPE_BOOL;

  g_autofree char *message =
      hy_suggestion_dup_message (&suggestion, _ ("There is no signal “%s”"), name->name);
  hy_checker_error (site->checker, HY_AT (site, name), "%s", message);
  return HY_TYPE_ANY;
}

/* An initial value may use any param, but like is ordered against like. */
static gboolean
comes_too_late (const HySite *site, const HyNode *declaration)
{
  return site->earlier != NULL && declaration->parent == site->node->parent
         && (declaration->kind == HY_KIND_PARAM) == (site->node->kind == HY_KIND_PARAM)
         && !g_hash_table_contains (site->earlier, declaration);
}

HyType
hy_check_reading (const HySite *site, const HyExpr *name)
{
  if (site->reads & HY_READS_SIGNALS)
    return read_signal (site, name);

  const HyNode *declaration = hy_scope_lookup (site->scope, name->name);
  if (declaration == NULL && is_built_in (name->name))
    return read_built_in (site, name);

  if (site->scope == NULL)
    hy_checker_error (site->checker, HY_AT (site, name),
                      _ ("“%s” cannot stand here, where only numbers can"), name->name);
  else if (declaration == NULL)
    report_undeclared (site, name);
  else if (declaration->kind == HY_KIND_LABEL)
    hy_checker_error (site->checker, HY_AT (site, name), _ ("“%s” is a label and has no value"),
                      name->name);
  else if (declaration->kind != HY_KIND_PARAM
           && !(site->reads
                & (declaration->kind == HY_KIND_INPUT ? HY_READS_INPUTS : HY_READS_VARIABLES)))
    refuse_reading (site, name);
  else if (comes_too_late (site, declaration))
    hy_checker_error (site->checker, HY_AT (site, name),
                      declaration == site->node
                          ? _ ("“%s” cannot be defined by itself")
                          : _ ("“%s” must be declared before it is used here"),
                      name->name);
  else
    return hy_node_get_type (declaration);
  return HY_TYPE_ANY;
}

const HyNode *
hy_check_writing (const HySite *site, const HyExpr *name)
{
  const HyNode *declaration = hy_scope_lookup (site->scope, name->name);
  const char *format;

  if (declaration == NULL && !is_built_in (name->name))
    {
      report_undeclared (site, name);
      return NULL;
    }

  if (declaration == NULL)
    format = _ ("“%s” is built in and cannot be written");
  else if (declaration->kind == HY_KIND_INPUT)
    format = _ ("“%s” is an input and cannot be written");
  else if (declaration->kind == HY_KIND_PARAM)
    format = _ ("“%s” is a param and cannot be written");
  else if (declaration->kind == HY_KIND_LABEL)
    format = _ ("“%s” is a label and has no value");
  else
    return declaration;
  hy_checker_error (site->checker, HY_AT (site, name), format, name->name);
  return NULL;
}
