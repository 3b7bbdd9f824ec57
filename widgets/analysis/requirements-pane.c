/* Lists the requirements, judges them on each run that ends, and shades where they fail. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "widgets/analysis/parts.h"
#include "widgets/side/rows.h"

#define HY_TYPE_REQUIREMENTS_PANE (hy_requirements_pane_get_type ())
G_DECLARE_FINAL_TYPE (HyRequirementsPane, hy_requirements_pane, HY, REQUIREMENTS_PANE, GtkBox)

struct _HyRequirementsPane
{
  GtkBox parent_instance;

  HyRunController *controller;
  GListStore *store;
  GtkWidget *hint, *list, *count;
  GCancellable *cancellable;

  GPtrArray *requirements; /* Those that were judged, or are being; or NULL. */
  GArray *verdicts;        /* NULL until they are. */
  char *obstacle;          /* Why they cannot be, or NULL. */
};

G_DEFINE_FINAL_TYPE (HyRequirementsPane, hy_requirements_pane, GTK_TYPE_BOX)

typedef struct
{
  GPtrArray *requirements;
  HyFlat *flat;
  HyRunSettings *settings;
  double until;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  g_ptr_array_unref (job->requirements);
  hy_flat_unref (job->flat);
  hy_run_settings_free (job->settings);
  g_free (job);
}

static const HyVerdict *
find_verdict (HyRequirementsPane *self, HyId node)
{
  for (guint i = 0; self->verdicts != NULL && i < self->verdicts->len; i++)
    if (((HyRequirement *) self->requirements->pdata[i])->origin.node == node)
      return &g_array_index (self->verdicts, HyVerdict, i);
  return NULL;
}

static char *
describe_verdict (const HyVerdict *verdict)
{
  HyNumberText margin = hy_number_format_rounded (verdict->robustness, 4);
  HyNumberText time = hy_number_format_rounded (
      verdict->failures->len > 0 ? g_array_index (verdict->failures, HyInterval, 0).low : 0, 6);

  if (isnan (verdict->robustness))
    return g_strdup (_ ("The run stopped before it could be judged."));
  if (isinf (verdict->robustness))
    return verdict->holds ? g_strdup (_ ("Holds."))
                          : g_strdup_printf (_ ("Fails, first at time %s."), time.text);
  return verdict->holds ? g_strdup_printf (_ ("Holds, with robustness %s."), margin.text)
                        : g_strdup_printf (_ ("Fails, first at time %s, with robustness %s."),
                                           time.text, margin.text);
}

static HyRow *
make_row (HyRequirementsPane *self, const HyNode *node)
{
  const HyVerdict *verdict = find_verdict (self, node->id);
  const char *name = hy_node_get_name (node), *text = hy_node_get (node, HY_ATTR_TEXT);
  g_autofree char *title =
      g_strdelimit (g_strjoin (": ", name != NULL ? name : "", text, NULL), "\n", ' ');
  g_autofree char *result = verdict != NULL          ? describe_verdict (verdict)
                            : self->obstacle != NULL ? g_strdup (self->obstacle)
                            : self->requirements != NULL
                                ? g_strdup (_ ("Judging…"))
                                : g_strdup (_ ("It is judged when a run ends."));
  g_autofree char *detail = g_strjoin (" ", result, verdict != NULL ? verdict->caveat : NULL, NULL);
  HyRow *row = hy_row_new (node->id, title, detail);

  row->icon = verdict == NULL           ? "content-loading-symbolic"
              : !verdict->holds         ? "dialog-error-symbolic"
              : verdict->caveat != NULL ? "dialog-warning-symbolic"
                                        : "emblem-ok-symbolic";
  row->style = verdict == NULL           ? "dim-label"
               : !verdict->holds         ? "error"
               : verdict->caveat != NULL ? "warning"
                                         : "success";
  return row;
}

static void
update (HyRequirementsPane *self)
{
  HyDocument *document = hy_editor_get_document (hy_run_controller_get_editor (self->controller));
  HyPlot *plot = hy_run_controller_get_plot (self->controller);
  g_autoptr (GPtrArray) rows = hy_rows_new ();
  guint failed = 0;

  HY_FOR_CHILDREN_OF_KIND (node, hy_document_get_root (document), HY_KIND_REQUIREMENT)
    g_ptr_array_add (rows, make_row (self, node));
  hy_rows_update (self->store, rows);
  gtk_widget_set_visible (self->hint, rows->len == 0);
  gtk_widget_set_visible (self->list, rows->len > 0);

  hy_plot_clear_shades (plot);
  for (guint i = 0; self->verdicts != NULL && i < self->verdicts->len; i++)
    {
      const HyVerdict *verdict = &g_array_index (self->verdicts, HyVerdict, i);

      failed += !verdict->holds;
      for (guint k = 0; k < verdict->failures->len; k++)
        hy_plot_add_shade (plot, g_array_index (verdict->failures, HyInterval, k).low,
                           g_array_index (verdict->failures, HyInterval, k).high);
    }
  hy_run_controller_redraw (self->controller);
  g_object_set (self->count, "label", hy_number_format (failed).text, "visible", failed > 0, NULL);
}

static void
forget (HyRequirementsPane *self)
{
  hy_cancellable_renew (&self->cancellable);
  g_clear_pointer (&self->requirements, g_ptr_array_unref);
  g_clear_pointer (&self->verdicts, g_array_unref);
  g_clear_pointer (&self->obstacle, g_free);
}

static void
judge_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  GArray *verdicts = hy_requirements_judge (job->requirements, job->flat, job->settings, job->until,
                                            cancellable, &error);

  if (verdicts != NULL)
    g_task_return_pointer (task, verdicts, (GDestroyNotify) g_array_unref);
  else
    g_task_return_error (task, error);
}

static void
finish_judging (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  GArray *verdicts = g_task_propagate_pointer (G_TASK (result), &error);

  /* The pane cancels before it goes. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  HyRequirementsPane *self = data;
  self->verdicts = verdicts;
  self->obstacle = error != NULL ? g_strdup (error->message) : NULL;
  update (self);
}

/* The trace is thinned for drawing, so the run is made once more. The requirements are those of the
 * model as it is now, which lets an edit of one show at once. */
static void
start_judging (HyRequirementsPane *self, const HyDocument *document, HyTrace *trace)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  const HyFlat *flat = hy_trace_get_flat (trace);

  if (g_strcmp0 (flat->top, hy_node_get_name (hy_document_get_top (document))) == 0)
    self->requirements = hy_requirements_new (document, flat, problems);
  if (hy_problems_get_error_count (problems) > 0)
    self->obstacle = g_strdup (hy_problems_get_first_error (problems)->message);
  if (self->requirements == NULL || self->requirements->len == 0)
    return;

  Job job = { g_ptr_array_ref (self->requirements), hy_flat_ref (flat),
              hy_run_settings_copy (hy_trace_get_settings (trace)), hy_trace_get_end (trace) };
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, finish_judging, self);
  job.settings->describe_steps = FALSE;
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), free_job);
  g_task_run_in_thread (task, judge_in_thread);
}

static void
judge (HyRequirementsPane *self)
{
  const HyRunModel *model = hy_run_controller_get_model (self->controller);
  HyDocument *document = hy_editor_get_document (hy_run_controller_get_editor (self->controller));
  HyTrace *trace = hy_run_controller_get_trace (self->controller);
  HyRunState state = hy_run_controller_get_state (self->controller);

  forget (self);
  if (trace != NULL && (state == HY_RUN_STATE_FINISHED || state == HY_RUN_STATE_STOPPED))
    {
      if (model != NULL && model->revision == hy_document_get_model_revision (document))
        start_judging (self, model->document, trace);
      else
        self->obstacle = g_strdup (_ ("It is judged once the model has no errors."));
    }
  update (self);
}

static void
go_to_row (HyRequirementsPane *self, guint index)
{
  g_autoptr (HyRow) row = g_list_model_get_item (G_LIST_MODEL (self->store), index);
  const HyVerdict *verdict = find_verdict (self, row->node);

  hy_editor_select (hy_run_controller_get_editor (self->controller), row->node);
  if (verdict != NULL && verdict->failures->len > 0)
    {
      hy_run_controller_seek (self->controller,
                              g_array_index (verdict->failures, HyInterval, 0).low);
      hy_analysis_show_plots (self->controller);
    }
}

static void
hy_requirements_pane_finalize (GObject *object)
{
  HyRequirementsPane *self = HY_REQUIREMENTS_PANE (object);

  forget (self);
  g_object_unref (self->cancellable);
  g_object_unref (self->controller);
  g_object_unref (self->store);
  g_object_unref (self->count);
  G_OBJECT_CLASS (hy_requirements_pane_parent_class)->finalize (object);
}

static void
hy_requirements_pane_class_init (HyRequirementsPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_requirements_pane_finalize;
}

static void
hy_requirements_pane_init (HyRequirementsPane *self)
{
  self->store = g_list_store_new (HY_TYPE_ROW);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);

  GtkWidget *list =
      hy_row_list_new (self->store, GTK_ORIENTATION_VERTICAL, _ ("List of requirements"));
  g_signal_connect_swapped (list, "activate", G_CALLBACK (go_to_row), self);
  self->list = hy_box_add (self, hy_scroller_new (list));
  self->hint = hy_box_add (
      self, hy_wrapping_label_new (_ ("A requirement says what every run should do, such as\n"
                                      "always (T < 19 implies eventually[0, 2] (T >= 19))"),
                                   "dim-label"));
  g_object_set (self->hint, "vexpand", TRUE, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, NULL);
  gtk_widget_set_vexpand (self->list, TRUE);

  GtkWidget *bar = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  gtk_widget_add_css_class (bar, "page-bar");
  g_object_set (hy_box_add (bar, hy_text_button_new (_ ("Add Requirement"), "win.add-requirement")),
                "hexpand", TRUE, "halign", GTK_ALIGN_START, NULL);
  hy_box_add (bar, hy_text_button_new (_ ("Sweep…"), "win.sweep"));
  hy_box_add (bar, hy_text_button_new (_ ("Refinement…"), "win.refinement"));

  self->count =
      g_object_ref_sink (g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, "css-classes",
                                       (const char *[]){ "count", "error", NULL }, NULL));
}

GtkWidget *
hy_requirements_pane_new (HyRunController *controller, GtkWidget **tab)
{
  HyRequirementsPane *self = g_object_new (HY_TYPE_REQUIREMENTS_PANE, NULL);
  const char *const signals[] = { "prepared", "replaced", "ended" };

  self->controller = g_object_ref (controller);
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_connect_object (controller, signals[i], G_CALLBACK (judge), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (hy_run_controller_get_editor (controller), "model-changed",
                           G_CALLBACK (judge), self, G_CONNECT_SWAPPED);

  *tab = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  hy_box_add (*tab, gtk_label_new (_ ("Requirements")));
  hy_box_add (*tab, self->count);
  judge (self);
  return GTK_WIDGET (self);
}
