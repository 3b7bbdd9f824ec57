#include "app/window/workspace.h"

#include <glib/gi18n.h>

#include "app/application.h"
#include "widgets/analysis/analysis.h"
#include "widgets/canvas/canvas.h"
#include "widgets/controls.h"
#include "widgets/inspector/inspector.h"
#include "widgets/proto/prototype-window.h"
#include "widgets/run/run.h"
#include "widgets/side/find-pane.h"
#include "widgets/side/model-tree.h"
#include "widgets/side/palette.h"
#include "widgets/side/path-bar.h"
#include "widgets/side/problems-pane.h"

#define CANVAS_PERCENT 60
#define TREE_PERCENT 48
#define MOST_VALUES_PERCENT 48

struct _HyWorkspace
{
  AdwBin parent_instance;

  HyEditor *editor;
  HyRunController *run; /* The panes keep it. */

  GtkWidget *side_bar, *right_pane, *zoom_text;
  AdwBin *tree_slot, *palette_slot, *path_slot, *canvas_slot, *inspector_slot, *values_slot;
  GtkNotebook *tabs;
  GtkPaned *middle, *side_panes;
  GtkStack *side_pages;
  AdwBin *find_slot;
  GtkMenuButton *view_button;
  HyProblemsPane *problems;

  GtkAdjustment *values_scroll;
  int values_height; /* The most that they have asked for. */
  guint widen_source;
};

G_DEFINE_FINAL_TYPE (HyWorkspace, hy_workspace, ADW_TYPE_BIN)

static void
add_tab (HyWorkspace *self, GtkWidget *page, const char *title)
{
  GtkWidget *label = gtk_label_new (title);

  gtk_notebook_append_page (self->tabs, page, label);
  hy_widget_set_label (gtk_widget_get_parent (label), title);
}

static gboolean
format_zoom (GBinding *binding, const GValue *zoom, GValue *label, gpointer data)
{
  /* Translators: the zoom of the canvas, as a percentage. */
  g_value_take_string (label, g_strdup_printf (_ ("%.0f %%"), 100 * g_value_get_double (zoom)));
  return TRUE;
}

static void
add_canvas (HyWorkspace *self, GActionMap *actions)
{
  GtkWidget *canvas = hy_canvas_new (self->editor);

  adw_bin_set_child (self->canvas_slot, canvas);
  hy_canvas_install_actions (HY_CANVAS (canvas), actions);
  g_object_bind_property_full (canvas, "zoom", self->zoom_text, "text", G_BINDING_SYNC_CREATE,
                               format_zoom, NULL, NULL, NULL);
}

static void
show_status (AdwWindowTitle *title, HyRunController *run)
{
  g_autofree char *status = hy_run_controller_dup_status (run);

  adw_window_title_set_subtitle (title, status);
}

/* Whoever presses Run with the problems in view now wants to see the curves. */
static void
leave_problems (HyWorkspace *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self->problems)))
    gtk_notebook_set_current_page (self->tabs, 0);
}

/* The values take from the inspector what they need, up to a share of the pane. They never give it
 * back by themselves, or the border would hop about while the cursor moves. */
static gboolean
widen_values (gpointer data)
{
  HyWorkspace *self = data;
  GtkPaned *paned = GTK_PANED (self->right_pane);
  int height = gtk_widget_get_height (self->right_pane);
  int wanted = (int) gtk_adjustment_get_upper (self->values_scroll) + 1;
  int position = height - MIN (wanted, height * MOST_VALUES_PERCENT / 100);

  self->widen_source = 0;
  if (wanted > self->values_height && position < gtk_paned_get_position (paned))
    gtk_paned_set_position (paned, position);
  self->values_height = MAX (self->values_height, wanted);
  return G_SOURCE_REMOVE;
}

/* It is told during layout, when no size may change. */
static void
queue_widening (HyWorkspace *self)
{
  if (self->widen_source == 0)
    self->widen_source = g_timeout_add (0, widen_values, self);
}

static void
add_values (HyWorkspace *self)
{
  GtkWidget *values = hy_run_side_new (self->run);

  adw_bin_set_child (self->values_slot, values);
  self->values_scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (values));
  g_signal_connect_object (self->values_scroll, "changed", G_CALLBACK (queue_widening), self,
                           G_CONNECT_SWAPPED);
}

static void
add_run (HyWorkspace *self, GActionMap *actions, AdwBin *controls, AdwWindowTitle *title)
{
  g_autoptr (HyRunController) run = hy_run_controller_new (self->editor);

  self->run = run;
  hy_run_install_actions (run, GTK_APPLICATION_WINDOW (actions));
  adw_bin_set_child (controls, hy_run_controls_new (run, actions));
  add_values (self);
  add_tab (self, hy_plots_pane_new (run), _ ("Plots"));
  add_tab (self, hy_steps_pane_new (run), _ ("Steps"));
  g_signal_connect_object (run, "progressed", G_CALLBACK (show_status), title, G_CONNECT_SWAPPED);
  g_signal_connect_object (run, "cursor-moved", G_CALLBACK (show_status), title, G_CONNECT_SWAPPED);
  g_signal_connect_object (run, "replaced", G_CALLBACK (leave_problems), self, G_CONNECT_SWAPPED);
}

static void
add_tools (HyWorkspace *self, GActionMap *actions)
{
  hy_analysis_install (self->run, GTK_APPLICATION_WINDOW (actions), self->tabs);
  hy_prototype_install_actions (self->editor, actions);
}

static gboolean
focus_slot (AdwBin *slot)
{
  return gtk_widget_grab_focus (adw_bin_get_child (slot));
}

static void
find (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HyWorkspace *self = data;

  gtk_widget_show (self->side_bar);
  gtk_stack_set_visible_child (self->side_pages, GTK_WIDGET (self->find_slot));
  focus_slot (self->find_slot);
}

static void
stop_finding (HyWorkspace *self)
{
  focus_slot (self->canvas_slot);
  gtk_stack_set_visible_child (self->side_pages, GTK_WIDGET (self->side_panes));
}

static void
inspect (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HyWorkspace *self = data;

  gtk_widget_show (self->right_pane);
  focus_slot (self->inspector_slot);
}

static void
show_model (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HyWorkspace *self = data;

  gtk_widget_show (self->right_pane);
  hy_editor_select (self->editor, hy_document_get_root (hy_editor_get_document (self->editor))->id);
}

static void
focus_next_pane (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HyWorkspace *self = data;
  gpointer panes[] = { self->canvas_slot, self->inspector_slot, self->values_slot, self->tabs,
                       self->tree_slot,   self->palette_slot,   self->find_slot };
  guint count = G_N_ELEMENTS (panes), at = 0;

  while (at + 1 < count && !(gtk_widget_get_state_flags (panes[at]) & GTK_STATE_FLAG_FOCUS_WITHIN))
    at++;
  for (guint i = 1; i < count; i++)
    {
      GtkWidget *pane = panes[(at + i) % count];
      GtkWidget *child = ADW_IS_BIN (pane) ? adw_bin_get_child (ADW_BIN (pane)) : pane;
      if (child != NULL && gtk_widget_get_mapped (child)
          && (gtk_widget_grab_focus (child) || gtk_widget_child_focus (child, GTK_DIR_TAB_FORWARD)))
        return;
    }
}

static void
add_switch (GActionMap *actions, const char *name, gpointer pane)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, pane, "visible");

  g_action_map_add_action (actions, G_ACTION (action));
}

static void
add_model_panes (HyWorkspace *self, GActionMap *actions)
{
  static const GActionEntry entries[] = {
    { "find", find },
    { "inspect", inspect },
    { "show-model", show_model },
    { "next-pane", focus_next_pane },
  };
  GtkWidget *inspector = hy_inspector_new (self->editor);
  GtkWidget *find_pane = hy_find_pane_new (self->editor);

  adw_bin_set_child (self->tree_slot, hy_model_tree_new (self->editor));
  adw_bin_set_child (
      self->palette_slot,
      hy_palette_new (self->editor, HY_CANVAS (adw_bin_get_child (self->canvas_slot))));
  adw_bin_set_child (self->path_slot, hy_path_bar_new (self->editor));
  adw_bin_set_child (self->find_slot, find_pane);
  adw_bin_set_child (self->inspector_slot, inspector);
  g_signal_connect_swapped (find_pane, "closed", G_CALLBACK (stop_finding), self);

  self->problems = hy_problems_pane_new (self->editor);
  add_tab (self, GTK_WIDGET (self->problems), _ ("Problems"));
  gtk_notebook_set_tab_label (self->tabs, GTK_WIDGET (self->problems),
                              hy_problems_pane_get_tab (self->problems));

  hy_inspector_install_actions (HY_INSPECTOR (inspector), actions);
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), self);
  add_switch (actions, "show-side-bar", self->side_bar);
  add_switch (actions, "show-inspector", self->right_pane);
  add_switch (actions, "show-bottom-pane", self->tabs);
}

/* Left to itself, a paned shares out its height by what its two halves need at least. It learns its
 * height, which the screen may have cut, when it is first laid out. */
static void
divide_height (GtkPaned *paned, GParamSpec *pspec, gpointer percent)
{
  g_signal_handlers_disconnect_by_func (paned, divide_height, percent);
  gtk_paned_set_position (paned, gtk_widget_get_height (GTK_WIDGET (paned))
                                     * GPOINTER_TO_INT (percent) / 100);
}

HyWorkspace *
hy_workspace_new (HyEditor *editor, GActionMap *actions, AdwBin *run_controls,
                  AdwWindowTitle *title)
{
  HyWorkspace *self = g_object_new (HY_TYPE_WORKSPACE, NULL);

  self->editor = g_object_ref (editor);
  add_canvas (self, actions);
  add_run (self, actions, run_controls, title);
  add_model_panes (self, actions);
  add_tools (self, actions);
  g_signal_connect (self->middle, "notify::max-position", G_CALLBACK (divide_height),
                    GINT_TO_POINTER (CANVAS_PERCENT));
  g_signal_connect (self->side_panes, "notify::max-position", G_CALLBACK (divide_height),
                    GINT_TO_POINTER (TREE_PERCENT));
  return self;
}

void
hy_workspace_set_reading_problems (HyWorkspace *self, const HyProblems *problems)
{
  hy_problems_pane_set_reading_problems (self->problems, problems);
  if (hy_problems_get_count (problems) > 0)
    gtk_notebook_set_current_page (self->tabs,
                                   gtk_notebook_page_num (self->tabs, GTK_WIDGET (self->problems)));
}

static gboolean
return_to_canvas (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return gtk_widget_grab_focus (widget);
}

static gboolean
hy_workspace_grab_focus (GtkWidget *widget)
{
  return focus_slot (HY_WORKSPACE (widget)->canvas_slot);
}

static void
hy_workspace_dispose (GObject *object)
{
  G_OBJECT_CLASS (hy_workspace_parent_class)->dispose (object);
  g_clear_handle_id (&HY_WORKSPACE (object)->widen_source, g_source_remove);
}

static void
hy_workspace_finalize (GObject *object)
{
  g_object_unref (HY_WORKSPACE (object)->editor);
  G_OBJECT_CLASS (hy_workspace_parent_class)->finalize (object);
}

static void
hy_workspace_class_init (HyWorkspaceClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = hy_workspace_dispose;
  G_OBJECT_CLASS (klass)->finalize = hy_workspace_finalize;
  widget_class->grab_focus = hy_workspace_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class, HY_RESOURCE_PATH "workspace.ui");
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, side_bar);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, right_pane);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, tree_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, palette_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, path_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, canvas_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, inspector_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, values_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, tabs);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, middle);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, side_panes);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, side_pages);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, find_slot);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, view_button);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, return_to_canvas, NULL);
  gtk_widget_class_bind_template_child (widget_class, HyWorkspace, zoom_text);
}

static void
hy_workspace_init (HyWorkspace *self)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_menu_model (
      self->view_button, G_MENU_MODEL (gtk_application_get_menu_by_id (application, "view-menu")));
}
