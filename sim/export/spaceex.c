/* Brings automata into the shape that SpaceEx needs, and writes the .cfg. */
#include "sim/export/spaceex.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/formats/spaceex/spaceex.h"
#include "model/number.h"
#include "sim/export/algebra.h"
#include "sim/export/cases.h"
#include "sim/export/export.h"

#define FORMAT "SpaceEx"
#define DEFAULT_END 10

typedef struct
{
  HySpaceexExport *export;
  guint automaton;
  GHashTable *seen;
} Collector;

static HyTermId
replace_time (HyAutomata *self, HyTermId part, gpointer data)
{
  guint *clock = data;

  if (HY_TERM_AT (self, part)->op != HY_OP_TIME)
    return part;
  if (*clock == HY_NONE)
    *clock = hy_automata_add_variable (self, "time", HY_TYPE_REAL,
                                       hy_algebra_number (self, hy_automata_get_start_time (self)),
                                       HY_NONE);
  return hy_algebra_variable (self, *clock);
}

static void
use_clock (HyAutomata *self, HyTermId *term, guint line, gpointer clock)
{
  *term = hy_algebra_rewrite (self, *term, replace_time, clock, NULL);
}

static void
add_clock (HyAutomata *self)
{
  guint clock = HY_NONE;

  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      hy_mode_visit_terms (self, mode, use_clock, &clock);
  if (clock == HY_NONE)
    return;

  HyAutomaton *automaton = hy_automaton_new ("clock", "Clock");
  HyMode *mode = hy_mode_new (NULL, 0);
  g_array_append_vals (mode->rules,
                       &(HyRule){ HY_EQUATION_RATE, clock, hy_algebra_number (self, 1) }, 1);
  g_ptr_array_add (automaton->modes, mode);
  g_ptr_array_add (self->automata, automaton);
}

static HyTermId
replace_rate (HyAutomata *self, HyTermId part, gpointer mode)
{
  HyTerm term = *HY_TERM_AT (self, part);
  const HyRule *rule =
      term.op == HY_OP_RATE ? hy_rules_find (((HyMode *) mode)->rules, term.index) : NULL;

  if (rule != NULL && rule->kind == HY_EQUATION_RATE)
    return hy_algebra_rewrite (self, rule->term, replace_rate, mode, NULL);
  if (term.op == HY_OP_RATE)
    hy_automata_fail (self, ((HyMode *) mode)->line,
                      _ ("%s cannot read the derivative of “%s” here"), FORMAT,
                      HY_VARIABLE_AT (self, term.index)->path);
  return part;
}

static void
remove_rates (HyAutomata *self, HyTermId *term, guint line, gpointer mode)
{
  *term = hy_algebra_rewrite (self, *term, replace_rate, mode, NULL);
}

static void
prepare_mode (HyAutomata *self, HyMode *mode)
{
  hy_mode_visit_terms (self, mode, remove_rates, mode);
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    HY_FOR_ARRAY (HyRule, reset, move->resets)
      if (HY_VARIABLE_AT (self, reset->variable)->type == HY_TYPE_INT
          && hy_algebra_find (self, reset->term, HY_OP_CHOICE) != HY_NO_TERM)
        hy_automata_fail (self, move->line, _ ("%s cannot choose a whole number for “%s”"), FORMAT,
                          HY_VARIABLE_AT (self, reset->variable)->path);
}

static void
add_use (Collector *self, guint variable)
{
  if (!g_hash_table_add (self->seen, GUINT_TO_POINTER (variable)))
    return;

  g_array_append_val (self->export->uses->pdata[self->automaton], variable);
  self->export->n_users[variable]++;
}

static HyTermId
collect_part (HyAutomata *self, HyTermId part, gpointer collector)
{
  if (HY_TERM_AT (self, part)->op == HY_OP_VARIABLE)
    add_use (collector, HY_TERM_AT (self, part)->index);
  return part;
}

static void
collect (HyAutomata *self, HyTermId *term, guint line, gpointer collector)
{
  hy_algebra_rewrite (self, *term, collect_part, collector, NULL);
}

static void
collect_mode (Collector *self, HyMode *mode)
{
  HY_FOR_ARRAY (HyRule, rule, mode->rules)
    {
      guint *holder = &self->export->holders[rule->variable];

      *holder = *holder == HY_NONE || *holder == self->automaton ? self->automaton : HY_SEVERAL;
      self->export->is_output[rule->variable] |= rule->kind == HY_EQUATION_VALUE;
      add_use (self, rule->variable);
    }
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    HY_FOR_ARRAY (HyRule, reset, move->resets)
      add_use (self, reset->variable);
  hy_mode_visit_terms (self->export->automata, mode, collect, self);
}

static int
compare_indices (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

static gboolean
is_assigned_by (const HyAutomaton *automaton, guint variable)
{
  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    HY_FOR_ARRAY (HyMove, move, mode->moves)
      if (hy_rules_find (move->resets, variable) != NULL)
        return TRUE;
  return FALSE;
}

/* A variable without a flow is free in SpaceEx, so some component must say that it stands still. */
static void
find_holders (HySpaceexExport *self)
{
  HyAutomata *automata = self->automata;

  for (int round = 0; round < 2; round++)
    for (guint a = 0; a < automata->automata->len; a++)
      HY_FOR_ARRAY (guint, variable, (GArray *) self->uses->pdata[a])
        if (self->holders[*variable] == HY_NONE
            && HY_VARIABLE_AT (automata, *variable)->kind != HY_VARIABLE_PARAM
            && HY_VARIABLE_AT (automata, *variable)->kind != HY_VARIABLE_OPEN_INPUT
            && (round == 1 || is_assigned_by (automata->automata->pdata[a], *variable)))
          self->holders[*variable] = a;
}

static void
find_uses (HySpaceexExport *self)
{
  HyAutomata *automata = self->automata;

  for (guint i = 0; i < automata->variables->len; i++)
    self->holders[i] = HY_NONE;
  for (guint a = 0; a < automata->automata->len; a++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
      Collector collector = { self, a, seen };

      g_ptr_array_add (self->uses, g_array_new (FALSE, FALSE, sizeof (guint)));
      HY_FOR_POINTERS (HyMode, mode, ((HyAutomaton *) automata->automata->pdata[a])->modes)
        collect_mode (&collector, mode);
      for (guint i = 0; a == automata->automata->len - 1 && i < automata->flat->top_signals.count;
           i++)
        if (self->n_users[automata->holders[i]] == 0)
          add_use (&collector, automata->holders[i]);
      g_array_sort (self->uses->pdata[a], compare_indices);
    }
  find_holders (self);
}

gboolean
hy_spaceex_is_local (const HySpaceexExport *self, guint variable)
{
  return self->n_users[variable] == 1 && !hy_automata_is_signal (self->automata, variable)
         && HY_VARIABLE_AT (self->automata, variable)->kind != HY_VARIABLE_PARAM;
}

/* Top signals choose first. Others get their short name if it is free. */
static void
choose_names (HySpaceexExport *self, HyNames *names)
{
  HyAutomata *automata = self->automata;

  hy_names_reserve (names, "loc");
  for (int round = 0; round < 3; round++)
    for (guint i = 0; i < automata->variables->len; i++)
      {
        const HyVariable *variable = HY_VARIABLE_AT (automata, i);
        int own_round = hy_automata_is_signal (automata, i)    ? 0
                        : strchr (variable->path, '.') == NULL ? 1
                                                               : 2;

        if (round == own_round && self->n_users[i] > 0)
          self->names[i] = hy_names_take (
              names, round < 2 || hy_names_contains (names, variable->name) ? variable->path
                                                                            : variable->name);
      }
  for (guint i = 0; i < automata->flat->n_labels; i++)
    self->label_names[i] = hy_names_take (names, automata->flat->labels[i].name);
}

static double
get_value (const HyTerm *leaf, gpointer values)
{
  return leaf->op == HY_OP_VARIABLE ? ((double *) values)[leaf->index] : NAN;
}

static void
write_initially (HySpaceexExport *self, GString *out)
{
  HyAutomata *automata = self->automata;
  g_autofree double *values = g_new0 (double, automata->variables->len);

  for (int params = TRUE; params >= FALSE; params--)
    for (guint i = 0; i < automata->variables->len; i++)
      if ((HY_VARIABLE_AT (automata, i)->kind == HY_VARIABLE_PARAM) == params
          && self->n_users[i] + params > 0)
        values[i] = hy_terms_evaluate (&automata->terms, HY_VARIABLE_AT (automata, i)->init,
                                       get_value, values);

  g_autoptr (GHashTable) written = g_hash_table_new (NULL, NULL);
  for (guint a = 0; a < automata->automata->len; a++)
    {
      const char *instance = self->instances->pdata[a];

      g_string_append_printf (out, "%sloc(%s) == %s", a > 0 ? " & " : "", instance,
                              (char *) self->first_locations->pdata[a]);
      HY_FOR_ARRAY (guint, index, (GArray *) self->uses->pdata[a])
        {
          const HyVariable *variable = HY_VARIABLE_AT (automata, *index);
          gboolean is_local = hy_spaceex_is_local (self, *index);
          const HyAutomaton *holder = self->holders[*index] < HY_SEVERAL
                                          ? automata->automata->pdata[self->holders[*index]]
                                          : NULL;
          const HyRule *rule =
              holder != NULL && self->is_output[*index]
                  ? hy_rules_find (((HyMode *) holder->modes->pdata[0])->rules, *index)
                  : NULL;

          if (!isfinite (values[*index]))
            hy_automata_fail (automata, variable->origin.line,
                              _ ("“%s” starts with an infinite or undefined value"),
                              variable->path);
          if (variable->kind == HY_VARIABLE_OPEN_INPUT)
            hy_automata_warn (automata, variable->origin.line,
                              _ ("The input “%s” is written as a variable that may take any value"),
                              variable->path);
          else if ((rule == NULL || rule->kind != HY_EQUATION_VALUE)
                   && g_hash_table_add (written, GUINT_TO_POINTER (*index)))
            g_string_append_printf (out, " & %s%s%s == %s", is_local ? instance : "",
                                    is_local ? "." : "", self->names[*index],
                                    hy_number_format (values[*index]).text);
        }
    }
}

static char *
write_config (HySpaceexExport *self)
{
  HyAutomata *automata = self->automata;
  GString *out = g_string_new ("system = system\ninitially = \"");
  double end = DEFAULT_END;

  write_initially (self, out);
  hy_number_parse (hy_automata_get_setting (automata, HY_ATTR_UNTIL), &end);
  g_string_append_printf (out, "\"\ntime-horizon = %s\noutput-variables = \"",
                          hy_number_format (end - hy_automata_get_start_time (automata)).text);
  for (guint i = 0; i < automata->flat->top_signals.count; i++)
    g_string_append_printf (out, "%s%s", i > 0 ? ", " : "", self->names[automata->holders[i]]);
  g_string_append (out, "\"\n" HY_SPACEEX_OWN_SETTING "comparisons = strict\n");
  hy_automata_write_settings (automata, HY_SPACEEX_OWN_SETTING "run-", self->names, out);
  return g_string_free (out, FALSE);
}

char *
hy_spaceex_write (const HyDocument *document, const HyNode *chart, char **config,
                  HyProblems *problems)
{
  g_autoptr (HyAutomata) automata =
      hy_automata_new_plain (document, chart, (HyTarget){ FORMAT }, problems);

  if (automata == NULL)
    return NULL;

  HY_FOR_POINTERS (HyAutomaton, automaton, automata->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      prepare_mode (automata, mode);
  add_clock (automata);
  hy_automata_split_cases (automata, FORMAT);
  if (automata->failed)
    return NULL;

  guint count = automata->variables->len;
  g_autofree const char **names = g_new0 (const char *, count + automata->flat->n_labels);
  g_autofree guint *numbers = g_new0 (guint, 2 * count);
  g_autofree gboolean *is_output = g_new0 (gboolean, count);
  g_autoptr (GPtrArray) uses = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) instances = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) first_locations = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (HyNames) taken = hy_names_new (HY_NAMES_ASCII);
  HySpaceexExport export = { automata,        names,     names + count, numbers,        uses,
                             numbers + count, is_output, instances,     first_locations };

  find_uses (&export);
  choose_names (&export, taken);
  g_autofree char *xml = automata->failed ? NULL : hy_spaceex_write_xml (&export);
  g_autofree char *settings = automata->failed ? NULL : write_config (&export);
  if (automata->failed)
    return NULL;
  *config = g_steal_pointer (&settings);
  return g_steal_pointer (&xml);
}
