/* Turns components and orders their ports so that channels run straight. */

#include "render/arrange/sketch.h"

#define MAX_SHIFT 70.0
#define BOX_GAP 24.0

static HyShape *
get_partner (const HySketch *self, const HyShape *pin)
{
  return g_hash_table_lookup (self->partners, pin);
}

/* A block with one input and one output that only closes a loop faces backwards, beside the rest.
 */
static void
turn_feedback_blocks (HySketch *self)
{
  g_autoptr (GPtrArray) incidence = hy_topology_dup_incidence (self->topology, TRUE);

  for (guint i = 0; i < self->shapes->len; i++)
    {
      const HyShape *box = self->shapes->pdata[i];
      const GArray *edges = incidence->pdata[i];

      if (box->pins == NULL || box->pins->len != 2 || edges->len != 2)
        continue;

      HyEdge *first = hy_topology_get_edge (self->topology, g_array_index (edges, guint, 0));
      HyEdge *second = hy_topology_get_edge (self->topology, g_array_index (edges, guint, 1));
      HyEdge *in = first->to == i ? first : second, *out = first->to == i ? second : first;

      if (in->to != i || out->from != i || !out->is_back || in->is_back || in->from == out->to)
        continue;
      in->is_back = TRUE;
      HY_FOR_SHAPES (pin, box->pins)
        hy_sketch_put_pin (self, pin, hy_side_opposite (pin->item.side), pin->along);
    }
}

/* Whether the layout has a join's second end before its first. */
static gboolean
leads_back (const HySketch *self, const GPtrArray *leaving, const HyShape *wire)
{
  const HyVertex *from = hy_sketch_get_vertex (self, wire->ends->pdata[0]);
  const HyVertex *to = hy_sketch_get_vertex (self, wire->ends->pdata[1]);
  const GArray *edges =
      from != NULL ? leaving->pdata[from - hy_topology_get_vertex (self->topology, 0)] : NULL;

  for (guint i = 0; edges != NULL && i < edges->len; i++)
    {
      const HyEdge *edge = hy_topology_get_edge (self->topology, g_array_index (edges, guint, i));

      if (hy_topology_get_vertex (self->topology, edge->to) == to)
        return edge->is_back;
    }
  return FALSE;
}

void
hy_sketch_face_ports (HySketch *self)
{
  g_autoptr (GPtrArray) leaving = hy_topology_dup_incidence (self->topology, FALSE);

  turn_feedback_blocks (self);
  HY_FOR_SHAPES (wire, self->frame->wires)
    {
      guint first = wire->is_join && leads_back (self, leaving, wire);

      HY_FOR_SHAPES (pin, wire->ends)
        if (wire->is_join && pin != NULL && pin->parent != self->frame && !pin->is_placed)
          hy_sketch_put_pin (self, pin,
                             pin == wire->ends->pdata[first] ? HY_SIDE_RIGHT : HY_SIDE_LEFT, 0);
    }
}

/* The height from which a pin's wire comes; far off for one that has to turn back. */
static double
get_pull (const HySketch *self, const HyShape *pin)
{
  const HyShape *partner = get_partner (self, pin);

  if (partner == NULL
      || (partner->parent == self->frame && hy_sketch_get_vertex (self, partner) == NULL))
    return pin->parent->item.box.y + pin->parent->item.box.height / 2;
  if (partner->parent == self->frame)
    return hy_sketch_get_vertex (self, partner)->center.y;

  gboolean is_behind =
      (partner->item.origin.x < pin->item.origin.x) == (pin->item.side == HY_SIDE_RIGHT);
  double detour = 1e9 - fabs (partner->item.origin.x - pin->item.origin.x);

  if (!is_behind)
    return partner->item.origin.y;
  return partner->parent->item.box.y + partner->parent->item.box.height < pin->parent->item.box.y
             ? -detour
             : detour;
}

static int
compare_pulls (gconstpointer a, gconstpointer b, gpointer sketch)
{
  double first = get_pull (sketch, *(HyShape *const *) a),
         second = get_pull (sketch, *(HyShape *const *) b);

  return (first > second) - (first < second);
}

static void
order_side (HySketch *self, const HyShape *box, HySide side)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new ();

  HY_FOR_SHAPES (pin, box->pins)
    if (pin->item.side == side)
      g_ptr_array_add (pins, pin);
  if (pins->len > 64)
    return;
  g_ptr_array_sort_with_data (pins, compare_pulls, self);
  for (guint i = 0; i < pins->len; i++)
    {
      const HyShape *pin = pins->pdata[i];
      double along = hy_shape_get_even_place (box, side, i, pins->len);

      if (pins->len > 1 || pin->is_placed)
        hy_sketch_put_pin (self, pin, side, along);
    }
}

static gboolean
is_free (const HySketch *self, HyRect area, const HyShape *except)
{
  HY_FOR_SHAPES (child, self->frame->children)
    if (child != except && child->item.kind != HY_ITEM_NOTE
        && hy_rect_overlaps (child->item.box, area))
      return FALSE;
  return TRUE;
}

static gboolean
faces_from_left (const HySketch *self, const HyShape *partner, const HyShape *pin)
{
  return partner != NULL && partner->parent != self->frame && partner->item.side == HY_SIDE_RIGHT
         && pin->item.side == HY_SIDE_LEFT && partner->item.origin.x < pin->item.origin.x;
}

/* The shift of a component that straightens most of the channels at its left, or 0. */
static double
find_shift (const HySketch *self, const HyShape *box)
{
  double best = 0, best_merit = 0;

  HY_FOR_SHAPES (pin, box->pins)
    if (faces_from_left (self, get_partner (self, pin), pin))
      {
        double shift = get_partner (self, pin)->item.origin.y - pin->item.origin.y;
        double merit = -fabs (shift) / (2 * MAX_SHIFT);

        HY_FOR_SHAPES (other, box->pins)
          merit += faces_from_left (self, get_partner (self, other), other)
                   && get_partner (self, other)->item.origin.y - other->item.origin.y == shift;
        if (fabs (shift) <= MAX_SHIFT && merit > best_merit
            && is_free (
                self, hy_rect_grow (hy_rect_shift (box->item.box, (HyPoint){ 0, shift }), BOX_GAP),
                box))
          {
            best = shift;
            best_merit = merit;
          }
      }
  return best;
}

static int
compare_lefts (gconstpointer a, gconstpointer b)
{
  double first = (*(HyShape *const *) a)->item.box.x, second = (*(HyShape *const *) b)->item.box.x;

  return (first > second) - (first < second);
}

void
hy_sketch_straighten_channels (HySketch *self)
{
  g_autoptr (GPtrArray) boxes = g_ptr_array_new ();

  HY_FOR_SHAPES (child, self->frame->children)
    if (child->item.kind == HY_ITEM_COMPONENT)
      g_ptr_array_add (boxes, child);

  for (HySide side = HY_SIDE_RIGHT; side <= HY_SIDE_LEFT; side += 2)
    {
      HY_FOR_SHAPES (box, boxes)
        order_side (self, box, side);
      hy_scene_update (self->scene);
    }

  g_ptr_array_sort (boxes, compare_lefts);
  for (guint i = 0; i < boxes->len && boxes->len <= 100; i++)
    {
      hy_sketch_move (self, boxes->pdata[i], (HyPoint){ 0, find_shift (self, boxes->pdata[i]) });
      hy_scene_update (self->scene);
    }
}

/* A point that no inner wire depends on turns towards the other end of its transition. */
static void
face_partner (HySketch *self, const HyShape *pin, const HyShape *partner)
{
  HyRect box = pin->parent->item.box;
  HyPoint toward = hy_rect_center (partner->item.box);
  HySide side = hy_rect_nearest_side (box, toward);
  HyPoint at =
      hy_point_subtract (hy_rect_project (box, side, toward, 20), pin->parent->item.origin);

  /* Beside another transition between the same two states, as history is beside its preemption. */
  gboolean is_beside =
      get_partner (self, pin->parent) == partner || get_partner (self, partner) == pin->parent;
  double aside = is_beside ? 2 * HY_GRID : 0;
  hy_sketch_put_pin (self, pin, side, hy_snap (hy_side_is_upright (side) ? at.y : at.x) + aside);
}

/* Moves a state up or down until one of its points is level with what it faces. */
static gboolean
level_with (HySketch *self, const HyShape *pin, const HyShape *partner)
{
  HyPoint gap = hy_point_subtract (hy_rect_center (partner->item.box), pin->item.origin);
  HyPoint shift = { 0, gap.y };
  const HyShape *box = pin->parent;

  if (pin->item.side != (gap.x > 0 ? HY_SIDE_RIGHT : HY_SIDE_LEFT)
      || !is_free (self, hy_rect_grow (hy_rect_shift (box->item.box, shift), BOX_GAP + HY_GRID),
                   box))
    return FALSE;
  hy_sketch_move (self, box, shift);
  hy_scene_update (self->scene);
  return TRUE;
}

void
hy_sketch_straighten_transitions (HySketch *self)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new ();
  g_autoptr (GHashTable) levelled = g_hash_table_new (NULL, NULL);

  HY_FOR_SHAPES (child, self->frame->children)
    g_ptr_array_extend (pins, child->pins, NULL, NULL);
  HY_FOR_SHAPES (pin, pins)
    {
      HyShape *partner = get_partner (self, pin);

      if (partner == NULL || partner == pin->parent || partner->parent == pin->parent)
        continue;
      if (pin->item.ref.port != NULL)
        face_partner (self, pin, partner);
      else if (pins->len <= 100 && (partner->pins != NULL || partner->parent != self->frame)
               && !g_hash_table_contains (levelled, pin->parent) && level_with (self, pin, partner))
        g_hash_table_add (levelled, pin->parent);
    }
  hy_scene_update (self->scene);
}

/* The nearest height at which a wire can run from the frame's side to a point without a bend. */
static double
find_free_height (const HySketch *self, HyPoint from, const HyShape *partner, double fallback)
{
  HyPoint to = hy_rect_center (partner->item.box);
  const HyShape *box = partner->pins != NULL ? partner : partner->parent;

  for (int k = 0; k <= 12; k = k > 0 ? -k : 1 - k)
    {
      from.y = to.y + k * HY_GRID;
      if (is_free (
              self,
              hy_rect_grow (hy_rect_between (from, (HyPoint){ to.x, from.y }), k == 0 ? 9 : 19),
              box))
        return from.y;
    }
  return fallback;
}

void
hy_sketch_put_frame_pins (HySketch *self, gboolean use_topology)
{
  HY_FOR_SHAPES (pin, self->frame->pins)
    {
      const HyShape *partner = get_partner (self, pin);
      const HyVertex *vertex = hy_sketch_get_vertex (self, pin);

      if (partner == NULL || (partner->parent == self->frame && partner->pins == NULL))
        continue;

      HyPoint at = hy_rect_center (partner->item.box);
      if (vertex != NULL)
        at.y = find_free_height (self, pin->item.origin, partner,
                                 use_topology ? vertex->center.y : at.y);
      hy_sketch_put_pin (self, pin, pin->item.side, vertex != NULL ? round (at.y) : at.x);
    }
}

/* The corner before the step that a strand takes just to reach the frame's port, if it takes one.
 */
static const HyPoint *
find_step (const HySketch *self, const HyStrand *strand, const HyShape **pin)
{
  gboolean at_end = strand->to != NULL && strand->to->parent == &self->frame->item;

  *pin = (const HyShape *) (at_end ? strand->to : strand->from);
  if (*pin == NULL || (*pin)->parent != self->frame || (*pin)->item.kind != HY_ITEM_PORT
      || strand->n_points < 4)
    return NULL;
  return &strand->points[at_end ? strand->n_points - 3 : 2];
}

gboolean
hy_sketch_level_frame_pins (HySketch *self)
{
  gboolean moved = FALSE;

  HY_FOR_SHAPES (wire, self->frame->wires)
    for (guint i = 0; i < wire->item.n_strands; i++)
      {
        const HyShape *pin;
        const HyPoint *corner = find_step (self, &wire->item.strands[i], &pin);

        if (corner == NULL)
          continue;

        HyPoint goal = hy_rect_project (self->frame->item.box, pin->item.side, *corner, 0);
        if (!is_free (self, hy_rect_grow (hy_rect_between (*corner, goal), HY_GRID - 1), NULL))
          continue;
        hy_sketch_put_pin (self, pin, pin->item.side,
                           hy_side_is_upright (pin->item.side) ? goal.y : goal.x);
        moved = TRUE;
      }
  hy_scene_update (self->scene);
  return moved;
}
