/* The text is a model whose last chart holds what was copied. */
#include "model/edit/add.h"
#include "model/edit/clip.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"
#include "model/formats/hychart.h"

static gboolean
is_among (const HyNode *node, GHashTable *set)
{
  while (node != NULL && !g_hash_table_contains (set, node))
    node = node->parent;
  return node != NULL;
}

static gboolean
lies_between (const HyNode *transition, GHashTable *copied)
{
  return is_among (hy_transition_get_vertex (transition, HY_ATTR_FROM).node, copied)
         && is_among (hy_transition_get_vertex (transition, HY_ATTR_TO).node, copied);
}

typedef struct
{
  const HyNode *architecture;
  GHashTable *copied;
} Ends;

static gboolean
is_copied_end (const char *end, gpointer data)
{
  const Ends *ends = data;

  return g_hash_table_contains (ends->copied, hy_lookup_port (ends->architecture, end).component);
}

/* Copies the wires between the nodes, and adds their originals to the nodes. */
static void
copy_wires (GPtrArray *nodes, GHashTable *copied, HyNode *carrier)
{
  const HyNode *parent = ((HyNode *) nodes->pdata[0])->parent;

  HY_FOR_CHILDREN (wire, parent)
    if (wire->kind == HY_KIND_CHANNEL
        || (wire->kind == HY_KIND_TRANSITION && lies_between (wire, copied)))
      {
        HyNode *copy = hy_node_copy (wire);
        guint n_before = carrier->n_children;

        hy_edit_adopt (carrier, copy);
        if (wire->kind == HY_KIND_CHANNEL)
          hy_edit_filter_ends (copy, is_copied_end, &(Ends){ parent, copied });
        if (carrier->n_children > n_before)
          g_ptr_array_add (nodes, wire);
      }
}

/* The declarations, definitions and charts outside the nodes that they need, directly or not. */
static GHashTable *
find_needs (GPtrArray *nodes, GHashTable *copied)
{
  g_autoptr (GPtrArray) queue = g_ptr_array_copy (nodes, NULL, NULL);
  GHashTable *needs = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < queue->len; i++)
    {
      g_autoptr (GArray) uses = hy_uses_list (queue->pdata[i]);

      for (guint j = 0; j < uses->len; j++)
        {
          const HyUse *use = &g_array_index (uses, HyUse, j);
          HyNode *target = use->target;

          if (target == NULL || target->document != use->node->document
              || (use->kind != HY_USE_VALUE && use->attr != HY_ATTR_USE)
              || is_among (target, copied) || is_among (target, needs))
            continue;
          g_hash_table_add (needs, target);
          /* A definition has been walked already, in the scope of its user. */
          if (target->parent->kind != HY_KIND_DEFINITIONS)
            g_ptr_array_add (queue, target);
        }
    }
  return needs;
}

static void
copy_need (const HyNode *need, HyNode *carrier)
{
  gboolean is_definition = need->parent->kind == HY_KIND_DEFINITIONS;
  gboolean is_in_file = (is_definition ? need->parent : need)->parent->kind == HY_KIND_ROOT;
  HyNode *holder = is_in_file ? carrier->parent : carrier;
  HyNode *copy = hy_node_copy (need);

  if (is_definition && hy_node_find_kind (holder, HY_KIND_DEFINITIONS) == NULL)
    hy_node_add (holder, HY_KIND_DEFINITIONS, NULL);
  if (!is_definition && !hy_kind_is_chart (need->kind))
    hy_node_set_geometry (copy, NULL);
  if (hy_kind_is_chart (need->kind))
    hy_node_insert (holder, copy, carrier);
  else
    hy_edit_adopt (is_definition ? hy_node_find_kind (holder, HY_KIND_DEFINITIONS) : holder, copy);
}

char *
hy_edit_copy (GPtrArray *nodes)
{
  g_autoptr (GPtrArray) originals = hy_edit_list_outermost (nodes);

  if (originals->len == 0)
    return NULL;

  const HyNode *first = originals->pdata[0], *root = hy_document_get_root (first->document);
  HyKind kind =
      first->parent->kind == HY_KIND_ARCHITECTURE ? first->parent->kind : HY_KIND_STATECHART;
  g_autoptr (HyDocument) clip = hy_document_new ();
  g_autofree char *name = hy_edit_dup_unique_name (root, kind, "Copied");
  HyNode *carrier = hy_node_add (hy_document_get_root (clip), kind, name);
  g_autoptr (GHashTable) copied = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < originals->len;)
    if (((HyNode *) originals->pdata[i])->parent != first->parent)
      g_ptr_array_remove_index (originals, i);
    else
      {
        g_hash_table_add (copied, originals->pdata[i]);
        hy_edit_adopt (carrier, hy_node_copy (originals->pdata[i++]));
      }
  copy_wires (originals, copied, carrier);

  g_autoptr (GHashTable) needs = find_needs (originals, copied);
  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (g_hash_table_contains (needs, node) && !is_among (node->parent, needs))
      copy_need (node, carrier);

  g_autoptr (GBytes) bytes = hy_hychart_write (clip);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}
