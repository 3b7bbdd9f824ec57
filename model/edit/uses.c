#include "model/edit/uses.h"

#include <string.h>

#include "model/bounds.h"
#include "model/expr/lexer.h"
#include "model/scope.h"

#define SEPARATORS " \t\r\n,"

typedef struct
{
  GArray *uses;
  GHashTable *reached; /* The definitions that something uses. */
  guint n_expanded, depth;
  const HyNode *chart;

  guint64 context;
} Walk;

static void visit (Walk *walk, HyNode *node, const HyScope *scope);

char *
hy_use_dup_name (const HyUse *self)
{
  return g_strndup (hy_node_get (self->node, self->attr) + self->start, self->end - self->start);
}

static void
add (Walk *walk, HyUse use)
{

  use.context = walk->context;
  g_array_append_val (walk->uses, use);
}

static void
add_whole (Walk *walk, HyNode *node, HyAttr attr, HyUseKind kind, HyNode *target)
{
  const char *text = hy_node_get (node, attr);

  if (text != NULL)
    add (walk, (HyUse){ kind, node, attr, 0, strlen (text), target });
}

/* An end is `outer` or `outer.inner`. */
static void
add_end (Walk *walk, HyUse end, HyNode *outer, HyNode *inner)
{
  const char *text = hy_node_get (end.node, end.attr);
  const char *dot = memchr (text + end.start, '.', end.end - end.start);
  HyUse first = end;

  if (dot != NULL)
    {
      first.end = dot - text;
      first.target = outer;
      add (walk, first);
      end.start = first.end + 1;
    }
  end.target = inner != NULL || dot != NULL ? inner : outer;
  add (walk, end);
}

static gboolean
is_builtin (const char *name)
{
  return g_strv_contains ((const char *[]){ "time", "pi", "zeno", NULL }, name);
}

static HyNode *
find_member (const HyNode *holder, const char *name, gboolean is_last)
{
  static const HyNamespace spaces[] = { HY_NAMESPACE_VALUE, HY_NAMESPACE_CHANNEL,
                                        HY_NAMESPACE_COMPONENT, HY_NAMESPACE_VERTEX };
  HyNode *member = NULL;

  for (gsize i = is_last ? 0 : 2; member == NULL && i < G_N_ELEMENTS (spaces); i++)
    member = hy_node_find_named (holder, spaces[i], name);
  return member;
}

static const HyNode *
get_inside (const HyNode *member, const HyNode *chart)
{
  if (member == NULL)
    return NULL;
  return member->kind == HY_KIND_COMPONENT ? hy_component_get_chart (member)
                                           : hy_node_get_content (member, chart);
}

static void
add_path (Walk *walk, HyNode *node, HyAttr attr, guint start, guint end)
{
  const char *text = hy_node_get (node, attr);
  const HyNode *chart = hy_document_get_top (node->document), *holder = chart;

  for (guint from = start, to; from < end; from = to + 1)
    {
      const char *dot = memchr (text + from, '.', end - from);
      to = dot != NULL ? (guint) (dot - text) : end;

      g_autofree char *name = g_strndup (text + from, to - from);
      HyNode *member = find_member (holder, name, dot == NULL);
      gboolean is_bare = from == start && dot == NULL;

      if (member == NULL && is_bare)
        member = hy_lookup_value (node, name);
      add (walk,
           (HyUse){ HY_USE_PATH, node, attr, from, to, member, is_bare && is_builtin (name) });
      holder = get_inside (member, chart);
      if (holder != NULL && hy_kind_is_chart (holder->kind))
        chart = holder;
    }
}

static gboolean
is_declared_earlier (const HyNode *declaration, const HyNode *node)
{
  do
    node = node->previous;
  while (node != NULL && node != declaration);
  return node != NULL;
}

/* A param's value sees earlier params, and past later ones to the outer. */
static HyNode *
lookup (const HyScope *scope, const HyNode *node, const char *name)
{
  HyNode *found = hy_scope_lookup (scope, name);

  if (found != NULL && node->kind == HY_KIND_PARAM && found->parent == node->parent
      && !is_declared_earlier (found, node) && hy_scope_lookup (scope->outer, name) != NULL)
    return hy_scope_lookup (scope->outer, name);
  return found;
}

static void
add_names (Walk *walk, HyNode *node, HyAttr attr, const HyScope *scope)
{
  const char *text = hy_node_get (node, attr);
  gboolean paths = hy_kind_get_syntax (node->kind, attr) == HY_SYNTAX_REQUIREMENT;

  for (HyToken token = hy_lex (text, 0, paths), next; token.kind != HY_TOKEN_END; token = next)
    {
      next = hy_lex (text, token.end, paths);
      if (token.kind != HY_TOKEN_NAME)
        continue;

      g_autofree char *name = g_strndup (text + token.start, token.end - token.start);
      HyFunction function;
      HyUse use = { HY_USE_VALUE, node, attr, token.start, token.end };

      use.builtin =
          is_builtin (name) || (next.kind == HY_TOKEN_OPEN && hy_function_find (name, &function));
      use.target = lookup (scope, node, name);
      if (paths)
        add_path (walk, node, attr, token.start, token.end);
      else
        add (walk, use);
    }
}

static void
add_words (Walk *walk, HyNode *node, HyAttr attr)
{
  const char *text = hy_node_get (node, attr);

  for (guint start = 0, end; text != NULL && text[start] != '\0'; start = end)
    {
      start += strspn (text + start, SEPARATORS);
      end = start + strcspn (text + start, SEPARATORS);
      if (end > start && node->kind == HY_KIND_CHANNEL)
        {
          g_autofree char *word = g_strndup (text + start, end - start);
          HyPortRef ref = hy_lookup_port (node->parent, word);
          add_end (walk, (HyUse){ HY_USE_STRUCTURE, node, attr, start, end }, ref.component,
                   ref.port);
        }
      else
        add_path (walk, node, attr, start, end);
    }
}

static void
add_transition_end (Walk *walk, HyNode *node, HyAttr attr)
{
  const char *text = hy_node_get (node, attr);
  HyEnd end = hy_transition_get_end (node, attr, walk->chart);
  HyUse use = { HY_USE_STRUCTURE, node, attr, 0, text != NULL ? strlen (text) : 0 };

  use.builtin = end.kind == HY_END_HISTORY;
  if (text != NULL)
    add_end (walk, use, end.state, end.vertex);
}

static gboolean
scope_holds (const HyScope *scope, const HyNode *node)
{
  while (scope != NULL && scope->node != node)
    scope = scope->outer;
  return scope != NULL;
}

static void
expand_definition (Walk *walk, HyNode *user, const HyScope *scope)
{
  HyNode *definition = hy_lookup_definition (user, walk->chart);
  guint64 context = walk->context;

  add_whole (walk, user, HY_ATTR_USE, HY_USE_STRUCTURE, definition);
  if (definition == NULL || scope_holds (scope, definition) || walk->depth > HY_MAX_NESTING
      || walk->n_expanded++ > HY_MAX_INSTANCES)
    return;

  g_hash_table_add (walk->reached, definition);
  walk->context = 1000003 * context + user->id;

  visit (walk, definition, scope);
  walk->context = context;
}

static void
add_structure (Walk *walk, HyNode *node, const HyScope *scope)
{
  switch (node->kind)
    {
    case HY_KIND_ROOT:
      add_whole (walk, node, HY_ATTR_TOP, HY_USE_STRUCTURE, hy_document_get_top (node->document));
      break;
    case HY_KIND_COMPONENT:
      add_whole (walk, node, HY_ATTR_USE, HY_USE_STRUCTURE, hy_component_get_chart (node));
      break;
    case HY_KIND_SET:
      if (node->parent->kind == HY_KIND_SIMULATION)
        add_words (walk, node, HY_ATTR_PARAM);
      else
        add_whole (walk, node, HY_ATTR_PARAM, HY_USE_STRUCTURE,
                   hy_node_find_named (get_inside (node->parent, walk->chart), HY_NAMESPACE_VALUE,
                                       hy_node_get (node, HY_ATTR_PARAM)));
      break;
    case HY_KIND_CHANNEL:
      add_words (walk, node, HY_ATTR_FROM);
      add_words (walk, node, HY_ATTR_TO);
      add_words (walk, node, HY_ATTR_JOINS);
      break;
    case HY_KIND_TRANSITION:
      add_transition_end (walk, node, HY_ATTR_FROM);
      add_transition_end (walk, node, HY_ATTR_TO);
      add_whole (walk, node, HY_ATTR_LABEL, HY_USE_VALUE,
                 hy_scope_lookup (scope, hy_node_get (node, HY_ATTR_LABEL)));
      expand_definition (walk, node, scope);
      break;
    case HY_KIND_STATE:
    case HY_KIND_ACTIVITY:
      expand_definition (walk, node, scope);
      break;
    default:
      add_words (walk, node, HY_ATTR_SIGNALS);
    }
}

static void
visit (Walk *walk, HyNode *node, const HyScope *scope)
{
  const HyNode *chart = walk->chart;
  HyScope inner = { node, scope };

  walk->depth++;
  if (hy_kind_is_chart (node->kind))
    walk->chart = node;
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (hy_kind_get_syntax (node->kind, attr) != HY_SYNTAX_NONE && hy_node_get (node, attr) != NULL)
      add_names (walk, node, attr, scope);
  add_structure (walk, node, &inner);

  HY_FOR_CHILDREN (child, node)
    if (child->kind != HY_KIND_DEFINITIONS)
      visit (walk, child, &inner);
  /* Definitions that nothing uses can only be read where they stand. */
  HY_FOR_CHILDREN_OF_KIND (definitions, node, HY_KIND_DEFINITIONS)
    HY_FOR_CHILDREN (definition, definitions)
      if (!g_hash_table_contains (walk->reached, definition))
        visit (walk, definition, &inner);
  walk->chart = chart;
  walk->depth--;
}

GArray *
hy_uses_list (HyNode *top)
{
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  Walk walk = { g_array_new (FALSE, FALSE, sizeof (HyUse)), reached };
  guint depth = 0;

  for (const HyNode *node = top->parent; node != NULL; node = node->parent)
    depth++;

  g_autofree HyScope *scopes = g_new0 (HyScope, depth + 1);
  const HyNode *node = top->parent;
  for (guint i = 0; i < depth; i++, node = node->parent)
    scopes[i] = (HyScope){ node, i + 1 < depth ? &scopes[i + 1] : NULL };
  walk.chart = hy_node_get_chart (top);
  visit (&walk, top, scopes);
  return walk.uses;
}
