#include "model/formats/network/names.h"

#include <string.h>

#include "model/expr/lexer.h"

struct HyNames
{
  HyNameStyle style;
  GHashTable *taken; /* Name → the last number that was put after it. */
};

HyNames *
hy_names_new (HyNameStyle style)
{
  HyNames *self = g_new0 (HyNames, 1);

  self->style = style;
  self->taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

void
hy_names_free (HyNames *self)
{
  if (self != NULL)
    g_hash_table_unref (self->taken);
  g_free (self);
}

gboolean
hy_names_contains (const HyNames *self, const char *name)
{
  return g_hash_table_contains (self->taken, name);
}

void
hy_names_reserve (HyNames *self, const char *name)
{
  if (!hy_names_contains (self, name))
    g_hash_table_insert (self->taken, g_strdup (name), NULL);
}

static gboolean
is_allowed (HyNameStyle style, gunichar c)
{
  if (style == HY_NAMES_STATES)
    return g_unichar_isprint (c) && c != '.' && c != ',' && c != '@'
           && (c == ' ' || !g_unichar_isspace (c));
  if (c < 128)
    return g_ascii_isalnum (c) || c == '_';

  char word[8] = "a";
  g_unichar_to_utf8 (c, word + 1);
  return style == HY_NAMES_WORDS && hy_is_name (word);
}

static char *
make_valid (HyNameStyle style, const char *wish)
{
  g_autofree char *text = g_strstrip (g_utf8_make_valid (wish, -1));
  GString *name = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    g_string_append_unichar (name,
                             is_allowed (style, g_utf8_get_char (at)) ? g_utf8_get_char (at) : '_');
  if (name->len == 0 || (style != HY_NAMES_STATES && !hy_is_name (name->str)))
    g_string_insert_c (name, g_unichar_isalpha (g_utf8_get_char (name->str)) ? -1 : 0, '_');
  return g_string_free (name, FALSE);
}

const char *
hy_names_take (HyNames *self, const char *wish)
{
  char *name = make_valid (self->style, wish);
  gpointer last;

  if (g_hash_table_lookup_extended (self->taken, name, NULL, &last))
    {
      char *stem = g_steal_pointer (&name);
      guint number = MAX (GPOINTER_TO_UINT (last), 1);

      do
        {
          g_free (name);
          name = g_strdup_printf ("%s_%u", stem, ++number);
        }
      while (hy_names_contains (self, name));
      g_hash_table_insert (self->taken, stem, GUINT_TO_POINTER (number));
    }
  g_hash_table_insert (self->taken, name, NULL);
  return name;
}
