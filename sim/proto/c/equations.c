/* The functions of a generated file that give values: at the start, to inputs, and by equations. */
#include "sim/proto/c/writer.h"

#define EVENT(index) HY_ITEM (self->program->events, HyEvent, index)
#define DELAY(index) HY_ITEM (self->program->delays, HyDelay, index)

static void
assign (HyCWriter *self, int indent, guint slot, HyTermId term)
{
  hy_c_statement (self, indent, "%s = %s;", hy_c_spell_slot (self, slot),
                  hy_c_spell_term (self, term, HY_C_SLOT (slot)->type));
}

static gboolean
is_free_param (const HyCWriter *self, guint slot)
{
  return HY_C_SLOT (slot)->kind == HY_SLOT_PARAM
         && self->program->terms.items[HY_C_SLOT (slot)->init].op == HY_OP_CONSTANT;
}

static void
write_default_params (HyCWriter *self)
{
  const char *type = self->prefixes.type;

  hy_c_line (self, "%sParams\n%s_default_params (void)\n{\n  %sParams params = { 0 };\n", type,
             self->prefixes.function, type);
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (is_free_param (self, i))
      hy_c_statement (self, 2, "params.%s = %s;", self->fields[i],
                      hy_c_spell_term (self, HY_C_SLOT (i)->init, HY_C_SLOT (i)->type));
  hy_c_line (self, "  return params;\n}\n");
}

static const char *
get_delay_name (HyCWriter *self, const HyDelay *delay)
{
  const HyMachine *machine = &self->flat->machines[delay->machine];

  return *machine->path != '\0' ? machine->path : machine->chart;
}

static void
write_initial_values (HyCWriter *self)
{
  static const char *const kinds[] = {
    "CHANGES", "RISES", "FALLS", "CROSSES", "TICKS", "PREVIOUS"
  };
  const HyProgram *program = self->program;

  hy_c_begin_function (self, "static void", "set_initial_values", "");
  for (guint i = 0; i < program->slots->len; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_PARAM && !is_free_param (self, i))
      assign (self, 2, i, HY_C_SLOT (i)->init);
  for (guint i = 0; i < program->slots->len; i++)
    if (HY_C_SLOT (i)->kind >= HY_SLOT_VARIABLE && HY_C_SLOT (i)->kind != HY_SLOT_RATE
        && !hy_terms_is_constant (&program->terms, HY_C_SLOT (i)->init, 0))
      assign (self, 2, i, HY_C_SLOT (i)->init);

  for (guint i = 0; i < program->events->len; i++)
    hy_c_line (self, "  m->events[%u].kind = %s;", i, kinds[EVENT (i)->kind]);
  for (guint i = 0; i < program->delays->len; i++)
    hy_c_line (self, "  start_delay (m, %u, %s, %s, %s, %s);", i,
               hy_c_quote (self, get_delay_name (self, DELAY (i))),
               hy_c_spell_term (self, DELAY (i)->length, HY_TYPE_REAL),
               hy_c_spell_term (self, DELAY (i)->initial, HY_TYPE_REAL),
               program->terms.items[DELAY (i)->input].traits & HY_TRAIT_FLOWS ? "true" : "false");
  self->reads_model |= program->events->len + program->delays->len > 0;
  hy_c_end_function (self);
}

static void
write_initial_latches (HyCWriter *self)
{
  gboolean is_open = FALSE;

  for (guint i = 0; i < self->program->events->len; i++)
    {
      if (EVENT (i)->kind == HY_EVENT_TICK || EVENT (i)->offset == EVENT (i)->term)
        continue;
      if (!is_open)
        hy_c_begin_function (self, "static void", "latch_initial_values", "");
      hy_c_statement (self, 2, "m->events[%u].before = %s;", i,
                      hy_c_spell_term (self, EVENT (i)->offset, HY_TYPE_REAL));
      self->reads_model = is_open = TRUE;
    }
  if (is_open)
    {
      hy_c_use (self, "latch_initial_values");
      hy_c_end_function (self);
    }
}

void
hy_c_write_start (HyCWriter *self)
{
  write_default_params (self);
  write_initial_values (self);
  write_initial_latches (self);
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_INPUT)
      {
        const char *field = self->fields[i];

        hy_c_line (self, "void\n%s_set_%s (%s *m, %s value)\n{", self->prefixes.function, field,
                   self->prefixes.type, HY_C_SLOT (i)->type == HY_TYPE_BOOL ? "bool" : "double");
        hy_c_statement (self, 2, "m->solver.disturbed |= !m->given.%s || m->var.%s != value;",
                        field, field);
        hy_c_line (self, "  m->given.%s = true;\n  m->var.%s = value;\n}\n", field, field);
      }
}

/* States with one term share a branch; that of the chart itself is the default. */
static void
write_switch (HyCWriter *self, int indent, guint index)
{
  const HySlot *slot = HY_C_SLOT (index);
  HySpan states = self->flat->machines[slot->machine].states;
  g_autofree HyTermId *terms = g_new (HyTermId, states.count);

  for (guint i = 0; i < states.count; i++)
    {
      const HyCase *found = hy_program_find_case (self->program, slot, states.first + i);
      terms[i] = found != NULL ? found->term : HY_NO_TERM;
    }

  hy_c_statement (self, indent, "switch (%s)",
                  hy_c_spell_slot (self, self->program->state_slots[slot->machine]));
  hy_c_statement (self, indent + 2, "{");
  for (guint i = 1; i < states.count; i++)
    {
      HyTermId term = terms[i];

      if (term == terms[0])
        continue;
      for (guint k = i; k < states.count; k++)
        if (terms[k] == term)
          {
            hy_c_statement (self, indent + 2, "case %s:", self->places[states.first + k]);
            terms[k] = terms[0];
          }
      if (term != HY_NO_TERM)
        assign (self, indent + 4, index, term);
      hy_c_statement (self, indent + 4, "break;");
    }
  hy_c_statement (self, indent + 2, "default:");
  if (terms[0] != HY_NO_TERM)
    assign (self, indent + 4, index, terms[0]);
  hy_c_statement (self, indent + 4, "break;");
  hy_c_statement (self, indent + 2, "}");
}

static void
write_stage (HyCWriter *self, const HyStage *stage)
{
  int indent = stage->n_passes > 1 ? 6 : 2;

  if (stage->n_passes > 1)
    hy_c_line (self,
               "  /* Which of these needs which depends on the state. */\n"
               "  for (int pass = 0; pass < %u; pass++)\n    {",
               stage->n_passes);
  for (guint i = 0; i < stage->slots.count; i++)
    {
      guint index = g_array_index (self->program->order, guint, stage->slots.first + i);
      const HySlot *slot = HY_C_SLOT (index);

      if (hy_program_is_switched (self->program, slot))
        write_switch (self, indent, index);
      else
        assign (self, indent, index, HY_ITEM (slot->cases, HyCase, slot->cases->len - 1)->term);
    }
  if (stage->n_passes > 1)
    hy_c_line (self, "    }");
}

static void
write_memories (HyCWriter *self)
{
  const HyProgram *program = self->program;

  if (program->events->len + program->delays->len > 0)
    {
      hy_c_line (self, "\n  /* What events and delays look at. */");
      self->reads_model = TRUE;
    }
  for (guint i = 0; i < program->events->len; i++)
    {
      gboolean ticks = EVENT (i)->kind == HY_EVENT_TICK;

      hy_c_statement (self, 2, "m->events[%u].%s = %s;", i, ticks ? "period" : "now",
                      hy_c_spell_term (self, EVENT (i)->term, HY_TYPE_REAL));
      if (ticks)
        hy_c_statement (self, 2, "m->events[%u].offset = %s;", i,
                        hy_c_spell_term (self, EVENT (i)->offset, HY_TYPE_REAL));
    }
  for (guint i = 0; i < program->delays->len; i++)
    hy_c_statement (self, 2, "m->delays[%u].input = %s;", i,
                    hy_c_spell_term (self, DELAY (i)->input, HY_TYPE_REAL));
}

void
hy_c_write_equations (HyCWriter *self)
{
  hy_c_begin_function (self, "static void", "apply_equations", "");
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_INPUT && HY_C_SLOT (i)->init != HY_NO_TERM)
      {
        hy_c_line (self, "  if (!m->given.%s)", self->fields[i]);
        assign (self, 4, i, HY_C_SLOT (i)->init);
      }
  for (guint i = 0; i < self->program->stages->len; i++)
    write_stage (self, HY_ITEM (self->program->stages, HyStage, i));
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_ALIAS && self->fields[i] != NULL)
      hy_c_statement (self, 2, "%s = %s;", hy_c_spell_slot (self, i),
                      hy_c_spell_slot (self, HY_C_SLOT (i)->owner));
  write_memories (self);
  hy_c_end_function (self);
}
