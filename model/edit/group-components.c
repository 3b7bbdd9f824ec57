/* Wraps components in a new architecture, whose ports carry the channels across its border. */
#include "model/check/typing.h"
#include "model/edit/add.h"
#include "model/edit/order.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"

typedef struct
{
  GPtrArray *members;
  HyNode *outer, *inner, *component;
  HyTyping *typing;
} Grouping;

static gboolean
is_inside (const Grouping *self, const char *end)
{
  return g_ptr_array_find (self->members, hy_lookup_port (self->outer, end).component, NULL);
}

/* Moves the ends that lie inside from `ends` to the result, and notes where the first one stood. */
static GPtrArray *
take_inner_ends (const Grouping *self, GPtrArray *ends, guint *first)
{
  GPtrArray *taken = g_ptr_array_new_with_free_func (g_free);

  for (guint i = ends->len; i-- > 0;)
    if (is_inside (self, ends->pdata[i]))
      {
        g_ptr_array_insert (taken, 0, g_ptr_array_steal_index (ends, i));
        *first = i;
      }
  return taken;
}

static const char *
add_port (const Grouping *self, const HyNode *channel, HyKind kind, const char *end)
{
  HyPortRef ref = hy_lookup_port (self->outer, end);
  g_autoptr (HyNode) model = hy_node_new (ref.port != NULL ? ref.port->kind : kind);
  const char *name = hy_node_get_name (channel);

  if (ref.port == NULL)
    return hy_node_get_name (hy_edit_add (self->inner, kind, name));
  hy_node_set (model, HY_ATTR_NAME, name != NULL ? name : hy_node_get_name (ref.port));
  if (ref.port->kind != HY_KIND_LABEL)
    hy_node_set (model, HY_ATTR_UNIT, hy_node_get (ref.port, HY_ATTR_UNIT));
  return hy_node_get_name (hy_edit_add_port_like (self->inner,
                                                  kind == HY_KIND_SHARED ? ref.port->kind : kind,
                                                  model, hy_typing_get_type (self->typing, ref)));
}

static void
split_channel (const Grouping *self, HyNode *channel)
{
  enum
  {
    FROM,
    TO,
    JOINS
  };
  GPtrArray *outside[HY_N_END_ATTRS], *inside[HY_N_END_ATTRS];
  guint first[HY_N_END_ATTRS] = { 0 }, n_inside = 0, n_outside = 0;

  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      outside[i] = hy_edit_get_ends (channel, hy_edit_end_attrs[i]);
      inside[i] = take_inner_ends (self, outside[i], &first[i]);
      n_inside += inside[i]->len;
      n_outside += outside[i]->len;
    }

  if (n_inside > 0 && n_outside == 0)
    hy_edit_adopt (self->inner, channel);
  else if (n_inside > 0)
    {
      guint side = inside[JOINS]->len > 0 ? JOINS : (inside[FROM]->len > 0 ? FROM : TO);
      GPtrArray *origin = side == TO && outside[FROM]->len > 0 ? outside[FROM] : inside[side];
      const char *port = add_port (
          self, channel, (HyKind[]){ HY_KIND_OUTPUT, HY_KIND_INPUT, HY_KIND_SHARED }[side],
          origin->pdata[0]);
      HyNode *part = hy_node_add (self->inner, HY_KIND_CHANNEL, NULL);

      g_ptr_array_insert (outside[side], (int) first[side],
                          g_strjoin (".", hy_node_get_name (self->component), port, NULL));
      g_ptr_array_add (inside[(guint[]){ TO, FROM, JOINS }[side]], g_strdup (port));
      for (guint i = 0; i < HY_N_END_ATTRS; i++)
        {
          hy_edit_set_ends (channel, hy_edit_end_attrs[i], outside[i]);
          hy_edit_set_ends (part, hy_edit_end_attrs[i], inside[i]);
        }
      hy_node_set_geometry (channel, NULL);
    }
  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      g_ptr_array_unref (outside[i]);
      g_ptr_array_unref (inside[i]);
    }
}

/* The outer params that what moves inside relies on are passed in under their own names. */
static void
pass_params (const Grouping *self, GArray *uses)
{
  HY_FOR_CHILDREN_OF_KIND (param, self->outer, HY_KIND_PARAM)
    for (guint i = 0; i < uses->len; i++)
      {
        const HyUse *use = &g_array_index (uses, HyUse, i);
        const char *name = hy_node_get_name (param);

        if (use->target != param || use->kind != HY_USE_VALUE
            || !hy_node_is_within (use->node, self->inner))
          continue;

        HyNode *copy = hy_node_add (self->inner, HY_KIND_PARAM, name);
        HyNode *set = hy_node_add (self->component, HY_KIND_SET, NULL);
        hy_node_set (copy, HY_ATTR_TYPE, hy_node_get (param, HY_ATTR_TYPE));
        hy_node_set (copy, HY_ATTR_UNIT, hy_node_get (param, HY_ATTR_UNIT));
        hy_node_set (copy, HY_ATTR_VALUE, hy_node_get_type (param) == HY_TYPE_BOOL ? "false" : "0");
        hy_node_set (set, HY_ATTR_PARAM, name);
        hy_node_set (set, HY_ATTR_VALUE, name);
        break;
      }
}

HyNode *
hy_edit_group_components (GPtrArray *components, GError **error)
{
  HyNode *outer = ((HyNode *) components->pdata[0])->parent, *place;

  if (!hy_order_find_place (outer, components, &place, error))
    return NULL;

  g_autoptr (GArray) before = hy_uses_list (outer->parent);
  g_autoptr (GPtrArray) channels = hy_edit_list_children (outer, HY_KIND_CHANNEL);
  g_autoptr (HyTyping) typing = hy_typing_new (outer);
  Grouping self = { components, outer, hy_edit_add (outer->parent, HY_KIND_ARCHITECTURE, "Group"),
                    .typing = typing };

  self.component = hy_edit_add_component (outer, self.inner, NULL);
  hy_node_insert (outer, self.component, place);
  /* Until the ports are named, these keep them clear of the params that will be passed in. */
  g_autoptr (GPtrArray) reserved = g_ptr_array_new ();
  HY_FOR_CHILDREN_OF_KIND (param, outer, HY_KIND_PARAM)
    g_ptr_array_add (reserved, hy_node_add (self.inner, HY_KIND_PARAM, hy_node_get_name (param)));
  for (guint i = 0; i < channels->len; i++)
    split_channel (&self, channels->pdata[i]);
  for (guint i = 0; i < reserved->len; i++)
    hy_node_remove (reserved->pdata[i]);
  for (guint i = 0; i < components->len; i++)
    hy_edit_adopt (self.inner, components->pdata[i]);
  pass_params (&self, before);
  hy_uses_mend_paths (before);
  return self.component;
}
