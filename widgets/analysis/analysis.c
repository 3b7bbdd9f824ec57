#include "widgets/analysis/analysis.h"

#include "widgets/analysis/parts.h"

#define TABS_KEY "hy-analysis-tabs"

typedef GtkWindow *(*ToolMaker) (HyRunController *controller);

void
hy_analysis_show_plots (HyRunController *controller)
{
  g_autoptr (GtkWidget) tabs = g_weak_ref_get (g_object_get_data (G_OBJECT (controller), TABS_KEY));

  if (tabs == NULL)
    return;

  gtk_widget_show (tabs);
  gtk_notebook_set_current_page (GTK_NOTEBOOK (tabs), 0);
}

/* A tool keeps its settings and results while it is closed, and ends with the main window. */
static void
show_tool (GSimpleAction *action, GtkWindow *window, ToolMaker make)
{
  GtkWindow *tool = g_object_get_data (G_OBJECT (action), "tool");

  if (tool == NULL)
    {
      tool = make (hy_widget_get_controller (window));
      g_object_set (tool, "transient-for", window, "destroy-with-parent", TRUE, "hide-on-close",
                    TRUE, NULL);
      g_object_set_data (G_OBJECT (action), "tool", tool);
    }
  gtk_window_present (tool);
}

static void
show_sweep (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_tool (action, window, hy_sweep_window_new);
}

static void
show_refinement (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_tool (action, window, hy_refinement_window_new);
}

static void
add_requirement (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  HyEditor *editor = hy_run_controller_get_editor (hy_widget_get_controller (window));
  HyId root = hy_document_get_root (hy_editor_get_document (editor))->id;

  gtk_widget_activate_action (window, "win.add-element", "(uu)", root, HY_KIND_REQUIREMENT);
}

static void
free_weak_ref (gpointer ref)
{
  g_weak_ref_clear (ref);
  g_free (ref);
}

void
hy_analysis_install (HyRunController *controller, GtkApplicationWindow *window, GtkNotebook *tabs)
{
  static const GActionEntry entries[] = {
    { "sweep", show_sweep },
    { "refinement", show_refinement },
    { "add-requirement", add_requirement },
  };
  GWeakRef *ref = g_new (GWeakRef, 1);
  GtkWidget *tab, *pane = hy_requirements_pane_new (controller, &tab);

  g_weak_ref_init (ref, tabs);
  g_object_set_data_full (G_OBJECT (controller), TABS_KEY, ref, free_weak_ref);
  gtk_notebook_append_page (tabs, pane, tab);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
