/* What the files of the canvas share. */
#pragma once

#include <glib/gi18n.h>

#include "render/paint.h"
#include "widgets/canvas/canvas.h"
#include "widgets/tools/commands.h"
#include "widgets/tools/describe.h"

struct _HyCanvas
{
  GtkWidget parent_instance;

  HyEditor *editor;
  HyBoard *board;
  GSimpleActionGroup *actions;

  HyViewport view;
  GHashTable *views; /* The HyViewport that each page was left with. */
  HyId page;
  gboolean needs_fit;
  gboolean is_fitted; /* It follows the window's size until the user moves it or edits. */
  HyId to_reveal;

  HyPoint mouse; /* In the widget. */
  gboolean has_mouse, button_held, space_held, panning;
  GdkModifierType modifiers;
  guint n_presses;
  guint32 press_time;
  HyPoint press_at, pan_from;
  double pinch_from;
  guint edge_tick;
  const char *carried_tool, *carried_chart;

  /* The keyboard has a pointer of its own, with which it works the same tools. */
  gboolean has_caret;
  HyPoint caret;
  HyItemRef cursor; /* The item that the keyboard was last led to. */

  GtkWidget *field, *entry, *field_note;
  GtkWidget *menu;
  guint menu_source;
  HyPoint menu_at;
  HyItemRef menu_ref;

  GPtrArray *stand_ins;
  guint stand_in_source;
};

/* Shows what the board has done: call it after each event that it was given. */
void hy_canvas_refresh (HyCanvas *self);
void hy_canvas_draw (HyCanvas *self, GtkSnapshot *snapshot);

HyPoint hy_canvas_to_page (HyCanvas *self, HyPoint in_widget);
HyPoint hy_canvas_to_widget (HyCanvas *self, HyPoint on_page);
HyRect hy_canvas_rect_to_widget (HyCanvas *self, HyRect on_page);
HyRect hy_canvas_get_visible (HyCanvas *self);
void hy_canvas_pan (HyCanvas *self, HyPoint by);

/* About the pointer, or without one the middle. */
void hy_canvas_zoom (HyCanvas *self, double zoom);
void hy_canvas_fit (HyCanvas *self);
void hy_canvas_show_rect (HyCanvas *self, HyRect on_page);
void hy_canvas_turn_page (HyCanvas *self);

void hy_canvas_init_actions (HyCanvas *self);
void hy_canvas_update_actions (HyCanvas *self);
void hy_canvas_init_pointer (HyCanvas *self);
void hy_canvas_init_keys (HyCanvas *self);
void hy_canvas_show_menu (HyCanvas *self, HyPoint on_page);

void hy_canvas_init_field (HyCanvas *self);
void hy_canvas_update_field (HyCanvas *self);
void hy_canvas_allocate_field (HyCanvas *self);

/* Takes what was typed, if anything is being named. */
void hy_canvas_close_field (HyCanvas *self);

/* GTK 4.8 shows only widgets to a screen reader, so each item in view has an empty one. */
void hy_canvas_queue_stand_ins (HyCanvas *self);
void hy_canvas_allocate_stand_ins (HyCanvas *self);
void hy_canvas_focus_item (HyCanvas *self, HyItemRef ref);
