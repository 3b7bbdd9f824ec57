#include "sim/analysis/refinement/interface.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/scope.h"

static gboolean
check_port (const HyNode *port, const HyNode *other_chart, GError **error)
{
  const char *name = hy_node_get_name (port), *unit = hy_node_get (port, HY_ATTR_UNIT);
  const HyNode *other = hy_node_find_named (other_chart, HY_NAMESPACE_VALUE, name);

  if (other == NULL || other->kind != port->kind)
    return hy_refuse (
        error, _ ("The interfaces are not compatible: “%s” has the %s port “%s”, and “%s” has not"),
        hy_node_get_name (port->parent), hy_kind_get_name (port->kind), name,
        hy_node_get_name (other_chart));
  if (hy_node_get_type (port) != hy_node_get_type (other))
    return hy_refuse (error, _ ("The interfaces are not compatible: “%s” has two different types"),
                      name);
  if (unit != NULL && hy_node_get (other, HY_ATTR_UNIT) != NULL
      && !g_str_equal (unit, hy_node_get (other, HY_ATTR_UNIT)))
    return hy_refuse (error, _ ("The interfaces are not compatible: “%s” has two different units"),
                      name);
  return TRUE;
}

static gboolean
check_ports (const HyNode *chart, const HyNode *other, GError **error)
{
  HY_FOR_CHILDREN (port, chart)
    if (hy_kind_is_port (port->kind) && !check_port (port, other, error))
      return FALSE;
  return TRUE;
}

gboolean
hy_interface_check (const HyNode *chart, const HyNode *spec_chart, GError **error)
{
  return check_ports (chart, spec_chart, error) && check_ports (spec_chart, chart, error);
}

/* A statechart's label is its own. An architecture's is that of the ports which it is joined to, so
 * those are spelt out, down to the statecharts. */
static void
append_label (GString *text, const HyNode *chart, const char *name)
{
  g_string_append_printf (text, "%s(", name);
  HY_FOR_CHILDREN_OF_KIND (channel, chart, HY_KIND_CHANNEL)
    {
      g_auto (GStrv) ends = hy_channel_dup_ends (channel, HY_ATTR_JOINS);

      for (guint i = 0; g_strv_contains ((const char **) ends, name) && ends[i] != NULL; i++)
        {
          HyPortRef end = hy_lookup_port (chart, ends[i]);

          if (end.component == NULL)
            continue;
          g_string_append_printf (text, "%s.", hy_node_get_name (end.component));
          append_label (text, end.port->parent, hy_node_get_name (end.port));
        }
    }
  g_string_append_c (text, ')');
}

static gboolean
labels_are_alike (const HyNode *chart, const HyNode *spec, const char *name)
{
  g_autoptr (GString) ours = g_string_new (NULL);
  g_autoptr (GString) theirs = g_string_new (NULL);

  append_label (ours, chart, name);
  append_label (theirs, spec, name);
  return g_string_equal (ours, theirs);
}

HyInterface *
hy_interface_new (const HyNode *chart, const HyFlat *flat, const HyNode *spec_chart,
                  const HyFlat *spec_flat, GError **error)
{
  if (!hy_interface_check (chart, spec_chart, error))
    return NULL;

  HyInterface *self = g_new (HyInterface, 1);
  *self = (HyInterface){ hy_flat_ref (flat), hy_flat_ref (spec_flat),
                         g_array_new (FALSE, FALSE, sizeof (HyPortPair)) };
  HY_FOR_CHILDREN (port, chart)
    {
      const char *name = hy_node_get_name (port);

      if (port->kind == HY_KIND_LABEL)
        {
          if (self->unsure_label == NULL && !labels_are_alike (chart, spec_chart, name))
            self->unsure_label = g_strdup (name);
        }
      else if (hy_kind_is_port (port->kind))
        {
          guint ours = hy_flat_lookup (flat, "", name);
          HyPortPair pair = { flat->variables[ours].name, ours,
                              hy_flat_lookup (spec_flat, "", name) };

          g_array_append_val (self->ports, pair);
        }
    }
  return self;
}

void
hy_interface_free (HyInterface *self)
{
  hy_flat_unref (self->chart);
  hy_flat_unref (self->spec);
  g_array_unref (self->ports);
  g_free (self->unsure_label);
  g_free (self);
}
