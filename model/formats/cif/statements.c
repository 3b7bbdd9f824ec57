/* Statements as formulas: a function is written out where it is called, and the updates of an edge
 * become one new value for each variable. */
#include <glib/gi18n.h>

#include "model/formats/cif/import.h"

/* The statements that are still to run. */
typedef struct Rest Rest;
struct Rest
{
  const HyCifNode *block;
  guint next;
  const Rest *after;
};

static GHashTable *
new_locals (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) hy_expr_free);
}

static void
assign_local (const HyCifSite *site, const HyCifNode *target, HyExpr *value)
{
  if (target->kind == HY_CIF_NAME && g_hash_table_contains (site->locals, target->text))
    {
      g_hash_table_insert (site->locals, (gpointer) target->text, value);
      return;
    }

  if (target->kind != HY_CIF_LIST)
    hy_cif_refuse (site->import, target, _ ("Only whole variables can be assigned here"));
  for (guint i = 0; i < hy_cif_count (target) && !site->import->failed; i++)
    assign_local (site, target->items->pdata[i], hy_cif_project (site->import, value, i, target));
  hy_expr_free (value);
}

static HyExpr *run (const HyCifSite *site, Rest rest, const HyCifNode *call);

static HyExpr *run_if (const HyCifSite *site, const HyCifNode *node, const Rest *after,
                       const HyCifNode *call);

/* On a copy of the variables. */
static HyExpr *
run_branch (const HyCifSite *site, const HyCifNode *branch, const Rest *after,
            const HyCifNode *call)
{
  g_autoptr (GHashTable) locals = new_locals ();
  HyCifSite own = *site;
  GHashTableIter old;
  gpointer name, value;

  if (!hy_cif_enter (site->import, call))
    return hy_formula_number (0);

  own.locals = locals;
  g_hash_table_iter_init (&old, site->locals);
  while (g_hash_table_iter_next (&old, &name, &value))
    g_hash_table_insert (locals, name, hy_cif_copy (site->import, value));

  HyExpr *result = branch == NULL              ? run (&own, *after, call)
                   : branch->kind == HY_CIF_IF ? run_if (&own, branch, after, call)
                                               : run (&own, (Rest){ branch, 0, after }, call);
  site->import->depth--;
  return result;
}

/* A branch that constants rule out is not entered, which lets a recursion end. */
static HyExpr *
run_if (const HyCifSite *site, const HyCifNode *node, const Rest *after, const HyCifNode *call)
{
  g_autoptr (HyExpr) condition = hy_cif_convert (site, node->first);
  double known = hy_formula_evaluate (condition, NULL, NULL);

  if (known == 0 || known == 1)
    return run_branch (site, known == 1 ? node->second : node->third, after, call);

  HyExpr *then = run_branch (site, node->second, after, call);
  return hy_formula_if (g_steal_pointer (&condition), then,
                        run_branch (site, node->third, after, call));
}

static HyExpr *
run (const HyCifSite *site, Rest rest, const HyCifNode *call)
{
  while (!site->import->failed && (rest.next < hy_cif_count (rest.block) || rest.after != NULL))
    {
      if (rest.next == hy_cif_count (rest.block))
        {
          rest = *rest.after;
          continue;
        }

      const HyCifNode *statement = rest.block->items->pdata[rest.next++];
      if (statement->kind == HY_CIF_RETURN)
        return hy_cif_convert (site, statement->first);
      if (statement->kind == HY_CIF_IF)
        return run_if (site, statement, &rest, call);
      if (statement->kind == HY_CIF_ASSIGN)
        assign_local (site, statement->first, hy_cif_convert (site, statement->second));
      else
        g_hash_table_insert (
            site->locals, (gpointer) statement->text,
            statement->first != NULL
                ? hy_cif_convert (site, statement->first)
                : hy_cif_get_default (site->import, hy_cif_resolve_type (site->import, site->scope,
                                                                         statement->type)));
    }
  return hy_cif_error (site->import, call, _ ("“%s” can end without a “return”"), call->text);
}

HyExpr *
hy_cif_call (const HyCifSite *site, const HyCifNode *call)
{
  const HyCifEntity *function = hy_cif_find_kind (site->import, site->scope, call, HY_CIF_FUNCTION);
  g_autoptr (GHashTable) locals = new_locals ();

  if (function == NULL || hy_cif_count (function->node->first) != hy_cif_count (call))
    return hy_cif_error (site->import, call, _ ("“%s” is no function that takes these arguments"),
                         call->text);

  for (guint i = 0; i < hy_cif_count (call); i++)
    g_hash_table_insert (locals,
                         (gpointer) ((HyCifNode *) function->node->first->items->pdata[i])->text,
                         hy_cif_convert (site, call->items->pdata[i]));
  return run (&(HyCifSite){ site->import, function->scope, site->unit, site->at_start, locals },
              (Rest){ function->node->second }, call);
}

static HyExpr *
find_assignment (const HyCifSite *site, const GPtrArray *assignments, const HyExpr *variable)
{
  site->import->budget -= assignments->len / 16;
  for (guint i = 0; i < assignments->len; i++)
    if (hy_formula_equal (((HyExpr *) assignments->pdata[i])->args[0], variable))
      return assignments->pdata[i];
  return NULL;
}

static void
assign (const HyCifSite *site, const HyCifNode *target, HyExpr *value, GPtrArray *assignments)
{
  HyCifImport *self = site->import;
  HyCifEntity *entity =
      target->kind == HY_CIF_NAME ? hy_cif_find (self, site->scope, target) : NULL;
  gboolean is_variable =
      entity != NULL
      && (entity->node->kind == HY_CIF_DISCRETE || entity->node->kind == HY_CIF_CONTINUOUS);
  const HySymbol *symbol = is_variable ? hy_cif_get_symbol (self, entity) : NULL;

  if (symbol != NULL)
    {
      g_ptr_array_add (assignments,
                       hy_expr_new_binary (HY_EXPR_EQUATION, hy_symbol_mention (symbol),
                                           hy_cif_make_scalar (self, value, symbol->type, target)));
      return;
    }

  if (target->kind != HY_CIF_LIST)
    hy_cif_refuse (self, target, _ ("Only whole variables can be assigned here"));
  for (guint i = 0; i < hy_cif_count (target) && !self->failed; i++)
    assign (site, target->items->pdata[i], hy_cif_project (self, value, i, target), assignments);
  hy_expr_free (value);
}

static void
convert_branches (const HyCifSite *site, const HyCifNode *node, GPtrArray *assignments)
{
  g_autoptr (HyExpr) condition = hy_cif_convert_scalar (site, node->first, HY_TYPE_BOOL);
  g_autoptr (GPtrArray) then = hy_formula_array_new ();
  g_autoptr (GPtrArray) otherwise = hy_formula_array_new ();

  hy_cif_convert_updates (site, node->second, then);
  hy_cif_convert_updates (site, node->third, otherwise);
  for (guint i = 0; i < then->len + otherwise->len && site->import->budget >= 0; i++)
    {
      const HyExpr *own = i < then->len ? then->pdata[i] : otherwise->pdata[i - then->len];
      const HyExpr *first = find_assignment (site, then, own->args[0]);
      const HyExpr *second = find_assignment (site, otherwise, own->args[0]);

      if (i < then->len || first == NULL)
        g_ptr_array_add (
            assignments,
            hy_expr_new_binary (
                HY_EXPR_EQUATION, hy_expr_copy (own->args[0]),
                hy_formula_if (
                    hy_cif_copy (site->import, condition),
                    hy_cif_copy (site->import, first != NULL ? first->args[1] : own->args[0]),
                    hy_cif_copy (site->import, second != NULL ? second->args[1] : own->args[0]))));
    }
}

void
hy_cif_convert_updates (const HyCifSite *site, const HyCifNode *block, GPtrArray *assignments)
{
  if (block == NULL || !hy_cif_enter (site->import, block))
    return;

  if (block->kind == HY_CIF_IF)
    convert_branches (site, block, assignments);
  else if (block->kind == HY_CIF_ASSIGN)
    assign (site, block->first, hy_cif_convert (site, block->second), assignments);
  else
    HY_CIF_FOR_ITEMS (update, block)
      hy_cif_convert_updates (site, update, assignments);
  site->import->depth--;
}
