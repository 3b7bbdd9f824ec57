#include "widgets/editor-private.h"

#define NEVER_SAVED G_MAXUINT64

G_DEFINE_FINAL_TYPE (HyEditor, hy_editor, G_TYPE_OBJECT)

static const char *const signal_names[HY_EDITOR_N_SIGNALS] = {
  [HY_EDITOR_CHANGED] = "changed",
  [HY_EDITOR_MODEL_CHANGED] = "model-changed",
  [HY_EDITOR_SELECTION_CHANGED] = "selection-changed",
  [HY_EDITOR_PAGE_CHANGED] = "page-changed",
  [HY_EDITOR_TOOL_CHANGED] = "tool-changed",
  [HY_EDITOR_PROBLEMS_CHANGED] = "problems-changed",
  [HY_EDITOR_OVERLAY_CHANGED] = "overlay-changed",
  [HY_EDITOR_ITEM_CLICKED] = "item-clicked",
  [HY_EDITOR_REVEAL] = "reveal",
  [HY_EDITOR_MESSAGE] = "message",
};

static void
hy_editor_finalize (GObject *object)
{
  HyEditor *self = HY_EDITOR (object);

  g_clear_handle_id (&self->announce_source, g_source_remove);
  g_clear_handle_id (&self->check_source, g_source_remove);
  g_clear_pointer (&self->trail, g_array_unref);
  g_array_unref (self->selection);
  hy_problems_free (self->problems);
  hy_overlay_free (self->overlay);
  hy_document_free (self->document);
  g_free (self->file_path);
  G_OBJECT_CLASS (hy_editor_parent_class)->finalize (object);
}

static void
hy_editor_class_init (HyEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_editor_finalize;
  for (HyEditorSignal i = 0; i < HY_EDITOR_N_SIGNALS; i++)
    g_signal_new (signal_names[i], HY_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, i >= HY_EDITOR_REVEAL,
                  i == HY_EDITOR_REVEAL ? G_TYPE_UINT : G_TYPE_STRING);
}

static void
hy_editor_init (HyEditor *self)
{
  self->overlay = hy_overlay_new ();
  self->selection = g_array_new (FALSE, FALSE, sizeof (HyId));
  self->problems = hy_problems_new ();
  self->checked_revision = G_MAXUINT64;
  self->tool = g_intern_static_string ("select");
}

void
hy_editor_emit (HyEditor *self, HyEditorSignal signal)
{
  g_signal_emit_by_name (self, signal_names[signal]);
}

/* A gesture that was rolled back moves the revision but not the mark, and changes no model. */
static gboolean
take_model_change (HyEditor *self)
{
  if (hy_document_in_transaction (self->document))
    return FALSE;

  guint64 mark = hy_document_get_history_mark (self->document);
  guint64 revision = hy_document_get_model_revision (self->document);
  gboolean changed = mark != self->announced_mark && revision != self->announced_model_revision;

  self->announced_mark = mark;
  self->announced_model_revision = revision;
  return changed;
}

static void
announce (HyEditor *self)
{
  gboolean model_changed = take_model_change (self);

  g_clear_handle_id (&self->announce_source, g_source_remove);
  hy_editor_mend_page (self);
  hy_editor_prune_selection (self);
  hy_editor_emit (self, HY_EDITOR_CHANGED);
  if (model_changed)
    hy_editor_emit (self, HY_EDITOR_MODEL_CHANGED);
  hy_editor_queue_check (self);
}

static gboolean
announce_when_idle (gpointer data)
{
  HyEditor *self = data;

  self->announce_source = 0;
  announce (self);
  return G_SOURCE_REMOVE;
}

static void
note_change (const HyNode *node, gboolean only_geometry, gpointer data)
{
  HyEditor *self = data;

  if (self->announce_source == 0)
    self->announce_source = g_idle_add_full (G_PRIORITY_HIGH, announce_when_idle, self, NULL);
}

HyEditor *
hy_editor_new (HyDocument *document)
{
  HyEditor *self = g_object_new (HY_TYPE_EDITOR, NULL);

  self->document = document;
  self->saved_mark = hy_document_get_history_mark (document);
  hy_document_set_watcher (document, note_change, self);
  announce (self);
  return self;
}

HyDocument *
hy_editor_get_document (HyEditor *self)
{
  return self->document;
}

HyNode *
hy_editor_lookup (HyEditor *self, HyId id)
{
  return hy_document_lookup (self->document, id);
}

const char *
hy_editor_get_file_path (HyEditor *self)
{
  return self->file_path;
}

void
hy_editor_set_file_path (HyEditor *self, const char *path)
{
  char *copy = g_strdup (path);

  g_free (self->file_path);
  self->file_path = copy;
}

void
hy_editor_begin (HyEditor *self, const char *label)
{
  hy_document_begin (self->document, label);
}

void
hy_editor_commit (HyEditor *self)
{
  hy_document_commit (self->document);
  announce (self);
}

void
hy_editor_rollback (HyEditor *self)
{
  hy_document_rollback (self->document);
  announce (self);
}

void
hy_editor_commit_merging (HyEditor *self, gconstpointer key)
{
  guint64 before = hy_document_get_history_mark (self->document);

  /* What was saved stays a point of the history that undo can return to. */
  if (key == self->merge_key && before == self->merge_mark && before != self->saved_mark)
    hy_document_commit_amending (self->document);
  else
    hy_document_commit (self->document);

  if (hy_document_get_history_mark (self->document) != before)
    {
      self->merge_key = key;
      self->merge_mark = hy_document_get_history_mark (self->document);
    }
  announce (self);
}

void
hy_editor_stop_merging (HyEditor *self)
{
  self->merge_key = NULL;
}

void
hy_editor_undo (HyEditor *self)
{
  hy_editor_stop_merging (self);
  if (hy_document_undo (self->document))
    announce (self);
}

void
hy_editor_redo (HyEditor *self)
{
  hy_editor_stop_merging (self);
  if (hy_document_redo (self->document))
    announce (self);
}

void
hy_editor_replace (HyEditor *self, const HyDocument *other, const char *label)
{
  HyNode *root = hy_document_get_root (self->document);
  const HyNode *content = hy_document_get_root (other);
  const HyNode *page = hy_editor_get_page (self);
  g_autofree char *shown =
      page != NULL ? g_strdup (hy_node_get_name (hy_node_get_chart (page))) : NULL;

  hy_editor_begin (self, label);
  while (root->last_child != NULL)
    hy_node_remove (root->last_child);
  HY_FOR_CHILDREN (child, content)
    hy_node_insert (root, hy_node_copy (child), NULL);
  hy_node_set (root, HY_ATTR_TOP, hy_node_get (content, HY_ATTR_TOP));
  hy_node_set_geometry (root, content->geometry);
  hy_editor_commit (self);

  page = shown != NULL ? hy_node_find_named (root, HY_NAMESPACE_CHART, shown) : NULL;
  if (page != NULL)
    hy_editor_set_page (self, page->id, NULL);
}

gboolean
hy_editor_is_modified (HyEditor *self)
{
  return hy_document_get_history_mark (self->document) != self->saved_mark;
}

void
hy_editor_set_modified (HyEditor *self, gboolean modified)
{
  self->saved_mark = modified ? NEVER_SAVED : hy_document_get_history_mark (self->document);
  announce (self);
}

const char *
hy_editor_get_tool (HyEditor *self)
{
  return self->tool;
}

void
hy_editor_set_tool (HyEditor *self, const char *tool)
{
  if (g_str_equal (self->tool, tool))
    return;
  self->tool = g_intern_string (tool);
  hy_editor_emit (self, HY_EDITOR_TOOL_CHANGED);
}

void
hy_editor_say (HyEditor *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_signal_emit_by_name (self, signal_names[HY_EDITOR_MESSAGE], text);
}

HyOverlay *
hy_editor_get_overlay (HyEditor *self)
{
  return self->overlay;
}

void
hy_editor_overlay_changed (HyEditor *self)
{
  hy_editor_emit (self, HY_EDITOR_OVERLAY_CHANGED);
}
