#include "render/route/router.h"

#include "render/route/grid.h"
#include "render/route/queue.h"

#define CORNER_INSET 12
#define SEARCH_MARGIN 70
#define FROM_ANCHOR HY_N_SIDES

/* A* over states, each a node of the grid and the heading that it was reached with. */
typedef struct
{
  const HyGrid *grid;
  HyRect goal;
  float *cost;       /* By state; 0 until it is reached. */
  float *exit_cost;  /* By state; 0 unless the route may end there. */
  guint8 *came_with; /* By state: the heading before, or FROM_ANCHOR. */
  double greed;      /* Above 1 the search is quicker, and may miss the best route. */
  HyQueue queue;
} Search;

typedef void (*TerminalFunc) (Search *search, int node, HySide away, float cost);

static HyPoint
get_point (const HyGrid *grid, int node)
{
  return (HyPoint){ grid->at[HY_AXIS_X][node % grid->n[HY_AXIS_X]],
                    grid->at[HY_AXIS_Y][node / grid->n[HY_AXIS_X]] };
}

static int
get_node (const HyGrid *grid, HyPoint point)
{
  int i = hy_grid_locate (grid, HY_AXIS_X, point.x), j = hy_grid_locate (grid, HY_AXIS_Y, point.y);

  return MIN (j, grid->n[HY_AXIS_Y] - 1) * grid->n[HY_AXIS_X] + MIN (i, grid->n[HY_AXIS_X] - 1);
}

static int
get_stride (const HyGrid *grid, HySide heading)
{
  int stride = hy_side_is_upright (heading) ? 1 : grid->n[HY_AXIS_X];

  return heading < HY_SIDE_LEFT ? stride : -stride;
}

static float
estimate (const Search *self, HyPoint point, HySide heading)
{
  HyPoint gap = hy_point_subtract (hy_rect_clamp (self->goal, point), point);
  HyPoint ahead = hy_point_step ((HyPoint){ 0 }, heading, 1);
  double distance = fabs (gap.x) + fabs (gap.y);

  return self->greed * distance
         + (gap.x * ahead.x + gap.y * ahead.y < distance - 0.01 ? HY_COST_BEND : 0);
}

static void
advance (Search *self, int node, HySide heading, float cost, guint8 came_with)
{
  const HyGrid *grid = self->grid;
  HyAxis axis = hy_side_is_upright (heading) ? HY_AXIS_X : HY_AXIS_Y;
  int place[] = { node % grid->n[HY_AXIS_X], node / grid->n[HY_AXIS_X] };
  double before = grid->at[axis][place[axis]];

  place[axis] += heading < HY_SIDE_LEFT ? 1 : -1;
  if (place[axis] < 0 || place[axis] >= grid->n[axis])
    return;

  int next = node + get_stride (grid, heading), state = next * HY_N_SIDES + (int) heading;
  cost += fabs (grid->at[axis][place[axis]] - before) + MAX (grid->toll[axis][MIN (node, next)], 0);
  if (self->cost[state] != 0 && self->cost[state] <= cost + 0.01)
    return;

  HyPoint point = { grid->at[HY_AXIS_X][place[0]], grid->at[HY_AXIS_Y][place[1]] };
  self->cost[state] = cost;
  self->came_with[state] = came_with;
  hy_queue_push (&self->queue, (HyQueued){ cost + estimate (self, point, heading), cost, state });
}

static void
add_start (Search *self, int node, HySide away, float cost)
{
  advance (self, node, away, 1 + cost, FROM_ANCHOR);
}

static void
add_exit (Search *self, int node, HySide away, float cost)
{
  self->exit_cost[node * HY_N_SIDES + (int) hy_side_opposite (away)] = 1 + cost;
}

/* Offers the nodes from a to b, dearer the farther they are from `best` beyond the slack. */
static void
offer_between (Search *self, HyPoint a, HyPoint b, HySide away, HyPoint best, double slack,
               TerminalFunc offer)
{
  int stride = hy_side_is_upright (away) ? self->grid->n[HY_AXIS_X] : 1;
  HyRect span = hy_rect_grow (hy_rect_between (a, b), 0.01);

  for (int node = get_node (self->grid, a), last = get_node (self->grid, b); node <= last;
       node += stride)
    {
      HyPoint point = get_point (self->grid, node);
      double off = hy_side_is_upright (away) ? fabs (point.y - best.y) : fabs (point.x - best.x);

      if (hy_rect_contains (span, point))
        offer (self, node, away, 1.1 * MAX (off - slack, 0) + 0.001 * off * MIN (off, 40));
    }
}

static HyPoint
get_best_place (HyAnchor anchor, HySide side)
{
  HyPoint best =
      hy_point_add (hy_rect_center (anchor.rect), (HyPoint){ anchor.offset, anchor.offset });

  return hy_rect_project (anchor.rect, side, best, CORNER_INSET);
}

static void
offer_box_side (Search *self, HyAnchor anchor, HySide side, TerminalFunc offer)
{
  HyRect r = anchor.rect;
  double length = hy_side_is_upright (side) ? r.height : r.width;

  offer_between (self, hy_rect_project (r, side, (HyPoint){ -INFINITY, -INFINITY }, CORNER_INSET),
                 hy_rect_project (r, side, (HyPoint){ INFINITY, INFINITY }, CORNER_INSET), side,
                 get_best_place (anchor, side), length > 170 ? length / 2 - 40 : 0, offer);
}

static gboolean
is_in_box (const HyField *field, HyPoint point)
{
  HY_FOR_OBSTACLES (obstacle, field)
    if (obstacle->kind == HY_OBSTACLE_BOX && hy_rect_contains (obstacle->rect, point))
      return TRUE;
  return FALSE;
}

/* A branch leaves a line at a right angle, either at a corner or well clear of its ends. */
static void
offer_line_side (Search *self, const HyField *field, HyRect line, HySide side, TerminalFunc offer)
{
  HyPoint ends[] = { { line.x, line.y }, { line.x + line.width, line.y + line.height } };
  HyPoint inset = hy_side_is_upright (side) ? (HyPoint){ 0, 16 } : (HyPoint){ 16, 0 };
  HyPoint a = hy_point_add (ends[0], inset), b = hy_point_subtract (ends[1], inset);

  if (a.x <= b.x && a.y <= b.y)
    offer_between (self, a, b, side, hy_rect_center (line), INFINITY, offer);
  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    if ((line.width == 0) == hy_side_is_upright (side) && !is_in_box (field, ends[i]))
      offer_between (self, ends[i], ends[i], side, ends[i], 0, offer);
}

static gboolean
is_line_of (const HyObstacle *obstacle, gconstpointer owner)
{
  return obstacle->kind == HY_OBSTACLE_LINE && obstacle->tags.owner == owner;
}

static void
offer_anchor (Search *self, const HyField *field, HyAnchor anchor, HyTags tags, TerminalFunc offer)
{
  for (HySide side = 0; side < HY_N_SIDES; side++)
    if (!(anchor.sides & (1 << side)))
      continue;
    else if (anchor.kind == HY_ANCHOR_POINT)
      offer (self, get_node (self->grid, hy_rect_center (anchor.rect)), side, 0);
    else if (anchor.kind == HY_ANCHOR_BOX)
      offer_box_side (self, anchor, side, offer);
    else
      HY_FOR_OBSTACLES (obstacle, field)
        if (is_line_of (obstacle, tags.owner))
          offer_line_side (self, field, obstacle->rect, side, offer);
}

static void
need (GArray *needed, HyPoint point)
{
  g_array_append_val (needed, point);
}

static void
need_anchor (GArray *needed, const HyField *field, HyRect area, HyAnchor anchor, HyTags tags)
{
  HyPoint center = hy_rect_center (anchor.rect);

  if (anchor.kind == HY_ANCHOR_WIRE)
    {
      HY_FOR_OBSTACLES (obstacle, field)
        if (is_line_of (obstacle, tags.owner))
          {
            need (needed, hy_rect_clamp (area, (HyPoint){ obstacle->rect.x, obstacle->rect.y }));
            need (needed, hy_rect_clamp (area, hy_rect_center (obstacle->rect)));
          }
      return;
    }
  for (HySide side = 0; side < HY_N_SIDES; side++)
    if (anchor.kind == HY_ANCHOR_POINT)
      need (needed, hy_point_step (center, side, HY_CLEARANCE));
    else
      need (needed, get_best_place (anchor, side));
}

/* The last state of the cheapest route, or -1. */
static int
run (Search *self)
{
  float best_cost = INFINITY;
  int best = -1;
  HyQueued top;

  while (hy_queue_pop (&self->queue, &top) && top.priority < best_cost)
    {
      int node = top.state / HY_N_SIDES;
      HySide heading = top.state % HY_N_SIDES;
      float bend = HY_COST_BEND * (self->grid->cramped[node] ? 4 : 1);

      if (top.cost > self->cost[top.state])
        continue;
      if (self->exit_cost[top.state] != 0 && top.cost + self->exit_cost[top.state] < best_cost)
        {
          best = top.state;
          best_cost = top.cost + self->exit_cost[best];
        }
      advance (self, node, heading, top.cost, heading);
      advance (self, node, (heading + 1) % HY_N_SIDES, top.cost + bend, heading);
      advance (self, node, (heading + 3) % HY_N_SIDES, top.cost + bend, heading);
    }
  return best;
}

static void
trace_back (const Search *self, int state, GArray *points)
{
  g_autoptr (GArray) backwards = g_array_new (FALSE, FALSE, sizeof (HyPoint));
  int node = state / HY_N_SIDES, heading = state % HY_N_SIDES;

  hy_line_append (backwards, get_point (self->grid, node));
  while (heading != FROM_ANCHOR)
    {
      int before = self->came_with[node * HY_N_SIDES + heading];

      node -= get_stride (self->grid, heading);
      heading = before;
      hy_line_append (backwards, get_point (self->grid, node));
    }
  for (guint i = backwards->len; i > 0; i--)
    hy_line_append (points, g_array_index (backwards, HyPoint, i - 1));
}

/* Room around the ends, and a way around each box that reaches into it. */
static HyRect
choose_area (const HyField *field, HyRect from, HyRect to)
{
  HyRect core = hy_rect_union (from, to), area = core;

  core = hy_rect_grow (core, HY_CLEARANCE);
  HY_FOR_OBSTACLES (obstacle, field)
    if (hy_rect_overlaps (obstacle->rect, core)
        && (obstacle->kind == HY_OBSTACLE_BOX || obstacle->kind == HY_OBSTACLE_LABEL))
      area = hy_rect_union (area, obstacle->rect);
  return hy_rect_grow (area, SEARCH_MARGIN);
}

static HyRect
get_extent (HyAnchor anchor)
{
  return anchor.kind == HY_ANCHOR_POINT ? hy_rect_around (hy_rect_center (anchor.rect), 0, 0)
                                        : anchor.rect;
}

/* A bend right beside a dot would be hard to tell from the dot's other wires. */
static HyRect
get_keep_straight (HyAnchor anchor)
{
  return anchor.kind == HY_ANCHOR_POINT && anchor.rect.width > 0 ? hy_rect_grow (anchor.rect, 14)
                                                                 : (HyRect){ 0 };
}

void
hy_route (const HyField *field, HyAnchor from, HyAnchor to, HyTags tags, HyMesh mesh,
          GArray *points)
{
  HyRect area = choose_area (field, from.rect, to.rect);
  g_autoptr (HyField) near = hy_field_cut (field, area, tags);
  g_autoptr (GArray) needed = g_array_new (FALSE, FALSE, sizeof (HyPoint));
  HyPoint start = hy_rect_center (from.rect), end = hy_rect_center (to.rect);
  HyPoint facing = hy_rect_clamp (from.rect, end);

  need_anchor (needed, near, area, from, tags);
  need_anchor (needed, near, area, to, tags);
  need (needed, hy_rect_center (hy_rect_between (facing, hy_rect_clamp (to.rect, start))));

  g_autoptr (HyGrid) grid = hy_grid_new (near, area, needed, tags, mesh);
  int n_states = grid->n[HY_AXIS_X] * grid->n[HY_AXIS_Y] * HY_N_SIDES;
  g_autofree float *costs = g_new0 (float, 2 * n_states);
  g_autofree guint8 *came_with = g_new (guint8, n_states);
  Search search = { grid,      get_extent (to),
                    costs,     costs + n_states,
                    came_with, hy_mesh_is_coarse (mesh) ? 2.5 : 1 };

  hy_grid_mark_cramped (grid, get_keep_straight (from));
  hy_grid_mark_cramped (grid, get_keep_straight (to));
  offer_anchor (&search, near, to, tags, add_exit);
  offer_anchor (&search, near, from, tags, add_start);

  int last = run (&search);
  hy_queue_clear (&search.queue);
  if (last >= 0)
    trace_back (&search, last, points);
  else
    {
      hy_line_append (points, start);
      hy_line_append (points, (HyPoint){ end.x, start.y });
      hy_line_append (points, end);
    }
}

HySide
hy_segment_get_heading (HyPoint from, HyPoint to)
{
  if (fabs (to.x - from.x) >= fabs (to.y - from.y))
    return to.x >= from.x ? HY_SIDE_RIGHT : HY_SIDE_LEFT;
  return to.y > from.y ? HY_SIDE_BOTTOM : HY_SIDE_TOP;
}

void
hy_line_append (GArray *points, HyPoint point)
{
  HyPoint *last = points->len > 0 ? &g_array_index (points, HyPoint, points->len - 1) : NULL;

  if (last != NULL && hy_point_distance (*last, point) < 0.01)
    return;
  if (points->len > 1
      && hy_segment_get_heading (last[-1], *last) == hy_segment_get_heading (*last, point))
    *last = point;
  else
    g_array_append_val (points, point);
}
