/* The rules that hold for an element wherever it is used: names, attributes and syntax. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/check/checker.h"
#include "model/error.h"
#include "model/expr/lexer.h"

static gboolean
is_plain_text (const char *name)
{
  for (const char *at = name; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      return FALSE;
  return *name != ' ' && !g_str_has_suffix (name, " ");
}

/* Keywords may name what no expression has to mention, such as a port `in`. */
static gboolean
is_word (const char *name)
{
  HyToken token = hy_lex (name, 0, FALSE);

  return hy_is_name (name)
         || (g_ascii_isalpha (*name) && token.kind != HY_TOKEN_INVALID && name[token.end] == '\0');
}

static const char *
judge_name (HyKind kind, const char *name)
{
  HyNamespace space = hy_kind_get_namespace (kind);

  if (!g_utf8_validate (name, -1, NULL) || !is_plain_text (name))
    return _ ("“%s” cannot be a name: it has a line break, or a blank at an end");
  if (space == HY_NAMESPACE_VALUE && !is_word (name))
    return _ ("“%s” cannot be a name: use letters, digits and “_”, and start with a letter");
  if (space == HY_NAMESPACE_VALUE && !hy_kind_is_port (kind) && !hy_is_name (name))
    return _ ("“%s” cannot be a name: it is a word of the language");
  if ((space == HY_NAMESPACE_COMPONENT || space == HY_NAMESPACE_CHANNEL)
      && strpbrk (name, ".,@= ") != NULL)
    return _ ("“%s” cannot be a name: it has a blank, “.”, “,”, “=” or “@”");
  if (space == HY_NAMESPACE_VERTEX && strpbrk (name, ".,@") != NULL)
    return _ ("“%s” cannot be a name: it has “.”, “,” or “@”");
  return NULL;
}

gboolean
hy_check_name (HyKind kind, const char *name, GError **error)
{
  if (name == NULL || *name == '\0')
    {
      g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID, _ ("A name cannot be empty"));
      return FALSE;
    }

  const char *fault = judge_name (kind, name);
  if (fault != NULL)
    {
      g_autofree char *valid = g_utf8_make_valid (name, -1);
      g_set_error (error, HY_ERROR, HY_ERROR_INVALID, fault, valid);
    }
  return fault == NULL;
}

static void
require (HyChecker *self, const HyNode *node, HyAttr attr)
{
  if (hy_node_get (node, attr) != NULL)
    return;
  if (attr == HY_ATTR_VALUE && hy_node_get_name (node) != NULL)
    hy_checker_error (self, (HyPlace){ node, attr }, _ ("The param “%s” needs a value"),
                      hy_node_get_name (node));
  else
    hy_checker_error (self, (HyPlace){ node, attr }, _ ("<%s> needs the attribute “%s”"),
                      hy_kind_get_name (node->kind), hy_attr_get_name (attr));
}

static void
report_twin (HyChecker *self, const HyNode *node)
{
  hy_checker_error (self, (HyPlace){ node, HY_ATTR_NAME },
                    _ ("The name “%s” is already taken here"), hy_node_get_name (node));
}

static void
check_own_name (HyChecker *self, const HyNode *node)
{
  g_autoptr (GError) error = NULL;
  HyNamespace space = hy_kind_get_namespace (node->kind);
  const char *name = hy_node_get_name (node);
  gboolean optional =
      node->kind == HY_KIND_CHANNEL
      || (node->kind == HY_KIND_ACTIVITY && node->parent->kind != HY_KIND_DEFINITIONS);

  if (space == HY_NAMESPACE_NONE || (name == NULL && optional))
    return;

  if (name == NULL)
    require (self, node, HY_ATTR_NAME);
  else if (!hy_check_name (node->kind, name, &error))
    hy_checker_error (self, (HyPlace){ node, HY_ATTR_NAME }, "%s", error->message);
  else if (hy_node_find_named (node->parent, space, name) != node)
    report_twin (self, node);
}

static void
check_values (HyChecker *self, const HyNode *node)
{
  for (guint i = 0; i < node->n_attributes; i++)
    {
      g_autoptr (GError) error = NULL;
      HyAttr attr = node->attributes[i].attr;
      const HyValue *value = node->attributes[i].value;

      if (value->error.message != NULL)
        hy_checker_error (self, (HyPlace){ node, attr }, "%s", value->error.message);
      else if ((hy_attr_get_choices (attr) != NULL || node->kind == HY_KIND_SIMULATION)
               && !hy_check_setting (attr, value->text, &error))
        hy_checker_error (self, (HyPlace){ node, attr }, "%s", error->message);
    }
}

static gboolean
is_remark (const HyNode *node)
{
  return node->kind == HY_KIND_NOTE || node->kind == HY_KIND_COMMENT;
}

static void
check_use (HyChecker *self, const HyNode *node)
{
  gboolean uses = hy_node_get (node, HY_ATTR_USE) != NULL;

  if (uses && node->parent->kind == HY_KIND_DEFINITIONS)
    hy_checker_error (self, (HyPlace){ node, HY_ATTR_USE },
                      _ ("A definition cannot be another name for a definition"));
  if (uses && hy_node_get (node, HY_ATTR_TEXT) != NULL)
    hy_checker_error (self, (HyPlace){ node, HY_ATTR_TEXT },
                      _ ("An activity that uses a definition cannot have equations of its own"));

  HY_FOR_CHILDREN (child, node)
    if (uses && child->kind != HY_KIND_SET && !is_remark (child))
      hy_checker_error (
          self, (HyPlace){ child },
          _ ("A state that uses a definition can hold only <set> and <note>, not <%s>"),
          hy_kind_get_name (child->kind));
    else if (!uses && child->kind == HY_KIND_SET)
      hy_checker_error (self, (HyPlace){ child },
                        _ ("Only a state that uses a definition can set params"));
}

static gboolean
stands_alone (HyKind kind)
{
  return kind == HY_KIND_GUARD || kind == HY_KIND_BODY || kind == HY_KIND_ENTRY
         || kind == HY_KIND_EXIT || kind == HY_KIND_SIMULATION || kind == HY_KIND_VIEW;
}

static void
check_children (HyChecker *self, const HyNode *node)
{
  gboolean seen[HY_N_KINDS] = { FALSE };

  HY_FOR_CHILDREN (child, node)
    {
      if (!hy_kind_may_hold (node->kind, child->kind))
        hy_checker_error (self, (HyPlace){ child }, _ ("<%s> cannot stand in <%s>"),
                          hy_kind_get_name (child->kind), hy_kind_get_name (node->kind));
      else if (seen[child->kind] && stands_alone (child->kind))
        hy_checker_error (self, (HyPlace){ child }, _ ("<%s> can hold only one <%s>"),
                          hy_kind_get_name (node->kind), hy_kind_get_name (child->kind));
      seen[child->kind] = TRUE;
    }
}

/* Several <definitions> side by side are one list. */
static void
check_definition_names (HyChecker *self, const HyNode *holder)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  HY_FOR_CHILDREN_OF_KIND (definitions, holder, HY_KIND_DEFINITIONS)
    HY_FOR_CHILDREN (child, definitions)
      if (hy_node_get_name (child) != NULL
          && !g_hash_table_add (names, g_strconcat (hy_kind_get_name (child->kind), " ",
                                                    hy_node_get_name (child), NULL)))
        report_twin (self, child);
}

static void
check_element (HyChecker *self, const HyNode *node)
{
  check_own_name (self, node);
  check_values (self, node);
  check_children (self, node);

  if (node->kind == HY_KIND_PARAM || node->kind == HY_KIND_SET)
    require (self, node, HY_ATTR_VALUE);
  if (node->kind == HY_KIND_SET)
    require (self, node, HY_ATTR_PARAM);
  if (node->kind == HY_KIND_COMPONENT)
    require (self, node, HY_ATTR_USE);
  if (node->kind == HY_KIND_TRANSITION)
    require (self, node, HY_ATTR_TO);
  if (node->kind == HY_KIND_STATE || node->kind == HY_KIND_ACTIVITY)
    check_use (self, node);
  if (hy_kind_may_hold (node->kind, HY_KIND_DEFINITIONS))
    check_definition_names (self, node);
  if (node->kind == HY_KIND_REQUIREMENT && hy_node_get (node, HY_ATTR_TEXT) == NULL)
    hy_checker_error (self, (HyPlace){ node }, _ ("The requirement has no condition"));
}

void
hy_check_elements (HyChecker *self)
{
  const HyNode *root = hy_document_get_root (self->document);

  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    check_element (self, node);
}
