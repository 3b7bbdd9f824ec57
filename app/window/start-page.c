#include "app/window/start-page.h"

#include <glib/gi18n.h>

#include "app/application.h"
#include "app/files/model-file.h"
#include "app/settings.h"
#include "app/window/thumbnail.h"
#include "widgets/controls.h"

#define MAX_RECENT_ROWS 4

struct _HyStartPage
{
  AdwBin parent_instance;

  GtkWidget *recent_section;
  GtkListBox *recent;
  GtkFlowBox *examples;
};

G_DEFINE_FINAL_TYPE (HyStartPage, hy_start_page, ADW_TYPE_BIN)

static void
add_recent_file (HyStartPage *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *place = g_filename_display_name (folder);
  g_autofree char *title = g_markup_escape_text (name, -1);
  g_autofree char *subtitle = g_markup_escape_text (place, -1);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "title-lines", 1,
                    "subtitle-lines", 1, "activatable", TRUE, "action-target",
                    g_variant_new_bytestring (path), "action-name", "app.open-recent", NULL);

  gtk_list_box_append (self->recent, row);
  gtk_widget_show (self->recent_section);
}

static void
add_example (HyStartPage *self, GKeyFile *list, const char *name)
{
  g_autofree char *title = g_key_file_get_string (list, name, "Title", NULL);
  g_autofree char *summary = g_key_file_get_string (list, name, "Summary", NULL);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 3);
  GtkWidget *text = hy_wrapping_label_new (_ (summary), "dim-label");
  GtkWidget *card = g_object_new (
      GTK_TYPE_BUTTON, "child", content, "css-classes", (const char *[]){ "card", "example", NULL },
      "action-target", g_variant_new_string (name), "action-name", "app.open-example", NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (text), 20);
  gtk_box_append (GTK_BOX (content), hy_thumbnail_new (name));
  gtk_box_append (GTK_BOX (content), hy_label_new (_ (title), "heading"));
  gtk_box_append (GTK_BOX (content), text);
  hy_widget_set_label (card, _ (title));
  gtk_flow_box_append (self->examples, card);
  gtk_widget_set_focusable (gtk_widget_get_parent (card), FALSE);
}

static void
hy_start_page_class_init (HyStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, HY_RESOURCE_PATH "start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, HyStartPage, recent_section);
  gtk_widget_class_bind_template_child (widget_class, HyStartPage, recent);
  gtk_widget_class_bind_template_child (widget_class, HyStartPage, examples);
}

static void
hy_start_page_init (HyStartPage *self)
{
  g_autoptr (GBytes) bytes =
      g_resources_lookup_data (HY_EXAMPLES_PATH "examples.ini", G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (GKeyFile) list = g_key_file_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  hy_widget_mend_button_labels (GTK_WIDGET (self));
  g_key_file_load_from_bytes (list, bytes, G_KEY_FILE_NONE, NULL);

  g_auto (GStrv) names = g_key_file_get_groups (list, NULL);
  for (guint i = 0; names[i] != NULL; i++)
    add_example (self, list, names[i]);
}

GtkWidget *
hy_start_page_new (GSettings *settings)
{
  HyStartPage *self = g_object_new (HY_TYPE_START_PAGE, NULL);
  g_auto (GStrv) paths = hy_settings_dup_recent_files (settings);

  for (guint i = 0; paths[i] != NULL && i < MAX_RECENT_ROWS; i++)
    add_recent_file (self, paths[i]);
  return GTK_WIDGET (self);
}
