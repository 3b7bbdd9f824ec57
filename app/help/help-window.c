#include "app/help/help-window.h"

#include <glib/gi18n.h>

#include "app/application.h"
#include "app/help/page.h"
#include "app/startup.h"
#include "widgets/controls.h"

/* In this order; any others follow under the names of their files. */
static const struct
{
  const char *file, *title;
} pages[] = {
  { "tutorial.md", N_ ("Tutorial") },         { "editor.md", N_ ("Editor") },
  { "running.md", N_ ("Running") },           { "language.md", N_ ("Language") },
  { "semantics.md", N_ ("Semantics") },       { "analyses.md", N_ ("Analyses") },
  { "formats.md", N_ ("Formats") },           { "prototyping.md", N_ ("Prototyping") },
  { "command-line.md", N_ ("Command Line") }, { "performance.md", N_ ("Performance") },
  { "architecture.md", N_ ("Architecture") }, { "contributing.md", N_ ("Contributing") },
};

struct _HyHelpWindow
{
  AdwWindow parent_instance;

  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
  char *folder;
  GPtrArray *files; /* By row. */
  char *anchor;     /* To be scrolled to once the page is laid out. */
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
  guint index;

  if (g_uri_peek_scheme (address) != NULL)
    return FALSE;

  g_free (self->anchor);
  self->anchor = g_strdup (address[length] == '#' ? address + length + 1 : "");
  if (g_ptr_array_find_with_equal_func (self->files, file, g_str_equal, &index))
    gtk_list_box_select_row (self->contents,
                             gtk_list_box_get_row_at_index (self->contents, (int) index));
  gtk_widget_add_tick_callback (adw_clamp_get_child (self->clamp), scroll_to_anchor, self, NULL);
  return TRUE;
}

static void
show_page (HyHelpWindow *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;

  g_autofree char *path =
      g_build_filename (self->folder, self->files->pdata[gtk_list_box_row_get_index (row)], NULL);
  g_autofree char *source = NULL;
  g_autoptr (GError) error = NULL;

  g_file_get_contents (path, &source, NULL, &error);
  g_autofree char *text = g_utf8_make_valid (source != NULL ? source : error->message, -1);
  gtk_widget_grab_focus (GTK_WIDGET (row));
  adw_clamp_set_child (self->clamp,
                       hy_help_page_new (text, self->folder, G_CALLBACK (follow_link), self));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
hy_help_window_finalize (GObject *object)
{
  HyHelpWindow *self = HY_HELP_WINDOW (object);

  g_ptr_array_unref (self->files);
  g_free (self->folder);
  g_free (self->anchor);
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

/* The first is listed even if it is missing, to say why there is no manual. */
static void
add_page (HyHelpWindow *self, const char *file, const char *title)
{
  g_autofree char *path = g_build_filename (self->folder, file, NULL);

  if (g_ptr_array_find_with_equal_func (self->files, file, g_str_equal, NULL)
      || (self->files->len > 0 && !g_file_test (path, G_FILE_TEST_EXISTS)))
    return;

  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, NULL);
  g_ptr_array_add (self->files, g_strdup (file));
  gtk_list_box_append (self->contents, label);
  hy_widget_set_label (gtk_widget_get_parent (label), title);
}

static void
hy_help_window_init (HyHelpWindow *self)
{
  self->folder = hy_dup_data_path ("app/manual", "doc/hycharts");
  self->files = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    add_page (self, pages[i].file, _ (pages[i].title));

  g_autoptr (GDir) folder = g_dir_open (self->folder, 0, NULL);
  for (const char *file; folder != NULL && (file = g_dir_read_name (folder)) != NULL;)
    if (g_str_has_suffix (file, ".md") && g_utf8_validate (file, -1, NULL))
      add_page (self, file, file);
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
