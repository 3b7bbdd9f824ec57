/* Architectures, and the hybrid machine, as data-flow terms. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/check/typing.h"
#include "model/expr/printer.h"
#include "model/library.h"
#include "sim/proto/term/netlist.h"
#include "sim/proto/term/sheet.h"

typedef struct
{
  HySheet *sheet;
  const HyNode *chart;
  HyTyping *typing;
  HyNetlist *netlist;
  GHashTable *wires; /* By the end of a channel, plus one. */
} Wiring;

static char
arrow_of (HyType type)
{
  return type == HY_TYPE_BOOL ? HY_ARROW_BOOL : type == HY_TYPE_INT ? HY_ARROW_INT : HY_ARROW_REAL;
}

static char *
dup_interface (const HyTyping *typing, HyNode *component, const HyNode *chart, HyKind kind)
{
  GString *arrows = g_string_new (NULL);

  HY_FOR_CHILDREN_OF_KIND (port, chart, kind)
    g_string_append_c (arrows, arrow_of (typing != NULL ? hy_typing_get_type (
                                             typing, (HyPortRef){ component, port })
                                                        : hy_node_get_type (port)));
  return g_string_free (arrows, FALSE);
}

static char
get_channel_type (const Wiring *self, const HyNode *channel)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, HY_ATTR_FROM);
  char type = HY_ARROW_INT;

  for (guint i = 0; ends[i] != NULL && type == HY_ARROW_INT; i++)
    type = arrow_of (hy_typing_get_type (self->typing, hy_lookup_port (self->chart, ends[i])));
  return type;
}

static guint
get_wire (Wiring *self, const char *end)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->wires, end)) - 1;
}

static void
add_source (Wiring *self, HyPortRef port, guint wire, const char *type)
{
  g_autofree char *end = hy_port_ref_to_string (port);
  const char *value = hy_node_get (port.port, HY_ATTR_DEFAULT);
  g_autofree char *meaning = g_strdelimit (g_strdup (value != NULL ? value : "0"), "\r\n", ' ');
  HyFormula *node = hy_sheet_add_primitive (
      self->sheet, hy_node_get_name (self->chart),
      hy_algebra_printf (self->sheet->algebra, "default[%s]", end), meaning, "", type);

  node->role = HY_ROLE_DEFAULT;
  hy_netlist_add_box (self->netlist, node, NULL, &wire);
}

/* Each port has a wire of its own, so a source may feed several channels. */
static guint
add_port (Wiring *self, HyPortRef port)
{
  const char type[] = { arrow_of (hy_typing_get_type (self->typing, port)), '\0' };
  guint wire = hy_netlist_add_wire (self->netlist, *type);

  g_hash_table_insert (self->wires, hy_port_ref_to_string (port), GUINT_TO_POINTER (wire + 1));
  if (hy_port_ref_get_role (port) == HY_PORT_SINK
      && hy_typing_get_channel (self->typing, port) == NULL)
    add_source (self, port, wire, type);
  return wire;
}

static char *
dup_use (const HyNode *component)
{
  GString *text = g_string_new (hy_node_get (component, HY_ATTR_USE));
  const char *separator = " (";

  HY_FOR_CHILDREN_OF_KIND (set, component, HY_KIND_SET)
    {
      g_autofree char *value = hy_expr_to_string (hy_node_get_expr (set, HY_ATTR_VALUE));

      g_string_append_printf (text, "%s%s = %s", separator, hy_node_get (set, HY_ATTR_PARAM),
                              value);
      separator = ", ";
    }
  return g_string_free (g_string_append (text, *separator == ',' ? ")" : ""), FALSE);
}

static void
add_component (Wiring *self, HyNode *component)
{
  const HyNode *chart = hy_component_get_chart (component);
  g_autofree char *from = dup_interface (self->typing, component, chart, HY_KIND_INPUT);
  g_autofree char *to = dup_interface (self->typing, component, chart, HY_KIND_OUTPUT);
  g_autofree char *use = dup_use (component);
  g_autofree guint *wires = g_new (guint, chart->n_children + 1);
  HyFormula *node = hy_sheet_add_primitive (self->sheet, hy_node_get_name (self->chart),
                                            hy_node_get_name (component), use, from, to);
  guint count = 0;

  node->role = HY_ROLE_COMPONENT;
  node->index = component->id;
  for (HyKind kind = HY_KIND_INPUT; kind <= HY_KIND_OUTPUT; kind++)
    HY_FOR_CHILDREN_OF_KIND (port, chart, kind)
      wires[count++] = add_port (self, (HyPortRef){ component, port });
  hy_netlist_add_box (self->netlist, node, wires, wires + strlen (from));
}

static void
connect_wires (Wiring *self, guint from, char from_type, guint to, char to_type)
{
  if (from_type == to_type)
    {
      hy_netlist_add_link (self->netlist, from, to);
      return;
    }

  HyFormula *node = hy_sheet_add_primitive (self->sheet, hy_node_get_name (self->chart),
                                            "real[int]", _ ("the same number"), "i", "r");
  node->role = HY_ROLE_CONVERSION;
  hy_netlist_add_box (self->netlist, node, &from, &to);
}

static void
add_channel (Wiring *self, const HyNode *channel)
{
  char type = get_channel_type (self, channel);
  guint wire = hy_netlist_add_wire (self->netlist, type);

  for (HyAttr attr = HY_ATTR_FROM; attr <= HY_ATTR_TO; attr++)
    {
      g_auto (GStrv) ends = hy_channel_dup_ends (channel, attr);

      for (guint i = 0; ends[i] != NULL; i++)
        {
          guint end = get_wire (self, ends[i]);
          char end_type =
              arrow_of (hy_typing_get_type (self->typing, hy_lookup_port (self->chart, ends[i])));

          if (attr == HY_ATTR_FROM)
            connect_wires (self, end, end_type, wire, type);
          else
            connect_wires (self, wire, type, end, end_type);
        }
    }
}

static const HyFormula *
build_architecture (HySheet *sheet, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyTyping) typing = hy_typing_new (chart);
  g_autoptr (HyNetlist) netlist = hy_netlist_new (sheet->algebra);
  g_autoptr (GHashTable) wires = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Wiring self = { sheet, chart, typing, netlist, wires };

  HY_FOR_CHILDREN_OF_KIND (port, chart, HY_KIND_INPUT)
    hy_netlist_add_input (netlist, add_port (&self, (HyPortRef){ NULL, port }));
  HY_FOR_CHILDREN_OF_KIND (port, chart, HY_KIND_OUTPUT)
    hy_netlist_add_output (netlist, add_port (&self, (HyPortRef){ NULL, port }));
  HY_FOR_CHILDREN_OF_KIND (component, chart, HY_KIND_COMPONENT)
    add_component (&self, component);
  HY_FOR_CHILDREN_OF_KIND (channel, chart, HY_KIND_CHANNEL)
    add_channel (&self, channel);
  return hy_netlist_to_formula (netlist, chart, problems);
}

static const HyFormula *
build_machine (HySheet *sheet, const HyNode *chart, HyProblems *problems)
{
  HyAlgebra *algebra = sheet->algebra;
  const char *name = hy_node_get_name (chart);
  g_autofree char *inputs = dup_interface (NULL, NULL, chart, HY_KIND_INPUT);
  g_autofree char *outputs = dup_interface (NULL, NULL, chart, HY_KIND_OUTPUT);
  const char *both = hy_algebra_printf (algebra, "%sP", inputs);
  guint machine = 0;

  while (!g_str_equal (sheet->flat->machines[machine].chart, name))
    machine++;
  if (hy_sheet_add_discrete_part (sheet, machine, problems) == NULL)
    return NULL;
  hy_sheet_add_analog_part (sheet, machine);

  const HyFormula *out =
      hy_sheet_add_primitive (sheet, name, "Out†", _ ("the outputs among the state"), "P", outputs);
  const HyFormula *lim =
      hy_sheet_add_primitive (sheet, name, "Lim", _ ("the state just before"), "P", "P");
  const HyFormula *stages[] = {
    hy_algebra_attach (algebra, HY_FORMULAS (hy_algebra_ramification (algebra, inputs, 2),
                                             hy_algebra_identity (algebra, "P"))),
    hy_algebra_attach (algebra, HY_FORMULAS (hy_algebra_identity (algebra, inputs),
                                             hy_algebra_node (algebra, "Com†", both, "P"))),
    hy_algebra_node (algebra, "Ana†", both, "P"),
    hy_algebra_ramification (algebra, "P", 2),
    hy_algebra_attach (algebra, HY_FORMULAS (out, lim)),
  };
  return hy_algebra_feedback (algebra, hy_algebra_sequence (algebra, stages, G_N_ELEMENTS (stages)),
                              1);
}

static const HyFormula *
add_chart (HySheet *self, const HyNode *chart, GHashTable *done, HyProblems *problems)
{
  guint index = hy_sheet_reserve (self, hy_node_get_name (chart), hy_node_get_name (chart));
  const HyFormula *formula =
      (chart->kind == HY_KIND_ARCHITECTURE ? build_architecture : build_machine) (self, chart,
                                                                                  problems);

  hy_sheet_define (self, index, formula);
  HY_FOR_CHILDREN_OF_KIND (component, chart, HY_KIND_COMPONENT)
    {
      HyNode *used = hy_component_get_chart (component);

      if (formula != NULL && !hy_library_holds (used) && g_hash_table_add (done, used)
          && add_chart (self, used, done, problems) == NULL)
        return NULL;
    }
  return formula;
}

const HyFormula *
hy_sheet_add_chart (HySheet *self, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);

  return add_chart (self, chart, done, problems);
}
