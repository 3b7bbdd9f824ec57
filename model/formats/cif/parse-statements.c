/* Updates, and the bodies of functions. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/cif/tree.h"

static HyCifNode *
parse_update (HyCifParser *self)
{
  if (ACCEPT ("if"))
    return hy_cif_parse_branches (self, hy_cif_parse_updates);

  HyCifNode *assignment = hy_cif_node_new (self, HY_CIF_ASSIGN, NULL);
  assignment->first = hy_cif_parse_unary (self);
  EXPECT (":=");
  assignment->second = hy_cif_parse_expression (self);
  return assignment;
}

HyCifNode *
hy_cif_parse_updates (HyCifParser *self)
{
  HyCifNode *block = hy_cif_node_new (self, HY_CIF_LIST, NULL);

  do
    hy_cif_node_add (block, parse_update (self));
  while (ACCEPT (","));
  return block;
}

static HyCifNode *
parse_values (HyCifParser *self)
{
  HyCifNode *values = hy_cif_parse_items (self, hy_cif_node_new (self, HY_CIF_LIST, NULL));

  return hy_cif_count (values) == 1 ? values->items->pdata[0] : values;
}

static gboolean
sees_variables (HyCifParser *self)
{
  const char *next = self->tokens.at + strspn (self->tokens.at, " \t\n");

  if (self->tokens.token.kind == HY_CIF_TOKEN_NAME)
    return g_ascii_isalpha (*next) || *next == '_' || *next == '$';
  return !SEES ("(") && !SEES ("if") && !SEES ("return") && !SEES ("while");
}

static void
parse_variables (HyCifParser *self, HyCifNode *holder, HyCifKind kind)
{
  HyCifNode *type = hy_cif_parse_type (self);

  do
    {
      HyCifNode *variable = hy_cif_node_add (holder, hy_cif_node_new (self, kind, NULL));

      variable->type = type;
      variable->text = hy_cif_expect_name (&self->tokens);
      if (ACCEPT ("="))
        variable->first = hy_cif_parse_expression (self);
    }
  while (ACCEPT (","));
}

static HyCifNode *
parse_statements (HyCifParser *self)
{
  HyCifNode *block = hy_cif_node_new (self, HY_CIF_LIST, NULL);

  while (!SEES ("end") && !SEES ("elif") && !SEES ("else") && !self->tokens.failed)
    {
      if (SEES ("while"))
        hy_cif_fail (&self->tokens, _ ("A function with a “while” loop cannot be imported"));
      if (ACCEPT ("if"))
        {
          hy_cif_node_add (block, hy_cif_parse_branches (self, parse_statements));
          continue;
        }

      if (sees_variables (self))
        parse_variables (self, block, HY_CIF_DISCRETE);
      else
        {
          HyCifKind kind = ACCEPT ("return") ? HY_CIF_RETURN : HY_CIF_ASSIGN;
          HyCifNode *statement = hy_cif_node_add (block, hy_cif_node_new (self, kind, NULL));

          statement->first = parse_values (self);
          if (kind == HY_CIF_ASSIGN)
            {
              EXPECT (":=");
              statement->second = parse_values (self);
            }
        }
      EXPECT (";");
    }
  return block;
}

HyCifNode *
hy_cif_parse_function (HyCifParser *self)
{
  HyCifNode *function = hy_cif_node_new (self, HY_CIF_FUNCTION, NULL);

  do
    hy_cif_parse_type (self);
  while (ACCEPT (","));
  function->text = hy_cif_expect_name (&self->tokens);
  function->first = hy_cif_node_new (self, HY_CIF_LIST, NULL);
  EXPECT ("(");
  if (!SEES (")"))
    do
      parse_variables (self, function->first, HY_CIF_PARAMETER);
    while (ACCEPT (";"));
  EXPECT (")");
  EXPECT (":");
  if (self->tokens.token.kind == HY_CIF_TOKEN_STRING)
    hy_cif_fail (&self->tokens, _ ("The external function “%s” cannot be imported"),
                 function->text);
  function->second = parse_statements (self);
  EXPECT ("end");
  return function;
}
