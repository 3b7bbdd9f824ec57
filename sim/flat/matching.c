#include "sim/flat/matching.h"

#include <glib/gi18n.h>
#include <string.h>

#define UNSET G_MAXUINT
#define MOST_NAMES 8

static guint *
new_unset (guint count)
{
  return memset (g_new (guint, count + 1), 0xFF, (count + 1) * sizeof (guint));
}

void
hy_matching_init (HyMatching *self, guint n_equations, guint n_unknowns)
{
  *self = (HyMatching){ n_equations,
                        n_unknowns,
                        g_new0 (HyIndexList, n_equations + 1),
                        new_unset (n_unknowns),
                        .unknown_of = new_unset (n_equations),
                        .reached_from = new_unset (n_unknowns) };
}

void
hy_matching_clear (HyMatching *self)
{
  for (guint i = 0; i < self->n_equations; i++)
    g_free (self->incidences[i].items);
  g_free (self->incidences);
  g_free (self->equation_of);
  g_free (self->unknown_of);
  g_free (self->reached_from);
  g_free (self->crowded_equations.items);
  g_free (self->crowded_unknowns.items);
}

static void
augment (HyMatching *self, guint unknown)
{
  while (unknown != UNSET)
    {
      guint equation = self->reached_from[unknown], released = self->unknown_of[equation];

      self->equation_of[unknown] = equation;
      self->unknown_of[equation] = unknown;
      unknown = released;
    }
}

gboolean
hy_matching_add (HyMatching *self, guint equation)
{
  for (guint i = 0; i < self->crowded_unknowns.count; i++)
    self->reached_from[self->crowded_unknowns.items[i]] = UNSET;
  self->crowded_unknowns.count = self->crowded_equations.count = 0;

  HY_PUSH (self->crowded_equations, equation);
  for (guint i = 0; i < self->crowded_equations.count; i++)
    {
      const HyIndexList *unknowns = &self->incidences[self->crowded_equations.items[i]];

      for (guint k = 0; k < unknowns->count; k++)
        {
          guint unknown = unknowns->items[k];

          if (self->reached_from[unknown] != UNSET)
            continue;
          self->reached_from[unknown] = self->crowded_equations.items[i];
          HY_PUSH (self->crowded_unknowns, unknown);
          if (self->equation_of[unknown] == UNSET)
            {
              augment (self, unknown);
              return TRUE;
            }
          HY_PUSH (self->crowded_equations, self->equation_of[unknown]);
        }
    }
  return FALSE;
}

static char *
quote_all (const HyIndexList *indices, const char *const *texts)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (indices->count, MOST_NAMES); i++)
    {
      g_string_append (list, i > 0 ? ", " : "");
      g_string_append_printf (list, _ ("“%s”"), texts[indices->items[i]]);
    }
  g_string_append (list, indices->count > MOST_NAMES ? ", …" : "");
  return g_string_free (list, FALSE);
}

static char *
describe_surplus (const HyMatching *self, const char *const *equations, const char *const *unknowns)
{
  g_autofree char *texts = quote_all (&self->crowded_equations, equations);
  g_autofree char *names = quote_all (&self->crowded_unknowns, unknowns);

  if (self->crowded_unknowns.count == 0)
    return g_strdup_printf (_ ("There are too many equations: nothing is left to solve %s for. "
                               "Remove it, or declare one of its variables algebraic."),
                            texts);
  return g_strdup_printf (_ ("There are too many equations: %s can be solved only for %s. Remove "
                             "one, or declare one more of their variables algebraic."),
                          texts, names);
}

static char *
describe_shortage (const HyMatching *self, const char *const *equations,
                   const char *const *unknowns)
{
  g_autofree char *texts = quote_all (&self->crowded_equations, equations);
  g_autofree char *names = quote_all (&self->crowded_unknowns, unknowns);

  if (self->crowded_equations.count == 0)
    return g_strdup_printf (_ ("There are too few equations: none determines %s. Add one, or do "
                               "not declare it algebraic."),
                            names);
  return g_strdup_printf (
      _ ("There are too few equations: %s cannot determine all of %s. Add an equation."), texts,
      names);
}

/* Gathers the unknowns that could as well be the one left over, and the equations that they share.
 */
static void
gather_shortage (HyMatching *self, guint left_over)
{
  g_autofree guint8 *gathered = g_new0 (guint8, self->n_unknowns);

  self->crowded_equations.count = self->crowded_unknowns.count = 0;
  HY_PUSH (self->crowded_unknowns, left_over);
  gathered[left_over] = TRUE;
  for (guint i = 0; i < MIN (self->crowded_unknowns.count, MOST_NAMES); i++)
    for (guint equation = 0; equation < self->n_equations; equation++)
      for (guint k = 0;
           k < self->incidences[equation].count && !gathered[self->unknown_of[equation]]; k++)
        if (self->incidences[equation].items[k] == self->crowded_unknowns.items[i])
          {
            gathered[self->unknown_of[equation]] = TRUE;
            HY_PUSH (self->crowded_equations, equation);
            HY_PUSH (self->crowded_unknowns, self->unknown_of[equation]);
          }
}

char *
hy_matching_explain (HyMatching *self, const char *const *equations, const char *const *unknowns,
                     guint *culprit)
{
  for (*culprit = 0; *culprit < self->n_equations; ++*culprit)
    if (!hy_matching_add (self, *culprit))
      return describe_surplus (self, equations, unknowns);

  for (guint unknown = 0; unknown < self->n_unknowns; unknown++)
    if (self->equation_of[unknown] == UNSET)
      {
        gather_shortage (self, unknown);
        *culprit = self->crowded_equations.count > 0 ? self->crowded_equations.items[0] : UNSET;
        return describe_shortage (self, equations, unknowns);
      }
  return NULL;
}
