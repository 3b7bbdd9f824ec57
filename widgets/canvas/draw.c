/* The scene, and on top of it what a gesture shows. */
#include <adwaita.h>

#include "widgets/canvas/private.h"

#define CARET_SIZE 9.0
#define CARD_PADDING 7.0

static void
draw_shapes (HyCanvas *self, HyPainter *painter, const HyTheme *theme, const HyFeedback *feedback)
{
  HyPen pen = { feedback->refusal != NULL ? theme->error : theme->accent, 1.5 };

  if (feedback->band.width > 0 || feedback->band.height > 0)
    {
      hy_painter_rect (painter, hy_canvas_rect_to_widget (self, feedback->band), 0);
      hy_painter_fill_and_stroke (painter, hy_color_with_alpha (theme->accent, 0.12),
                                  (HyPen){ theme->accent, 1 });
    }
  if (feedback->ghost.width > 0)
    {
      hy_painter_rect (painter, hy_canvas_rect_to_widget (self, feedback->ghost), 4);
      hy_painter_fill_and_stroke (painter, hy_color_with_alpha (theme->accent, 0.12), pen);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (feedback->guides); i++)
    {
      HyRect line = hy_canvas_rect_to_widget (self, feedback->guides[i]);

      if (line.width == 0 && line.height == 0)
        continue;
      hy_painter_move_to (painter, line.x, line.y);
      hy_painter_line_to (painter, line.x + line.width, line.y + line.height);
      hy_painter_stroke (painter, (HyPen){ theme->accent, 1, 4 });
    }
  if (feedback->has_arrow)
    hy_paint_arrow (painter,
                    (HyPoint[]){ hy_canvas_to_widget (self, feedback->arrow[0]),
                                 hy_canvas_to_widget (self, feedback->arrow[1]) },
                    2, pen);
}

static void
draw_caret (HyPainter *painter, const HyTheme *theme, HyPoint at)
{
  hy_painter_move_to (painter, at.x - CARET_SIZE, at.y);
  hy_painter_line_to (painter, at.x + CARET_SIZE, at.y);
  hy_painter_move_to (painter, at.x, at.y - CARET_SIZE);
  hy_painter_line_to (painter, at.x, at.y + CARET_SIZE);
  hy_painter_stroke (painter, (HyPen){ theme->accent, 2 });
}

/* A text whose top is centred at a point, as far as it then stays in view. */
static void
draw_card (HyCanvas *self, cairo_t *cr, HyPainter *painter, const char *text, HyPoint at,
           HyColor ink, HyColor paper)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  PangoRectangle size;

  pango_layout_set_width (layout, (int) (self->view.width - 6 * CARD_PADDING) * PANGO_SCALE);
  pango_layout_get_pixel_extents (layout, NULL, &size);

  HyRect card = { 0, 0, size.width + 2 * CARD_PADDING, size.height + CARD_PADDING };
  card.x = round (MAX (2, MIN (at.x - card.width / 2, self->view.width - card.width - 2)));
  card.y = round (MAX (2, MIN (at.y, self->view.height - card.height - CARD_PADDING)));
  hy_painter_rect (painter, card, CARD_PADDING);
  hy_painter_fill (painter, paper);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, ink.alpha);
  cairo_move_to (cr, card.x + CARD_PADDING - size.x, card.y + round (CARD_PADDING / 2));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static gboolean
is_blank (const HyNode *page)
{
  return hy_node_find_kind (page, HY_KIND_STATE) == NULL
         && hy_node_find_kind (page, HY_KIND_COMPONENT) == NULL
         && hy_node_find_kind (page, HY_KIND_ACTIVITY) == NULL;
}

static gboolean
has_unknown_names (HyCanvas *self, const HyNode *chart)
{
  const HyProblems *problems = hy_editor_get_problems (self->editor);

  for (guint i = 0; chart != NULL && i < hy_problems_get_count (problems); i++)
    {
      const HyProblem *problem = hy_problems_get (problems, i);
      if (problem->undeclared != NULL && problem->attr == HY_ATTR_TEXT
          && hy_node_is_within (hy_editor_lookup (self->editor, problem->node), chart))
        return TRUE;
    }
  return FALSE;
}

static const char *
get_advice (HyCanvas *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  const char *tool = hy_editor_get_tool (self->editor);
  gboolean is_architecture = page != NULL && page->kind == HY_KIND_ARCHITECTURE;

  if (self->has_caret)
    return hy_board_is_pressed (self->board)
               ? _ ("Move with the arrow keys or Tab, and press Enter to let go")
               : _ ("Move with the arrow keys or Tab, and press Enter");
  if (hy_board_is_pressed (self->board) || gtk_widget_get_visible (self->field))
    return NULL;
  if (g_str_equal (tool, "transition"))
    return is_architecture ? _ ("Drag from one port or component to another")
                           : _ ("Drag from one state to another");
  if (g_strv_contains ((const char *[]){ "state", "junction", "note", NULL }, tool))
    return _ ("Click where it should go");
  if (!g_str_equal (tool, "select"))
    return _ ("Click on the border where it should go");
  if (has_unknown_names (self, hy_node_get_chart (page)))
    return _ ("Press D on the canvas to declare the unknown names");
  if (!is_blank (page))
    return NULL;
  return is_architecture ? _ ("Double-click to add a component, or drag a block here")
                         : _ ("Double-click to add a state");
}

void
hy_canvas_draw (HyCanvas *self, GtkSnapshot *snapshot)
{
  AdwStyleManager *style = adw_style_manager_get_default ();
  const HyTheme *theme = hy_theme_get (adw_style_manager_get_dark (style),
                                       adw_style_manager_get_high_contrast (style));
  const HyFeedback *feedback = hy_board_get_feedback (self->board);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, self->view.width, self->view.height));
  HyPainter *painter = hy_painter_new_for_cairo (cr);
  HyPoint pointer = self->has_caret ? hy_canvas_to_widget (self, self->caret) : self->mouse;
  const char *advice = get_advice (self);

  hy_scene_paint (hy_board_get_scene (self->board), painter, theme, &self->view,
                  hy_editor_get_overlay (self->editor));
  draw_shapes (self, painter, theme, feedback);
  if (self->has_caret)
    draw_caret (painter, theme, pointer);
  if (advice != NULL)
    draw_card (self, cr, painter, advice, (HyPoint){ self->view.width / 2, self->view.height },
               theme->dim, hy_color_with_alpha (theme->background, 0.9));
  if (feedback->refusal != NULL)
    draw_card (self, cr, painter, feedback->refusal, (HyPoint){ pointer.x, pointer.y + 22 },
               theme->background, theme->error);
  hy_painter_free (painter);
  cairo_destroy (cr);
}
