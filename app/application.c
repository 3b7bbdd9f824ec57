#include "app/application.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

#include "app/help/help-window.h"
#include "app/recovery.h"
#include "app/settings.h"
#include "app/window/window.h"
#include "config.h"
#include "widgets/controls.h"
#include "widgets/dialogs.h"

struct _HyApplication
{
  AdwApplication parent_instance;

  GSettings *settings;
};

G_DEFINE_FINAL_TYPE (HyApplication, hy_application, ADW_TYPE_APPLICATION)

/* The canvas binds its own keys, since text fields need some of them too. */
static const struct
{
  const char *action;
  const char *keys[4];
} accelerators[] = {
  { "app.new::statechart", { "<Control>n" } },
  { "app.open", { "<Control>o" } },
  { "app.help", { "F1" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export", { "<Control>e" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.find", { "<Control>f" } },
  { "win.go-up", { "<Alt>Up" } },
  { "win.zoom-fit", { "<Control>0", "<Control>KP_0" } },
  { "win.show-side-bar", { "F9" } },
  { "win.show-inspector", { "<Shift>F9" } },
  { "win.show-bottom-pane", { "<Control>F9" } },
  { "win.run", { "F5" } },
  { "win.stop", { "<Shift>F5" } },
  { "win.extend", { "<Control>F5" } },
  { "win.step", { "F7" } },
  { "win.step-back", { "<Shift>F7" } },
  { "win.toggle-breakpoint", { "<Control>b" } },
  { "win.next-pane", { "F6" } },
  { "win.inspect", { "<Alt>Return" } },
};

static void
show_model (HyApplication *self, HyModelFile *file)
{
  hy_window_show_draft (hy_window_find_empty (self), hy_draft_new (file));
}

/* Raises the window that has the file, or else shows it in an empty or a new one. */
static void
open_path (HyApplication *self, const char *path)
{
  for (GList *item = gtk_application_get_windows (GTK_APPLICATION (self)); item != NULL;
       item = item->next)
    if (HY_IS_WINDOW (item->data) && hy_window_has_path (item->data, path))
      {
        gtk_window_present (item->data);
        return;
      }
  hy_window_open_path (hy_window_find_empty (self), path);
}

static void
new_model (GSimpleAction *action, GVariant *kind_name, gpointer self)
{
  gboolean is_architecture = g_str_equal (g_variant_get_string (kind_name, NULL), "architecture");
  g_autoptr (HyModelFile) file =
      hy_model_file_new (is_architecture ? HY_KIND_ARCHITECTURE : HY_KIND_STATECHART);

  show_model (self, file);
}

static GtkWidget *
ensure_window (HyApplication *self)
{
  if (gtk_application_get_active_window (GTK_APPLICATION (self)) == NULL)
    g_application_activate (G_APPLICATION (self));
  return GTK_WIDGET (gtk_application_get_active_window (GTK_APPLICATION (self)));
}

static void
open_example (GSimpleAction *action, GVariant *name, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyModelFile) file =
      hy_model_file_new_example (g_variant_get_string (name, NULL), &error);

  if (file != NULL)
    show_model (self, file);
  else
    hy_show_error (ensure_window (self), _ ("Cannot Open the Example"), error->message);
}

static void
open_recent (GSimpleAction *action, GVariant *path, gpointer self)
{
  open_path (self, g_variant_get_bytestring (path));
}

static void
open_chosen (GtkWidget *parent, const char *path, gpointer self)
{
  if (path != NULL)
    open_path (self, path);
}

static void
choose_file (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const HyFileType types[] = {
    { _ ("All Models"), HY_MODEL_SUFFIX " xml cif" },
    { _ ("HyCharts Models"), HY_MODEL_SUFFIX },
    { _ ("SpaceEx Models"), "xml" },
    { _ ("CIF Models"), "cif" },
    { NULL },
  };

  hy_choose_file_to_open (ensure_window (self), _ ("Open Model"), types, open_chosen, self);
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  adw_show_about_window (
      GTK_WINDOW (ensure_window (self)), "application-name", "HyCharts", "application-icon",
      HY_APP_ID, "version", HY_VERSION, "developer-name", _ ("The HyCharts project"), "comments",
      _ ("Draw hybrid systems as architectures and state charts, run them, and watch the plots."),
      "license-type", GTK_LICENSE_MIT_X11, "translator-credits", _ ("translator-credits"), NULL);
}

static void
show_help (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hy_help_window_present (self);
}

static void
show_start_page (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_application_activate (self);
}

/* Each window asks about its own unsaved work. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));

  for (GList *item = windows; item != NULL; item = item->next)
    if (g_list_find (gtk_application_get_windows (self), item->data) != NULL)
      gtk_window_close (item->data);
}

static const GActionEntry actions[] = {
  { "new", new_model, "s" },
  { "open", choose_file },
  { "open-recent", open_recent, "ay" },
  { "open-example", open_example, "s" },
  { "start", show_start_page },
  { "help", show_help },
  { "about", show_about },
  { "quit", quit },
};

static void
apply_style (HyApplication *self)
{
  g_autofree char *style = g_settings_get_string (self->settings, "style");

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_str_equal (style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                      : g_str_equal (style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                     : ADW_COLOR_SCHEME_DEFAULT);
}

static void
fill_recent_menu (HyApplication *self)
{
  GMenu *menu = gtk_application_get_menu_by_id (GTK_APPLICATION (self), "recent-files");
  g_auto (GStrv) paths = hy_settings_dup_recent_files (self->settings);

  g_menu_remove_all (menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      hy_menu_append (menu, name, "app.open-recent", g_variant_new_bytestring (paths[i]));
    }
}

static void
hy_application_startup (GApplication *application)
{
  HyApplication *self = HY_APPLICATION (application);

  self->settings = hy_settings_new ();
  if (self->settings == NULL)
    {
      g_printerr ("%s\n", _ ("HyCharts cannot start, since no temporary file can be written."));
      exit (EXIT_FAILURE);
    }

  G_APPLICATION_CLASS (hy_application_parent_class)->startup (application);
  gtk_source_init ();
  gtk_window_set_default_icon_name (HY_APP_ID);

  g_autoptr (GAction) style = g_settings_create_action (self->settings, "style");
  g_action_map_add_action (G_ACTION_MAP (self), style);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (self), accelerators[i].action,
                                           accelerators[i].keys);

  g_signal_connect_swapped (self->settings, "changed::style", G_CALLBACK (apply_style), self);
  g_signal_connect_swapped (self->settings, "changed::recent-files", G_CALLBACK (fill_recent_menu),
                            self);
  apply_style (self);
  fill_recent_menu (self);
  hy_window_fill_export_menu (
      gtk_application_get_menu_by_id (GTK_APPLICATION (self), "export-formats"));
  hy_recovery_offer_on_first_window (self);
}

static void
hy_application_activate (GApplication *application)
{
  hy_window_show_start_page (hy_window_find_empty (HY_APPLICATION (application)));
}

static void
hy_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  HyApplication *self = HY_APPLICATION (application);

  for (int i = 0; i < n_files; i++)
    if (g_file_peek_path (files[i]) != NULL)
      open_path (self, g_file_peek_path (files[i]));
    else
      hy_show_error (ensure_window (self), _ ("Cannot Use This Place"),
                     _ ("Choose a folder on this computer, or one that is mounted."));
}

static int
hy_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("hycharts %s\n", HY_VERSION);
  return EXIT_SUCCESS;
}

static void
hy_application_finalize (GObject *object)
{
  g_clear_object (&HY_APPLICATION (object)->settings);
  G_OBJECT_CLASS (hy_application_parent_class)->finalize (object);
}

static void
hy_application_class_init (HyApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = hy_application_finalize;
  application_class->startup = hy_application_startup;
  application_class->activate = hy_application_activate;
  application_class->open = hy_application_open;
  application_class->handle_local_options = hy_application_handle_local_options;
}

static void
hy_application_init (HyApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_set_application_name ("HyCharts");
  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
}

HyApplication *
hy_application_new (void)
{
  return g_object_new (HY_TYPE_APPLICATION, "application-id", HY_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}

GSettings *
hy_application_get_settings (HyApplication *self)
{
  return self->settings;
}
