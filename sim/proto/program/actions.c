#include "sim/proto/program/actions.h"

#define TERMS (&self->compiler->program->terms)

HyTermId
hy_compiler_get_state (HyCompiler *self, guint state)
{
  return hy_terms_leaf (&self->program->terms, HY_OP_STATE, state, 0);
}

static void
assign (HyActionList *self, guint slot, HyTermId term)
{
  HyAction action = { slot, .term = term };

  if (slot != HY_NONE)
    g_array_append_val (self->actions, action);
}

static HyTermId
lower_assigned (HyCompiler *compiler, const HyAssignment *assignment)
{
  const HyTerm *term = &compiler->flat->terms.items[assignment->term];

  if (term->op != HY_OP_CHOICE)
    return hy_compiler_lower (compiler, assignment->term, HY_SITE_BODY);

  HyTermId low = hy_compiler_lower (compiler, term->args[0], HY_SITE_BODY);
  return hy_compiler_choose (compiler, low,
                             hy_compiler_lower (compiler, term->args[1], HY_SITE_BODY),
                             compiler->flat->variables[assignment->variable].type != HY_TYPE_REAL);
}

/* The equations hold again after every statement, but only what reads their results can tell. */
static void
add_body (HyActionList *self, HySpan body, HyOrigin origin)
{
  guint statement = self->actions->len;

  self->compiler->origin = origin;
  for (guint i = body.first; i < body.first + body.count; i++)
    {
      const HyAssignment *assignment = &self->compiler->flat->assignments[i];
      HyAction action = { assignment->variable, .term = lower_assigned (self->compiler, assignment),
                          assignment->with_next };

      g_array_append_val (self->actions, action);
      if (self->stale && (TERMS->items[action.term].traits & HY_TRAIT_DERIVED))
        HY_ITEM (self->actions, HyAction, statement)->after_refresh = TRUE;
      if (!action.with_next)
        {
          statement = self->actions->len;
          self->stale = TRUE;
        }
    }
}

/* Whether one of the states has an equation y = e. */
static gboolean
define_values (const HyFlat *flat, guint first, guint end)
{
  for (guint state = first; state < end; state++)
    for (guint i = 0; i < flat->states[state].equations.count; i++)
      if (flat->equations[flat->states[state].equations.first + i].kind == HY_EQUATION_VALUE)
        return TRUE;
  return FALSE;
}

/* Whether the state gives a derivative to a variable that other states define as y = e. */
static gboolean
takes_over_value (HyCompiler *compiler, guint state)
{
  HySpan equations = compiler->flat->states[state].equations;

  for (guint i = equations.first; i < equations.first + equations.count; i++)
    {
      const HyEquation *equation = &compiler->flat->equations[i];
      HyTermId variable = hy_compiler_read (compiler, equation->variable);

      if (equation->kind == HY_EQUATION_RATE
          && (compiler->program->terms.items[variable].traits & HY_TRAIT_DERIVED))
        return TRUE;
    }
  return FALSE;
}

/* With `ends_values`, an equation y = e may stop holding, and must first give its last value. */
static void
activate (HyActionList *self, guint state, gboolean ends_values)
{
  HyAction action = { self->compiler->program->state_slots[self->machine],
                      .term = hy_compiler_get_state (self->compiler, state),
                      .after_refresh = self->stale && ends_values };

  /* An earlier change of state that no equation has seen need not be made. */
  for (guint i = self->actions->len; i-- > 0 && !action.after_refresh;)
    {
      const HyAction *earlier = HY_ITEM (self->actions, HyAction, i);

      if (earlier->after_refresh)
        break;
      if (earlier->slot == action.slot)
        g_array_remove_index (self->actions, i);
    }
  g_array_append_val (self->actions, action);
  self->stale = TRUE;
}

static void
add_transition (HyActionList *self, const HyTransition *transition)
{
  HyCompiler *compiler = self->compiler;
  guint source_age = compiler->timers[compiler->flat->machines[self->machine].states.first];

  for (guint i = 0; i < transition->events.count; i++)
    {
      HyAction action = { HY_NONE, hy_flat_get_item (compiler->flat, transition->events, i) };

      g_array_append_val (self->actions, action);
    }
  if (source_age != HY_NONE && transition->from_state != HY_NONE)
    assign (self, source_age,
            hy_compiler_read (compiler, compiler->timers[transition->from_state]));
  add_body (self, transition->body, transition->origin);
}

/* Whether the state has substates, and an equation y = e that holds when they are left. */
static gboolean
is_passed_through (const HyFlat *flat, guint state)
{
  return !hy_flat_is_leaf (flat, state) && define_values (flat, state, state + 1);
}

/* The substates are left from the inside out. */
static void
suspend (HyActionList *self, guint state)
{
  HyCompiler *compiler = self->compiler;
  const HyState *states = compiler->flat->states;
  guint slot = compiler->program->state_slots[self->machine];
  HyTermId active = hy_compiler_read (compiler, slot);

  assign (self, compiler->histories[state], active);
  for (guint inner = states[state].end - 1; inner > state; inner--)
    if (is_passed_through (compiler->flat, inner))
      {
        HyTermId first = hy_compiler_get_state (compiler, inner);
        HyTermId last = hy_compiler_get_state (compiler, states[inner].end - 1);
        HyTermId after = hy_terms_make (TERMS, HY_OP_LESS, first, active, HY_NO_TERM);
        HyTermId before = hy_terms_make (TERMS, HY_OP_LESS_EQUAL, active, last, HY_NO_TERM);
        HyTermId inside = hy_terms_make (TERMS, HY_OP_AND, after, before, HY_NO_TERM);
        HyAction action = { slot, .term = hy_terms_make (TERMS, HY_OP_IF, inside, first, active),
                            .after_refresh = self->stale };

        g_array_append_val (self->actions, action);
        self->stale = TRUE;
      }
  activate (self, state, define_values (compiler->flat, state + 1, states[state].end));
}

static void
forget_history (HyActionList *self, guint state)
{
  guint root = self->compiler->flat->machines[self->machine].states.first;

  assign (self, self->compiler->histories[state], hy_compiler_get_state (self->compiler, root));
}

static void
resume (HyActionList *self, guint top, guint leaf)
{
  forget_history (self, top);
  for (guint state = top + 1; state <= leaf; state++)
    if (leaf < self->compiler->flat->states[state].end)
      activate (self, state, takes_over_value (self->compiler, state));
}

static void
enter (HyActionList *self, guint index, gboolean by_history)
{
  const HyState *state = &self->compiler->flat->states[index];

  if (state->parent != HY_NONE)
    {
      activate (self, index, takes_over_value (self->compiler, index));
      assign (self, self->compiler->timers[index], hy_terms_constant (TERMS, 0));
    }
  if (!by_history)
    forget_history (self, index);
  add_body (self, state->entry, state->origin);
}

static void
leave (HyActionList *self, guint index)
{
  const HyState *state = &self->compiler->flat->states[index];

  /* The chart itself is never left. */
  if (state->parent == HY_NONE)
    return;
  add_body (self, state->exit, state->origin);
  activate (self, state->parent, define_values (self->compiler->flat, index, index + 1));
}

const HyWaypoint *
hy_action_list_follow (HyActionList *self, const HyWaypoint *point, const HyWaypoint *ramification)
{
  while (point->formula->op == HY_FORMULA_NODE)
    {
      const HyFormula *node = point->formula;

      point = hy_waypoint_resolve (point->next[0]);
      if (node->role == HY_ROLE_ACTION)
        add_transition (self, &self->compiler->flat->transitions[node->index]);
      else if (node->role == HY_ROLE_SUSPEND)
        suspend (self, node->index);
      else if (node->role == HY_ROLE_RESUME)
        resume (self, ramification->formula->index, node->index);
      else if (node->role == HY_ROLE_ENTRY)
        enter (self, node->index, point->formula->role == HY_ROLE_HISTORY);
      else if (node->role == HY_ROLE_EXIT)
        leave (self, node->index);
    }
  return point;
}
