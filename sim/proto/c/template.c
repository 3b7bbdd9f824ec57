#include "sim/proto/c/template.h"

#include <gio/gio.h>
#include <string.h>

#include "sim/proto/proto-resources.h"

#define OWN_INCLUDE "#include \"sim/proto/"
#define CONDITION "#if USES("
#define REGION "/* BEGIN "

static gpointer
load_resource (gpointer data)
{
  hy_proto_register_resource ();
  return hy_proto_get_resource ();
}

static void
add_file (GPtrArray *lines, const char *name, HyCPrefixes prefixes)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *path = g_strconcat ("/org/hycharts/HyCharts/proto/", name, NULL);
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (g_once (&once, load_resource, NULL), path, 0, NULL);
  g_autoptr (GRegex) words = g_regex_new ("\\b(Model|model(?=_)|MODEL(?=_))", 0, 0, NULL);

  /* A file's first comment is about the file, not about the generated code. */
  g_auto (GStrv) pieces =
      g_regex_split (words, strstr (g_bytes_get_data (bytes, NULL), "*/\n") + 3, 0);
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; pieces[i] != NULL; i++)
    g_string_append (text, i % 2 == 0            ? pieces[i]
                           : pieces[i][0] == 'm' ? prefixes.function
                           : pieces[i][1] == 'o' ? prefixes.type
                                                 : prefixes.constant);

  g_auto (GStrv) own = g_strsplit (g_strchomp (text->str), "\n", -1);
  for (guint i = 0; own[i] != NULL; i++)
    if (g_str_has_prefix (own[i], OWN_INCLUDE))
      add_file (lines, g_strchomp (g_strdelimit (own[i] + strlen (OWN_INCLUDE), "\"", ' ')),
                prefixes);
    else if (strstr (own[i], "clang-format") == NULL)
      g_ptr_array_add (lines, g_strdup (own[i]));
}

GStrv
hy_c_template_dup_lines (HyCPrefixes prefixes)
{
  GPtrArray *lines = g_ptr_array_new ();

  add_file (lines, "c/skeleton.c", prefixes);
  g_ptr_array_add (lines, NULL);
  return (GStrv) g_ptr_array_free (lines, FALSE);
}

static gsize
measure_identifier (const char *text)
{
  return strspn (text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");
}

void
hy_c_collect_identifiers (GHashTable *set, const char *line)
{
  for (const char *at = line; *at != '\0'; at += MAX (measure_identifier (at), 1))
    if (measure_identifier (at) > 0)
      g_hash_table_add (set, g_strndup (at, measure_identifier (at)));
}

static void
append_line (GString *out, const char *line)
{
  if (*line != '\0' || !g_str_has_suffix (out->str, "\n\n"))
    g_string_append_printf (out, "%s\n", line);
}

/* Gives the line at which it ended: the last, or the #endif that closes this level. */
static GStrv
fill_level (GStrv line, GHashTable *regions, GHashTable *used, GString *out)
{
  for (; *line != NULL && !g_str_equal (*line, "#endif"); line++)
    {
      const char *region = strstr (*line, REGION);
      gboolean is_optional = g_str_has_prefix (*line, CONDITION);
      const char *word = region != NULL ? region + strlen (REGION)
                         : is_optional  ? *line + strlen (CONDITION)
                                        : "";
      g_autofree char *name = g_strndup (word, measure_identifier (word));
      gsize length = out->len;

      if (region != NULL)
        {
          g_string_append (out, ((GString *) g_hash_table_lookup (regions, name))->str);
          while (strstr (*line, "/* END */") == NULL)
            line++;
          continue;
        }
      if (!is_optional)
        append_line (out, *line);
      if (!g_str_has_prefix (*line, "#if"))
        continue;

      line = fill_level (line + 1, regions, used, out);
      if (!is_optional)
        append_line (out, *line);
      else if (!g_hash_table_contains (used, name))
        g_string_truncate (out, length);
    }
  return line;
}

char *
hy_c_template_fill (GStrv lines, GHashTable *regions, GHashTable *used)
{
  GString *out = g_string_new (NULL);

  fill_level (lines, regions, used, out);
  return g_string_free (out, FALSE);
}
