#include "app/help/help-window.h"

#include <glib/gi18n.h>

#include "app/application.h"
#include "app/help/page.h"
#include "app/startup.h"
#include "widgets/controls.h"

static const struct
{
  const char *file, *title;
} pages[] = {
  { "tutorial.md", N_ ("Tutorial") },         { "editor.md", N_ ("Drawing") },
  { "window.md", N_ ("Window and Files") },   { "running.md", N_ ("Running") },
  { "language.md", N_ ("Language") },         { "semantics.md", N_ ("Semantics") },
  { "analyses.md", N_ ("Analyses") },         { "formats.md", N_ ("Formats") },
  { "prototyping.md", N_ ("Prototyping") },   { "command-line.md", N_ ("Command Line") },
  { "performance.md", N_ ("Performance") },   { "architecture.md", N_ ("Architecture") },
  { "contributing.md", N_ ("Contributing") },
};

struct _HyHelpWindow
{
  AdwWindow parent_instance;

  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
  char *anchor; /* To be scrolled to once the page is laid out. */
};

G_DEFINE_FINAL_TYPE (HyHelpWindow, hy_help_window, ADW_TYPE_WINDOW)

static gboolean
scroll_to_anchor (GtkWidget *page, GdkFrameClock *clock, gpointer data)
{
  HyHelpWindow *self = data;
  graphene_rect_t box;

  if (gtk_widget_get_height (page) == 0)
    return G_SOURCE_CONTINUE;

  for (GtkWidget *child = gtk_widget_get_first_child (page); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (g_str_equal (gtk_widget_get_name (child), self->anchor)
        && gtk_widget_compute_bounds (child, page, &box))
      gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), box.origin.y);
  return G_SOURCE_REMOVE;
}

/* Links to the web are left to the label, and those to source files lead nowhere. */
static gboolean
follow_link (HyHelpWindow *self, const char *address)
{
  gsize length = strcspn (address, "#");
  g_autofree char *file = g_strndup (address, length);

  if (g_uri_peek_scheme (address) != NULL)
    return FALSE;

  g_free (self->anchor);
  self->anchor = g_strdup (address[length] == '#' ? address + length + 1 : "");
  for (int i = 0; i < (int) G_N_ELEMENTS (pages); i++)
    if (g_str_equal (pages[i].file, file))
      gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, i));
  gtk_widget_add_tick_callback (adw_clamp_get_child (self->clamp), scroll_to_anchor, self, NULL);
  return TRUE;
}

static void
show_page (HyHelpWindow *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;

  g_autofree char *folder = hy_dup_data_path ("app/manual", "doc/hycharts");
  g_autofree char *path =
      g_build_filename (folder, pages[gtk_list_box_row_get_index (row)].file, NULL);
  g_autofree char *source = NULL;
  g_autoptr (GError) error = NULL;

  g_file_get_contents (path, &source, NULL, &error);
  g_autofree char *text = g_utf8_make_valid (source != NULL ? source : error->message, -1);
  gtk_widget_grab_focus (GTK_WIDGET (row));
  adw_clamp_set_child (self->clamp,
                       hy_help_page_new (text, folder, G_CALLBACK (follow_link), self));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
hy_help_window_finalize (GObject *object)
{
  g_free (HY_HELP_WINDOW (object)->anchor);
  G_OBJECT_CLASS (hy_help_window_parent_class)->finalize (object);
}

static void
hy_help_window_class_init (HyHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = hy_help_window_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               HY_RESOURCE_PATH "help/help-window.ui");
  gtk_widget_class_bind_template_child (widget_class, HyHelpWindow, contents);
  gtk_widget_class_bind_template_child (widget_class, HyHelpWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, HyHelpWindow, clamp);
  gtk_widget_class_bind_template_callback (widget_class, show_page);
}

static void
hy_help_window_init (HyHelpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      GtkWidget *title =
          g_object_new (GTK_TYPE_LABEL, "label", _ (pages[i].title), "xalign", 0.0F, NULL);
      gtk_list_box_append (self->contents, title);
      hy_widget_set_label (gtk_widget_get_parent (title), _ (pages[i].title));
    }
  gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, 0));
}

void
hy_help_window_present (GtkApplication *application)
{
  GList *item = gtk_application_get_windows (application);

  while (item != NULL && !HY_IS_HELP_WINDOW (item->data))
    item = item->next;
  gtk_window_present (item != NULL
                          ? item->data
                          : g_object_new (HY_TYPE_HELP_WINDOW, "application", application, NULL));
}
