/* CPU time for a frame of 2,000 states, beside drawing it naively, and for arranging giants. */

#include <time.h>

#include "render/arrange.h"
#include "render/paint.h"
#include "render/place.h"
#include "render/scene/shape.h"
#include "tests/support/charts.h"
#include "tests/support/models.h"

#define WIDTH 1440
#define HEIGHT 900
#define N_FRAMES 60
#define N_NAIVE_FRAMES 3

typedef struct
{
  HyScene *scene;
  HyOverlay *overlay;
  cairo_t *cr;
  HyNode *state;
  HyPoint home;
} Bench;

typedef struct
{
  const char *name;
  double zoom; /* 0 fits all. */
  gboolean pans, drags, types;
} Scenario;

static double
get_milliseconds (void)
{
  return 1e3 * (double) clock () / CLOCKS_PER_SEC;
}

/* Sets every text again and hands every shape to Cairo, which is left to clip them. */
static void
make_naive (Bench *self, HyViewport *viewport)
{
  HyRect bounds = hy_scene_get_bounds (self->scene);

  HY_FOR_SHAPES (shape, self->scene->order)
    {
      g_clear_pointer (&shape->name.text, hy_text_free);
      g_clear_pointer (&shape->detail.text, hy_text_free);
    }
  cairo_translate (self->cr, viewport->offset.x, viewport->offset.y);
  *viewport = (HyViewport){ { 0, 0 },
                            viewport->zoom,
                            viewport->zoom * bounds.width,
                            viewport->zoom * bounds.height,
                            .full_detail = TRUE };
}

static void
draw_frame (Bench *self, const Scenario *scenario, int frame, gboolean naive)
{
  HyRect bounds = hy_scene_get_bounds (self->scene);
  double zoom =
      scenario->zoom > 0 ? scenario->zoom : MIN (WIDTH / bounds.width, HEIGHT / bounds.height);
  HyViewport viewport = { { 0, 0 }, zoom, WIDTH, HEIGHT, .show_grid = TRUE };
  g_autofree char *activity = g_strdup_printf ("x' = %d", frame);

  if (scenario->zoom > 0)
    viewport.offset = (HyPoint){ WIDTH / 2.0 - zoom * self->home.x - 7 * frame * scenario->pans,
                                 HEIGHT / 2.0 - zoom * self->home.y - 3 * frame * scenario->pans };
  if (scenario->drags)
    hy_place_move (self->scene, self->state,
                   hy_point_add (self->home, (HyPoint){ 5.0 * frame, 3.0 * frame }));
  if (scenario->types)
    hy_node_set_child_text (self->state, HY_KIND_ACTIVITY, activity);
  hy_scene_update (self->scene);

  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (self->cr);
  if (naive)
    make_naive (self, &viewport);
  hy_scene_paint (self->scene, painter, hy_theme_get (FALSE, FALSE), &viewport, self->overlay);
}

static double
time_frames (Bench *self, const Scenario *scenario, gboolean naive)
{
  int n_frames = naive ? N_NAIVE_FRAMES : N_FRAMES;

  hy_place_move (self->scene, self->state, self->home);
  draw_frame (self, scenario, 0, FALSE);

  double start = get_milliseconds ();
  for (int frame = 1; frame <= n_frames; frame++)
    draw_frame (self, scenario, frame, naive);
  return (get_milliseconds () - start) / n_frames;
}

static void
bench_frames (void)
{
  static const Scenario scenarios[] = {
    { "panning at 100 %", 1, .pans = TRUE },
    { "panning at 70 %", 0.7, .pans = TRUE },
    { "panning at 50 %", 0.5, .pans = TRUE },
    { "panning at 30 %", 0.3, .pans = TRUE },
    { "dragging a state", 1, .drags = TRUE },
    { "typing an equation", 1, .types = TRUE },
    { "all in view", 0 },
    { "dragging, all in view", 0, .drags = TRUE },
  };
  g_autoptr (HyDocument) document = test_make_statechart (2000, 3000, 6, 1);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);

  hy_arrange_missing (hy_document_get_root (document));

  g_autoptr (HyScene) scene = hy_scene_new (document, hy_document_get_top (document)->id);
  g_autoptr (HyOverlay) overlay = hy_overlay_new ();
  Bench bench = { scene, overlay, cairo_create (surface), test_find (document, "Main/s1020") };

  bench.home = hy_scene_lookup (scene, bench.state->id)->origin;
  hy_overlay_add (overlay, (HyItemRef){ bench.state->id }, HY_FLAG_SELECTED);
  g_print ("%-44s %9s %9s %7s\n", "2,000 states, 3,000 transitions: ms a frame", "HyCharts",
           "naive", "ratio");
  for (gsize i = 0; i < G_N_ELEMENTS (scenarios); i++)
    {
      double ours = time_frames (&bench, &scenarios[i], FALSE),
             naive = time_frames (&bench, &scenarios[i], TRUE);
      g_print ("%-44s %9.1f %9.1f %7.0f\n", scenarios[i].name, ours, naive, naive / ours);
    }
  cairo_destroy (bench.cr);
  cairo_surface_destroy (surface);
}

static void
bench_arrange (const char *name, HyDocument *taken)
{
  g_autoptr (HyDocument) document = taken;
  double start = get_milliseconds ();

  hy_arrange_missing (hy_document_get_root (document));

  double arranged = get_milliseconds ();
  hy_scene_free (hy_scene_new (document, hy_document_get_top (document)->id));
  g_print ("%-44s %9.0f %9.0f\n", name, arranged - start, get_milliseconds () - arranged);
}

int
main (void)
{
  bench_frames ();
  g_print ("\n%-44s %9s %9s\n", "ms", "arrange", "route");
  bench_arrange ("20 states, 36 transitions", test_make_statechart (20, 36, 4, 1));
  bench_arrange ("2,000 states, 3,000 transitions", test_make_statechart (2000, 3000, 6, 1));
  bench_arrange ("881 states, 17,800 transitions", test_make_statechart (881, 17800, 881, 1));
  bench_arrange ("1,200 components", test_make_architecture (1200, 1));
  return 0;
}
