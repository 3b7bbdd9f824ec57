/* Carries over an arrangement that was made for boxes of other sizes than ours. */
#include <math.h>
#include <string.h>

#include "model/formats/network/charts.h"

/* Rough measures of what the renderer draws. */
#define LETTER_WIDTH 7.0
#define LINE_HEIGHT 18.0
#define MAX_LETTERS 48
#define MAX_LINES 12
#define GAP_ACROSS 110.0
#define GAP_DOWN 60.0
#define MARGIN 80.0

#define MAX_SPREAD 3.0 /* Beyond this, automatic layout does better. */
#define MAX_BOXES 2000

static void
measure_text (const char *text, double *letters, double *lines)
{
  while (text != NULL && *text != '\0')
    {
      gsize length = strcspn (text, "\n");

      *letters = MAX (*letters, MIN (length, MAX_LETTERS));
      *lines += 1;
      text += length + (text[length] != '\0');
    }
}

static HyRect
estimate_box (const HyGivenBox *given)
{
  double letters = 10, lines = 0;

  measure_text (hy_node_get_name (given->node), &letters, &lines);
  measure_text (hy_node_get_child_text (given->node, HY_KIND_ACTIVITY), &letters, &lines);
  measure_text (hy_node_get_child_text (given->node, HY_KIND_INVARIANT), &letters, &lines);

  return (HyRect){ given->box.x, given->box.y, letters * LETTER_WIDTH + 24,
                   MIN (lines, MAX_LINES) * LINE_HEIGHT + 24 };
}

/* By how much distances must grow for the boxes to stand clear of each other. */
static double
find_spread (const HyRect *boxes, guint count)
{
  double spread = 1;

  for (guint i = 0; i < count; i++)
    for (guint k = 0; k < i; k++)
      {
        HyRect a = boxes[i], b = boxes[k];
        double across = ((a.width + b.width) / 2 + GAP_ACROSS) / fabs (a.x - b.x);
        double down = ((a.height + b.height) / 2 + GAP_DOWN) / fabs (a.y - b.y);

        spread = MAX (spread, MIN (across, down));
      }
  return spread;
}

static void
place_bends (const HyGivenBends *given, double spread, HyPoint corner)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (NULL);
  g_autofree HyPoint *points = g_new (HyPoint, given->points->len);

  for (guint i = 0; i < given->points->len; i++)
    {
      HyPoint point = g_array_index (given->points, HyPoint, i);
      points[i] =
          (HyPoint){ round (point.x * spread - corner.x), round (point.y * spread - corner.y) };
    }
  hy_geometry_set_mark (geometry, "bends", points, given->points->len);
  hy_node_set_geometry (given->node, geometry);
}

void
hy_chart_draft_place (const GArray *boxes, const GArray *bends)
{
  if (boxes->len < 2 || boxes->len > MAX_BOXES)
    return;

  g_autofree HyRect *centred = g_new (HyRect, boxes->len);
  for (guint i = 0; i < boxes->len; i++)
    {
      if (g_array_index (boxes, HyGivenBox, i).box.width <= 0)
        return;
      centred[i] = estimate_box (&g_array_index (boxes, HyGivenBox, i));
    }

  double spread = find_spread (centred, boxes->len);
  HyPoint corner = { INFINITY, INFINITY };
  if (spread > MAX_SPREAD)
    return;
  for (guint i = 0; i < boxes->len; i++)
    {
      corner.x = MIN (corner.x, centred[i].x * spread - centred[i].width / 2 - MARGIN);
      corner.y = MIN (corner.y, centred[i].y * spread - centred[i].height / 2 - MARGIN);
    }

  for (guint i = 0; i < boxes->len; i++)
    {
      HyRect box = centred[i];
      HyGeometry geometry = { TRUE,
                              { round (box.x * spread - box.width / 2 - corner.x),
                                round (box.y * spread - box.height / 2 - corner.y) } };

      hy_node_set_geometry (g_array_index (boxes, HyGivenBox, i).node, &geometry);
    }
  for (guint i = 0; i < bends->len; i++)
    place_bends (&g_array_index (bends, HyGivenBends, i), spread, corner);
}
