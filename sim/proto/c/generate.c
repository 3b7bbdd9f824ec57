#include "sim/proto/c/generate.h"

#include <glib/gi18n.h>
#include <string.h>

#include "config.h"
#include "model/scope.h"
#include "sim/proto/c/writer.h"

/* The chart's name with a capital, in small letters and in capitals. The type needs both kinds of
 * letter to differ from all else in the file. */
static HyCPrefixes
choose_prefixes (HyCWriter *self)
{
  g_autoptr (GHashTable) types = hy_c_new_name_set ();
  g_autoptr (GHashTable) constants = hy_c_new_name_set ();
  g_autofree char *type = g_strdup (hy_c_claim_name (types, self->flat->top, HY_CASE_AS_IS));
  const char *constant = hy_c_claim_name (constants, self->flat->top, HY_CASE_UPPER);
  g_autofree char *function = g_ascii_strdown (constant, -1);

  *type = g_ascii_toupper (*type);
  gboolean is_distinct = strpbrk (type, G_CSET_a_2_z) != NULL && !g_str_equal (type, "Options");
  /* These would repeat a function of the solver, such as take_step. */
  gboolean clashes =
      strstr (" abandon longest report take ", hy_c_printf (self, " %s ", function)) != NULL;

  return (HyCPrefixes){ hy_c_printf (self, "%s%s", type, is_distinct ? "" : "Model"),
                        hy_c_printf (self, "%s%s", function, clashes ? "_model" : ""),
                        hy_c_printf (self, "%s", constant) };
}

/* The top chart's signals come first, and lend their short names to the values behind them. */
static void
name_fields (HyCWriter *self, GHashTable *variables, GHashTable *params)
{
  const HyFlat *flat = self->flat;

  for (int aliases = FALSE; aliases <= TRUE; aliases++)
    for (guint i = 0; i < flat->top_signals.count; i++)
      {
        guint signal = hy_flat_get_item (flat, flat->top_signals, i);
        guint source = flat->variables[signal].source;

        if ((source != signal) == aliases)
          self->fields[self->fields[source] == NULL ? source : signal] =
              hy_c_claim_name (variables, flat->variables[signal].path, HY_CASE_AS_IS);
      }

  for (guint i = 0; i < self->program->slots->len; i++)
    {
      const HySlot *slot = HY_C_SLOT (i);
      gboolean is_rate = slot->kind == HY_SLOT_RATE;

      if (self->fields[i] == NULL && slot->kind != HY_SLOT_ALIAS
          && !(is_rate && HY_C_SLOT (slot->owner)->integrated))
        self->fields[i] = hy_c_claim_name (
            slot->kind == HY_SLOT_PARAM ? params : variables,
            is_rate ? hy_c_printf (self, "%srate", slot->path) : slot->path, HY_CASE_AS_IS);
    }
}

static const char *
describe_arrow (HyCWriter *self, const HyArrow *arrow)
{
  const HyFlat *flat = self->flat;
  const HyTransition *transition =
      arrow->transition != HY_NONE ? &flat->transitions[arrow->transition] : NULL;

  if (transition == NULL)
    return arrow->description;

  const char *from = transition->from_state != HY_NONE ? flat->states[transition->from_state].name
                     : transition->from_connector != HY_NONE
                         ? flat->connectors[transition->from_connector].name
                         : "start";
  if (*transition->name != '\0')
    return hy_c_printf (self, "%s %s", from, transition->name);
  return hy_c_printf (self, "%s to %s", from,
                      transition->to_state != HY_NONE
                          ? flat->states[transition->to_state].name
                          : flat->connectors[transition->to_connector].name);
}

static void
name_constants (HyCWriter *self, GHashTable *taken)
{
  const HyProgram *program = self->program;
  const HyFlat *flat = self->flat;

  for (guint i = 0; i < program->places->len; i++)
    {
      const HyStop *place = HY_ITEM (program->places, HyStop, i);
      const char *name =
          i >= flat->n_states
              ? hy_c_printf (self, "at %s", place->name)
              : hy_c_printf (self, "%s %s %s", self->prefixes.constant,
                             flat->machines[place->machine].path,
                             flat->states[i].parent != HY_NONE ? flat->states[i].path : "root");

      if (program->state_slots[place->machine] != HY_NONE)
        self->places[i] = hy_c_claim_name (taken, name, HY_CASE_UPPER);
    }
  for (guint i = 0; i < program->arrows->len; i++)
    {
      const HyArrow *arrow = HY_ITEM (program->arrows, HyArrow, i);

      self->arrows[i] =
          hy_c_claim_name (taken,
                           hy_c_printf (self, "go %s %s", flat->machines[arrow->machine].path,
                                        describe_arrow (self, arrow)),
                           HY_CASE_UPPER);
    }
  for (guint i = 0; i < program->slots->len; i++)
    if (HY_C_SLOT (i)->integrated)
      self->integrators[i] =
          hy_c_claim_name (taken, hy_c_printf (self, "of %s", self->fields[i]), HY_CASE_UPPER);
}

static void
write_banner (HyCWriter *self)
{
  const HyProgram *program = self->program;
  g_autoptr (GHashTable) charts = g_hash_table_new (NULL, NULL);

  hy_c_begin_region (self, "banner");
  hy_c_comment (
      self, 0,
      hy_c_printf (self, "The chart %s, generated by HyCharts %s. Change the chart, not this file.",
                   self->flat->top, HY_VERSION));
  hy_c_notes (self, 0, hy_document_get_root (program->document));
  hy_c_notes (self, 0, program->chart);
  g_hash_table_add (charts, (gpointer) program->chart);
  for (guint i = 0; i < self->flat->n_machines; i++)
    {
      HyNode *chart = hy_node_find_named (hy_document_get_root (program->document),
                                          HY_NAMESPACE_CHART, self->flat->machines[i].chart);
      const char *note = hy_node_get_child_text (chart, HY_KIND_NOTE);

      if (note != NULL && g_hash_table_add (charts, chart))
        hy_c_comment (self, 0, hy_c_printf (self, "%s: %s", hy_node_get_name (chart), note));
    }
}

static void
write_regions (HyCWriter *self)
{
  if (self->program->events->len > 0)
    hy_c_use (self, "events");
  if (self->program->delays->len > 0)
    hy_c_use (self, "delays");

  write_banner (self);
  hy_c_write_declarations (self);
  hy_c_begin_region (self, "chart");
  hy_c_write_tables (self);
  hy_c_write_start (self);
  hy_c_write_equations (self);
  hy_c_write_control (self);
  hy_c_write_storage (self);
  hy_c_write_signals (self);
}

static void
free_region (gpointer region)
{
  g_string_free (region, TRUE);
}

char *
hy_generate_c (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyProgram) program = hy_program_new (document, chart, FALSE, problems);

  if (program == NULL)
    return NULL;

  const char *recording = hy_node_get (program->simulation, HY_ATTR_INPUT);
  if (recording != NULL)
    hy_problems_warn (problems, (HyPlace){ program->simulation, HY_ATTR_INPUT },
                      _ ("The C does not read “%s”; its caller sets the inputs"), recording);

  g_autoptr (GHashTable) regions =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_region);
  g_autoptr (GHashTable) used = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) surfaces = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) variables = hy_c_new_name_set ();
  g_autoptr (GHashTable) params = hy_c_new_name_set ();
  g_autoptr (GHashTable) constants = hy_c_new_name_set ();
  g_autoptr (GPtrArray) scratch = g_ptr_array_new_with_free_func (g_free);
  g_autofree const char **fields = g_new0 (const char *, program->slots->len + 1);
  g_autofree const char **integrators = g_new0 (const char *, program->slots->len + 1);
  g_autofree const char **places = g_new0 (const char *, program->places->len + 1);
  g_autofree const char **arrows = g_new0 (const char *, program->arrows->len + 1);
  HyCWriter self = { program,
                     program->flat,
                     .regions = regions,
                     used,
                     .scratch = scratch,
                     .fields = fields,
                     integrators,
                     places,
                     arrows,
                     surfaces };

  self.prefixes = choose_prefixes (&self);
  g_auto (GStrv) lines = hy_c_template_dup_lines (self.prefixes);
  for (guint i = 0; lines[i] != NULL; i++)
    hy_c_collect_identifiers (constants, lines[i]);
  name_fields (&self, variables, params);
  name_constants (&self, constants);
  write_regions (&self);

  if (!self.too_large)
    return hy_c_template_fill (lines, regions, used);
  hy_problems_error (problems, (HyPlace){ chart }, _ ("The C for “%s” would be too large"),
                     program->flat->top);
  return NULL;
}
