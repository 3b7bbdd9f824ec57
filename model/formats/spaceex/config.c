#include "model/formats/spaceex/config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/formats/decode.h"
#include "model/formats/load.h"
#include "model/formats/spaceex/spaceex.h"

#define MAX_CANDIDATES 200

typedef struct
{
  guint line;
  char text[];
} Entry;

struct HySpaceexConfig
{
  char *name;
  GHashTable *entries;
  HyProblems *problems;
};

static HySpaceexConfig *
new_config (const char *path, HyProblems *problems)
{
  HySpaceexConfig *self = g_new0 (HySpaceexConfig, 1);

  self->name = g_filename_display_basename (path);
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->problems = problems;
  return self;
}

void
hy_spaceex_config_free (HySpaceexConfig *self)
{
  if (self == NULL)
    return;

  g_hash_table_unref (self->entries);
  g_free (self->name);
  g_free (self);
}

/* Reads `key = value` and gives where it ends. A quoted value may run over several lines. */
static const char *
read_entry (HySpaceexConfig *self, const char *at, guint line)
{
  gsize key_length = strcspn (at, "=#\n");

  if (at[key_length] != '=')
    return at;

  const char *value = at + key_length + 1;
  value += strspn (value, " \t");
  gboolean quoted = *value == '"';
  value += quoted;

  gsize length = strcspn (value, quoted ? "\"" : "#\n");
  Entry *entry = g_malloc0 (sizeof (Entry) + length + 1);
  entry->line = line;
  g_strstrip (memcpy (entry->text, value, length));
  g_hash_table_replace (self->entries, g_strstrip (g_strndup (at, key_length)), entry);
  return value + length;
}

static HySpaceexConfig *
read_config (const char *path, HyProblems *problems, GError **error)
{
  g_autoptr (GBytes) bytes = hy_read_file (path, error);
  g_autoptr (HyProblems) faults = hy_problems_new ();
  g_autofree char *text = bytes != NULL ? hy_decode_text (bytes, faults) : NULL;

  if (bytes != NULL && text == NULL)
    hy_refuse (error, "%s", hy_problems_get (faults, 0)->message);
  if (text == NULL)
    return NULL;

  HySpaceexConfig *self = new_config (path, problems);
  guint line = 1;
  for (const char *at = text; *at != '\0';)
    {
      gsize own = strlen (HY_SPACEEX_OWN_SETTING);
      const char *end =
          read_entry (self, strncmp (at, HY_SPACEEX_OWN_SETTING, own) == 0 ? at + own : at, line);

      end += strcspn (end, "\n");
      for (end += *end != '\0'; at < end; at++)
        line += *at == '\n';
    }
  return self;
}

static guint
count_common_start (const char *a, const char *b)
{
  guint count = 0;

  while (a[count] != '\0' && g_ascii_tolower (a[count]) == g_ascii_tolower (b[count]))
    count++;
  return count;
}

/* Names that start like the model's come first, and of those the shortest. */
static int
compare_candidates (gconstpointer a, gconstpointer b, gpointer model_name)
{
  const char *first = *(char *const *) a, *second = *(char *const *) b;
  int order =
      (int) count_common_start (second, model_name) - (int) count_common_start (first, model_name);

  if (order == 0)
    order = (int) strlen (first) - (int) strlen (second);
  return order != 0 ? order : strcmp (first, second);
}

static HySpaceexConfig *
find_other_config (const char *model_path, GHashTable *components, HyProblems *problems)
{
  g_autofree char *folder = g_path_get_dirname (model_path);
  g_autofree char *model_name = g_path_get_basename (model_path);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, ".cfg"))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort_with_data (names, compare_candidates, model_name);

  for (guint i = 0; i < MIN (names->len, MAX_CANDIDATES); i++)
    {
      g_autofree char *path = g_build_filename (folder, names->pdata[i], NULL);
      g_autofree char *sibling = g_strdup_printf ("%.*sxml", (int) strlen (path) - 3, path);

      /* One that is named after another model belongs to that one. */
      if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) || g_file_test (sibling, G_FILE_TEST_EXISTS))
        continue;

      g_autoptr (HySpaceexConfig) config = read_config (path, problems, NULL);
      const char *system = config != NULL ? hy_spaceex_config_get (config, "system") : NULL;
      if (system != NULL && g_hash_table_contains (components, system))
        return g_steal_pointer (&config);
    }
  return NULL;
}

char *
hy_spaceex_dup_config_path (const char *model_path)
{
  const char *dot = strrchr (model_path, '.');
  gboolean has_ending = dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL;

  return g_strdup_printf ("%.*s.cfg", (int) (has_ending ? dot - model_path : G_MAXINT), model_path);
}

HySpaceexConfig *
hy_spaceex_config_load (const char *model_path, const char *config_path, GHashTable *components,
                        HyProblems *problems)
{
  g_autofree char *own_path = hy_spaceex_dup_config_path (model_path);
  g_autoptr (GError) error = NULL;
  HySpaceexConfig *self;

  if (config_path == NULL && g_file_test (own_path, G_FILE_TEST_IS_REGULAR))
    config_path = own_path;
  if (config_path != NULL)
    {
      g_autofree char *shown = g_filename_display_name (config_path);

      if ((self = read_config (config_path, problems, &error)) == NULL)
        hy_problems_error (problems, (HyPlace){ NULL }, "%s: %s", shown, error->message);
      return self;
    }

  self = find_other_config (model_path, components, problems);
  if (self != NULL)
    hy_problems_warn (problems, (HyPlace){ NULL },
                      _ ("No .cfg has the model’s name, so %s is used; --config names another"),
                      self->name);
  else
    hy_problems_warn (
        problems, (HyPlace){ NULL },
        _ ("No .cfg was found, so variables and constants start at 0; --config names one"));
  return self != NULL ? self : new_config (own_path, problems);
}

const char *
hy_spaceex_config_get (const HySpaceexConfig *self, const char *key)
{
  const Entry *entry = g_hash_table_lookup (self->entries, key);

  return entry != NULL && entry->text[0] != '\0' ? entry->text : NULL;
}

void
hy_spaceex_config_report (const HySpaceexConfig *self, HySeverity severity, const char *key,
                          const char *format, ...)
{
  const Entry *entry = g_hash_table_lookup (self->entries, key);
  va_list args;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);
  hy_problems_add (self->problems, severity, (HyPlace){ NULL }, "%s:%u: %s", self->name,
                   entry != NULL ? entry->line : 1, message);
}
