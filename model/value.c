#include "model/value.h"

static gboolean
is_xml_character (gunichar c)
{
  return c < 0x20 ? c == '\t' || c == '\n' || c == '\r' : c != 0xFFFE && c != 0xFFFF;
}

static char *
dup_storable (const char *text)
{
  const char *plain = text;

  while (*plain >= 0x20 && *plain < 0x7F)
    plain++;
  if (*plain == '\0')
    return g_memdup2 (text, plain - text + 1);

  char *valid = g_utf8_make_valid (text, -1);

  for (char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    if (!is_xml_character (g_utf8_get_char (at)))
      g_unichar_to_utf8 ((guchar) *at < 0x20 ? ' ' : 0xFFFD, at);
  return valid;
}

HyValue *
hy_value_new (const char *text, HySyntax syntax)
{
  HyValue *self = g_atomic_rc_box_new0 (HyValue);

  self->text = dup_storable (text);
  if (syntax != HY_SYNTAX_NONE)
    self->expr = hy_parse (syntax, self->text, &self->error);
  return self;
}

HyValue *
hy_value_ref (HyValue *self)
{
  return self != NULL ? g_atomic_rc_box_acquire (self) : NULL;
}

static void
clear_value (gpointer data)
{
  HyValue *self = data;

  g_free (self->text);
  g_free (self->error.message);
  hy_expr_free (self->expr);
}

void
hy_value_unref (HyValue *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, clear_value);
}
