/* Gathers the equations of each variable into rules for its value and its derivative. */
#include <glib/gi18n.h>

#include "sim/proto/program/compiler.h"
#include "sim/terms/derive.h"

#define SLOT(index) hy_program_get_slot (self->program, index)

/* Of a term of the flat system; it agrees with the traits that lowering gives. */
static gboolean
term_flows (const HyCompiler *self, HyTermId id)
{
  const HyTerm *term = &self->flat->terms.items[id];

  if (term->op == HY_OP_VARIABLE || term->op == HY_OP_PRE || term->op == HY_OP_RATE)
    return SLOT (term->index)->flows;
  if (term->op == HY_OP_DELAY)
    return self->delay_flows[term->index];
  if ((term->op >= HY_OP_SIGN && term->op <= HY_OP_ROUND)
      || (term->op >= HY_OP_LESS && term->op <= HY_OP_OR))
    return FALSE;
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    if (term_flows (self, term->args[i]))
      return TRUE;
  return term->op == HY_OP_TIME;
}

static gboolean
spread_flow (const HyCompiler *self, gboolean *flows, HyTermId term)
{
  return !*flows && (*flows = term_flows (self, term));
}

void
hy_compiler_find_flows (HyCompiler *self, gboolean inputs_flow)
{
  const HyFlat *flat = self->flat;
  gboolean changed = TRUE;

  for (guint i = 0; i < flat->n_equations; i++)
    if (flat->equations[i].kind == HY_EQUATION_RATE)
      SLOT (flat->equations[i].variable)->integrated = SLOT (flat->equations[i].variable)->flows =
          TRUE;
  for (guint i = 0; i < flat->n_variables; i++)
    if (SLOT (i)->kind == HY_SLOT_INPUT && SLOT (i)->type == HY_TYPE_REAL)
      SLOT (i)->flows = inputs_flow || term_flows (self, flat->variables[i].init);

  /* To and fro, so that a chain written in either order takes few passes. */
  for (gboolean backwards = FALSE; changed; backwards = !backwards)
    {
      changed = FALSE;
      for (guint i = 0; i < flat->n_equations; i++)
        {
          const HyEquation *equation = &flat->equations[backwards ? flat->n_equations - 1 - i : i];

          changed |= spread_flow (self, &SLOT (equation->variable)->flows, equation->term);
        }
      for (guint i = 0; i < flat->n_delays; i++)
        changed |= spread_flow (self, &self->delay_flows[i], flat->delays[i].input);
    }
}

static void
add_case (HyCompiler *self, guint slot, guint state, HyTermId term)
{
  gboolean always = state == HY_NONE || self->flat->states[state].parent == HY_NONE;
  HyCase added = { always ? HY_NONE : state, term };

  if (SLOT (slot)->cases == NULL)
    SLOT (slot)->cases = g_array_new (FALSE, FALSE, sizeof (HyCase));
  g_array_append_val (SLOT (slot)->cases, added);
}

static HyTermId
derive_leaf (HyTermId id, gpointer data)
{
  HyCompiler *self = data;
  HyTerm leaf = self->program->terms.items[id];

  if (leaf.op == HY_OP_PRE)
    return derive_leaf (HY_ITEM (self->program->events, HyEvent, leaf.index)->term, self);
  if (leaf.op == HY_OP_VARIABLE && SLOT (leaf.index)->kind != HY_SLOT_RATE)
    {
      g_array_append_val (self->rates_read, leaf.index);
      return hy_compiler_read (self, hy_compiler_get_rate (self, leaf.index));
    }
  if (leaf.op != HY_OP_TIME)
    hy_problems_error (self->problems, hy_compiler_get_place (self, self->origin),
                       _ ("The derivative of this equation is read, but a prototype cannot "
                          "differentiate a delay or a derivative"));
  return hy_terms_constant (&self->program->terms, 1);
}

/* Where an equation gives the value, the derivative is found only if something reads it. */
static void
add_rate_rule (HyCompiler *self, guint variable, gboolean is_read, HyTermMap *derivatives)
{
  const GArray *equations = self->equations[variable];
  HyDeriver deriver = { &self->program->terms, derivatives, HY_TRAIT_FLOWS, derive_leaf, self };
  guint rate = hy_compiler_get_rate (self, variable);

  if (SLOT (rate)->cases != NULL)
    return;
  if (SLOT (variable)->kind == HY_SLOT_INPUT)
    hy_problems_error (
        self->problems, hy_compiler_get_place (self, self->flat->variables[variable].origin),
        _ ("A prototype cannot know the derivative of the open input “%s”"), SLOT (variable)->path);

  add_case (self, rate, HY_NONE, hy_terms_constant (&self->program->terms, 0));
  for (guint i = 0; equations != NULL && i < equations->len; i++)
    {
      const HyEquation *equation = &self->flat->equations[g_array_index (equations, guint, i)];
      HyTermId term = hy_terms_constant (&self->program->terms, 0);

      self->origin = equation->origin;
      if (equation->kind == HY_EQUATION_RATE)
        term = hy_compiler_lower (self, equation->term, HY_SITE_EQUATION);
      else if (is_read)
        term = hy_derive (&deriver, hy_compiler_lower (self, equation->term, HY_SITE_SMOOTH));
      add_case (self, rate, equation->state, term);
    }
}

static void
add_value_rule (HyCompiler *self, guint variable)
{
  const GArray *equations = self->equations[variable];

  for (guint i = 0; equations != NULL && i < equations->len; i++)
    {
      const HyEquation *equation = &self->flat->equations[g_array_index (equations, guint, i)];

      self->origin = equation->origin;
      if (equation->kind == HY_EQUATION_VALUE)
        add_case (self, variable, equation->state,
                  hy_compiler_lower (self, equation->term, HY_SITE_EQUATION));
      else if (SLOT (variable)->cases != NULL)
        add_case (self, variable, equation->state, HY_NO_TERM);
    }
}

static void
add_timer_rule (HyCompiler *self, guint state)
{
  guint rate = hy_compiler_get_rate (self, self->timers[state]);

  SLOT (self->timers[state])->integrated = TRUE;
  add_case (self, rate, HY_NONE, hy_terms_constant (&self->program->terms, 0));
  add_case (self, rate, state, hy_terms_constant (&self->program->terms, 1));
}

void
hy_compiler_add_rules (HyCompiler *self)
{
  const HyFlat *flat = self->flat;
  HyTermMap derivatives = { 0 };

  for (guint i = 0; i < flat->n_variables; i++)
    add_value_rule (self, i);

  /* Lowering them all first finds each derivative that is read. */
  for (guint i = 0; i < flat->n_equations; i++)
    {
      self->origin = flat->equations[i].origin;
      hy_compiler_lower (self, flat->equations[i].term, HY_SITE_EQUATION);
    }
  for (guint i = 0; i < self->rates_read->len; i++)
    add_rate_rule (self, g_array_index (self->rates_read, guint, i), TRUE, &derivatives);
  for (guint i = 0; i < flat->n_variables; i++)
    if (SLOT (i)->integrated)
      add_rate_rule (self, i, FALSE, &derivatives);
  for (guint i = 0; i < flat->n_states; i++)
    if (self->timers[i] != HY_NONE)
      add_timer_rule (self, i);
  hy_term_map_clear (&derivatives);
}
