#include "sim/analysis/requirements/formula.h"

typedef struct
{
  const HyFlat *flat;
  const HyNode *node;
  HyProblems *problems;
  GArray *atoms;
} Compiler;

static void
free_formula (HyFormula *self)
{
  if (self == NULL)
    return;

  free_formula (self->a);
  free_formula (self->b);
  g_clear_pointer (&self->window[0], hy_probe_free);
  g_clear_pointer (&self->window[1], hy_probe_free);
  g_free (self);
}

static void
clear_atom (gpointer data)
{
  HyAtom *atom = data;

  g_clear_pointer (&atom->margin, hy_probe_free);
  g_clear_pointer (&atom->size, hy_probe_free);
}

static void
free_requirement (gpointer data)
{
  HyRequirement *self = data;

  free_formula (self->formula);
  g_array_unref (self->atoms);
  g_free (self->name);
  g_free (self);
}

static HyFormula *
new_formula (HyExprKind kind, HyFormula *a, HyFormula *b)
{
  return g_memdup2 (&(HyFormula){ kind, a, b }, sizeof (HyFormula));
}

static HyFormula *
negate (HyFormula *a)
{
  return new_formula (HY_EXPR_NOT, a, NULL);
}

/* Takes over the expression, which was made from `source`. */
static HyProbe *
new_probe (Compiler *self, HyExpr *made, const HyExpr *source)
{
  g_autoptr (HyExpr) expr = made;
  g_autoptr (GError) error = NULL;
  HyProbe *probe = hy_probe_new (self->flat, "", expr, &error);

  if (probe == NULL)
    hy_problems_error (self->problems, (HyPlace){ self->node, HY_ATTR_TEXT, source }, "%s",
                       error->message);
  return probe;
}

/* Terms that cancel still bring their errors with them. */
static HyExpr *
new_magnitude (const HyExpr *expr)
{
  if (expr->kind == HY_EXPR_ADD || expr->kind == HY_EXPR_SUBTRACT)
    return hy_expr_new_binary (HY_EXPR_ADD, new_magnitude (expr->args[0]),
                               new_magnitude (expr->args[1]));
  if (expr->kind == HY_EXPR_NEGATE
      || (expr->kind == HY_EXPR_CALL && expr->function == HY_FUNCTION_ABS))
    return new_magnitude (expr->args[0]);
  return hy_expr_new_call (HY_FUNCTION_ABS, 1, (HyExpr *[]){ hy_expr_copy (expr) });
}

static HyFormula *
new_atom (Compiler *self, const HyExpr *source, const HyExpr *greater, const HyExpr *less,
          HyTest test)
{
  HyFormula *formula = new_formula (HY_EXPR_NAME, NULL, NULL);
  HyExpr *margin =
      hy_expr_new_binary (HY_EXPR_SUBTRACT, hy_expr_copy (greater), hy_expr_copy (less));
  HyExpr *size = hy_expr_new_binary (HY_EXPR_ADD, new_magnitude (greater), new_magnitude (less));
  HyAtom atom = { new_probe (self, margin, source), new_probe (self, size, source), test };

  formula->atom = self->atoms->len;
  g_array_append_val (self->atoms, atom);
  return formula;
}

static HyFormula *
new_flag (Compiler *self, const HyExpr *expr)
{
  g_autoptr (HyExpr) half = hy_expr_new_literal (HY_EXPR_REAL, 0.5);

  return new_atom (self, expr, expr, half, HY_TEST_FLAG);
}

static gboolean
is_condition (Compiler *self, const HyExpr *expr)
{
  guint variable =
      expr->kind == HY_EXPR_NAME ? hy_flat_lookup (self->flat, "", expr->name) : HY_NONE;

  if (variable != HY_NONE)
    return self->flat->variables[variable].type == HY_TYPE_BOOL;
  if (expr->kind == HY_EXPR_NAME)
    return !g_str_equal (expr->name, "time") && !g_str_equal (expr->name, "pi");
  if (expr->kind == HY_EXPR_IF)
    return is_condition (self, expr->args[1]);
  return expr->kind == HY_EXPR_BOOL || expr->kind == HY_EXPR_NOT || expr->kind >= HY_EXPR_LESS;
}

static HyFormula *compile (Compiler *self, const HyExpr *expr);

static HyFormula *
compile_operator (Compiler *self, const HyExpr *expr, guint n_operands)
{
  HyFormula *formula = new_formula (expr->kind, compile (self, expr->args[0]), NULL);

  if (n_operands == 2)
    formula->b = compile (self, expr->args[1]);
  for (guint i = 0; i < 2 && expr->n_args > n_operands; i++)
    formula->window[i] = new_probe (self, hy_expr_copy (expr->args[n_operands]->args[i]), expr);
  return formula;
}

static HyFormula *
compile (Compiler *self, const HyExpr *expr)
{
  const HyExpr *a = expr->n_args > 0 ? expr->args[0] : NULL;
  const HyExpr *b = expr->n_args > 1 ? expr->args[1] : NULL;

  switch (expr->kind)
    {
    case HY_EXPR_NOT:
    case HY_EXPR_ALWAYS:
    case HY_EXPR_EVENTUALLY:
      return compile_operator (self, expr, 1);
    case HY_EXPR_AND:
    case HY_EXPR_OR:
    case HY_EXPR_UNTIL:
      return compile_operator (self, expr, 2);
    case HY_EXPR_IMPLIES:
      return new_formula (HY_EXPR_OR, negate (compile (self, a)), compile (self, b));
    case HY_EXPR_LESS:
      return new_atom (self, expr, b, a, HY_TEST_POSITIVE);
    case HY_EXPR_LESS_EQUAL:
      return new_atom (self, expr, b, a, HY_TEST_NOT_NEGATIVE);
    case HY_EXPR_GREATER:
      return new_atom (self, expr, a, b, HY_TEST_POSITIVE);
    case HY_EXPR_GREATER_EQUAL:
      return new_atom (self, expr, a, b, HY_TEST_NOT_NEGATIVE);
    case HY_EXPR_EQUAL:
    case HY_EXPR_NOT_EQUAL:
      if (is_condition (self, a))
        return new_flag (self, expr);

      HyFormula *equal = new_atom (self, expr, a, b, HY_TEST_ZERO);
      return expr->kind == HY_EXPR_EQUAL ? equal : negate (equal);
    default:
      return new_flag (self, expr);
    }
}

/* `need` is what matters of the formula's own values; 0 if only the first does. */
static void
spread_need (const HyFormula *formula, HyNeed need, GArray *atoms)
{
  HyExprKind kind = formula->kind;
  HyNeed own = kind == HY_EXPR_AND || kind == HY_EXPR_ALWAYS ? HY_NEED_LOWEST : HY_NEED_HIGHEST;

  if (kind == HY_EXPR_NAME)
    {
      HyAtom *atom = &g_array_index (atoms, HyAtom, formula->atom);

      /* The margin of an equality is lowest at either extreme, and highest nearest to 0. */
      atom->need = atom->test != HY_TEST_ZERO || need == 0 ? need
                   : need == HY_NEED_LOWEST                ? HY_NEED_LOWEST | HY_NEED_HIGHEST
                                                           : HY_NEED_ALL;
      return;
    }

  if (kind == HY_EXPR_NOT)
    need = need == HY_NEED_LOWEST    ? HY_NEED_HIGHEST
           : need == HY_NEED_HIGHEST ? HY_NEED_LOWEST
                                     : need;
  else if (kind == HY_EXPR_UNTIL || formula->window[0] != NULL || (need != 0 && need != own))
    need = HY_NEED_ALL;
  else if (kind == HY_EXPR_ALWAYS || kind == HY_EXPR_EVENTUALLY)
    need = own;

  spread_need (formula->a, need, atoms);
  if (formula->b != NULL)
    spread_need (formula->b, need, atoms);
}

GPtrArray *
hy_requirements_new (const HyDocument *document, const HyFlat *flat, HyProblems *problems)
{
  g_autoptr (GPtrArray) requirements = g_ptr_array_new_with_free_func (free_requirement);
  guint errors = hy_problems_get_error_count (problems);

  HY_FOR_CHILDREN_OF_KIND (node, hy_document_get_root (document), HY_KIND_REQUIREMENT)
    {
      HyRequirement *requirement = g_new0 (HyRequirement, 1);
      Compiler compiler = { flat, node, problems, g_array_new (FALSE, FALSE, sizeof (HyAtom)) };

      g_array_set_clear_func (compiler.atoms, clear_atom);
      *requirement = (HyRequirement){
        g_strdup (hy_node_get_name (node)),
        { node->id, node->line },
        compile (&compiler, hy_node_get_expr (node, HY_ATTR_TEXT)),
        compiler.atoms,
      };
      spread_need (requirement->formula, 0, requirement->atoms);
      g_ptr_array_add (requirements, requirement);
    }
  return hy_problems_get_error_count (problems) == errors ? g_steal_pointer (&requirements) : NULL;
}
