#include "widgets/tools/describe.h"

#include <glib/gi18n.h>

#include "model/edit/label.h"

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static char *
dup_wire_title (const HyNode *node)
{
  const char *from = hy_node_get (node, HY_ATTR_FROM),
             *to = or_empty (hy_node_get (node, HY_ATTR_TO));

  if (hy_node_get (node, HY_ATTR_JOINS) != NULL)
    return g_strdup_printf (_ ("Channel joining %s"), hy_node_get (node, HY_ATTR_JOINS));
  if (node->kind == HY_KIND_CHANNEL)
    return g_strdup_printf (_ ("Channel from %s to %s"), or_empty (from), to);
  if (from == NULL)
    return g_strdup_printf (_ ("Initial arrow to %s"), to);
  return g_strdup_printf (_ ("Transition from %s to %s"), from, to);
}

char *
hy_item_dup_title (const HyItem *self)
{
  static const char *const titles[HY_N_KINDS] = {
    [HY_KIND_STATE] = N_ ("State %s"),
    [HY_KIND_STATECHART] = N_ ("Statechart %s"),
    [HY_KIND_ARCHITECTURE] = N_ ("Architecture %s"),
    [HY_KIND_COMPONENT] = N_ ("Component %s"),
    [HY_KIND_JUNCTION] = N_ ("Junction %s"),
    [HY_KIND_ENTRYPOINT] = N_ ("Entry point %s"),
    [HY_KIND_EXITPOINT] = N_ ("Exit point %s"),
    [HY_KIND_INPUT] = N_ ("Input %s"),
    [HY_KIND_OUTPUT] = N_ ("Output %s"),
    [HY_KIND_SHARED] = N_ ("Shared variable %s"),
    [HY_KIND_LABEL] = N_ ("Label %s"),
  };

  if (hy_item_is_wire (self))
    return dup_wire_title (self->node);
  if (self->kind == HY_ITEM_NOTE)
    return g_strdup (_ ("Note"));

  const char *owner = self->parent != NULL ? or_empty (hy_node_get_name (self->parent->node)) : "";
  if (self->kind == HY_ITEM_HISTORY)
    return g_strdup_printf (_ ("History of %s"), owner);

  gboolean is_qualified = hy_item_is_on_border (self) && self->parent->kind != HY_ITEM_FRAME;
  g_autofree char *name = g_strconcat (is_qualified ? owner : "", is_qualified ? "." : "",
                                       hy_node_get_name (self->node), NULL);
  return g_strdup_printf (_ (titles[self->node->kind]), name);
}

char *
hy_item_dup_description (const HyItem *self)
{
  g_autofree char *label = self->node != NULL ? hy_edit_dup_label (self->node) : g_strdup ("");

  if (self->parent == NULL || self->parent->kind != HY_ITEM_STATE || hy_item_is_on_border (self))
    return g_steal_pointer (&label);
  return g_strdup_printf (_ ("%s, inside %s"), label,
                          or_empty (hy_node_get_name (self->parent->node)));
}

HyPoint
hy_item_get_grip (const HyItem *self)
{
  if (hy_item_is_wire (self) && self->n_strands > 0 && self->strands->n_points > 1)
    {
      const HyPoint *middle = &self->strands->points[self->strands->n_points / 2];
      return hy_rect_center (hy_rect_between (middle[-1], middle[0]));
    }
  if (!hy_item_is_resizable (self))
    return self->origin;
  return hy_rect_center (self->label.width > 0 ? self->label : self->box);
}
