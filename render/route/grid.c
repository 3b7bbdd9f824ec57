#include "render/route/grid.h"

#include <stdlib.h>

#define EPSILON 0.005
#define MAX_SLOTS 2000

typedef struct
{
  double low, high;
} Span;

static Span
get_span (HyRect r, HyAxis axis, double grow)
{
  return axis == HY_AXIS_X ? (Span){ r.x - grow, r.x + r.width + grow }
                           : (Span){ r.y - grow, r.y + r.height + grow };
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Lines beside obstacles lie on multiples of the pitch from the origin, so each has a slot. */
typedef struct
{
  double first, pitch;
  int n_slots;
  guint8 *wanted;
} Slots;

static void
want (Slots *slots, Span span, double distance)
{
  double low = (span.low - distance - slots->first) / slots->pitch + EPSILON;
  double high = (span.high + distance - slots->first) / slots->pitch + 1 - EPSILON;

  if (low >= 0 && low < slots->n_slots)
    slots->wanted[(int) low] = TRUE;
  if (high >= 0 && high < slots->n_slots)
    slots->wanted[(int) high] = TRUE;
}

static Slots
find_slots (const HyField *field, HyRect area, HyAxis axis, double origin)
{
  Span range = get_span (area, axis, 0);
  double pitch = HY_SPACING * ceil ((range.high - range.low) / HY_SPACING / MAX_SLOTS);
  Slots slots = { origin + pitch * floor ((range.low - origin) / pitch), pitch,
                  (int) ((range.high - range.low) / pitch) + 2 };

  slots.wanted = g_new0 (guint8, slots.n_slots);
  HY_FOR_OBSTACLES (obstacle, field)
    {
      Span span = get_span (obstacle->rect, axis, 0);

      if (obstacle->kind == HY_OBSTACLE_LABEL)
        want (&slots, span, 5);
      else if (obstacle->kind < HY_OBSTACLE_LINE || span.low == span.high)
        {
          want (&slots, span, HY_CLEARANCE);
          want (&slots, span, HY_SPACING);
        }
    }
  return slots;
}

static int
count_wanted (const Slots *slots)
{
  int count = 0;

  for (int i = 0; i < slots->n_slots; i++)
    count += slots->wanted[i];
  return count;
}

/* Keeps one in so many of the wanted lines, and all that are needed. */
static void
choose_lines (HyGrid *self, HyAxis axis, const Slots *slots, int thinning, GArray *needed)
{
  double *at = self->at[axis] = g_new (double, slots->n_slots + needed->len);
  int n = 0, kept = 1;

  for (int i = 0, seen = 0; i < slots->n_slots; i++)
    if (slots->wanted[i] && seen++ % thinning == 0)
      at[n++] = slots->first + i * slots->pitch;
  for (guint i = 0; i < needed->len; i++)
    at[n++] = axis == HY_AXIS_X ? g_array_index (needed, HyPoint, i).x
                                : g_array_index (needed, HyPoint, i).y;

  qsort (at, n, sizeof (double), compare_doubles);
  for (int i = 1; i < n; i++)
    if (at[i] > at[kept - 1] + EPSILON)
      at[kept++] = at[i];
  self->n[axis] = kept;

  self->line_near[axis] = g_new (int, slots->n_slots);
  self->first_slot[axis] = slots->first;
  self->n_slots[axis] = slots->n_slots;
  self->slots_per_unit[axis] = 1 / slots->pitch;
  for (int i = 0, line = 0; i < slots->n_slots; i++)
    {
      while (line < kept && at[line] < slots->first + i * slots->pitch - 2 * EPSILON)
        line++;
      self->line_near[axis][i] = i > 0 ? line : 0;
    }
}

int
hy_grid_locate (const HyGrid *self, HyAxis axis, double value)
{
  double slot = (value - self->first_slot[axis]) * self->slots_per_unit[axis];
  int line = self->line_near[axis][(int) CLAMP (slot, 0, self->n_slots[axis] - 1)];

  while (line < self->n[axis] && self->at[axis][line] < value - EPSILON)
    line++;
  return line;
}

/* Charges travel along an axis through `along`, on the lines within `across`: so much for each unit
 * of length, and `once` for the whole passage. */
static void
charge (HyGrid *self, HyAxis axis, Span along, Span across, double rate, double once)
{
  const double *at = self->at[axis];
  int first = hy_grid_locate (self, !axis, across.low),
      end = hy_grid_locate (self, !axis, across.high);
  int step = axis == HY_AXIS_X ? 1 : self->n[HY_AXIS_X];
  int stride = axis == HY_AXIS_X ? self->n[HY_AXIS_X] : 1;

  if (first == end)
    return;
  rate += once / (along.high - along.low);
  for (int i = MAX (hy_grid_locate (self, axis, along.low) - 1, 0);
       i + 1 < self->n[axis] && at[i] < along.high; i++)
    {
      double length = MAX (MIN (at[i + 1], along.high) - MAX (at[i], along.low), 0);
      float toll = length * rate;

      for (int k = first; k < end; k++)
        self->toll[axis][i * step + k * stride] += toll;
    }
}

void
hy_grid_mark_cramped (HyGrid *self, HyRect area)
{
  int left = hy_grid_locate (self, HY_AXIS_X, area.x);
  int right = hy_grid_locate (self, HY_AXIS_X, area.x + area.width);
  int bottom = hy_grid_locate (self, HY_AXIS_Y, area.y + area.height);

  for (int j = hy_grid_locate (self, HY_AXIS_Y, area.y); j < bottom; j++)
    for (int i = left; i < right; i++)
      self->cramped[j * self->n[HY_AXIS_X] + i] = TRUE;
}

static void
charge_obstacle (HyGrid *self, const HyObstacle *obstacle, HyAxis axis, HyTags tags)
{
  HyRect r = obstacle->rect;
  Span along = get_span (r, axis, 0);

  if (obstacle->kind == HY_OBSTACLE_LABEL)
    charge (self, axis, along, get_span (r, !axis, 2), 3, 400);
  else if (obstacle->kind < HY_OBSTACLE_LINE)
    {
      charge (self, axis, along, get_span (r, !axis, 4), 30, 2 * HY_COST_FAULT);
      charge (self, axis, along, get_span (r, !axis, HY_SPACING - 1), 3, 0);
      charge (self, axis, along, get_span (r, !axis, HY_CLEARANCE - 1), 0.6, 0);
    }
  else if (along.low < along.high)
    {
      double rate = hy_obstacle_get_overlap_cost (obstacle, tags);
      Span on = get_span (r, !axis, 0.1), beside = get_span (r, !axis, HY_SPACING - 1);

      /* Wires that may share a line must share it exactly. */
      along = get_span (r, axis, rate > 10 && obstacle->tags.owner != tags.owner ? 4 : 0);
      charge (self, axis, along, beside, 15, 0);
      charge (self, axis, along, get_span (r, !axis, HY_CLEARANCE - 1), 0.5, 0);
      charge (self, axis, along, on, rate - 15.5, 0);
    }
  else if (obstacle->kind == HY_OBSTACLE_LINE && hy_obstacle_get_overlap_cost (obstacle, tags) > 1)
    charge (self, axis, get_span (r, axis, 0.5), get_span (r, !axis, -0.5), 0, HY_COST_CROSSING);
}

HyGrid *
hy_grid_new (const HyField *field, HyRect area, GArray *needed, HyTags tags, HyMesh mesh)
{
  HyGrid *self = g_new0 (HyGrid, 1);
  Slots slots[] = { find_slots (field, area, HY_AXIS_X, mesh.origin.x),
                    find_slots (field, area, HY_AXIS_Y, mesh.origin.y) };
  double n_wanted = (double) count_wanted (&slots[HY_AXIS_X]) * count_wanted (&slots[HY_AXIS_Y]);

  for (HyAxis axis = HY_AXIS_X; axis <= HY_AXIS_Y; axis++)
    {
      choose_lines (self, axis, &slots[axis], 1 + (int) sqrt (n_wanted / mesh.max_nodes), needed);
      g_free (slots[axis].wanted);
    }

  int n_nodes = self->n[HY_AXIS_X] * self->n[HY_AXIS_Y];
  self->toll[HY_AXIS_X] = g_new0 (float, n_nodes);
  self->toll[HY_AXIS_Y] = g_new0 (float, n_nodes);
  self->cramped = g_new0 (guint8, n_nodes);
  HY_FOR_OBSTACLES (obstacle, field)
    {
      charge_obstacle (self, obstacle, HY_AXIS_X, tags);
      charge_obstacle (self, obstacle, HY_AXIS_Y, tags);
      if (obstacle->kind <= HY_OBSTACLE_WALL)
        hy_grid_mark_cramped (self, hy_rect_grow (obstacle->rect, 14));
    }
  return self;
}

void
hy_grid_free (HyGrid *self)
{
  for (HyAxis axis = HY_AXIS_X; axis <= HY_AXIS_Y; axis++)
    {
      g_free (self->at[axis]);
      g_free (self->toll[axis]);
      g_free (self->line_near[axis]);
    }
  g_free (self->cramped);
  g_free (self);
}
