#include "widgets/side/problems-pane.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/side/rows.h"

#define ERROR_STYLE "error"

struct _HyProblemsPane
{
  AdwBin parent_instance;

  HyEditor *editor;
  GPtrArray *reading_rows;
  GListStore *store;
  GtkStack *pages;
  GtkWidget *tab, *count;
};

G_DEFINE_FINAL_TYPE (HyProblemsPane, hy_problems_pane, ADW_TYPE_BIN)

static char *
dup_place (HyProblemsPane *self, const HyProblem *problem)
{
  const HyNode *node = hy_editor_lookup (self->editor, problem->node);

  if (node != NULL)
    return hy_node_dup_place (node);
  return problem->line > 0 ? g_strdup_printf (_ ("Line %u of the file"), problem->line) : NULL;
}

static void
add_rows (HyProblemsPane *self, GPtrArray *rows, const HyProblems *problems)
{
  for (HySeverity severity = HY_SEVERITY_ERROR; severity <= HY_SEVERITY_WARNING; severity++)
    for (guint i = 0; i < hy_problems_get_count (problems); i++)
      {
        const HyProblem *problem = hy_problems_get (problems, i);
        if (problem->severity != severity)
          continue;

        g_autofree char *place = dup_place (self, problem);
        HyRow *row = hy_row_new (problem->node, problem->message, place);
        row->icon =
            severity == HY_SEVERITY_ERROR ? "dialog-error-symbolic" : "dialog-warning-symbolic";
        row->style = severity == HY_SEVERITY_ERROR ? ERROR_STYLE : "warning";
        g_ptr_array_add (rows, row);
      }
}

static gboolean
has_style (gconstpointer row, gconstpointer style)
{
  return g_str_equal (((const HyRow *) row)->style, style);
}

static void
update (HyProblemsPane *self)
{
  g_autoptr (GPtrArray) rows =
      g_ptr_array_copy (self->reading_rows, (GCopyFunc) (GCallback) g_object_ref, NULL);

  add_rows (self, rows, hy_editor_get_problems (self->editor));
  hy_rows_update (self->store, rows);
  gtk_stack_set_visible_child_name (self->pages, rows->len > 0 ? "list" : "none");

  gboolean has_errors = g_ptr_array_find_with_equal_func (rows, ERROR_STYLE, has_style, NULL);
  g_autofree char *count = g_strdup_printf ("%u", rows->len);
  g_object_set (self->count, "label", count, "visible", rows->len > 0, "css-classes",
                (const char *[]){ "count", has_errors ? ERROR_STYLE : "warning", NULL }, NULL);
}

static void
reveal (HyProblemsPane *self, guint index)
{
  g_autoptr (HyRow) row = g_list_model_get_item (G_LIST_MODEL (self->store), index);

  hy_editor_reveal (self->editor, row->node, NULL);
}

void
hy_problems_pane_set_reading_problems (HyProblemsPane *self, const HyProblems *problems)
{
  g_ptr_array_set_size (self->reading_rows, 0);
  add_rows (self, self->reading_rows, problems);
  update (self);
}

GtkWidget *
hy_problems_pane_get_tab (HyProblemsPane *self)
{
  return self->tab;
}

static void
hy_problems_pane_finalize (GObject *object)
{
  HyProblemsPane *self = HY_PROBLEMS_PANE (object);

  g_object_unref (self->editor);
  g_object_unref (self->store);
  g_object_unref (self->tab);
  g_ptr_array_unref (self->reading_rows);
  G_OBJECT_CLASS (hy_problems_pane_parent_class)->finalize (object);
}

static void
hy_problems_pane_class_init (HyProblemsPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_problems_pane_finalize;
}

static void
hy_problems_pane_init (HyProblemsPane *self)
{
  self->reading_rows = hy_rows_new ();
  self->store = g_list_store_new (HY_TYPE_ROW);

  GtkWidget *list =
      hy_row_list_new (self->store, GTK_ORIENTATION_HORIZONTAL, _ ("List of problems"));
  GtkWidget *none = gtk_label_new (_ ("No problems found"));
  g_signal_connect_swapped (list, "activate", G_CALLBACK (reveal), self);
  gtk_widget_add_css_class (none, "dim-label");
  self->pages = GTK_STACK (gtk_stack_new ());
  gtk_stack_add_named (self->pages, none, "none");
  gtk_stack_add_named (self->pages, hy_scroller_new (list), "list");
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->pages));

  self->tab = g_object_ref_sink (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  self->count = g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_box_append (GTK_BOX (self->tab), gtk_label_new (_ ("Problems")));
  gtk_box_append (GTK_BOX (self->tab), self->count);
}

HyProblemsPane *
hy_problems_pane_new (HyEditor *editor)
{
  HyProblemsPane *self = g_object_new (HY_TYPE_PROBLEMS_PANE, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "problems-changed", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  update (self);
  return self;
}
