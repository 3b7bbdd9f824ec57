#include "model/edit/label.h"

#include <string.h>

#include "model/edit/private.h"
#include "model/edit/rename.h"
#include "model/expr/lexer.h"

static char *
dup_stripped (const char *text, gsize length)
{
  return g_strstrip (g_strndup (text, length));
}

static gboolean
starts_statement (const HyExpr *expr, guint position)
{
  for (guint i = 1; expr != NULL && expr->kind == HY_EXPR_LIST && i < expr->n_args; i++)
    if (expr->args[i - 1]->end <= position && position <= expr->args[i]->start)
      return TRUE;
  return FALSE;
}

/* The tokens of a node's text on one line, without its comments. */
static char *
dup_one_line (const HyNode *node)
{
  const char *text = hy_node_get (node, HY_ATTR_TEXT);
  GString *line = g_string_new (NULL);
  HyToken previous = { HY_TOKEN_END };

  for (HyToken token = hy_lex (text != NULL ? text : "", 0, FALSE); token.kind != HY_TOKEN_END;
       previous = token, token = hy_lex (text, token.end, FALSE))
    {
      if (token.starts_line && previous.kind != HY_TOKEN_SEMICOLON
          && starts_statement (hy_node_get_expr (node, HY_ATTR_TEXT), token.start))
        g_string_append_c (line, ';');
      if (line->len > 0 && token.start > previous.end)
        g_string_append_c (line, ' ');
      g_string_append_len (line, text + token.start, token.end - token.start);
    }
  return g_string_free (line, FALSE);
}

/* The text of `part`, or else the name of the definition that `user` stands for. */
static char *
dup_text_or_use (const HyNode *part, const HyNode *user)
{
  const char *use = hy_node_get (user, HY_ATTR_USE);

  return use != NULL && hy_node_get (part, HY_ATTR_TEXT) == NULL ? g_strdup (use)
                                                                 : dup_one_line (part);
}

/* Tries a text as a `use`, and takes that back if no such definition exists. */
static gboolean
try_use (HyNode *user, const char *text)
{
  hy_document_begin (user->document, NULL);
  hy_node_set (user, HY_ATTR_USE, text);
  return hy_edit_finish (user->document, hy_lookup_definition (user, NULL) != NULL);
}

static char *
dup_transition (const HyNode *node)
{
  g_autofree char *guard = dup_text_or_use (hy_node_find_kind (node, HY_KIND_GUARD), node);
  g_autofree char *body = dup_one_line (hy_node_find_kind (node, HY_KIND_BODY));

  return g_strconcat (guard, *guard != '\0' && *body != '\0' ? " " : "", *body != '\0' ? "/ " : "",
                      body, NULL);
}

static gboolean
is_body (const char *text, gboolean after_condition)
{
  g_autoptr (HyExpr) body = hy_parse (HY_SYNTAX_BODY, text, NULL);
  HyToken second = hy_lex (text, hy_lex (text, 0, FALSE).end, FALSE);

  if (second.kind == HY_TOKEN_ASSIGN)
    return TRUE;
  return body != NULL && (after_condition || second.kind != HY_TOKEN_EQUAL);
}

/* Where the guard ends. `a / b = 1` is a comparison, but `a > 0 / b = 1` has a body. */
static gsize
find_guard_end (const char *text)
{
  if (is_body (text, FALSE))
    return 0;
  for (HyToken token = hy_lex (text, 0, FALSE); token.kind != HY_TOKEN_END;
       token = hy_lex (text, token.end, FALSE))
    if (token.kind == HY_TOKEN_SLASH)
      {
        g_autofree char *before = dup_stripped (text, token.start);
        g_autoptr (HyExpr) guard = hy_parse (HY_SYNTAX_GUARD, before, NULL);

        if (*before == '\0'
            || is_body (text + token.end, guard != NULL && hy_edit_is_truth (guard)))
          return token.start;
      }
  return strlen (text);
}

static void
set_transition (HyNode *node, const char *text)
{
  gsize end = find_guard_end (text);
  HyNode *own_guard = hy_node_find_kind (node, HY_KIND_GUARD);
  g_autofree char *guard = dup_stripped (text, end);
  g_autofree char *body = g_strstrip (g_strdup (text + end + (text[end] == '/')));
  g_autofree char *old_guard = dup_text_or_use (own_guard, node);
  g_autofree char *old_body = dup_one_line (hy_node_find_kind (node, HY_KIND_BODY));

  if (!g_str_equal (guard, old_guard))
    {
      if (own_guard == NULL)
        hy_node_set (node, HY_ATTR_USE, NULL);
      hy_node_set_child_text (node, HY_KIND_GUARD, try_use (node, guard) ? NULL : guard);
    }
  if (!g_str_equal (body, old_body))
    hy_node_set_child_text (node, HY_KIND_BODY, body);
}

static char *
dup_activity (const HyNode *state)
{
  const HyNode *activity = hy_node_find_kind (state, HY_KIND_ACTIVITY);

  return dup_text_or_use (activity, activity);
}

static gboolean
set_activity (HyNode *state, const char *text, GError **error)
{
  if (hy_node_get (state, HY_ATTR_USE) != NULL)
    return hy_refuse (error, _ ("The equations of this state are in the definition “%s”"),
                      hy_node_get (state, HY_ATTR_USE));

  HyNode *activity = hy_node_find_kind (state, HY_KIND_ACTIVITY);
  if (activity == NULL)
    activity = hy_node_add (state, HY_KIND_ACTIVITY, NULL);
  hy_node_set (activity, HY_ATTR_USE, NULL);
  if (try_use (activity, text))
    hy_node_set (activity, HY_ATTR_TEXT, NULL);
  else
    hy_node_set_child_text (state, HY_KIND_ACTIVITY, text);
  return TRUE;
}

static gboolean
set_type (HyNode *port, const char *text, GError **error)
{
  if (*text != '\0' && !g_strv_contains (hy_attr_get_choices (HY_ATTR_TYPE), text))
    return hy_refuse (error, _ ("“%s” is not a type. Use real, int or bool."), text);
  hy_node_set (port, HY_ATTR_TYPE, *text != '\0' ? text : NULL);
  return TRUE;
}

static char *
dup_sets (const HyNode *component)
{
  GString *text = g_string_new (NULL);

  HY_FOR_CHILDREN_OF_KIND (set, component, HY_KIND_SET)
    if (hy_node_get (set, HY_ATTR_PARAM) != NULL && hy_node_get (set, HY_ATTR_VALUE) != NULL)
      g_string_append_printf (text, "%s%s = %s", text->len > 0 ? "; " : "",
                              hy_node_get (set, HY_ATTR_PARAM), hy_node_get (set, HY_ATTR_VALUE));
  return g_string_free (text, FALSE);
}

static gboolean
set_sets (HyNode *component, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ";", -1);
  HyNode *set = hy_node_find_kind (component, HY_KIND_SET);

  for (guint i = 0; parts[i] != NULL; i++)
    {
      g_auto (GStrv) sides = g_strsplit (g_strstrip (parts[i]), "=", 2);
      if (sides[0] == NULL)
        continue;

      const HyNode *param = hy_node_find_named (hy_component_get_chart (component),
                                                HY_NAMESPACE_VALUE, g_strstrip (sides[0]));
      if (sides[1] == NULL)
        return hy_refuse (error, _ ("Write each parameter as “name = value”"));
      if (param == NULL || param->kind != HY_KIND_PARAM)
        return hy_refuse (error, _ ("This component has no parameter “%s”"), sides[0]);
      if (set == NULL)
        set = hy_node_add (component, HY_KIND_SET, NULL);
      hy_node_set (set, HY_ATTR_PARAM, sides[0]);
      hy_node_set (set, HY_ATTR_VALUE, g_strstrip (sides[1]));
      set = hy_node_next_of_kind (set);
    }
  for (HyNode *next; set != NULL; set = next)
    {
      next = hy_node_next_of_kind (set);
      hy_node_remove (set);
    }
  return TRUE;
}

/* What stands after the colon. */
static char *
dup_detail (const HyNode *node)
{
  if (node->kind == HY_KIND_TRANSITION)
    return dup_transition (node);
  if (node->kind == HY_KIND_COMPONENT)
    return dup_sets (node);
  if (hy_kind_may_hold (node->kind, HY_KIND_ENTRY))
    return dup_activity (node);
  return g_strdup (hy_node_get (node, HY_ATTR_TYPE) != NULL ? hy_node_get (node, HY_ATTR_TYPE)
                                                            : "");
}

static gboolean
set_detail (HyNode *node, const char *text, GError **error)
{
  g_autofree char *old = dup_detail (node);

  if (g_str_equal (old, text))
    return TRUE;
  if (node->kind == HY_KIND_COMPONENT)
    return set_sets (node, text, error);
  if (hy_kind_may_hold (node->kind, HY_KIND_ENTRY))
    return set_activity (node, text, error);
  if (hy_kind_has_attr (node->kind, HY_ATTR_TYPE))
    return set_type (node, text, error);
  if (node->kind != HY_KIND_TRANSITION)
    return hy_refuse (error, _ ("Only a name can be given here"));
  set_transition (node, text);
  return TRUE;
}

char *
hy_edit_dup_label (const HyNode *node)
{
  const char *name = hy_node_get (node, node->kind == HY_KIND_NOTE ? HY_ATTR_TEXT : HY_ATTR_NAME);
  g_autofree char *detail = dup_detail (node);

  if (name == NULL)
    return g_steal_pointer (&detail);
  if (*detail == '\0' && node->kind != HY_KIND_TRANSITION)
    return g_strdup (name);
  return g_strjoin (": ", name, detail, NULL);
}

/* The colon after the name, which is not that of `:=`. */
static const char *
find_colon (const HyNode *node, const char *text)
{
  const char *name = hy_node_get_name (node);
  gsize kept = name != NULL && g_str_has_prefix (text, name) ? strlen (name) : 0;
  const char *colon = strchr (text + kept, ':');

  return colon != NULL && colon[1] != '=' ? colon : NULL;
}

gboolean
hy_edit_set_label (HyNode *node, const char *text, GError **error)
{
  hy_document_begin (node->document, _ ("Edit Label"));
  if (node->kind == HY_KIND_NOTE)
    {
      hy_node_set (node, HY_ATTR_TEXT, text);
      return hy_edit_finish (node->document, TRUE);
    }

  const char *colon = find_colon (node, text);

  /* Equations alone are not meant as a name. */
  if (colon == NULL && node->kind != HY_KIND_TRANSITION && strchr (text, '=') != NULL
      && g_strcmp0 (text, hy_node_get_name (node)) != 0)
    {
      g_autofree char *equations = dup_stripped (text, strlen (text));
      return hy_edit_finish (node->document, set_detail (node, equations, error));
    }

  const char *rest = colon != NULL ? colon + 1 : (node->kind == HY_KIND_TRANSITION ? text : NULL);
  g_autofree char *name =
      dup_stripped (text, colon != NULL ? (gsize) (colon - text) : (rest ? 0 : strlen (text)));
  g_autofree char *detail = rest != NULL ? dup_stripped (rest, strlen (rest)) : NULL;

  return hy_edit_finish (node->document, (detail == NULL || set_detail (node, detail, error))
                                             && hy_edit_rename (node, name, error));
}
