/* The locations and transitions of a base component. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/spaceex/import.h"

static void
read_flow (HySpaceexImport *self, HyUnit *unit, HyLocation *location, const xmlNode *flow)
{
  g_autoptr (GPtrArray) parts = hy_formula_array_new ();

  hy_formula_split (hy_spaceex_read_formula (self, unit, flow), parts);
  if (parts->len == 1 && hy_formula_is_bool (parts->pdata[0], FALSE))
    {
      hy_expr_free (location->urgent);
      location->urgent = hy_formula_bool (TRUE);
    }
  else
    hy_spaceex_solve_primes (self, parts, location->equations, location->invariants,
                             HY_AT_ELEMENT (flow));
}

static void
read_location (HySpaceexImport *self, HyUnit *unit, const xmlNode *element, GHashTable *by_id)
{
  const char *id = hy_xml_get (element, "id"), *name = hy_xml_get (element, "name");
  g_autofree char *numbered = g_strconcat ("loc", id, NULL);
  HyLocation *location =
      hy_network_add_location (self->network, unit, name != NULL && *name != '\0' ? name : numbered,
                               hy_xml_get_line (element));

  if (id != NULL && !g_hash_table_insert (by_id, (gpointer) id, location))
    hy_problems_error (self->problems, HY_AT_ELEMENT (element),
                       _ ("Two locations have the id “%s”"), id);
  location->note = hy_spaceex_read_note (self, element);
  location->hint = hy_spaceex_read_hint (element);
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "invariant"))
      hy_formula_split (hy_spaceex_read_formula (self, unit, child), location->invariants);
    else if (hy_xml_is (child, "flow"))
      read_flow (self, unit, location, child);
    else
      hy_spaceex_warn_unknown (self, child);
}

static void
read_label (HySpaceexImport *self, HyUnit *unit, HyJump *edge, const xmlNode *element)
{
  g_autofree char *name = g_strstrip (hy_xml_dup_text (element));
  HySymbol *label = hy_spaceex_find_symbol (self, unit, name);

  if (label != NULL && label->kind == HY_SYMBOL_LABEL)
    edge->label = label;
  else if (*name != '\0')
    {
      edge->name = hy_network_keep (self->network, g_strdelimit (name, "\r\n", ' '));
      hy_problems_warn (self->problems, (HyPlace){ .line = unit->chart_line },
                        _ ("%s does not declare the label “%s”, so it synchronises with nothing"),
                        unit->chart, name);
    }
}

static HyLocation *
find_end (HySpaceexImport *self, const xmlNode *element, const char *end, GHashTable *by_id)
{
  const char *id = hy_xml_get (element, end);
  HyLocation *location = id != NULL ? g_hash_table_lookup (by_id, id) : NULL;

  if (location == NULL)
    hy_problems_error (self->problems, HY_AT_ELEMENT (element), _ ("No location has the id “%s”"),
                       id != NULL ? id : "");
  return location;
}

static void
warn_of_extras (HySpaceexImport *self, const HyUnit *unit, const xmlNode *element)
{
  if (g_strcmp0 (hy_xml_get (element, "timedriven"), "true") == 0)
    hy_problems_warn (self->problems, HY_AT_ELEMENT (element), _ ("The attribute “%s” is left out"),
                      "timedriven");
  if (hy_xml_get (element, "priority") != NULL)
    hy_problems_warn (
        self->problems, (HyPlace){ .line = unit->chart_line },
        _ ("The attribute “priority” is left out in %s; earlier transitions go first"),
        unit->chart);
}

static void
read_transition (HySpaceexImport *self, HyUnit *unit, const xmlNode *element, GHashTable *by_id)
{
  HyLocation *source = find_end (self, element, "source", by_id);
  HyLocation *target = find_end (self, element, "target", by_id);
  g_autoptr (GPtrArray) updates = hy_formula_array_new ();
  const xmlNode *assignment = element;

  if (source == NULL || target == NULL)
    return;

  HyJump *edge = hy_unit_add_edge (unit, source, target, hy_xml_get_line (element));
  edge->lazy = g_strcmp0 (hy_xml_get (element, "asap"), "true") != 0;
  edge->note = hy_spaceex_read_note (self, element);
  warn_of_extras (self, unit, element);
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "label"))
      read_label (self, unit, edge, child);
    else if (hy_xml_is (child, "guard"))
      edge->guard = hy_formula_and (edge->guard, hy_spaceex_read_formula (self, unit, child));
    else if (hy_xml_is (child, "assignment"))
      hy_formula_split (hy_spaceex_read_formula (self, unit, assignment = child), updates);
    else if (!hy_xml_is (child, "middlepoint") && !hy_xml_is (child, "waypoints")
             && !hy_xml_is (child, "labelposition"))
      hy_spaceex_warn_unknown (self, child);
  hy_spaceex_solve_primes (self, updates, edge->assignments, NULL, HY_AT_ELEMENT (assignment));
}

void
hy_spaceex_read_automaton (HySpaceexImport *self, HyUnit *unit, const xmlNode *component)
{
  g_autoptr (GHashTable) by_id = g_hash_table_new (g_str_hash, g_str_equal);

  for (const xmlNode *child = component->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "location"))
      read_location (self, unit, child, by_id);
  for (const xmlNode *child = component->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "transition"))
      read_transition (self, unit, child, by_id);
}
