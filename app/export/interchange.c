#include "app/export/interchange.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/load.h"
#include "model/formats/spaceex/config.h"
#include "sim/export/export.h"

static GBytes *
take_text (char *text)
{
  return text != NULL ? g_bytes_new_take (text, strlen (text)) : NULL;
}

static gboolean
write_config (const char *model_path, GBytes *config, HyProblems *problems)
{
  g_autofree char *path = hy_spaceex_dup_config_path (model_path);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (model_path, "-")
      || (g_file_test (model_path, G_FILE_TEST_EXISTS)
          && !g_file_test (model_path, G_FILE_TEST_IS_REGULAR)))
    hy_problems_warn (problems, (HyPlace){ NULL },
                      _ ("The .cfg, with the initial values, is written only beside a file"));
  else if (g_str_equal (path, model_path))
    g_set_error_literal (&error, G_FILE_ERROR, G_FILE_ERROR_EXIST,
                         _ ("This is the name of the .cfg; end the model’s in .xml"));
  else
    hy_write_file (path, config, &error);

  if (error != NULL)
    hy_problems_error (problems, (HyPlace){ NULL }, "%s: %s", name, error->message);
  return error == NULL;
}

GBytes *
hy_encode_spaceex (const HyExport *export, HyProblems *problems)
{
  char *text = NULL;
  g_autoptr (GBytes) model =
      take_text (hy_spaceex_write (export->document, export->chart, &text, problems));
  g_autoptr (GBytes) config = take_text (text);

  return model != NULL && write_config (export->path, config, problems) ? g_steal_pointer (&model)
                                                                        : NULL;
}

GBytes *
hy_encode_cif (const HyExport *export, HyProblems *problems)
{
  return take_text (hy_cif_write (export->document, export->chart, problems));
}

GBytes *
hy_encode_domains (const HyExport *export, HyProblems *problems)
{
  return take_text (hy_domains_write (export->document, export->chart, problems));
}
