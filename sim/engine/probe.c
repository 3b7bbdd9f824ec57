#include "sim/engine/probe.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/expr/printer.h"
#include "sim/terms/lower.h"

/* Beyond this many boxes, those that cannot be told from the boundary count by their ends. */
#define MOST_BOXES 20000

struct HyProbe
{
  HyTerms terms;
  HyTermId root;
};

typedef struct
{
  HyProbe *probe;
  const HyFlat *flat;
  const char *scope;
  GError *error;
} Binder;

/* Whether the state with that path is active, or HY_NO_TERM. A slot is a machine's leaf. */
static HyTermId
bind_state (HyTerms *terms, const HyFlat *flat, const char *path)
{
  for (guint i = 0; i < flat->n_states; i++)
    {
      const HyState *state = &flat->states[i];
      gboolean is_like = state->parent != HY_NONE && g_str_has_suffix (path, state->path);
      g_autofree char *own = is_like ? hy_flat_describe_state (flat, i) : NULL;

      if (g_strcmp0 (own, path) != 0)
        continue;

      HyTermId leaf = hy_terms_leaf (terms, HY_OP_SLOT, state->machine, 0);
      HyTermId first = hy_terms_constant (terms, i), end = hy_terms_constant (terms, state->end);
      first = hy_terms_make (terms, HY_OP_LESS_EQUAL, first, leaf, HY_NO_TERM);
      end = hy_terms_make (terms, HY_OP_LESS, leaf, end, HY_NO_TERM);
      return hy_terms_make (terms, HY_OP_AND, first, end, HY_NO_TERM);
    }
  return HY_NO_TERM;
}

static HyTermId
bind_name (Binder *self, const char *name)
{
  HyProbe *probe = self->probe;
  guint variable = hy_flat_lookup (self->flat, self->scope, name);
  HySignal signal;

  if (variable != HY_NONE)
    return hy_terms_leaf (&probe->terms, HY_OP_VARIABLE, self->flat->variables[variable].source, 0);
  if (g_str_equal (name, "time"))
    return hy_terms_leaf (&probe->terms, HY_OP_TIME, 0, 0);
  if (g_str_equal (name, "pi"))
    return hy_terms_constant (&probe->terms, G_PI);

  HyTermId active = bind_state (&probe->terms, self->flat, name);
  if (active == HY_NO_TERM && self->error == NULL)
    hy_flat_find_signal (self->flat, name, &signal, &self->error);
  return active != HY_NO_TERM ? active : hy_terms_constant (&probe->terms, NAN);
}

static HyTermId
bind_special (const HyExpr *expr, gpointer data)
{
  Binder *self = data;

  if (expr->kind == HY_EXPR_NAME)
    return bind_name (self, expr->name);

  g_autofree char *text = hy_expr_to_string (expr);
  if (self->error == NULL)
    hy_refuse (&self->error,
               _ ("“%s” cannot stand here, where only the present values of signals are known"),
               text);
  return hy_terms_constant (&self->probe->terms, NAN);
}

HyProbe *
hy_probe_new (const HyFlat *flat, const char *scope, const HyExpr *expr, GError **error)
{
  g_autoptr (HyProbe) self = g_new0 (HyProbe, 1);
  Binder binder = { self, flat, scope };

  hy_terms_init (&self->terms);
  self->root = hy_terms_lower (&self->terms, expr, bind_special, &binder);
  if (binder.error == NULL)
    return g_steal_pointer (&self);
  g_propagate_error (error, binder.error);
  return NULL;
}

void
hy_probe_free (HyProbe *self)
{
  if (self == NULL)
    return;

  hy_terms_clear (&self->terms);
  g_free (self);
}

typedef struct
{
  double time;
  HyProbeReader read;
  gpointer data;
} Reading;

static double
read_leaf (const HyTerm *leaf, gpointer data)
{
  Reading *reading = data;

  if (leaf->op == HY_OP_SLOT)
    return NAN;
  return leaf->op == HY_OP_TIME ? reading->time : reading->read (leaf->index, reading->data);
}

double
hy_probe_evaluate_with (const HyProbe *self, double time, HyProbeReader read, gpointer data)
{
  return hy_terms_evaluate (&self->terms, self->root, read_leaf, &(Reading){ time, read, data });
}

static double
read_leaf_of_run (const HyTerm *leaf, gpointer data)
{
  Reading *reading = data;

  if (leaf->op == HY_OP_SLOT)
    return hy_run_get_leaf (reading->data, leaf->index);
  return leaf->op == HY_OP_TIME ? reading->time
                                : hy_run_get_value_at (reading->data, leaf->index, reading->time);
}

double
hy_probe_evaluate (const HyProbe *self, HyRun *run, double time)
{
  return hy_terms_evaluate (&self->terms, self->root, read_leaf_of_run,
                            &(Reading){ time, NULL, run });
}

static HyBound
bound_term (const HyProbe *self, HyTermId id, HyRun *run, double from, double to)
{
  const HyTerm *term = &self->terms.items[id];
  HyBound args[3] = { 0 };

  if (term->op == HY_OP_CONSTANT)
    return hy_bound_constant (term->number);
  if (term->op == HY_OP_TIME)
    return (HyBound){ { from, to }, { 1, 1 } };
  if (term->op == HY_OP_SLOT)
    return hy_bound_constant (hy_run_get_leaf (run, term->index));
  if (term->op == HY_OP_VARIABLE)
    return hy_run_bound_value (run, term->index, from, to);

  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    args[i] = bound_term (self, term->args[i], run, from, to);
  return hy_bound_apply (term->op, &args[0], term->args[1] == term->args[0] ? &args[0] : &args[1],
                         &args[2]);
}

HyBound
hy_probe_bound (const HyProbe *self, HyRun *run, double from, double to)
{
  return bound_term (self, self->root, run, from, to);
}

typedef struct
{
  const HyProbe *probe;
  HyRun *run;
  gboolean truth;
  guint n_boxes;
  double grain;
} Search;

static gboolean
has_truth_at (Search *self, double time)
{
  return hy_probe_evaluate (self->probe, self->run, time) == self->truth;
}

static gboolean
search (Search *self, double low, double high, double *time)
{
  HyInterval bound = hy_probe_bound (self->probe, self->run, low, high).value;
  double middle = low + (high - low) / 2;

  if (self->truth ? bound.high <= 0 : bound.low > 0)
    return FALSE;

  /* In the smallest box, values that may be equal are: nothing else would find x == 1. */
  *time = high;
  if (high - low <= self->grain || middle <= low || middle >= high)
    return has_truth_at (self, high) || self->n_boxes < MOST_BOXES;
  if (++self->n_boxes >= MOST_BOXES && !has_truth_at (self, high))
    return FALSE;
  return search (self, low, middle, time) || search (self, middle, high, time);
}

gboolean
hy_probe_find (const HyProbe *self, HyRun *run, gboolean truth, double from, double to,
               double *time)
{
  Search context = { self, run, truth != FALSE, 0, DBL_EPSILON * (to - from) };

  *time = from;
  return has_truth_at (&context, from) || (to > from && search (&context, from, to, time));
}
