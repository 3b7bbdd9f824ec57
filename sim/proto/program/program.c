#include <glib/gi18n.h>

#include "sim/proto/extensions.h"
#include "sim/proto/program/compiler.h"

HyPlace
hy_compiler_get_place (const HyCompiler *self, HyOrigin origin)
{
  return (HyPlace){ hy_document_lookup (self->program->document, origin.node) };
}

const char *
hy_compiler_printf (HyCompiler *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return g_string_chunk_insert (self->program->strings, text);
}

guint
hy_compiler_add_slot (HyCompiler *self, HySlotKind kind, const char *path, guint machine,
                      guint owner)
{
  HyTerms *terms = &self->program->terms;
  gboolean holds_state = kind == HY_SLOT_STATE || kind == HY_SLOT_HISTORY;
  HySlot slot = { kind,
                  path,
                  holds_state ? HY_TYPE_INT : HY_TYPE_REAL,
                  machine,
                  owner,
                  holds_state ? hy_terms_leaf (terms, HY_OP_STATE,
                                               self->flat->machines[machine].states.first, 0)
                              : hy_terms_constant (terms, 0),
                  .rate = HY_NONE };

  return g_array_append_val (self->program->slots, slot)->len - 1;
}

static void
add_variables (HyCompiler *self)
{
  static const HySlotKind kinds[] = { [HY_VARIABLE_PARAM] = HY_SLOT_PARAM,
                                      [HY_VARIABLE_OWN] = HY_SLOT_VARIABLE,
                                      [HY_VARIABLE_OPEN_INPUT] = HY_SLOT_INPUT,
                                      [HY_VARIABLE_ALIAS] = HY_SLOT_ALIAS };

  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HyVariable *variable = &self->flat->variables[i];

      hy_compiler_add_slot (self, kinds[variable->kind], variable->path, variable->machine,
                            variable->source);
      hy_program_get_slot (self->program, i)->type = variable->type;
    }
  for (guint i = 0; i < self->flat->n_equations; i++)
    {
      GArray **list = &self->equations[self->flat->equations[i].variable];

      if (*list == NULL)
        *list = g_array_new (FALSE, FALSE, sizeof (guint));
      g_array_append_val (*list, i);
    }
}

static void
add_initial_values (HyCompiler *self)
{
  HyProgram *program = self->program;

  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HyVariable *variable = &self->flat->variables[i];
      HyTermId init = hy_compiler_lower (
          self, variable->init,
          variable->kind == HY_VARIABLE_OPEN_INPUT ? HY_SITE_EQUATION : HY_SITE_CONSTANT);

      hy_program_get_slot (program, i)->init = init;
    }
  for (guint i = 0; i < program->settings->params->len; i++)
    {
      HyParamValue *param = HY_ITEM (program->settings->params, HyParamValue, i);

      hy_program_get_slot (program, param->variable)->init =
          hy_terms_constant (&program->terms, param->value);
    }
}

static void
add_memories (HyCompiler *self)
{
  const HyFlat *flat = self->flat;

  g_array_set_size (self->program->events, flat->n_events);
  for (guint i = 0; i < flat->n_events; i++)
    {
      HyEvent event = flat->events[i];

      if (event.kind == HY_EVENT_TICK)
        {
          event.offset = hy_compiler_lower (self, event.offset, HY_SITE_CONSTANT);
          event.term = hy_compiler_lower (self, event.term, HY_SITE_CONSTANT);
        }
      else if (event.kind == HY_EVENT_CHANGE)
        {
          event.offset = hy_compiler_lower (self, event.term, HY_SITE_BEFORE_START);
          event.term = hy_compiler_lower (self, event.term, HY_SITE_EQUATION);
        }
      else
        {
          event.offset = hy_terms_make (&self->program->terms, HY_OP_SIGN,
                                        hy_compiler_lower (self, event.term, HY_SITE_BEFORE_START),
                                        HY_NO_TERM, HY_NO_TERM);
          event.term = hy_compiler_lower_sign (self, event.term);
        }
      *HY_ITEM (self->program->events, HyEvent, i) = event;
    }
  for (guint i = 0; i < flat->n_delays; i++)
    {
      HyDelay delay = flat->delays[i];

      self->origin = delay.origin;
      delay.input = hy_compiler_lower (self, delay.input, HY_SITE_EQUATION);
      delay.length = hy_compiler_lower (self, delay.length, HY_SITE_CONSTANT);
      delay.initial = hy_compiler_lower (self, delay.initial, HY_SITE_CONSTANT);
      g_array_append_val (self->program->delays, delay);
    }
}

guint *
hy_new_index_table (guint count)
{
  guint *table = g_new (guint, count + 1);

  for (guint i = 0; i < count; i++)
    table[i] = HY_NONE;
  return table;
}

static void
compile (HyProgram *program, gboolean inputs_flow, HyProblems *problems)
{
  const HyFlat *flat = program->flat;
  g_autofree GArray **equations = g_new0 (GArray *, flat->n_variables + 1);
  g_autofree guint *timers = hy_new_index_table (flat->n_states),
                   *histories = hy_new_index_table (flat->n_states);
  g_autofree gboolean *delay_flows = g_new0 (gboolean, flat->n_delays + 1);
  g_autoptr (GArray) rates_read = g_array_new (FALSE, FALSE, sizeof (guint));
  HyCompiler self = { program, flat,      problems,    .equations = equations,
                      timers,  histories, delay_flows, rates_read };

  program->state_slots = hy_new_index_table (flat->n_machines);
  add_variables (&self);
  hy_compiler_find_flows (&self, inputs_flow);
  add_memories (&self);
  add_initial_values (&self);
  hy_compiler_add_control (&self);
  hy_compiler_add_rules (&self);
  hy_compiler_order_rules (&self);
  hy_compiler_refuse_jump_loops (&self);
  hy_compiler_warn_of_overlaps (&self);

  for (guint i = 0; i < flat->n_variables; i++)
    g_clear_pointer (&equations[i], g_array_unref);
  for (HySite site = 0; site < HY_N_SITES; site++)
    hy_term_map_clear (&self.lowered[site]);
}

/* The settings of <simulation> are for the top chart; any other takes only the times and rates. */
static void
read_settings (HyProgram *self, HyProblems *problems)
{
  g_autoptr (HyProblems) ignored = hy_problems_new ();
  const HyNode *simulation =
      hy_node_find_kind (hy_document_get_root (self->document), HY_KIND_SIMULATION);
  gboolean is_top = self->chart == hy_document_get_top (self->document);

  hy_run_settings_read (self->settings, self->document, self->flat, is_top ? problems : ignored);
  if (is_top)
    self->simulation = simulation;
  else
    g_array_set_size (self->settings->params, 0);
  if (self->settings->stamp > 0)
    hy_problems_warn (problems, (HyPlace){ simulation, HY_ATTR_STAMP },
                      _ ("A prototype locates its guards, so “stamp” is left out"));
  if (self->settings->rates == HY_RATES_RANDOM || self->settings->choose == HY_CHOOSE_RANDOM)
    hy_problems_warn (problems, (HyPlace){ simulation },
                      _ ("A prototype chooses as a default run does, never at random, so it may "
                         "differ from this model's runs"));
}

static void
refuse_identification (const HyProgram *self, HyProblems *problems)
{
  for (guint i = 0; i < self->flat->n_agreements; i++)
    hy_problems_error (
        problems,
        (HyPlace){ hy_document_lookup (self->document, self->flat->agreements[i].origin.node) },
        _ ("The channel “%s” is an identification of several outputs, which a prototype cannot "
           "enforce; give it one source"),
        self->flat->agreements[i].channel);
}

static GArray *
new_array (guint item_size)
{
  return g_array_new (FALSE, TRUE, item_size);
}

HyProgram *
hy_program_new (const HyDocument *document, const HyNode *chart, gboolean inputs_flow,
                HyProblems *problems)
{
  guint n_errors = hy_problems_get_error_count (problems);
  HyFlat *flat = hy_flat_new (document, chart, problems);

  if (flat == NULL)
    return NULL;

  g_autoptr (HyProgram) self = g_new (HyProgram, 1);
  *self = (HyProgram){ document,
                       flat,
                       hy_run_settings_new (),
                       chart,
                       .slots = new_array (sizeof (HySlot)),
                       .stages = new_array (sizeof (HyStage)),
                       .order = new_array (sizeof (guint)),
                       .arrows = new_array (sizeof (HyArrow)),
                       .places = new_array (sizeof (HyStop)),
                       .reactors = new_array (sizeof (HyReactor)),
                       .events = new_array (sizeof (HyEvent)),
                       .delays = new_array (sizeof (HyDelay)),
                       .strings = g_string_chunk_new (1024) };
  hy_terms_init (&self->terms);

  read_settings (self, problems);
  refuse_identification (self, problems);
  if (hy_refuse_extensions (chart, flat, problems))
    compile (self, inputs_flow, problems);
  return hy_problems_get_error_count (problems) == n_errors ? g_steal_pointer (&self) : NULL;
}

void
hy_program_free (HyProgram *self)
{
  GArray *arrays[] = { self->slots,  self->stages,   self->order,  self->arrows,
                       self->places, self->reactors, self->events, self->delays };

  for (guint i = 0; i < self->slots->len; i++)
    g_clear_pointer (&hy_program_get_slot (self, i)->cases, g_array_unref);
  for (guint i = 0; i < self->arrows->len; i++)
    g_array_unref (HY_ITEM (self->arrows, HyArrow, i)->actions);
  for (guint i = 0; i < self->places->len; i++)
    g_array_unref (HY_ITEM (self->places, HyStop, i)->arrows);
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  g_free (self->state_slots);
  g_string_chunk_free (self->strings);
  hy_terms_clear (&self->terms);
  hy_run_settings_free (self->settings);
  hy_flat_unref (self->flat);
  g_free (self);
}

const HyCase *
hy_program_find_case (const HyProgram *self, const HySlot *slot, guint state)
{
  for (guint i = slot->cases->len; i-- > 0;)
    {
      const HyCase *found = HY_ITEM (slot->cases, HyCase, i);

      if (found->state == HY_NONE
          || (found->state <= state && state < self->flat->states[found->state].end))
        return found;
    }
  return NULL;
}

gboolean
hy_program_is_switched (const HyProgram *self, const HySlot *slot)
{
  return slot->cases != NULL
         && HY_ITEM (slot->cases, HyCase, slot->cases->len - 1)->state != HY_NONE;
}
