/* Comparing and rewriting the uses that uses.c lists. */
#include "model/edit/uses.h"

#include "model/scope.h"

#define USE_AT(uses, i) (&g_array_index (uses, HyUse, i))

static int
compare_backwards (gconstpointer first, gconstpointer second)
{
  const HyUse *a = first, *b = second;

  if (a->node != b->node)
    return a->node->id < b->node->id ? -1 : 1;
  return a->attr != b->attr ? (int) a->attr - (int) b->attr : (int) b->start - (int) a->start;
}

static void
splice (GString *text, guint start, guint end, const char *replacement)
{
  g_string_erase (text, start, end - start);
  g_string_insert (text, start, replacement);
}

static void
rewrite (GArray *uses, GHashTable *names)
{
  g_array_sort (uses, compare_backwards);
  for (guint i = 0; i < uses->len;)
    {
      const HyUse *first = USE_AT (uses, i);
      g_autoptr (GString) result = g_string_new (hy_node_get (first->node, first->attr));

      /* A name in a definition is listed once for each user. */
      for (guint done = G_MAXUINT; i < uses->len && USE_AT (uses, i)->node == first->node
                                   && USE_AT (uses, i)->attr == first->attr;
           done = USE_AT (uses, i++)->start)
        if (USE_AT (uses, i)->start != done)
          splice (result, USE_AT (uses, i)->start, USE_AT (uses, i)->end,
                  g_hash_table_lookup (names, USE_AT (uses, i)->target));
      hy_node_set (first->node, first->attr, result->str);
    }
}

void
hy_uses_rename (GArray *uses, GHashTable *names)
{
  g_autoptr (GArray) concerned = g_array_new (FALSE, FALSE, sizeof (HyUse));
  GHashTableIter iter;
  gpointer node, name;

  for (guint i = 0; i < uses->len; i++)
    if (g_hash_table_lookup (names, USE_AT (uses, i)->target) != NULL)
      g_array_append_vals (concerned, USE_AT (uses, i), 1);
  rewrite (concerned, names);
  for (g_hash_table_iter_init (&iter, names); g_hash_table_iter_next (&iter, &node, &name);)
    hy_node_set (node, HY_ATTR_NAME, name);
}

static guint
hash_place (gconstpointer data)
{
  const HyUse *use = data;

  return ((use->node->id * 31 + use->attr) * 31 + use->start) * 31 + (guint) use->context;
}

static gboolean
equal_places (gconstpointer first, gconstpointer second)
{
  const HyUse *a = first, *b = second;

  return a->node == b->node && a->attr == b->attr && a->start == b->start
         && a->context == b->context;
}

const HyUse *
hy_uses_find_changed (GArray *before, GArray *after)
{
  g_autoptr (GHashTable) places = g_hash_table_new (hash_place, equal_places);

  for (guint i = 0; i < after->len; i++)
    g_hash_table_add (places, USE_AT (after, i));
  for (guint i = 0; i < before->len; i++)
    {
      const HyUse *old = USE_AT (before, i), *new = g_hash_table_lookup (places, old);

      if (old->kind == HY_USE_VALUE && (old->target != NULL || old->builtin)
          && new != NULL &&new->target != old->target)
        return old;
    }
  return NULL;
}

static void
append_step (GString *path, const HyNode *node)
{
  g_string_append_printf (path, path->len > 0 ? ".%s" : "%s", hy_node_get_name (node));
}

/* The steps from a chart or defined state to a node in it, or in the chart of a component. */
static void
append_route (GString *path, const HyNode *holder, const HyNode *node)
{
  if (node->parent != holder && node->parent->kind == HY_KIND_STATE)
    append_route (path, holder, node->parent);
  else if (node->parent != holder)
    HY_FOR_CHILDREN_OF_KIND (component, holder, HY_KIND_COMPONENT)
      if (hy_component_get_chart (component) == node->parent)
        {
          append_step (path, component);
          break;
        }
  append_step (path, node);
}

static void
mend_path (const HyUse *steps, guint n_steps)
{
  g_autoptr (GString) text = g_string_new (hy_node_get (steps->node, steps->attr));
  g_autoptr (GString) path = g_string_new (NULL);
  const HyNode *holder = hy_document_get_top (steps->node->document);
  guint i = 0;

  for (; i < n_steps && steps[i].target != NULL && holder != NULL; i++)
    {
      const HyNode *node = steps[i].target;
      gboolean is_last = i + 1 == n_steps;

      if (node->document == NULL && is_last)
        return;
      if (node->document == NULL || (!is_last && hy_node_get (node, HY_ATTR_USE) == NULL))
        continue;
      append_route (path, holder, node);
      holder = node->kind == HY_KIND_COMPONENT ? hy_component_get_chart (node)
                                               : hy_lookup_definition (node, NULL);
    }
  if (path->len == 0)
    return;
  splice (text, steps->start, steps[i - 1].end, path->str);
  hy_node_set (steps->node, steps->attr, text->str);
}

static gboolean
is_next_step (const HyUse *step)
{
  const HyUse *previous = step - 1;

  return previous->node == step->node && previous->attr == step->attr
         && previous->end + 1 == step->start
         && hy_node_get (step->node, step->attr)[previous->end] == '.';
}

void
hy_uses_mend_paths (GArray *before)
{
  /* Backwards, so that the spans still to come stay true. */
  for (guint end = before->len, start; end > 0; end = start)
    {
      start = end - 1;
      if (USE_AT (before, start)->kind != HY_USE_PATH)
        continue;
      while (start > 0 && is_next_step (USE_AT (before, start)))
        start--;
      mend_path (USE_AT (before, start), end - start);
    }
}
