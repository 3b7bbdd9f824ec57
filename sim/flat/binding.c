/* Binds the names in an expression to variables, and registers its events and delays. */
#include "model/expr/printer.h"
#include "sim/flat/builder.h"
#include "sim/terms/lower.h"

/* An initial value sees only what is declared earlier, and any param. */
static gboolean
is_in_sight (const HyContext *self, guint index)
{
  GArray *variables = self->builder->variables;

  return self->declaring == HY_NONE || index < self->declaring
         || (HY_AT (variables, HyVariable, index)->kind == HY_VARIABLE_PARAM
             && HY_AT (variables, HyVariable, self->declaring)->kind != HY_VARIABLE_PARAM);
}

guint
hy_context_find_variable (const HyContext *self, const char *name)
{
  for (const HyFrame *frame = self->frame; frame != NULL; frame = frame->outer)
    {
      const HyNode *declaration = hy_node_find_named (frame->content, HY_NAMESPACE_VALUE, name);

      if (declaration == NULL || declaration->kind == HY_KIND_LABEL)
        continue;

      guint index = frame->first_variable + hy_builder_get_ordinal (self->builder, declaration);
      if (is_in_sight (self, index))
        return HY_AT (self->builder->variables, HyVariable, index)->source;
    }
  return HY_NONE;
}

static HyTermId
lower_name (const HyContext *self, const char *name, HyOp as)
{
  HyTerms *terms = &self->builder->flat->terms;
  guint variable = hy_context_find_variable (self, name);

  if (variable != HY_NONE
      && HY_AT (self->builder->variables, HyVariable, variable)->kind != HY_VARIABLE_PARAM)
    return hy_terms_leaf (terms, as, variable, 0);
  if (as == HY_OP_RATE)
    return hy_terms_constant (terms, variable == HY_NONE && g_str_equal (name, "time"));
  if (variable != HY_NONE)
    return hy_terms_leaf (terms, HY_OP_VARIABLE, variable, 0);
  if (g_str_equal (name, "pi"))
    return hy_terms_constant (terms, G_PI);
  return hy_terms_leaf (terms, g_str_equal (name, "zeno") ? HY_OP_ZENO : HY_OP_TIME, 0, 0);
}

static HyTermId
lower_event (const HyContext *self, const HyExpr *expr, HyEventKind kind)
{
  HyBuilder *builder = self->builder;
  HyEvent event = { kind, hy_context_lower (self, expr->args[0]) };

  if (kind == HY_EVENT_TICK)
    event.offset = expr->n_args > 1 ? hy_context_lower (self, expr->args[1]) : event.term;

  /* The text tells two ports on one channel apart; the terms, two variables of one name. */
  g_autofree char *text = hy_expr_to_string (expr);
  char *key = g_strdup_printf ("%u %u %u %s", self->frame->machine, event.term, event.offset, text);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (builder->event_indices, key));

  if (number == 0)
    number = g_array_append_val (builder->events, event)->len;
  g_hash_table_insert (builder->event_indices, key, GUINT_TO_POINTER (number));
  return hy_terms_leaf (&builder->flat->terms, HY_OP_EVENT, number - 1, 0);
}

static HyTermId
lower_delay (const HyContext *self, const HyExpr *call)
{
  HyDelay delay = { .machine = self->frame->machine,
                    .origin = hy_builder_get_origin (self->frame, self->node) };

  delay.input = hy_context_lower (self, call->args[0]);
  delay.length = hy_context_lower (self, call->args[1]);
  delay.initial = hy_context_lower (self, call->args[2]);
  g_array_append_val (self->builder->delays, delay);
  return hy_terms_leaf (&self->builder->flat->terms, HY_OP_DELAY, self->builder->delays->len - 1,
                        0);
}

static HyTermId lower_special (const HyExpr *expr, gpointer data);

static HyTermId
lower_special_before (const HyExpr *expr, gpointer data)
{
  return expr->kind == HY_EXPR_NAME ? lower_name (data, expr->name, HY_OP_PRE)
                                    : lower_special (expr, data);
}

static HyTermId
lower_call (const HyContext *self, const HyExpr *call)
{
  HyTerms *terms = &self->builder->flat->terms;

  switch (call->function)
    {
    case HY_FUNCTION_DELAY:
      return lower_delay (self, call);
    case HY_FUNCTION_PRE:
      return hy_terms_lower (terms, call->args[0], lower_special_before, (gpointer) self);
    case HY_FUNCTION_RISES:
      return lower_event (self, call, HY_EVENT_RISE);
    case HY_FUNCTION_FALLS:
      return lower_event (self, call, HY_EVENT_FALL);
    case HY_FUNCTION_CROSSES:
      return lower_event (self, call, HY_EVENT_CROSS);
    case HY_FUNCTION_EVERY:
      return lower_event (self, call, HY_EVENT_TICK);
    default:
      {
        HyTermId length = hy_context_lower (self, call->args[0]);
        return hy_terms_make (terms, HY_OP_LESS_EQUAL, length,
                              hy_terms_leaf (terms, HY_OP_AGE, self->source_state, 0), HY_NO_TERM);
      }
    }
}

static HyTermId
lower_choice (const HyContext *self, const HyExpr *interval)
{
  HyTerm choice = { HY_OP_CHOICE, .index = self->builder->n_choices++, .args = { 0 } };

  choice.args[0] = hy_context_lower (self, interval->args[0]);
  choice.args[1] = hy_context_lower (self, interval->args[1]);
  return hy_terms_intern (&self->builder->flat->terms, choice);
}

static HyTermId
lower_special (const HyExpr *expr, gpointer data)
{
  const HyContext *self = data;

  switch (expr->kind)
    {
    case HY_EXPR_NAME:
      return lower_name (self, expr->name, HY_OP_VARIABLE);
    case HY_EXPR_DERIVATIVE:
      return lower_name (self, expr->args[0]->name, HY_OP_RATE);
    case HY_EXPR_CHANGED:
      return lower_event (self, expr, HY_EVENT_CHANGE);
    case HY_EXPR_INTERVAL:
      return lower_choice (self, expr);
    case HY_EXPR_CALL:
      return lower_call (self, expr);
    default:
      return hy_terms_constant (&self->builder->flat->terms, expr->kind == HY_EXPR_ELSE);
    }
}

HyTermId
hy_context_lower (const HyContext *self, const HyExpr *expr)
{
  return hy_terms_lower (&self->builder->flat->terms, expr, lower_special, (gpointer) self);
}
