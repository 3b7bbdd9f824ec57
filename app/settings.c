#include "app/settings.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gstdio.h>

#include "config.h"

#define MAX_RECENT_FILES 10
#define COMPILED_SCHEMAS "gschemas.compiled"

/* GLib reads schemas only from a folder, so the one that the program carries is put in one for a
 * moment. */
static GSettingsSchema *
unpack_schema (const char *parent)
{
  g_autofree char *folder = g_build_filename (parent, "hycharts-XXXXXX", NULL);

  if (g_mkdtemp (folder) == NULL)
    return NULL;

  g_autoptr (GBytes) bytes = g_resources_lookup_data ("/org/hycharts/HyCharts/" COMPILED_SCHEMAS,
                                                      G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autofree char *path = g_build_filename (folder, COMPILED_SCHEMAS, NULL);
  g_file_set_contents_full (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                            G_FILE_SET_CONTENTS_NONE, 0600, NULL);

  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, TRUE, NULL);
  g_unlink (path);
  g_rmdir (folder);
  return source != NULL ? g_settings_schema_source_lookup (source, HY_APP_ID, FALSE) : NULL;
}

/* An installed schema may be that of another version, so it is the last resort. */
static GSettingsSchema *
find_schema (void)
{
  const char *folders[] = { g_get_tmp_dir (), "/dev/shm", g_get_home_dir () };
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  for (guint i = 0; schema == NULL && i < G_N_ELEMENTS (folders); i++)
    schema = unpack_schema (folders[i]);
  if (schema == NULL && installed != NULL)
    schema = g_settings_schema_source_lookup (installed, HY_APP_ID, TRUE);
  return schema;
}

GSettings *
hy_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = find_schema ();

  if (schema == NULL)
    return NULL;

  g_autofree char *folder = g_build_filename (g_get_user_config_dir (), "hycharts", NULL);
  g_autofree char *path = g_build_filename (folder, "settings.ini", NULL);
  g_autoptr (GSettingsBackend) backend =
      g_mkdir_with_parents (folder, 0700) == 0 && g_access (folder, W_OK) == 0
          ? g_keyfile_settings_backend_new (path, g_settings_schema_get_path (schema), "Settings")
          : g_memory_settings_backend_new ();
  return g_settings_new_full (schema, backend, NULL);
}

GStrv
hy_settings_dup_recent_files (GSettings *self)
{
  g_autoptr (GVariant) value = g_settings_get_value (self, "recent-files");
  g_autofree const char **paths = g_variant_get_bytestring_array (value, NULL);
  g_autoptr (GStrvBuilder) existing = g_strv_builder_new ();

  for (guint i = 0; paths[i] != NULL; i++)
    if (g_file_test (paths[i], G_FILE_TEST_IS_REGULAR))
      g_strv_builder_add (existing, paths[i]);
  return g_strv_builder_end (existing);
}

void
hy_settings_add_recent_file (GSettings *self, const char *path)
{
  g_auto (GStrv) old = hy_settings_dup_recent_files (self);
  const char *paths[MAX_RECENT_FILES] = { path };
  guint count = 1;

  for (guint i = 0; old[i] != NULL && count < MAX_RECENT_FILES; i++)
    if (!g_str_equal (old[i], path))
      paths[count++] = old[i];
  g_settings_set_value (self, "recent-files", g_variant_new_bytestring_array (paths, count));
}
