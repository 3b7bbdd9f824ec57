#include "widgets/proto/derivation.h"

#include <string.h>

#include "model/check/check.h"
#include "model/formats/load.h"
#include "sim/proto/c/generate.h"
#include "sim/proto/hdfg/file.h"
#include "sim/proto/hdfg/translate.h"
#include "sim/proto/term/text.h"

static void
draw_graph (HyDerivation *self)
{
  const HyHdfgGroup *groups = (const HyHdfgGroup *) self->graph->groups->data;
  g_autoptr (GError) error = NULL;
  guint group = 0;

  for (guint i = 1; i < self->graph->groups->len; i++)
    if (groups[i].kind == HY_GROUP_MACHINE)
      {
        g_ptr_array_add (self->parts, (gpointer) groups[i].name);
        if (g_strcmp0 (groups[i].name, self->part) == 0)
          {
            group = i;
            self->shown_part = self->parts->len;
          }
      }

  self->picture =
      hy_flow_picture_new (self->graph, group, groups[group].kind == HY_GROUP_ARCHITECTURE, &error);
  if (self->picture == NULL)
    hy_problems_error (self->problems, (HyPlace){ NULL }, "%s", error->message);
}

static void
derive (HyDerivation *self)
{
  const HyNode *chart = hy_document_lookup (self->document, self->chart);

  hy_check (self->document, self->problems);
  if (hy_problems_get_error_count (self->problems) > 0)
    return;

  /* The main window shows the checker's warnings already. */
  hy_problems_free (self->problems);
  self->problems = hy_problems_new ();
  if (self->kind == HY_DERIVE_GRAPH)
    self->graph = hy_hdfg_translate (self->document, chart, self->problems);
  else
    self->text = (self->kind == HY_DERIVE_TERM ? hy_dup_term_text : hy_generate_c) (
        self->document, chart, self->problems);
  if (self->graph != NULL)
    draw_graph (self);
}

static void
derive_in_thread (GTask *task, gpointer source, gpointer self, GCancellable *cancellable)
{
  derive (self);
  g_task_return_pointer (task, self, (GDestroyNotify) hy_derivation_free);
}

void
hy_derive_async (gpointer source, HyDerivationKind kind, const HyNode *chart, const char *part,
                 GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, NULL, callback, NULL);
  HyDerivation self = { kind,
                        hy_document_copy (chart->document),
                        chart->id,
                        g_strdup (part),
                        hy_problems_new (),
                        .parts = g_ptr_array_new () };

  g_task_set_task_data (task, g_memdup2 (&self, sizeof self), NULL);
  g_task_run_in_thread (task, derive_in_thread);
}

HyDerivation *
hy_derive_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

void
hy_derivation_free (HyDerivation *self)
{
  g_clear_pointer (&self->picture, hy_flow_picture_free);
  g_clear_pointer (&self->graph, hy_hdfg_free);
  g_ptr_array_unref (self->parts);
  hy_problems_free (self->problems);
  hy_document_free (self->document);
  g_free (self->text);
  g_free (self->part);
  g_free (self);
}

gboolean
hy_derivation_save (const HyDerivation *self, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  HyPictureFormat format;

  if (self->picture != NULL && hy_picture_format_find (path, &format))
    bytes = hy_flow_picture_encode (self->picture, format, error);
  else
    {
      char *text = self->graph == NULL               ? g_strdup (self->text)
                   : g_str_has_suffix (path, ".dot") ? hy_hdfg_to_dot (self->graph)
                                                     : hy_hdfg_to_string (self->graph);
      bytes = g_bytes_new_take (text, strlen (text));
    }
  return bytes != NULL && hy_write_file (path, bytes, error);
}
