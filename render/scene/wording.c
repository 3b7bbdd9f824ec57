#include "render/scene/wording.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/library.h"
#include "model/scope.h"

#define NAME_COLUMNS 40
#define PAGE_COLUMNS 90
#define BOX_COLUMNS 52
#define LABEL_COLUMNS 32
#define MAX_NOTE_LENGTH 3000

/* Lines of limited width, of which only the first few are kept. */
typedef struct
{
  guint columns, max_lines;
  GString *text;
  guint n_lines, n_left_out;
  gsize full_length; /* Before the one line that may stand in place of "… and 1 more". */
} Block;

static Block
block_start (guint columns, guint max_lines)
{
  return (Block){ columns, max_lines, g_string_new (NULL) };
}

static char *
block_finish (Block *self)
{
  if (self->n_left_out > 1)
    {
      g_string_truncate (self->text, self->full_length);
      g_string_append_c (self->text, '\n');
      g_string_append_printf (self->text,
                              ngettext ("… and %u more", "… and %u more", self->n_left_out),
                              self->n_left_out);
    }
  return g_string_free (self->text, self->text->len == 0);
}

/* Where to end a line: before a connective or a sum if possible, else at a space, else anywhere. */
static const char *
find_break (const char *line, guint columns)
{
  static const char *const joints[] = { " and ", " or ", " && ", " else ", " + ", " - ", " " };
  const char *end = line, *best = NULL;
  gsize best_rank = G_N_ELEMENTS (joints) - 1;

  for (guint column = 0; *end != '\0' && column < columns; column++, end = g_utf8_next_char (end))
    for (gsize i = 0; *end == ' ' && column > columns / 3 && i <= best_rank; i++)
      if (g_str_has_prefix (end, joints[i]))
        {
          best = end;
          best_rank = MIN (i | 1, best_rank); /* They are equally good in pairs. */
        }
  return *end == '\0' || best == NULL ? end : best;
}

static void
block_add (Block *self, const char *phrase)
{
  if (self->n_lines >= self->max_lines)
    {
      if (self->n_left_out++ > 0)
        return;
      self->full_length = self->text->len;
    }
  while (*phrase != '\0')
    {
      const char *end = find_break (phrase, self->columns);

      if (self->n_lines++ > 0)
        g_string_append_c (self->text, '\n');
      g_string_append_len (self->text, phrase, end - phrase);
      phrase = end + (*end == ' ');
      if (*phrase != '\0' && self->n_lines >= self->max_lines)
        {
          g_string_append (self->text, " …");
          break;
        }
    }
}

/* Reads up to the next separator into `phrase`, without comments and with single spaces. */
static const char *
read_statement (const char *text, gboolean to_the_end, GString *phrase)
{
  gsize start = phrase->len;
  int depth = 0;

  for (; *text != '\0'; text++)
    {
      char last = phrase->len > start ? phrase->str[phrase->len - 1] : ' ';
      char before_space = last == ' ' && phrase->len > start ? phrase->str[phrase->len - 2] : last;

      depth += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
      if (*text == '#')
        text += strcspn (text, "\n") - 1;
      else if (!to_the_end && phrase->len > start
               && (*text == ';'
                   || (*text == '\n' && depth <= 0 && !strchr ("+-*/^=,", before_space))))
        break;
      else if (!g_ascii_isspace (*text) && (*text != ';' || phrase->len > start))
        g_string_append_c (phrase, *text);
      else if (last != ' ')
        g_string_append_c (phrase, ' ');
    }
  if (phrase->len > start && phrase->str[phrase->len - 1] == ' ')
    g_string_truncate (phrase, phrase->len - 1);
  return text;
}

/* One line for each statement, the first with a prefix. */
static void
block_add_statements (Block *self, const char *prefix, const char *text)
{
  g_autoptr (GString) phrase = g_string_new (prefix);

  while (text != NULL && *text != '\0')
    {
      gsize start = phrase->len;

      text = read_statement (text, FALSE, phrase);
      if (phrase->len > start)
        block_add (self, phrase->str);
      g_string_truncate (phrase, 0);
    }
}

static void
block_add_condition (Block *self, const char *prefix, const char *text, const char *suffix)
{
  g_autoptr (GString) phrase = g_string_new (prefix);

  read_statement (text != NULL ? text : "", TRUE, phrase);
  if (phrase->len > strlen (prefix))
    block_add (self, g_string_append (phrase, suffix)->str);
}

char *
hy_wording_dup_name (const HyNode *node)
{
  Block block = block_start (NAME_COLUMNS, 1);

  block_add_condition (&block, "", hy_node_get_name (node), "");
  return block_finish (&block);
}

char *
hy_wording_dup_activities (HyWording self, const HyNode *state)
{
  gboolean fills_page =
      hy_kind_is_chart (state->kind) && hy_node_find_kind (state, HY_KIND_STATE) == NULL;
  Block block = block_start (hy_kind_is_chart (state->kind) ? PAGE_COLUMNS : BOX_COLUMNS,
                             self.show_equations || fills_page ? 40 : 8);
  const HyNode *content = self.show_equations ? hy_node_get_content (state, self.chart) : state;

  HY_FOR_CHILDREN_OF_KIND (activity, content, HY_KIND_ACTIVITY)
    {
      const char *used = hy_node_get (activity, HY_ATTR_USE);
      const HyNode *definition = hy_node_get_content (activity, self.chart);

      if (used != NULL && (!self.show_equations || definition == NULL))
        block_add_condition (&block, "", used, "");
      else
        block_add_statements (&block, "", hy_node_get (definition, HY_ATTR_TEXT));
    }
  return block_finish (&block);
}

/* "gain 2" says enough for a library block of which only the first param is set. */
static gboolean
sets_only_first_param (const HyNode *box, const HyNode *set)
{
  const HyNode *chart = box->kind == HY_KIND_COMPONENT ? hy_component_get_chart (box) : NULL;

  return set != NULL && hy_node_next_of_kind (set) == NULL && chart != NULL
         && hy_library_holds (chart)
         && g_strcmp0 (hy_node_get (set, HY_ATTR_PARAM),
                       hy_node_get_name (hy_node_find_kind (chart, HY_KIND_PARAM)))
                == 0;
}

static void
add_use (Block *block, const HyNode *box)
{
  const char *used = hy_node_get (box, HY_ATTR_USE);
  const HyNode *first = hy_node_find_kind (box, HY_KIND_SET);

  if (used == NULL)
    return;
  if (sets_only_first_param (box, first))
    {
      g_autofree char *prefix = g_strconcat (used, " ", NULL);
      block_add_condition (block, prefix, hy_node_get (first, HY_ATTR_VALUE), "");
      return;
    }
  if (g_strcmp0 (used, hy_node_get_name (box)) != 0)
    block_add_condition (block, box->kind == HY_KIND_STATE ? ": " : "", used, "");
  HY_FOR_CHILDREN_OF_KIND (set, box, HY_KIND_SET)
    {
      g_autofree char *prefix = g_strconcat (hy_node_get (set, HY_ATTR_PARAM), " = ", NULL);

      /* A param that is only handed down under its own name is not worth a line. */
      if (prefix != NULL
          && g_strcmp0 (hy_node_get (set, HY_ATTR_PARAM), hy_node_get (set, HY_ATTR_VALUE)) != 0)
        block_add_condition (block, prefix, hy_node_get (set, HY_ATTR_VALUE), "");
    }
}

char *
hy_wording_dup_terms (HyWording self, const HyNode *box)
{
  Block block = block_start (BOX_COLUMNS, self.show_equations ? 24 : 5);
  const HyNode *content = box;

  add_use (&block, box);
  if (self.show_equations && box->kind != HY_KIND_COMPONENT)
    {
      content = hy_node_get_content (box, self.chart);
      block_add_statements (&block, _ ("initially "),
                            hy_node_get_child_text (content, HY_KIND_INITIALLY));
      block_add_statements (&block, _ ("entry / "),
                            hy_node_get_child_text (content, HY_KIND_ENTRY));
      block_add_statements (&block, _ ("exit / "), hy_node_get_child_text (content, HY_KIND_EXIT));
    }
  HY_FOR_CHILDREN_OF_KIND (invariant, content, HY_KIND_INVARIANT)
    block_add_condition (&block, "{", hy_node_get (invariant, HY_ATTR_TEXT), "}");
  HY_FOR_CHILDREN_OF_KIND (urgent, content, HY_KIND_URGENT)
    if (g_strcmp0 (hy_node_get (urgent, HY_ATTR_TEXT), "true") == 0)
      block_add (&block, _ ("urgent"));
    else
      block_add_condition (&block, _ ("urgent: "), hy_node_get (urgent, HY_ATTR_TEXT), "");
  return block_finish (&block);
}

char *
hy_wording_dup_transition (HyWording self, const HyNode *transition)
{
  Block block = block_start (LABEL_COLUMNS, self.show_equations ? 16 : 5);
  const char *name = hy_node_get_name (transition), *used = hy_node_get (transition, HY_ATTR_USE);
  const char *guard =
      hy_node_get (hy_transition_get_part (transition, HY_KIND_GUARD, self.chart), HY_ATTR_TEXT);
  const char *body =
      hy_node_get (hy_transition_get_part (transition, HY_KIND_BODY, self.chart), HY_ATTR_TEXT);
  const char *label = hy_node_get (transition, HY_ATTR_LABEL);
  const char *title = name != NULL ? name : used;

  block_add_condition (&block, "«", label, "»");
  if (title != NULL && !(self.show_equations && (guard != NULL || body != NULL)))
    {
      if (g_strcmp0 (title, label) != 0)
        block_add_condition (&block, "", title, "");
    }
  else if (guard != NULL && body != NULL && strlen (guard) + strlen (body) < 22
           && !strpbrk (guard, "#/") && !strpbrk (body, ";\n"))
    {
      g_autofree char *both = g_strconcat (guard, " / ", body, NULL);
      block_add_condition (&block, "", both, "");
    }
  else
    {
      block_add_condition (&block, "", guard, "");
      block_add_statements (&block, "/ ", body);
    }
  return block_finish (&block);
}

char *
hy_wording_dup_note (const HyNode *note)
{
  const char *text = hy_node_get (note, HY_ATTR_TEXT);

  if (text == NULL || g_utf8_strlen (text, -1) <= MAX_NOTE_LENGTH)
    return g_strdup (text);

  g_autofree char *start = g_utf8_substring (text, 0, MAX_NOTE_LENGTH);
  return g_strconcat (start, " …", NULL);
}
