/* Keeps the plot's set-up and the document's <view> alike. */
#include <glib/gi18n.h>

#include "widgets/run/controller-private.h"

char *
hy_run_controller_resolve_path (HyRunController *self, const char *path)
{
  const char *model = hy_editor_get_file_path (self->editor);
  g_autofree char *folder = model != NULL ? g_path_get_dirname (model) : NULL;
  g_autofree char *base = g_canonicalize_filename (folder != NULL ? folder : ".", NULL);

  return g_canonicalize_filename (path, base);
}

char *
hy_run_controller_shorten_path (HyRunController *self, const char *path)
{
  g_autofree char *base = hy_run_controller_resolve_path (self, ".");
  g_autoptr (GFile) folder = g_file_new_for_path (base), file = g_file_new_for_path (path);
  char *relative = hy_editor_get_file_path (self->editor) != NULL
                       ? g_file_get_relative_path (folder, file)
                       : NULL;

  return relative != NULL ? relative : g_strdup (path);
}

static gboolean
load_measured (HyRunController *self, const char *name)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autofree char *path = name != NULL ? hy_run_controller_resolve_path (self, name) : NULL;
  g_autoptr (HyCsv) table = path != NULL ? hy_csv_load (path, problems) : NULL;

  if (path != NULL && table == NULL)
    {
      g_autofree char *text = g_strchomp (hy_problems_to_string (problems, name));

      hy_editor_say (self->editor, _ ("The measured data cannot be read: %s"), text);
      return FALSE;
    }
  hy_plot_set_measured (self->plot, table);
  return TRUE;
}

static void
note_measured (HyRunController *self, const char *name)
{
  g_free (self->measured);
  self->measured = g_strdup (name);
}

void
hy_run_controller_read_view (HyRunController *self)
{
  const HyDocument *document = hy_editor_get_document (self->editor);
  HyPlotSetup *setup = hy_plot_setup_new (document);

  hy_plot_set_setup (self->plot, setup);
  if (self->trace != NULL && g_strcmp0 (setup->measured, self->measured) != 0)
    {
      note_measured (self, setup->measured);
      if (!load_measured (self, setup->measured))
        hy_plot_set_measured (self->plot, NULL);
    }
  if (self->trace != NULL)
    hy_plot_complete_setup (self->plot, self->run_model->document);
  hy_run_controller_redraw (self);
}

void
hy_run_controller_follow_document (HyRunController *self)
{
  const HyDocument *document = hy_editor_get_document (self->editor);

  if (hy_document_in_transaction (document))
    return;
  if (self->view_unsaved)
    hy_run_controller_save_view (self);
  if (hy_document_get_history_mark (document) == self->view_mark)
    return;

  self->view_mark = hy_document_get_history_mark (document);
  hy_run_controller_read_view (self);
  hy_run_controller_mark_breakpoints (self);
  hy_run_controller_send_breakpoints (self);
}

HyPlot *
hy_run_controller_get_plot (HyRunController *self)
{
  return self->plot;
}

void
hy_run_controller_redraw (HyRunController *self)
{
  hy_run_controller_emit (self, "view-changed");
}

void
hy_run_controller_save_view (HyRunController *self)
{
  HyDocument *document = hy_editor_get_document (self->editor);

  /* A gesture on the canvas must not take the change into its own entry of the history. */
  self->view_unsaved = hy_document_in_transaction (document);
  hy_run_controller_redraw (self);
  if (self->view_unsaved)
    return;

  hy_editor_begin (self->editor, _ ("Change the Plots"));
  hy_plot_setup_write (hy_plot_get_setup (self->plot), document);
  hy_editor_commit_merging (self->editor, self->plot);
}

void
hy_run_controller_save_panels (HyRunController *self)
{
  hy_plot_get_setup (self->plot)->chosen = TRUE;
  hy_run_controller_save_view (self);
}

gboolean
hy_run_controller_is_plotted (HyRunController *self, const char *path)
{
  return hy_plot_setup_find (hy_plot_get_setup (self->plot), self->run_model->flat, path) != NULL;
}

void
hy_run_controller_set_plotted (HyRunController *self, const char *path, gboolean plotted)
{
  if (hy_run_controller_is_plotted (self, path) == plotted)
    return;
  (plotted ? hy_plot_setup_add : hy_plot_setup_remove) (hy_plot_get_setup (self->plot),
                                                        self->run_model->flat, path);
  hy_run_controller_save_panels (self);
}

void
hy_run_controller_set_measured (HyRunController *self, const char *path)
{
  HyPlotSetup *setup = hy_plot_get_setup (self->plot);
  g_auto (GStrv) old = hy_plot_dup_measured_paths (self->plot);
  g_autofree char *name = path != NULL ? hy_run_controller_shorten_path (self, path) : NULL;

  if (!load_measured (self, name))
    return;
  for (guint i = 0; old[i] != NULL; i++)
    hy_plot_setup_remove (setup, self->run_model->flat, old[i]);
  hy_plot_show_measured (self->plot);
  note_measured (self, name);
  g_free (setup->measured);
  setup->measured = g_steal_pointer (&name);
  hy_run_controller_save_panels (self);
}
