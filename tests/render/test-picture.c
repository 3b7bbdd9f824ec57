#include <libxml/parser.h>
#include <string.h>

#include "render/export.h"
#include "render/paint.h"
#include "tests/support/charts.h"
#include "tests/support/models.h"

#define SIZE 400

static void
collect_texts (const xmlNode *element, GString *texts)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_TEXT_NODE && xmlStrEqual (element->name, BAD_CAST "text"))
      g_string_append_printf (texts, "%s|", child->content);
    else if (child->type == XML_ELEMENT_NODE)
      collect_texts (child, texts);
}

/* The lines of text in the top chart's SVG, each between bars. */
static char *
dup_texts (const char *model, gboolean show_equations)
{
  g_autoptr (HyDocument) document = test_read_model (model);
  guint64 revision = hy_document_get_revision (document);
  g_autoptr (GBytes) svg =
      hy_export_diagram (hy_document_get_top (document), HY_PICTURE_SVG, show_equations, NULL);
  xmlDoc *parsed = xmlReadMemory (g_bytes_get_data (svg, NULL), (int) g_bytes_get_size (svg), NULL,
                                  NULL, XML_PARSE_NONET);
  GString *texts = g_string_new ("|");

  g_assert_cmpuint (hy_document_get_revision (document), ==, revision);
  g_assert_nonnull (parsed);
  collect_texts (xmlDocGetRootElement (parsed), texts);
  xmlFreeDoc (parsed);
  return g_string_free (texts, FALSE);
}

static void
test_statechart_notation (void)
{
  const char *model =
      "<statechart name='M'><definitions><activity name='rise'>x' = 1</activity>"
      "<action name='late'><guard>x > 9</guard></action>"
      "<state name='Ramp'><activity>x' = k</activity></state></definitions>"
      "<state name='a'><entry>x := 0</entry><activity use='rise'/><invariant>x &lt;= "
      "5</invariant></state>"
      "<state name='b'><activity>x' = 2; y = (x +\n 1) # why\n z = "
      "3</activity><urgent>true</urgent></state>"
      "<state name='c' use='Ramp'><set param='k' value='4'/></state>"
      "<transition from='a' to='b'><guard>x > 1</guard><body>x := 0</body></transition>"
      "<transition from='a' to='c' use='late'/>"
      "<transition name='back' from='b' to='a' label='go'><guard>y > "
      "2</guard></transition></statechart>";
  g_autofree char *named = dup_texts (model, FALSE), *spelt = dup_texts (model, TRUE);

  g_assert_cmpstr (named, ==,
                   "|M|a|rise|{x <= 5}|b|x' = 2|y = (x + 1)|z = 3|urgent|c|: Ramp|k = 4|"
                   "x > 1 / x := 0|1|late|2|«go»|back|");
  g_assert_cmpstr (spelt, ==,
                   "|M|a|x' = 1|entry / x := 0|{x <= 5}|b|x' = 2|y = (x + 1)|z = 3|urgent|"
                   "c|x' = k|: Ramp|k = 4|x > 1 / x := 0|1|x > 9|2|«go»|y > 2|");
}

static void
test_architecture_notation (void)
{
  g_autofree char *texts = dup_texts (
      "<statechart name='P'><input name='u'/><output name='T'/><label name='go'/></statechart>"
      "<architecture name='M'><input name='r'/><component name='g' use='gain'><set param='k' "
      "value='2'/>"
      "</component><component name='p' use='P'/><component name='q' use='P'/>"
      "<channel from='r' to='g.u'/><channel from='g.y' to='p.u'/><channel name='T' from='p.T' "
      "to='q.u'/>"
      "<channel name='go' joins='p.go q.go' urgent='true'/></architecture>",
      FALSE);

  g_assert_cmpstr (texts, ==, "|M|g|gain 2|p|P|q|P|T|go (urgent)|r|u|u|T|");
}

static void
test_text_stays_text (void)
{
  g_autofree char *texts = dup_texts (
      "<statechart name='&lt;/text>&amp;'><state name='&quot;&lt;b>%s'/><state name='}\\N{'/>"
      "<transition name='-> &lt;i>' from='}\\N{' to='}\\N{'/></statechart>",
      FALSE);

  g_assert_cmpstr (texts, ==, "|</text>&|\"<b>%s|}\\N{|-> <i>|");
}

static void
test_long_text_is_cut (void)
{
  g_autoptr (GString) model = g_string_new ("<statechart name='M'><state name='a'><activity>");

  for (guint i = 0; i < 1000; i++)
    g_string_append_printf (model, "x%u' = 1\n", i);
  g_string_append (model, "</activity><invariant>");
  for (guint i = 0; i < 1000; i++)
    g_string_append (model, "x > 0 and ");
  g_string_append (model, "true</invariant></state></statechart>");

  g_autofree char *texts = dup_texts (model->str, FALSE);
  g_assert_nonnull (strstr (texts, "|x7' = 1|… and 992 more|{x > 0 and"));
  g_assert_true (g_str_has_suffix (texts, " …|"));
  g_assert_cmpuint (strlen (texts), <, 500);
}

static void
test_formats (void)
{
  g_autoptr (HyDocument) document = test_load_model ("../data/examples/thermostat.hychart");
  const char *const starts[][2] = { { "a.b.svg", "<?xml" },
                                    { "pdf", "%PDF" },
                                    { "A.PNG", "\x89PNG" } };
  HyPictureFormat format;

  for (gsize i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      g_assert_true (hy_picture_format_find (starts[i][0], &format));

      g_autoptr (GBytes) bytes =
          hy_export_diagram (hy_document_get_top (document), format, FALSE, NULL);
      g_assert_cmpuint (g_bytes_get_size (bytes), >, 2000);
      g_assert_cmpmem (g_bytes_get_data (bytes, NULL), strlen (starts[i][1]), starts[i][1],
                       strlen (starts[i][1]));
    }
  g_assert_false (hy_picture_format_find ("svg.txt", &format));
}

/* How many pixels have exactly this colour when the scene is fitted into view. */
static guint
count_pixels (HyScene *scene, const HyTheme *theme, const HyOverlay *overlay, HyColor color)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, SIZE, SIZE);
  cairo_t *cr = cairo_create (surface);
  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);
  HyRect bounds = hy_scene_get_bounds (scene);
  HyViewport viewport = { { 0, 0 }, SIZE / MAX (bounds.width, bounds.height), SIZE, SIZE };
  guint32 wanted =
      lround (255 * color.red) << 16 | lround (255 * color.green) << 8 | lround (255 * color.blue);
  guint count = 0;

  hy_scene_paint (scene, painter, theme, &viewport, overlay);
  cairo_surface_flush (surface);
  for (guint i = 0; i < SIZE * SIZE; i++)
    count +=
        (((guint32 *) (gpointer) cairo_image_surface_get_data (surface))[i] & 0xffffff) == wanted;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return count;
}

/* Both in full detail and in an overview. */
static void
test_overlay_shows (void)
{
  for (guint n_states = 2; n_states <= 600; n_states *= 300)
    for (int dark = FALSE; dark <= TRUE; dark++)
      {
        g_autoptr (HyDocument) document = test_make_statechart (n_states, 1, 1, 1);
        g_autoptr (HyScene) scene = hy_scene_new (document, hy_document_get_top (document)->id);
        g_autoptr (HyOverlay) overlay = hy_overlay_new ();
        const HyTheme *theme = hy_theme_get (dark, FALSE);
        const HyNode *state = test_find (document, "Main/s1");

        hy_overlay_add (overlay, (HyItemRef){ state->id }, HY_FLAG_ACTIVE);
        hy_overlay_add (overlay, (HyItemRef){ test_find (document, "Main/s0")->first_child->id },
                        HY_FLAG_ERROR);
        g_assert_cmpuint (count_pixels (scene, theme, overlay, theme->active_box), >, 10);
        g_assert_cmpuint (count_pixels (scene, theme, overlay, theme->error), >, 10);
        hy_overlay_clear (overlay, HY_FLAG_ACTIVE);
        g_assert_cmpuint (count_pixels (scene, theme, overlay, theme->active_box), ==, 0);
        g_assert_cmpuint (count_pixels (scene, theme, overlay, theme->error), >, 10);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/picture/statechart-notation", test_statechart_notation);
  g_test_add_func ("/picture/architecture-notation", test_architecture_notation);
  g_test_add_func ("/picture/text-stays-text", test_text_stays_text);
  g_test_add_func ("/picture/long-text-is-cut", test_long_text_is_cut);
  g_test_add_func ("/picture/formats", test_formats);
  g_test_add_func ("/picture/overlay-shows", test_overlay_shows);
  return g_test_run ();
}
