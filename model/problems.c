#include "model/problems.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/library.h"

#define MOST_OF_ONE_SEVERITY 1000
#define KEPT_AT_EACH_END 1000 /* Bytes of a message, which may quote a name of any length. */

struct HyProblems
{
  GPtrArray *items;
  GHashTable *known;
  guint n_errors;
};

static void
problem_free (gpointer data)
{
  HyProblem *problem = data;

  g_free (problem->message);
  g_free (problem->undeclared);
  g_free (problem);
}

static guint
problem_hash (gconstpointer data)
{
  const HyProblem *problem = data;

  return g_str_hash (problem->message) + 31 * problem->node + 8191 * problem->line + problem->start;
}

static gboolean
problem_equal (gconstpointer first, gconstpointer second)
{
  const HyProblem *a = first, *b = second;

  return a->node == b->node && a->line == b->line && a->attr == b->attr && a->start == b->start
         && g_str_equal (a->message, b->message);
}

HyProblems *
hy_problems_new (void)
{
  HyProblems *self = g_new0 (HyProblems, 1);

  self->items = g_ptr_array_new_with_free_func (problem_free);
  self->known = g_hash_table_new (problem_hash, problem_equal);
  return self;
}

void
hy_problems_free (HyProblems *self)
{
  if (self == NULL)
    return;

  g_hash_table_unref (self->known);
  g_ptr_array_unref (self->items);
  g_free (self);
}

static void
locate (HyProblem *problem, HyPlace place)
{
  const HyValue *value = hy_node_get_value (place.node, place.attr);

  problem->node = place.node->id;
  problem->attr = place.attr;
  if (place.expr != NULL)
    {
      problem->start = place.expr->start;
      problem->end = place.expr->end;
    }
  else if (value != NULL && value->error.message != NULL)
    {
      problem->start = value->error.start;
      problem->end = value->error.end;
    }

  if (problem->line > 0)
    return;
  for (const HyNode *node = place.node; node != NULL && problem->line == 0; node = node->parent)
    problem->line = node->line;
  if (place.attr == HY_ATTR_TEXT && value != NULL && place.node->text_line > 0 && problem->end > 0)
    {
      problem->line = place.node->text_line;
      for (guint i = 0; i < problem->start && value->text[i] != '\0'; i++)
        problem->line += value->text[i] == '\n';
    }
}

static void
shorten (char **message)
{
  gsize length = strlen (*message);

  if (length <= (gsize) 3 * KEPT_AT_EACH_END)
    return;

  g_autofree char *whole = *message;
  const char *head_end = g_utf8_find_next_char (whole + KEPT_AT_EACH_END, NULL);
  *message = g_strdup_printf ("%.*s…%s", (int) (head_end - whole), whole,
                              g_utf8_find_next_char (whole + length - KEPT_AT_EACH_END, NULL));
}

HyProblem *
hy_problems_add (HyProblems *self, HySeverity severity, HyPlace place, const char *format, ...)
{
  HyProblem *problem = g_new0 (HyProblem, 1);
  va_list arguments;
  guint count = severity == HY_SEVERITY_ERROR ? self->n_errors : self->items->len - self->n_errors;

  if (count >= MOST_OF_ONE_SEVERITY)
    place = (HyPlace){ NULL };

  va_start (arguments, format);
  problem->message = count < MOST_OF_ONE_SEVERITY
                         ? g_strdup_vprintf (format, arguments)
                         : g_strdup (severity == HY_SEVERITY_ERROR
                                         ? _ ("There are more errors than those listed")
                                         : _ ("There are more warnings than those listed"));
  va_end (arguments);
  shorten (&problem->message);
  problem->severity = severity;
  problem->line = place.line;
  if (place.node != NULL && !hy_library_holds (place.node))
    locate (problem, place);

  HyProblem *known = g_hash_table_lookup (self->known, problem);
  if (known != NULL)
    {
      problem_free (problem);
      return known;
    }
  g_hash_table_add (self->known, problem);
  g_ptr_array_add (self->items, problem);
  self->n_errors += severity == HY_SEVERITY_ERROR;
  return problem;
}

guint
hy_problems_get_count (const HyProblems *self)
{
  return self->items->len;
}

guint
hy_problems_get_error_count (const HyProblems *self)
{
  return self->n_errors;
}

const HyProblem *
hy_problems_get (const HyProblems *self, guint index)
{
  return self->items->pdata[index];
}

static int
compare_lines (gconstpointer first, gconstpointer second)
{
  const HyProblem *a = *(HyProblem *const *) first, *b = *(HyProblem *const *) second;

  return (a->line > b->line) - (a->line < b->line);
}

char *
hy_problems_to_string (const HyProblems *self, const char *file_name)
{
  g_autoptr (GPtrArray) sorted = g_ptr_array_new ();
  GString *text = g_string_new (NULL);

  g_ptr_array_extend (sorted, self->items, NULL, NULL);
  g_ptr_array_sort (sorted, compare_lines);
  for (guint i = 0; i < sorted->len; i++)
    {
      const HyProblem *problem = sorted->pdata[i];

      g_string_append (text, file_name);
      if (problem->line > 0)
        g_string_append_printf (text, ":%u", problem->line);
      /* Editors and scripts match these two words, so they are not translated. */
      g_string_append_printf (text, ": %s: %s\n",
                              problem->severity == HY_SEVERITY_ERROR ? "error" : "warning",
                              problem->message);
    }
  return g_string_free (text, FALSE);
}
