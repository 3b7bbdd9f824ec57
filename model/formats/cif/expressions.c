/* CIF's expressions as ours. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/bounds.h"
#include "model/formats/cif/import.h"

HyExpr *
hy_cif_copy (HyCifImport *self, const HyExpr *formula)
{
  if (self->budget < 0 || (self->budget -= hy_expr_count_nodes (formula)) < 0)
    return hy_formula_number (0);
  return hy_expr_copy (formula);
}

HyExpr *
hy_cif_project (HyCifImport *self, const HyExpr *list, guint index, const HyCifNode *node)
{
  if (list->kind == HY_EXPR_IF)
    return hy_formula_if (hy_cif_copy (self, list->args[0]),
                          hy_cif_project (self, list->args[1], index, node),
                          hy_cif_project (self, list->args[2], index, node));
  if (list->kind == HY_EXPR_LIST && index < list->n_args)
    return hy_cif_copy (self, list->args[index]);
  return hy_cif_error (self, node, _ ("This has no part number %u"), index);
}

static HyExpr *
convert_index (const HyCifSite *site, const HyCifNode *node)
{
  HyCifImport *self = site->import;
  g_autoptr (HyExpr) list = hy_cif_convert (site, node->first);
  g_autoptr (HyExpr) index = hy_cif_convert (site, node->second);

  if (index->kind == HY_EXPR_INT)
    return hy_cif_project (self, list, (guint) MIN (index->number, G_MAXINT), node);
  if (list->kind != HY_EXPR_LIST || list->n_args == 0 || list->n_args > HY_FORMULA_RUN)
    return hy_cif_error (self, node, _ ("“%s” cannot be imported"), "[…]");

  /* An index below 0 counts from the end. */
  g_autoptr (HyExpr) place =
      hy_formula_call (HY_FUNCTION_MOD, g_steal_pointer (&index), hy_formula_number (list->n_args));
  HyExpr *value = hy_cif_project (self, list, list->n_args - 1, node);
  for (guint i = list->n_args - 1; i-- > 0;)
    value = hy_formula_if (
        hy_expr_new_binary (HY_EXPR_EQUAL, hy_cif_copy (self, place), hy_formula_number (i)),
        hy_cif_project (self, list, i, node), value);
  return value;
}

static HyExpr *
convert_literal (const HyCifSite *site, const HyCifNode *node)
{
  if (g_ascii_isdigit (*node->text))
    {
      double value = g_ascii_strtod (node->text, NULL);

      return isfinite (value) ? hy_formula_number (value)
                              : hy_cif_error (site->import, node, _ ("A number is too large"));
    }
  if (g_str_equal (node->text, "time"))
    return site->at_start ? hy_formula_number (0) : hy_expr_new_name ("time");
  if (g_str_equal (node->text, "self"))
    return hy_cif_error (site->import, node, _ ("“%s” cannot stand here"), node->text);
  return hy_formula_bool (g_str_equal (node->text, "true"));
}

static const HyExpr *
find_local (const HyCifSite *site, const HyCifNode *name)
{
  return site->locals != NULL ? g_hash_table_lookup (site->locals, name->text) : NULL;
}

static HyExpr *
convert_name (const HyCifSite *site, const HyCifNode *name)
{
  if (find_local (site, name) != NULL)
    return hy_cif_copy (site->import, find_local (site, name));

  HyCifEntity *entity = hy_cif_find (site->import, site->scope, name);
  if (entity == NULL)
    return hy_formula_number (0);
  if (name->kind == HY_CIF_NAME)
    return hy_cif_get_value (site, entity, name);

  if (entity->node->kind == HY_CIF_CONTINUOUS && !site->at_start)
    return hy_expr_new_unary (HY_EXPR_DERIVATIVE, hy_cif_get_value (site, entity, name));
  if (entity->node->kind == HY_CIF_CONTINUOUS && entity->node->second != NULL)
    return hy_cif_convert (&(HyCifSite){ site->import, entity->scope, site->unit, TRUE },
                           entity->node->second);
  return hy_cif_error (site->import, name, _ ("The derivative of “%s” cannot stand here"),
                       name->text);
}

/* A switch on an automaton has its locations as keys. */
static HyExpr *
convert_case (const HyCifSite *site, const HyCifNode *node)
{
  const HyCifNode *subject = node->first;
  HyCifScope *automaton = NULL;

  if (subject->kind == HY_CIF_LITERAL && g_str_equal (subject->text, "self"))
    automaton = site->scope;
  else if (subject->kind == HY_CIF_NAME && find_local (site, subject) == NULL)
    {
      const HyCifEntity *entity = hy_cif_find (site->import, site->scope, subject);
      automaton = entity != NULL ? entity->inside : NULL;
    }

  if (automaton != NULL)
    return hy_cif_convert (&(HyCifSite){ site->import, automaton, site->unit, site->at_start },
                           node->second);
  return hy_expr_new_binary (HY_EXPR_EQUAL, hy_cif_convert (site, subject),
                             hy_cif_convert (site, node->second));
}

static HyExpr *
convert_items (const HyCifSite *site, const HyCifNode *node)
{
  g_autoptr (GPtrArray) items = hy_formula_array_new ();

  HY_CIF_FOR_ITEMS (item, node)
    g_ptr_array_add (items, hy_cif_convert (site, item));
  if (node->kind == HY_CIF_OPERATION)
    return hy_cif_operate (site->import, node, items);

  g_ptr_array_set_free_func (items, NULL);
  return hy_expr_new (HY_EXPR_LIST, items->len, (HyExpr **) items->pdata);
}

static HyExpr *
convert_if (const HyCifSite *site, const HyCifNode *node)
{
  if (node->third == NULL)
    return hy_cif_error (site->import, node, _ ("This “if” needs an “else”"));

  HyExpr *condition = hy_cif_convert (site, node->first);
  HyExpr *then = hy_cif_convert (site, node->second);
  return hy_formula_if (condition, then, hy_cif_convert (site, node->third));
}

static HyExpr *
convert_kind (const HyCifSite *site, const HyCifNode *node)
{
  switch (node->kind)
    {
    case HY_CIF_LITERAL:
      return convert_literal (site, node);
    case HY_CIF_NAME:
    case HY_CIF_DERIVATIVE:
      return convert_name (site, node);
    case HY_CIF_OPERATION:
    case HY_CIF_LIST:
      return convert_items (site, node);
    case HY_CIF_CALL:
      return hy_cif_call (site, node);
    case HY_CIF_INDEX:
      return convert_index (site, node);
    case HY_CIF_IF:
      return convert_if (site, node);
    case HY_CIF_CASE:
      return convert_case (site, node);
    default:
      return hy_cif_error (site->import, node, _ ("“%s” cannot be imported"), node->text);
    }
}

HyExpr *
hy_cif_convert (const HyCifSite *site, const HyCifNode *node)
{
  if (!hy_cif_enter (site->import, node))
    return hy_formula_number (0);

  g_autoptr (HyExpr) formula = convert_kind (site, node);
  site->import->depth--;
  if (formula->height > HY_MAX_EXPR_HEIGHT / 2 || site->import->budget < 0)
    return hy_cif_error (site->import, node, _ ("The formulas are too large"));
  return g_steal_pointer (&formula);
}

static gboolean
has_kind (const HyExpr *formula, HyExprKind kind)
{
  for (guint i = 0; i < formula->n_args; i++)
    if (has_kind (formula->args[i], kind))
      return TRUE;
  return formula->kind == kind;
}

HyExpr *
hy_cif_make_scalar (HyCifImport *self, HyExpr *value, HyType type, const HyCifNode *node)
{
  if (has_kind (value, HY_EXPR_LIST))
    {
      hy_expr_free (value);
      return hy_cif_error (self, node, _ ("A list, set or tuple cannot be imported here"));
    }

  /* A power of ints is an int in CIF, but a real here. */
  return type == HY_TYPE_INT && has_kind (value, HY_EXPR_POWER)
             ? hy_formula_call (HY_FUNCTION_ROUND, value, NULL)
             : value;
}

HyExpr *
hy_cif_convert_scalar (const HyCifSite *site, const HyCifNode *node, HyType type)
{
  return hy_cif_make_scalar (site->import, hy_cif_convert (site, node), type, node);
}
