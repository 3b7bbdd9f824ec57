#include "model/check/typing.h"

#include <glib/gi18n.h>

#include "model/error.h"

struct HyTyping
{
  GHashTable *channels; /* HyPortRef → channel */
  GHashTable *types;    /* Component with ports of type "any" → its HyType */
};

HyPortRole
hy_port_ref_get_role (HyPortRef ref)
{
  if (ref.port->kind == HY_KIND_SHARED || ref.port->kind == HY_KIND_LABEL)
    return HY_PORT_JOINED;
  return (ref.port->kind == HY_KIND_OUTPUT) == (ref.component != NULL) ? HY_PORT_SOURCE
                                                                       : HY_PORT_SINK;
}

gboolean
hy_type_fits (HyType given, HyType needed)
{
  return given == needed || given == HY_TYPE_ANY || needed == HY_TYPE_ANY
         || (given == HY_TYPE_INT && needed == HY_TYPE_REAL);
}

static guint
ref_hash (gconstpointer data)
{
  const HyPortRef *ref = data;

  return 31 * g_direct_hash (ref->component) + g_direct_hash (ref->port);
}

static gboolean
ref_equal (gconstpointer first, gconstpointer second)
{
  const HyPortRef *a = first, *b = second;

  return a->component == b->component && a->port == b->port;
}

/* Notes the channel at each end that has the role, and returns those ends. */
static GArray *
note_ends (HyTyping *self, HyNode *channel, HyAttr attr, HyPortRole role)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, attr);
  GArray *refs = g_array_new (FALSE, FALSE, sizeof (HyPortRef));

  for (guint i = 0; ends[i] != NULL; i++)
    {
      HyPortRef ref = hy_lookup_port (channel->parent, ends[i]);

      if (ref.port == NULL || hy_port_ref_get_role (ref) != role)
        continue;
      g_array_append_val (refs, ref);
      if (!g_hash_table_contains (self->channels, &ref))
        g_hash_table_insert (self->channels, g_memdup2 (&ref, sizeof ref), channel);
    }
  return refs;
}

typedef struct
{
  HyPortRef from, to;
} Wire;

static gboolean
follows_channel (HyPortRef ref)
{
  return ref.component != NULL && hy_node_get_type (ref.port) == HY_TYPE_ANY;
}

static gboolean
adopt_type (HyTyping *self, HyPortRef block, HyPortRef neighbour)
{
  HyType type = hy_typing_get_type (self, neighbour);

  if (type == HY_TYPE_ANY || !follows_channel (block)
      || g_hash_table_contains (self->types, block.component))
    return FALSE;
  return g_hash_table_insert (self->types, block.component, GUINT_TO_POINTER (type));
}

/* Carries types along the wires, or against them, through any chain of blocks. */
static void
spread_types (HyTyping *self, GArray *wires, gboolean forwards)
{
  g_autoptr (GHashTable) waiting =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();

  for (guint i = 0; i < wires->len; i++)
    {
      Wire *wire = &g_array_index (wires, Wire, i);
      HyNode *origin = (forwards ? wire->from : wire->to).component;

      if (!g_hash_table_contains (waiting, origin))
        g_hash_table_insert (waiting, origin, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (waiting, origin), wire);
      g_ptr_array_add (queue, wire);
    }

  for (guint i = 0; i < queue->len; i++)
    {
      const Wire *wire = queue->pdata[i];
      HyPortRef block = forwards ? wire->to : wire->from;

      if (adopt_type (self, block, forwards ? wire->from : wire->to)
          && g_hash_table_contains (waiting, block.component))
        g_ptr_array_extend (queue, g_hash_table_lookup (waiting, block.component), NULL, NULL);
    }
}

HyTyping *
hy_typing_new (const HyNode *architecture)
{
  HyTyping *self = g_new0 (HyTyping, 1);
  g_autoptr (GArray) wires = g_array_new (FALSE, FALSE, sizeof (Wire));

  self->channels = g_hash_table_new_full (ref_hash, ref_equal, g_free, NULL);
  self->types = g_hash_table_new (NULL, NULL);
  HY_FOR_CHILDREN_OF_KIND (channel, architecture, HY_KIND_CHANNEL)
    {
      g_autoptr (GArray) sources = note_ends (self, channel, HY_ATTR_FROM, HY_PORT_SOURCE);
      g_autoptr (GArray) sinks = note_ends (self, channel, HY_ATTR_TO, HY_PORT_SINK);

      g_array_unref (note_ends (self, channel, HY_ATTR_JOINS, HY_PORT_JOINED));
      for (guint i = 0; sources->len > 0 && i < sinks->len; i++)
        {
          Wire wire = { g_array_index (sources, HyPortRef, 0),
                        g_array_index (sinks, HyPortRef, i) };
          if (follows_channel (wire.from) || follows_channel (wire.to))
            g_array_append_val (wires, wire);
        }
    }
  spread_types (self, wires, TRUE);
  spread_types (self, wires, FALSE);
  return self;
}

void
hy_typing_free (HyTyping *self)
{
  if (self == NULL)
    return;

  g_hash_table_unref (self->channels);
  g_hash_table_unref (self->types);
  g_free (self);
}

HyNode *
hy_typing_get_channel (const HyTyping *self, HyPortRef port)
{
  return g_hash_table_lookup (self->channels, &port);
}

HyType
hy_typing_get_type (const HyTyping *self, HyPortRef port)
{
  gpointer type;

  if (follows_channel (port)
      && g_hash_table_lookup_extended (self->types, port.component, NULL, &type))
    return GPOINTER_TO_UINT (type);
  return hy_node_get_type (port.port);
}

gboolean
hy_port_ref_check_role (HyPortRef ref, HyPortRole role, GError **error)
{
  const char *format;

  if (hy_port_ref_get_role (ref) == role)
    return TRUE;

  if (ref.port->kind == HY_KIND_LABEL)
    format = _ ("%s is a label and can only be joined to labels");
  else if (ref.port->kind == HY_KIND_SHARED)
    format = _ ("%s is shared and can only be joined to shared ports");
  else if (role == HY_PORT_JOINED)
    format = _ ("%s is neither shared nor a label, so it cannot be joined");
  else if (role == HY_PORT_SOURCE)
    format = ref.component != NULL
                 ? _ ("%s is an input, so a channel cannot start there")
                 : _ ("%s is an output of this chart, so a channel cannot start there");
  else
    format = ref.component != NULL
                 ? _ ("%s is an output, so a channel cannot end there")
                 : _ ("%s is an input of this chart, so a channel cannot end there");

  g_autofree char *name = hy_port_ref_to_string (ref);
  return hy_refuse (error, format, name);
}

gboolean
hy_typing_check_values (const HyTyping *self, HyPortRef from, HyPortRef to, GError **error)
{
  HyType given = hy_typing_get_type (self, from), needed = hy_typing_get_type (self, to);
  const char *from_unit = hy_node_get (from.port, HY_ATTR_UNIT);
  const char *to_unit = hy_node_get (to.port, HY_ATTR_UNIT);
  gboolean types_fit = hy_type_fits (given, needed)
                       && (to.port->kind != HY_KIND_SHARED || hy_type_fits (needed, given));
  gboolean units_fit = from_unit == NULL || to_unit == NULL || *from_unit == '\0'
                       || *to_unit == '\0' || g_str_equal (from_unit, to_unit);

  if (types_fit && units_fit)
    return TRUE;

  g_autofree char *from_name = hy_port_ref_to_string (from);
  g_autofree char *to_name = hy_port_ref_to_string (to);
  if (types_fit)
    return hy_refuse (error, _ ("%s is in %s, %s needs %s"), from_name, from_unit, to_name,
                      to_unit);
  return hy_refuse (error, _ ("%s is %s, %s needs %s"), from_name, hy_type_get_name (given),
                    to_name, hy_type_get_name (needed));
}

static gboolean
check_join (HyPortRef a, HyPortRef b, GError **error)
{
  /* Asking for the role that a joined port lacks gives the reason. */
  if (a.port->kind != b.port->kind)
    return hy_port_ref_check_role (a, HY_PORT_SOURCE, error);

  g_autofree char *name = hy_port_ref_to_string (a);
  return !ref_equal (&a, &b) || hy_refuse (error, _ ("%s cannot be joined to itself"), name);
}

gboolean
hy_typing_check_connection (const HyTyping *self, HyPortRef from, HyPortRef to,
                            const HyNode *channel, GError **error)
{
  const HyNode *taken = hy_typing_get_channel (self, to);

  if (hy_port_ref_get_role (from) == HY_PORT_JOINED)
    return check_join (from, to, error) && hy_typing_check_values (self, from, to, error);

  if (!hy_port_ref_check_role (from, HY_PORT_SOURCE, error)
      || !hy_port_ref_check_role (to, HY_PORT_SINK, error)
      || !hy_typing_check_values (self, from, to, error))
    return FALSE;
  if (taken == NULL || taken == channel)
    return TRUE;

  g_autofree char *name = hy_port_ref_to_string (to);
  return hy_refuse (error, _ ("%s already has a channel, and can have only one"), name);
}

gboolean
hy_typing_check_use (const HyNode *architecture, const HyNode *chart, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();

  if (chart == architecture)
    return hy_refuse (error, _ ("%s cannot contain itself"), hy_node_get_name (chart));

  g_ptr_array_add (queue, (gpointer) chart);
  for (guint i = 0; i < queue->len; i++)
    HY_FOR_CHILDREN_OF_KIND (component, queue->pdata[i], HY_KIND_COMPONENT)
      {
        HyNode *inner = hy_component_get_chart (component);

        if (inner == architecture)
          return hy_refuse (error, _ ("%s contains %s, and a chart cannot contain itself"),
                            hy_node_get_name (chart), hy_node_get_name (architecture));
        if (inner != NULL && g_hash_table_add (seen, inner))
          g_ptr_array_add (queue, inner);
      }
  return TRUE;
}
