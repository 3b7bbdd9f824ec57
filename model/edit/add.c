#include "model/edit/add.h"

#include <string.h>

#include "model/check/typing.h"
#include "model/edit/private.h"
#include "model/expr/lexer.h"

static const char *
get_customary_stem (HyKind kind)
{
  static const char *const stems[HY_N_KINDS] = {
    [HY_KIND_PARAM] = "k",          [HY_KIND_INPUT] = "u",
    [HY_KIND_OUTPUT] = "y",         [HY_KIND_VAR] = "x",
    [HY_KIND_JUNCTION] = "j",       [HY_KIND_TRANSITION] = "t",
    [HY_KIND_ENTRYPOINT] = "entry", [HY_KIND_EXITPOINT] = "exit",
    [HY_KIND_STATECHART] = "Chart", [HY_KIND_ARCHITECTURE] = "System",
  };

  return stems[kind] != NULL ? stems[kind] : hy_kind_get_name (kind);
}

static gboolean
is_taken (const HyNode *parent, HyKind kind, const char *name)
{
  HyNamespace space = hy_kind_get_namespace (kind);

  if (space == HY_NAMESPACE_VALUE)
    return hy_lookup_value (parent, name) != NULL;
  if (space == HY_NAMESPACE_CHART)
    return hy_lookup_chart (parent->document, name) != NULL;
  return space != HY_NAMESPACE_NONE && hy_node_find_named (parent, space, name) != NULL;
}

char *
hy_edit_dup_unique_name (const HyNode *parent, HyKind kind, const char *stem)
{
  gboolean numbered = stem == NULL && hy_kind_get_namespace (kind) == HY_NAMESPACE_VERTEX;

  if (stem == NULL || !hy_is_name (stem))
    stem = get_customary_stem (kind);
  if (!numbered && !is_taken (parent, kind, stem))
    return g_strdup (stem);

  int length = (int) strlen (stem);
  while (g_ascii_isdigit (stem[length - 1]))
    length--;
  for (guint number = numbered ? 1 : 2;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%.*s%u", length, stem, number);
      if (!is_taken (parent, kind, name))
        return g_steal_pointer (&name);
    }
}

HyNode *
hy_edit_add (HyNode *parent, HyKind kind, const char *stem)
{
  HyDocument *document = parent->document;
  g_autofree char *name = hy_edit_dup_unique_name (parent, kind, stem);
  HyNode *top = hy_kind_is_chart (kind) ? hy_document_get_top (document) : NULL;
  gboolean is_first = hy_node_find_kind (parent, kind) == NULL;

  hy_document_begin (document, _ ("Add"));
  HyNode *node = hy_node_add (parent, kind, name);
  if (top != NULL)
    hy_node_insert (parent, node, top);
  if (kind == HY_KIND_PARAM)
    hy_node_set (node, HY_ATTR_VALUE, "0");
  if (kind == HY_KIND_STATE && is_first && parent->kind != HY_KIND_DEFINITIONS)
    hy_edit_ensure_initial (parent);
  hy_document_commit (document);
  return node;
}

HyNode *
hy_edit_add_definition (HyNode *holder, HyKind kind, const char *stem)
{
  HyNode *definitions = hy_node_find_kind (holder, HY_KIND_DEFINITIONS);

  hy_document_begin (holder->document, _ ("Add Definition"));
  if (definitions == NULL)
    definitions = hy_node_add (holder, HY_KIND_DEFINITIONS, NULL);
  HyNode *definition = hy_edit_add (definitions, kind, stem);
  hy_document_commit (holder->document);
  return definition;
}

HyNode *
hy_edit_add_component (HyNode *architecture, const HyNode *chart, GError **error)
{
  HyDocument *document = architecture->document;

  if (chart != NULL && !hy_typing_check_use (architecture, chart, error))
    return NULL;

  hy_document_begin (document, _ ("Add Component"));
  if (chart == NULL)
    chart = hy_edit_add (architecture->parent, HY_KIND_STATECHART, "Component");

  g_autofree char *stem = g_strdup (hy_node_get_name (chart));
  if (stem != NULL && g_ascii_isupper (stem[0]) && g_ascii_isupper (stem[1]))
    for (char *letter = stem; g_ascii_isupper (*letter); letter++)
      *letter = g_ascii_tolower (*letter);
  else if (stem != NULL)
    stem[0] = g_ascii_tolower (stem[0]);

  HyNode *component = hy_edit_add (architecture, HY_KIND_COMPONENT, stem);
  hy_node_set (component, HY_ATTR_USE, hy_node_get_name (chart));
  hy_document_commit (document);
  return component;
}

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

static gboolean
competes (const HyNode *a, const HyNode *b)
{
  return a->kind == b->kind
         && (a->kind != HY_KIND_TRANSITION
             || g_strcmp0 (hy_node_get (a, HY_ATTR_FROM), hy_node_get (b, HY_ATTR_FROM)) == 0);
}

gboolean
hy_edit_reorder (HyNode *node, gboolean earlier)
{
  HyNode *rival = node;

  do
    rival = earlier ? rival->previous : rival->next;
  while (rival != NULL && !competes (node, rival));
  if (rival == NULL)
    return FALSE;

  hy_document_begin (node->document, _ ("Change Order"));
  hy_node_insert (node->parent, node, earlier ? rival : rival->next);
  hy_document_commit (node->document);
  return TRUE;
}
