/* Finds charts and definitions that contain themselves or expand beyond the limits, without
 * expanding anything. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/bounds.h"
#include "model/check/checker.h"

typedef struct
{
  guint64 instances, elements, bytes;
  guint depth;
  gboolean refused, open;
} Size;

typedef struct
{
  HyChecker *checker;
  GHashTable *charts, *definitions; /* Node → Size */
  gboolean limit_reported;
} Measure;

static Size measure_content (Measure *self, const HyNode *node, guint level);

static void
add_size (Size *total, Size part)
{
  total->instances += part.instances;
  total->elements += part.elements;
  total->bytes += part.bytes;
  total->depth = MAX (total->depth, part.depth);
  total->refused |= part.refused;
}

/* Only the first, since all that holds the culprit is over the limit too. */
static Size
refuse (Measure *self, const HyNode *node, const char *format, int limit)
{
  if (!self->limit_reported)
    hy_checker_error (self->checker, (HyPlace){ node }, format, limit);
  self->limit_reported = TRUE;
  return (Size){ .refused = TRUE };
}

static Size
refuse_depth (Measure *self, const HyNode *node)
{
  return refuse (self, node,
                 _ ("Components and states are nested too deeply; the limit is %d levels"),
                 HY_MAX_NESTING);
}

/* Of a chart or a definition, which is measured once however often it is used. */
static Size
measure_used (Measure *self, const HyNode *user, const HyNode *used, guint level)
{
  if (used == NULL)
    return (Size){ 0 };

  GHashTable *known = hy_kind_is_chart (used->kind) ? self->charts : self->definitions;
  Size *size = g_hash_table_lookup (known, used);
  if (size != NULL && size->open)
    {
      hy_checker_error (self->checker, (HyPlace){ user, HY_ATTR_USE },
                        _ ("%s cannot contain itself"), hy_node_get_name (used));
      return (Size){ .refused = TRUE };
    }
  if (size != NULL)
    return *size;

  /* What a definition's own uses mean depends on the chart. */
  if (used->kind == HY_KIND_STATECHART)
    {
      hy_checker_enter_chart (self->checker, used);
      g_hash_table_remove_all (self->definitions);
    }
  size = g_memdup2 (&(Size){ .open = TRUE }, sizeof (Size));
  g_hash_table_insert (known, (gpointer) used, size);
  *size = hy_checker_spend (self->checker, used->n_children) ? measure_content (self, used, level)
                                                             : (Size){ .refused = TRUE };
  return *size;
}

static Size
measure_element (Measure *self, const HyNode *node, guint level)
{
  gboolean is_instance = node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_STATE;
  const HyNode *used = node->kind == HY_KIND_COMPONENT
                           ? hy_component_get_chart (node)
                           : hy_checker_find_definition (self->checker, node);
  Size size = measure_content (self, node, level + 1);

  add_size (&size, measure_used (self, node, used, level + 1));
  for (guint i = 0; i < node->n_attributes; i++)
    size.bytes += strlen (node->attributes[i].value->text);
  /* Its name is in the path of all that it holds. */
  size.bytes += HY_ELEMENT_BYTES + size.elements * strlen (hy_checker_name (node));
  size.elements++;
  size.instances += is_instance;
  size.depth += is_instance;
  return size;
}

static Size
measure_content (Measure *self, const HyNode *node, guint level)
{
  Size total = { 0 };

  /* The deepest state may still hold a transition that uses an action with a guard. */
  if (level > HY_MAX_NESTING + 2)
    return refuse_depth (self, node);

  HY_FOR_CHILDREN (child, node)
    if (child->kind != HY_KIND_DEFINITIONS && child->kind != HY_KIND_NOTE
        && child->kind != HY_KIND_COMMENT)
      add_size (&total, measure_element (self, child, level));

  if (total.refused)
    return (Size){ .refused = TRUE };
  if (total.instances > HY_MAX_INSTANCES)
    return refuse (self, node,
                   _ ("This expands to too many components and states; the limit is %d"),
                   HY_MAX_INSTANCES);
  if (total.bytes > (guint64) HY_MAX_EXPANDED_TEXT)
    return refuse (self, node,
                   _ ("This is too large once all its components and definitions are written out; "
                      "the limit is %d MiB"),
                   HY_MAX_EXPANDED_TEXT >> 20);
  return total.depth > HY_MAX_NESTING ? refuse_depth (self, node) : total;
}

void
hy_check_sizes (HyChecker *self)
{
  g_autoptr (GHashTable) charts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) definitions = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Measure measure = { self, charts, definitions };

  HY_FOR_CHILDREN (chart, hy_document_get_root (self->document))
    if (hy_kind_is_chart (chart->kind) && measure_used (&measure, chart, chart, 0).refused)
      g_hash_table_add (self->too_large, chart);
}
