/* Pairs components, variables and labels: by name first, and then by their order. */
#include "sim/analysis/refinement/proof/pairing.h"

#include <glib/gi18n.h>
#include <string.h>

static guint *
new_unpaired (guint count)
{
  guint *partners = g_new (guint, count);

  for (guint i = 0; i < count; i++)
    partners[i] = HY_NONE;
  return partners;
}

static HyPartners
new_partners (guint n_in_chart, guint n_in_spec)
{
  return (HyPartners){ new_unpaired (n_in_chart), new_unpaired (n_in_spec) };
}

/* Tells whether the two are partners now. */
gboolean
hy_partners_link (HyPartners *self, guint in_chart, guint in_spec)
{
  if (in_chart == HY_NONE || in_spec == HY_NONE)
    return FALSE;

  if (self->in_spec[in_chart] == HY_NONE && self->in_chart[in_spec] == HY_NONE)
    {
      self->in_spec[in_chart] = in_spec;
      self->in_chart[in_spec] = in_chart;
    }
  return self->in_spec[in_chart] == in_spec;
}

static gboolean
link_variables (HyPairing *self, guint in_chart, guint in_spec)
{
  guint ours = self->chart->variables[in_chart].source;
  guint theirs = self->spec->variables[in_spec].source;
  const HyVariable *a = &self->chart->variables[ours], *b = &self->spec->variables[theirs];

  return a->kind == b->kind && a->kind != HY_VARIABLE_PARAM && a->type == b->type
         && a->algebraic == b->algebraic && hy_partners_link (&self->variables, ours, theirs);
}

static gboolean
match_ports (HyPairing *self, const GArray *ports, HyProof *proof)
{
  for (guint i = 0; i < ports->len; i++)
    {
      HyPortPair port = g_array_index (ports, HyPortPair, i);

      if (!link_variables (self, port.in_chart, port.in_spec))
        return hy_proof_give_up (proof, _ ("the port “%s” is wired differently in the two"),
                                 port.name);
    }
  return TRUE;
}

static void
link_machines_if (HyPairing *self, gboolean same_path, gboolean same_chart)
{
  for (guint theirs = 0; theirs < self->spec->n_machines; theirs++)
    for (guint ours = 0; ours < self->chart->n_machines; ours++)
      {
        const HyMachine *a = &self->chart->machines[ours], *b = &self->spec->machines[theirs];

        if (self->machines.in_chart[theirs] != HY_NONE)
          break;
        if (self->machines.in_spec[ours] == HY_NONE
            && (!same_path || g_str_equal (a->path, b->path))
            && (!same_chart || g_str_equal (a->chart, b->chart)))
          hy_partners_link (&self->machines, ours, theirs);
      }
}

static gboolean
match_machines (HyPairing *self, HyProof *proof)
{
  link_machines_if (self, TRUE, FALSE);
  for (guint theirs = 0; theirs < self->spec->n_variables; theirs++)
    if (self->variables.in_chart[theirs] != HY_NONE)
      hy_partners_link (&self->machines,
                        self->chart->variables[self->variables.in_chart[theirs]].machine,
                        self->spec->variables[theirs].machine);
  link_machines_if (self, FALSE, TRUE);
  link_machines_if (self, FALSE, FALSE);

  for (guint theirs = 0; theirs < self->spec->n_machines; theirs++)
    {
      guint ours = self->machines.in_chart[theirs];

      if (ours == HY_NONE)
        return hy_proof_give_up (proof, _ ("the specification's component “%s” has no counterpart"),
                                 self->spec->machines[theirs].path);

      guint root = self->chart->machines[ours].states.first;
      hy_partners_link (&self->states, root, self->spec->machines[theirs].states.first);
      if (!hy_pairing_match_states (self, root, proof))
        return FALSE;
    }
  return TRUE;
}

/* The variable at the same path within the partner of the component. */
static void
link_by_path (HyPairing *self, guint theirs)
{
  const HyVariable *variable = &self->spec->variables[theirs];
  const char *prefix = "", *rest = variable->path;
  HySignal signal;

  if (variable->machine != HY_NONE
      && g_str_has_prefix (rest, self->spec->machines[variable->machine].path))
    {
      prefix = self->chart->machines[self->machines.in_chart[variable->machine]].path;
      rest += strlen (self->spec->machines[variable->machine].path);
      rest += *rest == '.';
    }

  g_autofree char *path = g_strconcat (prefix, *prefix != '\0' ? "." : "", rest, NULL);
  if (hy_flat_find_signal (self->chart, path, &signal, NULL) && signal.variable != HY_NONE)
    link_variables (self, signal.variable, theirs);
}

static gboolean
is_unpaired (const HyPairing *self, guint theirs)
{
  const HyVariable *variable = &self->spec->variables[theirs];

  return variable->kind != HY_VARIABLE_PARAM
         && self->variables.in_chart[variable->source] == HY_NONE;
}

static void
link_in_machine (HyPairing *self, guint theirs, gboolean same_name)
{
  const HyVariable *b = &self->spec->variables[theirs];
  guint machine = b->machine != HY_NONE ? self->machines.in_chart[b->machine] : HY_NONE;

  for (guint ours = 0; ours < self->chart->n_variables && is_unpaired (self, theirs); ours++)
    {
      const HyVariable *a = &self->chart->variables[ours];

      if (a->machine == machine && a->source == ours
          && (!same_name || g_str_equal (a->name, b->name)))
        link_variables (self, ours, theirs);
    }
}

static gboolean
match_variables (HyPairing *self, HyProof *proof)
{
  for (guint round = 0; round < 4; round++)
    for (guint theirs = 0; theirs < self->spec->n_variables; theirs++)
      {
        gboolean is_alias = self->spec->variables[theirs].source != theirs;

        if (!is_unpaired (self, theirs) || is_alias != (round == 1))
          continue;
        if (round < 2)
          link_by_path (self, theirs);
        else
          link_in_machine (self, theirs, round == 2);
      }

  for (guint theirs = 0; theirs < self->spec->n_variables; theirs++)
    if (is_unpaired (self, theirs))
      return hy_proof_give_up (proof, _ ("the specification's variable “%s” has no counterpart"),
                               self->spec->variables[theirs].path);
  return TRUE;
}

static gboolean
labels_agree (const HyPairing *self, const HyLabel *a, const HyLabel *b)
{
  if (!g_str_equal (a->name, b->name) || a->urgent != b->urgent
      || a->machines.count != b->machines.count)
    return FALSE;

  for (guint i = 0; i < a->machines.count; i++)
    if (self->machines.in_spec[hy_flat_get_item (self->chart, a->machines, i)]
        != hy_flat_get_item (self->spec, b->machines, i))
      return FALSE;
  return TRUE;
}

static gboolean
match_labels (HyPairing *self, HyProof *proof)
{
  for (guint ours = 0; ours < self->chart->n_labels; ours++)
    {
      const HyLabel *label = &self->chart->labels[ours];

      for (guint theirs = 0; theirs < self->spec->n_labels; theirs++)
        if (labels_agree (self, label, &self->spec->labels[theirs]))
          hy_partners_link (&self->labels, ours, theirs);
      if (self->labels.in_spec[ours] == HY_NONE)
        return hy_proof_give_up (
            proof, _ ("the specification has no label “%s” that joins the same components"),
            label->name);
    }
  return TRUE;
}

HyPairing *
hy_pairing_new (const HyInterface *interface, HyProof *proof)
{
  const HyFlat *chart = interface->chart, *spec = interface->spec;
  g_autoptr (HyPairing) self = g_new (HyPairing, 1);

  *self = (HyPairing){
    chart,
    spec,
    new_partners (chart->n_variables, spec->n_variables),
    new_partners (chart->n_machines, spec->n_machines),
    new_partners (chart->n_states, spec->n_states),
    new_partners (chart->n_connectors, spec->n_connectors),
    new_partners (chart->n_labels, spec->n_labels),
    new_partners (chart->n_events, spec->n_events),
  };
  hy_logic_init (&self->logic, chart);
  if (!match_ports (self, interface->ports, proof) || !match_machines (self, proof)
      || !match_variables (self, proof) || !match_labels (self, proof))
    return NULL;

  hy_pairing_translate (self);
  return g_steal_pointer (&self);
}

void
hy_pairing_free (HyPairing *self)
{
  const HyPartners all[] = { self->variables,  self->machines, self->states,
                             self->connectors, self->labels,   self->events };

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    {
      g_free (all[i].in_chart);
      g_free (all[i].in_spec);
    }
  hy_logic_clear (&self->logic);
  g_free (self->chart_terms);
  g_free (self->spec_terms);
  g_free (self->chart_values);
  g_free (self->spec_values);
  g_free (self);
}
