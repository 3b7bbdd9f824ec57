#include "sim/trace/explain.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/expr/printer.h"
#include "model/scope.h"
#include "sim/engine/probe.h"
#include "sim/trace/paths.h"
#include "sim/trace/value-text.h"

#define MAX_PARTS 40
#define SAME_TIME 1e-12

typedef struct
{
  const HyTrace *trace;
  const HyFlat *flat;
  const HyTransition *transition;
  HyMoment moment;
  const char *scope;
  HyExplanation *result;
  GString *values; /* Of the part being looked at. */
} Inquiry;

static double
read_now (guint variable, gpointer data)
{
  const Inquiry *self = data;

  return hy_trace_get_value (self->trace, self->moment, variable);
}

static double
read_before_instant (guint variable, gpointer data)
{
  const Inquiry *self = data;

  return hy_curve_get_value_before (
      hy_trace_get_curve (self->trace, (HySignal){ variable, HY_NONE }), self->moment.time);
}

static double
evaluate (Inquiry *self, const HyExpr *expr, HyProbeReader read)
{
  g_autoptr (HyProbe) probe = hy_probe_new (self->flat, self->scope, expr, NULL);

  return probe != NULL ? hy_probe_evaluate_with (probe, self->moment.time, read, self) : NAN;
}

static void
note_value (Inquiry *self, const char *name, const char *value)
{
  g_autofree char *entry = g_strdup_printf ("%s = %s", name, value);

  if (strstr (self->values->str, entry) == NULL)
    g_string_append_printf (self->values, "%s%s", self->values->len > 0 ? ", " : "", entry);
}

static void
note_name (const HyExpr *expr, gpointer data)
{
  Inquiry *self = data;

  if (expr->kind != HY_EXPR_NAME)
    return;

  guint variable = hy_flat_lookup (self->flat, self->scope, expr->name);
  g_autofree char *value =
      variable != HY_NONE ? hy_trace_dup_value_text (self->trace, self->moment, variable)
      : g_str_equal (expr->name, "time") ? hy_trace_dup_time_text (self->trace, self->moment.time)
                                         : NULL;
  if (value != NULL)
    note_value (self, expr->name, value);
}

/* NaN where history may have paused the timer. */
static double
get_age (const Inquiry *self, guint state)
{
  const HyStepLog *steps = hy_trace_get_steps (self->trace);

  for (guint i = self->moment.n_steps; i-- > 0;)
    {
      HyStep step = hy_step_log_get (steps, i);

      if (step.machine != self->transition->machine || !hy_step_enters (&step, self->flat, state))
        continue;

      const HyTransition *last = &self->flat->transitions[step.segments[step.n_segments - 1]];
      return last->to_history && last->to_state != state
                 ? NAN
                 : self->moment.time - hy_step_log_get_time (steps, i);
    }
  return hy_trace_get_n_forgotten_steps (self->trace) > 0
             ? NAN
             : self->moment.time - hy_trace_get_settings (self->trace)->from;
}

static double
judge_after (Inquiry *self, const HyExpr *length)
{
  guint state = self->transition->from_state;
  double age = state != HY_NONE && self->result->source_is_active ? get_age (self, state) : NAN;

  if (isnan (age))
    return NAN;

  g_autofree char *text = hy_trace_dup_time_text (self->trace, age);
  note_value (self, _ ("time in the state"), text);
  return age + SAME_TIME * fabs (self->moment.time) >= evaluate (self, length, read_now);
}

static double
judge_every (Inquiry *self, const HyExpr *call)
{
  double period = evaluate (self, call->args[0], read_now);
  double first = call->n_args > 1 ? evaluate (self, call->args[1], read_now) : period;
  double since = self->moment.time - hy_trace_get_settings (self->trace)->from - first;
  double miss = since - period * fmax (0, round (since / period));

  return isnan (miss) ? NAN : fabs (miss) <= SAME_TIME * fabs (self->moment.time);
}

/* An arrival at 0 is the engine's to tell, so this can only rule one out. */
static double
judge_crossing (Inquiry *self, const HyExpr *operand)
{
  double before = evaluate (self, operand, read_before_instant);

  return fabs (before) > 1e-9 && before * evaluate (self, operand, read_now) > 0 ? 0 : NAN;
}

/* Only the engine knows that two values are equal where it located their crossing. */
static double
judge_comparison (Inquiry *self, const HyExpr *expr)
{
  double left = evaluate (self, expr->args[0], read_now);
  double right = evaluate (self, expr->args[1], read_now);

  if (left == right || !(fabs (left - right) <= 1e-12 * fmax (fabs (left), fabs (right))))
    return evaluate (self, expr, read_now);
  return expr->kind == HY_EXPR_LESS_EQUAL || expr->kind == HY_EXPR_EQUAL
         || expr->kind == HY_EXPR_GREATER_EQUAL;
}

static double
judge_part (Inquiry *self, const HyExpr *expr)
{
  if (expr->kind == HY_EXPR_NOT)
    return 1 - judge_part (self, expr->args[0]);
  if (hy_expr_is_comparison (expr))
    return judge_comparison (self, expr);
  if (expr->kind == HY_EXPR_CHANGED)
    return fabs (hy_op_apply (HY_OP_SIGN,
                              evaluate (self, expr->args[0], read_now)
                                  - evaluate (self, expr->args[0], read_before_instant),
                              0, 0));
  if (expr->kind != HY_EXPR_CALL || expr->function < HY_FUNCTION_RISES)
    return expr->kind != HY_EXPR_ELSE ? evaluate (self, expr, read_now) : NAN;
  return expr->function == HY_FUNCTION_AFTER   ? judge_after (self, expr->args[0])
         : expr->function == HY_FUNCTION_EVERY ? judge_every (self, expr)
                                               : judge_crossing (self, expr->args[0]);
}

static double
explain (Inquiry *self, const HyExpr *expr)
{
  if (expr->kind == HY_EXPR_AND || expr->kind == HY_EXPR_OR)
    {
      double left = explain (self, expr->args[0]);
      return hy_op_apply (expr->kind == HY_EXPR_AND ? HY_OP_AND : HY_OP_OR, left,
                          explain (self, expr->args[1]), 0);
    }

  self->values = g_string_new (NULL);
  hy_expr_walk (expr, note_name, self);

  HyGuardPart part = { .truth = judge_part (self, expr) };
  if (self->result->parts->len < MAX_PARTS)
    {
      part.text = hy_expr_to_string (expr);
      part.values = g_strdup (self->values->str);
      g_array_append_val (self->result->parts, part);
    }
  g_string_free (self->values, TRUE);
  return part.truth;
}

static void
clear_part (gpointer data)
{
  g_free (((HyGuardPart *) data)->text);
  g_free (((HyGuardPart *) data)->values);
}

/* The state in which the arrow stands, whose names its guard sees. */
static guint
get_holder (const HyFlat *flat, const HyTransition *transition)
{
  guint state = transition->from_state, connector = transition->from_connector;

  if (state == HY_NONE && connector == HY_NONE)
    {
      state = flat->machines[transition->machine].states.first;
      while (flat->states[state].initial != transition - flat->transitions)
        state++;
      return state;
    }
  if (state == HY_NONE && flat->connectors[connector].kind != HY_KIND_EXITPOINT)
    return flat->connectors[connector].state;
  return flat->states[state != HY_NONE ? state : flat->connectors[connector].state].parent;
}

HyExplanation *
hy_explain_transition (const HyTrace *trace, const HyDocument *document, HyMoment moment,
                       guint transition)
{
  const HyFlat *flat = hy_trace_get_flat (trace);
  const HyTransition *arrow = &flat->transitions[transition];
  const HyNode *node = hy_document_lookup (document, arrow->origin.node);
  const HyNode *chart = hy_lookup_chart (document, flat->machines[arrow->machine].chart);
  const HyValue *guard =
      hy_node_get_value (node != NULL && node->kind == HY_KIND_TRANSITION
                             ? hy_transition_get_part (node, HY_KIND_GUARD, chart)
                             : NULL,
                         HY_ATTR_TEXT);
  guint holder = get_holder (flat, arrow), leaf = hy_trace_get_leaf (trace, moment, arrow->machine);
  guint source = arrow->from_state != HY_NONE ? arrow->from_state : holder;
  g_autofree char *scope = hy_flat_dup_state_path (flat, holder);
  HyExplanation *self = g_new0 (HyExplanation, 1);
  Inquiry inquiry = { trace, flat, arrow, moment, scope, self };

  self->guard = g_strdup (guard != NULL ? guard->text : "");
  self->source_is_active = leaf >= source && leaf < flat->states[source].end;
  self->parts = g_array_new (FALSE, FALSE, sizeof (HyGuardPart));
  g_array_set_clear_func (self->parts, clear_part);
  self->truth = guard != NULL && guard->expr != NULL ? explain (&inquiry, guard->expr) : 1;
  return self;
}

void
hy_explanation_free (HyExplanation *self)
{
  if (self == NULL)
    return;
  g_free (self->guard);
  g_array_unref (self->parts);
  g_free (self);
}
