/* The commands of the canvas as actions. */
#include "model/scope.h"
#include "widgets/canvas/private.h"

#define ZOOM_STEP 1.25

/* What an action needs in order to be enabled. */
typedef enum
{
  ANYTHING = 0,
  PAGE = 1 << 0,
  SOME = 1 << 1,
  ONE = 1 << 2,
  BOX = 1 << 3,
  TWO_BOXES = 1 << 4,
  THREE_BOXES = 1 << 5,
  WIRE = 1 << 6,
  STATE = 1 << 7,
  COMPOSITE = 1 << 8,
  GROUP = 1 << 9,
  TRANSITION = 1 << 10,
} Needs;

static void
copy (HyCanvas *self, const char *target)
{
  g_autofree char *text = hy_board_copy (self->board);

  if (text != NULL)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
}

static void
cut (HyCanvas *self, const char *target)
{
  copy (self, NULL);
  hy_board_delete (self->board);
}

static void
show_selection (HyCanvas *self)
{
  guint n_ids;
  const HyId *ids = hy_editor_get_selection (self->editor, &n_ids);
  const HyItem *item =
      n_ids > 0 ? hy_scene_lookup (hy_board_get_scene (self->board), ids[0]) : NULL;

  if (item != NULL)
    hy_canvas_show_rect (self, item->box);
}

typedef struct
{
  HyCanvas *canvas;
  HyId page;
  gboolean has_point;
  HyPoint at;
} Pasting;

static void
paste_text (const Pasting *pasting, const char *text)
{
  HyCanvas *self = pasting->canvas;

  if (self->board == NULL || self->page != pasting->page || hy_board_is_dragging (self->board))
    return;
  hy_board_paste (self->board, text != NULL ? text : "", pasting->has_point ? &pasting->at : NULL);
  show_selection (self);
}

static void
finish_paste (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree Pasting *pasting = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  paste_text (pasting, text);
  g_object_unref (pasting->canvas);
}

/* What this program copied is pasted at once, so that the next key finds it there. */
static void
start_paste (HyCanvas *self, gboolean has_point, HyPoint at)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self));
  GdkContentProvider *own = gdk_clipboard_get_content (clipboard);
  Pasting pasting = { self, self->page, has_point, at };
  g_auto (GValue) text = G_VALUE_INIT;

  g_value_init (&text, G_TYPE_STRING);
  if (own != NULL && gdk_content_provider_get_value (own, &text, NULL))
    {
      paste_text (&pasting, g_value_get_string (&text));
      return;
    }
  g_object_ref (self);
  gdk_clipboard_read_text_async (clipboard, NULL, finish_paste,
                                 g_memdup2 (&pasting, sizeof pasting));
}

static void
paste (HyCanvas *self, const char *target)
{
  start_paste (self, self->has_mouse || self->has_caret,
               self->has_caret ? self->caret : hy_canvas_to_page (self, self->mouse));
}

static void
paste_here (HyCanvas *self, const char *target)
{
  start_paste (self, TRUE, self->menu_at);
}

static void
duplicate (HyCanvas *self, const char *target)
{
  hy_board_duplicate (self->board);
  show_selection (self);
}

/* Left in the inspector, the keyboard would land in the name of what gets selected. */
static void
go_up (HyCanvas *self, const char *target)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  hy_board_go_up (self->board);
}

static void
add_in_view (HyCanvas *self, const char *tool, const char *chart)
{
  HyRect view = hy_canvas_get_visible (self);

  gtk_widget_grab_focus (GTK_WIDGET (self));
  hy_board_create_near (self->board, tool, chart,
                        (HyPoint){ view.x + view.width / 4, view.y + view.height / 3 });
  show_selection (self);
}

static void
add (HyCanvas *self, const char *tool)
{
  add_in_view (self, tool, NULL);
}

static void
add_component (HyCanvas *self, const char *chart)
{
  add_in_view (self, "state", chart);
}

static void
add_here (HyCanvas *self, const char *tool)
{
  hy_board_create (self->board, tool, NULL, self->menu_at);
}

static void
detach (HyCanvas *self, const char *target)
{
  hy_board_detach (self->board, self->menu_ref);
}

static void
align (HyCanvas *self, const char *edge)
{
  hy_board_align (self->board, edge);
}

static void
distribute (HyCanvas *self, const char *direction)
{
  hy_board_distribute (self->board, direction);
}

static void
arrange (HyCanvas *self, const char *target)
{
  hy_board_arrange (self->board);
  hy_canvas_fit (self);
}

static void
zoom_in (HyCanvas *self, const char *target)
{
  hy_canvas_zoom (self, self->view.zoom * ZOOM_STEP);
}

static void
zoom_out (HyCanvas *self, const char *target)
{
  hy_canvas_zoom (self, self->view.zoom / ZOOM_STEP);
}

static void
zoom_reset (HyCanvas *self, const char *target)
{
  hy_canvas_zoom (self, 1);
}

static void
zoom_fit (HyCanvas *self, const char *target)
{
  hy_canvas_fit (self);
}

static const struct
{
  const char *name;
  Needs needs;
  void (*on_board) (HyBoard *board);
  void (*on_canvas) (HyCanvas *self, const char *target);
  gboolean has_target;
} commands[] = {
  { "select-all", PAGE, hy_board_select_all },
  { "delete", SOME, hy_board_delete },
  { "rename", PAGE, hy_board_rename },
  { "edit-equations", PAGE, hy_board_edit_detail },
  { "open-page", ONE, hy_board_open },
  { "declare-names", PAGE, hy_board_declare },
  { "go-up", PAGE, NULL, go_up },
  { "group", BOX, hy_board_group },
  { "ungroup", ONE | GROUP, hy_board_ungroup },
  { "collapse", COMPOSITE, hy_board_toggle_collapsed },
  { "make-initial", ONE | STATE, hy_board_make_initial },
  { "toggle-strong", ONE | TRANSITION, hy_board_toggle_strong },
  { "raise-priority", ONE | TRANSITION, hy_board_raise_priority },
  { "lower-priority", ONE | TRANSITION, hy_board_lower_priority },
  { "reroute", WIRE, hy_board_reroute },
  { "cut", BOX, NULL, cut },
  { "copy", BOX, NULL, copy },
  { "paste", PAGE, NULL, paste },
  { "paste-here", PAGE, NULL, paste_here },
  { "duplicate", BOX, NULL, duplicate },
  { "detach", PAGE, NULL, detach },
  { "arrange", PAGE, NULL, arrange },
  { "zoom-in", ANYTHING, NULL, zoom_in },
  { "zoom-out", ANYTHING, NULL, zoom_out },
  { "zoom-reset", ANYTHING, NULL, zoom_reset },
  { "zoom-fit", ANYTHING, NULL, zoom_fit },
  { "add", ANYTHING, NULL, add, TRUE },
  { "add-here", ANYTHING, NULL, add_here, TRUE },
  { "add-component", ANYTHING, NULL, add_component, TRUE },
  { "align", TWO_BOXES, NULL, align, TRUE },
  { "distribute", THREE_BOXES, NULL, distribute, TRUE },
};

static void
activate (GAction *action, GVariant *target, HyCanvas *self)
{
  gsize i = 0;

  if (self->board == NULL)
    return;
  while (!g_str_equal (commands[i].name, g_action_get_name (action)))
    i++;
  if (!g_str_has_prefix (commands[i].name, "zoom-"))
    {
      hy_board_cancel (self->board);
      hy_canvas_close_field (self);
      hy_editor_set_tool (self->editor, "select");
    }
  if (commands[i].on_board != NULL)
    commands[i].on_board (self->board);
  else
    commands[i].on_canvas (self, target != NULL ? g_variant_get_string (target, NULL) : NULL);
  hy_canvas_refresh (self);
}

static Needs
judge (const HyNode *node)
{
  const HyNode *chart = node->kind == HY_KIND_COMPONENT ? hy_component_get_chart (node) : NULL;

  if (node->kind == HY_KIND_STATE)
    return BOX | STATE | (hy_node_find_kind (node, HY_KIND_STATE) != NULL ? COMPOSITE | GROUP : 0);
  if (node->kind == HY_KIND_COMPONENT)
    return BOX | (chart != NULL && chart->kind == HY_KIND_ARCHITECTURE ? GROUP : 0);
  if (node->kind == HY_KIND_TRANSITION || node->kind == HY_KIND_CHANNEL)
    return WIRE | (node->kind == HY_KIND_TRANSITION ? TRANSITION : 0);
  return node->kind == HY_KIND_JUNCTION || node->kind == HY_KIND_NOTE ? BOX : 0;
}

static GSimpleAction *
get_action (HyCanvas *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

void
hy_canvas_update_actions (HyCanvas *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self->editor);
  Needs met = hy_editor_get_page (self->editor) != NULL ? PAGE : 0;
  guint n_boxes = 0;

  for (guint i = 0; i < nodes->len; i++)
    {
      met |= SOME | judge (nodes->pdata[i]);
      n_boxes += (judge (nodes->pdata[i]) & BOX) != 0;
    }
  met |=
      (nodes->len == 1 ? ONE : 0) | (n_boxes > 1 ? TWO_BOXES : 0) | (n_boxes > 2 ? THREE_BOXES : 0);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_simple_action_set_enabled (get_action (self, commands[i].name),
                                 (commands[i].needs & met) == commands[i].needs);
  g_simple_action_set_state (get_action (self, "tool"),
                             g_variant_new_string (hy_editor_get_tool (self->editor)));
}

static void
choose_tool (GSimpleAction *action, GVariant *tool, HyCanvas *self)
{
  if (hy_board_has_tool (g_variant_get_string (tool, NULL)))
    hy_editor_set_tool (self->editor, g_variant_get_string (tool, NULL));
}

static void
show_equations (GSimpleAction *action, GVariant *state, HyCanvas *self)
{
  g_simple_action_set_state (action, state);
  hy_board_set_show_equations (self->board, g_variant_get_boolean (state));
  hy_canvas_queue_stand_ins (self);
  hy_canvas_refresh (self);
}

static void
add_action (HyCanvas *self, GSimpleAction *action, const char *signal, GCallback callback)
{
  g_signal_connect_object (action, signal, callback, self, 0);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
  g_object_unref (action);
}

void
hy_canvas_init_actions (HyCanvas *self)
{
  self->actions = g_simple_action_group_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    add_action (self,
                g_simple_action_new (commands[i].name,
                                     commands[i].has_target ? G_VARIANT_TYPE_STRING : NULL),
                "activate", G_CALLBACK (activate));
  add_action (
      self,
      g_simple_action_new_stateful ("tool", G_VARIANT_TYPE_STRING, g_variant_new_string ("select")),
      "change-state", G_CALLBACK (choose_tool));
  add_action (self,
              g_simple_action_new_stateful ("show-equations", NULL, g_variant_new_boolean (FALSE)),
              "change-state", G_CALLBACK (show_equations));
}

void
hy_canvas_install_actions (HyCanvas *self, GActionMap *map)
{
  g_auto (GStrv) names = g_action_group_list_actions (G_ACTION_GROUP (self->actions));

  for (guint i = 0; names[i] != NULL; i++)
    g_action_map_add_action (map, G_ACTION (get_action (self, names[i])));
}
