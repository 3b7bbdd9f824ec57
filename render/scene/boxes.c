/* Sizes boxes from the inside out, and then places them on the page from the outside in. */

#include "render/place.h"
#include "render/scene/shape.h"

#define PADDING 20.0 /* Between an open box and those inside it. */
#define TEXT_INSET 14.0
#define TITLE_HEIGHT 30.0
#define SIGN_WIDTH 24.0      /* Of the sign for an entry or exit action. */
#define MAX_TEXT_DEPTH 240.0 /* So that a very tall box shows its name near its top. */
#define MAKESHIFT_GAP 60.0

static const HyRect empty_frame = { 0, 0, 400, 240 };

/* Sizes in steps of two grid squares keep centres on the grid. */
static double
round_size (double size)
{
  return ceil (size / (2 * HY_GRID)) * 2 * HY_GRID;
}

static HyPoint
get_text_size (HyScene *self, HyShape *box)
{
  HyPoint name = hy_caption_get_size (&box->name, self);
  HyPoint detail = hy_caption_get_size (&box->detail, self);
  HyPoint terms = hy_caption_get_size (&box->terms, self);
  double signs = box->has_entry || box->has_exit ? 2 * (SIGN_WIDTH - 8) : 0;

  return (HyPoint){ fmax (name.x + signs, fmax (detail.x, terms.x)), name.y + detail.y + terms.y };
}

/* A short activity stands on the title's own line. */
static gboolean
has_detail_in_title (HyScene *self, HyShape *box)
{
  HyPoint size = hy_caption_get_size (&box->detail, self);

  return size.y < TITLE_HEIGHT - 5 && size.x < 120 && box->children->len > 0;
}

static HyPoint
get_header_size (HyScene *self, HyShape *box)
{
  HyPoint detail = hy_caption_get_size (&box->detail, self);
  HyPoint terms = hy_caption_get_size (&box->terms, self);
  double title =
      hy_caption_get_size (&box->name, self).x + SIGN_WIDTH * (box->has_entry + box->has_exit);

  if (has_detail_in_title (self, box))
    {
      title += PADDING + detail.x;
      detail = (HyPoint){ 0, 0 };
    }

  double below = detail.y + terms.y > 0 ? ceil ((detail.y + terms.y + 4) / HY_GRID) * HY_GRID : 0;
  return (HyPoint){ round_size (fmax (title, fmax (detail.x, terms.x)) + 2 * TEXT_INSET),
                    TITLE_HEIGHT + below };
}

static gboolean
has_box (const HyShape *shape)
{
  return shape->item.node->geometry != NULL && shape->item.node->geometry->has_box;
}

static void
include (HyRect *bounds, HyRect rect)
{
  *bounds = hy_rect_include (*bounds, rect);
}

static void
include_marks (HyScene *self, HyShape *wire, HyRect *bounds)
{
  const HyGeometry *geometry = wire->item.node->geometry;

  for (guint i = 0; geometry != NULL && i < geometry->n_marks; i++)
    {
      const HyMark *mark = &geometry->marks[i];
      HyPoint size = { 0, 0 };

      if (!hy_mark_is_in_parent (mark))
        continue;
      if (g_str_equal (mark->name, HY_MARK_LABEL))
        size = hy_caption_get_size (&wire->name, self);
      for (guint k = 0; k < mark->n_points; k++)
        include (bounds, hy_rect_grow (hy_rect_around (mark->points[k], size.x, size.y),
                                       size.x > 0 ? 2 : 10));
    }
}

/* Rows below all that has a place. */
static void
place_makeshift (HyShape *box, HyRect *bounds)
{
  double left = bounds->width < 0 ? MAKESHIFT_GAP : bounds->x + PADDING;
  double top = bounds->width < 0 ? box->header + 2 * PADDING : bounds->y + bounds->height + PADDING;
  guint columns = 1 + (guint) sqrt (box->children->len), n_placed = 0;
  HyPoint at = { left, top };

  HY_FOR_SHAPES (child, box->children)
    if (!child->is_placed)
      {
        child->is_dirty = TRUE;
        child->offset = (HyPoint){ at.x - child->local.x, at.y - child->local.y };
        include (bounds, hy_rect_grow (hy_rect_shift (child->local, child->offset), PADDING));
        at.x += round_size (child->local.width) + MAKESHIFT_GAP;
        if (++n_placed % columns == 0)
          at = (HyPoint){ left, bounds->y + bounds->height + MAKESHIFT_GAP - PADDING };
      }
}

static void measure (HyScene *self, HyShape *box);

/* What the contents and the header above them need; without width if there are no contents. */
static HyRect
measure_contents (HyScene *self, HyShape *box)
{
  HyRect bounds = { .width = -1 };
  gboolean all_placed = TRUE;

  HY_FOR_SHAPES (child, box->children)
    {
      if (child->is_dirty)
        measure (self, child);
      HyRect room = hy_rect_grow (hy_rect_shift (child->local, child->offset), PADDING);
      if (child->is_placed)
        include (&bounds, child->item.kind == HY_ITEM_COMPONENT
                              ? hy_scene_add_port_room (self, child, room)
                              : room);
      else
        all_placed = FALSE;
    }
  if (!all_placed)
    place_makeshift (box, &bounds);
  if (box->children->len > 0)
    bounds = hy_scene_add_port_room (self, box, bounds);
  HY_FOR_SHAPES (wire, box->wires)
    {
      if (!wire->is_dirty && !wire->is_initial && wire->routed_geometry == NULL)
        continue;

      const HyShape *target = wire->ends->pdata[1];

      include_marks (self, wire, &bounds);
      if (wire->is_initial && wire->item.node->geometry == NULL && target != NULL
          && target->children != NULL)
        include (&bounds, hy_rect_shift (target->local, hy_point_step (target->offset, HY_SIDE_LEFT,
                                                                       2 * PADDING)));
    }
  bounds.y -= box->header;
  bounds.height += box->header;
  return bounds;
}

static void
measure_open (HyScene *self, HyShape *box, HyRect stored)
{
  HyPoint header = get_header_size (self, box);

  box->header = header.y;
  box->confines = box != self->frame || box->pins->len > 0
                  || (self->is_sketch && box->item.node->kind == HY_KIND_STATE);

  HyRect least = hy_scene_make_room_for_pins (self, box, (HyPoint){ 0, header.y });
  HyRect contents = measure_contents (self, box);
  box->local = stored;
  if (box == self->frame
      && (!has_box (box) || (box->children->len == 0 && box->item.node->kind == HY_KIND_STATE)))
    box->local = hy_rect_union (stored, empty_frame);
  if (contents.width >= 0)
    box->local = hy_rect_union (box->local, contents);
  box->local.width = fmax (box->local.width, fmax (header.x, round_size (least.width)));
  box->local.height = fmax (box->local.height, least.height + HY_GRID);
}

static void
measure (HyScene *self, HyShape *box)
{
  const HyNode *node = box->item.node;
  HyRect stored = has_box (box) ? node->geometry->box : (HyRect){ 0 };

  box->is_placed = has_box (box);
  box->offset = (HyPoint){ stored.x, stored.y };
  if (!hy_kind_is_chart (node->kind))
    stored.x = stored.y = 0;
  if (box->item.kind == HY_ITEM_JUNCTION)
    box->local = hy_rect_around ((HyPoint){ 0, 0 }, 2 * HY_DOT_RADIUS, 2 * HY_DOT_RADIUS);
  else if (box->item.is_open)
    measure_open (self, box, stored);
  else
    {
      HyPoint text = get_text_size (self, box);
      double inset = box->item.kind == HY_ITEM_NOTE ? HY_NOTE_PADDING : TEXT_INSET - 2;
      HyRect least = hy_scene_make_room_for_pins (
          self, box, (HyPoint){ text.x + 2 * inset, text.y + 16 + (box->hides_substates ? 8 : 0) });

      if (stored.width == 0 || stored.height == 0 || node->geometry->collapsed)
        stored =
            (HyRect){ 0, 0, HY_STATE_WIDTH, box->item.kind == HY_ITEM_NOTE ? 40 : HY_STATE_HEIGHT };
      box->local =
          (HyRect){ 0, 0, stored.width >= least.width ? stored.width : round_size (least.width),
                    stored.height >= least.height ? stored.height : round_size (least.height) };
      box->local.width = fmax (box->local.width, 40);
      box->local.height = fmax (box->local.height, 40);
    }
}

/* Moves `at` down to below the caption. */
static void
stack (HyScene *self, HyCaption *caption, HyPoint *at)
{
  HyPoint size = hy_caption_get_size (caption, self);

  caption->rect =
      (HyRect){ at->x - (caption->font.centered ? size.x / 2 : 0), at->y, size.x, size.y };
  at->y += size.y;
}

void
hy_scene_place_captions (HyScene *self, HyShape *box)
{
  HyRect r = box->item.box;
  HyPoint at = { r.x + r.width / 2,
                 r.y + fmin ((r.height - get_text_size (self, box).y) / 2, MAX_TEXT_DEPTH) };

  if (box->item.kind == HY_ITEM_NOTE)
    at = (HyPoint){ r.x + HY_NOTE_PADDING, r.y + HY_NOTE_PADDING - 2 };
  else if (box->item.is_open)
    at = (HyPoint){ r.x + TEXT_INSET,
                    r.y + (TITLE_HEIGHT - hy_caption_get_size (&box->name, self).y) / 2 + 1 };
  else if (box->item.kind == HY_ITEM_STATE && at.y - r.y > HY_STATE_HEIGHT)
    at.y = r.y + TEXT_INSET; /* The middle of a tall state is left free for substates. */
  stack (self, &box->name, &at);
  box->item.label = box->name.rect;
  if (box->item.is_open)
    at.y = r.y + TITLE_HEIGHT - 2;
  if (box->item.is_open && has_detail_in_title (self, box))
    stack (self, &box->detail,
           &(HyPoint){ r.x + r.width - TEXT_INSET - hy_caption_get_size (&box->detail, self).x,
                       box->name.rect.y + 1 });
  else
    stack (self, &box->detail, &at);
  stack (self, &box->terms, &at);
}

static void
locate (HyScene *self, HyShape *box, HyPoint origin)
{
  gboolean moves = origin.x != box->item.origin.x || origin.y != box->item.origin.y;

  box->is_dirty = TRUE;
  box->item.origin = origin;
  box->item.box = hy_rect_shift (box->local, origin);
  hy_scene_place_captions (self, box);
  HY_FOR_SHAPES (child, box->children)
    if (moves || child->is_dirty)
      locate (self, child, hy_point_add (origin, child->offset));
  hy_scene_place_pins (self, box);
}

void
hy_scene_place_boxes (HyScene *self)
{
  measure (self, self->frame);
  locate (self, self->frame, (HyPoint){ 0, 0 });
}
