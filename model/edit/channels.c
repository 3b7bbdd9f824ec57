#include "model/edit/channels.h"

#include "model/edit/add.h"
#include "model/edit/private.h"
#include "model/library.h"

const HyAttr hy_edit_end_attrs[HY_N_END_ATTRS] = { HY_ATTR_FROM, HY_ATTR_TO, HY_ATTR_JOINS };

GPtrArray *
hy_edit_get_ends (const HyNode *channel, HyAttr attr)
{
  g_autofree char **words = hy_channel_dup_ends (channel, attr);
  GPtrArray *ends = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; words[i] != NULL; i++)
    g_ptr_array_add (ends, words[i]);
  return ends;
}

void
hy_edit_set_ends (HyNode *channel, HyAttr attr, GPtrArray *ends)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ends->len; i++)
    g_string_append_printf (text, i > 0 ? " %s" : "%s", (char *) ends->pdata[i]);
  hy_node_set (channel, attr, ends->len > 0 ? text->str : NULL);
}

static void
add_end (HyNode *channel, HyAttr attr, const char *end)
{
  g_autoptr (GPtrArray) ends = hy_edit_get_ends (channel, attr);

  if (!g_ptr_array_find_with_equal_func (ends, end, g_str_equal, NULL))
    g_ptr_array_add (ends, g_strdup (end));
  hy_edit_set_ends (channel, attr, ends);
}

gboolean
hy_edit_has_end (const HyNode *channel, const char *end)
{
  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      g_auto (GStrv) ends = hy_channel_dup_ends (channel, hy_edit_end_attrs[i]);
      if (g_strv_contains ((const char *const *) ends, end))
        return TRUE;
    }
  return FALSE;
}

void
hy_edit_filter_ends (HyNode *channel, gboolean (*keep) (const char *end, gpointer data),
                     gpointer data)
{
  guint counts[HY_N_END_ATTRS];

  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      g_autoptr (GPtrArray) ends = hy_edit_get_ends (channel, hy_edit_end_attrs[i]);

      for (guint j = ends->len; j-- > 0;)
        if (!keep (ends->pdata[j], data))
          g_ptr_array_remove_index (ends, j);
      hy_edit_set_ends (channel, hy_edit_end_attrs[i], ends);
      counts[i] = ends->len;
    }
  if ((counts[0] == 0 || counts[0] + counts[1] < 2) && counts[2] < 2)
    hy_node_remove (channel);
}

void
hy_edit_merge_channels (HyNode *channel, HyNode *other, const char *at)
{
  static const HyAttr inherited[] = { HY_ATTR_NAME, HY_ATTR_INIT, HY_ATTR_URGENT };

  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      g_autoptr (GPtrArray) ends = hy_edit_get_ends (channel, hy_edit_end_attrs[i]);
      g_auto (GStrv) more = hy_channel_dup_ends (other, hy_edit_end_attrs[i]);
      guint index = ends->len;

      if (at != NULL)
        g_ptr_array_find_with_equal_func (ends, at, g_str_equal, &index);
      for (guint j = 0; more[j] != NULL; j++)
        if (!g_ptr_array_find_with_equal_func (ends, more[j], g_str_equal, NULL))
          g_ptr_array_insert (ends, (int) index++, g_strdup (more[j]));
      hy_edit_set_ends (channel, hy_edit_end_attrs[i], ends);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (inherited); i++)
    if (hy_node_get (channel, inherited[i]) == NULL)
      hy_node_set (channel, inherited[i], hy_node_get (other, inherited[i]));
  while (other->first_child != NULL)
    hy_node_insert (channel, other->first_child, NULL);
  hy_node_remove (other);
}

static void
put_source_first (HyPortRef *a, HyPortRef *b)
{
  HyPortRef first = *a;

  if (hy_port_ref_get_role (*a) == HY_PORT_SINK && hy_port_ref_get_role (*b) == HY_PORT_SOURCE)
    {
      *a = *b;
      *b = first;
    }
}

gboolean
hy_edit_check_wire (const HyTyping *typing, HyPortRef a, HyPortRef b, gboolean identify,
                    GError **error)
{
  put_source_first (&a, &b);

  HyNode *channel = hy_typing_get_channel (typing, b);
  if (!hy_typing_check_connection (typing, a, b, identify ? channel : NULL, error))
    return FALSE;

  g_autofree char *end = hy_port_ref_to_string (a);
  return channel == NULL || !hy_edit_has_end (channel, end)
         || hy_refuse (error, _ ("These ports are connected already"));
}

HyNode *
hy_edit_wire (HyNode *architecture, HyPortRef a, HyPortRef b, gboolean identify, GError **error)
{
  g_autoptr (HyTyping) typing = hy_typing_new (architecture);

  put_source_first (&a, &b);
  if (!hy_edit_check_wire (typing, a, b, identify, error))
    return NULL;

  gboolean joins = hy_port_ref_get_role (a) == HY_PORT_JOINED;
  HyNode *at_a = hy_typing_get_channel (typing, a), *at_b = hy_typing_get_channel (typing, b);
  HyNode *channel = at_b != NULL ? at_b : at_a;
  g_autofree char *from = hy_port_ref_to_string (a);
  g_autofree char *to = hy_port_ref_to_string (b);

  hy_document_begin (architecture->document, _ ("Connect"));
  if (channel == NULL)
    channel = hy_node_add (architecture, HY_KIND_CHANNEL, NULL);
  else if (joins && at_a != NULL && at_b != NULL)
    hy_edit_merge_channels (at_b, at_a, NULL);
  add_end (channel, joins ? HY_ATTR_JOINS : HY_ATTR_FROM, from);
  add_end (channel, joins ? HY_ATTR_JOINS : HY_ATTR_TO, to);
  hy_document_commit (architecture->document);
  return channel;
}

HyNode *
hy_edit_add_port_like (HyNode *chart, HyKind kind, const HyNode *model, HyType type)
{
  HyNode *port = hy_edit_add (chart, kind, hy_node_get_name (model));

  if (kind == HY_KIND_LABEL)
    return port;
  if (type == HY_TYPE_INT || type == HY_TYPE_BOOL)
    hy_node_set (port, HY_ATTR_TYPE, hy_type_get_name (type));
  hy_node_set (port, HY_ATTR_UNIT, hy_node_get (model, HY_ATTR_UNIT));
  return port;
}

/* A port of that name and kind which is still free needs no twin. */
static HyPortRef
find_free_namesake (const HyTyping *typing, const HyNode *chart, HyNode *component, HyPortRef other)
{
  HyPortRef ref = { component,
                    hy_node_find_named (chart, HY_NAMESPACE_VALUE, hy_node_get_name (other.port)) };

  if (ref.port == NULL || !hy_kind_is_port (ref.port->kind)
      || !hy_edit_check_wire (typing, other, ref, FALSE, NULL))
    ref.port = NULL;
  return ref;
}

HyPortRef
hy_edit_add_fitting_port (HyNode *architecture, HyNode *component, HyPortRef other, GError **error)
{
  HyNode *chart = component != NULL ? hy_component_get_chart (component) : architecture;
  g_autoptr (HyTyping) typing = hy_typing_new (architecture);
  HyPortRef ref = find_free_namesake (typing, chart, component, other);
  HyPortRole role = hy_port_ref_get_role (other);
  HyKind kind = other.port->kind;

  if (ref.port != NULL)
    return ref;
  if (chart == NULL || hy_library_holds (chart))
    {
      hy_refuse (error, _ ("%s cannot get more ports"), hy_node_get_name (component));
      return ref;
    }

  if (role != HY_PORT_JOINED)
    kind = (role == HY_PORT_SOURCE) == (component != NULL) ? HY_KIND_INPUT : HY_KIND_OUTPUT;
  hy_document_begin (architecture->document, _ ("Add Port"));
  ref.port = hy_edit_add_port_like (chart, kind, other.port, hy_typing_get_type (typing, other));
  hy_document_commit (architecture->document);
  return ref;
}

static gboolean
differs (const char *end, gpointer other)
{
  return !g_str_equal (end, other);
}

void
hy_edit_drop_end (HyNode *channel, const char *end)
{
  hy_edit_filter_ends (channel, differs, (gpointer) end);
}

void
hy_edit_unwire (HyNode *channel, HyPortRef end)
{
  HyDocument *document = channel->document;
  g_autofree char *text = hy_port_ref_to_string (end);

  hy_document_begin (document, _ ("Disconnect"));
  hy_edit_drop_end (channel, text);
  hy_document_commit (document);
}

HyPortRef
hy_edit_find_opposite_end (const HyNode *channel, HyPortRef end)
{
  static const HyAttr opposites[] = { HY_ATTR_TO, HY_ATTR_FROM, HY_ATTR_JOINS };
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, opposites[hy_port_ref_get_role (end)]);

  for (guint i = 0; ends[i] != NULL; i++)
    {
      HyPortRef other = hy_lookup_port (channel->parent, ends[i]);
      if (other.port != NULL && (other.port != end.port || other.component != end.component))
        return other;
    }
  return (HyPortRef){ NULL };
}

gboolean
hy_edit_check_wire_end (const HyTyping *typing, const HyNode *channel, HyPortRef end,
                        HyPortRef port, GError **error)
{
  g_autofree char *text = hy_port_ref_to_string (port);
  HyPortRef other = hy_edit_find_opposite_end (channel, end);

  if (port.port == end.port && port.component == end.component)
    return TRUE;
  if (hy_edit_has_end (channel, text) || other.port == NULL)
    return hy_refuse (error, _ ("These ports are connected already"));
  if (hy_port_ref_get_role (end) != HY_PORT_SOURCE)
    return hy_typing_check_connection (typing, other, port, channel, error);

  g_auto (GStrv) sinks = hy_channel_dup_ends (channel, HY_ATTR_TO);
  for (guint i = 0; sinks[i] != NULL; i++)
    {
      other = hy_lookup_port (channel->parent, sinks[i]);
      if (other.port != NULL && !hy_typing_check_connection (typing, port, other, channel, error))
        return FALSE;
    }
  return TRUE;
}

HyNode *
hy_edit_move_wire_end (HyNode *channel, HyPortRef end, HyPortRef port, GError **error)
{
  HyPortRole role = hy_port_ref_get_role (end);
  g_autofree char *old_end = hy_port_ref_to_string (end);
  g_autoptr (GPtrArray) ends = hy_edit_get_ends (channel, hy_edit_end_attrs[role]);
  g_autoptr (HyTyping) typing = hy_typing_new (channel->parent);
  HyNode *taken = hy_typing_get_channel (typing, port);
  guint index;

  if (!hy_edit_check_wire_end (typing, channel, end, port, error))
    return NULL;
  if (!g_ptr_array_find_with_equal_func (ends, old_end, g_str_equal, &index))
    return channel;

  hy_document_begin (channel->document, _ ("Reconnect"));
  g_free (ends->pdata[index]);
  ends->pdata[index] = hy_port_ref_to_string (port);
  hy_edit_set_ends (channel, hy_edit_end_attrs[role], ends);
  if (role == HY_PORT_JOINED && taken != NULL && taken != channel)
    hy_edit_merge_channels (channel, taken, NULL);
  hy_document_commit (channel->document);
  return channel;
}
