/* Decides whether one chart refines another, and shows the proof or replays the counterexample. */
#include <glib/gi18n.h>

#include "model/check/check.h"
#include "model/error.h"
#include "model/formats/load.h"
#include "sim/analysis/refinement/refinement.h"
#include "widgets/analysis/parts.h"
#include "widgets/dialogs.h"

/* Longer than on the command line, since the window stays in use meanwhile. */
#define SECONDS 30

#define HY_TYPE_REFINEMENT_WINDOW (hy_refinement_window_get_type ())
G_DECLARE_FINAL_TYPE (HyRefinementWindow, hy_refinement_window, HY, REFINEMENT_WINDOW, AdwWindow)

struct _HyRefinementWindow
{
  AdwWindow parent_instance;

  HyRunController *controller;
  GtkWidget *chart, *spec, *swap, *other_file, *check;
  GtkWidget *spinner, *heading, *reason, *replay, *proof;
  HyDocument *spec_document; /* NULL for the model itself. */
  GCancellable *cancellable;
  HyFlat *flat; /* Of the chart that `result` is about. */
  HyRefinement *result;
};

G_DEFINE_FINAL_TYPE (HyRefinementWindow, hy_refinement_window, ADW_TYPE_WINDOW)

typedef struct
{
  HyInterface *interface;
  HyInterval times;
} Job;

static void
free_job (gpointer data)
{
  hy_interface_free (((Job *) data)->interface);
  g_free (data);
}

static HyEditor *
get_editor (HyRefinementWindow *self)
{
  return hy_run_controller_get_editor (self->controller);
}

static void
say (HyRefinementWindow *self, const char *heading, const char *style, const char *reason)
{
  g_object_set (self->heading, "label", heading, "css-classes",
                (const char *[]){ "title-3", style, NULL }, NULL);
  gtk_label_set_text (GTK_LABEL (self->reason), reason);
}

/* An answer is about the charts as they were, so any change takes it away. */
static void
forget (HyRefinementWindow *self)
{
  hy_cancellable_renew (&self->cancellable);
  g_clear_pointer (&self->result, hy_refinement_free);
  g_clear_pointer (&self->flat, hy_flat_unref);
  adw_bin_set_child (ADW_BIN (self->proof), NULL);
  gtk_widget_hide (self->replay);
  gtk_widget_hide (self->spinner);
  say (self, _ ("Not checked"), "dim-label",
       _ ("A chart refines a specification with the same ports if the specification allows "
          "everything that the chart can do."));
}

static const HyNode *
find_chart (const HyDocument *document, GtkWidget *choice)
{
  return hy_node_find_named (hy_document_get_root (document), HY_NAMESPACE_CHART,
                             hy_choice_get_text (choice));
}

/* At first it offers a chart with the ports of `partner`, or else the top one. */
static void
list_charts_of (GtkWidget *choice, const HyDocument *document, const HyNode *partner)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  guint top = 0, fitting = HY_NONE;

  HY_FOR_CHILDREN (chart, hy_document_get_root (document))
    if (hy_kind_is_chart (chart->kind) && hy_node_get_name (chart) != NULL)
      {
        if (chart == hy_document_get_top (document))
          top = names->len;
        if (partner != NULL && chart != partner && hy_interface_check (partner, chart, NULL))
          fitting = names->len;
        g_ptr_array_add (names, (gpointer) hy_node_get_name (chart));
      }
  hy_choice_set_texts (choice, names, fitting != HY_NONE ? fitting : top);
}

static void
list_charts (HyRefinementWindow *self)
{
  const HyDocument *document = hy_editor_get_document (get_editor (self));

  list_charts_of (self->chart, document, NULL);
  list_charts_of (self->spec, self->spec_document != NULL ? self->spec_document : document,
                  find_chart (document, self->chart));
  gtk_widget_set_sensitive (self->check, hy_choice_get_text (self->chart) != NULL
                                             && hy_choice_get_text (self->spec) != NULL);
  gtk_widget_set_sensitive (self->swap, self->spec_document == NULL);
  forget (self);
}

static void
swap_charts (HyRefinementWindow *self)
{
  GtkDropDown *chart = GTK_DROP_DOWN (self->chart), *spec = GTK_DROP_DOWN (self->spec);
  guint first = gtk_drop_down_get_selected (chart);

  gtk_drop_down_set_selected (chart, gtk_drop_down_get_selected (spec));
  gtk_drop_down_set_selected (spec, first);
}

static void
take_file (GtkWidget *widget, const char *path, gpointer data)
{
  HyRefinementWindow *self = HY_REFINEMENT_WINDOW (widget);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyDocument) document = path != NULL ? hy_load (path, NULL, problems) : NULL;

  if (path == NULL)
    return;
  if (document != NULL)
    hy_check (document, problems);

  g_autofree char *name = g_filename_display_basename (path);
  if (hy_problems_get_error_count (problems) > 0)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("%s: %s"), name, hy_problems_get_first_error (problems)->message);
      forget (self);
      say (self, _ ("The file cannot be used"), "error", text);
      return;
    }

  self->spec_document = g_steal_pointer (&document);
  gtk_button_set_label (GTK_BUTTON (self->other_file), _ ("From _This Model"));
  gtk_widget_set_tooltip_text (self->spec, name);
  list_charts (self);
}

static void
switch_file (HyRefinementWindow *self)
{
  if (self->spec_document == NULL)
    {
      hy_choose_file_to_open (GTK_WIDGET (self), _ ("Open a Specification"),
                              (HyFileType[]){ { _ ("Models"), "hychart xml cif" }, { NULL } },
                              take_file, NULL);
      return;
    }

  g_clear_pointer (&self->spec_document, hy_document_free);
  gtk_button_set_label (GTK_BUTTON (self->other_file), _ ("From a _File…"));
  gtk_widget_set_tooltip_text (self->spec, NULL);
  list_charts (self);
}

static HyInterface *
new_interface (HyRefinementWindow *self, GError **error)
{
  const HyDocument *document = hy_editor_get_document (get_editor (self));
  const HyDocument *other = self->spec_document != NULL ? self->spec_document : document;
  const HyNode *chart = find_chart (document, self->chart), *spec = find_chart (other, self->spec);
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_check (document, problems);
  g_autoptr (HyFlat) flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, chart, problems) : NULL;
  g_autoptr (HyFlat) spec_flat = flat != NULL ? hy_flat_new (other, spec, problems) : NULL;
  if (spec_flat != NULL)
    return hy_interface_new (chart, flat, spec, spec_flat, error);

  hy_refuse (error, "%s", hy_problems_get_first_error (problems)->message);
  return NULL;
}

static void
decide (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  g_task_return_pointer (task,
                         hy_refinement_decide (job->interface, job->times, SECONDS, cancellable),
                         (GDestroyNotify) hy_refinement_free);
}

static void
finish (GObject *source, GAsyncResult *task, gpointer data)
{
  HyRefinement *result = g_task_propagate_pointer (G_TASK (task), NULL);

  /* The window cancels before it goes. */
  if (result == NULL)
    return;

  HyRefinementWindow *self = data;
  self->result = result;
  if (result->ruling == HY_RULING_PROVED)
    say (self, _ ("Proved"), "success", result->reason);
  else if (result->ruling == HY_RULING_COUNTEREXAMPLE)
    say (self, _ ("Counterexample"), "error", result->reason);
  else
    say (self, _ ("Undecided"), "warning", result->reason);
  gtk_widget_hide (self->spinner);
  gtk_widget_set_visible (self->replay, result->counterexample != NULL);
  adw_bin_set_child (ADW_BIN (self->proof), hy_proof_view_new (get_editor (self), result->proof));
}

static void
start (HyRefinementWindow *self)
{
  g_autoptr (GError) error = NULL;
  Job job = { new_interface (self, &error),
              hy_refinement_get_times (hy_editor_get_document (get_editor (self))) };

  forget (self);
  if (job.interface == NULL)
    {
      say (self, _ ("Cannot be checked"), "error", error->message);
      return;
    }

  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, finish, self);
  self->flat = hy_flat_ref (job.interface->chart);
  say (self, _ ("Checking…"), NULL, "");
  gtk_widget_show (self->spinner);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), free_job);
  g_task_run_in_thread (task, decide);
}

static void
replay (HyRefinementWindow *self)
{
  const HyCounterexample *found = self->result->counterexample;
  HyEditor *editor = get_editor (self);

  found->settings->describe_steps = TRUE;
  hy_editor_set_page (editor, find_chart (hy_editor_get_document (editor), self->chart)->id, NULL);
  hy_run_controller_replay (self->controller, self->flat, found->settings);
  hy_run_controller_seek (self->controller, found->time);
  hy_analysis_show_plots (self->controller);
}

static void
hy_refinement_window_dispose (GObject *object)
{
  g_cancellable_cancel (HY_REFINEMENT_WINDOW (object)->cancellable);
  G_OBJECT_CLASS (hy_refinement_window_parent_class)->dispose (object);
}

static void
hy_refinement_window_finalize (GObject *object)
{
  HyRefinementWindow *self = HY_REFINEMENT_WINDOW (object);

  g_clear_pointer (&self->result, hy_refinement_free);
  g_clear_pointer (&self->flat, hy_flat_unref);
  g_clear_pointer (&self->spec_document, hy_document_free);
  g_clear_object (&self->cancellable);
  g_object_unref (self->controller);
  G_OBJECT_CLASS (hy_refinement_window_parent_class)->finalize (object);
}

static void
hy_refinement_window_class_init (HyRefinementWindowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hy_refinement_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = hy_refinement_window_finalize;
}

static GtkWidget *
new_button (HyRefinementWindow *self, const char *label, void (*act) (HyRefinementWindow *))
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (act), self);
  return button;
}

static GtkWidget *
add_choice (HyRefinementWindow *self, GtkWidget *line, const char *label)
{
  GtkWidget *choice = hy_box_add (line, hy_choice_new (label));

  gtk_widget_set_hexpand (choice, TRUE);
  g_signal_connect_object (choice, "notify::selected-item", G_CALLBACK (forget), self,
                           G_CONNECT_SWAPPED);
  return choice;
}

static void
hy_refinement_window_init (HyRefinementWindow *self)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *top = hy_box_add (content, gtk_box_new (GTK_ORIENTATION_VERTICAL, 10));
  GtkWidget *question = hy_box_add (top, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *answer = hy_box_add (top, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));

  g_object_set (self, "title", _ ("Refinement"), "default-width", 760, "default-height", 540, NULL);
  gtk_widget_add_css_class (top, "tool-part");
  self->chart = add_choice (self, question, _ ("Chart"));
  /* Translators: this stands between the names of two charts. */
  hy_box_add (question, gtk_label_new (_ ("refines")));
  self->spec = add_choice (self, question, _ ("Specification"));
  self->swap = hy_box_add (question, new_button (self, _ ("_Swap"), swap_charts));
  self->other_file = hy_box_add (question, new_button (self, _ ("From a _File…"), switch_file));

  self->spinner = hy_box_add (answer, g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  self->heading = hy_box_add (answer, hy_label_new (NULL, NULL));
  self->replay = hy_box_add (answer, new_button (self, _ ("_Replay"), replay));
  self->reason = hy_box_add (top, hy_wrapping_label_new (NULL, NULL));
  gtk_widget_set_hexpand (self->heading, TRUE);
  gtk_widget_set_size_request (answer, -1, 34);

  hy_box_add (content, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  self->proof = hy_box_add (content, g_object_new (ADW_TYPE_BIN, "vexpand", TRUE, NULL));
  self->check = new_button (self, _ ("_Check"), start);
  gtk_widget_add_css_class (self->check, "suggested-action");
  adw_header_bar_pack_start (hy_tool_window_fill (ADW_WINDOW (self), content), self->check);
  gtk_window_set_default_widget (GTK_WINDOW (self), self->check);
}

GtkWindow *
hy_refinement_window_new (HyRunController *controller)
{
  HyRefinementWindow *self = g_object_new (HY_TYPE_REFINEMENT_WINDOW, NULL);

  self->controller = g_object_ref (controller);
  g_signal_connect_object (get_editor (self), "model-changed", G_CALLBACK (list_charts), self,
                           G_CONNECT_SWAPPED);
  list_charts (self);
  return GTK_WINDOW (self);
}
