#include "sim/trace/breakpoints.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "sim/trace/step-log.h"

/* At its own boundary, rounding can make a condition flicker; that is one hit. */
#define FLICKER 1e-12

typedef struct
{
  HyId node;
  HyProbe *probe;
  gboolean holds;
  double quiet_until;
  double falls, rises; /* In the stretch being looked at. */
} Condition;

struct HyBreakpoints
{
  HyFlat *flat;
  GHashTable *nodes;
  GArray *conditions;
};

static gboolean
is_condition (const HyFlat *flat, const HyExpr *expr)
{
  guint variable = expr->kind == HY_EXPR_NAME ? hy_flat_lookup (flat, "", expr->name) : HY_NONE;

  if (variable != HY_NONE)
    return flat->variables[variable].type == HY_TYPE_BOOL;
  return expr->kind >= HY_EXPR_LESS || expr->kind == HY_EXPR_NOT || expr->kind == HY_EXPR_BOOL
         || expr->kind == HY_EXPR_NAME || expr->kind == HY_EXPR_CHANGED;
}

HyProbe *
hy_breakpoint_parse_condition (const HyFlat *flat, const char *text, GError **error)
{
  HySyntaxError fault = { NULL };
  g_autoptr (HyExpr) expr = hy_parse (HY_SYNTAX_REQUIREMENT, text != NULL ? text : "", &fault);
  g_autofree char *message = fault.message;

  if (expr != NULL && is_condition (flat, expr))
    return hy_probe_new (flat, "", expr, error);
  g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID,
                       expr == NULL ? message : _ ("A breakpoint needs a condition, not a number"));
  return NULL;
}

static void
clear_condition (gpointer data)
{
  hy_probe_free (((Condition *) data)->probe);
}

HyBreakpoints *
hy_breakpoints_new (const HyDocument *document, const HyFlat *flat)
{
  HyBreakpoints *self = g_new0 (HyBreakpoints, 1);
  const HyNode *root = hy_document_get_root (document);

  self->flat = hy_flat_ref (flat);
  self->nodes = g_hash_table_new (NULL, NULL);
  self->conditions = g_array_new (FALSE, FALSE, sizeof (Condition));
  g_array_set_clear_func (self->conditions, clear_condition);
  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (hy_node_get_flag (node, HY_ATTR_BREAKPOINT))
      g_hash_table_add (self->nodes, GUINT_TO_POINTER (node->id));
    else if (node->kind == HY_KIND_BREAKPOINT)
      {
        Condition condition = {
          node->id, hy_breakpoint_parse_condition (flat, hy_node_get (node, HY_ATTR_TEXT), NULL),
          .quiet_until = -INFINITY
        };
        if (condition.probe != NULL)
          g_array_append_val (self->conditions, condition);
      }
  return self;
}

void
hy_breakpoints_free (HyBreakpoints *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->conditions);
  g_hash_table_unref (self->nodes);
  hy_flat_unref (self->flat);
  g_free (self);
}

static gboolean
is_marked (const HyBreakpoints *self, HyOrigin origin)
{
  return g_hash_table_contains (self->nodes, GUINT_TO_POINTER (origin.node));
}

HyId
hy_breakpoints_match_step (const HyBreakpoints *self, const HyStep *step)
{
  const HyFlat *flat = self->flat;

  if (g_hash_table_size (self->nodes) == 0)
    return HY_NO_ID;

  for (guint i = 0; i < step->n_segments; i++)
    {
      const HyTransition *segment = &flat->transitions[step->segments[i]];

      if (is_marked (self, segment->origin))
        return segment->origin.node;
    }
  for (guint state = step->to; state != HY_NONE; state = flat->states[state].parent)
    if (is_marked (self, flat->states[state].origin) && hy_step_enters (step, flat, state))
      return flat->states[state].origin.node;
  return HY_NO_ID;
}

void
hy_breakpoints_join_run (HyBreakpoints *self, HyRun *run)
{
  for (guint i = 0; i < self->conditions->len; i++)
    {
      Condition *condition = &g_array_index (self->conditions, Condition, i);
      double now = hy_run_get_time (run);

      condition->holds = hy_probe_evaluate (condition->probe, run, now) != 0;
      condition->quiet_until = now + FLICKER * fabs (now);
    }
}

static void
find_edges (Condition *self, HyRun *run, double from, double until)
{
  self->falls = self->rises = INFINITY;
  from = MAX (from, self->quiet_until);
  if (from > until)
    return;

  if (!self->holds)
    self->falls = from;
  else if (!hy_probe_find (self->probe, run, FALSE, from, until, &self->falls))
    self->falls = INFINITY;
  else
    from = nextafter (self->falls + FLICKER * fabs (self->falls), INFINITY);

  if (self->falls > until || from > until
      || !hy_probe_find (self->probe, run, TRUE, from, until, &self->rises))
    self->rises = INFINITY;
}

HyId
hy_breakpoints_look_ahead (HyBreakpoints *self, HyRun *run, double *until)
{
  HyId hit = HY_NO_ID;

  for (guint i = 0; i < self->conditions->len; i++)
    {
      Condition *condition = &g_array_index (self->conditions, Condition, i);

      find_edges (condition, run, hy_run_get_time (run), *until);
      if (condition->rises <= *until)
        {
          *until = condition->rises;
          hit = condition->node;
        }
    }
  for (guint i = 0; i < self->conditions->len; i++)
    {
      Condition *condition = &g_array_index (self->conditions, Condition, i);

      if (condition->falls <= *until)
        condition->holds = condition->rises <= *until;
      if (condition->rises <= *until)
        condition->quiet_until = nextafter (*until + FLICKER * fabs (*until), INFINITY);
    }
  return hit;
}
