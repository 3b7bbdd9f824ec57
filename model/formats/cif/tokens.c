#include "model/formats/cif/tokens.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/cif/cif.h"

static const char keywords[] =
    " abs acos acosh alg alphabet and any asin asinh atan atanh attr automaton bernoulli beta"
    " binomial bool break case cbrt ceil const constant cont continue controllable cos cosh def del"
    " der dict disables disc dist div do edge elif else empty end enum equation erlang event exp"
    " exponential false file final floor fmt for func gamma geometric goto group id if import in"
    " initial input int invariant list ln location log lognormal marked max min mod monitor"
    " namespace needs normal not now or plant poisson pop post pow pre print printfile random real"
    " requirement return round sample scale self set sign sin sinh size sqrt string sub supervisor"
    " svgcopy svgfile svgin svgmove svgout switch tan tanh tau text time to triangle true tuple "
    "type"
    " uncontrollable uniform urgent value void weibull when while ";

static gboolean
is_listed (const char *list, const char *word, gsize length)
{
  char padded[24];

  g_snprintf (padded, sizeof padded, " %.*s ", (int) MIN (length, 20), word);
  return length > 0 && strstr (list, padded) != NULL;
}

gboolean
hy_cif_is_keyword (const char *word)
{
  return is_listed (keywords, word, strlen (word));
}

gboolean
hy_cif_could_start (const char *text)
{
  return g_str_has_prefix (text, "//") || g_str_has_prefix (text, "/*")
         || is_listed (" alg automaton const cont controllable enum event func group import input"
                       " namespace plant requirement supervisor type uncontrollable ",
                       text, strcspn (text, " \t\r\n"));
}

void
hy_cif_fail (HyCifTokens *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);
  if (!self->failed)
    hy_problems_error (self->problems, (HyPlace){ .line = self->token.line }, "%s", message);
  self->failed = TRUE;
  self->at = self->token.text = "";
  self->token.kind = HY_CIF_TOKEN_END;
}

void
hy_cif_fail_unexpected (HyCifTokens *self)
{
  if (self->token.kind == HY_CIF_TOKEN_END)
    hy_cif_fail (self, _ ("The file ends too early"));
  else
    hy_cif_fail (self, _ ("“%s” is not expected here"), self->token.text);
}

static void
skip_blanks (HyCifTokens *self)
{
  for (;;)
    {
      const char *end = self->at + 1;

      if (self->at[0] == '/' && self->at[1] == '/')
        end += strcspn (end, "\n");
      else if (self->at[0] == '/' && self->at[1] == '*')
        {
          if ((end = strstr (self->at + 2, "*/")) == NULL)
            hy_cif_fail (self, _ ("A comment has no end"));
          end = end != NULL ? end + 2 : self->at;
        }
      else if (!g_ascii_isspace (*self->at))
        return;
      for (; self->at < end; self->at++)
        self->token.line += *self->at == '\n';
    }
}

static gboolean
starts_name (char c)
{
  return g_ascii_isalpha (c) || c == '_' || c == '$';
}

static const char *
scan_name (const char *at)
{
  for (at++; starts_name (*at) || g_ascii_isdigit (*at) || (*at == '.' && starts_name (at[1]));)
    at++;
  return at;
}

static const char *
scan_number (const char *at, HyCifTokenKind *kind)
{
  const char *end = at + strspn (at, "0123456789");

  *kind = HY_CIF_TOKEN_INT;
  if (*end == 'e' || *end == 'E' || (*end == '.' && g_ascii_isdigit (end[1])))
    {
      const char *whole = end;

      g_ascii_strtod (at, (char **) &end);
      *kind = end > whole ? HY_CIF_TOKEN_REAL : HY_CIF_TOKEN_INT;
    }
  return end;
}

static const char *
scan_string (const char *at)
{
  for (at++; *at != '"' && *at != '\n' && *at != '\0'; at++)
    at += at[0] == '\\' && at[1] != '\0';
  return at + (*at == '"');
}

static const char *
scan_sign (const char *at)
{
  static const char *const signs[] = { "<=>", "<=", ">=", "!=", "=>", ":=", "..", "->", "@@" };

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (strncmp (at, signs[i], strlen (signs[i])) == 0)
      return at + strlen (signs[i]);
  return g_utf8_next_char (at);
}

HyCifToken
hy_cif_next (HyCifTokens *self)
{
  HyCifToken passed = self->token;

  skip_blanks (self);
  const char *at = self->at, *end = at;
  HyCifTokenKind kind = HY_CIF_TOKEN_WORD;

  if (*at == '\0')
    kind = HY_CIF_TOKEN_END;
  else if (starts_name (*at) || ((*at == '.' || *at == '^') && starts_name (at[1])))
    {
      end = scan_name (at);
      kind = is_listed (keywords, at, end - at) ? HY_CIF_TOKEN_WORD : HY_CIF_TOKEN_NAME;
    }
  else if (g_ascii_isdigit (*at))
    end = scan_number (at, &kind);
  else if (*at == '"')
    {
      end = scan_string (at);
      kind = HY_CIF_TOKEN_STRING;
    }
  else
    end = scan_sign (at);

  char *text = g_string_chunk_insert_len (self->strings, at, end - at), *kept = text;
  for (const char *c = at; c < end; c++)
    if (*c != '$')
      *kept++ = *c;
  *kept = '\0';
  self->token = (HyCifToken){ kind, text, self->token.line };
  self->at = end;
  return passed;
}

gboolean
hy_cif_sees (const HyCifTokens *self, const char *word)
{
  return self->token.kind == HY_CIF_TOKEN_WORD && g_str_equal (self->token.text, word);
}

gboolean
hy_cif_accept (HyCifTokens *self, const char *word)
{
  if (!hy_cif_sees (self, word))
    return FALSE;
  hy_cif_next (self);
  return TRUE;
}

void
hy_cif_expect (HyCifTokens *self, const char *word)
{
  if (hy_cif_accept (self, word))
    return;
  if (self->token.kind == HY_CIF_TOKEN_END)
    hy_cif_fail (self, _ ("The file ends where “%s” is expected"), word);
  else
    hy_cif_fail (self, _ ("“%s” is expected here, not “%s”"), word, self->token.text);
}

const char *
hy_cif_expect_name (HyCifTokens *self)
{
  if (self->token.kind != HY_CIF_TOKEN_NAME)
    hy_cif_fail_unexpected (self);
  return hy_cif_next (self).text;
}
