/* What each node does. A node is active only when its output is asked for, so the branches that a
 * selection does not take, such as the bodies of actions whose guards do not hold, rest. */
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "sim/proto/hdfg/machine.h"

#define N_COMPONENTS ((int) m->iterations->len)
#define N_CONTINUOUS ((int) m->integrator_nodes->len)
#define N_REGISTERS ((int) m->lim_nodes->len)
#define N_NUMBERS (N_REGISTERS + (int) m->graph->signals->len)
#define N_EVENTS ((int) m->event_nodes->len)
#define N_DELAYS ((int) m->delay_nodes->len)
#define N_SURFACES (m->n_surfaces)
#define VARIABLES (m->registers)
#define SAVED_VARIABLES (m->saved)
#define VARIABLES_SIZE (m->lim_nodes->len * sizeof (double))

#include "sim/proto/kernel/kernel.h"

#define NODE(index) hy_hdfg_get_node (m->graph, index)
#define LISTED(list, index) NODE (g_array_index (m->list, guint, index))
#define ITERATION(index) (&g_array_index (m->iterations, HyHdfgIteration, index))
#define SIGNAL(index) (&g_array_index (m->graph->signals, HyHdfgSignal, index))
#define POINT(index) (&g_array_index (m->graph->points, HyHdfgPoint, index))

static double output_of (Model *m, guint index);

static double
pull (Model *m, HySpan edges, guint index)
{
  return output_of (m, hy_hdfg_get_item (m->graph, edges, index));
}

static double
compute_arithmetic (Model *m, const HyHdfgNode *node)
{
  double a = pull (m, node->inputs, 0);

  /* An undefined guard does not hold. */
  if (node->op == HY_OP_IF)
    return isnan (a) && !m->solver.in_guard ? a : pull (m, node->inputs, a > 0 ? 1 : 2);
  if ((node->op == HY_OP_AND && a == 0) || (node->op == HY_OP_OR && a > 0))
    return a;
  return hy_op_apply (node->op, a, node->inputs.count > 1 ? pull (m, node->inputs, 1) : 0, 0);
}

static double
compute_located (Model *m, const HyHdfgNode *node, int surface)
{
  double a = pull (m, node->inputs, 0), b = node->inputs.count > 1 ? pull (m, node->inputs, 1) : 0;

  if (node->function == HY_HDFG_COMPARE)
    return compare (m, surface, a, b);
  switch (node->op)
    {
    case HY_OP_SIDE:
      return side (m, surface, a, b);
    case HY_OP_ABS:
      return located_abs (m, surface, a);
    case HY_OP_FLOOR:
      return located_floor (m, surface, a);
    case HY_OP_MIN:
      return located_min (m, surface, a, b);
    case HY_OP_MAX:
      return located_max (m, surface, a, b);
    case HY_OP_MOD:
      return located_mod (m, surface, a, b);
    case HY_OP_PACE_ANGLE:
      return pace (m, surface, ANGLE, a);
    case HY_OP_PACE_EXPONENT:
      return pace (m, surface, EXPONENT, a);
    case HY_OP_PACE_DIVISOR:
      return pace (m, surface, DIVISOR, a);
    default:
      return hy_op_apply (node->op, a, b, 0);
    }
}

static double
compute_selection (Model *m, const HyHdfgNode *node)
{
  double control = pull (m, node->inputs, 0);
  guint low = 0, high = node->keys.count;

  while (low < high)
    {
      guint middle = (low + high) / 2, key = hy_hdfg_get_item (m->graph, node->keys, middle);

      if (key == control)
        return pull (m, node->inputs, middle + 1);
      *(key < control ? &low : &high) = middle + (key < control);
    }
  return pull (m, node->inputs, node->inputs.count - 1);
}

static double
read_feed (const Model *m, const HyHdfgFeed *feed)
{
  const HySample *samples = (const HySample *) feed->samples->data;
  const HySample *last = &samples[MAX (feed->next, 1) - 1], *next = last + 1;

  if (!feed->interpolates || feed->next == 0 || feed->next == feed->samples->len)
    return last->value;
  return last->value
         + (next->value - last->value) * (m->time - last->time) / (next->time - last->time);
}

static double
compute (Model *m, guint index)
{
  const HyHdfgNode *node = NODE (index);
  int cell = m->cells[index].cell;

  switch (node->function)
    {
    case HY_HDFG_ARITHMETIC:
      return compute_arithmetic (m, node);
    case HY_HDFG_LOCATED:
    case HY_HDFG_COMPARE:
      return compute_located (m, node, cell);
    case HY_HDFG_CONSTANT:
      return node->value;
    case HY_HDFG_TIME:
      return m->time;
    case HY_HDFG_PARAM:
    case HY_HDFG_OUT:
      return cell < 0 ? pull (m, node->inputs, 0) : m->cells[index].value;
    case HY_HDFG_INPUT:
      return cell < 0 ? pull (m, node->inputs, 0)
                      : read_feed (m, &g_array_index (m->feeds, HyHdfgFeed, cell));
    case HY_HDFG_SELECT:
      return compute_selection (m, node);
    case HY_HDFG_LIM:
    case HY_HDFG_INTDT:
      return m->registers[cell];
    case HY_HDFG_DELAY:
      return m->delays[cell].count > 0 ? delayed (m, cell) : NAN;
    case HY_HDFG_ITERATE:
      return ITERATION (cell)->control;
    case HY_HDFG_PRE:
      return previous (m, cell,
                       hy_hdfg_get_item (m->graph, node->stored, 0) < index
                           ? pull (m, node->stored, 0)
                           : m->events[cell].before);
    default:
      return happens (m, cell);
    }
}

/* The activation rules. During a flow only DESS nodes are active. What the equations have computed
 * stands for the guards, but for comparisons, which depend on the moment that a guard asks about.
 */
static double
output_of (Model *m, guint index)
{
  const HyHdfgNode *node = NODE (index);
  HyHdfgCell *cell = &m->cells[index];
  gboolean stands = cell->stamp == m->equations_stamp && node->function != HY_HDFG_COMPARE;

  if (cell->stamp != m->stamp && !stands
      && (node->rule == HY_RULE_DESS || cell->stamp <= m->instant_stamp))
    cell->value = compute (m, index);
  if (!stands)
    cell->stamp = m->stamp;
  return cell->value;
}

static void
begin_evaluation (Model *m)
{
  m->stamp++;
  if (m->solver.moment != FLOWING)
    m->instant_stamp = m->stamp;
}

static void
apply_equations (Model *m)
{
  begin_evaluation (m);
  m->equations_stamp = m->stamp;
  for (guint i = 0; i < m->graph->signals->len; i++)
    output_of (m, SIGNAL (i)->node);
  for (int i = 0; i < N_CONTINUOUS; i++)
    m->integrators[i].rate = pull (m, LISTED (integrator_nodes, i)->stored, 0);
  for (int i = 0; i < N_DELAYS; i++)
    m->delays[i].input = pull (m, LISTED (delay_nodes, i)->stored, 0);
  for (int i = 0; i < N_EVENTS; i++)
    {
      const HyHdfgNode *node = LISTED (event_nodes, i);
      ModelEvent *event = &m->events[i];

      event->now = event->period =
          pull (m, node->function == HY_HDFG_PRE ? node->stored : node->inputs, 0);
      event->offset = node->function == HY_HDFG_TICKS ? pull (m, node->inputs, 1) : 0;
    }
}

static void
latch_initial_values (Model *m)
{
  begin_evaluation (m);
  for (int i = 0; i < N_EVENTS; i++)
    {
      const HyHdfgNode *node = LISTED (event_nodes, i);

      m->events[i].before =
          pull (m, node->function == HY_HDFG_PRE ? node->stored : node->inputs, 1);
    }
}

/* A control state that is no point of the graph counts as none. */
static int
to_point (const Model *m, int component, double control)
{
  if (!(control >= 0 && control < m->graph->points->len))
    return NONE;
  m->owners[(int) control] = component;
  return (int) control;
}

static int
read_control (Model *m, int point, guint edge)
{
  if (point == NONE)
    return NONE;

  int component = (int) m->owners[point];
  ITERATION (component)->control = point;
  begin_evaluation (m);
  return to_point (m, component, pull (m, NODE (ITERATION (component)->node)->stored, edge));
}

static int
choose (Model *m, int place)
{
  return read_control (m, place, HY_ITERATE_BRANCH);
}

static int
choose_at_zeno_point (Model *m, int leaf)
{
  return read_control (m, leaf, HY_ITERATE_ZENO_BRANCH);
}

/* One round of an iteration: all its storing edges are read, and then all are passed on. */
static int
iterate_once (Model *m, int point)
{
  const GArray *dependants = ITERATION (m->owners[point])->dependants;
  int successor = read_control (m, point, HY_ITERATE_SUCCESSOR);

  for (int writing = FALSE; writing <= TRUE; writing++)
    for (guint i = 0; i < dependants->len; i++)
      {
        guint index = g_array_index (dependants, guint, i);
        int cell = m->cells[index].cell;

        if (NODE (index)->function == HY_HDFG_LIM && writing)
          m->registers[cell] = m->pending[cell];
        else if (NODE (index)->function == HY_HDFG_LIM)
          m->pending[cell] = pull (m, NODE (index)->stored, 0);
        else if (!writing && pull (m, NODE (index)->stored, 0) > 0)
          use_up (m, cell);
      }
  return successor;
}

static int
follow (Model *m, int arrow)
{
  int point = arrow != NONE ? iterate_once (m, arrow) : NONE;

  while (point != NONE && POINT (point)->kind == HY_POINT_ACTION && may_work (m))
    {
      refresh (m);
      point = iterate_once (m, point);
    }
  return point;
}

static double
read_iteration_edge (const Model *m, int component, guint edge)
{
  guint source = hy_hdfg_get_item (m->graph, NODE (ITERATION (component)->node)->stored, edge);

  return edge == HY_ITERATE_STATE ? m->registers[m->cells[source].cell] : NODE (source)->value;
}

static int
first_arrow_of (const Model *m, int component)
{
  return to_point (m, component, read_iteration_edge (m, component, HY_ITERATE_START));
}

static int
leaf_of (const Model *m, int component)
{
  return to_point (m, component, read_iteration_edge (m, component, HY_ITERATE_STATE));
}

static int
group_of (const Model *m, int component)
{
  return (int) fmin (fmax (read_iteration_edge (m, component, HY_ITERATE_GROUP), 0), G_MAXINT);
}

static double *
number_at (Model *m, int index)
{
  return index < N_REGISTERS ? &m->registers[index]
                             : &m->cells[SIGNAL (index - N_REGISTERS)->node].value;
}

static const char *
name_of (const HyHdfgNode *node)
{
  return node->name != NULL ? node->name : hy_hdfg_node_get_signature (node)->name;
}

static const char *
number_name (const Model *m, int index)
{
  if (index < N_REGISTERS)
    return name_of (LISTED (lim_nodes, index));
  return index < N_NUMBERS ? SIGNAL (index - N_REGISTERS)->name : "";
}

static const char *
place_name (const Model *m, int place)
{
  return place >= 0 && place < (int) m->graph->points->len ? POINT (place)->name : "";
}

static const char *
arrow_name (const Model *m, int arrow)
{
  return place_name (m, arrow);
}

static double
next_sample_time (const Model *m, const HyHdfgFeed *feed)
{
  if (feed->next == feed->samples->len)
    return INFINITY;
  return g_array_index (feed->samples, HySample, feed->next).time - m->settings->from;
}

static double
next_input_time (const Model *m)
{
  double first = INFINITY;

  for (guint i = 0; i < m->feeds->len; i++)
    first = fmin (first, next_sample_time (m, &g_array_index (m->feeds, HyHdfgFeed, i)));
  return first;
}

static void
pass_samples (Model *m)
{
  for (guint i = 0; i < m->feeds->len; i++)
    for (HyHdfgFeed *feed = &g_array_index (m->feeds, HyHdfgFeed, i);
         next_sample_time (m, feed) <= m->solver.elapsed + blur (m);)
      feed->next++;
}

static void
report_progress (Model *m)
{
  if (m->observer.flowed != NULL && m->status == MODEL_OK)
    m->observer.flowed (m, m->observer.data);
}

static void
begin_instant (Model *m)
{
  report_progress (m);
  pass_samples (m);
}

static void
end_instant (Model *m)
{
  if (m->observer.jumped != NULL && m->status == MODEL_OK)
    m->observer.jumped (m, (const HyHdfgStep *) m->steps->data, m->steps->len, m->observer.data);
  g_array_set_size (m->steps, 0);
}

static void
report_step (Model *m, int component, int from, int arrow)
{
  HyHdfgStep step = { name_of (NODE (ITERATION (component)->node)), from, leaf_of (m, component),
                      arrow };

  if (m->solver.started && from != NONE && arrow != NONE && leaf_of (m, component) != NONE)
    g_array_append_val (m->steps, step);
}

static void
retract_steps (Model *m, int count)
{
  g_array_set_size (m->steps, m->steps->len - MIN (m->steps->len, (guint) count));
}

void
hy_hdfg_run_initialize (HyHdfgRun *m)
{
  m->solver.first_met = NONE;
  m->equations_stamp = G_MAXUINT64;
  pass_samples (m);
  begin_evaluation (m);
  for (int i = 0; i < N_REGISTERS; i++)
    m->registers[i] = pull (m, LISTED (lim_nodes, i)->inputs, 0);
  for (int i = 0; i < N_EVENTS; i++)
    m->events[i].kind = (int) LISTED (event_nodes, i)->function - HY_HDFG_PRE;
  for (int i = 0; i < N_DELAYS; i++)
    {
      const HyHdfgNode *node = LISTED (delay_nodes, i);

      start_delay (m, i, name_of (node), pull (m, node->inputs, 0), pull (m, node->inputs, 1),
                   node->rule == HY_RULE_DESS);
    }
}

void
hy_hdfg_run_go (HyHdfgRun *self, double elapsed)
{
  advance (self, elapsed);
}
