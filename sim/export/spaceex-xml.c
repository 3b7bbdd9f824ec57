/* One base component for each automaton, and the network `system` that binds them. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/hint.h"
#include "model/number.h"
#include "sim/export/algebra.h"
#include "sim/export/spaceex.h"

#define BOX_WIDTH 180
#define BOX_HEIGHT 100

typedef struct
{
  HySpaceexExport *export;
  HyAutomata *automata;
  GString *out;
  GString *formula; /* The conjunction that is being put together. */
  gboolean has_strict;
} Writer;

static void G_GNUC_PRINTF (2, 3) put (Writer *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *text = g_markup_vprintf_escaped (format, args);
  va_end (args);
  g_string_append (self->out, text);
}

static void
add_part (Writer *self, guint variable, const char *sign, HyTermId term)
{
  g_autofree char *text =
      hy_algebra_to_string (self->automata, term, HY_TYPE_REAL, self->export->names);

  g_string_append_printf (self->formula, "%s%s%s%s", self->formula->len > 0 ? " &\n" : "",
                          variable != HY_NONE ? self->export->names[variable] : "", sign, text);
}

static void
add_condition (Writer *self, HyTermId id, guint line)
{
  HyTerm term = *HY_TERM_AT (self->automata, id);

  if (term.op == HY_OP_AND)
    {
      add_condition (self, term.args[0], line);
      add_condition (self, term.args[1], line);
    }
  else if (term.op != HY_OP_CONSTANT)
    add_part (self, HY_NONE, "", id);
  else if (term.number == 0)
    g_string_append (self->formula, self->formula->len > 0 ? " &\nfalse" : "false");

  if (term.op == HY_OP_LESS && !self->has_strict)
    hy_automata_warn (self->automata, line,
                      _ ("Here and further on, most analyses of SpaceEx will read “<” as “<=”"));
  self->has_strict |= term.op == HY_OP_LESS;
}

static void
add_primed (Writer *self, const HyRule *rule, const char *sign)
{
  HyTerm term = *HY_TERM_AT (self->automata, rule->term);

  if (term.op != HY_OP_CHOICE)
    add_part (self, rule->variable, sign, rule->term);
  else
    for (int i = 0; i < 2; i++)
      add_part (self, rule->variable, i == 0 ? "' >= " : "' <= ", term.args[i]);
}

/* The primes would otherwise be escaped, to no purpose. */
static void
put_formula (Writer *self, const char *element)
{
  if (self->formula->len == 0)
    return;

  g_string_append_printf (self->out, "      <%s>", element);
  for (const char *at = self->formula->str; *at != '\0'; at++)
    if (*at == '&' || *at == '<' || *at == '>')
      g_string_append (self->out, *at == '&' ? "&amp;" : *at == '<' ? "&lt;" : "&gt;");
    else
      g_string_append_c (self->out, *at);
  g_string_append_printf (self->out, "</%s>\n", element);
  g_string_truncate (self->formula, 0);
}

static void
put_invariant (Writer *self, const HyMode *mode)
{
  HY_FOR_ARRAY (HyRule, rule, mode->rules)
    if (rule->kind == HY_EQUATION_VALUE)
      add_part (self, rule->variable, " == ", rule->term);

  if (HY_TERM_AT (self->automata, mode->invariant)->op == HY_OP_OR)
    hy_automata_fail (self->automata, mode->line,
                      _ ("SpaceEx cannot have an invariant with alternatives"));
  else if (mode->invariant != HY_NO_TERM)
    add_condition (self, mode->invariant, mode->line);
  put_formula (self, "invariant");
}

static void
put_flow (Writer *self, guint automaton, const HyMode *mode)
{
  g_autoptr (GHashTable) ruled = g_hash_table_new (NULL, NULL);

  HY_FOR_ARRAY (HyRule, rule, mode->rules)
    {
      g_hash_table_add (ruled, GUINT_TO_POINTER (rule->variable));
      if (rule->kind == HY_EQUATION_RATE)
        add_primed (self, rule, "' == ");
    }
  HY_FOR_ARRAY (guint, variable, (GArray *) self->export->uses->pdata[automaton])
    if (self->export->holders[*variable] == automaton
        && !g_hash_table_contains (ruled, GUINT_TO_POINTER (*variable)))
      add_part (self, *variable, "' == ", hy_algebra_number (self->automata, 0));
  if (hy_terms_is_constant (&self->automata->terms, mode->urgent, 1))
    g_string_assign (self->formula, "false");
  put_formula (self, "flow");
}

/* FALSE unless the mode is a state that has been placed. */
static gboolean
find_centre (const Writer *self, const HyMode *mode, HyPoint *centre)
{
  const HyFlat *flat = self->automata->flat;

  *centre = (HyPoint){ BOX_WIDTH / 2.0, BOX_HEIGHT / 2.0 };
  for (guint state = mode->leaf; state != HY_NONE && flat->states[state].parent != HY_NONE;
       state = flat->states[state].parent)
    {
      const HyNode *node =
          hy_document_lookup (self->automata->document, flat->states[state].origin.node);

      if (node != NULL && hy_node_get_hint (node) != NULL)
        {
          *centre = *hy_node_get_hint (node);
          return TRUE;
        }
      if (node == NULL || node->geometry == NULL || !node->geometry->has_box)
        return FALSE;
      *centre = (HyPoint){ centre->x + node->geometry->box.x, centre->y + node->geometry->box.y };
    }
  return mode->leaf != HY_NONE;
}

static gboolean
has_own_places (const Writer *self, const HyAutomaton *automaton)
{
  g_autoptr (GHashTable) leaves = g_hash_table_new (NULL, NULL);
  HyPoint centre;

  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    if (!find_centre (self, mode, &centre)
        || !g_hash_table_add (leaves, GUINT_TO_POINTER (mode->leaf)))
      return FALSE;
  return TRUE;
}

static void
put_locations (Writer *self, guint index, const HyAutomaton *automaton)
{
  g_autoptr (HyNames) names = hy_names_new (HY_NAMES_ASCII);
  gboolean is_placed = has_own_places (self, automaton);

  for (guint i = 0; i < automaton->modes->len; i++)
    {
      const HyMode *mode = automaton->modes->pdata[i];
      const char *name = hy_names_take (names, mode->name != NULL ? mode->name : "always");
      HyPoint centre;

      if (i == 0)
        g_ptr_array_add (self->export->first_locations, g_strdup (name));
      put (self, "    <location id=\"%u\" name=\"%s\"", i + 1, name);
      if (is_placed && find_centre (self, mode, &centre))
        put (self, " x=\"%s\" y=\"%s\" width=\"%d\" height=\"%d\"",
             hy_number_format (round (centre.x)).text, hy_number_format (round (centre.y)).text,
             BOX_WIDTH, BOX_HEIGHT);
      g_string_append (self->out, ">\n");
      put_invariant (self, mode);
      put_flow (self, index, mode);
      g_string_append (self->out, "    </location>\n");
    }
}

static void
put_transition (Writer *self, guint source, const HyMove *move)
{
  g_string_append_printf (self->out, "    <transition source=\"%u\" target=\"%u\"%s>\n", source + 1,
                          move->target + 1, move->lazy ? "" : " asap=\"true\"");
  if (move->name != NULL)
    put (self, "      <note>%s</note>\n", move->name);
  if (move->label != HY_NONE)
    put (self, "      <label>%s</label>\n", self->export->label_names[move->label]);
  add_condition (self, move->guard, move->line);
  put_formula (self, "guard");
  HY_FOR_ARRAY (HyRule, reset, move->resets)
    add_primed (self, reset, " := ");
  put_formula (self, "assignment");
  g_string_append (self->out, "    </transition>\n");
}

static void
put_variable (Writer *self, guint variable, gboolean is_local, gboolean is_controlled)
{
  gboolean is_param = HY_VARIABLE_AT (self->automata, variable)->kind == HY_VARIABLE_PARAM;

  put (self,
       "    <param name=\"%s\" type=\"real\" local=\"%s\" d1=\"1\" d2=\"1\" dynamics=\"%s\" "
       "controlled=\"%s\" />\n",
       self->export->names[variable], is_local ? "true" : "false", is_param ? "const" : "any",
       is_param || (is_controlled && !self->export->is_output[variable]) ? "true" : "false");
}

static void
put_labels (Writer *self, const HyAutomaton *automaton)
{
  for (guint i = 0; i < self->automata->flat->n_labels; i++)
    if (hy_automata_has_label (self->automata, automaton, i))
      put (self, "    <param name=\"%s\" type=\"label\" local=\"false\" />\n",
           self->export->label_names[i]);
}

static void
put_component (Writer *self, guint index, const char *id)
{
  const HyAutomaton *automaton = self->automata->automata->pdata[index];

  put (self, "  <component id=\"%s\">\n", id);
  HY_FOR_ARRAY (guint, variable, (GArray *) self->export->uses->pdata[index])
    put_variable (self, *variable, hy_spaceex_is_local (self->export, *variable),
                  self->export->holders[*variable] == index
                      || self->export->holders[*variable] == HY_SEVERAL);
  put_labels (self, automaton);
  put_locations (self, index, automaton);
  for (guint i = 0; i < automaton->modes->len; i++)
    HY_FOR_ARRAY (HyMove, move, ((HyMode *) automaton->modes->pdata[i])->moves)
      put_transition (self, i, move);
  g_string_append (self->out, "  </component>\n");
}

static void
put_map (Writer *self, const char *name)
{
  put (self, "      <map key=\"%s\">%s</map>\n", name, name);
}

static void
put_bind (Writer *self, guint index, const char *id)
{
  put (self, "    <bind component=\"%s\" as=\"%s\">\n", id,
       (char *) self->export->instances->pdata[index]);
  HY_FOR_ARRAY (guint, variable, (GArray *) self->export->uses->pdata[index])
    if (!hy_spaceex_is_local (self->export, *variable))
      put_map (self, self->export->names[*variable]);
  for (guint i = 0; i < self->automata->flat->n_labels; i++)
    if (hy_automata_has_label (self->automata, self->automata->automata->pdata[index], i))
      put_map (self, self->export->label_names[i]);
  g_string_append (self->out, "    </bind>\n");
}

char *
hy_spaceex_write_xml (HySpaceexExport *self)
{
  const GPtrArray *automata = self->automata->automata;
  g_autoptr (GString) formula = g_string_new (NULL);
  g_autoptr (HyNames) ids = hy_names_new (HY_NAMES_ASCII);
  g_autoptr (HyNames) instances = hy_names_new (HY_NAMES_ASCII);
  g_autofree const char **components = g_new (const char *, automata->len);
  Writer writer = { self, self->automata,
                    g_string_new (
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        "<sspaceex xmlns=\"http://www-verimag.imag.fr/xml-namespaces/sspaceex\""
                        " version=\"0.2\" math=\"SpaceEx\">\n"),
                    formula };

  hy_names_reserve (ids, "system");
  for (guint i = 0; i < automata->len; i++)
    {
      const HyAutomaton *automaton = automata->pdata[i];

      g_ptr_array_add (self->instances, g_strdup (hy_names_take (instances, automaton->name)));
      put_component (&writer, i, components[i] = hy_names_take (ids, automaton->chart));
    }

  g_string_append (writer.out, "  <component id=\"system\">\n");
  for (guint i = 0; i < self->automata->variables->len; i++)
    if (self->n_users[i] > 0 && !hy_spaceex_is_local (self, i))
      put_variable (&writer, i,
                    !hy_automata_is_signal (self->automata, i)
                        && HY_VARIABLE_AT (self->automata, i)->kind != HY_VARIABLE_PARAM,
                    self->holders[i] != HY_NONE);
  put_labels (&writer, NULL);
  for (guint i = 0; i < automata->len; i++)
    put_bind (&writer, i, components[i]);
  g_string_append (writer.out, "  </component>\n</sspaceex>\n");
  return g_string_free (writer.out, FALSE);
}
