/* The context menu, made for what was clicked on. */
#include "model/library.h"
#include "widgets/canvas/private.h"

static GMenu *
add_section (GMenu *menu)
{
  g_autoptr (GMenu) section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

static GMenu *
add_submenu (GMenu *menu, const char *label)
{
  g_autoptr (GMenu) submenu = g_menu_new ();

  g_menu_append_submenu (menu, label, G_MENU_MODEL (submenu));
  return submenu;
}

/* An item is left out while its action is disabled. */
static void
add (GMenu *menu, const char *label, const char *action, const char *keys)
{
  g_autofree char *detailed = g_strconcat ("win.", action, NULL);
  g_autoptr (GMenuItem) item = g_menu_item_new (label, detailed);

  g_menu_item_set_attribute (item, "hidden-when", "s", "action-disabled");
  if (keys != NULL)
    g_menu_item_set_attribute (item, "accel", "s", keys);
  g_menu_append_item (menu, item);
}

static void
add_ports (GMenu *menu)
{
  add (menu, _ ("_Input"), "add-here::input", "i");
  add (menu, _ ("_Output"), "add-here::output", "o");
  add (menu, _ ("Shared _Variable"), "add-here::shared", NULL);
  add (menu, _ ("_Label"), "add-here::label", NULL);
}

static void
add_parts_of_state (GMenu *menu, gboolean with_border)
{
  add (menu, _ ("_State"), "add-here::state", "s");
  add (menu, _ ("_Junction"), "add-here::junction", "j");
  if (with_border)
    {
      add (menu, _ ("_Entry Point"), "add-here::entry", "e");
      add (menu, _ ("E_xit Point"), "add-here::exit", "x");
      add (menu, _ ("_History"), "add-here::history", "h");
    }
  add (menu, _ ("_Note"), "add-here::note", "n");
}

static void
fill_for_page (GMenu *menu, const HyNode *page)
{
  GMenu *section = add_section (menu), *parts = add_submenu (section, _ ("_Add"));

  if (page != NULL && page->kind == HY_KIND_ARCHITECTURE)
    {
      add (parts, _ ("_Component"), "add-here::state", "s");
      add (parts, _ ("_Note"), "add-here::note", "n");
    }
  else
    add_parts_of_state (parts, page != NULL && page->kind == HY_KIND_STATE);
  add_ports (add_section (parts));
  add (section, _ ("_Paste"), "paste-here", "<Control>v");
  add (section, _ ("_Select All"), "select-all", "<Control>a");

  section = add_section (menu);
  add (section, _ ("_Declare Unknown Names"), "declare-names", "d");
  add (section, _ ("A_rrange"), "arrange", "<Control>l");
  add (section, _ ("_Fit"), "zoom-fit", "<Control>0");
}

static void
fill_for_transition (GMenu *section, const HyItem *item)
{
  const HyItem *source = item->n_strands > 0 ? item->strands->from : NULL;
  gboolean is_strong = g_strcmp0 (hy_node_get (item->node, HY_ATTR_PREEMPT), "strong") == 0;

  add (section, _ ("_Edit Label"), "rename", "F2");
  if (source == NULL)
    return;
  add (section, _ ("Try _Earlier"), "raise-priority", NULL);
  add (section, _ ("Try _Later"), "lower-priority", NULL);
  if (is_strong || hy_node_find_kind (source->node, HY_KIND_STATE) != NULL)
    add (section, is_strong ? _ ("Preempt _Weakly") : _ ("Preempt _Strongly"), "toggle-strong",
         NULL);
}

static void
fill_for_one (GMenu *section, const HyItem *item)
{
  if (item->kind == HY_ITEM_TRANSITION)
    fill_for_transition (section, item);
  else if (item->kind == HY_ITEM_HISTORY)
    add (section, _ ("_Remove History"), "detach", NULL);
  else
    add (section, item->kind == HY_ITEM_NOTE ? _ ("_Edit") : _ ("_Rename"), "rename", "F2");

  if (item->kind == HY_ITEM_PORT)
    add (section, _ ("D_isconnect"), "detach", NULL);
  if (item->kind == HY_ITEM_COMPONENT)
    {
      add (section, _ ("_Open"), "open-page", "Return");
      add (section, _ ("Set _Parameters"), "edit-equations", "equal");
      add_ports (add_submenu (section, _ ("_Add")));
    }
  if (item->kind == HY_ITEM_STATE)
    {
      gboolean is_collapsed = item->node->geometry != NULL && item->node->geometry->collapsed;

      add (section, _ ("Edit E_quations"), "edit-equations", "equal");
      add (section, _ ("Make _Initial"), "make-initial", NULL);
      add (section, _ ("_Open as Page"), "open-page", "Return");
      add (section, is_collapsed ? _ ("E_xpand") : _ ("Co_llapse"), "collapse", "c");
      add_parts_of_state (add_submenu (section, _ ("_Add")), TRUE);
    }
  if (item->kind == HY_ITEM_STATE || item->kind == HY_ITEM_TRANSITION)
    add (section, _ ("Toggle _Breakpoint"), "toggle-breakpoint", NULL);
}

static void
fill_for_several (GMenu *section)
{
  GMenu *align = add_submenu (section, _ ("_Align"));

  add (align, _ ("_Left"), "align::left", NULL);
  add (align, _ ("_Center"), "align::center", NULL);
  add (align, _ ("_Right"), "align::right", NULL);
  add (align, _ ("_Top"), "align::top", NULL);
  add (align, _ ("_Middle"), "align::middle", NULL);
  add (align, _ ("_Bottom"), "align::bottom", NULL);
  add (section, _ ("Distribute _Horizontally"), "distribute::horizontal", NULL);
  add (section, _ ("Distribute _Vertically"), "distribute::vertical", NULL);
}

static void
fill_for_selection (GMenu *menu, const HyItem *item, gboolean is_alone)
{
  GMenu *section = add_section (menu);

  if (is_alone)
    fill_for_one (section, item);
  else
    fill_for_several (section);
  if (is_alone && item->ref.port != NULL && item->kind != HY_ITEM_POINT
      && (item->node == NULL || hy_library_holds (item->node)))
    return;

  add (section, _ ("Rero_ute"), "reroute", NULL);
  add (section, _ ("_Group"), "group", "<Control>g");
  add (section, _ ("U_ngroup"), "ungroup", "<Control><Shift>g");
  section = add_section (menu);
  add (section, _ ("Cu_t"), "cut", "<Control>x");
  add (section, _ ("_Copy"), "copy", "<Control>c");
  add (section, _ ("Du_plicate"), "duplicate", "<Control>d");
  add (section, _ ("_Delete"), "delete", "Delete");
}

static gboolean
remove_menu (gpointer data)
{
  HyCanvas *self = data;

  self->menu_source = 0;
  if (gtk_widget_get_visible (self->field))
    gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  else
    gtk_widget_grab_focus (GTK_WIDGET (self));
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  return G_SOURCE_REMOVE;
}

/* The chosen item acts, and may take the focus, only after the menu has closed. */
static void
queue_removal (HyCanvas *self)
{
  if (self->menu_source == 0 && self->board != NULL)
    self->menu_source = g_idle_add_full (G_PRIORITY_HIGH, remove_menu, self, NULL);
}

void
hy_canvas_show_menu (HyCanvas *self, HyPoint on_page)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  HyPoint at = hy_canvas_to_widget (self, on_page);

  if (self->menu != NULL)
    return;
  hy_board_cancel (self->board);
  hy_editor_set_tool (self->editor, "select");

  const HyItem *item = hy_board_point_out (self->board, on_page).item;
  self->menu_at = on_page;
  self->menu_ref = item != NULL ? item->ref : (HyItemRef){ HY_NO_ID };
  if (item == NULL || item->kind == HY_ITEM_FRAME)
    fill_for_page (menu, hy_editor_get_page (self->editor));
  else
    fill_for_selection (menu, item, hy_board_get_selected (self->board) != NULL);

  self->menu = gtk_popover_menu_new_from_model_full (G_MENU_MODEL (menu), GTK_POPOVER_MENU_NESTED);
  gtk_widget_set_parent (self->menu, GTK_WIDGET (self));
  gtk_widget_set_halign (self->menu, GTK_ALIGN_START);
  gtk_popover_set_has_arrow (GTK_POPOVER (self->menu), FALSE);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->menu), &(GdkRectangle){ at.x, at.y, 1, 1 });
  g_signal_connect_swapped (self->menu, "closed", G_CALLBACK (queue_removal), self);
  gtk_popover_popup (GTK_POPOVER (self->menu));
}
