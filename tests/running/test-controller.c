#include "tests/running/traces.h"
#include "widgets/run/controller.h"

typedef struct
{
  HyDocument *document;
  HyEditor *editor;
  HyRunController *run;
} Fixture;

static void
set_up (Fixture *self, gconstpointer model)
{
  self->document = *(const char *) model == '<' ? test_read_model (model) : test_load_model (model);
  self->editor = hy_editor_new (self->document);
  self->run = hy_run_controller_new (self->editor);
}

static void
tear_down (Fixture *self, gconstpointer model)
{
  g_object_unref (self->run);
  g_object_add_weak_pointer (G_OBJECT (self->editor), (gpointer *) &self->editor);
  g_object_unref (self->editor);
  while (self->editor != NULL)
    {
      g_main_context_iteration (NULL, FALSE);
      g_usleep (200);
    }
}

/* Gives the trace once the run has come to rest. */
static HyTrace *
perform (Fixture *self, void (*command) (HyRunController *))
{
  if (command != NULL)
    command (self->run);
  while (hy_run_controller_get_state (self->run) == HY_RUN_STATE_RUNNING)
    g_main_context_iteration (NULL, TRUE);
  return hy_run_controller_get_trace (self->run);
}

static void
edit (Fixture *self, const char *path, HyAttr attr, const char *text)
{
  hy_editor_begin (self->editor, "");
  hy_node_set (test_find (self->document, path), attr, text);
  hy_editor_commit (self->editor);
}

static gboolean
is_active (Fixture *self, const char *path)
{
  return (hy_overlay_get (hy_editor_get_overlay (self->editor),
                          (HyItemRef){ test_find (self->document, path)->id })
          & HY_FLAG_ACTIVE)
         != 0;
}

static void
assert_at_step (Fixture *self, const HyTrace *straight, guint step)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->run);
  HyMoment cursor = hy_run_controller_get_cursor (self->run),
           due = hy_trace_get_moment_after (straight, step);

  g_assert_cmpfloat (cursor.time, ==, due.time);
  g_assert_cmpuint (cursor.n_steps, ==, due.n_steps);
  for (guint i = 0; i < hy_trace_get_flat (trace)->n_variables; i++)
    g_assert_cmpfloat (hy_trace_get_value (trace, cursor, i), ==,
                       hy_trace_get_value (straight, due, i));
  for (guint i = 0; i < hy_trace_get_flat (trace)->n_machines; i++)
    g_assert_cmpuint (hy_trace_get_leaf (trace, cursor, i), ==,
                      hy_trace_get_leaf (straight, due, i));
}

static void
test_back_and_on (Fixture *self, gconstpointer model)
{
  HyNode *simulation = hy_document_ensure_simulation (self->document);

  hy_node_set (simulation, HY_ATTR_RATES, "random");
  hy_node_set (simulation, HY_ATTR_CHOOSE, "random");

  g_autoptr (HyTrace) straight = test_run_through (test_trace_new (self->document));
  for (guint taken = 0; taken < test_count_steps (straight);)
    {
      gboolean back = taken > 1 && g_test_rand_int_range (0, 3) == 0;

      perform (self, back ? hy_run_controller_step_back : hy_run_controller_step);
      taken += back ? -1 : 1;
      assert_at_step (self, straight, taken - 1);
    }
  test_assert_same_curves (perform (self, hy_run_controller_toggle), straight);
}

static void
test_quick_steps (Fixture *self, gconstpointer model)
{
  for (guint i = 0; i < 5; i++)
    hy_run_controller_step (self->run);
  perform (self, NULL);
  g_assert_cmpuint (hy_run_controller_get_cursor (self->run).n_steps, ==, 5);
}

static void
test_marks (Fixture *self, gconstpointer model)
{
  edit (self, "Control/inBend", HY_ATTR_BREAKPOINT, "true");
  perform (self, hy_run_controller_toggle);
  g_assert_cmpfloat_with_epsilon (hy_run_controller_get_cursor (self->run).time, 10.3, 1e-9);
  g_assert_true (is_active (self, "Control/inBend") && !is_active (self, "Control/outBend"));

  hy_run_controller_seek (self->run, 7.5);
  g_assert_true (is_active (self, "Control/outBend/outTol/up")
                 && !is_active (self, "Control/inBend"));

  /* Going on from an earlier moment meets the breakpoint again. */
  perform (self, hy_run_controller_toggle);
  g_assert_true (is_active (self, "Control/inBend"));

  hy_editor_set_page (self->editor, test_find (self->document, "EHC")->id, NULL);
  g_assert_cmpstr (hy_overlay_get_value (
                       hy_editor_get_overlay (self->editor),
                       hy_node_find_kind (test_find (self->document, "EHC"), HY_KIND_CHANNEL)->id),
                   ==, "true");
}

static void
test_sliders (Fixture *self, gconstpointer model)
{
  HyPlot *plot = hy_run_controller_get_plot (self->run);

  perform (self, hy_run_controller_toggle);
  hy_run_controller_seek (self->run, 4);
  hy_plot_get_setup (plot)->times = (HyInterval){ 2, 9 };
  hy_run_controller_save_view (self->run);
  for (guint i = 1; i <= 10; i++)
    hy_run_controller_tune (self->run, "ehc.filter.T", i / 2.0);

  const HyTrace *trace = perform (self, NULL);
  g_assert_cmpfloat_with_epsilon (
      test_value (trace, hy_run_controller_get_cursor (self->run), "ehc.fHeight"),
      -25 * (1 - exp (-1.5 / 5)), 1e-5);
  g_assert_cmpuint (hy_plot_get_n_earlier (plot), ==, 1);
  g_assert_cmpfloat (hy_plot_get_times (plot).high, ==, 9);

  /* Editing the param itself overrules the slider. */
  edit (self, "Filter/T", HY_ATTR_VALUE, "3");
  g_assert_true (hy_run_controller_is_outdated (self->run));
  trace = perform (self, hy_run_controller_toggle);
  g_assert_cmpfloat (test_value (trace, (HyMoment){ 1 }, "ehc.filter.T"), ==, 3);

  hy_run_controller_tune (self->run, "ehc.filter.T", 7);
  trace = perform (self, hy_run_controller_keep_params);
  g_assert_false (hy_run_controller_has_tuned_params (self->run));
  g_assert_cmpfloat (test_value (trace, (HyMoment){ 1 }, "ehc.filter.T"), ==, 7);
}

static void
count (guint *n)
{
  ++*n;
}

/* Each move comes before the run of the one before can be in. */
static void
test_restless_slider (Fixture *self, gconstpointer model)
{
  guint n_shown = 0, n_moves = 0;

  perform (self, hy_run_controller_toggle);
  g_signal_connect_swapped (self->run, "replaced", G_CALLBACK (count), &n_shown);
  do
    {
      hy_run_controller_tune (self->run, "ehc.filter.T", 1 + ++n_moves / 1000.0);
      g_main_context_iteration (NULL, TRUE);
    }
  while (n_shown < 3);
  g_assert_cmpfloat (test_value (perform (self, NULL), (HyMoment){ 1 }, "ehc.filter.T"), ==,
                     1 + n_moves / 1000.0);
}

static void
test_condition_met_again (Fixture *self, gconstpointer model)
{
  perform (self, hy_run_controller_toggle);
  perform (self, hy_run_controller_toggle);
  hy_run_controller_seek (self->run, 0);
  for (guint i = 0; i < 3; i++)
    {
      perform (self, hy_run_controller_toggle);
      g_assert_cmpfloat_with_epsilon (hy_run_controller_get_cursor (self->run).time, i + 0.25,
                                      1e-9);
    }
}

static void
test_view_leaves_run_alone (Fixture *self, gconstpointer model)
{
  const HyTrace *trace = perform (self, hy_run_controller_step);

  hy_run_controller_set_plotted (self->run, "ehc.control.w", TRUE);
  edit (self, "Control/inBend", HY_ATTR_BREAKPOINT, "true");
  hy_editor_undo (self->editor);
  hy_editor_undo (self->editor);
  g_assert_false (hy_run_controller_is_plotted (self->run, "ehc.control.w"));
  g_assert_false (hy_run_controller_is_outdated (self->run));
  g_assert_true (perform (self, hy_run_controller_toggle) == trace);
  g_assert_cmpint (hy_run_controller_get_state (self->run), ==, HY_RUN_STATE_FINISHED);
}

/* It is still running when the fixture goes. */
static void
test_editing_meanwhile (Fixture *self, gconstpointer model)
{
  hy_run_controller_toggle (self->run);
  while (hy_run_controller_get_trace (self->run) == NULL)
    g_main_context_iteration (NULL, TRUE);

  hy_editor_begin (self->editor, "");
  hy_node_remove (test_find (self->document, "Saw"));
  hy_editor_commit (self->editor);

  double end = hy_trace_get_end (hy_run_controller_get_trace (self->run));
  while (hy_trace_get_end (hy_run_controller_get_trace (self->run)) == end)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (hy_run_controller_is_outdated (self->run));
}

static void
test_early_stop (Fixture *self, gconstpointer model)
{
  const HyNotice *stop = hy_trace_get_stop (perform (self, hy_run_controller_toggle));
  g_autoptr (GPtrArray) selected = hy_editor_dup_selected_nodes (self->editor);

  g_assert_cmpint (stop->kind, ==, HY_NOTICE_DEAD_END);
  g_assert_cmpuint (selected->len, ==, 1);
  g_assert_cmpint (((HyNode *) selected->pdata[0])->kind, ==, HY_KIND_JUNCTION);
}

static void
test_faulty_model (Fixture *self, gconstpointer model)
{
  edit (self, "Saw/x", HY_ATTR_INIT, "nothing");
  g_assert_null (perform (self, hy_run_controller_toggle));
  g_assert_cmpint (hy_run_controller_get_state (self->run), ==, HY_RUN_STATE_NONE);
  g_assert_true (hy_editor_is_selected (self->editor, test_find (self->document, "Saw/x")->id));
  hy_editor_undo (self->editor);
  g_assert_nonnull (perform (self, hy_run_controller_toggle));
}

static void
add (const char *path, const char *model, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, model, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/controller/editing-meanwhile", SAW "<simulation until='1e15'/>", test_editing_meanwhile);
  add ("/controller/back-and-on", HEIGHT_CONTROL, test_back_and_on);
  add ("/controller/quick-steps", HEIGHT_CONTROL, test_quick_steps);
  add ("/controller/marks", HEIGHT_CONTROL, test_marks);
  add ("/controller/sliders", HEIGHT_CONTROL, test_sliders);
  add ("/controller/restless-slider", HEIGHT_CONTROL, test_restless_slider);
  add ("/controller/condition-met-again", SAW "<view><breakpoint>x > 0.25</breakpoint></view>",
       test_condition_met_again);
  add ("/controller/view-leaves-run-alone", HEIGHT_CONTROL, test_view_leaves_run_alone);
  add ("/controller/early-stop", "cases/charts/junction-dead-end.hychart", test_early_stop);
  add ("/controller/faulty-model", SAW, test_faulty_model);
  return g_test_run ();
}
