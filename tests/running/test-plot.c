#include "render/plot/export.h"
#include "tests/running/traces.h"

#define WIDTH 600
#define HEIGHT 240

static HyPlot *
make_plot (HyTrace *trace, const char *signals)
{
  HyPlot *plot = hy_plot_new ();

  hy_plot_set_trace (plot, trace);
  hy_plot_setup_guess (hy_plot_get_setup (plot), hy_trace_get_flat (trace), signals);
  return plot;
}

static cairo_surface_t *
paint (HyPlot *plot, double width, double height)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) width, (int) height);
  cairo_t *cr = cairo_create (surface);
  HyPainter *painter = hy_painter_new_for_cairo (cr);

  hy_plot_paint (plot, painter,
                 &(HyPlotLook){ hy_theme_get (FALSE, FALSE), width, height, 1, &(HyMoment){ 0 },
                                &(HyPoint){ width - 22, 2 * height / 3 } });
  hy_painter_free (painter);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  return surface;
}

/* The values of the blue pixels that lie within a pixel or so of a time. */
static HyInterval
read_ink (HyPlot *plot, double time)
{
  cairo_surface_t *surface = paint (plot, WIDTH, HEIGHT);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);
  HyInterval ink = { INFINITY, -INFINITY }, times = hy_plot_get_times (plot);

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        HySpot spot = hy_plot_locate (plot, (HyPoint){ x + 0.5, y + 0.5 });
        guint32 pixel = pixels[y * WIDTH + x];

        if (spot.kind == HY_SPOT_GRAPH
            && fabs (spot.time - time) < 1.5 * (times.high - times.low) / WIDTH
            && (pixel & 255) > ((pixel >> 16) & 255) + 50)
          ink = hy_interval_join (ink, (HyInterval){ spot.value, spot.value });
      }
  cairo_surface_destroy (surface);
  return ink;
}

static char *
take_text (GBytes *bytes)
{
  char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  g_bytes_unref (bytes);
  return text;
}

static void
test_spike (gconstpointer noise)
{
  g_autoptr (HyDocument) document = test_read_model (SAW);
  g_autoptr (HyTrace) trace = test_trace_new (document);
  g_autoptr (HyBatch) batch = hy_batch_new ();
  g_autoptr (HyPlot) plot = make_plot (trace, "x");

  for (guint i = 0; i <= 200000; i++)
    hy_batch_add_knot (
        batch, test_signal (trace, "x").variable,
        (HyKnot){ i / 20000.0, i == 66667 ? 10 : GPOINTER_TO_INT (noise) * g_test_rand_double () });
  batch->end = 10;
  hy_trace_add_batch (trace, batch);
  g_assert_cmpfloat_with_epsilon (read_ink (plot, 3.33335).high, 10, 0.15);
  g_assert_cmpfloat_with_epsilon (read_ink (plot, 6).high, GPOINTER_TO_INT (noise), 0.15);
}

static void
test_jump (void)
{
  g_autoptr (HyTrace) trace = test_record (SAW);
  g_autoptr (HyPlot) plot = make_plot (trace, "x");

  g_assert_cmpfloat_with_epsilon (read_ink (plot, 4).low, 0, 0.02);
  g_assert_cmpfloat_with_epsilon (read_ink (plot, 4).high, 1, 0.02);
  g_assert_cmpfloat_with_epsilon (read_ink (plot, 4.5).high, 0.5, 0.06);
}

static void
test_zoom (void)
{
  g_autoptr (HyTrace) trace =
      test_record ("<statechart name='A'><output name='x' init='1'/><var name='v'/>"
                   "<activity>x' = v; v' = -x</activity></statechart>");
  g_autoptr (HyPlot) plot = make_plot (trace, "x");

  hy_plot_get_setup (plot)->times = (HyInterval){ G_PI - 0.01, G_PI + 0.01 };
  g_assert_cmpfloat_with_epsilon (read_ink (plot, G_PI).low, -1, 1e-6);
  g_assert_cmpfloat_with_epsilon (read_ink (plot, G_PI - 0.005).low, -cos (0.005), 1e-6);
}

/* Sizes, zooms and values at the edge of what numbers and painters can hold. */
static void
test_extremes (void)
{
  static const char *const models[] = {
    SAW "<simulation until='0'/>",
    SAW "<simulation from='1e12' until='1.000000000002e12'/>",
    ("<statechart name='A'><output name='x'/><output name='n' type='bool'/>"
     "<activity>x = 1.7e308 * sin(time); n = x > 0</activity></statechart>"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (HyTrace) trace = test_record (models[i]);
      g_autoptr (HyPlot) plot = make_plot (trace, "x,n,@state,gone");
      HyPlotSetup *setup = hy_plot_get_setup (plot);

      hy_plot_setup_put (setup, hy_plot_setup_put (setup, NULL, "x"), "n")->phase = TRUE;
      cairo_surface_destroy (paint (plot, WIDTH, HEIGHT));
      cairo_surface_destroy (paint (plot, 3, 3));
      setup->times = (HyInterval){ 1, nextafter (1, 2) };
      ((HyPanel *) setup->panels->pdata[0])->range = (HyInterval){ 0, 5e-324 };
      cairo_surface_destroy (paint (plot, WIDTH, HEIGHT));
      g_bytes_unref (hy_plot_export_table (plot, NULL));
    }
}

static void
test_svg (void)
{
  g_autoptr (HyTrace) trace =
      test_record ("<statechart name='A'><output name='x' unit='&lt;m&amp;'/><state name='a&lt;b'/>"
                   "<state name='c'/><transition to='a&lt;b'/></statechart>");
  g_autoptr (HyPlot) plot = make_plot (trace, NULL);
  g_autofree char *svg = take_text (hy_plot_export_picture (plot, HY_PICTURE_SVG, NULL));

  g_assert_nonnull (strstr (svg, ">&lt;m&amp;<"));
  g_assert_nonnull (strstr (svg, ">a&lt;b<"));
  g_assert_nonnull (strstr (svg, ">time (s)<"));
}

static void
test_earlier_is_named (void)
{
  g_autoptr (HyTrace) first =
      test_record ("<param name='k' value='1.5'/><param name='m' value='1'/>" SAW);
  g_autoptr (HyTrace) second =
      test_record ("<param name='k' value='2'/><param name='m' value='1'/>" SAW);
  g_autoptr (HyPlot) plot = make_plot (second, "x");

  hy_plot_add_earlier (plot, first);
  g_autofree char *svg = take_text (hy_plot_export_picture (plot, HY_PICTURE_SVG, NULL));
  g_assert_nonnull (strstr (svg, ">k = 1.5<"));
}

static void
test_earlier_leaves_room (void)
{
  g_autoptr (HyTrace) wild = test_record (
      "<statechart name='A'><output name='x' init='1'/><activity>x' = x</activity></statechart>");
  g_autoptr (HyTrace) trace = test_record (SAW);
  g_autoptr (HyPlot) plot = make_plot (trace, "x");

  hy_plot_add_earlier (plot, wild);
  cairo_surface_destroy (paint (plot, WIDTH, HEIGHT));
  g_assert_cmpfloat (hy_plot_get_values (plot, 0).high, >, 2);
  g_assert_cmpfloat (hy_plot_get_values (plot, 0).high, <, 3);
}

static void
test_guess_stays_out_of_blocks (void)
{
  g_autoptr (HyTrace) trace =
      test_record ("<statechart name='S'><var name='x'/></statechart><architecture name='A'>"
                   "<component name='own' use='S'/><component name='r' use='step'/>"
                   "<component name='c' use='pid'/><channel from='r.y' to='c.u'/></architecture>");
  g_autoptr (HyPlot) plot = make_plot (trace, NULL);
  const HyFlat *flat = hy_trace_get_flat (trace);

  g_assert_nonnull (hy_plot_setup_find (hy_plot_get_setup (plot), flat, "own.x"));
  g_assert_nonnull (hy_plot_setup_find (hy_plot_get_setup (plot), flat, "c.y"));
  g_assert_null (hy_plot_setup_find (hy_plot_get_setup (plot), flat, "c.integral"));
}

static void
test_brief_state_is_named (void)
{
  g_autoptr (HyTrace) trace = test_record (
      "<statechart name='A'><state name='a'/><state name='fleeting'/><transition to='a'/>"
      "<transition from='a' to='fleeting'><guard>after(6)</guard></transition>"
      "<transition from='fleeting' to='a'><guard>after(0.1)</guard></transition></statechart>");
  g_autoptr (HyPlot) plot = make_plot (trace, NULL);
  g_autofree char *svg = take_text (hy_plot_export_picture (plot, HY_PICTURE_SVG, NULL));

  g_assert_nonnull (strstr (svg, ">fleeting<"));
}

static void
test_table (void)
{
  g_autoptr (HyTrace) trace = test_record (SAW);
  g_autoptr (HyPlot) plot = make_plot (trace, "n,@state");

  hy_plot_get_setup (plot)->times = (HyInterval){ 1.5, 2.5 };
  g_autofree char *table = take_text (hy_plot_export_table (plot, NULL));
  g_assert_true (g_regex_match_simple (
      "^time,n,'?@state\n1.5,1,up\n.*\n(2|1.9{12}\\d*),1,up\n\\1,2,up\n.*\n2.5,2,up\n$", table,
      G_REGEX_DOTALL, 0));
}

static void
test_measured (void)
{
  static const char text[] = "t;x [m];other\n0;0,5;1\n10;7,5;2\n";
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, sizeof text - 1);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyCsv) table = hy_csv_read (bytes, problems);
  g_autoptr (HyTrace) trace = test_record (SAW);
  g_autoptr (HyPlot) plot = make_plot (trace, "x");
  const HyPlotSetup *setup = hy_plot_get_setup (plot);

  hy_plot_set_measured (plot, table);
  hy_plot_show_measured (plot);
  g_assert_true (hy_plot_setup_find (setup, hy_trace_get_flat (trace), "csv:x [m]")
                 == setup->panels->pdata[0]);
  g_assert_true (hy_plot_setup_find (setup, hy_trace_get_flat (trace), "csv:other")
                 == setup->panels->pdata[1]);
  cairo_surface_destroy (paint (plot, WIDTH, HEIGHT));
  g_assert_cmpfloat (hy_plot_locate (plot, (HyPoint){ 300, 50 }).range.high, >, 7.5);
}

static void
test_setup_is_saved (void)
{
  g_autoptr (HyDocument) document = test_read_model (SAW), blank = hy_document_copy (document);
  g_autoptr (HyPlotSetup) setup = hy_plot_setup_new (NULL);
  guint64 revision = hy_document_get_model_revision (document);

  setup->chosen = TRUE;
  setup->times = (HyInterval){ 0.1, 2 };
  hy_plot_setup_put (setup, hy_plot_setup_put (setup, NULL, "x"), "n")->phase = TRUE;
  hy_plot_setup_put (setup, NULL, "x")->range = (HyInterval){ -1, 1 };
  hy_plot_setup_write (setup, document);
  g_assert_cmpuint (hy_document_get_model_revision (document), ==, revision);

  g_autoptr (HyPlotSetup) again = hy_plot_setup_new (document);
  hy_plot_setup_write (again, blank);
  g_autofree char *saved = test_dup_saved (blank);
  g_assert_nonnull (strstr (
      saved, "<view from=\"0.1\" until=\"2\">\n    <panel signals=\"x,n\" phase=\"true\"/>\n"
             "    <panel signals=\"x\" low=\"-1\" high=\"1\"/>\n  </view>"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/plot/spike/on-a-line", GINT_TO_POINTER (0), test_spike);
  g_test_add_data_func ("/plot/spike/in-noise", GINT_TO_POINTER (3), test_spike);
  g_test_add_func ("/plot/jump", test_jump);
  g_test_add_func ("/plot/zoom", test_zoom);
  g_test_add_func ("/plot/extremes", test_extremes);
  g_test_add_func ("/plot/svg", test_svg);
  g_test_add_func ("/plot/earlier-is-named", test_earlier_is_named);
  g_test_add_func ("/plot/earlier-leaves-room", test_earlier_leaves_room);
  g_test_add_func ("/plot/guess-stays-out-of-blocks", test_guess_stays_out_of_blocks);
  g_test_add_func ("/plot/brief-state-is-named", test_brief_state_is_named);
  g_test_add_func ("/plot/table", test_table);
  g_test_add_func ("/plot/measured", test_measured);
  g_test_add_func ("/plot/setup-is-saved", test_setup_is_saved);
  return g_test_run ();
}
