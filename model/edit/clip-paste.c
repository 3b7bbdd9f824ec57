/* Names are made to fit while the copy is still a document of its own, where renaming rewrites
 * their uses. Its nodes then only have to be copied across. */
#include <string.h>

#include "model/check/typing.h"
#include "model/edit/add.h"
#include "model/edit/clip.h"
#include "model/edit/private.h"
#include "model/formats/hychart.h"

typedef struct
{
  HyDocument *clip;
  HyNode *carrier, *parent;
} Paste;

static gboolean
says_the_same (const HyNode *a, const HyNode *b)
{
  if (a->kind != b->kind || a->n_children != b->n_children)
    return FALSE;
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (g_strcmp0 (hy_node_get (a, attr), hy_node_get (b, attr)) != 0)
      return FALSE;
  for (a = a->first_child, b = b->first_child; a != NULL; a = a->next, b = b->next)
    if (!says_the_same (a, b))
      return FALSE;
  return TRUE;
}

static gboolean
bring (HyNode *node, HyNode *holder, GError **error)
{
  if (!hy_edit_rename_for (node, holder, error))
    return FALSE;
  hy_edit_adopt (holder, hy_node_copy (node));
  return TRUE;
}

/* The copy uses the variables and ports that are in sight where it lands. A param of the file is
 * another thing if it has another value. */
static gboolean
bring_values (const Paste *self, const HyNode *from, HyNode *holder, GError **error)
{
  gboolean of_file = from->kind == HY_KIND_ROOT;

  HY_FOR_CHILDREN (value, from)
    {
      const HyNode *known =
          hy_lookup_value (of_file ? holder : self->parent, hy_node_get_name (value));

      if (hy_kind_get_namespace (value->kind) != HY_NAMESPACE_VALUE
          || !hy_kind_may_hold (holder->kind, value->kind)
          || (known != NULL && (!of_file || says_the_same (known, value))))
        continue;
      if (known == NULL)
        hy_edit_adopt (holder, hy_node_copy (value));
      else if (!bring (value, holder, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
bring_definitions (const HyNode *from, HyNode *holder, GError **error)
{
  g_autoptr (GPtrArray) missing = g_ptr_array_new ();
  HyNode *own = hy_node_find_kind (holder, HY_KIND_DEFINITIONS);

  HY_FOR_CHILDREN_OF_KIND (definitions, from, HY_KIND_DEFINITIONS)
    HY_FOR_CHILDREN (definition, definitions)
      {
        const HyNode *known = hy_node_find_named (own, hy_kind_get_namespace (definition->kind),
                                                  hy_node_get_name (definition));

        if (known != NULL && says_the_same (known, definition))
          continue;
        if (known != NULL && !hy_edit_rename_for (definition, own, error))
          return FALSE;
        g_ptr_array_add (missing, definition);
      }
  if (own == NULL && missing->len > 0)
    own = hy_node_add (holder, HY_KIND_DEFINITIONS, NULL);
  for (guint i = 0; i < missing->len; i++)
    hy_edit_adopt (own, hy_node_copy (missing->pdata[i]));
  return TRUE;
}

/* A chart that Cut left behind is taken up again. */
static gboolean
is_left_over (const Paste *self, const HyNode *chart)
{
  HyNode *known = hy_lookup_chart (self->parent->document, hy_node_get_name (chart));

  if (known == NULL || known->document != self->parent->document || known == self->parent
      || known == hy_document_get_top (known->document) || !says_the_same (known, chart))
    return FALSE;

  g_autoptr (GPtrArray) users = hy_edit_list_users (known);
  return users->len == 0 && hy_typing_check_use (self->parent, known, NULL);
}

static gboolean
bring_charts (const Paste *self, GError **error)
{
  HyNode *root = hy_document_get_root (self->parent->document);
  g_autoptr (GPtrArray) charts = g_ptr_array_new ();

  g_ptr_array_add (charts, self->carrier);
  for (guint i = 0; i < charts->len; i++)
    HY_FOR_CHILDREN_OF_KIND (component, charts->pdata[i], HY_KIND_COMPONENT)
      {
        HyNode *chart = hy_component_get_chart (component);

        if (chart != NULL && chart->document == self->clip
            && !g_ptr_array_find (charts, chart, NULL) && !is_left_over (self, chart))
          g_ptr_array_add (charts, chart);
      }
  for (guint i = 1; i < charts->len; i++)
    if (!hy_edit_rename_for (charts->pdata[i], root, error))
      return FALSE;
  for (guint i = charts->len; i-- > 1;)
    hy_node_insert (root, hy_node_copy (charts->pdata[i]), hy_node_get_chart (self->parent));
  return TRUE;
}

static gboolean
bring_needs (const Paste *self, GError **error)
{
  HyNode *root = hy_document_get_root (self->parent->document);
  HyNode *chart = hy_node_get_chart (self->parent);

  return bring_values (self, self->carrier->parent, root, error)
         && bring_values (self, self->carrier, (HyNode *) hy_edit_get_outermost (self->parent),
                          error)
         && bring_definitions (self->carrier->parent, root, error)
         && bring_definitions (self->carrier, chart != NULL ? chart : root, error)
         && bring_charts (self, error);
}

static gboolean
is_content (const HyNode *node)
{
  return node->kind == HY_KIND_STATE || node->kind == HY_KIND_JUNCTION || node->kind == HY_KIND_NOTE
         || node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_CHANNEL
         || (node->kind == HY_KIND_TRANSITION && hy_node_get (node, HY_ATTR_FROM) != NULL);
}

static gboolean
bring_contents (const Paste *self, GPtrArray *pasted, GError **error)
{
  g_autoptr (GPtrArray) contents = g_ptr_array_new ();
  gboolean is_first = hy_node_find_kind (self->parent, HY_KIND_STATE) == NULL;

  HY_FOR_CHILDREN (node, self->carrier)
    {
      if (!is_content (node))
        continue;
      if (!hy_kind_may_hold (self->parent->kind, node->kind)
          || hy_node_get (self->parent, HY_ATTR_USE) != NULL)
        return hy_refuse (error, self->carrier->kind == HY_KIND_ARCHITECTURE
                                     ? _ ("Components can only be pasted into an architecture")
                                     : _ ("States cannot be pasted here"));
      if (!hy_edit_check_nesting (self->parent, hy_edit_get_height (node), error))
        return FALSE;
      g_ptr_array_add (contents, node);
    }
  hy_edit_rename_parts_for (contents, self->parent);
  if (!bring_needs (self, error))
    return FALSE;

  for (guint i = 0; i < contents->len; i++)
    {
      g_ptr_array_add (pasted, hy_node_copy (contents->pdata[i]));
      hy_edit_adopt (self->parent, pasted->pdata[i]);
    }
  if (is_first)
    hy_edit_ensure_initial (self->parent);
  return TRUE;
}

GPtrArray *
hy_edit_paste (HyNode *parent, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyDocument) clip = hy_hychart_read (bytes, problems);
  g_autoptr (GPtrArray) pasted = g_ptr_array_new ();
  Paste self = { clip, clip != NULL ? hy_document_get_top (clip) : NULL, parent };

  if (self.carrier == NULL || hy_problems_get_error_count (problems) > 0)
    {
      hy_refuse (error, _ ("The clipboard holds no part of a chart"));
      return NULL;
    }

  hy_document_begin (parent->document, _ ("Paste"));
  return hy_edit_finish (parent->document, bring_contents (&self, pasted, error))
             ? g_steal_pointer (&pasted)
             : NULL;
}
