/* Copies the terms of both flat systems into one graph. A leaf of the specification that has no
 * partner gets an index past those of the chart. */
#include "sim/analysis/refinement/proof/pairing.h"
#include "sim/engine/settings.h"

static HyTermId translate (HyPairing *self, gboolean of_spec, HyTermId id);

static gboolean
says_the_same (HyPairing *self, HyTermId ours, HyTermId theirs)
{
  return translate (self, FALSE, ours) == translate (self, TRUE, theirs);
}

static guint
find_delay (HyPairing *self, guint theirs)
{
  const HyDelay *b = &self->spec->delays[theirs];

  for (guint ours = 0; ours < self->chart->n_delays; ours++)
    {
      const HyDelay *a = &self->chart->delays[ours];

      if (says_the_same (self, a->input, b->input) && says_the_same (self, a->length, b->length)
          && says_the_same (self, a->initial, b->initial))
        return ours;
    }
  return self->chart->n_delays + theirs;
}

static void
link_events (HyPairing *self, guint machine)
{
  HySpan theirs = self->spec->machines[machine].events;
  HySpan ours = self->chart->machines[self->machines.in_chart[machine]].events;

  for (guint k = theirs.first; k < theirs.first + theirs.count; k++)
    for (guint i = ours.first; i < ours.first + ours.count; i++)
      {
        const HyEvent *a = &self->chart->events[i], *b = &self->spec->events[k];

        if (a->kind == b->kind && says_the_same (self, a->term, b->term)
            && says_the_same (self, a->offset, b->offset))
          hy_partners_link (&self->events, i, k);
      }
}

static guint
find_index (HyPairing *self, const HyTerm *leaf)
{
  guint index = leaf->index, partner;

  switch (leaf->op)
    {
    case HY_OP_VARIABLE:
    case HY_OP_RATE:
    case HY_OP_PRE:
      return self->variables.in_chart[self->spec->variables[index].source];
    case HY_OP_DELAY:
      return find_delay (self, index);
    case HY_OP_EVENT:
      partner = self->events.in_chart[index];
      return partner != HY_NONE ? partner : self->chart->n_events + index;
    case HY_OP_AGE:
      partner = self->states.in_chart[index];
      return partner != HY_NONE ? partner : self->chart->n_states + index;
    default:
      return index;
    }
}

static HyTermId
translate_leaf (HyPairing *self, gboolean of_spec, const HyTerm *leaf)
{
  const HyFlat *flat = of_spec ? self->spec : self->chart;
  const double *values = of_spec ? self->spec_values : self->chart_values;
  HyTerms *terms = &self->logic.terms;

  if (leaf->op == HY_OP_CONSTANT)
    return hy_terms_constant (terms, leaf->number);
  if (leaf->op >= HY_OP_VARIABLE && leaf->op <= HY_OP_PRE
      && flat->variables[leaf->index].kind == HY_VARIABLE_PARAM)
    return hy_terms_constant (terms, leaf->op == HY_OP_RATE ? 0 : values[leaf->index]);
  return hy_terms_leaf (terms, leaf->op, of_spec ? find_index (self, leaf) : leaf->index, 0);
}

static HyTermId
translate (HyPairing *self, gboolean of_spec, HyTermId id)
{
  HyTermId *image = &(of_spec ? self->spec_terms : self->chart_terms)[id];
  const HyTerm *term = &(of_spec ? self->spec : self->chart)->terms.items[id];
  HyTermId args[3] = { HY_NO_TERM };

  if (id == HY_NO_TERM || *image != HY_NO_TERM)
    return *image;
  if (hy_op_get_arity (term->op) == 0)
    return *image = translate_leaf (self, of_spec, term);

  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    args[i] = translate (self, of_spec, term->args[i]);
  if (term->op == HY_OP_CHOICE)
    return *image = hy_terms_intern (&self->logic.terms,
                                     (HyTerm){ HY_OP_CHOICE, .args = { args[0], args[1] } });
  return *image = hy_terms_make (&self->logic.terms, term->op, args[0], args[1], args[2]);
}

/* A guard, invariant or urgency holds only where it is defined. */
static void
restrict_conditions (HyLogic *logic, const HyFlat *flat, HyTermId *images)
{
  g_autofree gboolean *is_condition = g_new0 (gboolean, flat->terms.count);

  for (guint i = 0; i < flat->n_transitions; i++)
    is_condition[flat->transitions[i].guard] = TRUE;
  for (guint i = 0; i < flat->n_states; i++)
    is_condition[flat->states[i].invariant] = is_condition[flat->states[i].urgent] = TRUE;
  for (HyTermId id = HY_NO_TERM + 1; id < flat->terms.count; id++)
    if (is_condition[id])
      images[id] = hy_logic_and (logic, hy_logic_get_domain (logic, images[id]), images[id]);
}

void
hy_pairing_translate (HyPairing *self)
{
  g_autoptr (HyRunSettings) defaults = hy_run_settings_new ();

  self->chart_values = hy_run_settings_dup_initial_values (defaults, self->chart);
  self->spec_values = hy_run_settings_dup_initial_values (defaults, self->spec);
  self->chart_terms = g_new0 (HyTermId, self->chart->terms.count);
  self->spec_terms = g_new0 (HyTermId, self->spec->terms.count);

  for (HyTermId id = 0; id < self->chart->terms.count; id++)
    translate (self, FALSE, id);
  self->n_chart_terms = self->logic.terms.count;

  for (guint machine = 0; machine < self->spec->n_machines; machine++)
    link_events (self, machine);
  for (HyTermId id = 0; id < self->spec->terms.count; id++)
    translate (self, TRUE, id);

  restrict_conditions (&self->logic, self->chart, self->chart_terms);
  restrict_conditions (&self->logic, self->spec, self->spec_terms);
}
