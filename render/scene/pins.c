/* Places what sits on a box's border: ports, entry and exit points, and the history marker. */

#include "render/place.h"
#include "render/scene/shape.h"

#define PITCH 20.0
#define PORT_PITCH 30.0 /* Leaves room for a label between two channels. */
#define GRAIN (HY_GRID / 2)
#define NAME_INSET 9.0

static HySide
get_usual_side (const HyShape *pin)
{
  if (pin->item.kind == HY_ITEM_HISTORY)
    return HY_SIDE_BOTTOM;

  HyKind kind = pin->item.node->kind;
  if (kind == HY_KIND_INPUT || kind == HY_KIND_ENTRYPOINT)
    return HY_SIDE_LEFT;
  return kind == HY_KIND_OUTPUT || kind == HY_KIND_EXITPOINT ? HY_SIDE_RIGHT : HY_SIDE_BOTTOM;
}

static void
read_mark (HyShape *pin)
{
  const HyGeometry *geometry = pin->parent->item.node->geometry;
  g_autofree char *name =
      pin->item.ref.port != NULL ? g_strconcat (HY_MARK_PORT, pin->item.ref.port, NULL) : NULL;
  const HyMark *mark = name != NULL
                           ? hy_geometry_find_mark (geometry, name)
                           : hy_geometry_find_mark (pin->item.node->geometry, HY_MARK_BORDER);
  HyPoint at;

  pin->item.side = get_usual_side (pin);
  pin->is_placed = hy_mark_read_border (mark, &at, &pin->item.side);
  if (pin->is_placed)
    pin->along = hy_side_is_upright (pin->item.side) ? at.y : at.x;
}

/* How much of its side a pin takes. */
static double
get_pitch (HyScene *self, HyShape *pin)
{
  gboolean at_frame = pin->parent == self->frame && pin->item.kind == HY_ITEM_PORT;

  if (hy_side_is_upright (pin->item.side))
    return pin->item.kind == HY_ITEM_PORT ? PORT_PITCH : PITCH;
  return PITCH * ceil ((hy_caption_get_size (&pin->name, self).x + (at_frame ? 16 : 8)) / PITCH);
}

HyRect
hy_scene_make_room_for_pins (HyScene *self, HyShape *box, HyPoint text_size)
{
  double length[HY_N_SIDES] = { 0 }, depth[2] = { 0 };

  HY_FOR_SHAPES (pin, box->pins)
    {
      HyPoint name = hy_caption_get_size (&pin->name, self);

      read_mark (pin);
      gboolean upright = hy_side_is_upright (pin->item.side);
      length[pin->item.side] += get_pitch (self, pin);
      if (!box->item.is_open)
        depth[upright] = fmax (depth[upright], upright ? name.x + 2 * (name.x > 0) : name.y);
    }

  double across = fmax (length[HY_SIDE_TOP], length[HY_SIDE_BOTTOM]) + HY_GRID;
  double down = fmax (length[HY_SIDE_LEFT], length[HY_SIDE_RIGHT]) + HY_GRID
                + box->header * box->item.is_open;
  return (HyRect){ 0, 0, fmax (text_size.x + 2 * depth[TRUE], across),
                   fmax (text_size.y + 2 * depth[FALSE], down) };
}

HyRect
hy_scene_add_port_room (HyScene *self, HyShape *box, HyRect r)
{
  double room[HY_N_SIDES] = { 0 };

  HY_FOR_SHAPES (pin, box->pins)
    if (pin->item.kind == HY_ITEM_PORT)
      {
        HyPoint name = hy_caption_get_size (&pin->name, self);
        double inside =
            HY_GRID * ceil ((hy_side_is_upright (pin->item.side) ? name.x : name.y) / HY_GRID);

        room[pin->item.side] = fmax (room[pin->item.side], box->item.is_open ? inside : HY_GRID);
      }
  return (HyRect){ r.x - room[HY_SIDE_LEFT], r.y - room[HY_SIDE_TOP],
                   r.width + room[HY_SIDE_LEFT] + room[HY_SIDE_RIGHT],
                   r.height + room[HY_SIDE_TOP] + room[HY_SIDE_BOTTOM] };
}

static int
compare_along (gconstpointer a, gconstpointer b)
{
  const HyShape *first = *(HyShape *const *) a, *second = *(HyShape *const *) b;

  return (first->along > second->along) - (first->along < second->along);
}

double
hy_shape_get_even_place (const HyShape *box, HySide side, guint index, guint count)
{
  HyRect r = box->local;
  double header = box->item.is_open ? box->header : 0;
  double length = hy_side_is_upright (side) ? r.height - header : r.width;
  double middle = hy_side_is_upright (side) ? r.y + header + length / 2 : r.x + length / 2;
  double share = fmax (PITCH * floor (length / count / PITCH), PITCH);

  /* With one pitch on all components, parallel channels run straight. */
  if (box->item.kind == HY_ITEM_COMPONENT && hy_side_is_upright (side))
    share = PORT_PITCH;
  return GRAIN * round ((middle - share * (count - 1) / 2) / GRAIN) + index * share;
}

/* Puts those without a place level with their partners, or else evenly along the side, and then
 * pushes apart any that touch. */
static void
spread (HyScene *self, GPtrArray *pins, double low, double high, gboolean keep_places)
{
  double limit = low;

  if (!keep_places)
    g_ptr_array_sort (pins, compare_along);
  for (guint i = 0; i < pins->len; i++)
    {
      HyShape *pin = pins->pdata[i];

      if (!pin->is_placed && pin->partner != NULL)
        pin->along = hy_side_is_upright (pin->item.side) ? pin->partner->item.origin.y
                                                         : pin->partner->item.origin.x;
      else if (!keep_places || !pin->is_placed)
        pin->along = hy_shape_get_even_place (pin->parent, pin->item.side, i, pins->len);
    }

  g_ptr_array_sort (pins, compare_along);
  HY_FOR_SHAPES (pin, pins)
    {
      pin->along = fmax (pin->along, limit + get_pitch (self, pin) / 2);
      limit = pin->along + get_pitch (self, pin) / 2;
    }
  limit = high;
  for (guint i = pins->len; i > 0; i--)
    {
      HyShape *pin = pins->pdata[i - 1];

      pin->along = fmin (pin->along, limit - get_pitch (self, pin) / 2);
      limit = pin->along - get_pitch (self, pin) / 2;
    }
}

/* Behind the pin inside a closed box. On a frame, a port's is beside its wire, and a point's is
 * outside, where there is room also when the state was laid out for its parent's page. */
static void
place_name (HyScene *self, HyShape *pin)
{
  HyPoint size = hy_caption_get_size (&pin->name, self), at = pin->item.origin;
  HySide inward = hy_side_opposite (pin->item.side);
  gboolean upright = hy_side_is_upright (inward);

  pin->name.rect = hy_label_beside (at, inward, NAME_INSET - 3, size);
  if (pin->parent->item.is_open && pin->item.kind != HY_ITEM_PORT)
    pin->name.rect = hy_label_beside (at, pin->item.side, NAME_INSET, size);
  else if (pin->parent->item.is_open && upright)
    pin->name.rect = hy_rect_shift (hy_label_beside (at, inward, NAME_INSET + 3, size),
                                    (HyPoint){ 0, -size.y / 2 - 3 });
  else if (pin->parent->item.is_open)
    pin->name.rect.x = at.x + 7;
  if (pin->name_is_on_wire)
    pin->name.rect.width = 0;
  pin->item.label = pin->name.rect;
}

static void
locate_pin (HyScene *self, HyShape *pin)
{
  const HyItem *box = pin->item.parent;
  HyPoint wish = hy_point_add (box->origin, (HyPoint){ pin->along, pin->along });
  double radius = pin->item.kind == HY_ITEM_HISTORY ? HY_HISTORY_RADIUS
                  : pin->item.kind == HY_ITEM_POINT ? HY_POINT_RADIUS
                                                    : HY_PORT_RADIUS;

  pin->item.origin = hy_rect_project (box->box, pin->item.side, wish, 0);
  pin->item.box = hy_rect_around (pin->item.origin, 2 * radius, 2 * radius);
  place_name (self, pin);
}

void
hy_scene_place_pins (HyScene *self, HyShape *box)
{
  if (box->pins->len == 0)
    return;

  gboolean keep_places = box->item.is_open || !box->is_collapsed;
  g_autoptr (GPtrArray) pins = g_ptr_array_new ();
  HyRect r = box->local;

  for (HySide side = 0; side < HY_N_SIDES; side++)
    {
      g_ptr_array_set_size (pins, 0);
      HY_FOR_SHAPES (pin, box->pins)
        if (pin->item.side == side)
          g_ptr_array_add (pins, pin);
      if (pins->len > 0 && hy_side_is_upright (side))
        spread (self, pins, r.y + box->header * box->item.is_open, r.y + r.height, keep_places);
      else if (pins->len > 0)
        spread (self, pins, r.x, r.x + r.width, keep_places);
    }
  HY_FOR_SHAPES (pin, box->pins)
    locate_pin (self, pin);
}
