/* Automata as SpaceEx and CIF have them: with a mode to start in, initial values of params alone,
 * and no look at the past. */
#include <glib/gi18n.h>

#include "sim/export/algebra.h"

static void
refuse_term (HyAutomata *self, HyTermId *term, guint line, gpointer format)
{
  static const struct
  {
    HyOp op;
    const char *word;
  } refused[] = { { HY_OP_DELAY, "delay" }, { HY_OP_PRE, "pre" }, { HY_OP_ZENO, "zeno" } };

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    if (hy_algebra_find (self, *term, refused[i].op) != HY_NO_TERM)
      hy_automata_fail (self, line, _ ("%s has nothing like “%s”"), (const char *) format,
                        refused[i].word);
}

static void
refuse_the_past (HyAutomata *self, const char *format)
{
  gboolean occurs = FALSE;

  for (HyTermId id = 0; id < self->flat->terms.count; id++)
    occurs |= self->flat->terms.items[id].op == HY_OP_DELAY
              || self->flat->terms.items[id].op == HY_OP_PRE
              || self->flat->terms.items[id].op == HY_OP_ZENO;
  if (!occurs)
    return;

  hy_automata_visit_terms (self, refuse_term, (gpointer) format);
  for (guint i = 0; i < self->flat->n_events; i++)
    refuse_term (self, &(HyTermId){ self->flat->events[i].term }, 0, (gpointer) format);
}

static void
refuse_implicit (HyAutomata *self, const char *format)
{
  for (guint i = 0; i < self->flat->n_equations; i++)
    if (self->flat->equations[i].kind == HY_EQUATION_IMPLICIT)
      hy_automata_fail (self, self->flat->equations[i].origin.line,
                        _ ("%s cannot solve the equation “%s”"), format,
                        self->flat->equations[i].text);
}

/* Requirements by their names, and the rest at its first place. */
static void
warn_of_losses (HyAutomata *self, const char *format)
{
  const HyNode *root = hy_document_get_root (self->document), *note = NULL, *unit = NULL;

  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (node->kind == HY_KIND_REQUIREMENT)
      hy_automata_warn (self, node->line, _ ("The requirement “%s” is left out of the %s file"),
                        hy_node_get_name (node), format);
    else if (node->kind == HY_KIND_VIEW)
      hy_automata_warn (self, node->line, _ ("The plot set-up is left out of the %s file"), format);
    else if (node->kind == HY_KIND_NOTE && note == NULL)
      note = node;
    else if (hy_node_get (node, HY_ATTR_UNIT) != NULL && unit == NULL)
      unit = node;

  if (note != NULL)
    hy_automata_warn (self, note->line,
                      _ ("Here and further on, notes are left out of the %s file"), format);
  if (unit != NULL)
    hy_automata_warn (self, unit->line,
                      _ ("Here and further on, units are left out of the %s file"), format);
}

/* An input becomes a variable that follows its default. */
static void
close_inputs (HyAutomata *self)
{
  for (guint i = 0; i < self->variables->len; i++)
    {
      HyVariable *input = HY_VARIABLE_AT (self, i);

      if (input->kind != HY_VARIABLE_OPEN_INPUT || input->init == HY_NO_TERM)
        continue;
      hy_automata_warn (self, input->origin.line, _ ("The input “%s” is written as its default"),
                        input->path);
      g_array_append_vals (self->loose_rules,
                           &(HyRule){ HY_EQUATION_VALUE, i, input->init, input->origin.line }, 1);
      input->kind = HY_VARIABLE_OWN;
      input->init = hy_algebra_number (self, 0);
    }
}

static HyTermId
read_initial_part (HyAutomata *self, HyTermId part, gpointer own)
{
  const HyTerm *term = HY_TERM_AT (self, part);
  const HyVariable *variable =
      term->op == HY_OP_VARIABLE ? HY_VARIABLE_AT (self, term->index) : NULL;

  if (term->op == HY_OP_TIME)
    return hy_algebra_number (self, hy_automata_get_start_time (self));
  if (variable == NULL || variable->kind == HY_VARIABLE_PARAM || variable->init == HY_NO_TERM)
    return part;

  if (own == NULL)
    return variable->init;

  /* Another automaton's variable may have changed by the time that this one starts. */
  HY_FOR_ARRAY (guint, machine, ((HyAutomaton *) own)->machines)
    if (*machine == variable->machine && variable->kind == HY_VARIABLE_OWN)
      return variable->init;
  return part;
}

static gboolean
fold_start (HyAutomata *self, HyAutomaton *automaton)
{
  HyMove *move = &g_array_index (automaton->start->moves, HyMove, 0);

  if (automaton->start->moves->len > 1)
    return FALSE;

  g_autoptr (GArray) values = g_array_copy (move->resets);
  HY_FOR_ARRAY (HyRule, value, values)
    {
      value->term = hy_algebra_rewrite (self, value->term, read_initial_part, automaton, NULL);
      if (!hy_algebra_is_fixed (self, value->term))
        return FALSE;
    }
  HY_FOR_ARRAY (HyRule, value, values)
    HY_VARIABLE_AT (self, value->variable)->init = value->term;
  return TRUE;
}

/* Initial arrows that do more than set values become an urgent first mode. */
static void
place_start (HyAutomata *self, HyAutomaton *automaton)
{
  if (fold_start (self, automaton))
    {
      g_clear_pointer (&automaton->start, hy_mode_free);
      return;
    }

  automaton->start->urgent = hy_algebra_number (self, 1);
  automaton->start->fleeting = TRUE;
  g_ptr_array_insert (automaton->modes, 0, g_steal_pointer (&automaton->start));
  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    HY_FOR_ARRAY (HyMove, move, mode->moves)
      move->target++;
}

static gboolean
claim (HyAutomaton **writers, HyAutomaton *automaton, const GArray *rules)
{
  HY_FOR_ARRAY (const HyRule, rule, rules)
    {
      if (writers[rule->variable] != NULL && writers[rule->variable] != automaton)
        return FALSE;
      writers[rule->variable] = automaton;
    }
  return TRUE;
}

static gboolean
has_one_writer_each (const HyAutomata *self)
{
  g_autofree HyAutomaton **writers = g_new0 (HyAutomaton *, self->variables->len);
  gboolean alone = TRUE;

  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    for (guint i = 0; i <= automaton->modes->len; i++)
      {
        const HyMode *mode = i > 0 ? automaton->modes->pdata[i - 1] : automaton->start;

        alone &= claim (writers, automaton, mode->rules);
        HY_FOR_ARRAY (HyMove, move, mode->moves)
          alone &= claim (writers, automaton, move->resets);
      }
  return alone;
}

/* A machine may let an event pass only once all that can enable it have reacted, and must see a
 * crossing before another's step undoes it. Separate automata have no way to wait for that. */
static gboolean
have_entangled_events (const HyFlat *flat)
{
  g_autofree guint *in_group = g_new0 (guint, flat->n_machines);
  g_autofree guint *stepping = g_new0 (guint, flat->n_parts);

  for (const HyMachine *machine = flat->machines; machine < flat->machines + flat->n_machines;
       machine++)
    {
      in_group[machine->group % flat->n_machines] += machine->transitions.count > 1;
      stepping[machine->part] += machine->transitions.count > 1;
    }
  for (const HyMachine *machine = flat->machines; machine < flat->machines + flat->n_machines;
       machine++)
    for (guint i = machine->events.first; i < machine->events.first + machine->events.count; i++)
      if (in_group[machine->group % flat->n_machines] > 1
          || (flat->events[i].kind != HY_EVENT_CHANGE && flat->events[i].kind != HY_EVENT_TICK
              && stepping[machine->part] > 1))
        return TRUE;
  return FALSE;
}

static void
add_automata (HyAutomata *self, HyTarget target)
{
  hy_automata_add_each (self);
  if (self->failed
      || (!self->entangled && !have_entangled_events (self->flat)
          && (!target.one_writer || has_one_writer_each (self))))
    return;

  if (self->flat->n_machines > 1)
    hy_automata_warn (self, 0,
                      _ ("%s cannot say how these components work together, so they are written as "
                         "one automaton"),
                      target.name);
  g_ptr_array_set_size (self->automata, 0);
  hy_automata_add_product (self);
}

gboolean
hy_automata_has_label (const HyAutomata *self, const HyAutomaton *automaton, guint label)
{
  HySpan members = self->flat->labels[label].machines;

  if (members.count < 2 || (automaton != NULL && automaton->machines->len != 1))
    return FALSE;
  for (guint i = 0; automaton != NULL && i < members.count; i++)
    if (hy_flat_get_item (self->flat, members, i) == g_array_index (automaton->machines, guint, 0))
      return TRUE;
  return automaton == NULL && ((HyAutomaton *) self->automata->pdata[0])->machines->len == 1;
}

void
hy_automata_write_settings (const HyAutomata *self, const char *prefix, const char *const *names,
                            GString *out)
{
  for (HyAttr attr = HY_ATTR_NAME; attr < HY_N_ATTRS; attr++)
    if (hy_automata_get_setting (self, attr) != NULL)
      g_string_append_printf (out, "%s%s = %s\n", prefix, hy_attr_get_name (attr),
                              hy_automata_get_setting (self, attr));

  for (guint i = 0; i < self->flat->top_signals.count; i++)
    {
      const HyVariable *signal = HY_VARIABLE_AT (self, self->holders[i]);
      const char *name = names[self->holders[i]];

      g_string_append_printf (out, "%s%s%s", i == 0 ? prefix : "", i == 0 ? "signals = " : ",",
                              name);
      if (!g_str_equal (name, signal->path))
        hy_automata_warn (self, signal->origin.line,
                          _ ("“%s” cannot keep its name and is now called “%s”"), signal->path,
                          name);
    }
  g_string_append (out, self->flat->top_signals.count > 0 ? "\n" : "");
}

HyAutomata *
hy_automata_new_plain (const HyDocument *document, const HyNode *chart, HyTarget target,
                       HyProblems *problems)
{
  g_autoptr (HyAutomata) self = hy_automata_new (document, chart, problems);

  if (self == NULL)
    return NULL;

  refuse_implicit (self, target.name);
  close_inputs (self);
  if (!self->failed)
    add_automata (self, target);
  refuse_the_past (self, target.name);
  if (self->failed)
    return NULL;

  g_autofree HyTermId *declared = g_new0 (HyTermId, self->variables->len);
  for (guint i = 0; i < self->variables->len; i++)
    declared[i] = HY_VARIABLE_AT (self, i)->init =
        hy_algebra_rewrite (self, HY_VARIABLE_AT (self, i)->init, read_initial_part, NULL, NULL);
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    place_start (self, automaton);
  hy_automata_encode_events (self, declared);
  warn_of_losses (self, target.name);
  return self->failed ? NULL : g_steal_pointer (&self);
}
