/* Expressions and types. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/bounds.h"
#include "model/formats/cif/tree.h"

HyCifNode *
hy_cif_node_new (HyCifParser *self, HyCifKind kind, const char *text)
{
  HyCifNode *node = g_memdup2 (&(HyCifNode){ kind, self->tokens.token.line, text }, sizeof *node);

  g_ptr_array_add (self->nodes, node);
  if (self->nodes->len > HY_MAX_EXPR_SIZE)
    hy_cif_fail (&self->tokens, _ ("The formulas are too large"));
  return node;
}

HyCifNode *
hy_cif_node_add (HyCifNode *self, HyCifNode *item)
{
  if (self->items == NULL)
    self->items = g_ptr_array_new_null_terminated (2, NULL, TRUE);
  g_ptr_array_add (self->items, item);
  return item;
}

void
hy_cif_descend (HyCifParser *self)
{
  if (++self->depth > HY_MAX_NESTING)
    hy_cif_fail (&self->tokens, _ ("This is nested too deeply; the limit is %d levels"),
                 HY_MAX_NESTING);
}

static HyCifNode *
take_token (HyCifParser *self, HyCifKind kind)
{
  HyCifNode *node = hy_cif_node_new (self, kind, NULL);

  node->text = hy_cif_next (&self->tokens).text;
  return node;
}

HyCifNode *
hy_cif_parse_items (HyCifParser *self, HyCifNode *node)
{
  do
    hy_cif_node_add (node, hy_cif_parse_expression (self));
  while (ACCEPT (","));
  return node;
}

HyCifNode *
hy_cif_parse_conditions (HyCifParser *self)
{
  return hy_cif_parse_items (self, hy_cif_node_new (self, HY_CIF_OPERATION, "and"));
}

static HyCifNode *
parse_until (HyCifParser *self, HyCifNode *node, const char *close)
{
  if (!SEES (close))
    hy_cif_parse_items (self, node);
  if (SEES (":"))
    hy_cif_fail (&self->tokens, _ ("“%s” cannot be imported"), "dict");
  EXPECT (close);
  return node;
}

HyCifNode *
hy_cif_parse_arguments (HyCifParser *self, HyCifNode *node)
{
  EXPECT ("(");
  return parse_until (self, node, ")");
}

HyCifNode *
hy_cif_parse_branches (HyCifParser *self, HyCifNode *(*parse_branch) (HyCifParser *) )
{
  HyCifNode *first = NULL, **next = &first;

  hy_cif_descend (self);
  do
    {
      *next = hy_cif_node_new (self, HY_CIF_IF, NULL);
      (*next)->first = hy_cif_parse_conditions (self);
      EXPECT (":");
      (*next)->second = parse_branch (self);
      next = &(*next)->third;
    }
  while (ACCEPT ("elif"));
  if (ACCEPT ("else"))
    *next = parse_branch (self);
  EXPECT ("end");
  self->depth--;
  return first;
}

/* Without an `else` the cases are complete, so the last needs no test. */
static HyCifNode *
parse_switch (HyCifParser *self)
{
  HyCifNode *subject = hy_cif_parse_expression (self), *first = NULL, **next = &first,
            **last = NULL;

  EXPECT (":");
  while (ACCEPT ("case"))
    {
      *next = hy_cif_node_new (self, HY_CIF_IF, NULL);
      (*next)->first = hy_cif_node_new (self, HY_CIF_CASE, NULL);
      (*next)->first->first = subject;
      (*next)->first->second = hy_cif_parse_expression (self);
      EXPECT (":");
      (*next)->second = hy_cif_parse_expression (self);
      last = next;
      next = &(*next)->third;
    }
  if (last != NULL && !SEES ("else"))
    *last = (*last)->second;
  else
    {
      EXPECT ("else");
      *next = hy_cif_parse_expression (self);
    }
  EXPECT ("end");
  return first;
}

static HyCifNode *
parse_name (HyCifParser *self)
{
  HyCifNode *name = take_token (self, HY_CIF_NAME);

  if (ACCEPT ("'"))
    name->kind = HY_CIF_DERIVATIVE;
  else if (SEES ("("))
    hy_cif_parse_arguments (self, name)->kind = HY_CIF_CALL;
  return name;
}

static HyCifNode *
parse_atom (HyCifParser *self)
{
  HyCifTokenKind kind = self->tokens.token.kind;

  if (kind == HY_CIF_TOKEN_INT || kind == HY_CIF_TOKEN_REAL || SEES ("true") || SEES ("false")
      || SEES ("time") || SEES ("self"))
    return take_token (self, HY_CIF_LITERAL);
  if (kind == HY_CIF_TOKEN_STRING)
    return take_token (self, HY_CIF_UNSUPPORTED);
  if (kind == HY_CIF_TOKEN_NAME)
    return parse_name (self);
  if (ACCEPT ("if"))
    return hy_cif_parse_branches (self, hy_cif_parse_expression);
  if (ACCEPT ("switch"))
    return parse_switch (self);

  HyCifNode *list = hy_cif_node_new (self, HY_CIF_LIST, NULL);
  if (ACCEPT ("("))
    return hy_cif_count (parse_until (self, list, ")")) == 1 ? list->items->pdata[0] : list;
  if (ACCEPT ("["))
    return parse_until (self, list, "]");
  if (ACCEPT ("{"))
    return parse_until (self, list, "}");

  if (!g_ascii_isalpha (*self->tokens.token.text)
      || self->tokens.at[strspn (self->tokens.at, " \t\n")] != '(')
    hy_cif_fail_unexpected (&self->tokens);
  HyCifNode *call = take_token (self, HY_CIF_OPERATION);
  return self->tokens.failed ? call : hy_cif_parse_arguments (self, call);
}

static HyCifNode *
parse_indexed (HyCifParser *self)
{
  HyCifNode *node = parse_atom (self);

  while (ACCEPT ("["))
    {
      HyCifNode *index = hy_cif_node_new (self, HY_CIF_INDEX, NULL);

      index->first = node;
      index->second = hy_cif_parse_expression (self);
      EXPECT ("]");
      node = index;
    }
  return node;
}

HyCifNode *
hy_cif_parse_unary (HyCifParser *self)
{
  HyCifNode *node;

  hy_cif_descend (self);
  if (SEES ("-") || SEES ("+") || SEES ("not") || SEES ("sample"))
    {
      node = take_token (self, HY_CIF_OPERATION);
      hy_cif_node_add (node, hy_cif_parse_unary (self));
    }
  else if (ACCEPT ("<"))
    {
      /* The casts between the types that can be imported change no value. */
      hy_cif_parse_type (self);
      EXPECT (">");
      node = hy_cif_parse_unary (self);
    }
  else
    node = parse_indexed (self);
  self->depth--;
  return node;
}

static HyCifNode *
parse_binary (HyCifParser *self, guint level)
{
  static const char *const levels[][9] = {
    { "=>", "<=>" }, { "or" },
    { "and" },       { "<", "<=", "=", "!=", ">=", ">", "in", "sub" },
    { "+", "-" },    { "*", "/", "div", "mod" },
  };

  if (level == G_N_ELEMENTS (levels))
    return hy_cif_parse_unary (self);

  HyCifNode *left = parse_binary (self, level + 1);
  while (self->tokens.token.kind == HY_CIF_TOKEN_WORD
         && g_strv_contains (levels[level], self->tokens.token.text))
    {
      HyCifNode *operation = take_token (self, HY_CIF_OPERATION);

      hy_cif_node_add (operation, left);
      hy_cif_node_add (operation, parse_binary (self, level + 1));
      left = operation;
    }
  return left;
}

HyCifNode *
hy_cif_parse_expression (HyCifParser *self)
{
  return parse_binary (self, 0);
}

void
hy_cif_skip_brackets (HyCifParser *self, const char *open, const char *close)
{
  for (int depth = ACCEPT (open); depth > 0 && self->tokens.token.kind != HY_CIF_TOKEN_END;)
    {
      depth += SEES (open) - SEES (close);
      hy_cif_next (&self->tokens);
    }
}

HyCifNode *
hy_cif_parse_type (HyCifParser *self)
{
  static const char *const plain[] = { "bool", "int",   "real", "string",
                                       "void", "tuple", "dict", NULL };
  static const char *const nesting[] = { "list", "set", "dist", "func", NULL };
  gboolean is_name = self->tokens.token.kind == HY_CIF_TOKEN_NAME;
  gboolean nests = !is_name && g_strv_contains (nesting, self->tokens.token.text);

  if (!is_name && !nests && !g_strv_contains (plain, self->tokens.token.text))
    hy_cif_fail_unexpected (&self->tokens);

  HyCifNode *type = take_token (self, is_name ? HY_CIF_NAME : HY_CIF_TYPE);
  if (is_name)
    return type;
  if (g_str_equal (type->text, "int") && ACCEPT ("["))
    {
      type->first = hy_cif_parse_expression (self);
      EXPECT ("..");
      type->second = hy_cif_parse_expression (self);
      EXPECT ("]");
    }
  hy_cif_skip_brackets (self, "[", "]");
  hy_cif_descend (self);
  if (nests)
    hy_cif_parse_type (self);
  self->depth--;
  hy_cif_skip_brackets (self, "(", ")");
  return type;
}
