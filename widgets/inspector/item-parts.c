#include "widgets/inspector/item-parts.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/inspector/field.h"

typedef struct
{
  HyEditor *editor;
  const HyFormItem *item;
  const HyNode *node;
  GPtrArray *fields;
} Maker;

static GtkWidget *
line_new (const char *style)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (line, style);
  return line;
}

static void
put (GtkWidget *box, GtkWidget *child, gboolean expand)
{
  gtk_widget_set_hexpand (child, expand);
  gtk_box_append (GTK_BOX (box), child);
}

static GtkWidget *
make_title (Maker *self)
{
  GtkWidget *line = line_new ("title-line");
  const HyNode *node = self->node;

  if (self->item->detail[0] != '\0')
    put (line,
         hy_icon_button_new ("go-previous-symbolic", self->item->detail, "win.inspect-outer", NULL),
         FALSE);
  put (line, hy_label_new (self->item->label, "heading"), TRUE);
  if (hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VALUE || node->kind == HY_KIND_COMPONENT)
    for (gboolean earlier = TRUE; earlier >= FALSE; earlier--)
      put (line,
           hy_icon_button_new (earlier ? "go-up-symbolic" : "go-down-symbolic",
                               earlier ? _ ("Move Earlier") : _ ("Move Later"), "win.reorder",
                               g_variant_new ("(ub)", node->id, earlier)),
           FALSE);
  if (node->kind != HY_KIND_ROOT && !hy_kind_is_chart (node->kind))
    put (line,
         hy_icon_button_new ("user-trash-symbolic", _ ("Delete"), "win.remove-element",
                             g_variant_new_uint32 (node->id)),
         FALSE);
  return line;
}

void
hy_menu_append_definitions (GMenu *menu, HyId holder)
{
  const HyKind kinds[] = { HY_KIND_ACTION, HY_KIND_ACTIVITY, HY_KIND_STATE };
  const char *labels[] = { _ ("Named action"), _ ("Named activity"), _ ("Reusable state") };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    hy_menu_append (menu, labels[i], "win.add-definition",
                    g_variant_new ("(uu)", holder, kinds[i]));
}

/* Menus are made when they open, so that changing the selection stays quick. */
static void
make_menu (GtkMenuButton *button, gpointer data)
{
  const HyNode *node =
      hy_editor_lookup (data, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "node")));
  gboolean offers_all = gtk_menu_button_get_label (button) != NULL;
  g_autoptr (GMenu) menu = g_menu_new ();

  for (HyKind kind = 0; node != NULL && kind < HY_N_KINDS; kind++)
    if (hy_form_can_add (node, kind) && kind == HY_KIND_DEFINITIONS)
      hy_menu_append_definitions (menu, node->id);
    else if (hy_form_can_add (node, kind) && offers_all)
      hy_menu_append (menu, hy_kind_get_title (kind), "win.add-element",
                      g_variant_new ("(uu)", node->id, kind));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static GtkWidget *
offer_menu (Maker *self, GtkWidget *button)
{
  g_object_set_data (G_OBJECT (button), "node", GUINT_TO_POINTER (self->node->id));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), make_menu,
                                         g_object_ref (self->editor), g_object_unref);
  return button;
}

static GtkWidget *
make_heading (Maker *self)
{
  GtkWidget *line = line_new ("heading-line");
  HyKind part = self->item->slot.part;
  g_autofree char *label = g_strdup_printf (_ ("Add to “%s”"), self->item->label);

  put (line, hy_label_new (self->item->label, "field-label"), TRUE);
  if (part == HY_KIND_DEFINITIONS)
    put (line, offer_menu (self, hy_icon_menu_button_new ("list-add-symbolic", label, NULL)),
         FALSE);
  else if (part != HY_NO_PART)
    put (line,
         hy_icon_button_new ("list-add-symbolic", label, "win.add-element",
                             g_variant_new ("(uu)", self->node->id, part)),
         FALSE);
  return line;
}

static GtkWidget *
add_field (Maker *self, HySlot slot, const char *label, const char *placeholder)
{
  GtkWidget *field = hy_form_field_new (self->editor, slot, label, placeholder);

  g_ptr_array_add (self->fields, field);
  return field;
}

/* The slot is asked for only now, since a field may have turned to another node. */
static gboolean
show_details (GtkWidget *field, GVariant *arguments, gpointer data)
{
  HySlot slot = hy_form_field_get_slot (HY_FORM_FIELD (field));

  return gtk_widget_activate_action (field, "win.inspect-part", "(uus)", slot.node, slot.part,
                                     slot.param != NULL ? slot.param : "");
}

static void
click_details (GtkWidget *field)
{
  show_details (field, NULL, NULL);
}

static GtkWidget *
details_button_new (GtkWidget *field, const char *caption)
{
  g_autofree char *label = g_strdup_printf (_ ("Details of “%s”"), caption);
  GtkWidget *button = hy_icon_button_new ("view-more-symbolic", label, NULL, NULL);

  g_signal_connect_object (button, "clicked", G_CALLBACK (click_details), field, G_CONNECT_SWAPPED);
  return button;
}

static GtkWidget *
make_field (Maker *self)
{
  const HyFormItem *item = self->item;
  GtkWidget *field = add_field (self, item->slot, item->label, item->detail);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *line = line_new ("heading-line");

  if (hy_form_field_shows_label (HY_FORM_FIELD (field)))
    {
      put (line, field, TRUE);
      gtk_box_append (GTK_BOX (box), line);
      return box;
    }

  put (line, hy_label_new (item->label, "field-label"), TRUE);
  gtk_box_append (GTK_BOX (box), line);
  gtk_box_append (GTK_BOX (box), field);

  /* A part is an element of its own, which can have a name or a note. Tab passes its button by, to
   * go from field to field; Ctrl+Enter in the field stands for it. */
  if (item->kind == HY_FORM_PART)
    {
      GtkWidget *button = details_button_new (field, item->label);
      GtkEventController *keys = gtk_shortcut_controller_new ();
      GtkShortcut *shortcut =
          gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("<Control>Return"),
                            gtk_callback_action_new (show_details, NULL, NULL));

      gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (keys), shortcut);
      gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
      gtk_widget_add_controller (field, keys);
      gtk_widget_set_focusable (button, FALSE);
      gtk_widget_add_css_class (button, "shy");
      put (line, button, FALSE);
    }
  return box;
}

/* Rows and their titles share their widths, since the columns are fixed parts of a grid. */
static GtkWidget *
make_table_line (Maker *self, HyKind kind, gboolean is_titles)
{
  const struct
  {
    HyAttr attr;
    int width;
  } columns[] = {
    { HY_ATTR_NAME, 7 },
    { hy_form_get_value_attr (kind), 7 },
    { HY_ATTR_UNIT, 4 },
    { HY_ATTR_TYPE, 4 },
  };
  GtkWidget *grid =
      g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "css-classes",
                    (const char *[]){ is_titles ? "columns" : "table-row", NULL }, NULL);
  int at = 0;

  for (guint i = 0; i < G_N_ELEMENTS (columns); at += columns[i++].width)
    {
      const char *title = hy_attr_get_title (kind, columns[i].attr);
      gtk_grid_attach (
          GTK_GRID (grid),
          is_titles ? hy_label_new (title, "dim-label")
                    : add_field (self, (HySlot){ self->node->id, columns[i].attr }, title, ""),
          at, 0, columns[i].width, 1);
    }
  gtk_grid_attach (GTK_GRID (grid),
                   is_titles
                       ? adw_bin_new ()
                       : details_button_new (self->fields->pdata[0], hy_kind_get_title (kind)),
                   at, 0, 2, 1);
  return grid;
}

static GtkWidget *
make_texts (Maker *self, const char *style)
{
  GtkWidget *line = line_new ("texts");
  GtkWidget *detail = hy_label_new (self->item->detail, "dim-label");

  put (line, hy_label_new (self->item->label, style), TRUE);
  put (line, detail, FALSE);
  return line;
}

static GtkWidget *
make_link (Maker *self)
{
  GtkWidget *line = line_new ("link-line");
  GtkWidget *button = g_object_new (
      GTK_TYPE_BUTTON, "has-frame", FALSE, "child", make_texts (self, NULL), "action-target",
      g_variant_new_uint32 (self->node->id), "action-name", "win.inspect-element", NULL);

  hy_widget_set_label (button, self->item->label);
  put (line, button, TRUE);
  g_autofree char *raise = g_strdup_printf (_ ("Raise the priority of “%s”"), self->item->label);
  if (self->item->kind == HY_FORM_RANK)
    put (line,
         hy_icon_button_new ("go-up-symbolic", raise, "win.reorder",
                             g_variant_new ("(ub)", self->node->id, TRUE)),
         FALSE);
  return line;
}

static GtkWidget *
make_command (Maker *self)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", self->item->label, "action-target",
                    g_variant_new_uint32 (self->node->id), "action-name", self->item->detail,
                    "css-classes", (const char *[]){ "command", NULL }, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                           PANGO_ELLIPSIZE_END);
  return button;
}

GtkWidget *
hy_item_content_new (HyEditor *editor, const HyFormItem *item, GPtrArray *fields)
{
  Maker maker = { editor, item, hy_editor_lookup (editor, item->slot.node), fields };

  switch (item->kind)
    {
    case HY_FORM_TITLE:
      return make_title (&maker);
    case HY_FORM_HEADING:
      return make_heading (&maker);
    case HY_FORM_INPUT:
    case HY_FORM_PART:
      return make_field (&maker);
    case HY_FORM_COLUMNS:
      return make_table_line (&maker, item->slot.part, TRUE);
    case HY_FORM_ROW:
      return make_table_line (&maker, maker.node->kind, FALSE);
    case HY_FORM_LINK:
    case HY_FORM_RANK:
      return make_link (&maker);
    case HY_FORM_FACT:
      return make_texts (&maker, "monospace");
    case HY_FORM_HINT:
      return hy_wrapping_label_new (item->label, "hint");
    case HY_FORM_COMMAND:
      return make_command (&maker);
    case HY_FORM_ADDER:
    default:
      return offer_menu (&maker,
                         g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Add"), "css-classes",
                                       (const char *[]){ "command", NULL }, NULL));
    }
}
