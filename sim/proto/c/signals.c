/* What the main program of a generated file knows of the chart. */
#include <string.h>

#include "model/number.h"
#include "sim/proto/c/writer.h"

static void
write_defaults (HyCWriter *self)
{
  const HyFlat *flat = self->flat;
  const char *chosen = hy_node_get (self->program->simulation, HY_ATTR_SIGNALS);
  g_auto (GStrv) paths = g_strsplit (chosen != NULL ? chosen : "", ",", -1);
  g_autoptr (GString) list = g_string_new (NULL);
  double step = 0;
  HySignal signal;

  for (guint i = 0; paths[i] != NULL; i++)
    if (hy_flat_find_signal (flat, g_strstrip (paths[i]), &signal, NULL))
      g_string_append_printf (list, ",%s", paths[i]);
  for (guint i = 0; chosen == NULL && i < flat->top_signals.count; i++)
    g_string_append_printf (list, ",%s",
                            flat->variables[hy_flat_get_item (flat, flat->top_signals, i)].path);

  hy_number_parse (hy_node_get (self->program->simulation, HY_ATTR_STEP), &step);
  hy_c_line (self, "#define DEFAULT_SIGNALS %s", hy_c_quote (self, list->str + (list->len > 0)));
  hy_c_line (self, "#define DEFAULT_STEP %s\n", hy_number_format (step).text);
}

static gboolean
has_own_path (const HyCWriter *self, guint variable)
{
  return hy_flat_lookup (self->flat, "", self->flat->variables[variable].path) == variable;
}

static void
add_row (HyCWriter *self, GString *rows, gsize *longest, const char *path, guint index)
{
  const HySlot *slot = index != HY_NONE ? HY_C_SLOT (index) : NULL;

  *longest = MAX (*longest, strlen (path));
  g_string_append_printf (rows, "  { %s, ", hy_c_quote (self, path));
  if (slot == NULL)
    g_string_append (rows, "AS_NOTHING, 0 },\n");
  else
    g_string_append_printf (rows, "%s, offsetof (%s, %s.%s) },\n",
                            slot->kind == HY_SLOT_STATE  ? "AS_STATE"
                            : slot->type == HY_TYPE_BOOL ? "AS_BOOL"
                                                         : "AS_NUMBER",
                            self->prefixes.type, slot->kind == HY_SLOT_PARAM ? "param" : "var",
                            self->fields[index]);
}

static void
write_table (HyCWriter *self)
{
  const HyFlat *flat = self->flat;
  g_autoptr (GPtrArray) states = g_ptr_array_new ();
  g_autoptr (GString) rows = g_string_new (NULL);
  gsize longest = 0;

  for (guint i = 0; i < flat->n_states; i++)
    if (self->places[i] != NULL)
      g_ptr_array_add (states, (gpointer) flat->states[i].path);
  hy_c_write_strings (self, "state_paths", states);

  for (guint i = 0; i < flat->n_variables; i++)
    if (has_own_path (self, i))
      add_row (self, rows, &longest, flat->variables[i].path, flat->variables[i].source);
  for (guint i = 0; i < flat->n_machines; i++)
    add_row (self, rows, &longest,
             hy_c_printf (self, "%s%s@state", flat->machines[i].path,
                          *flat->machines[i].path != '\0' ? "." : ""),
             self->program->state_slots[i]);
  if (rows->len == 0)
    add_row (self, rows, &longest, "@state", HY_NONE);
  hy_c_line (self,
             "static const struct\n{\n  char name[%" G_GSIZE_FORMAT
             "];\n  int format;\n  size_t offset;\n} signals[] = {\n%s};\n",
             longest + 1, rows->str);
}

static void
write_setter (HyCWriter *self)
{
  const char *keyword = "if";

  hy_c_line (self, "static bool\nset_by_name (%s *m, const char *name, double value)\n{",
             self->prefixes.type);
  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HySlot *slot = HY_C_SLOT (i);
      gboolean is_free = slot->kind == HY_SLOT_PARAM && has_own_path (self, i)
                         && self->program->terms.items[slot->init].op == HY_OP_CONSTANT;

      if (slot->kind != HY_SLOT_INPUT && !is_free)
        continue;
      hy_c_line (self, "  %s (strcmp (name, %s) == 0)", keyword, hy_c_quote (self, slot->path));
      if (is_free)
        hy_c_line (self, "    m->param.%s = value;", self->fields[i]);
      else
        hy_c_line (self, "    %s_set_%s (m, value);", self->prefixes.function, self->fields[i]);
      keyword = "else if";
    }
  hy_c_line (self, "%s\n}\n",
             *keyword == 'e' ? "  else\n    return false;\n  return true;"
                             : "  (void) m;\n  (void) name;\n  (void) value;\n  return false;");
}

static void
write_input_check (HyCWriter *self)
{
  gboolean any = FALSE;

  hy_c_line (self, "static const char *\nfind_missing_input (const %s *m)\n{", self->prefixes.type);
  for (guint i = 0; i < self->flat->n_variables; i++)
    if (HY_C_SLOT (i)->kind == HY_SLOT_INPUT && HY_C_SLOT (i)->init == HY_NO_TERM)
      {
        hy_c_line (self, "  if (!m->given.%s)\n    return %s;", self->fields[i],
                   hy_c_quote (self, HY_C_SLOT (i)->path));
        any = TRUE;
      }
  hy_c_line (self, "%s  return NULL;\n}", any ? "" : "  (void) m;\n");
}

void
hy_c_write_signals (HyCWriter *self)
{
  hy_c_begin_region (self, "signals");
  write_defaults (self);
  write_table (self);
  write_setter (self);
  write_input_check (self);
}
