/* Groups, automata and what they declare. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/cif/tree.h"

static void parse_body (HyCifParser *self, HyCifNode *component);

/* Once for each word. */
static void
warn_left_out (HyCifParser *self, const char *word)
{
  HyPlace place = { .line = self->tokens.token.line };

  if (!g_hash_table_add (self->warned, (gpointer) word))
    return;
  if (g_str_equal (word, "svgin"))
    hy_problems_warn (self->tokens.problems, place,
                      _ ("“svgin” is left out, so its events happen without waiting for a click"));
  else
    hy_problems_warn (self->tokens.problems, place, _ ("“%s” is left out, here and further on"),
                      word);
}

/* For the words that matter only to the synthesis of supervisors. */
static gboolean
accept_left_out (HyCifParser *self, const char *word)
{
  if (SEES (word) && g_hash_table_add (self->warned, (gpointer) word))
    hy_problems_warn (
        self->tokens.problems, (HyPlace){ .line = self->tokens.token.line },
        _ ("Here and further on, the word “%s” is left out; it does not change a run"), word);
  return ACCEPT (word);
}

static void
skip_annotations (HyCifParser *self)
{
  while (ACCEPT ("@") || ACCEPT ("@@"))
    {
      warn_left_out (self, hy_cif_next (&self->tokens).text);
      while (ACCEPT (":"))
        hy_cif_next (&self->tokens);
      hy_cif_skip_brackets (self, "(", ")");
    }
}

static gboolean
skip_ignored (HyCifParser *self)
{
  static const char *const ignored[] = { "marked",  "namespace", "print",   "printfile", "svgcopy",
                                         "svgfile", "svgin",     "svgmove", "svgout",    NULL };

  if (self->tokens.token.kind != HY_CIF_TOKEN_WORD
      || !g_strv_contains (ignored, self->tokens.token.text))
    return FALSE;

  warn_left_out (self, self->tokens.token.text);
  while (!SEES (";") && self->tokens.token.kind != HY_CIF_TOKEN_END)
    hy_cif_next (&self->tokens);
  return TRUE;
}

static HyCifNode *
add (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  return hy_cif_node_add (holder, hy_cif_node_new (self, kind, NULL));
}

static HyCifNode *
add_named (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  skip_annotations (self);

  HyCifNode *node = add (self, holder, kind);
  node->text = hy_cif_expect_name (&self->tokens);
  return node;
}

static void
parse_choice_of_start (HyCifParser *self, HyCifNode *variable)
{
  hy_problems_warn (self->tokens.problems, (HyPlace){ .line = variable->line },
                    _ ("“%s” may start with several values; the run takes the first"),
                    variable->text);
  if (ACCEPT ("any"))
    return;

  EXPECT ("{");
  variable->first = hy_cif_parse_conditions (self)->items->pdata[0];
  EXPECT ("}");
}

static void
parse_variables (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  HyCifNode *type = kind != HY_CIF_CONTINUOUS ? hy_cif_parse_type (self) : NULL;

  do
    {
      HyCifNode *variable = add_named (self, holder, kind);

      variable->type = type;
      if (kind == HY_CIF_DISCRETE && ACCEPT ("in"))
        parse_choice_of_start (self, variable);
      else if (kind == HY_CIF_CONSTANT || SEES ("="))
        {
          EXPECT ("=");
          variable->first = hy_cif_parse_expression (self);
        }
      if (kind == HY_CIF_CONTINUOUS && ACCEPT ("der"))
        variable->second = hy_cif_parse_expression (self);
    }
  while (ACCEPT (","));
}

static gboolean
accept_event (HyCifParser *self)
{
  gboolean has_control =
      accept_left_out (self, "controllable") || accept_left_out (self, "uncontrollable");

  return ACCEPT ("event") || has_control;
}

static void
parse_events (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  do
    {
      const char *next = self->tokens.at + strspn (self->tokens.at, " \t\n");

      if (self->tokens.token.kind == HY_CIF_TOKEN_WORD || g_ascii_isalpha (*next))
        {
          hy_cif_parse_type (self);
          hy_cif_fail (&self->tokens, _ ("“%s” is a channel, which cannot be imported"),
                       self->tokens.token.text);
        }
      add_named (self, holder, kind);
    }
  while (ACCEPT (","));
}

static void
parse_enumeration (HyCifParser *self, HyCifNode *holder)
{
  HyCifNode *enumeration = add_named (self, holder, HY_CIF_ENUMERATION);

  EXPECT ("=");
  gboolean has_braces = ACCEPT ("{");
  do
    add_named (self, enumeration, HY_CIF_NAME);
  while (ACCEPT (","));
  if (has_braces)
    EXPECT ("}");
}

static void
parse_type_names (HyCifParser *self, HyCifNode *holder)
{
  do
    {
      HyCifNode *name = add_named (self, holder, HY_CIF_TYPE_NAME);

      EXPECT ("=");
      name->type = hy_cif_parse_type (self);
    }
  while (ACCEPT (","));
}

static void
parse_equations (HyCifParser *self, HyCifNode *holder)
{
  do
    {
      HyCifNode *equation = add (self, holder, HY_CIF_EQUATION);

      equation->first = hy_cif_parse_unary (self);
      EXPECT ("=");
      equation->second = hy_cif_parse_expression (self);
    }
  while (ACCEPT (","));
}

static void
parse_invariants (HyCifParser *self, HyCifNode *holder)
{
  do
    {
      HyCifNode *invariant = add (self, holder, HY_CIF_NEEDS);

      invariant->first = hy_cif_parse_expression (self);
      if (ACCEPT (":"))
        invariant->first = hy_cif_parse_expression (self);

      if (ACCEPT ("needs"))
        invariant->second = hy_cif_parse_expression (self);
      else if (ACCEPT ("disables"))
        {
          invariant->second = hy_cif_node_new (self, HY_CIF_OPERATION, "not");
          hy_cif_node_add (invariant->second, invariant->first);
          invariant->first = hy_cif_parse_unary (self);
        }
      else
        invariant->kind = HY_CIF_INVARIANT;
    }
  while (ACCEPT (","));
}

static void
parse_edge (HyCifParser *self, HyCifNode *edge)
{
  if (!SEES ("when") && !SEES ("now") && !SEES ("do") && !SEES ("goto"))
    do
      if (ACCEPT ("tau"))
        add (self, edge, HY_CIF_LITERAL);
      else
        add_named (self, edge, HY_CIF_NAME);
    while (ACCEPT (","));
  else
    add (self, edge, HY_CIF_LITERAL);

  if (ACCEPT ("when"))
    edge->first = hy_cif_parse_conditions (self);
  if (ACCEPT ("now"))
    edge->third = hy_cif_node_new (self, HY_CIF_URGENT, NULL);
  if (ACCEPT ("do"))
    edge->second = hy_cif_parse_updates (self);
  if (ACCEPT ("goto"))
    edge->text = hy_cif_expect_name (&self->tokens);
}

static HyCifNode *
parse_parameters (HyCifParser *self)
{
  HyCifNode *list = hy_cif_node_new (self, HY_CIF_LIST, NULL);

  EXPECT ("(");
  while (!SEES (")") && !self->tokens.failed)
    {
      skip_annotations (self);
      if (accept_event (self))
        parse_events (self, list, HY_CIF_PARAMETER);
      else if (ACCEPT ("alg") || ACCEPT ("input"))
        parse_variables (self, list, HY_CIF_PARAMETER);
      else
        {
          if (!ACCEPT ("location"))
            hy_cif_expect_name (&self->tokens);
          do
            add_named (self, list, HY_CIF_PARAMETER);
          while (ACCEPT (","));
        }
      if (!SEES (")"))
        EXPECT (";");
    }
  EXPECT (")");
  return list;
}

static void
parse_component (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  gboolean is_definition = ACCEPT ("def");
  HyCifNode *component = add_named (self, holder, kind);

  if (is_definition)
    component->first = parse_parameters (self);
  EXPECT (":");
  hy_cif_descend (self);
  parse_body (self, component);
  self->depth--;
  EXPECT ("end");
}

/* After `plant`, `requirement` or `supervisor`, which may also start an invariant. */
static gboolean
sees_automaton (HyCifParser *self)
{
  return ACCEPT ("automaton") || SEES ("def")
         || (self->tokens.token.kind == HY_CIF_TOKEN_NAME
             && self->tokens.at[strspn (self->tokens.at, " \t\n")] == ':');
}

static gboolean
parse_declaration (HyCifParser *self, HyCifNode *holder)
{
  static const struct
  {
    const char *word;
    HyCifKind kind;
  } variables[] = { { "const", HY_CIF_CONSTANT },
                    { "alg", HY_CIF_ALGEBRAIC },
                    { "disc", HY_CIF_DISCRETE },
                    { "cont", HY_CIF_CONTINUOUS },
                    { "input", HY_CIF_INPUT } };

  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    if (ACCEPT (variables[i].word))
      {
        parse_variables (self, holder, variables[i].kind);
        return TRUE;
      }

  if (accept_event (self))
    parse_events (self, holder, HY_CIF_EVENT);
  else if (ACCEPT ("enum"))
    parse_enumeration (self, holder);
  else if (ACCEPT ("type"))
    parse_type_names (self, holder);
  else if (holder->kind == HY_CIF_AUTOMATON && (SEES ("alphabet") || SEES ("monitor")))
    {
      HyCifNode *list = add (self, holder, SEES ("monitor") ? HY_CIF_MONITOR : HY_CIF_ALPHABET);

      hy_cif_next (&self->tokens);
      if (!SEES (";"))
        hy_cif_parse_items (self, list);
    }
  else if (holder->kind == HY_CIF_GROUP && self->tokens.token.kind == HY_CIF_TOKEN_NAME)
    {
      HyCifNode *instance = add_named (self, holder, HY_CIF_INSTANCE);

      EXPECT (":");
      instance->first = hy_cif_node_new (self, HY_CIF_NAME, hy_cif_expect_name (&self->tokens));
      hy_cif_parse_arguments (self, instance);
    }
  else
    return FALSE;
  return TRUE;
}

/* Whatever ends with a semicolon. */
static void
parse_element (HyCifParser *self, HyCifNode *holder)
{
  gboolean in_location = holder->kind == HY_CIF_LOCATION;

  if (SEES ("import"))
    hy_cif_fail (&self->tokens, _ ("“import” is not followed; merge the files into one first"));
  else if (ACCEPT ("equation"))
    parse_equations (self, holder);
  else if (ACCEPT ("invariant"))
    parse_invariants (self, holder);
  else if (ACCEPT ("initial"))
    {
      HyCifNode *initial = add (self, holder, HY_CIF_INITIAL);
      initial->first = SEES (";") ? hy_cif_node_new (self, HY_CIF_LITERAL, "true")
                                  : hy_cif_parse_conditions (self);
    }
  else if (in_location && ACCEPT ("urgent"))
    add (self, holder, HY_CIF_URGENT);
  else if (in_location && ACCEPT ("edge"))
    parse_edge (self, add (self, holder, HY_CIF_EDGE));
  else if (!skip_ignored (self) && (in_location || !parse_declaration (self, holder)))
    hy_cif_fail_unexpected (&self->tokens);
  EXPECT (";");
}

static void
parse_supervisory (HyCifParser *self, HyCifNode *holder)
{
  if (holder->kind == HY_CIF_GROUP && sees_automaton (self))
    {
      parse_component (self, holder, HY_CIF_AUTOMATON);
      return;
    }

  ACCEPT ("invariant");
  parse_invariants (self, holder);
  EXPECT (";");
}

static void
parse_body (HyCifParser *self, HyCifNode *component)
{
  gboolean is_group = component->kind == HY_CIF_GROUP;
  HyCifNode *holder = component;

  for (skip_annotations (self); !SEES ("end") && self->tokens.token.kind != HY_CIF_TOKEN_END;
       skip_annotations (self))
    if (!is_group && ACCEPT ("location"))
      {
        holder = (SEES (":") || SEES (";") ? add : add_named) (self, component, HY_CIF_LOCATION);
        if (!ACCEPT (";"))
          EXPECT (":");
      }
    else if (is_group && ACCEPT ("func"))
      hy_cif_node_add (holder, hy_cif_parse_function (self));
    else if (is_group && ACCEPT ("group"))
      parse_component (self, holder, HY_CIF_GROUP);
    else if (is_group && ACCEPT ("automaton"))
      parse_component (self, holder, HY_CIF_AUTOMATON);
    else if (accept_left_out (self, "plant") || accept_left_out (self, "requirement")
             || accept_left_out (self, "supervisor"))
      parse_supervisory (self, holder);
    else
      parse_element (self, holder);
}

HyCifNode *
hy_cif_parse_file (HyCifParser *self)
{
  HyCifNode *file = hy_cif_node_new (self, HY_CIF_GROUP, NULL);

  parse_body (self, file);
  if (self->tokens.token.kind != HY_CIF_TOKEN_END)
    hy_cif_fail_unexpected (&self->tokens);
  return file;
}

static void
free_node (gpointer node)
{
  g_clear_pointer (&((HyCifNode *) node)->items, g_ptr_array_unref);
  g_free (node);
}

void
hy_cif_parser_init (HyCifParser *self, const char *text, HyProblems *problems)
{
  *self = (HyCifParser){ { { .line = 1 }, text, g_string_chunk_new (4096), problems },
                         g_ptr_array_new_with_free_func (free_node),
                         g_hash_table_new (g_str_hash, g_str_equal) };
  hy_cif_next (&self->tokens);
}

void
hy_cif_parser_clear (HyCifParser *self)
{
  g_string_chunk_free (self->tokens.strings);
  g_ptr_array_unref (self->nodes);
  g_hash_table_unref (self->warned);
}
