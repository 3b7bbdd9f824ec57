/* CIF's operators and standard functions, each as a formula of ours in a, b, c, d and e. */
#include <glib/gi18n.h>

#include "model/expr/parser.h"
#include "model/formats/cif/import.h"

static const struct
{
  const char *name;
  guint n_operands;
  HyExprKind kind;
} operators[] = {
  { "+", 2, HY_EXPR_ADD },
  { "-", 2, HY_EXPR_SUBTRACT },
  { "*", 2, HY_EXPR_MULTIPLY },
  { "/", 2, HY_EXPR_DIVIDE },
  { "pow", 2, HY_EXPR_POWER },
  { "<", 2, HY_EXPR_LESS },
  { "<=", 2, HY_EXPR_LESS_EQUAL },
  { "=", 2, HY_EXPR_EQUAL },
  { "!=", 2, HY_EXPR_NOT_EQUAL },
  { ">", 2, HY_EXPR_GREATER },
  { ">=", 2, HY_EXPR_GREATER_EQUAL },
  { "<=>", 2, HY_EXPR_EQUAL },
  { "or", 2, HY_EXPR_OR },
  { "-", 1, HY_EXPR_NEGATE },
  { "not", 1, HY_EXPR_NOT },
};

static const struct
{
  const char *name;
  guint n_operands;
  const char *formula;
} rewritten[] = {
  { "+", 1, "a" },
  { "=>", 2, "not a or b" },
  { "div", 2, "sign(a / b) * floor(abs(a / b))" },
  { "mod", 2, "sign(a) * mod(abs(a), abs(b))" },
  { "round", 1, "floor(a + 0.5)" },
  { "ln", 1, "log(a)" },
  { "log", 1, "log10(a)" },
  { "cbrt", 1, "sign(a) * abs(a)^(1 / 3)" },
  { "asinh", 1, "sign(a) * log(abs(a) + sqrt(a^2 + 1))" },
  { "acosh", 1, "log(a + sqrt(a^2 - 1))" },
  { "atanh", 1, "log((1 + a) / (1 - a)) / 2" },
  { "scale", 5, "d + (a - b) / (c - b) * (e - d)" },
};

typedef struct
{
  HyCifImport *import;
  const GPtrArray *operands;
} Filling;

static HyExpr *
fill_in (const HyExpr *part, gpointer data)
{
  Filling *filling = data;

  return part->kind == HY_EXPR_NAME
             ? hy_cif_copy (filling->import, filling->operands->pdata[*part->name - 'a'])
             : NULL;
}

static HyExpr *
test_membership (HyCifImport *self, const HyExpr *value, const HyExpr *set)
{
  HyExpr *any = hy_formula_bool (FALSE);

  for (guint i = 0; i < set->n_args; i++)
    any = hy_formula_or (any, hy_expr_new_binary (HY_EXPR_EQUAL, hy_cif_copy (self, value),
                                                  hy_cif_copy (self, set->args[i])));
  return any;
}

HyExpr *
hy_cif_operate (HyCifImport *self, const HyCifNode *operation, GPtrArray *operands)
{
  const char *name = operation->text;
  HyExpr *const *items = (HyExpr **) operands->pdata;
  guint count = operands->len;
  const HyExpr *list =
      count > 0 && items[count - 1]->kind == HY_EXPR_LIST ? items[count - 1] : NULL;
  HyFunction function;

  if (g_str_equal (name, "and"))
    return hy_formula_all (operands);
  if (list != NULL && count == 1 && g_str_equal (name, "size"))
    return hy_formula_number (list->n_args);
  if (list != NULL && count == 2 && g_str_equal (name, "in") && list->n_args <= HY_FORMULA_RUN)
    return test_membership (self, items[0], list);

  for (gsize i = 0; i < G_N_ELEMENTS (rewritten); i++)
    if (rewritten[i].n_operands == count && g_str_equal (rewritten[i].name, name))
      {
        g_autoptr (HyExpr) pattern = hy_parse (HY_SYNTAX_EXPRESSION, rewritten[i].formula, NULL);
        return hy_formula_replace (pattern, fill_in, &(Filling){ self, operands });
      }

  for (gsize i = 0; i < G_N_ELEMENTS (operators); i++)
    if (operators[i].n_operands == count && g_str_equal (operators[i].name, name))
      {
        g_ptr_array_set_free_func (operands, NULL);
        return hy_expr_new (operators[i].kind, count, items);
      }

  if (!hy_function_find (name, &function) || function >= HY_FUNCTION_DELAY
      || hy_function_get_info (function)->min_args != count)
    return hy_cif_error (self, operation, _ ("“%s” cannot be imported"), name);
  g_ptr_array_set_free_func (operands, NULL);
  return hy_expr_new_call (function, count, items);
}
