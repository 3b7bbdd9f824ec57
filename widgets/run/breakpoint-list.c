/* The model's breakpoints, and a field for a new condition. */
#include <glib/gi18n.h>

#include "render/plot/setup.h"
#include "sim/trace/breakpoints.h"
#include "widgets/captions.h"
#include "widgets/run/parts.h"

#define MAX_ROWS 50

#define HY_TYPE_BREAKPOINT_LIST (hy_breakpoint_list_get_type ())
G_DECLARE_FINAL_TYPE (HyBreakpointList, hy_breakpoint_list, HY, BREAKPOINT_LIST, GtkBox)

struct _HyBreakpointList
{
  GtkBox parent_instance;

  HyRunController *controller;
  HyEditor *editor;
  GtkWidget *list, *entry, *fault;
};

G_DEFINE_FINAL_TYPE (HyBreakpointList, hy_breakpoint_list, GTK_TYPE_BOX)

static gboolean
check_condition (HyBreakpointList *self, const char *text, GError **error)
{
  const HyRunModel *model = hy_run_controller_get_model (self->controller);
  g_autoptr (HyProbe) probe =
      model != NULL ? hy_breakpoint_parse_condition (model->flat, text, error) : NULL;

  return probe != NULL || model == NULL;
}

static void
show_fault (HyBreakpointList *self, const char *message)
{
  gtk_label_set_text (GTK_LABEL (self->fault), message);
  gtk_widget_set_visible (self->fault, message != NULL);
}

static void
clear_fault (HyBreakpointList *self)
{
  show_fault (self, NULL);
}

static void
add_condition (HyBreakpointList *self)
{
  g_autofree char *text =
      g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry))));
  g_autoptr (GError) error = NULL;
  const HyFlat *flat;

  if (*text == '\0')
    return;

  g_autoptr (HyRunSettings) settings = hy_run_controller_dup_next_run (self->controller, &flat);
  if (settings == NULL)
    return;
  if (!check_condition (self, text, &error))
    {
      show_fault (self, error->message);
      return;
    }

  hy_editor_begin (self->editor, _ ("Set Breakpoint"));
  HyNode *view = hy_document_ensure_view (hy_editor_get_document (self->editor));
  hy_node_set (hy_node_add (view, HY_KIND_BREAKPOINT, NULL), HY_ATTR_TEXT, text);
  hy_editor_commit (self->editor);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
}

static void
remove_breakpoint (HyBreakpointList *self, GObject *button)
{
  HyNode *node =
      hy_editor_lookup (self->editor, GPOINTER_TO_UINT (g_object_get_data (button, "node")));

  if (node == NULL)
    return;
  hy_editor_begin (self->editor, _ ("Remove Breakpoint"));
  if (node->kind == HY_KIND_BREAKPOINT)
    hy_node_remove (node);
  else
    hy_node_set (node, HY_ATTR_BREAKPOINT, NULL);
  hy_editor_commit (self->editor);
}

static char *
describe (const HyNode *node)
{
  g_autofree char *name = node->kind == HY_KIND_BREAKPOINT
                              ? hy_dup_excerpt (hy_node_get (node, HY_ATTR_TEXT))
                              : hy_node_dup_caption (node);

  return g_strdup_printf (node->kind == HY_KIND_STATE        ? _ ("On entering %s")
                          : node->kind == HY_KIND_TRANSITION ? _ ("On taking %s")
                                                             : _ ("When %s"),
                          name);
}

static void
add_row (HyBreakpointList *self, const HyNode *node)
{
  GtkWidget *row = hy_box_add (self->list, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  g_autofree char *text = describe (node);
  g_autofree char *removal = g_strdup_printf (_ ("Remove the Breakpoint “%s”"), text);
  GtkWidget *label = hy_box_add (row, hy_label_new (text, NULL));
  GtkWidget *button =
      hy_box_add (row, hy_icon_button_new ("list-remove-symbolic", removal, NULL, NULL));
  g_autoptr (GError) error = NULL;

  gtk_widget_set_hexpand (label, TRUE);
  g_object_set_data (G_OBJECT (button), "node", GUINT_TO_POINTER (node->id));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (remove_breakpoint), self);
  if (node->kind == HY_KIND_BREAKPOINT
      && !check_condition (self, hy_node_get (node, HY_ATTR_TEXT), &error))
    {
      GtkWidget *fault = hy_box_add (self->list, hy_paragraph_new ());

      gtk_label_set_text (GTK_LABEL (fault), error->message);
      gtk_widget_add_css_class (fault, "error");
    }
}

static void
update (HyBreakpointList *self)
{
  const HyNode *root = hy_document_get_root (hy_editor_get_document (self->editor));
  guint count = 0;

  hy_box_remove_all (self->list);
  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if ((node->kind == HY_KIND_BREAKPOINT || hy_node_get_flag (node, HY_ATTR_BREAKPOINT))
        && count++ < MAX_ROWS)
      add_row (self, node);
}

GtkWidget *
hy_breakpoint_list_new (HyRunController *controller)
{
  HyBreakpointList *self =
      g_object_new (HY_TYPE_BREAKPOINT_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  self->editor = hy_run_controller_get_editor (controller);
  hy_widget_follow (self, controller, "view-changed prepared", G_CALLBACK (update));
  return GTK_WIDGET (self);
}

static void
hy_breakpoint_list_class_init (HyBreakpointListClass *klass)
{
}

static void
hy_breakpoint_list_init (HyBreakpointList *self)
{
  hy_box_add (hy_box_add (self, hy_section_header_new (_ ("Breakpoints"))),
              hy_icon_button_new ("media-record-symbolic",
                                  _ ("Pause at the Selected State or Transition"),
                                  "win.toggle-breakpoint", NULL));
  self->list = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->entry = hy_box_add (self, g_object_new (GTK_TYPE_ENTRY, "placeholder-text",
                                                _ ("Pause when, such as x > 1"), NULL));
  self->fault = hy_box_add (self, hy_paragraph_new ());
  gtk_widget_add_css_class (self->fault, "error");
  clear_fault (self);
  hy_widget_set_label (self->entry, _ ("Pause when"));
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (add_condition), self);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (clear_fault), self);
}
