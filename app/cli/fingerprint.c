#include "app/cli/fingerprint.h"

#include "model/formats/hychart.h"

#define SUFFIX ".id"

static void
add_bytes (GChecksum *sum, gconstpointer data, gsize size)
{
  if (size > 0)
    g_checksum_update (sum, data, (gssize) size);
}

#define ADD_NUMBERS(sum, ...)                                                                      \
  add_bytes (sum, (const double[]){ __VA_ARGS__ }, sizeof ((const double[]){ __VA_ARGS__ }))

static void
add_settings (GChecksum *sum, const HyFlat *flat, const HyRunSettings *settings)
{
  g_autofree double *values = hy_run_settings_dup_initial_values (settings, flat);

  ADD_NUMBERS (sum, settings->from, settings->until, settings->rtol, settings->atol,
               settings->stamp, settings->choose, settings->rates, settings->timing,
               settings->solver);
  add_bytes (sum, &settings->seed, sizeof settings->seed);
  add_bytes (sum, values, flat->n_variables * sizeof (double));
  for (guint i = 0; i < settings->recordings->len; i++)
    {
      const GArray *samples = g_array_index (settings->recordings, HyRecording, i).samples;

      add_bytes (sum, samples->data, samples->len * sizeof (HySample));
    }
}

gboolean
hy_fingerprint_save (const HyDocument *document, const HySweep *sweep, const char *shard_path,
                     GError **error)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autoptr (GBytes) model = hy_hychart_write (document);
  g_autofree char *path = g_strconcat (shard_path, SUFFIX, NULL);

  add_bytes (sum, g_bytes_get_data (model, NULL), g_bytes_get_size (model));
  add_settings (sum, sweep->flat, sweep->settings);
  ADD_NUMBERS (sum, sweep->repeats);
  for (guint i = 0; i < sweep->axes->len; i++)
    {
      const HyVariation *axis = &g_array_index (sweep->axes, HyVariation, i);

      ADD_NUMBERS (sum, axis->count, axis->first, axis->last);
      add_bytes (sum, axis->values, axis->values != NULL ? axis->count * sizeof (double) : 0);
    }
  return g_file_set_contents (path, g_checksum_get_string (sum), -1, error);
}

char *
hy_fingerprint_load (const char *shard_path)
{
  g_autofree char *path = g_strconcat (shard_path, SUFFIX, NULL);
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, NULL);
  return text;
}
