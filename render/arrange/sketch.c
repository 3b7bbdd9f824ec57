#include "render/arrange/sketch.h"

#include "model/hint.h"

#define LOOP_ROOM 32.0
#define WIRE_PITCH 20.0
#define MAX_BUNDLE 480.0

HySketch *
hy_sketch_new (HyNode *holder, gboolean show_equations)
{
  HySketch *self = g_new0 (HySketch, 1);

  self->document = holder->document;
  self->scene = hy_scene_new_sketch (holder->document, holder->id, show_equations);
  self->frame = self->scene->frame;
  self->topology = hy_topology_new ();
  self->shapes = g_ptr_array_new ();
  self->vertices = g_hash_table_new (NULL, NULL);
  self->partners = g_hash_table_new (NULL, NULL);
  HY_FOR_SHAPES (wire, self->frame->wires)
    HY_FOR_SHAPES (end, wire->ends)
      {
        guint far = wire->is_join ? 1 : wire->ends->len - 1;
        HyShape *other = wire->ends->pdata[end == wire->ends->pdata[0] ? far : 0];

        if (end != NULL && other != NULL && !g_hash_table_contains (self->partners, end))
          g_hash_table_insert (self->partners, end, other);
      }
  return self;
}

void
hy_sketch_free (HySketch *self)
{
  g_hash_table_unref (self->partners);
  g_hash_table_unref (self->vertices);
  g_ptr_array_unref (self->shapes);
  hy_topology_free (self->topology);
  hy_scene_free (self->scene);
  g_free (self);
}

HyNode *
hy_sketch_get_node (const HySketch *self, const HyShape *shape)
{
  return hy_document_lookup (self->document, shape->item.ref.id);
}

/* A pin of a box stands for that box. */
HyVertex *
hy_sketch_get_vertex (const HySketch *self, const HyShape *shape)
{
  if (shape != NULL && shape->parent != self->frame)
    shape = shape->parent;

  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->vertices, shape));
  return number > 0 ? hy_topology_get_vertex (self->topology, number - 1) : NULL;
}

void
hy_sketch_move (HySketch *self, const HyShape *box, HyPoint by)
{
  hy_place_move (self->scene, hy_sketch_get_node (self, box), hy_point_add (box->item.origin, by));
}

void
hy_sketch_put_pin (HySketch *self, const HyShape *pin, HySide side, double along)
{
  const char *port = pin->item.ref.port;
  g_autofree char *name =
      port != NULL ? g_strconcat (HY_MARK_PORT, port, NULL) : g_strdup (HY_MARK_BORDER);
  HyPoint at = hy_rect_project (pin->parent->local, side, (HyPoint){ 0, 0 }, 0);

  *(hy_side_is_upright (side) ? &at.y : &at.x) = along;
  hy_mark_write_border (hy_sketch_get_node (self, pin), name, at, side);
}

static void
add_vertex (HySketch *self, HyShape *shape, HyRank rank)
{
  const HyPoint *hint = rank == HY_RANK_FREE ? hy_node_get_hint (shape->item.node) : NULL;
  HyVertex vertex = { .rank = rank, .has_hint = hint != NULL };

  if (hint != NULL)
    {
      vertex.hint = *hint;
      hy_node_forget_hint (hy_sketch_get_node (self, shape));
    }
  g_array_append_val (self->topology->vertices, vertex);
  g_ptr_array_add (self->shapes, shape);
  g_hash_table_insert (self->vertices, shape, GUINT_TO_POINTER (self->shapes->len));
}

/* What the wires at one vertex need. */
typedef struct
{
  guint n_ends, n_loops;
  HyPoint loop_label;
  double bundle; /* The height of the labels of parallel wires. */
} Load;

static guint
get_index (const HySketch *self, const HyVertex *vertex)
{
  return vertex - hy_topology_get_vertex (self->topology, 0);
}

static gboolean
is_delay (const HyShape *shape)
{
  return shape->item.kind == HY_ITEM_COMPONENT
         && g_strcmp0 (hy_node_get (shape->item.node, HY_ATTR_USE), "delay") == 0;
}

static void
add_edges (HySketch *self, HyShape *wire, Load *loads)
{
  gboolean has_room = self->frame->wires->len <= HY_MAX_ROUTED_STRANDS;
  HyPoint label = has_room ? hy_caption_get_size (&wire->name, self->scene) : (HyPoint){ 0, 0 };

  label.x += wire->detail.string != NULL ? 14 : 0;
  for (guint i = 1; i < wire->ends->len; i++)
    {
      HyVertex *from = hy_sketch_get_vertex (self, wire->ends->pdata[i < wire->n_sources ? i : 0]);
      HyVertex *to = hy_sketch_get_vertex (self, wire->ends->pdata[MAX (i, wire->n_sources)]);

      if (to == NULL)
        continue;

      Load *load = &loads[get_index (self, to)];
      to->is_start |= wire->is_initial;
      load->n_ends++;
      if (from == to)
        {
          load->n_loops++;
          load->loop_label =
              (HyPoint){ MAX (load->loop_label.x, label.x), MAX (load->loop_label.y, label.y) };
        }
      else if (from != NULL)
        {
          HyEdge edge = { get_index (self, from), get_index (self, to), label };

          /* Loops are entered where the frame's pins lead, and are best closed by a delay. */
          to->is_start |= from->rank == HY_RANK_FIRST || is_delay (self->shapes->pdata[edge.from]);
          loads[edge.from].n_ends++;
          if (wire->n_parallel > 2)
            {
              double bundle = wire->n_parallel * (label.y + HY_GRID);

              load->bundle = MAX (load->bundle, bundle);
              loads[edge.from].bundle = MAX (loads[edge.from].bundle, bundle);
            }
          g_array_append_val (self->topology->edges, edge);
        }
    }
}

/* A busy state gets a longer border, for its wires and for the labels of its loops. */
static void
enlarge (HySketch *self, const HyShape *state, const Load *load)
{
  const HyGeometry *geometry = state->item.node->geometry;
  guint loops_a_side = (MAX (load->n_loops, 1) - 1) / 2,
        quarter = (load->n_ends + load->n_loops) / 4;
  double width =
      loops_a_side > 1 ? MIN (loops_a_side * MAX (load->loop_label.x + 16, 50), 1200) : 0;
  double side = MIN (quarter * WIRE_PITCH + WIRE_PITCH, 200);
  double height = fmax (side, 2 * hy_snap (fmin (load->bundle, MAX_BUNDLE) / 2));
  HyRect box = state->item.box;

  if (state->item.kind != HY_ITEM_STATE || state->item.is_open
      || (geometry != NULL && geometry->collapsed)
      || (MAX (width, side) <= box.width && height <= box.height))
    return;
  box.width = 2 * hy_snap (fmax (box.width, MAX (width, side)) / 2);
  box.height = fmax (box.height, height);
  hy_place_box (self->scene, hy_sketch_get_node (self, state), box);
}

static HyPoint
get_vertex_size (HySketch *self, HyShape *shape, const Load *load)
{
  HyPoint size = { shape->item.box.width, shape->item.box.height };

  if (shape->item.kind == HY_ITEM_PORT)
    return hy_caption_get_size (&shape->name, self->scene);
  if (load->n_loops > 0)
    size = (HyPoint){ MAX (size.x, load->loop_label.x - 20),
                      size.y + (load->n_loops > 1 ? 2 : 1.2) * (LOOP_ROOM + load->loop_label.y) };
  return size;
}

void
hy_sketch_make_topology (HySketch *self)
{
  HY_FOR_SHAPES (child, self->frame->children)
    if (child->item.kind != HY_ITEM_NOTE)
      add_vertex (self, child, HY_RANK_FREE);
  HY_FOR_SHAPES (pin, self->frame->pins)
    if (hy_side_is_upright (pin->item.side))
      add_vertex (self, pin, pin->item.side == HY_SIDE_LEFT ? HY_RANK_FIRST : HY_RANK_LAST);

  g_autofree Load *loads = g_new0 (Load, self->shapes->len);
  HY_FOR_SHAPES (wire, self->frame->wires)
    add_edges (self, wire, loads);
  hy_topology_walk (self->topology);
  if (self->frame->item.node->kind == HY_KIND_ARCHITECTURE)
    hy_sketch_face_ports (self);
  for (guint i = 0; i < self->shapes->len && !hy_shape_has_too_many_wires (self->frame); i++)
    enlarge (self, self->shapes->pdata[i], &loads[i]);

  hy_scene_update (self->scene);
  for (guint i = 0; i < self->shapes->len; i++)
    hy_topology_get_vertex (self->topology, i)->size =
        get_vertex_size (self, self->shapes->pdata[i], &loads[i]);
}
