/* The components and channels of an architecture. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/check/checker.h"
#include "model/library.h"

static void
report_unknown_end (HyChecker *self, HyPlace place, const char *end, HyPortRef ref)
{
  const char *dot = strchr (end, '.');
  g_autofree char *component = dot != NULL ? g_strndup (end, dot - end) : NULL;

  if (dot != NULL && ref.component == NULL)
    {
      HySuggestion suggestion = { component };
      hy_checker_offer (self, &suggestion, self->chart, HY_NAMESPACE_COMPONENT);
      hy_checker_unknown (self, place, &suggestion, _ ("There is no component “%s”"));
      return;
    }

  const HyNode *chart = dot != NULL ? hy_component_get_chart (ref.component) : self->chart;
  HySuggestion suggestion = { dot != NULL ? dot + 1 : end };
  if (hy_node_get_name (chart) == NULL)
    return;
  hy_checker_offer (self, &suggestion, chart, HY_NAMESPACE_VALUE);
  g_autofree char *message = hy_suggestion_dup_message (
      &suggestion, _ ("%s has no port “%s”"), dot != NULL ? component : hy_node_get_name (chart),
      suggestion.wrong);
  hy_checker_error (self, place, "%s", message);
}

static GArray *
resolve_ends (HyChecker *self, const HyNode *channel, HyAttr attr)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, attr);
  GArray *refs = g_array_new (FALSE, FALSE, sizeof (HyPortRef));

  if (ends[0] == NULL && attr != HY_ATTR_TO)
    hy_checker_error (self, (HyPlace){ channel, attr },
                      _ ("A channel needs a port that it comes from, or ports that it joins"));
  for (guint i = 0; ends[i] != NULL; i++)
    {
      HyPortRef ref = hy_lookup_port (self->chart, ends[i]);

      if (ref.port != NULL)
        g_array_append_val (refs, ref);
      else
        report_unknown_end (self, (HyPlace){ channel, attr }, ends[i], ref);
    }
  return refs;
}

#define END(ends, i) g_array_index (ends, HyPortRef, i)

/* Reports those of the ends that do not have the role, and drops them. */
static void
keep_role (HyChecker *self, HyPlace place, GArray *ends, HyPortRole role)
{
  guint kept = 0;

  for (guint i = 0; i < ends->len; i++)
    {
      g_autoptr (GError) error = NULL;

      if (hy_port_ref_check_role (END (ends, i), role, &error))
        END (ends, kept++) = END (ends, i);
      else
        hy_checker_error (self, place, "%s", error->message);
    }
  g_array_set_size (ends, kept);
}

static GArray *
check_ends (HyChecker *self, const HyNode *channel, HyAttr attr, HyPortRole role)
{
  GArray *ends = resolve_ends (self, channel, attr);

  keep_role (self, (HyPlace){ channel, attr }, ends, role);
  return ends;
}

static void
check_wire (HyChecker *self, HyPlace place, HyPortRef from, HyPortRef to)
{
  g_autoptr (GError) error = NULL;

  if (!hy_typing_check_connection (hy_checker_get_typing (self, self->chart), from, to, place.node,
                                   &error))
    hy_checker_error (self, place, "%s", error->message);
}

static gboolean
has_unit (HyPortRef ref)
{
  const char *unit = hy_node_get (ref.port, HY_ATTR_UNIT);

  return unit != NULL && *unit != '\0';
}

/* Checks that the ends can carry one value. Whatever fits the two that are picked, the one of the
 * widest type and one with a unit, then fits them all. */
static void
pick_strictest (HyChecker *self, HyPlace place, GArray *ends, HyPortRef picked[2])
{
  const HyTyping *typing = hy_checker_get_typing (self, self->chart);

  picked[0] = picked[1] = END (ends, 0);
  for (guint i = 1; i < ends->len; i++)
    {
      if (hy_typing_get_type (typing, picked[0]) != HY_TYPE_REAL
          && hy_typing_get_type (typing, END (ends, i)) == HY_TYPE_REAL)
        picked[0] = END (ends, i);
      if (!has_unit (picked[1]))
        picked[1] = END (ends, i);
    }

  for (guint i = 0; i < ends->len; i++)
    {
      g_autoptr (GError) error = NULL;
      gboolean has_same_type =
          hy_typing_get_type (typing, picked[1]) == hy_typing_get_type (typing, picked[0]);

      if (!hy_typing_check_values (typing, END (ends, i), picked[0], &error)
          || (has_same_type && !hy_typing_check_values (typing, END (ends, i), picked[1], &error)))
        hy_checker_error (self, place, "%s", error->message);
    }
}

static void
refuse_attribute (HyChecker *self, const HyNode *channel, HyAttr attr, const char *message)
{
  if (hy_node_get (channel, attr) != NULL
      && (attr != HY_ATTR_URGENT || hy_node_get_flag (channel, attr)))
    hy_checker_error (self, (HyPlace){ channel, attr }, "%s", message);
}

static void
check_extras (HyChecker *self, const HyScope *scope, const HyNode *channel, const HyNode *port)
{
  if (port->kind == HY_KIND_SHARED)
    hy_check_attribute (&(HySite){ self, channel, HY_ATTR_INIT, scope }, hy_node_get_type (port));
  else
    refuse_attribute (self, channel, HY_ATTR_INIT,
                      _ ("Only a channel that joins shared ports has an initial value"));
  if (port->kind != HY_KIND_LABEL)
    refuse_attribute (self, channel, HY_ATTR_URGENT,
                      _ ("Only a channel that joins labels can be urgent"));
}

static void
check_join (HyChecker *self, const HyScope *scope, const HyNode *channel)
{
  g_autoptr (GArray) ends = check_ends (self, channel, HY_ATTR_JOINS, HY_PORT_JOINED);
  const char *either = _ ("A channel either joins ports or runs between them, but not both");
  guint anchor = 0;

  refuse_attribute (self, channel, HY_ATTR_FROM, either);
  refuse_attribute (self, channel, HY_ATTR_TO, either);
  if (ends->len == 0)
    return;

  for (guint i = 1; i < ends->len; i++)
    {
      check_wire (self, (HyPlace){ channel, HY_ATTR_JOINS }, END (ends, anchor), END (ends, i));
      if (!has_unit (END (ends, anchor)))
        anchor = i;
    }
  check_extras (self, scope, channel, END (ends, 0).port);
}

static void
check_flow (HyChecker *self, const HyScope *scope, const HyNode *channel)
{
  g_autoptr (GArray) sources = check_ends (self, channel, HY_ATTR_FROM, HY_PORT_SOURCE);
  g_autoptr (GArray) sinks = check_ends (self, channel, HY_ATTR_TO, HY_PORT_SINK);
  HyPortRef picked[2];

  if (sources->len == 0)
    return;

  pick_strictest (self, (HyPlace){ channel, HY_ATTR_FROM }, sources, picked);
  for (guint i = 0; i < sinks->len; i++)
    for (guint k = 0; k < (sources->len > 1 ? 2 : 1); k++)
      check_wire (self, (HyPlace){ channel, HY_ATTR_TO }, picked[k], END (sinks, i));
  check_extras (self, scope, channel, picked[0].port);
}

static void
check_component (HyChecker *self, const HyScope *scope, HyNode *component)
{
  const HyNode *chart = hy_component_get_chart (component);
  HySuggestion suggestion = { hy_node_get (component, HY_ATTR_USE) };

  if (chart == NULL && suggestion.wrong != NULL)
    {
      hy_checker_offer (self, &suggestion, self->chart->parent, HY_NAMESPACE_CHART);
      hy_checker_offer (self, &suggestion, hy_library_get_root (), HY_NAMESPACE_CHART);
      hy_checker_unknown (self, (HyPlace){ component, HY_ATTR_USE }, &suggestion,
                          _ ("There is no chart or block “%s”"));
    }
  hy_check_sets (self, scope, component, chart);
  if (chart == NULL || hy_node_get_name (component) == NULL
      || g_hash_table_contains (self->too_large, self->chart)
      || !hy_checker_spend (self, chart->n_children))
    return;

  const HyTyping *typing = hy_checker_get_typing (self, self->chart);
  HY_FOR_CHILDREN_OF_KIND (input, chart, HY_KIND_INPUT)
    if (hy_node_get_name (input) != NULL && hy_node_get (input, HY_ATTR_DEFAULT) == NULL
        && hy_typing_get_channel (typing, (HyPortRef){ component, input }) == NULL)
      hy_checker_error (self, (HyPlace){ component },
                        _ ("The input %s.%s has neither a channel nor a default"),
                        hy_node_get_name (component), hy_node_get_name (input));
}

static void
check_output (HyChecker *self, HyNode *output)
{
  if (hy_node_get_name (output) != NULL
      && hy_typing_get_channel (hy_checker_get_typing (self, self->chart),
                                (HyPortRef){ NULL, output })
             == NULL)
    hy_checker_warn (self, (HyPlace){ output },
                     _ ("No channel leads to the output %s, so it never changes"),
                     hy_node_get_name (output));
}

/* A signal's name finds the port first. */
static void
check_channel_name (HyChecker *self, const HyNode *channel)
{
  HyNode *port = hy_node_find_named (self->chart, HY_NAMESPACE_VALUE, hy_node_get_name (channel));

  if (port == NULL || port->kind == HY_KIND_INPUT || !hy_kind_is_port (port->kind))
    return;
  if (hy_typing_get_channel (hy_checker_get_typing (self, self->chart), (HyPortRef){ NULL, port })
      != channel)
    hy_checker_warn (self, (HyPlace){ channel, HY_ATTR_NAME },
                     _ ("The channel “%s” has the name of a port that it is not connected to"),
                     hy_node_get_name (channel));
}

void
hy_check_architecture (HyChecker *self, const HyScope *scope)
{
  HY_FOR_CHILDREN (child, scope->node)
    if (child->kind == HY_KIND_COMPONENT)
      check_component (self, scope, child);
    else if (child->kind == HY_KIND_OUTPUT)
      check_output (self, child);
    else if (child->kind == HY_KIND_CHANNEL)
      {
        (hy_node_get (child, HY_ATTR_JOINS) != NULL ? check_join : check_flow) (self, scope, child);
        check_channel_name (self, child);
      }
}
