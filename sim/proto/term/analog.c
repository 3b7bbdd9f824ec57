/* The analog part: for each leaf, the activities from the chart down to it, in sequence. */
#include <glib/gi18n.h>

#include "sim/proto/term/sheet.h"

static const HyFormula *
add_activity (HySheet *self, const HyMachine *machine, guint index)
{
  const HyState *state = &self->flat->states[index];
  g_autoptr (GString) meaning = g_string_new (NULL);

  if (state->equations.count == 0)
    return hy_algebra_identity (self->algebra, "S");

  for (guint i = 0; i < state->equations.count; i++)
    {
      const HyEquation *equation = &self->flat->equations[state->equations.first + i];

      /* The default of an input is no part of the chart's own activity. */
      if (self->flat->variables[equation->variable].declared_as != HY_KIND_INPUT)
        g_string_append_printf (meaning, "%s%s", meaning->len > 0 ? "; " : "", equation->text);
    }
  if (meaning->len == 0)
    return hy_algebra_identity (self->algebra, "S");
  return hy_sheet_add_primitive (
      self, machine->chart,
      hy_algebra_printf (self->algebra, "act[%s]",
                         state->parent != HY_NONE ? state->path : machine->chart),
      g_strdelimit (meaning->str, "\r\n", ' '), "S", "S");
}

static void
add_paths (HySheet *self, const HyMachine *machine, guint state, const HyFormula *above,
           GPtrArray *paths)
{
  const HyFlat *flat = self->flat;
  const HyFormula *path =
      hy_algebra_sequence (self->algebra, HY_FORMULAS (above, add_activity (self, machine, state)));

  if (hy_flat_is_leaf (flat, state))
    g_ptr_array_add (paths, (gpointer) path);
  for (guint child = state + 1; child < flat->states[state].end; child = flat->states[child].end)
    add_paths (self, machine, child, path, paths);
}

const HyFormula *
hy_sheet_add_analog_part (HySheet *self, guint index)
{
  const HyMachine *machine = &self->flat->machines[index];
  guint definition = hy_sheet_reserve (self, machine->chart, "Ana");
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();
  const HyFormula *update =
      machine->events.count > 0 ? hy_sheet_add_primitive (
          self, machine->chart, "upd", _ ("the latched values follow the present ones"), "S", "S")
                                : hy_algebra_identity (self->algebra, "S");

  add_paths (self, machine, machine->states.first, update, paths);

  const HyFormula *sum =
      hy_algebra_attach (self->algebra, (const HyFormula **) paths->pdata, paths->len);
  hy_sheet_define (self, definition, sum);
  return sum;
}
