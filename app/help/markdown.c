#include "app/help/markdown.h"

#include <string.h>

static void
clear_block (gpointer data)
{
  HyBlock *block = data;

  g_string_free (block->text, TRUE);
  g_free (block->extra);
}

/* Takes the extra text. */
static HyBlock *
add_block (GArray *blocks, HyBlockKind kind, gsize level, const char *text, char *extra)
{
  HyBlock block = { kind, level, g_string_new (text), extra };

  g_array_append_val (blocks, block);
  return &g_array_index (blocks, HyBlock, blocks->len - 1);
}

static void
add_table_row (GArray *blocks, const char *line)
{
  if (line[strspn (line, "|-: ")] == '\0' && strchr (line, '-') != NULL)
    return;

  GString *cells = add_block (blocks, HY_BLOCK_TABLE_ROW, 0, "", NULL)->text;
  for (const char *at = line + 1; *at != '\0'; at++)
    if (g_str_has_prefix (at, "\\|"))
      g_string_append_c (cells, *++at);
    else if (*at != '|' || at[1] != '\0')
      g_string_append_c (cells, *at == '|' ? '\n' : *at);
}

/* The length of "- " or "12. " at the start, or 0. */
static gsize
measure_bullet (const char *text)
{
  gsize digits = strspn (text, "0123456789");

  if (digits > 0)
    return g_str_has_prefix (text + digits, ". ") ? digits + 2 : 0;
  return g_str_has_prefix (text, "- ") || g_str_has_prefix (text, "* ") ? 2 : 0;
}

/* Gives the block that the next line may continue, or NULL. */
static HyBlock *
add_line (GArray *blocks, HyBlock *open, const char *line)
{
  gsize indent = strspn (line, " ");
  const char *text = line + indent;
  gsize hashes = strspn (text, "#"), bullet = measure_bullet (text);
  const char *link = strstr (text, "](");

  if (hashes > 0 && text[hashes] == ' ')
    add_block (blocks, HY_BLOCK_HEADING, hashes, text + hashes + 1, NULL);
  else if (*text == '|')
    add_table_row (blocks, text);
  else if (g_str_has_prefix (text, "![") && link != NULL)
    g_string_truncate (add_block (blocks, HY_BLOCK_IMAGE, 0, text + 2,
                                  g_strndup (link + 2, strcspn (link + 2, ")")))
                           ->text,
                       link - text - 2);
  else if (bullet > 0 && (open == NULL || open->kind == HY_BLOCK_LIST_ITEM || bullet == 2))
    return add_block (blocks, HY_BLOCK_LIST_ITEM, indent, text + bullet,
                      bullet == 2 ? g_strdup ("•") : g_strndup (text, bullet - 1));
  else if (*text != '\0' && open != NULL)
    {
      g_string_append_printf (open->text, " %s", text);
      return open;
    }
  else if (*text != '\0' && !g_str_has_prefix (text, "<!--"))
    return add_block (blocks, HY_BLOCK_PARAGRAPH, 0, text, NULL);
  return NULL;
}

GArray *
hy_markdown_parse (const char *source)
{
  GArray *blocks = g_array_new (FALSE, FALSE, sizeof (HyBlock));
  g_auto (GStrv) lines = g_strsplit (source, "\n", -1);
  HyBlock *open = NULL;

  g_array_set_clear_func (blocks, clear_block);
  for (guint i = 0; lines[i] != NULL; i++)
    {
      const char *line = g_strchomp (lines[i]);
      gboolean is_fence = g_str_has_prefix (line + strspn (line, " "), "```");

      if (open == NULL || open->kind != HY_BLOCK_CODE)
        open = is_fence ? add_block (blocks, HY_BLOCK_CODE, 0, "", NULL)
                        : add_line (blocks, open, line);
      else if (is_fence)
        open = NULL;
      else
        g_string_append_printf (open->text, "%s%s", open->text->len > 0 ? "\n" : "", line);
    }
  return blocks;
}

static void
append_escaped (GString *markup, const char *text, gssize length)
{
  g_autofree char *escaped = g_markup_escape_text (text, length);

  g_string_append (markup, escaped);
}

static void append_markup (GString *markup, const char *text, const char *end);

/* These two give what follows the construct at `text`, or NULL if none is there. */
static const char *
append_span (GString *markup, const char *text, const char *end, const char *mark, const char *tag)
{
  const char *inside = text + strlen (mark);
  const char *close =
      g_str_has_prefix (text, mark) && inside < end && (*mark == '`' || *inside != ' ')
          ? g_strstr_len (inside + 1, end - inside - 1, mark)
          : NULL;

  if (close == NULL)
    return NULL;

  g_string_append_printf (markup, "<%s>", tag);
  if (*mark == '`')
    append_escaped (markup, inside, close - inside);
  else
    append_markup (markup, inside, close);
  g_string_append_printf (markup, "</%s>", tag);
  return close + strlen (mark);
}

static const char *
append_link (GString *markup, const char *text, const char *end)
{
  const char *middle = *text == '[' ? memchr (text, ']', end - text) : NULL;
  const char *close =
      middle != NULL && middle[1] == '(' ? memchr (middle, ')', end - middle) : NULL;

  if (close == NULL)
    return NULL;

  g_string_append (markup, "<a href=\"");
  append_escaped (markup, middle + 2, close - middle - 2);
  g_string_append (markup, "\">");
  append_markup (markup, text + 1, middle);
  g_string_append (markup, "</a>");
  return close + 1;
}

static void
append_markup (GString *markup, const char *text, const char *end)
{
  while (text < end)
    {
      const char *next = append_span (markup, text, end, "`", "tt");

      next = next != NULL ? next : append_span (markup, text, end, "**", "b");
      next = next != NULL ? next : append_span (markup, text, end, "*", "i");
      next = next != NULL ? next : append_link (markup, text, end);
      if (next == NULL)
        {
          text += *text == '\\' && text + 1 < end && g_ascii_ispunct (text[1]);
          next = g_utf8_next_char (text);
          append_escaped (markup, text, next - text);
        }
      text = next;
    }
}

char *
hy_markdown_dup_markup (const char *text)
{
  GString *markup = g_string_new (NULL);

  append_markup (markup, text, text + strlen (text));
  return g_string_free (markup, FALSE);
}

char *
hy_markdown_dup_anchor (const char *heading)
{
  GString *anchor = g_string_new (NULL);

  for (; *heading != '\0'; heading = g_utf8_next_char (heading))
    if (*heading == ' ' || *heading == '-')
      g_string_append_c (anchor, '-');
    else if (*heading == '_' || g_unichar_isalnum (g_utf8_get_char (heading)))
      g_string_append_unichar (anchor, g_unichar_tolower (g_utf8_get_char (heading)));
  return g_string_free (anchor, FALSE);
}
