/* Declaring unknown names, with kind and type guessed from how they are used. */
#include "model/edit/add.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"
#include "model/expr/lexer.h"

typedef struct
{
  const char *name;
  gboolean is_bool;
} Guess;

static gboolean
is_named (const HyExpr *expr, const char *name)
{
  return expr != NULL && expr->kind == HY_EXPR_NAME && g_str_equal (expr->name, name);
}

static void
guess_from (const HyExpr *expr, gpointer data)
{
  Guess *guess = data;

  switch (expr->kind)
    {
    case HY_EXPR_AND:
    case HY_EXPR_OR:
    case HY_EXPR_NOT:
    case HY_EXPR_SEND:
    case HY_EXPR_CHANGED:
      guess->is_bool |= is_named (expr->args[expr->n_args - 1], guess->name);
      G_GNUC_FALLTHROUGH;
    case HY_EXPR_IF:
      guess->is_bool |= is_named (expr->args[0], guess->name);
      break;
    case HY_EXPR_EQUATION:
    case HY_EXPR_EQUAL:
      guess->is_bool |= is_named (expr->args[0], guess->name) && hy_edit_is_truth (expr->args[1]);
      break;
    case HY_EXPR_ASSIGN:
      for (guint i = 0; i < expr->args[0]->n_args; i++)
        guess->is_bool |= is_named (expr->args[0]->args[i], guess->name)
                          && hy_edit_is_truth (expr->args[1]->args[i]);
      break;
    default:
      break;
    }
}

gboolean
hy_edit_is_truth (const HyExpr *expr)
{
  return hy_expr_is_comparison (expr) || expr->kind == HY_EXPR_BOOL || expr->kind == HY_EXPR_AND
         || expr->kind == HY_EXPR_OR || expr->kind == HY_EXPR_NOT || expr->kind == HY_EXPR_ELSE
         || expr->kind == HY_EXPR_CHANGED
         || (expr->kind == HY_EXPR_CALL && expr->function >= HY_FUNCTION_RISES);
}

static gboolean
is_used_as_bool (const HyNode *top, const char *name)
{
  Guess guess = { name };

  for (const HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    {
      const HyExpr *expr = hy_node_get_expr (node, HY_ATTR_TEXT);

      if (expr == NULL)
        continue;
      guess.is_bool |= is_named (expr, name);
      hy_expr_walk (expr, guess_from, &guess);
    }
  return guess.is_bool;
}

HyNode *
hy_edit_declare (HyNode *user, const char *name, HyKind kind, GError **error)
{
  HyNode *holder = user;

  while (holder->parent != NULL && !hy_kind_is_chart (holder->kind)
         && !(holder->kind == HY_KIND_STATE && holder->parent->kind == HY_KIND_DEFINITIONS
              && hy_node_get_chart (holder) == NULL))
    holder = holder->parent;

  if (!hy_is_name (name) || !hy_kind_may_hold (holder->kind, kind)
      || hy_node_find_named (holder, HY_NAMESPACE_VALUE, name) != NULL)
    {
      hy_refuse (error, _ ("“%s” cannot be declared here"), name);
      return NULL;
    }

  hy_document_begin (user->document, _ ("Declare"));
  gboolean is_bool = kind != HY_KIND_LABEL && is_used_as_bool (holder, name);
  HyNode *declaration = hy_node_add (holder, kind, name);
  /* A value or an init sees only what is declared before it. */
  if (user->parent == holder && user->kind == kind)
    hy_node_insert (holder, declaration, user);
  if (is_bool)
    hy_node_set (declaration, HY_ATTR_TYPE, hy_type_get_name (HY_TYPE_BOOL));
  if (kind == HY_KIND_PARAM)
    hy_node_set (declaration, HY_ATTR_VALUE, is_bool ? "false" : "0");
  hy_document_commit (user->document);
  return declaration;
}

static void
note_written (const HyExpr *expr, gpointer written)
{
  if (expr->kind != HY_EXPR_EQUATION && expr->kind != HY_EXPR_ASSIGN && expr->kind != HY_EXPR_SEND
      && expr->kind != HY_EXPR_DERIVATIVE)
    return;

  const HyExpr *left = expr->args[0];
  if (left->kind == HY_EXPR_NAME)
    g_hash_table_add (written, left->name);
  for (guint i = 0; left->kind == HY_EXPR_LIST && i < left->n_args; i++)
    g_hash_table_add (written, left->args[i]->name);
}

static void
clear_unknown (gpointer unknown)
{
  g_free (((HyUnknown *) unknown)->name);
}

GArray *
hy_edit_list_unknown (HyNode *chart)
{
  g_autoptr (GArray) uses = hy_uses_list (chart);
  g_autoptr (GPtrArray) components = hy_edit_list_users (chart);
  g_autoptr (GHashTable) written = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *unknowns = g_array_new (FALSE, FALSE, sizeof (HyUnknown));

  g_array_set_clear_func (unknowns, clear_unknown);
  for (guint i = 0; i < uses->len; i++)
    {
      const HyUse *use = &g_array_index (uses, HyUse, i);
      const HyExpr *expr = hy_node_get_expr (use->node, use->attr);

      if (use->kind != HY_USE_VALUE || use->target != NULL || use->builtin || expr == NULL)
        continue;

      HyUnknown unknown = { hy_use_dup_name (use), HY_KIND_PARAM };
      if (use->attr == HY_ATTR_TEXT && components->len > 0)
        unknown.kind = HY_KIND_INPUT;
      hy_expr_walk (expr, note_written, written);
      if (g_hash_table_contains (seen, unknown.name))
        g_free (unknown.name);
      else
        {
          g_hash_table_add (seen, unknown.name);
          g_array_append_val (unknowns, unknown);
        }
    }
  for (guint i = 0; i < unknowns->len; i++)
    if (g_hash_table_contains (written, g_array_index (unknowns, HyUnknown, i).name))
      g_array_index (unknowns, HyUnknown, i).kind = HY_KIND_OUTPUT;
  return unknowns;
}
