#include "app/workspace.h"

#include <glib/gi18n.h>

#include "app/application.h"

struct _HyWorkspace
{
  AdwBin parent_instance;

  HyEditor *editor;

  GtkWidget *side_bar, *right_pane;
  AdwBin *tree_slot, *palette_slot, *path_slot, *canvas_slot, *inspector_slot, *values_slot;
  GtkNotebook *tabs;
};

G_DEFINE_FINAL_TYPE (HyWorkspace, hy_workspace, ADW_TYPE_BIN)

static void
add_tab (HyWorkspace *self, GtkWidget *page, const char *title)
{
  gtk_notebook_append_page (self->tabs, page, gtk_label_new (title));
}

static void
add_canvas (HyWorkspace *self, GActionMap *actions)
{
  /* SLOT: adw_bin_set_child (self->canvas_slot, canvas), and install its actions. */
}

static void
add_run (HyWorkspace *self, GActionMap *actions, AdwBin *controls, AdwWindowTitle *title)
{
  /* SLOT: controls; title's "subtitle"; add_tab for Plots and Steps; self->values_slot. */
}

static void
add_tools (HyWorkspace *self, GActionMap *actions)
{
  /* SLOT: the actions of analyses, prototyping and flattening. */
}

static void
add_model_panes (HyWorkspace *self, GActionMap *actions)
{
  add_tab (self, adw_bin_new (), _ ("Problems"));
}

HyWorkspace *
hy_workspace_new (HyEditor *editor, GActionMap *actions, AdwBin *run_controls,
                  AdwWindowTitle *title)
{
  HyWorkspace *self = g_object_new (HY_TYPE_WORKSPACE, NULL);

  self->editor = g_object_ref (editor);
  add_canvas (self, actions);
  add_run (self, actions, run_controls, title);
  add_tools (self, actions);
  add_model_panes (self, actions);
  return self;
}

void
hy_workspace_set_reading_problems (HyWorkspace *self, const HyProblems *problems)
{
}

static gboolean
hy_workspace_grab_focus (GtkWidget *widget)
{
  return gtk_widget_child_focus (GTK_WIDGET (HY_WORKSPACE (widget)->canvas_slot),
                                 GTK_DIR_TAB_FORWARD);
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
}

static void
hy_workspace_init (HyWorkspace *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
