#include "sim/flat/balance.h"

#include "sim/flat/matching.h"
#include "sim/terms/map.h"

/* A variable and its derivatives count as one unknown here, whatever the index of the system. */
typedef struct
{
  const HyFlat *flat;
  const HyEquation *equation;
  HyTermMap numbers; /* From a variable to its unknown, both counted from 1. */
  HY_LIST (const char *) names;
  HyIndexList *incidence;
} Census;

static void
add_unknown (Census *self, guint variable)
{
  if (hy_term_map_get (&self->numbers, variable + 1) != 0)
    return;
  HY_PUSH (self->names, self->flat->variables[variable].path);
  hy_term_map_set (&self->numbers, variable + 1, self->names.count);
}

static void
find_unknown (const HyTerm *leaf, gpointer data)
{
  Census *self = data;

  if (leaf->op != HY_OP_VARIABLE && leaf->op != HY_OP_RATE)
    return;
  if (self->flat->variables[leaf->index].algebraic
      || (leaf->op == HY_OP_RATE && self->equation->kind == HY_EQUATION_IMPLICIT
          && hy_flat_may_drive (self->flat, self->equation, leaf->index)))
    add_unknown (self, leaf->index);
}

static void
note_incidence (const HyTerm *leaf, gpointer data)
{
  Census *self = data;
  guint number = leaf->op == HY_OP_VARIABLE || leaf->op == HY_OP_RATE
                     ? hy_term_map_get (&self->numbers, leaf->index + 1)
                     : 0;

  if (number != 0)
    HY_PUSH (*self->incidence, number - 1);
}

char *
hy_flat_explain_imbalance (const HyFlat *self, const guint *equations, guint count,
                           HyOrigin *origin)
{
  g_autofree const char **texts = g_new (const char *, count + 1);
  Census census = { self };
  HyMatching matching;
  guint culprit;

  for (guint i = 0; i < count; i++)
    {
      census.equation = &self->equations[equations[i]];
      texts[i] = census.equation->text;
      if (census.equation->variable != HY_NONE)
        add_unknown (&census, census.equation->variable);
      hy_terms_visit_leaves (&self->terms, census.equation->term, find_unknown, &census);
    }

  hy_matching_init (&matching, count, census.names.count);
  for (guint i = 0; i < count; i++)
    {
      const HyEquation *equation = &self->equations[equations[i]];

      census.incidence = &matching.incidences[i];
      if (equation->variable != HY_NONE)
        note_incidence (&(HyTerm){ HY_OP_VARIABLE, .index = equation->variable }, &census);
      hy_terms_visit_leaves (&self->terms, equation->term, note_incidence, &census);
    }

  char *message = hy_matching_explain (&matching, texts, census.names.items, &culprit);
  if (message != NULL)
    *origin = self->equations[equations[culprit < count ? culprit : 0]].origin;
  hy_matching_clear (&matching);
  hy_term_map_clear (&census.numbers);
  g_free (census.names.items);
  return message;
}

static gboolean
is_fixed_and_implicit (const HyFlat *self, const HyPart *part, HyIndexList *equations)
{
  gboolean implicit = FALSE;

  for (guint i = 0; i < part->variables.count; i++)
    implicit |= self->variables[hy_flat_get_item (self, part->variables, i)].algebraic;
  for (guint i = 0; i < part->equations.count; i++)
    {
      guint index = hy_flat_get_item (self, part->equations, i);
      const HyEquation *equation = &self->equations[index];
      const HyState *state = equation->state != HY_NONE ? &self->states[equation->state] : NULL;

      if (state != NULL && index < state->equations.first)
        continue; /* It is one of <initially>. */
      if ((state != NULL && state->parent != HY_NONE)
          || (equation->variable != HY_NONE
              && self->variables[equation->variable].kind == HY_VARIABLE_SHARED))
        return FALSE;
      implicit |= equation->kind == HY_EQUATION_IMPLICIT;
      HY_PUSH (*equations, index);
    }
  return implicit;
}

gboolean
hy_flat_check_balance (const HyFlat *self, const HyDocument *document, HyProblems *problems)
{
  HyIndexList equations = { NULL };
  gboolean balanced = TRUE;

  for (guint i = 0; i < self->n_parts; i++)
    {
      g_autofree char *message = NULL;
      HyOrigin origin;

      equations.count = 0;
      if (is_fixed_and_implicit (self, &self->parts[i], &equations))
        message = hy_flat_explain_imbalance (self, equations.items, equations.count, &origin);
      if (message != NULL)
        hy_problems_error (problems, (HyPlace){ hy_document_lookup (document, origin.node) }, "%s",
                           message);
      balanced &= message == NULL;
    }
  g_free (equations.items);
  return balanced;
}
