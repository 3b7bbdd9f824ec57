/* The boxes are put in layers, with transpositions between; a wire that runs backwards is fed back
 * round the whole. */
#include "sim/proto/term/netlist.h"

#include <glib/gi18n.h>
#include <string.h>

#define OUTSIDE G_MAXUINT
#define MOST_PORTS 40000 /* A formula's size can grow with the square of their number. */

typedef struct
{
  char type;
  guint n_sources, n_sinks;
  guint source, sink;           /* Boxes, once there is just one of each. */
  guint next_source, next_sink; /* The wires that take its place at them. */
} Wire;

typedef struct
{
  const HyFormula *formula;
  guint inputs, n_inputs, outputs, n_outputs; /* Of `ports`. */
  guint layer, n_waiting;
  gboolean placed;
} Box;

struct HyNetlist
{
  HyAlgebra *algebra;
  GArray *wires, *boxes;
  GArray *ports, *inputs, *outputs; /* Of wires. */
};

#define WIRE(index) (&g_array_index (self->wires, Wire, index))
#define BOX(index) (&g_array_index (self->boxes, Box, index))
#define AT(array, index) g_array_index (array, guint, index)

static GArray *
new_list (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint));
}

HyNetlist *
hy_netlist_new (HyAlgebra *algebra)
{
  HyNetlist *self = g_new (HyNetlist, 1);

  *self = (HyNetlist){ algebra,
                       g_array_new (FALSE, FALSE, sizeof (Wire)),
                       g_array_new (FALSE, FALSE, sizeof (Box)),
                       new_list (),
                       new_list (),
                       new_list () };
  return self;
}

void
hy_netlist_free (HyNetlist *self)
{
  g_array_unref (self->wires);
  g_array_unref (self->boxes);
  g_array_unref (self->ports);
  g_array_unref (self->inputs);
  g_array_unref (self->outputs);
  g_free (self);
}

guint
hy_netlist_add_wire (HyNetlist *self, char type)
{
  Wire wire = { type, .source = OUTSIDE, .sink = OUTSIDE };

  return g_array_append_val (self->wires, wire)->len - 1;
}

void
hy_netlist_add_input (HyNetlist *self, guint wire)
{
  g_array_append_val (self->inputs, wire);
  WIRE (wire)->n_sources++;
}

void
hy_netlist_add_output (HyNetlist *self, guint wire)
{
  g_array_append_val (self->outputs, wire);
  WIRE (wire)->n_sinks++;
}

void
hy_netlist_add_box (HyNetlist *self, const HyFormula *formula, const guint *inputs,
                    const guint *outputs)
{
  Box box = { formula, self->ports->len, strlen (formula->from), 0, strlen (formula->to) };

  box.outputs = g_array_append_vals (self->ports, inputs, box.n_inputs)->len;
  g_array_append_vals (self->ports, outputs, box.n_outputs);
  g_array_append_val (self->boxes, box);
  for (guint i = 0; i < box.n_inputs; i++)
    WIRE (inputs[i])->n_sinks++;
  for (guint i = 0; i < box.n_outputs; i++)
    WIRE (outputs[i])->n_sources++;
}

void
hy_netlist_add_link (HyNetlist *self, guint from, guint to)
{
  const char type[] = { WIRE (from)->type, '\0' };

  hy_netlist_add_box (self, hy_algebra_identity (self->algebra, type), &from, &to);
}

/* Gives the first of the new wires. */
static guint
add_connector (HyNetlist *self, guint wire, gboolean at_sources)
{
  Wire old = *WIRE (wire);
  guint count = at_sources ? old.n_sources : old.n_sinks, first = self->wires->len;
  g_autofree guint *ends = g_new (guint, count + 1);
  const char type[] = { old.type, '\0' };

  for (guint i = 0; i < count; i++)
    ends[i] = hy_netlist_add_wire (self, old.type);
  if (at_sources)
    hy_netlist_add_box (self, hy_algebra_identification (self->algebra, type, count), ends, &wire);
  else
    hy_netlist_add_box (self, hy_algebra_ramification (self->algebra, type, count), &wire, ends);
  return first;
}

static void
attach_port (HyNetlist *self, guint *port, guint box, gboolean is_source, gboolean renumber)
{
  if (renumber)
    *port = is_source ? WIRE (*port)->next_source++ : WIRE (*port)->next_sink++;
  *(is_source ? &WIRE (*port)->source : &WIRE (*port)->sink) = box;
}

/* Afterwards each wire in use has one source and one sink. */
static void
add_connectors (HyNetlist *self)
{
  guint n_boxes = self->boxes->len;

  for (guint i = 0, n_wires = self->wires->len; i < n_wires; i++)
    {
      Wire wire = *WIRE (i);

      if (wire.n_sources + wire.n_sinks == 0)
        continue;
      wire.next_source = wire.n_sources != 1 ? add_connector (self, i, TRUE) : i;
      wire.next_sink = wire.n_sinks != 1 ? add_connector (self, i, FALSE) : i;
      *WIRE (i) = wire;
    }

  for (guint i = 0; i < self->inputs->len; i++)
    attach_port (self, &AT (self->inputs, i), OUTSIDE, TRUE, TRUE);
  for (guint i = 0; i < self->boxes->len; i++)
    for (guint k = BOX (i)->inputs; k < BOX (i)->outputs + BOX (i)->n_outputs; k++)
      attach_port (self, &AT (self->ports, k), i, k >= BOX (i)->outputs, i < n_boxes);
  for (guint i = 0; i < self->outputs->len; i++)
    attach_port (self, &AT (self->outputs, i), OUTSIDE, FALSE, TRUE);
}

/* Links would take up layers of their own, so the wire into each takes over its sink. */
static void
remove_links (HyNetlist *self)
{
  for (guint i = 0; i < self->boxes->len; i++)
    {
      Box *link = BOX (i);

      if (link->formula->op != HY_FORMULA_IDENTITY || link->n_inputs != 1)
        continue;

      guint from = AT (self->ports, link->inputs), to = AT (self->ports, link->outputs);
      guint sink = WIRE (from)->sink = WIRE (to)->sink;
      guint *port =
          sink != OUTSIDE ? &AT (self->ports, BOX (sink)->inputs) : &AT (self->outputs, 0);

      while (*port != to)
        port++;
      *port = from;
      *link = (Box){ hy_algebra_identity (self->algebra, "") };
    }
}

/* Cuts the wires into a box from those not yet placed, which become feedback. */
static void
cut_inputs (HyNetlist *self, guint box)
{
  for (guint k = BOX (box)->inputs; k < BOX (box)->outputs; k++)
    {
      guint wire = AT (self->ports, k);

      if (WIRE (wire)->source == OUTSIDE || BOX (WIRE (wire)->source)->placed)
        continue;
      AT (self->ports, k) = hy_netlist_add_wire (self, WIRE (wire)->type);
      WIRE (AT (self->ports, k))->sink = box;
      WIRE (wire)->sink = OUTSIDE;
      g_array_append_val (self->inputs, AT (self->ports, k));
      g_array_append_val (self->outputs, wire);
    }
}

/* The box with the fewest inputs still to come, among those that something has reached if any. */
static guint
find_entrance (HyNetlist *self)
{
  guint best = OUTSIDE, best_cost = G_MAXUINT;

  for (guint i = 0; i < self->boxes->len; i++)
    {
      const Box *box = BOX (i);
      guint cost = box->n_waiting + (box->n_waiting == box->n_inputs ? MOST_PORTS : 0);

      if (!box->placed && cost < best_cost)
        best = i, best_cost = cost;
    }
  return best;
}

/* Gives the number of layers. */
static guint
assign_layers (HyNetlist *self)
{
  g_autoptr (GArray) ready = new_list ();
  guint n_layers = 0;

  for (guint i = 0; i < self->boxes->len; i++)
    {
      for (guint k = BOX (i)->inputs; k < BOX (i)->outputs; k++)
        BOX (i)->n_waiting += WIRE (AT (self->ports, k))->source != OUTSIDE;
      if (BOX (i)->n_waiting == 0)
        g_array_append_val (ready, i);
    }

  for (guint done = 0; done < self->boxes->len; done++)
    {
      if (done == ready->len)
        {
          guint entrance = find_entrance (self);

          cut_inputs (self, entrance);
          g_array_append_val (ready, entrance);
        }

      Box *box = BOX (AT (ready, done));
      box->placed = TRUE;
      n_layers = MAX (n_layers, box->layer + 1);
      for (guint k = 0; k < box->n_outputs; k++)
        {
          guint sink = WIRE (AT (self->ports, box->outputs + k))->sink;

          if (sink == OUTSIDE)
            continue;
          BOX (sink)->layer = MAX (BOX (sink)->layer, box->layer + 1);
          if (--BOX (sink)->n_waiting == 0)
            g_array_append_val (ready, sink);
        }
    }
  return n_layers;
}

static char *
dup_types (HyNetlist *self, const GArray *wires, guint from, guint to)
{
  char *types = g_malloc0 (to - from + 1);

  for (guint i = from; i < to; i++)
    types[i - from] = WIRE (AT (wires, i))->type;
  return types;
}

static const HyFormula *
pass_wires (HyNetlist *self, const GArray *wires, guint from, guint to)
{
  g_autofree char *types = dup_types (self, wires, from, to);

  return hy_algebra_identity (self->algebra, types);
}

/* Adds the transpositions that bring `wires` into the wanted order, moving runs as a whole. */
static void
permute (HyNetlist *self, GArray *wires, const GArray *wanted, GPtrArray *stages)
{
  for (guint at = 0; at < wires->len; at++)
    {
      guint found = at, end;

      while (AT (wires, found) != AT (wanted, at))
        found++;
      if (found == at)
        continue;
      for (end = found; end < wires->len && AT (wires, end) == AT (wanted, at + end - found);)
        end++;

      g_autofree char *left = dup_types (self, wires, at, found);
      g_autofree char *right = dup_types (self, wires, found, end);
      const HyFormula *stage = hy_algebra_attach (
          self->algebra, HY_FORMULAS (pass_wires (self, wires, 0, at),
                                      hy_algebra_transposition (self->algebra, left, right),
                                      pass_wires (self, wires, end, wires->len)));

      g_ptr_array_add (stages, (gpointer) stage);
      g_array_remove_range (wires, found, end - found);
      g_array_insert_vals (wires, at, &AT (wanted, at), end - found);
    }
}

typedef struct
{
  GArray *before, *after;
  GPtrArray *parts;
  guint passing; /* Where in `before` the wires begin that are in no part yet. */
} Layer;

static void
flush_passing (HyNetlist *self, Layer *layer)
{
  g_ptr_array_add (layer->parts,
                   (gpointer) pass_wires (self, layer->before, layer->passing, layer->before->len));
}

static void
put_box (HyNetlist *self, Layer *layer, Box *box)
{
  flush_passing (self, layer);
  g_ptr_array_add (layer->parts, (gpointer) box->formula);
  g_array_append_vals (layer->before, &AT (self->ports, box->inputs), box->n_inputs);
  g_array_append_vals (layer->after, &AT (self->ports, box->outputs), box->n_outputs);
  layer->passing = layer->before->len;
  box->placed = FALSE;
}

/* Each box stands where the first of its wires arrives. */
static void
add_layer (HyNetlist *self, guint number, GArray *wires, GPtrArray *stages)
{
  g_autoptr (GArray) before = new_list ();
  g_autoptr (GArray) after = new_list ();
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  Layer layer = { before, after, parts };

  for (guint i = 0; number == 0 && i < self->boxes->len; i++)
    if (BOX (i)->n_inputs == 0)
      put_box (self, &layer, BOX (i));
  for (guint i = 0; i < wires->len; i++)
    {
      guint wire = AT (wires, i), sink = WIRE (wire)->sink;

      if (sink == OUTSIDE || BOX (sink)->layer != number)
        {
          g_array_append_val (before, wire);
          g_array_append_val (after, wire);
        }
      else if (BOX (sink)->placed)
        put_box (self, &layer, BOX (sink));
    }
  flush_passing (self, &layer);

  permute (self, wires, before, stages);
  g_ptr_array_add (stages, (gpointer) hy_algebra_attach (
                               self->algebra, (const HyFormula **) parts->pdata, parts->len));
  g_array_append_vals (g_array_set_size (wires, 0), after->data, after->len);
}

const HyFormula *
hy_netlist_to_formula (HyNetlist *self, const HyNode *owner, HyProblems *problems)
{
  if (self->ports->len + self->inputs->len + self->outputs->len > MOST_PORTS)
    {
      hy_problems_error (problems, (HyPlace){ owner },
                         _ ("“%s” has too many arrows to be written as a term"),
                         hy_node_get_name (owner));
      return NULL;
    }
  add_connectors (self);
  remove_links (self);

  guint n_inputs = self->inputs->len, n_layers = assign_layers (self);
  g_autoptr (GArray) wires = g_array_copy (self->inputs);
  g_autoptr (GPtrArray) stages = g_ptr_array_new ();

  g_ptr_array_add (stages, (gpointer) pass_wires (self, wires, 0, wires->len));
  for (guint i = 0; i < n_layers; i++)
    add_layer (self, i, wires, stages);
  permute (self, wires, self->outputs, stages);
  return hy_algebra_feedback (
      self->algebra,
      hy_algebra_sequence (self->algebra, (const HyFormula **) stages->pdata, stages->len),
      self->inputs->len - n_inputs);
}
