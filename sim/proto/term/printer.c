/* Writes a sheet as text. The notation is explained in docs/prototyping.md. */
#include <string.h>

#include "sim/proto/extensions.h"
#include "sim/proto/term/sheet.h"
#include "sim/proto/term/text.h"

#define LINE_WIDTH 88

static gboolean
is_additive (const HyFormula *formula)
{
  return *formula->from == HY_ARROW_CONTROL || *formula->to == HY_ARROW_CONTROL;
}

static void
print_interface (GString *out, const char *arrows, gsize count)
{
  if (count == 0)
    g_string_append_c (out, 'E');
  else if (*arrows == HY_ARROW_CONTROL)
    g_string_append_printf (out, count > 1 ? "%" G_GSIZE_FORMAT "S" : "S", count);
  else
    for (gsize i = 0, run; i < count; i += run)
      {
        for (run = 1; i + run < count && arrows[i + run] == arrows[i];)
          run++;
        g_string_append (out, i > 0 ? " × " : "");
        g_string_append (out, arrows[i] == HY_ARROW_REAL   ? "real"
                              : arrows[i] == HY_ARROW_INT  ? "int"
                              : arrows[i] == HY_ARROW_BOOL ? "bool"
                                                           : "P");
        if (run > 1)
          g_string_append_printf (out, "^%" G_GSIZE_FORMAT, run);
      }
}

static void
print_index (GString *out, const char *arrows, gsize split)
{
  g_string_append_c (out, '[');
  if (split > 0)
    {
      print_interface (out, arrows, split);
      g_string_append (out, ", ");
    }
  print_interface (out, arrows + split, strlen (arrows + split));
  g_string_append_c (out, ']');
}

static void
print_connector (GString *out, const HyFormula *formula)
{
  gboolean joins = formula->op == HY_FORMULA_IDENTIFICATION;

  if (formula->op == HY_FORMULA_IDENTITY || formula->op == HY_FORMULA_TRANSPOSITION)
    {
      g_string_append_c (out, formula->op == HY_FORMULA_IDENTITY ? 'I' : 'X');
      print_index (out, formula->from, formula->count);
    }
  else if (is_additive (formula))
    g_string_append_printf (out, joins ? "%u>•" : "•<%u", formula->count);
  else
    {
      g_string_append_printf (out, joins ? "∨%u" : "∧%u", formula->count);
      print_index (out, joins ? formula->to : formula->from, 0);
    }
}

static glong
get_column (const GString *out)
{
  const char *line = out->str + out->len;

  while (line > out->str && line[-1] != '\n')
    line--;
  return g_utf8_strlen (line, -1);
}

static void print_formula (GString *out, const HyFormula *formula, gboolean may_break);

static void
print_operand (GString *out, const HyFormula *formula, gboolean may_break)
{
  gboolean is_compound = formula->op == HY_FORMULA_SEQUENCE || formula->op == HY_FORMULA_ATTACHMENT;

  g_string_append (out, is_compound ? "(" : "");
  print_formula (out, formula, may_break);
  g_string_append (out, is_compound ? ")" : "");
}

static gboolean
fits (const HyFormula *formula, glong column)
{
  g_autoptr (GString) line = g_string_new (NULL);

  print_operand (line, formula, FALSE);
  return column + g_utf8_strlen (line->str, -1) <= LINE_WIDTH;
}

/* A sequence that is too long gets a line for each stage; an attachment fills its lines. */
static void
print_operands (GString *out, const HyFormula *formula, gboolean may_break)
{
  gboolean is_sequence = formula->op == HY_FORMULA_SEQUENCE;
  const char *symbol = is_sequence ? " ;" : is_additive (formula) ? " +" : " ×";
  glong indent = may_break ? get_column (out) : 0;

  may_break = may_break && !fits (formula, indent - 2);
  for (guint i = 0; i < formula->n_parts; i++)
    {
      if (i > 0 && may_break && (is_sequence || !fits (formula->parts[i], get_column (out) + 3)))
        g_string_append_printf (out, "%s\n%*s", symbol, (int) indent, "");
      else if (i > 0)
        g_string_append_printf (out, "%s ", symbol);
      print_operand (out, formula->parts[i], may_break);
    }
}

static void
print_formula (GString *out, const HyFormula *formula, gboolean may_break)
{
  switch (formula->op)
    {
    case HY_FORMULA_NODE:
      g_string_append (out, formula->name);
      break;
    case HY_FORMULA_SEQUENCE:
    case HY_FORMULA_ATTACHMENT:
      print_operands (out, formula, may_break);
      break;
    case HY_FORMULA_FEEDBACK:
      print_operand (out, formula->parts[0], may_break);
      g_string_append (out, "↑");
      print_index (out, formula->parts[0]->from + strlen (formula->from), 0);
      break;
    default:
      print_connector (out, formula);
    }
}

static void
print_definition (GString *out, const HyDefinition *definition)
{
  const HyFormula *formula = definition->formula;

  g_string_append_printf (out, "%s : ", definition->name);
  print_interface (out, formula->from, strlen (formula->from));
  g_string_append (out, " → ");
  print_interface (out, formula->to, strlen (formula->to));
  g_string_append (out, "\n  = ");
  print_formula (out, formula, TRUE);
  g_string_append (out, "\n\n");
}

static char *
print_sheet (const HySheet *self)
{
  const HyDefinition *definitions = (const HyDefinition *) self->definitions->data;
  GString *out = g_string_new (NULL);

  for (guint first = 0, end; first < self->definitions->len; first = end)
    {
      g_string_append_printf (out, "%s# %s\n\n", first > 0 ? "\n" : "", definitions[first].chart);
      for (end = first;
           end < self->definitions->len && definitions[end].chart == definitions[first].chart;
           end++)
        if (definitions[end].formula != NULL)
          print_definition (out, &definitions[end]);
      for (guint i = first; i < end; i++)
        if (definitions[i].formula == NULL)
          g_string_append_printf (out, "%s ≡ %s\n", definitions[i].name, definitions[i].meaning);
    }
  return g_string_free (out, FALSE);
}

char *
hy_dup_term_text (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyFlat) flat = hy_flat_new (document, chart, problems);

  if (flat == NULL || !hy_refuse_extensions (chart, flat, problems))
    return NULL;

  g_autoptr (HySheet) sheet = hy_sheet_new (document, flat);
  return hy_sheet_add_chart (sheet, chart, problems) != NULL ? print_sheet (sheet) : NULL;
}
