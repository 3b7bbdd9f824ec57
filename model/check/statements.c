/* Activities and bodies: what they write, and with what. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/check/checker.h"

#define IN_EQUATIONS (HY_READS_VALUES | HY_READS_DERIVATIVES | HY_READS_PRE)

/* The statements of an element, or NULL if there are none to look at. */
static const HyExpr *
get_statements (HyChecker *self, const HyNode *node)
{
  const HyValue *value = hy_node_get_value (node, HY_ATTR_TEXT);

  return value != NULL && hy_checker_spend (self, strlen (value->text)) ? value->expr : NULL;
}

static gboolean
mentions_unknown (const HySite *site, const HyExpr *expr)
{
  if (expr->kind == HY_EXPR_DERIVATIVE)
    return TRUE;
  if (expr->kind == HY_EXPR_NAME)
    return hy_node_get_flag (hy_scope_lookup (site->scope, expr->name), HY_ATTR_ALGEBRAIC);

  for (guint i = 0; i < expr->n_args; i++)
    if (mentions_unknown (site, expr->args[i]))
      return TRUE;
  return FALSE;
}

/* With a force F as input, `F = m * v'` is a law to solve, while `F = 1` writes the input. */
static gboolean
is_explicit (const HySite *site, const HyExpr *equation)
{
  const HyExpr *left = equation->args[0];

  if (left->kind != HY_EXPR_NAME)
    return left->kind == HY_EXPR_DERIVATIVE;

  const HyNode *declaration = hy_scope_lookup (site->scope, left->name);
  if (declaration != NULL && hy_kind_has_attr (declaration->kind, HY_ATTR_ALGEBRAIC))
    return !hy_node_get_flag (declaration, HY_ATTR_ALGEBRAIC);
  return !mentions_unknown (site, equation->args[1]);
}

static void
check_equation (const HySite *site, const HyExpr *equation, GHashTable *defined, HyPlace place)
{
  const HyExpr *left = equation->args[0], *right = equation->args[1];

  if (!is_explicit (site, equation))
    {
      hy_check_expecting (site, left, HY_TYPE_REAL);
      hy_check_expecting (site, right, HY_TYPE_REAL);
      return;
    }

  const HyExpr *name = left->kind == HY_EXPR_NAME ? left : left->args[0];
  const HyNode *variable = hy_check_writing (site, name);
  hy_check_expecting (site, right,
                      variable != NULL ? hy_check_expression (site, left) : HY_TYPE_ANY);
  if (variable != NULL && !g_hash_table_add (defined, (gpointer) variable))
    hy_checker_error (site->checker, place, _ ("“%s” has two equations in one state"), name->name);
}

void
hy_check_activities (HyChecker *self, const HyScope *scope, const HyNode *state)
{
  g_autoptr (GHashTable) defined = NULL;

  HY_FOR_CHILDREN_OF_KIND (activity, state, HY_KIND_ACTIVITY)
    {
      HySite site = { self, hy_checker_resolve (self, activity), HY_ATTR_TEXT, scope,
                      IN_EQUATIONS };
      const HyExpr *list = get_statements (self, site.node);

      if (defined == NULL)
        defined = g_hash_table_new (NULL, NULL);
      for (guint i = 0; list != NULL && i < list->n_args; i++)
        check_equation (&site, list->args[i], defined,
                        site.node == activity ? HY_AT (&site, list->args[i])
                                              : (HyPlace){ activity, HY_ATTR_USE });
    }
}

void
hy_check_initially (HyChecker *self, const HyScope *scope, const HyNode *node)
{
  HySite site = { self, node, HY_ATTR_TEXT, scope, HY_READS_VALUES | HY_READS_DERIVATIVES };
  const HyExpr *list = get_statements (self, node);

  for (guint i = 0; list != NULL && i < list->n_args; i++)
    if (list->args[i]->args[1]->kind == HY_EXPR_INTERVAL)
      hy_checker_error (self, HY_AT (&site, list->args[i]),
                        _ ("An equation for the start cannot have a range"));
    else
      hy_check_expression (&site, list->args[i]);
}

static void
check_assignment (const HySite *site, const HyExpr *names, const HyExpr *values)
{
  g_autoptr (GHashTable) written = names->n_args > 1 ? g_hash_table_new (NULL, NULL) : NULL;

  for (guint i = 0; i < names->n_args; i++)
    {
      const HyNode *variable = hy_check_writing (site, names->args[i]);

      hy_check_expecting (site, values->args[i],
                          variable != NULL ? hy_node_get_type (variable) : HY_TYPE_ANY);
      if (variable != NULL && written != NULL && !g_hash_table_add (written, (gpointer) variable))
        hy_checker_error (site->checker, HY_AT (site, names->args[i]),
                          _ ("“%s” is assigned twice at once"), names->args[i]->name);
    }
}

static void
check_send (const HySite *site, const HyExpr *name)
{
  const HyNode *variable = hy_check_writing (site, name);

  if (variable != NULL && !hy_type_fits (hy_node_get_type (variable), HY_TYPE_BOOL))
    hy_checker_error (site->checker, HY_AT (site, name),
                      _ ("“%s” must be a bool to be sent as an event"), name->name);
}

void
hy_check_body (HyChecker *self, const HyScope *scope, const HyNode *node)
{
  HySite site = { self, node, HY_ATTR_TEXT, scope, HY_READS_VALUES | HY_READS_PRE };
  const HyExpr *list = get_statements (self, node);

  for (guint i = 0; list != NULL && i < list->n_args; i++)
    if (list->args[i]->kind == HY_EXPR_SEND)
      check_send (&site, list->args[i]->args[0]);
    else
      check_assignment (&site, list->args[i]->args[0], list->args[i]->args[1]);
}
