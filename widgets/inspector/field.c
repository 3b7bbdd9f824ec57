#include "widgets/inspector/field.h"

#include <glib/gi18n.h>

#include "widgets/controls.h"
#include "widgets/inspector/code-view.h"

struct _HyFormField
{
  AdwBin parent_instance;

  HyEditor *editor;
  HySlot slot;
  GtkWidget *control;
  GtkWidget *placeholder;
  GStrv options;
  char *shown; /* The model's text when the two last agreed. */
  gboolean is_refreshing;
};

G_DEFINE_FINAL_TYPE (HyFormField, hy_form_field, ADW_TYPE_BIN)

static HyDocument *
get_document (HyFormField *self)
{
  return hy_editor_get_document (self->editor);
}

static gboolean
is_gone (HyFormField *self)
{
  return hy_editor_lookup (self->editor, self->slot.node) == NULL;
}

static void
remember_text (HyFormField *self)
{
  g_free (self->shown);
  self->shown = g_strdup (hy_slot_get (self->slot, get_document (self)));
}

static gboolean
store (HyFormField *self, const char *text)
{
  g_autoptr (GError) error = NULL;

  if (self->is_refreshing || is_gone (self))
    return TRUE;

  hy_editor_begin (self->editor, self->slot.attr == HY_ATTR_NAME    ? _ ("Rename")
                                 : GTK_IS_TEXT_VIEW (self->control) ? _ ("Typing")
                                                                    : _ ("Change"));
  gboolean is_stored = hy_slot_set (self->slot, get_document (self), text, &error);
  remember_text (self);
  if (GTK_IS_TEXT_VIEW (self->control))
    hy_editor_commit_merging (self->editor, self);
  else
    hy_editor_commit (self->editor);

  if (!is_stored)
    hy_editor_say (self->editor, "%s", error->message);
  return is_stored;
}

static void
store_code (HyFormField *self)
{
  g_autofree char *text = hy_code_view_dup_text (GTK_TEXT_VIEW (self->control));

  if (self->placeholder != NULL)
    gtk_widget_set_visible (self->placeholder, *text == '\0');
  store (self, text);
}

static gboolean
store_line (HyFormField *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->control)));

  return g_str_equal (text, self->shown) || store (self, g_strstrip (text));
}

static void
leave_line (HyFormField *self)
{
  if (!store_line (self))
    gtk_editable_set_text (GTK_EDITABLE (self->control), self->shown);
}

/* Escape goes on, to take the focus back to the canvas. */
static gboolean
revert_on_escape (HyFormField *self, guint key)
{
  if (key == GDK_KEY_Escape)
    gtk_editable_set_text (GTK_EDITABLE (self->control), self->shown);
  return GDK_EVENT_PROPAGATE;
}

static void
store_choice (HyFormField *self)
{
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control));

  if (!self->is_refreshing && index != GTK_INVALID_LIST_POSITION)
    store (self, index > 0 ? self->options[index] : "");
}

static void
store_flag (HyFormField *self)
{
  store (self, gtk_check_button_get_active (GTK_CHECK_BUTTON (self->control)) ? "true" : "");
}

static GtkWidget *
make_code (HyFormField *self, HySyntax syntax, const char *placeholder)
{
  GtkWidget *frame = g_object_new (GTK_TYPE_OVERLAY, "css-name", "field", NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->control = hy_code_view_new (self->editor, syntax);
  hy_code_view_set_node (HY_CODE_VIEW (self->control), self->slot.node);
  g_signal_connect_object (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self->control)), "changed",
                           G_CALLBACK (store_code), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "enter", G_CALLBACK (hy_editor_stop_merging), self->editor,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (self->control, focus);
  gtk_overlay_set_child (GTK_OVERLAY (frame), self->control);
  if (syntax == HY_SYNTAX_ACTIVITY || syntax == HY_SYNTAX_REQUIREMENT)
    gtk_widget_add_css_class (frame, "tall");

  if (*placeholder != '\0')
    {
      self->placeholder =
          g_object_new (GTK_TYPE_LABEL, "label", placeholder, "xalign", 0.0F, "ellipsize",
                        PANGO_ELLIPSIZE_END, "can-target", FALSE, "css-classes",
                        (const char *[]){ "dim-label", "monospace", NULL }, NULL);
      gtk_overlay_add_overlay (GTK_OVERLAY (frame), self->placeholder);
    }
  return frame;
}

static GtkWidget *
make_line (HyFormField *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->control = g_object_new (GTK_TYPE_ENTRY, "width-chars", 1, "max-width-chars", 1,
                                "enable-undo", FALSE, NULL);
  g_signal_connect_object (self->control, "activate", G_CALLBACK (store_line), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (leave_line), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (revert_on_escape), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (self->control, focus);
  gtk_widget_add_controller (self->control, keys);
  return self->control;
}

static void
bind_option (GtkListItemFactory *factory, GtkListItem *item)
{
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F,
                                               "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

/* The button's text may be cut short, so that a long name cannot widen the pane. */
static GtkWidget *
make_choice (HyFormField *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  self->control = gtk_drop_down_new (NULL, NULL);
  if (hy_attr_get_choices (self->slot.attr) == NULL)
    {
      gtk_drop_down_set_list_factory (GTK_DROP_DOWN (self->control),
                                      gtk_drop_down_get_factory (GTK_DROP_DOWN (self->control)));
      g_signal_connect (factory, "bind", G_CALLBACK (bind_option), NULL);
      gtk_drop_down_set_factory (GTK_DROP_DOWN (self->control), factory);
    }
  g_signal_connect_object (self->control, "notify::selected", G_CALLBACK (store_choice), self,
                           G_CONNECT_SWAPPED);
  return self->control;
}

static GtkWidget *
make_flag (HyFormField *self, const char *label)
{
  GtkWidget *text =
      g_object_new (GTK_TYPE_LABEL, "label", label, "wrap", TRUE, "xalign", 0.0F, NULL);

  self->control = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", text, NULL);
  g_signal_connect_object (self->control, "toggled", G_CALLBACK (store_flag), self,
                           G_CONNECT_SWAPPED);
  return self->control;
}

static GtkWidget *
make_control (HyFormField *self, const char *label, const char *placeholder)
{
  HyAttr attr = self->slot.attr;
  HySyntax syntax = hy_kind_get_syntax (hy_slot_get_kind (self->slot, get_document (self)), attr);
  g_auto (GStrv) options = hy_slot_dup_options (self->slot, get_document (self));

  if (syntax != HY_SYNTAX_NONE || attr == HY_ATTR_TEXT)
    return make_code (self, syntax, placeholder);
  if (options == NULL)
    return make_line (self);
  return g_str_equal (options[0], "false") ? make_flag (self, label) : make_choice (self);
}

/* A text that is none of the options, such as a misspelt one, joins them. */
static void
refresh_choice (HyFormField *self, const char *text)
{
  g_auto (GStrv) options = hy_slot_dup_options (self->slot, get_document (self));
  guint index = 0, count = g_strv_length (options);

  while (*text != '\0' && index < count && !g_str_equal (options[index], text))
    index++;
  if (index == count)
    {
      options = g_renew (char *, options, count + 2);
      options[count] = g_strdup (text);
      options[count + 1] = NULL;
    }

  if (self->options == NULL
      || !g_strv_equal ((const char **) options, (const char **) self->options))
    {
      g_autoptr (GtkStringList) list = gtk_string_list_new ((const char **) options);
      const char *blank[] = { self->slot.attr == HY_ATTR_TOP ? _ ("The last one") : _ ("None"),
                              NULL };
      if (*options[0] == '\0')
        gtk_string_list_splice (list, 0, 1, blank);
      g_strfreev (self->options);
      self->options = g_steal_pointer (&options);
      gtk_drop_down_set_model (GTK_DROP_DOWN (self->control), G_LIST_MODEL (list));
    }
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), index);
}

void
hy_form_field_refresh (HyFormField *self)
{
  const char *text = hy_slot_get (self->slot, get_document (self));
  gboolean is_new = g_strcmp0 (text, self->shown) != 0;

  self->is_refreshing = TRUE;
  if (GTK_IS_DROP_DOWN (self->control))
    refresh_choice (self, text);
  else if (GTK_IS_CHECK_BUTTON (self->control))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->control), g_str_equal (text, "true"));
  else if (is_new && GTK_IS_TEXT_VIEW (self->control))
    hy_code_view_set_text (GTK_TEXT_VIEW (self->control), text);
  else if (is_new)
    gtk_editable_set_text (GTK_EDITABLE (self->control), text);
  self->is_refreshing = FALSE;
  remember_text (self);
}

void
hy_form_field_clear_problems (HyFormField *self)
{
  gtk_widget_remove_css_class (self->control, "error");
  gtk_widget_remove_css_class (self->control, "warning");
  if (GTK_IS_TEXT_VIEW (self->control))
    hy_code_view_clear_underlines (GTK_TEXT_VIEW (self->control));
}

gboolean
hy_form_field_mark_problem (HyFormField *self, const HyProblem *problem)
{
  const HyNode *holder = hy_slot_find (self->slot, get_document (self));
  const HyNode *own = hy_slot_find_own (self->slot, get_document (self));
  gboolean is_in_text =
      holder != NULL && holder->id == problem->node && problem->attr == self->slot.attr;

  if (is_in_text && GTK_IS_TEXT_VIEW (self->control))
    hy_code_view_underline (GTK_TEXT_VIEW (self->control), problem);
  else if (is_in_text)
    gtk_widget_add_css_class (self->control,
                              problem->severity == HY_SEVERITY_ERROR ? "error" : "warning");
  return is_in_text || (self->slot.part != HY_NO_PART && own != NULL && own->id == problem->node);
}

static gboolean
hy_form_field_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (HY_FORM_FIELD (widget)->control);
}

static void
hy_form_field_finalize (GObject *object)
{
  HyFormField *self = HY_FORM_FIELD (object);

  g_object_unref (self->editor);
  g_strfreev (self->options);
  g_free (self->shown);
  G_OBJECT_CLASS (hy_form_field_parent_class)->finalize (object);
}

static void
hy_form_field_class_init (HyFormFieldClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_form_field_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = hy_form_field_grab_focus;
}

static void
hy_form_field_init (HyFormField *self)
{
}

GtkWidget *
hy_form_field_new (HyEditor *editor, HySlot slot, const char *label, const char *placeholder)
{
  HyFormField *self = g_object_new (HY_TYPE_FORM_FIELD, NULL);

  self->editor = g_object_ref (editor);
  self->slot = slot;
  adw_bin_set_child (ADW_BIN (self), make_control (self, label, placeholder));
  hy_widget_set_label (self->control, label);
  hy_form_field_refresh (self);
  return GTK_WIDGET (self);
}

void
hy_form_field_turn_to (HyFormField *self, HyId node)
{
  if (node == self->slot.node)
    return;

  if (GTK_IS_ENTRY (self->control))
    leave_line (self);
  else if (HY_IS_CODE_VIEW (self->control))
    hy_code_view_set_node (HY_CODE_VIEW (self->control), node);
  hy_editor_stop_merging (self->editor);
  hy_form_field_clear_problems (self);
  g_clear_pointer (&self->shown, g_free);
  self->slot.node = node;
}

HySlot
hy_form_field_get_slot (HyFormField *self)
{
  return self->slot;
}

gboolean
hy_form_field_shows_label (HyFormField *self)
{
  return GTK_IS_CHECK_BUTTON (self->control);
}
