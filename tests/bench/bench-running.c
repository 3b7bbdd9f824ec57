/* Sliders, edits, frames, Stop and memory, each beside the naive way. Give names to run only those.
 */
#include <stdio.h>
#include <sys/resource.h>

#include "tests/running/traces.h"
#include "widgets/run/controller.h"

#define WIDTH 920
#define HEIGHT 280
#define N_POINTS 10000000
#define N_ROUNDS 41
#define N_ROWS 70000 /* One each millisecond of the height control. */

/* In milliseconds, of all threads. */
static double
get_cpu_time (void)
{
  struct timespec time;

  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static double
get_wall_time (void)
{
  return g_get_monotonic_time () / 1e3;
}

static int
compare (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
get_median (double times[N_ROUNDS])
{
  qsort (times, N_ROUNDS, sizeof (double), compare);
  return times[N_ROUNDS / 2];
}

static void
report (const char *what, double ours, const char *naive_way, double naive)
{
  printf ("%-44s %8.2f   %-34s %9.1f  (%.0f times)\n", what, ours, naive_way, naive, naive / ours);
}

static void
paint (HyPlot *plot, cairo_t *cr, double width, double height)
{
  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);

  hy_plot_paint (plot, painter,
                 &(HyPlotLook){ hy_theme_get (FALSE, FALSE), width, height, 1, &(HyMoment){ 5 } });
}

static void
settle (HyRunController *run)
{
  while (hy_run_controller_get_state (run) == HY_RUN_STATE_RUNNING)
    g_main_context_iteration (NULL, TRUE);
}

static double *
rerun_naively (const HyDocument *document)
{
  g_autoptr (HyTrace) blank = test_trace_new (document);
  g_autoptr (HyRun) run =
      hy_run_new (hy_trace_get_flat (blank), hy_trace_get_settings (blank), NULL, NULL);
  const guint variables[] = { test_signal (blank, "sHeight").variable,
                              test_signal (blank, "aHeight").variable,
                              test_signal (blank, "ehc.fHeight").variable };
  double *rows = g_new0 (double, 3 * N_ROWS);

  for (guint i = 0; i < N_ROWS && hy_run_advance (run, i / 1000.0, NULL, NULL); i++)
    for (guint k = 0; k < 3; k++)
      rows[3 * i + k] = hy_run_get_value (run, variables[k]);
  return rows;
}

static void
redraw_naively (const HyDocument *document, cairo_t *cr)
{
  g_autofree double *rows = rerun_naively (document);

  for (guint k = 0; k < 3; k++)
    {
      for (guint i = 0; i < N_ROWS; i++)
        cairo_line_to (cr, i * WIDTH / (double) N_ROWS, HEIGHT / 2.0 - 4 * rows[3 * i + k]);
      cairo_stroke (cr);
    }
}

static void
measure_slider (cairo_t *cr)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_load_model (HEIGHT_CONTROL));
  g_autoptr (HyRunController) run = hy_run_controller_new (editor);
  double cpu[N_ROUNDS], wall[N_ROUNDS];

  hy_run_controller_toggle (run);
  settle (run);
  hy_run_controller_set_plotted (run, "ehc.fHeight", TRUE);
  for (guint i = 0; i < N_ROUNDS; i++)
    {
      cpu[i] = get_cpu_time ();
      wall[i] = get_wall_time ();
      hy_run_controller_tune (run, "ehc.control.ts", 0.8 + i / 100.0);
      settle (run);
      paint (hy_run_controller_get_plot (run), cr, WIDTH, HEIGHT);
      cpu[i] = get_cpu_time () - cpu[i];
      wall[i] = get_wall_time () - wall[i];
    }

  double start = get_cpu_time ();
  redraw_naively (hy_editor_get_document (editor), cr);
  double naive = get_cpu_time () - start;
  report ("slider to painted plot, CPU ms", get_median (cpu), "rebuild, a row each ms, stroke all",
          naive);
  report ("slider to painted plot, wall ms", get_median (wall), "", naive);
}

/* Checking, elaborating and compiling, and here the whole run too. */
static void
measure_edit (cairo_t *cr)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_load_model (HEIGHT_CONTROL));
  g_autoptr (HyRunController) run = hy_run_controller_new (editor);
  HyDocument *document = hy_editor_get_document (editor);
  double cpu[N_ROUNDS], wall[N_ROUNDS];

  for (guint i = 0; i < N_ROUNDS; i++)
    {
      cpu[i] = get_cpu_time ();
      wall[i] = get_wall_time ();
      hy_editor_begin (editor, "");
      hy_node_set (test_find (document, "Filter/T"), HY_ATTR_VALUE, i % 2 == 0 ? "2.1" : "2");
      hy_editor_commit (editor);
      hy_run_controller_toggle (run);
      settle (run);
      cpu[i] = get_cpu_time () - cpu[i];
      wall[i] = get_wall_time () - wall[i];
      g_assert_false (hy_run_controller_is_outdated (run));
    }

  double start = get_cpu_time ();
  g_free (rerun_naively (document));
  double naive = get_cpu_time () - start;
  report ("edit to finished run, CPU ms", get_median (cpu), "rebuild, a row each ms", naive);
  report ("edit to finished run, wall ms", get_median (wall), "", naive);
}

static HyTrace *
make_long_trace (double noise)
{
  g_autoptr (HyDocument) document = test_read_model (SAW);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  HyTrace *trace = test_trace_new (document);
  guint variable = test_signal (trace, "x").variable;

  for (guint i = 0; i < N_POINTS;)
    {
      g_autoptr (HyBatch) batch = hy_batch_new ();

      for (guint end = i + 100000; i < end; i++)
        hy_batch_add_knot (batch, variable,
                           (HyKnot){ 10.0 * i / N_POINTS,
                                     sin (30.0 * i / N_POINTS) + noise * g_rand_double (random) });
      batch->end = 10.0 * i / N_POINTS;
      hy_trace_add_batch (trace, batch);
    }
  g_assert_false (hy_trace_is_thinned (trace, 0, 10));
  return trace;
}

static double
time_frame (HyTrace *trace, cairo_t *cr)
{
  g_autoptr (HyPlot) plot = hy_plot_new ();
  double times[N_ROUNDS];

  hy_plot_set_trace (plot, trace);
  hy_plot_setup_put (hy_plot_get_setup (plot), NULL, "x");
  for (guint i = 0; i < N_ROUNDS; i++)
    {
      hy_plot_get_setup (plot)->times = (HyInterval){ i / 1000.0, 10 };
      times[i] = get_cpu_time ();
      paint (plot, cr, 1440, 450);
      times[i] = get_cpu_time () - times[i];
    }
  hy_trace_unref (trace);
  return get_median (times);
}

static void
measure_frames (cairo_t *cr)
{
  HyTrace *smooth = make_long_trace (0);
  const HyCurve *curve = test_curve (smooth, "x");
  double start = get_cpu_time ();

  for (gsize i = 0; i < N_POINTS; i++)
    cairo_line_to (cr, 144 * hy_curve_get_knot (curve, i)->time,
                   225 - 200 * hy_curve_get_knot (curve, i)->value);
  cairo_stroke (cr);

  double naive = get_cpu_time () - start;
  report ("frame, 10 million smooth points, CPU ms", time_frame (smooth, cr), "stroke all", naive);
  report ("frame, 10 million noisy points, CPU ms", time_frame (make_long_trace (2), cr),
          "stroke all (of the smooth ones)", naive);
}

static void
time_stop (const char *what, const char *content)
{
  g_autoptr (HyDocument) document = test_read_model (content);
  double worst = 0, start;

  for (guint i = 0; i < 5; i++)
    {
      g_autoptr (HyTrace) trace = test_trace_new (document);
      g_autoptr (HyRunner) runner = hy_runner_new (trace, NULL, NULL);

      hy_runner_resume (runner);
      for (start = get_wall_time (); get_wall_time () < start + 30 * (i + 1); g_usleep (4000))
        hy_runner_collect (runner, NULL);
      start = get_wall_time ();
      hy_runner_stop (runner);
      hy_runner_wait (runner, NULL);
      worst = MAX (worst, get_wall_time () - start);
    }

  start = get_wall_time ();
  hy_trace_unref (test_run_through (test_trace_new (document)));
  report (what, worst, "wait for the end", get_wall_time () - start);
}

static void
measure_stop (cairo_t *cr)
{
  g_autoptr (GString) rod = g_string_new ("<statechart name='Rod'><var name='u0' init='1'/>");

  for (guint i = 1; i <= 1001; i++)
    g_string_append_printf (rod, "<var name='u%u'/>", i);
  g_string_append (rod, "<activity>u0 = sin(time)");
  for (guint i = 1; i <= 1000; i++)
    g_string_append_printf (rod, "; u%u' = 1e5 * (u%u - 2 * u%u + u%u)", i, i - 1, i, i + 1);
  g_string_append (rod, "</activity></statechart><simulation until='20'/>");

  time_stop ("Stop, a million jumps, worst wall ms", SAW "<simulation until='1e6'/>");
  time_stop ("Stop, 1,000 stiff equations, worst wall ms", rod->str);
  time_stop ("Stop, 30,000 waves, worst wall ms",
             "<statechart name='A'><output name='y'/><activity>y = sin(2e4 * "
             "time)</activity></statechart>");
}

static void
measure_memory (cairo_t *cr)
{
  const double n_jumps = 12e6;
  g_autoptr (HyDocument) document = test_read_model (SAW "<simulation until='12e6'/>");
  g_autoptr (HyTrace) trace = test_trace_new (document),
                      sample = test_record (SAW "<simulation until='1e4'/>");
  g_autoptr (HyRunner) runner = hy_runner_new (trace, NULL, NULL);
  HyRunnerState state = HY_RUNNER_RUNNING;
  struct timespec before, after;
  struct rusage usage;
  double pause = 0;

  for (hy_runner_resume (runner); state == HY_RUNNER_RUNNING; g_usleep (4000))
    {
      clock_gettime (CLOCK_THREAD_CPUTIME_ID, &before);
      state = hy_runner_collect (runner, NULL);
      clock_gettime (CLOCK_THREAD_CPUTIME_ID, &after);
      pause = fmax (pause,
                    (after.tv_sec - before.tv_sec) * 1e3 + (after.tv_nsec - before.tv_nsec) / 1e6);
    }
  getrusage (RUSAGE_SELF, &usage);
  report ("12 million jumps, peak MiB of the process", usage.ru_maxrss / 1024.0, "keep everything",
          hy_trace_get_size (sample) * n_jumps / 1e4 / 1024 / 1024);
  printf ("%-44s %8.2f\n", "longest pause of the window's thread, CPU ms", pause);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*measure) (cairo_t *cr);
  } benchmarks[] = {
    { "slider", measure_slider }, { "edit", measure_edit },     { "stop", measure_stop },
    { "memory", measure_memory }, { "frames", measure_frames },
  };
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 1440, 450);
  cairo_t *cr = cairo_create (surface);

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (benchmarks); i++)
    if (argc == 1 || g_strv_contains ((const char *const *) argv, benchmarks[i].name))
      benchmarks[i].measure (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return 0;
}
