/* The types of a generated file, and its tables. */
#include <string.h>

#include "model/number.h"
#include "sim/proto/c/writer.h"

static const char *
get_c_type (const HySlot *slot)
{
  return slot->kind == HY_SLOT_STATE || slot->kind == HY_SLOT_HISTORY ? "int"
         : slot->type == HY_TYPE_BOOL                                 ? "bool"
                                                                      : "double";
}

static gboolean
is_number (const HyCWriter *self, guint index)
{
  const HySlot *slot = HY_C_SLOT (index);

  return self->fields[index] != NULL && g_str_equal (get_c_type (slot), "double")
         && slot->kind != HY_SLOT_PARAM && slot->kind != HY_SLOT_RATE;
}

static void
write_states (HyCWriter *self)
{
  if (self->program->reactors->len == 0)
    return;

  hy_c_line (self, "/* The states. Between steps, a component's is always a leaf. */\nenum\n{");
  for (guint i = 0; i < self->flat->n_states; i++)
    if (self->places[i] != NULL)
      {
        if (self->flat->states[i].parent != HY_NONE)
          hy_c_notes (self, 2, hy_c_find_node (self, self->flat->states[i].origin));
        hy_c_line (self, "  %s,", self->places[i]);
      }
  hy_c_line (self, "};\n");
}

static char *
dup_remark (const HyCWriter *self, guint index)
{
  const HySlot *slot = HY_C_SLOT (index);
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();
  g_autofree char *plain = g_strdelimit (g_strdup (slot->path), ".", '_');

  if (!g_str_equal (plain, self->fields[index]))
    g_strv_builder_add (parts, slot->path);
  if (slot->kind == HY_SLOT_INPUT)
    g_strv_builder_add (parts, "input");
  if (slot->kind == HY_SLOT_PARAM && self->program->terms.items[slot->init].op != HY_OP_CONSTANT)
    g_strv_builder_add (parts, "follows from other params");
  if (index < self->flat->n_variables && slot->type == HY_TYPE_INT)
    g_strv_builder_add (parts, "a whole number");
  if (index < self->flat->n_variables && self->flat->variables[index].unit != NULL)
    g_strv_builder_add (parts, self->flat->variables[index].unit);

  g_auto (GStrv) list = g_strv_builder_end (parts);
  g_autofree char *text = g_strjoinv (", ", list);
  return hy_c_dup_comment_text (text);
}

static void
write_struct (HyCWriter *self, gboolean of_params)
{
  guint count = 0;

  hy_c_line (self, "typedef struct\n{");
  for (guint i = 0; i < self->program->slots->len; i++)
    {
      if (self->fields[i] == NULL || (HY_C_SLOT (i)->kind == HY_SLOT_PARAM) != of_params)
        continue;

      g_autofree char *remark = dup_remark (self, i);
      const HyNode *node = i < self->flat->n_variables
                               ? hy_c_find_node (self, self->flat->variables[i].origin)
                               : NULL;

      if (node != NULL && node->kind != HY_KIND_COMPONENT)
        hy_c_notes (self, 2, node);
      hy_c_line (self, *remark != '\0' ? "  %s %s; /* %s */" : "  %s %s;%s",
                 get_c_type (HY_C_SLOT (i)), self->fields[i], remark);
      count++;
    }
  if (count == 0)
    hy_c_line (self, "  double none; /* C has no empty structs. */");
  hy_c_line (self, "} %s%s;\n", self->prefixes.type, of_params ? "Params" : "Variables");
}

void
hy_c_write_declarations (HyCWriter *self)
{
  hy_c_begin_region (self, "declarations");
  write_states (self);
  write_struct (self, TRUE);
  write_struct (self, FALSE);

  hy_c_begin_region (self, "prototypes");
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_INPUT)
      {
        if (self->out->len == 0)
          hy_c_line (self,
                     "\n/* An input holds the value that it is given, in place of its default. The "
                     "next step begins by\n * reacting to it. */");
        hy_c_line (self, "void %s_set_%s (%s *m, %s value);", self->prefixes.function,
                   self->fields[i], self->prefixes.type, get_c_type (HY_C_SLOT (i)));
      }
}

void
hy_c_write_storage (HyCWriter *self)
{
  const HyProgram *program = self->program;
  const char *type = self->prefixes.type;
  guint n_continuous = 0, n_numbers = 0;
  g_autoptr (GString) inputs = g_string_new (NULL);

  for (guint i = 0; i < program->slots->len; i++)
    {
      n_continuous += HY_C_SLOT (i)->integrated;
      n_numbers += is_number (self, i);
      if (HY_C_SLOT (i)->kind == HY_SLOT_INPUT)
        g_string_append_printf (inputs, "    bool %s;\n", self->fields[i]);
    }

  hy_c_begin_region (self, "storage");
  hy_c_line (self, "  %sIntegrator integrators[%u];", type, MAX (n_continuous, 1));
  hy_c_line (self, "  %sSurface surfaces[%u];", type, MAX (self->n_surfaces, 1));
  if (program->events->len > 0)
    hy_c_line (self, "  %sEvent events[%u];", type, program->events->len);
  if (program->delays->len > 0)
    hy_c_line (self, "  %sDelay delays[%u];", type, program->delays->len);
  hy_c_line (self, "  bool parked[%u];", MAX (program->reactors->len, 1));
  if (inputs->len > 0)
    hy_c_line (self, "  struct\n  {\n%s  } given;", inputs->str);

  hy_c_begin_region (self, "counts");
  hy_c_line (self, "enum\n{\n  N_COMPONENTS = %u,\n  N_NUMBERS = %u,\n  N_CONTINUOUS = %u,",
             program->reactors->len, n_numbers, n_continuous);
  if (program->events->len > 0)
    hy_c_line (self, "  N_EVENTS = %u,", program->events->len);
  if (program->delays->len > 0)
    hy_c_line (self, "  N_DELAYS = %u,", program->delays->len);
  hy_c_line (self, "  N_SURFACES = %u\n};", self->n_surfaces);
}

static void
write_enum (HyCWriter *self, const char *comment, const char **names, guint count, guint start)
{
  gboolean is_open = FALSE;

  for (guint i = 0; i < count; i++)
    if (names[i] != NULL)
      {
        if (!is_open)
          hy_c_line (self, "/* %s */\nenum\n{", comment);
        hy_c_line (self, !is_open && start > 0 ? "  %s = %u," : "  %s,%.0u", names[i],
                   is_open ? 0 : start);
        is_open = TRUE;
      }
  if (is_open)
    hy_c_line (self, "};\n");
}

static void
write_names (HyCWriter *self)
{
  const HyProgram *program = self->program;
  g_autoptr (GPtrArray) places = g_ptr_array_new ();
  g_autoptr (GPtrArray) arrows = g_ptr_array_new ();
  guint n_branchings = program->places->len - self->flat->n_states;

  for (guint i = 0; i < program->places->len; i++)
    if (self->places[i] != NULL)
      g_ptr_array_add (places, (gpointer) HY_ITEM (program->places, HyStop, i)->name);
  for (guint i = 0; i < program->arrows->len; i++)
    g_ptr_array_add (arrows, (gpointer) HY_ITEM (program->arrows, HyArrow, i)->description);

  write_enum (self, "The variables with derivatives.", self->integrators, program->slots->len, 0);
  write_enum (self, "The places besides states: where a step branches.",
              self->places + self->flat->n_states, n_branchings, places->len - n_branchings);
  write_enum (self, "The arrows, in order of priority.", self->arrows, program->arrows->len, 0);
  hy_c_write_strings (self, "place_names", places);
  hy_c_write_strings (self, "arrow_names", arrows);
}

static void
write_numbers (HyCWriter *self)
{
  gsize longest = 0;

  for (guint i = 0; i < self->program->slots->len; i++)
    if (is_number (self, i))
      longest = MAX (longest, strlen (HY_C_SLOT (i)->path));

  hy_c_line (self,
             "static const struct\n{\n  char name[%" G_GSIZE_FORMAT
             "];\n  size_t offset;\n} numbers[] = {",
             longest + 1);
  for (int integrated = TRUE; integrated >= FALSE; integrated--)
    for (guint i = 0; i < self->program->slots->len; i++)
      if (is_number (self, i) && HY_C_SLOT (i)->integrated == integrated)
        hy_c_line (self, "  { %s, offsetof (%sVariables, %s) },",
                   hy_c_quote (self, HY_C_SLOT (i)->path), self->prefixes.type, self->fields[i]);
  hy_c_line (self, "%s};\n", longest == 0 ? "  { \"\", 0 },\n" : "");
}

static void
write_components (HyCWriter *self)
{
  const GArray *reactors = self->program->reactors;

  hy_c_line (
      self,
      "static const struct\n{\n  int first_arrow, group;\n  size_t state;\n} components[] = {");
  for (guint i = 0; i < reactors->len; i++)
    {
      const HyReactor *reactor = HY_ITEM (reactors, HyReactor, i);

      hy_c_line (self, "  { %s, %u, offsetof (%sVariables, %s) },",
                 self->arrows[reactor->first_arrow], self->flat->machines[reactor->machine].group,
                 self->prefixes.type, self->fields[self->program->state_slots[reactor->machine]]);
    }
  hy_c_line (self, "%s};\n", reactors->len == 0 ? "  { NONE, 0, 0 },\n" : "");
}

static void
define_number (HyCWriter *self, const char *name, double value)
{
  g_string_append_printf (self->out, "#define %s %s", name, value < 0 ? "(" : "");
  hy_c_append_number (self->out, value);
  hy_c_line (self, "%s", value < 0 ? ")" : "");
}

void
hy_c_write_tables (HyCWriter *self)
{
  const HyRunSettings *settings = self->program->settings;

  define_number (self, "START_TIME", settings->from);
  define_number (self, "END_TIME", settings->until);
  define_number (self, "RTOL", settings->rtol);
  define_number (self, "ATOL", settings->atol);
  g_string_append_c (self->out, '\n');
  write_names (self);
  write_numbers (self);
  write_components (self);
}
