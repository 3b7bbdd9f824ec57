/* Edits <simulation>. A field's value is taken as soon as it makes sense. */
#include <glib/gi18n.h>

#include "model/check/check.h"
#include "widgets/dialogs.h"
#include "widgets/run/parts.h"

typedef struct
{
  const char *group; /* Only on its first. */
  HyAttr attr;
  const char *title, *subtitle;
  const char *usual; /* What an empty field means. */
} Setting;

static const Setting settings[] = {
  { N_ ("Time"), HY_ATTR_FROM, N_ ("Start"), NULL, "0" },
  { NULL, HY_ATTR_UNTIL, N_ ("End"), NULL, "10" },
  { NULL, HY_ATTR_STAMP, N_ ("Time stamp"),
    N_ ("Look at guards only this often, as a sampled target would. Leave it empty to locate each "
        "event exactly."),
    N_ ("Located") },
  { NULL, HY_ATTR_INPUT, N_ ("Input table"), N_ ("A CSV file that feeds the open inputs"),
    N_ ("None") },
  { N_ ("Choices"), HY_ATTR_CHOOSE, N_ ("Transitions"),
    N_ ("Which of several enabled ones is taken") },
  { NULL, HY_ATTR_RATES, N_ ("Intervals"), N_ ("Which value between two bounds is taken") },
  { NULL, HY_ATTR_TIMING, N_ ("Lazy transitions"), N_ ("When one that may wait is taken") },
  { NULL, HY_ATTR_SEED, N_ ("Seed"), N_ ("The same seed gives the same random choices"), "0" },
  { N_ ("Solver"), HY_ATTR_SOLVER, N_ ("Method"), N_ ("“auto” notices stiffness by itself") },
  { NULL, HY_ATTR_RTOL, N_ ("Relative tolerance"), NULL, "1e-8" },
  { NULL, HY_ATTR_ATOL, N_ ("Absolute tolerance"), NULL, "1e-10" },
  { N_ ("Rows on the Command Line"), HY_ATTR_SIGNALS, N_ ("Signals"), N_ ("With commas between"),
    N_ ("Top chart") },
  { NULL, HY_ATTR_STEP, N_ ("Distance between rows"), NULL, N_ ("Automatic") },
  { NULL, HY_ATTR_AT, N_ ("Times of rows"), N_ ("With commas between"), N_ ("Automatic") },
};

/* What a control edits: an attribute of <simulation>, or of one of its <set>s. */
typedef struct
{
  HyEditor *editor;
  HyId set;
  HyAttr attr;
} Field;

static Field *
get_field (gpointer control)
{
  return g_object_get_data (control, "field");
}

static const char *
read_field (const Field *self)
{
  return self->set != HY_NO_ID
             ? hy_node_get (hy_editor_lookup (self->editor, self->set), self->attr)
             : hy_document_get_setting (hy_editor_get_document (self->editor), self->attr);
}

static void
write_field (const Field *self, const char *text)
{
  if (g_strcmp0 (text, read_field (self)) == 0)
    return;

  hy_editor_begin (self->editor, _ ("Change Run Settings"));
  HyNode *node = self->set != HY_NO_ID
                     ? hy_editor_lookup (self->editor, self->set)
                     : hy_document_ensure_simulation (hy_editor_get_document (self->editor));
  if (node != NULL)
    hy_node_set (node, self->attr, text);
  hy_editor_commit_merging (self->editor, self);
}

static void
take_text (GtkEntry *entry)
{
  const Field *field = get_field (entry);
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  g_autoptr (GError) error = NULL;

  if (*text == '\0' || hy_check_setting (field->attr, text, &error))
    write_field (field, *text != '\0' ? text : NULL);
  hy_widget_set_css_class (GTK_WIDGET (entry), "error", error != NULL);
  g_object_set (entry, "secondary-icon-name", error != NULL ? "dialog-warning-symbolic" : NULL,
                "tooltip-text", error != NULL ? error->message : NULL, NULL);
}

static void
show_text (GtkEntry *entry)
{
  const char *text = read_field (get_field (entry));

  g_signal_handlers_block_by_func (entry, take_text, NULL);
  gtk_editable_set_text (GTK_EDITABLE (entry), text != NULL ? text : "");
  g_signal_handlers_unblock_by_func (entry, take_text, NULL);
  gtk_widget_remove_css_class (GTK_WIDGET (entry), "error");
  g_object_set (entry, "secondary-icon-name", NULL, "tooltip-text", NULL, NULL);
}

static GtkWidget *
bind_control (GtkWidget *control, HyRunController *controller, HyId set, HyAttr attr)
{
  Field field = { hy_run_controller_get_editor (controller), set, attr };

  hy_widget_hold_controller (control, controller);
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  g_object_set_data_full (G_OBJECT (control), "field", g_memdup2 (&field, sizeof field), g_free);
  return control;
}

static GtkWidget *
make_entry (HyRunController *controller, HyId set, HyAttr attr)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 12, "max-width-chars", 12, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    if (settings[i].attr == attr)
      gtk_entry_set_placeholder_text (GTK_ENTRY (entry), _ (settings[i].usual));
  g_signal_connect (entry, "map", G_CALLBACK (show_text), NULL);
  g_signal_connect (entry, "changed", G_CALLBACK (take_text), NULL);
  return bind_control (entry, controller, set, attr);
}

GtkWidget *
hy_setting_entry_new (HyRunController *controller, HyAttr attr)
{
  return make_entry (controller, HY_NO_ID, attr);
}

static void
take_choice (GtkDropDown *list)
{
  guint index = gtk_drop_down_get_selected (list);

  write_field (get_field (list),
               index > 0 ? hy_attr_get_choices (get_field (list)->attr)[index] : NULL);
}

/* The words are those of the file and the command line, so they are not translated. */
static GtkWidget *
make_choice (HyRunController *controller, HyAttr attr)
{
  const char *const *words = hy_attr_get_choices (attr);
  GtkWidget *list =
      bind_control (gtk_drop_down_new_from_strings (words), controller, HY_NO_ID, attr);

  for (guint i = 0; words[i] != NULL; i++)
    if (g_strcmp0 (words[i], read_field (get_field (list))) == 0)
      gtk_drop_down_set_selected (GTK_DROP_DOWN (list), i);
  g_signal_connect (list, "notify::selected", G_CALLBACK (take_choice), NULL);
  return list;
}

static void
take_file (GtkWidget *entry, const char *path, gpointer data)
{
  g_autofree char *name =
      path != NULL ? hy_run_controller_shorten_path (hy_widget_get_controller (entry), path) : NULL;

  if (name != NULL)
    gtk_editable_set_text (GTK_EDITABLE (entry), name);
}

static void
choose_file (GtkWidget *entry)
{
  hy_choose_file_to_open (entry, _ ("Open Input Table"),
                          (HyFileType[]){ { _ ("CSV Tables"), "csv tsv txt" }, { NULL } },
                          take_file, NULL);
}

static void
remove_set (GtkWidget *entry)
{
  const Field *field = get_field (entry);
  HyNode *set = hy_editor_lookup (field->editor, field->set);

  hy_editor_begin (field->editor, _ ("Change Run Settings"));
  if (set != NULL)
    hy_node_remove (set);
  hy_editor_commit (field->editor);
  gtk_widget_hide (gtk_widget_get_ancestor (entry, ADW_TYPE_ACTION_ROW));
}

static AdwActionRow *
add_row (AdwPreferencesGroup *group, const char *title, const char *subtitle, GtkWidget *control)
{
  g_autofree char *markup = g_markup_escape_text (title, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", markup, "subtitle", subtitle,
                                    "activatable-widget", control, NULL);

  hy_widget_set_label (control, title);
  adw_action_row_add_suffix (row, control);
  adw_preferences_group_add (group, GTK_WIDGET (row));
  return row;
}

static void
add_row_button (AdwActionRow *row, const char *icon, const char *label, void (*act) (GtkWidget *))
{
  GtkWidget *button = hy_icon_button_new (icon, label, NULL, NULL);

  adw_action_row_add_suffix (row, button);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (act),
                            adw_action_row_get_activatable_widget (row));
}

static AdwPreferencesGroup *
add_group (AdwPreferencesPage *page, const char *title)
{
  AdwPreferencesGroup *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

  adw_preferences_page_add (page, group);
  return group;
}

static void
add_sets (AdwPreferencesPage *page, HyRunController *controller)
{
  const HyDocument *document = hy_editor_get_document (hy_run_controller_get_editor (controller));
  const HyNode *simulation =
      hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
  AdwPreferencesGroup *group = NULL;

  HY_FOR_CHILDREN_OF_KIND (set, simulation, HY_KIND_SET)
    {
      const char *name =
          hy_node_get (set, HY_ATTR_PARAM) != NULL ? hy_node_get (set, HY_ATTR_PARAM) : "";

      if (group == NULL)
        group = add_group (page, _ ("Parameter Values"));
      add_row_button (add_row (group, name, "", make_entry (controller, set->id, HY_ATTR_VALUE)),
                      "list-remove-symbolic", _ ("Use the Model’s Own Value"), remove_set);
    }
}

void
hy_run_settings_show (HyRunController *controller, GtkWindow *parent)
{
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE (adw_preferences_page_new ());
  AdwPreferencesGroup *group = NULL;

  for (const Setting *at = settings; at < settings + G_N_ELEMENTS (settings); at++)
    {
      if (at->group != NULL)
        group = add_group (page, _ (at->group));

      AdwActionRow *row =
          add_row (group, _ (at->title), at->subtitle != NULL ? _ (at->subtitle) : "",
                   (hy_attr_get_choices (at->attr) != NULL ? make_choice : hy_setting_entry_new) (
                       controller, at->attr));
      if (at->attr == HY_ATTR_INPUT)
        add_row_button (row, "document-open-symbolic", _ ("Choose a File"), choose_file);
    }
  add_sets (page, controller);
  hy_show_page_as_dialog (page, _ ("Run Settings"), 640, parent);
}
