/* Selection, targets, badges, breakpoints and values. Their sizes are in pixels. */

#include "render/paint/brush.h"

#define HANDLE_SIZE 7.0
#define BADGE_RADIUS 7.0
#define MAX_HANDLED 100 /* With more selected, handles would only hide them. */

typedef void (*Decorate) (const HyBrush *self, HyShape *shape, HyFlags flags);

static void
decorate_all (const HyBrush *self, HyFlags flags, Decorate decorate)
{
  g_autoptr (GArray) refs = hy_overlay_list (self->overlay, flags);

  for (guint i = 0; i < refs->len; i++)
    {
      HyItemRef ref = g_array_index (refs, HyItemRef, i);
      const HyItem *item = hy_scene_lookup_ref (self->scene, ref);

      if (item == NULL && (flags & (HY_FLAG_WARNING | HY_FLAG_ERROR)))
        item = hy_scene_lookup_nearest (self->scene, ref.id);
      if (item != NULL && item->box.width > 0 && hy_rect_overlaps (item->box, self->visible))
        decorate (self, (HyShape *) item, hy_overlay_get (self->overlay, ref) & flags);
    }
}

/* On a patch of background, since no room was kept for it. */
static void
paint_tag (const HyBrush *self, const HyText *text, HyRect rect, HyColor color)
{
  hy_painter_rect (self->painter, (HyRect){ rect.x - 2, rect.y, rect.width + 4, rect.height }, 3);
  hy_painter_fill (self->painter, hy_color_with_alpha (self->theme->background, 0.85));
  hy_painter_text (self->painter, text, (HyPoint){ rect.x, rect.y }, color);
}

static void
paint_halo (const HyBrush *self, HyShape *shape, HyFlags flags)
{
  const HyItem *item = &shape->item;
  gboolean is_faint = !(flags & (HY_FLAG_TARGET | HY_FLAG_REFUSED | HY_FLAG_SELECTED));
  HyColor color = (flags & HY_FLAG_REFUSED) ? self->theme->error : self->theme->accent;
  gboolean is_wire = hy_item_is_wire (item);

  if (is_faint && item->kind == HY_ITEM_FRAME)
    return;
  hy_brush_trace (self, item, 2.5 * self->pixel);
  hy_painter_stroke (self->painter,
                     (HyPen){ hy_color_with_alpha (color, is_faint || is_wire ? 0.25 : 0.5),
                              (is_wire ? 6 : 3) * self->pixel });
  if (is_wire && shape->name.rect.width == 0 && shape->name.string != NULL
      && (flags & HY_FLAG_HOVERED))
    {
      const HyText *text = hy_caption_get_text (&shape->name, self->scene);
      paint_tag (self, text, hy_rect_around (hy_rect_center (item->box), text->width, text->height),
                 color);
    }
}

static void
paint_handle (const HyBrush *self, HyPoint at, gboolean is_round)
{
  double size = HANDLE_SIZE * self->pixel;

  hy_painter_rect (self->painter, hy_rect_around (at, size, size), is_round ? size : 0);
  hy_painter_fill_and_stroke (self->painter, self->theme->background,
                              (HyPen){ self->theme->accent, 1.4 * self->pixel });
}

static void
paint_handles (const HyBrush *self, HyShape *shape, HyFlags flags)
{
  const HyItem *item = &shape->item;

  for (int corner = 0; corner < 4 && hy_item_is_resizable (item); corner++)
    paint_handle (self, hy_item_get_handle (item, corner % 2, corner / 2, 1 / self->pixel), FALSE);
  for (guint i = 0; i < item->n_strands; i++)
    {
      const HyStrand *strand = &item->strands[i];

      for (guint k = 0; k < strand->n_bends; k++)
        paint_handle (self, strand->bends[k], FALSE);
      if (strand->from != NULL)
        paint_handle (self, strand->points[0], TRUE);
      if (strand->to != NULL)
        paint_handle (self, strand->points[strand->n_points - 1], TRUE);
    }
}

/* At a top corner of a box, or beside a wire's label. */
static HyPoint
get_badge_place (const HyBrush *self, const HyShape *shape, HySide side)
{
  const HyItem *item = &shape->item;
  double radius = BADGE_RADIUS * self->pixel;

  if (hy_item_is_resizable (item))
    return (HyPoint){ side == HY_SIDE_LEFT ? item->box.x + 16 : item->box.x + item->box.width - 16,
                      item->box.y - radius / 3 };
  if (!hy_item_is_wire (item))
    return hy_point_step (hy_point_step (item->origin, HY_SIDE_TOP, 5 + radius), side, 3 + radius);
  if (item->label.width > 0)
    return hy_point_step (hy_rect_center (item->label), side, item->label.width / 2 + radius + 3);

  const HyPoint *middle = item->strands->points + (item->strands->n_points - 1) / 2;
  return hy_rect_center (hy_rect_between (middle[0], middle[1]));
}

/* An exclamation mark in a disc for an error, and in a triangle for a warning. */
static void
paint_problem (const HyBrush *self, HyShape *shape, HyFlags flags)
{
  HyPainter *painter = self->painter;
  gboolean is_error = (flags & HY_FLAG_ERROR) != 0;

  hy_painter_push_transform (painter, get_badge_place (self, shape, HY_SIDE_RIGHT), self->pixel);
  if (is_error)
    hy_painter_circle (painter, (HyPoint){ 0, 0 }, BADGE_RADIUS + 1);
  else
    {
      hy_painter_move_to (painter, 0, -8);
      hy_painter_line_to (painter, 7.5, 5.5);
      hy_painter_line_to (painter, -7.5, 5.5);
      hy_painter_close (painter);
    }
  hy_painter_fill (painter, is_error ? self->theme->error : self->theme->warning);
  hy_painter_rect (painter, (HyRect){ -1, -4.5, 2, 5.5 }, 0.6);
  hy_painter_circle (painter, (HyPoint){ 0, 3.3 }, 1.2);
  hy_painter_fill (painter, self->theme->background);
  hy_painter_pop (painter);
}

static void
paint_breakpoint (const HyBrush *self, HyShape *shape, HyFlags flags)
{
  hy_painter_circle (self->painter, get_badge_place (self, shape, HY_SIDE_LEFT), 6 * self->pixel);
  hy_painter_fill_and_stroke (self->painter, self->theme->error,
                              (HyPen){ self->theme->background, self->pixel });
}

static gboolean
is_taken (const GArray *taken, HyRect rect)
{
  for (guint i = 0; i < taken->len; i++)
    if (hy_rect_overlaps (g_array_index (taken, HyRect, i), hy_rect_grow (rect, -2)))
      return TRUE;
  return FALSE;
}

/* Across the wire from its label, or else after the label; without one, on either side. */
static HyRect
place_value (const HyShape *wire, HyPoint size, const GArray *taken)
{
  HyRect name = wire->name.rect;
  HyRect near = hy_label_beside (wire->spot.foot, wire->spot.side, 4, size);
  HyRect across = hy_label_beside (wire->spot.foot, hy_side_opposite (wire->spot.side), 4, size);
  HyRect after = { name.x + name.width + 5, name.y + (name.height - size.y) / 2, size.x, size.y };
  HyRect first = name.width > 0 ? across : near, second = name.width > 0 ? after : across;

  return is_taken (taken, first) && !is_taken (taken, second) ? second : first;
}

static void
paint_value (const HyBrush *self, const HyShape *wire, GArray *taken)
{
  const char *value = hy_overlay_get_value (self->overlay, wire->item.ref.id);

  if (value == NULL || !hy_rect_contains (self->visible, wire->spot.foot))
    return;

  g_autoptr (HyText) text = hy_text_new (self->scene->typesetter, value, (HyFont){ 11.5 });
  HyRect rect = place_value (wire, (HyPoint){ text->width, text->height }, taken);

  g_array_append_val (taken, rect);
  paint_tag (self, text, rect, self->theme->active_text);
}

/* Those of labelled wires come first, since they have less room. */
static void
paint_values (const HyBrush *self)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (HyRect));

  HY_FOR_SHAPES (wire, self->scene->frame->wires)
    if (wire->name.rect.width > 0 && hy_rect_overlaps (self->visible, wire->name.rect))
      g_array_append_val (taken, wire->name.rect);
  for (int labelled = TRUE; labelled >= FALSE; labelled--)
    HY_FOR_SHAPES (wire, self->scene->frame->wires)
      if (wire->item.kind == HY_ITEM_CHANNEL && wire->item.n_strands > 0
          && (wire->name.rect.width > 0) == labelled)
        paint_value (self, wire, taken);
}

void
hy_brush_paint_overlay (const HyBrush *self)
{
  if (self->overlay == NULL || self->scene->frame == NULL)
    return;

  g_autoptr (GArray) selected = hy_overlay_list (self->overlay, HY_FLAG_SELECTED);

  if (self->shows_text && !self->scene->frame->is_tangled)
    paint_values (self);
  decorate_all (self, HY_FLAG_SELECTED | HY_FLAG_HOVERED | HY_FLAG_TARGET | HY_FLAG_REFUSED,
                paint_halo);
  if (selected->len <= MAX_HANDLED)
    decorate_all (self, HY_FLAG_SELECTED, paint_handles);
  decorate_all (self, HY_FLAG_BREAKPOINT, paint_breakpoint);
  decorate_all (self, HY_FLAG_WARNING, paint_problem);
  decorate_all (self, HY_FLAG_ERROR, paint_problem);
}
