/* Each statechart becomes the machine model: Lim holds the state, Ana reads it, Com reads Ana and
 * feeds Lim by storing edges, and Out shows the outputs. The connectors of an architecture are mere
 * edges. */
#include "sim/proto/hdfg/translate.h"

#include <string.h>

#include "model/number.h"
#include "sim/flat/graph.h"
#include "sim/proto/hdfg/builder.h"

#define SLOT(index) hy_program_get_slot (self->program, index)

static guint
add_group (HyHdfg *graph, HyHdfgGroupKind kind, const char *name, guint parent)
{
  HyHdfgGroup group = { kind, hy_hdfg_keep (graph, name), parent };

  return g_array_append_val (graph->groups, group)->len - 1;
}

/* The architecture that holds the component at this path. */
static guint
ensure_parent (HyHdfg *graph, GHashTable *architectures, const char *path)
{
  const char *dot = strrchr (path, '.');
  g_autofree char *outer = g_strndup (path, dot != NULL ? dot - path : 0);
  guint group = GPOINTER_TO_UINT (g_hash_table_lookup (architectures, outer));

  if (dot != NULL && group == 0)
    {
      group = add_group (graph, HY_GROUP_ARCHITECTURE, outer,
                         ensure_parent (graph, architectures, outer));
      g_hash_table_insert (architectures, g_steal_pointer (&outer), GUINT_TO_POINTER (group));
    }
  return group;
}

static void
add_groups (HyHdfgBuilder *self)
{
  g_autoptr (GHashTable) architectures =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean is_machine = self->program->chart->kind == HY_KIND_STATECHART;

  add_group (self->graph, is_machine ? HY_GROUP_MACHINE : HY_GROUP_ARCHITECTURE, self->flat->top,
             HY_NONE);
  for (guint i = 0; i < self->flat->n_machines; i++)
    {
      const char *path = self->flat->machines[i].path;

      self->machine_groups[i] = is_machine
                                    ? 0
                                    : add_group (self->graph, HY_GROUP_MACHINE, path,
                                                 ensure_parent (self->graph, architectures, path));
      for (HyHdfgGroupKind part = HY_GROUP_COM; part <= HY_GROUP_OUT; part++)
        add_group (self->graph, part, hy_hdfg_get_group_names ()[part], self->machine_groups[i]);
    }
}

static void
add_places (HyHdfgBuilder *self)
{
  for (guint i = 0; i < self->program->places->len; i++)
    {
      gboolean is_state = i < self->flat->n_states;
      HyHdfgPoint point = {
        is_state ? HY_POINT_STATE : HY_POINT_BRANCH,
        hy_hdfg_keep (self->graph, HY_ITEM (self->program->places, HyStop, i)->name),
        hy_hdfg_keep (self->graph, is_state ? self->flat->states[i].path : "")
      };

      g_array_append_val (self->graph->points, point);
    }
}

static void
add_params_and_inputs (HyHdfgBuilder *self, HySlotKind kind)
{
  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HySlot *slot = SLOT (i);

      if (slot->kind != kind)
        continue;
      hy_hdfg_builder_enter (self, slot->machine, HY_GROUP_MACHINE);

      guint value = slot->init != HY_NO_TERM ? hy_hdfg_builder_translate (self, slot->init) : 0;
      HyHdfgNode node = { kind == HY_SLOT_PARAM ? HY_HDFG_PARAM : HY_HDFG_INPUT, 0,
                          slot->flows ? HY_RULE_DESS : HY_RULE_DEVS, slot->path };
      self->values[i] = hy_hdfg_builder_add (self, node, &value, slot->init != HY_NO_TERM);
    }
}

/* Until the rules are added, a slot's value is its initial one, which later ones may read. */
static void
add_initial_values (HyHdfgBuilder *self)
{
  for (guint i = 0; i < self->program->slots->len; i++)
    if (SLOT (i)->kind >= HY_SLOT_VARIABLE)
      {
        hy_hdfg_builder_enter (self, SLOT (i)->machine, HY_GROUP_LIM);
        self->values[i] = hy_hdfg_builder_translate (self, SLOT (i)->init);
      }
}

/* A slot needs memory unless an equation always defines it or nothing ever changes it. */
static void
add_memory (HyHdfgBuilder *self, guint index)
{
  const HySlot *slot = SLOT (index);
  gboolean always_defined = slot->cases != NULL && !hy_program_is_switched (self->program, slot);
  gboolean reacts = slot->machine != HY_NONE && self->iterations[slot->machine] != HY_NONE;

  if (slot->kind < HY_SLOT_VARIABLE || slot->kind == HY_SLOT_RATE
      || (!slot->integrated && (always_defined || !reacts)))
    return;

  hy_hdfg_builder_enter (self, slot->machine, HY_GROUP_LIM);
  self->values[index] = self->lims[index] = hy_hdfg_builder_add (
      self,
      (HyHdfgNode){ HY_HDFG_LIM, 0, slot->integrated ? HY_RULE_DESS : HY_RULE_DEVS, slot->path },
      &self->values[index], 1);
  if (!slot->integrated)
    return;

  hy_hdfg_builder_enter (self, slot->machine, HY_GROUP_ANA);
  self->values[index] = self->integrators[index] = hy_hdfg_builder_add (
      self, (HyHdfgNode){ HY_HDFG_INTDT, .name = slot->path }, &self->lims[index], 1);
  hy_hdfg_builder_store (self, self->lims[index], 0, self->integrators[index]);
  hy_hdfg_builder_store (self, self->lims[index], 1, self->integrators[index]);
}

static void
add_delays (HyHdfgBuilder *self)
{
  for (guint i = 0; i < self->program->delays->len; i++)
    {
      const HyDelay *delay = HY_ITEM (self->program->delays, HyDelay, i);
      const HyMachine *machine = &self->flat->machines[delay->machine];
      gboolean flows = self->program->terms.items[delay->input].traits & HY_TRAIT_FLOWS;

      hy_hdfg_builder_enter (self, delay->machine, HY_GROUP_ANA);

      guint length = hy_hdfg_builder_translate (self, delay->length);
      self->delays[i] = hy_hdfg_builder_add (
          self,
          (HyHdfgNode){ HY_HDFG_DELAY, 0, flows ? HY_RULE_DESS : HY_RULE_DEVS,
                        *machine->path != '\0' ? machine->path : machine->chart },
          HY_NODES (length, hy_hdfg_builder_translate (self, delay->initial)));
    }
}

/* The sum of the activities is a selection by the active state. */
static void
add_rule (HyHdfgBuilder *self, guint index)
{
  const HySlot *slot = SLOT (index);
  gboolean is_switched = hy_program_is_switched (self->program, slot);
  HySpan states = is_switched ? self->flat->machines[slot->machine].states : (HySpan){ 0, 1 };
  g_autoptr (GArray) choices = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  guint n_before = self->graph->nodes->len;

  hy_hdfg_builder_enter (self, slot->machine, HY_GROUP_ANA);
  for (guint state = states.first; state < states.first + states.count; state++)
    {
      const HyCase *found = hy_program_find_case (self->program, slot, state);

      hy_edges_add (choices, state,
                    found != NULL && found->term != HY_NO_TERM
                        ? hy_hdfg_builder_translate (self, found->term)
                        : self->values[index]);
    }

  guint control = is_switched ? self->values[self->program->state_slots[slot->machine]] : 0;
  guint node = hy_hdfg_builder_select (self, control, choices, HY_ITEM (choices, HyEdge, 0)->to);
  if (node >= n_before && hy_hdfg_get_node (self->graph, node)->function != HY_HDFG_CONSTANT)
    hy_hdfg_get_node (self->graph, node)->name = hy_hdfg_keep (self->graph, slot->path);
  hy_hdfg_builder_set_value (self, index, node);
}

static void
add_analog_parts (HyHdfgBuilder *self)
{
  const HyProgram *program = self->program;

  for (guint i = 0; i < program->stages->len; i++)
    {
      const HyStage *stage = HY_ITEM (program->stages, HyStage, i);

      for (guint k = 0; k < stage->n_passes * stage->slots.count; k++)
        add_rule (self, g_array_index (program->order, guint,
                                       stage->slots.first + k % stage->slots.count));
    }
  for (guint i = 0; i < program->slots->len; i++)
    if (SLOT (i)->integrated)
      hy_hdfg_builder_store (self, self->integrators[i], 0, self->values[SLOT (i)->rate]);
  for (guint i = 0; i < program->delays->len; i++)
    {
      const HyDelay *delay = HY_ITEM (program->delays, HyDelay, i);

      hy_hdfg_builder_enter (self, delay->machine, HY_GROUP_ANA);
      hy_hdfg_builder_store (self, self->delays[i], 0,
                             hy_hdfg_builder_translate (self, delay->input));
    }
}

static void
connect_previous_values (HyHdfgBuilder *self)
{
  for (guint i = self->flat->n_events; i < self->program->events->len; i++)
    if (self->events[i] != HY_NONE)
      {
        const HyEvent *event = HY_ITEM (self->program->events, HyEvent, i);

        hy_hdfg_builder_store (self, self->events[i], 0,
                               hy_hdfg_builder_translate (self, event->term));
        hy_hdfg_builder_store (self, self->events[i], 1,
                               hy_hdfg_builder_translate (self, event->offset));
      }
}

static void
add_signal (HyHdfgBuilder *self, const char *name, guint node, HyType type)
{
  HyHdfgSignal signal = { hy_hdfg_keep (self->graph, name), node, type };

  g_array_append_val (self->graph->signals, signal);
}

/* Those that a run shows by default come first, in their order. */
static void
add_signals (HyHdfgBuilder *self)
{
  const HyFlat *flat = self->flat;
  g_autofree gboolean *is_added = g_new0 (gboolean, flat->n_variables + 1);

  for (guint i = 0; i < flat->top_signals.count + flat->n_variables; i++)
    {
      gboolean is_shown = i < flat->top_signals.count;
      guint index =
          is_shown ? hy_flat_get_item (flat, flat->top_signals, i) : i - flat->top_signals.count;
      const HyVariable *variable = &flat->variables[index];

      if (is_added[index] || hy_flat_lookup (flat, "", variable->path) != index)
        continue;
      is_added[index] = TRUE;
      add_signal (self, variable->path, self->values[variable->source], variable->type);
      HY_ITEM (self->graph->signals, HyHdfgSignal, self->graph->signals->len - 1)->is_shown =
          is_shown;
    }
  for (guint i = 0; i < flat->n_machines; i++)
    {
      const HyMachine *machine = &flat->machines[i];
      g_autofree char *name =
          g_strconcat (machine->path, *machine->path != '\0' ? "." : "", "@state", NULL);
      guint slot = self->program->state_slots[i];

      hy_hdfg_builder_enter (self, i, HY_GROUP_LIM);
      add_signal (self, name,
                  slot != HY_NONE ? self->values[slot]
                                  : hy_hdfg_builder_constant (self, machine->states.first),
                  HY_TYPE_ANY);
    }
}

static void
add_settings (HyHdfgBuilder *self)
{
  static const HyAttr copied[] = { HY_ATTR_AT, HY_ATTR_STEP, HY_ATTR_SIGNALS, HY_ATTR_INPUT };
  const HyRunSettings *settings = self->program->settings;
  HyHdfg *graph = self->graph;

  graph->settings[HY_ATTR_FROM] = hy_hdfg_keep (graph, hy_number_format (settings->from).text);
  graph->settings[HY_ATTR_UNTIL] = hy_hdfg_keep (graph, hy_number_format (settings->until).text);
  graph->settings[HY_ATTR_RTOL] = hy_hdfg_keep (graph, hy_number_format (settings->rtol).text);
  graph->settings[HY_ATTR_ATOL] = hy_hdfg_keep (graph, hy_number_format (settings->atol).text);
  for (gsize i = 0; i < G_N_ELEMENTS (copied); i++)
    graph->settings[copied[i]] =
        hy_hdfg_keep (graph, hy_node_get (self->program->simulation, copied[i]));
}

static void
add_outputs (HyHdfgBuilder *self)
{
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (self->flat->variables[i].declared_as == HY_KIND_OUTPUT
        && SLOT (i)->kind == HY_SLOT_VARIABLE)
      {
        hy_hdfg_builder_enter (self, SLOT (i)->machine, HY_GROUP_OUT);
        self->values[i] =
            hy_hdfg_builder_add (self, (HyHdfgNode){ HY_HDFG_OUT, 0, HY_RULE_DEVS, SLOT (i)->path },
                                 &self->values[i], 1);
      }
}

static void
build (HyHdfgBuilder *self)
{
  const GArray *reactors = self->program->reactors;

  add_groups (self);
  add_places (self);
  add_params_and_inputs (self, HY_SLOT_PARAM);
  add_params_and_inputs (self, HY_SLOT_INPUT);
  add_initial_values (self);
  add_delays (self);
  for (guint i = 0; i < reactors->len; i++)
    {
      guint machine = HY_ITEM (reactors, HyReactor, i)->machine;
      const char *path = self->flat->machines[machine].path;

      hy_hdfg_builder_enter (self, machine, HY_GROUP_COM);
      self->iterations[machine] = hy_hdfg_builder_add (
          self,
          (HyHdfgNode){ HY_HDFG_ITERATE, 0, HY_RULE_DEVS, *path != '\0' ? path : self->flat->top },
          NULL, 0);
    }
  for (guint i = 0; i < self->program->slots->len; i++)
    add_memory (self, i);
  add_analog_parts (self);
  for (guint i = 0; i < reactors->len; i++)
    hy_hdfg_builder_add_com (self, HY_ITEM (reactors, HyReactor, i));
  connect_previous_values (self);
  add_outputs (self);
  add_signals (self);
  add_settings (self);
}

HyHdfg *
hy_hdfg_translate (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyProgram) program = hy_program_new (document, chart, TRUE, problems);

  if (program == NULL)
    return NULL;

  g_autoptr (GHashTable) shared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint *groups = hy_new_index_table (program->flat->n_machines);
  g_autofree guint *values = hy_new_index_table (program->slots->len);
  g_autofree guint *lims = hy_new_index_table (program->slots->len);
  g_autofree guint *integrators = hy_new_index_table (program->slots->len);
  g_autofree guint *events = hy_new_index_table (program->events->len);
  g_autofree guint *delays = hy_new_index_table (program->delays->len);
  g_autofree guint *iterations = hy_new_index_table (program->flat->n_machines);
  HyHdfgBuilder self = { program, program->flat,    hy_hdfg_new (), shared,
                         groups,  .values = values, lims,           integrators,
                         events,  delays,           iterations };

  build (&self);
  hy_term_map_clear (&self.known);
  return self.graph;
}
