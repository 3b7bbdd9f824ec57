/* One automaton of CIF for each of ours. Params and top signals are declared in the file. */
#include "sim/export/cif.h"

#include <glib/gi18n.h>

#include "model/formats/cif/cif.h"
#include "sim/export/algebra.h"
#include "sim/export/export.h"

typedef struct
{
  HyCifExport *export;
  GString *out;
  const char **signal_names; /* By variable. */
  const char **label_names;
  const char **location_names; /* Of the automaton that is being written. */
  const char *never;           /* An event that cannot happen. */
} Writer;

static void
put_declared (Writer *self, const char *words, guint index, const char *name)
{
  const HyVariable *variable = HY_VARIABLE_AT (self->export->automata, index);

  g_string_append (self->out, words);
  if (!g_str_has_suffix (words, "cont "))
    g_string_append_printf (self->out, "%s ", hy_type_get_name (variable->type));
  hy_cif_put_name (self->export, name);
}

static void
put_value (Writer *self, const char *before, guint variable, HyTermId term)
{
  g_string_append (self->out, before);
  hy_cif_put_term (self->export, term, HY_VARIABLE_AT (self->export->automata, variable)->type);
}

static void
put_condition (Writer *self, const char *before, HyTermId term, const char *after)
{
  g_string_append (self->out, before);
  hy_cif_put_term (self->export, term, HY_TYPE_BOOL);
  g_string_append (self->out, after);
}

static void
put_variable (Writer *self, guint index)
{
  static const char *const words[] = { "  disc ", "  cont ", "  alg " };
  const HyCifVariable *variable = &self->export->variables[index];

  put_declared (self, words[variable->class], index, variable->name);
  if (variable->class != HY_CIF_IS_ALGEBRAIC)
    put_value (self, " = ", index, HY_VARIABLE_AT (self->export->automata, index)->init);
  if (variable->common != NULL)
    put_value (self, variable->class == HY_CIF_IS_ALGEBRAIC ? " = " : " der ", index,
               variable->common->term);
  g_string_append (self->out, ";\n");
}

static void
put_edge (Writer *self, guint source, const HyMove *move)
{
  g_string_append (self->out, "    edge ");
  if (move->label != HY_NONE)
    hy_cif_put_top_name (self->export, self->label_names[move->label]);
  else
    g_string_append (self->out, "tau");
  if (!hy_terms_is_constant (&self->export->automata->terms, move->guard, 1))
    put_condition (self, " when ", move->guard, "");

  /* With an event, `now` would stop time before the others are ready. */
  if (!move->lazy && move->label == HY_NONE)
    g_string_append (self->out, " now");
  else if (!move->lazy)
    hy_automata_warn (self->export->automata, 0,
                      _ ("In CIF, time may pass although “%s” can happen; simulators do not wait"),
                      self->label_names[move->label]);

  HY_FOR_ARRAY (HyRule, reset, move->resets)
    {
      g_string_append (self->out,
                       reset == (HyRule *) (gpointer) move->resets->data ? " do " : ", ");
      hy_cif_put_name (self->export, self->export->variables[reset->variable].name);
      put_value (self, " := ", reset->variable, reset->term);
    }
  if (move->target != source)
    {
      g_string_append (self->out, " goto ");
      hy_cif_put_name (self->export, self->location_names[move->target]);
    }
  g_string_append (self->out, ";\n");
}

static void
put_equations (Writer *self, const HyMode *mode, const GArray *own)
{
  g_autoptr (GHashTable) terms = g_hash_table_new (NULL, NULL);

  HY_FOR_ARRAY (HyRule, rule, mode->rules)
    g_hash_table_insert (terms, GUINT_TO_POINTER (rule->variable), GUINT_TO_POINTER (rule->term));
  HY_FOR_ARRAY (const guint, index, own)
    {
      const HyCifVariable *variable = &self->export->variables[*index];

      if (variable->class == HY_CIF_IS_DISCRETE || variable->common != NULL)
        continue;
      g_string_append (self->out, "    equation ");
      hy_cif_put_name (self->export, variable->name);
      put_value (self, variable->class == HY_CIF_IS_CONTINUOUS ? "' = " : " = ", *index,
                 GPOINTER_TO_UINT (g_hash_table_lookup (terms, GUINT_TO_POINTER (*index))));
      g_string_append (self->out, ";\n");
    }
}

static gboolean
is_sometimes_urgent (const HyAutomata *automata, const HyMode *mode)
{
  return HY_TERM_AT (automata, mode->urgent)->op != HY_OP_CONSTANT;
}

static void
put_location (Writer *self, const HyMode *mode, guint index, const GArray *own)
{
  const HyAutomata *automata = self->export->automata;

  g_string_append (self->out, "\n  location ");
  hy_cif_put_name (self->export, self->location_names[index]);
  gsize empty = g_string_append (self->out, ":\n")->len;

  g_string_append (self->out, index == 0 ? "    initial;\n" : "");
  if (hy_terms_is_constant (&automata->terms, mode->urgent, 1))
    g_string_append (self->out, "    urgent;\n");
  put_equations (self, mode, own);
  if (mode->invariant != HY_NO_TERM)
    put_condition (self, "    invariant ", mode->invariant, ";\n");
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    put_edge (self, index, move);
  if (is_sometimes_urgent (automata, mode))
    {
      g_string_append (self->out, "    edge ");
      hy_cif_put_top_name (self->export, self->never);
      put_condition (self, " when ", mode->urgent, " now;\n");
    }
  if (self->out->len == empty)
    self->out->str[empty - 2] = ';';
}

/* An automaton blocks the events in its alphabet, also where it has no edge for them. */
static void
put_alphabet (Writer *self, const HyAutomaton *automaton)
{
  const HyAutomata *automata = self->export->automata;
  const char *before = "  alphabet ";
  gboolean has_never = FALSE;

  for (guint i = 0; i < automata->flat->n_labels; i++)
    if (hy_automata_has_label (automata, automaton, i))
      {
        g_string_append (self->out, before);
        hy_cif_put_top_name (self->export, self->label_names[i]);
        before = ", ";
      }
  if (*before != ',')
    return;

  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    has_never |= is_sometimes_urgent (automata, mode);
  if (has_never)
    {
      g_string_append (self->out, before);
      hy_cif_put_top_name (self->export, self->never);
    }
  g_string_append (self->out, ";\n");
}

static void
put_automaton (Writer *self, guint index, const GArray *own)
{
  const HyAutomaton *automaton = self->export->automata->automata->pdata[index];
  g_autofree const char **names = g_new (const char *, automaton->modes->len);

  for (guint i = 0; i < automaton->modes->len; i++)
    {
      const HyMode *mode = automaton->modes->pdata[i];
      names[i] = hy_names_take (self->export->scopes->pdata[index],
                                mode->name != NULL ? mode->name : "always");
    }
  self->location_names = names;
  self->export->inside = index;

  g_string_append (self->out, "\nautomaton ");
  hy_cif_put_name (self->export, self->export->automaton_names[index]);
  g_string_append (self->out, ":\n");
  put_alphabet (self, automaton);
  HY_FOR_ARRAY (const guint, variable, own)
    put_variable (self, *variable);
  for (guint i = 0; i < automaton->modes->len; i++)
    put_location (self, automaton->modes->pdata[i], i, own);
  g_string_append (self->out, "end\n");
}

static void
put_events (Writer *self)
{
  const HyAutomata *automata = self->export->automata;
  gboolean has_never = FALSE;

  for (guint i = 0; i < automata->flat->n_labels; i++)
    if (hy_automata_has_label (automata, NULL, i))
      {
        g_string_append (self->out, "event ");
        hy_cif_put_name (self->export, self->label_names[i]);
        g_string_append (self->out, ";\n");
      }
  HY_FOR_POINTERS (HyAutomaton, automaton, automata->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      has_never |= is_sometimes_urgent (automata, mode);
  if (has_never)
    g_string_append_printf (self->out, "event %s;\ninvariant %s needs false;\n", self->never,
                            self->never);
}

static void
put_globals (Writer *self)
{
  HyAutomata *automata = self->export->automata;

  for (guint i = 0; i < automata->variables->len; i++)
    {
      const HyVariable *variable = HY_VARIABLE_AT (automata, i);

      if (variable->kind == HY_VARIABLE_PARAM)
        {
          put_declared (self, "const ", i, self->export->variables[i].name);
          put_value (self, " = ", i, variable->init);
        }
      else if (variable->kind == HY_VARIABLE_OPEN_INPUT)
        put_declared (self, "input ", i, self->signal_names[i]);
      else if (self->signal_names[i] != NULL)
        {
          put_declared (self, "alg ", i, self->signal_names[i]);
          put_value (self, " = ", i, hy_algebra_variable (automata, i));
        }
      else
        continue;
      g_string_append (self->out, ";\n");
    }
  put_events (self);
}

static void
choose_names (Writer *self, HyNames *top)
{
  HyCifExport *export = self->export;
  const HyAutomata *automata = export->automata;

  for (guint i = 0; i < automata->flat->top_signals.count; i++)
    self->signal_names[automata->holders[i]] =
        hy_names_take (top, HY_VARIABLE_AT (automata, automata->holders[i])->path);
  for (guint i = 0; i < automata->automata->len; i++)
    {
      export->automaton_names[i] =
          hy_names_take (top, ((HyAutomaton *) automata->automata->pdata[i])->name);
      g_ptr_array_add (export->scopes, hy_names_new (HY_NAMES_ASCII));
    }
  for (guint i = 0; i < automata->variables->len; i++)
    {
      const HyVariable *variable = HY_VARIABLE_AT (automata, i);

      if (export->variables[i].owner != HY_NONE)
        export->variables[i].name =
            hy_names_take (export->scopes->pdata[export->variables[i].owner], variable->name);
      else
        export->variables[i].name = variable->kind == HY_VARIABLE_PARAM
                                        ? hy_names_take (top, variable->path)
                                        : self->signal_names[i];
    }
  for (guint i = 0; i < automata->flat->n_labels; i++)
    self->label_names[i] = hy_names_take (top, automata->flat->labels[i].name);
  self->never = hy_names_take (top, "never");
}

static void
warn_of_range (HyAutomata *self, HyTermId *term, guint line, gpointer data)
{
  if (hy_algebra_find (self, *term, HY_OP_CHOICE) != HY_NO_TERM)
    hy_automata_warn (self, line, _ ("CIF has no ranges, so this one is written as its middle"));
}

static void
put_automata (Writer *self)
{
  const HyAutomata *automata = self->export->automata;
  g_autoptr (GPtrArray) owned = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < automata->automata->len; i++)
    g_ptr_array_add (owned, g_array_new (FALSE, FALSE, sizeof (guint)));
  for (guint i = 0; i < automata->variables->len; i++)
    if (self->export->variables[i].owner != HY_NONE)
      g_array_append_val (owned->pdata[self->export->variables[i].owner], i);
  for (guint i = 0; i < automata->automata->len; i++)
    put_automaton (self, i, owned->pdata[i]);
}

char *
hy_cif_write (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyAutomata) automata =
      hy_automata_new_plain (document, chart, (HyTarget){ "CIF", TRUE }, problems);
  g_autofree HyCifVariable *variables = automata != NULL ? hy_cif_classify (automata) : NULL;

  if (automata == NULL || automata->failed)
    return NULL;

  guint n_variables = automata->variables->len, n_labels = automata->flat->n_labels;
  g_autofree const char **names =
      g_new0 (const char *, n_variables + n_labels + automata->automata->len);
  g_autoptr (GPtrArray) scopes = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_names_free);
  g_autoptr (HyNames) top = hy_names_new (HY_NAMES_ASCII);
  g_autoptr (GString) out = g_string_new (
      "// Exported from HyCharts. Where several edges are enabled, it takes the first.\n");
  HyCifExport export = {
    automata, variables, names + n_variables + n_labels, scopes, HY_NONE, out
  };
  Writer writer = { &export, out, names, names + n_variables };

  hy_automata_visit_terms (automata, warn_of_range, NULL);
  if (hy_automata_get_start_time (automata) != 0)
    hy_automata_warn (automata, 0, _ ("Other tools will start the run at time 0"));
  choose_names (&writer, top);
  hy_automata_write_settings (automata, HY_CIF_RUN_SETTING, names, out);
  g_string_append_c (out, '\n');
  put_globals (&writer);
  put_automata (&writer);
  return automata->failed ? NULL : g_string_free (g_steal_pointer (&out), FALSE);
}
