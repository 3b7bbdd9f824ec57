#include "sim/proto/c/names.h"

#include <math.h>
#include <string.h>

#include "model/number.h"

/* Keywords of C and C++, and the macros of the headers in use that the rule below does not catch.
 */
static const char reserved[] =
    " alignas alignof and asm auto bool break case catch char class const constexpr continue "
    "default"
    " delete do double else enum errno explicit extern false float for friend goto i386 if inline "
    "int"
    " linux long math_errhandling namespace new not nullptr operator or private protected public"
    " register restrict return short signed sizeof static static_assert stderr stdin stdout struct"
    " switch template this thread_local throw true try typedef typeof union unix unsigned using"
    " virtual void volatile while xor ATOL BUFSIZ COUNT DOMAIN EOF FILE HUGE INFINITY MAXFLOAT NAN"
    " NFDBITS NULL OVERFLOW PLOSS RATE RTOL SING SNAN TLOSS UNDERFLOW VARIABLES WCONTINUED WEXITED"
    " WNOHANG WNOWAIT WSTOPPED WUNTRACED L_ctermid L_tmpnam P_tmpdir ";

static const char *const macro_prefixes[] = {
  "BIG_",     "BYTE_",     "DBL_",       "DECIMAL_", "DEFAULT_", "END_TIME", "EXIT_",
  "FD_",      "FILENAME_", "FLT_",       "FOPEN_",   "FP_",      "HUGE_",    "HYCHARTS_",
  "INT",      "LDBL_",     "LITTLE_",    "M_",       "MATH_",    "MB_",      "PDP_",
  "PTRDIFF_", "RAND_",     "SAVED_VAR",  "SEEK_",    "SIG_",     "SIZE_",    "START_TIME",
  "TMP_",     "UINT",      "VARIABLES_", "WCHAR_",   "WINT_",
};

static gboolean
is_reserved (const char *name)
{
  g_autofree char *word = g_strconcat (" ", name, " ", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (macro_prefixes); i++)
    if (g_str_has_prefix (name, macro_prefixes[i]) && strchr (name, '_') != NULL)
      return TRUE;
  return strstr (reserved, word) != NULL || g_str_has_suffix (name, "_DECLARED")
         || g_str_has_suffix (name, "_DELAY_PIECES");
}

static void
append_letter (GString *out, gunichar letter)
{
  static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",    "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega",
  };
  gunichar small = g_unichar_tolower (letter);
  char bytes[8] = "";

  g_unichar_to_utf8 (letter, bytes);
  g_autofree char *plain = g_str_to_ascii (bytes, "C");

  if (small >= 0x3B1 && small < 0x3B1 + G_N_ELEMENTS (greek))
    {
      const char *name = greek[small - 0x3B1];
      g_string_append_printf (out, "%c%s", small != letter ? g_ascii_toupper (*name) : *name,
                              name + 1);
    }
  else if (g_unichar_isalnum (letter) && g_ascii_isalnum (*plain))
    g_string_append (out, g_strcanon (plain, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_'));
  else if (g_unichar_isalnum (letter))
    g_string_append_printf (out, "u%04x", letter);
  else if (out->len > 0 && out->str[out->len - 1] != '_')
    g_string_append_c (out, '_');
}

GHashTable *
hy_c_new_name_set (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

const char *
hy_c_claim_name (GHashTable *taken, const char *name, HyLetterCase letter_case)
{
  g_autoptr (GString) stem = g_string_new (NULL);
  gboolean after_small = FALSE;

  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    {
      if (letter_case == HY_CASE_UPPER && after_small && g_ascii_isupper (*at))
        g_string_append_c (stem, '_');
      append_letter (stem, g_utf8_get_char (at));
      after_small = g_ascii_islower (*at);
    }
  if (stem->len > 0 && stem->str[stem->len - 1] == '_')
    g_string_truncate (stem, stem->len - 1);
  if (!g_ascii_isalpha (*stem->str))
    g_string_prepend_c (stem, 'n');
  if (letter_case == HY_CASE_UPPER)
    g_string_ascii_up (stem);
  if (is_reserved (stem->str))
    g_string_append_c (stem, '_');

  char *unique = g_strdup (stem->str);
  for (guint number = 2; g_hash_table_contains (taken, unique); number++)
    {
      g_free (unique);
      unique = g_strdup_printf ("%s%s%u", stem->str, g_str_has_suffix (stem->str, "_") ? "" : "_",
                                number);
    }
  g_hash_table_add (taken, unique);
  return unique;
}

char *
hy_c_dup_comment_text (const char *text)
{
  GString *out = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);
      char last = out->len > 0 ? out->str[out->len - 1] : ' ';
      gboolean is_blank = !g_unichar_isgraph (letter) || g_unichar_isspace (letter);

      /* Apart, these neither open nor close a comment, nor make a trigraph. */
      if ((is_blank && last != ' ') || (last == '*' && letter == '/')
          || (last == '/' && letter == '*') || (last == '?' && letter == '?'))
        g_string_append_c (out, ' ');
      if (!is_blank)
        g_string_append_unichar (out, letter);
    }
  return g_strchomp (g_string_free (out, FALSE));
}

char *
hy_c_dup_string_literal (const char *text)
{
  GString *out = g_string_new ("\"");

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gsize length = g_utf8_next_char (at) - at;

      if (strchr ("\"\\?", *at) != NULL)
        g_string_append_c (out, '\\');
      if (g_unichar_isprint (g_utf8_get_char (at)))
        g_string_append_len (out, at, length);
      else
        for (gsize i = 0; i < length; i++)
          g_string_append_printf (out, "\\%03o", (guchar) at[i]);
    }
  return g_string_free (g_string_append_c (out, '"'), FALSE);
}

void
hy_c_append_number (GString *out, double number)
{
  HyNumberText text = hy_number_format (isfinite (number) ? number : 0);

  if (!isfinite (number))
    g_string_append (out, isnan (number) ? "NAN" : number > 0 ? "INFINITY" : "-INFINITY");
  else
    g_string_append_printf (out, "%s%s", text.text, strpbrk (text.text, ".e") != NULL ? "" : ".0");
}
