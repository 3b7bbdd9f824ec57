#include "model/formats/decode.h"

#include <glib/gi18n.h>
#include <string.h>

#define LATIN_1 "WINDOWS-1252"

/* A longer mark stands before its prefix. */
static const struct
{
  const char *bytes;
  gsize size;
  const char *encoding;
} marks[] = {
  { "\xEF\xBB\xBF", 3, "UTF-8" },    { "\xFF\xFE\0\0", 4, "UTF-32LE" },
  { "\0\0\xFE\xFF", 4, "UTF-32BE" }, { "\xFF\xFE", 2, "UTF-16LE" },
  { "\xFE\xFF", 2, "UTF-16BE" },
};

/* Then a stray byte is damage, and reading all as Latin-1 would garble the rest. */
static gboolean
has_utf8_letter (const char *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    if ((guchar) data[i] >= 0xC2
        && g_unichar_validate (g_utf8_get_char_validated (data + i, (gssize) (size - i))))
      return TRUE;
  return FALSE;
}

static const char *
detect_encoding (const char *data, gsize size, gsize *mark_size)
{
  gsize zeros[2] = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].size && memcmp (data, marks[i].bytes, marks[i].size) == 0)
      {
        *mark_size = marks[i].size;
        return marks[i].encoding;
      }

  /* In UTF-16, every other byte of digits and Latin letters is zero. */
  for (gsize i = 0; i < MIN (size, 1024); i++)
    zeros[i % 2] += data[i] == '\0';
  if (zeros[0] != zeros[1])
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  return g_utf8_validate_len (data, size, NULL) || has_utf8_letter (data, size) ? "UTF-8" : LATIN_1;
}

gboolean
hy_decode_is_guess (GBytes *bytes)
{
  gsize size, mark_size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size > 0 && g_str_equal (detect_encoding (data, size, &mark_size), LATIN_1);
}

static guint
find_bad_line (const char *text, gsize length)
{
  const char *end;
  guint line = 1;

  g_utf8_validate_len (text, length, &end);
  for (; text < end; text++)
    line += *text == '\n';
  return line;
}

static void
unify_line_ends (char *text)
{
  char *out = strchr (text, '\r');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0'; in++)
    if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  *out = '\0';
}

char *
hy_decode_text (GBytes *bytes, HyProblems *problems)
{
  gsize size, mark_size = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return g_strdup ("");

  const char *encoding = detect_encoding (data, size, &mark_size);
  gsize length = size - mark_size;
  g_autofree char *text =
      g_str_equal (encoding, "UTF-8")
          ? g_strndup (data + mark_size, length)
          : g_convert (data + mark_size, (gssize) length, "UTF-8", encoding, NULL, &length, NULL);

  if (text == NULL || !g_utf8_validate_len (text, length, NULL))
    {
      hy_problems_error (problems,
                         (HyPlace){ .line = text != NULL ? find_bad_line (text, length) : 1 },
                         _ ("The file is not text in UTF-8, UTF-16 or Latin-1"));
      return NULL;
    }
  unify_line_ends (text);
  return g_steal_pointer (&text);
}
