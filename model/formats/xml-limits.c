#include "model/formats/xml-limits.h"

#include <glib/gi18n.h>

#include "model/bounds.h"

/* Where there is one word or symbol too many, or NULL. Each may become a node of some tree. */
static const char *
find_excess_word (const char *text, gsize size)
{
  gboolean in_word = FALSE;
  guint count = 0;

  for (gsize i = 0; size > HY_MAX_WORDS && i < size; i++)
    {
      guchar byte = text[i];
      /* In UTF-8, operators such as − and · start with one of these two bytes. */
      gboolean is_symbol = g_ascii_ispunct (byte) || byte == 0xE2 || byte == 0xC2;
      gboolean is_letter = !is_symbol && !g_ascii_isspace (byte);

      count += is_symbol || (is_letter && !in_word);
      in_word = is_letter;
      if (count > HY_MAX_WORDS)
        return text + i;
    }
  return NULL;
}

/* libxml2 compares each attribute of a tag with all before it. */
static const char *
find_excess_attribute (const char *text, gsize size)
{
  gboolean in_tag = FALSE;
  guint count = 0;
  char quote = '\0';

  for (gsize i = 0; i < size; i++)
    if (text[i] == '<')
      {
        in_tag = i + 1 < size && text[i + 1] != '!';
        count = 0;
        quote = '\0';
      }
    else if (in_tag && quote != '\0')
      quote = (char) (text[i] == quote ? '\0' : quote);
    else if (text[i] == '>')
      in_tag = FALSE;
    else if (in_tag && (text[i] == '"' || text[i] == '\''))
      {
        quote = text[i];
        if (++count > HY_MAX_ATTRIBUTES)
          return text + i;
      }
  return NULL;
}

static gboolean
refuse_at (const char *text, const char *at, const char *format, int limit, HyProblems *problems)
{
  guint line = 1;

  for (; text < at; text++)
    line += *text == '\n';
  hy_problems_error (problems, (HyPlace){ .line = line }, format, limit);
  return FALSE;
}

gboolean
hy_xml_check_limits (const char *text, gsize size, HyProblems *problems)
{
  const char *at = find_excess_word (text, size);

  if (at != NULL)
    return refuse_at (text, at, _ ("The file has too many words and symbols; the limit is %d"),
                      HY_MAX_WORDS, problems);

  at = find_excess_attribute (text, size);
  return at == NULL
         || refuse_at (text, at, _ ("An element has too many attributes; the limit is %d"),
                       HY_MAX_ATTRIBUTES, problems);
}
