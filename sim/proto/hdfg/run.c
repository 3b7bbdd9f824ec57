/* Sets a run up and reports on it; nodes.c does the running. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/number.h"
#include "sim/proto/hdfg/machine.h"

#define N_SLICES 1000
#define WORK_LIMIT 200000 /* For each slice. */

static int
append (GArray *list, guint node)
{
  return (int) g_array_append_val (list, node)->len - 1;
}

static int
add_iteration (HyHdfgRun *self, guint node)
{
  HyHdfgIteration iteration = { node, .dependants = g_array_new (FALSE, FALSE, sizeof (guint)) };

  return (int) g_array_append_val (self->iterations, iteration)->len - 1;
}

static void
assign_cell (HyHdfgRun *self, guint index)
{
  const HyHdfgNode *node = hy_hdfg_get_node (self->graph, index);
  int *cell = &self->cells[index].cell;

  if (node->function == HY_HDFG_LOCATED || node->function == HY_HDFG_COMPARE)
    {
      *cell = self->n_surfaces;
      self->n_surfaces += (int) hy_op_count_surfaces (node->op);
    }
  else if (node->function == HY_HDFG_LIM && *cell < 0)
    *cell = append (self->lim_nodes, index);
  else if (node->function == HY_HDFG_DELAY)
    *cell = append (self->delay_nodes, index);
  else if (node->function == HY_HDFG_ITERATE)
    *cell = add_iteration (self, index);
  else if (node->function >= HY_HDFG_PRE)
    *cell = append (self->event_nodes, index);
}

/* An integrator shares the register of its lim, since during a flow the two do not differ. */
static void
assign_cells (HyHdfgRun *self)
{
  const HyHdfg *graph = self->graph;

  for (guint i = 0; i < graph->nodes->len; i++)
    {
      const HyHdfgNode *node = hy_hdfg_get_node (graph, i);

      self->cells[i].cell = -1;
      if (node->function == HY_HDFG_INTDT)
        {
          guint lim = hy_hdfg_get_item (graph, node->inputs, 0);

          self->cells[lim].cell = append (self->lim_nodes, lim);
          self->cells[i].cell = append (self->integrator_nodes, i);
        }
    }
  for (guint i = 0; i < graph->nodes->len; i++)
    assign_cell (self, i);

  for (guint i = 0; i < graph->nodes->len; i++)
    {
      const HyHdfgNode *node = hy_hdfg_get_node (graph, i);
      gboolean is_written = node->function == HY_HDFG_LIM || node->function > HY_HDFG_PRE;
      guint control = is_written ? hy_hdfg_get_item (graph, node->stored, 1) : 0;

      if (is_written && hy_hdfg_get_node (graph, control)->function == HY_HDFG_ITERATE)
        append (
            g_array_index (self->iterations, HyHdfgIteration, self->cells[control].cell).dependants,
            i);
    }
}

/* A param that is set has cell 0 and keeps the value. */
static gboolean
apply_settings (HyHdfgRun *self, GError **error)
{
  const HyHdfgSignal *signals = (const HyHdfgSignal *) self->graph->signals->data;
  const HyRunSettings *settings = self->settings;

  for (guint i = 0; i < settings->params->len; i++)
    {
      HyParamValue param = g_array_index (settings->params, HyParamValue, i);

      self->cells[signals[param.variable].node] = (HyHdfgCell){ param.value };
    }
  for (guint i = 0; i < settings->recordings->len; i++)
    {
      const HyRecording *recording = &g_array_index (settings->recordings, HyRecording, i);
      const HyHdfgSignal *signal = &signals[recording->variable];
      HyHdfgFeed feed = { recording->samples, 0, signal->type == HY_TYPE_REAL };

      self->cells[signal->node].cell = (int) g_array_append_val (self->feeds, feed)->len - 1;
    }

  for (guint i = 0; i < self->graph->nodes->len; i++)
    {
      const HyHdfgNode *node = hy_hdfg_get_node (self->graph, i);

      if (node->function == HY_HDFG_INPUT && node->inputs.count == 0 && self->cells[i].cell < 0)
        return hy_refuse (error, _ ("The input “%s” has no default; give it values with --input"),
                          node->name != NULL ? node->name : "");
    }
  return settings->until >= settings->from
         || hy_refuse (error, _ ("The run would end before it starts"));
}

static GArray *
new_list (guint item_size)
{
  return g_array_new (FALSE, FALSE, item_size);
}

static double
get_slice (const HyHdfgRun *self)
{
  double length = self->settings->until - self->settings->from;

  return length > 0 ? length / N_SLICES : 1;
}

HyHdfgRun *
hy_hdfg_run_new (const HyHdfg *graph, const HyRunSettings *settings, GError **error)
{
  g_autoptr (HyHdfgRun) self = g_new (HyHdfgRun, 1);

  *self = (HyHdfgRun){ .time = settings->from,
                       .rtol = settings->rtol,
                       .atol = settings->atol,
                       .work_limit = WORK_LIMIT,
                       .graph = graph,
                       .settings = settings,
                       .cells = g_new0 (HyHdfgCell, graph->nodes->len + 1),
                       .lim_nodes = new_list (sizeof (guint)),
                       .integrator_nodes = new_list (sizeof (guint)),
                       .event_nodes = new_list (sizeof (guint)),
                       .delay_nodes = new_list (sizeof (guint)),
                       .iterations = new_list (sizeof (HyHdfgIteration)),
                       .feeds = new_list (sizeof (HyHdfgFeed)),
                       .owners = g_new0 (guint, graph->points->len + 1),
                       .steps = new_list (sizeof (HyHdfgStep)) };
  assign_cells (self);
  self->solver.step = get_slice (self);
  self->integrators = g_new0 (ModelIntegrator, self->integrator_nodes->len);
  self->surfaces = g_new0 (ModelSurface, self->n_surfaces);
  self->events = g_new0 (ModelEvent, self->event_nodes->len);
  self->delays = g_try_new0 (ModelDelay, self->delay_nodes->len);
  self->parked = g_new0 (bool, self->iterations->len);
  self->registers = g_new0 (double, self->lim_nodes->len + 1);
  self->saved = g_new0 (double, self->lim_nodes->len + 1);
  self->pending = g_new0 (double, self->lim_nodes->len + 1);

  if (self->delays == NULL && self->delay_nodes->len > 0)
    hy_refuse (error, _ ("There is not enough memory for the delays"));
  else if (apply_settings (self, error))
    {
      hy_hdfg_run_initialize (self);
      return g_steal_pointer (&self);
    }
  return NULL;
}

void
hy_hdfg_run_free (HyHdfgRun *self)
{
  GArray *arrays[] = { self->lim_nodes,   self->integrator_nodes, self->event_nodes,
                       self->delay_nodes, self->iterations,       self->feeds,
                       self->steps };
  gpointer blocks[] = { self->integrators, self->surfaces, self->events,    self->delays,
                        self->parked,      self->cells,    self->registers, self->saved,
                        self->pending,     self->owners };

  for (guint i = 0; i < self->iterations->len; i++)
    g_array_unref (g_array_index (self->iterations, HyHdfgIteration, i).dependants);
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (blocks); i++)
    g_free (blocks[i]);
  g_free (self);
}

void
hy_hdfg_run_set_observer (HyHdfgRun *self, HyHdfgObserver observer)
{
  self->observer = observer;
}

/* In slices, which keep the solver's steps short and give the work limit a measure. */
gboolean
hy_hdfg_run_advance (HyHdfgRun *self, double time)
{
  double elapsed = time - self->settings->from, slice = get_slice (self);

  while (self->status == MODEL_OK && self->solver.elapsed + 1.5 * slice < elapsed
         && self->solver.elapsed + slice * 1e-3 > self->solver.elapsed)
    hy_hdfg_run_go (self, self->solver.elapsed + slice);
  hy_hdfg_run_go (self, elapsed);
  return self->status == MODEL_OK;
}

double
hy_hdfg_run_get_time (const HyHdfgRun *self)
{
  return self->time;
}

double
hy_hdfg_run_get_signal (const HyHdfgRun *self, guint signal)
{
  return self->cells[g_array_index (self->graph->signals, HyHdfgSignal, signal).node].value;
}

char *
hy_hdfg_run_dup_stop (const HyHdfgRun *self)
{
  static const char *const messages[] = {
    [MODEL_BAD_TIME] = N_ ("At time %s, the period or length of “%s” is not above 0."),
    [MODEL_UNDEFINED] = N_ ("At time %s, “%s” becomes infinite or undefined."),
    [MODEL_DEAD_END] =
        N_ ("At time %s, a step cannot go on from “%s”: none of its branches holds."),
    [MODEL_ENDLESS] = N_ ("At time %s, the steps through %s do not end."),
    [MODEL_ZENO] =
        N_ ("At time %s, the steps through %s reach a Zeno point. If a guard still holds "
            "after its own step, use falls or rises, or add a condition on the speed."),
    [MODEL_SLIDING] =
        N_ ("At time %s, a switch goes back and forth (%s), so time cannot advance past this Zeno "
            "point. A graph cannot slide as a chart does; add hysteresis or a delay."),
    [MODEL_DELAY_FULL] = N_ ("At time %s, the delay of “%s” has no more room."),
    [MODEL_OVERWORKED] = N_ ("At time %s, the run needs too many steps. The model may be stiff; "
                             "simulate the chart instead of its graph.%s"),
  };

  if (self->status == MODEL_OK)
    return NULL;
  return g_strdup_printf (_ (messages[self->status]),
                          hy_number_format_rounded (self->time, 10).text, self->culprit);
}
