#include "model/document.h"

#include "model/change.h"

#define JOURNAL_LENGTH 4096

typedef struct
{
  char *label;
  guint64 mark;
  GArray *changes;
} Entry;

struct HyDocument
{
  HyNode *root;
  GPtrArray *nodes; /* By id; NULL for a node that is out of the tree. */
  guint64 revision, model_revision;
  HyId journal[JOURNAL_LENGTH]; /* By revision, in a ring. */
  HyDocumentWatcher watcher;
  gpointer watcher_data;

  GPtrArray *history;
  guint n_done; /* The entries from here on can be redone. */
  guint64 first_mark;
  Entry *open;
  GArray *savepoints; /* How many changes `open` had when each nested transaction began. */
  gboolean restoring;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_free (entry->label);
  g_array_unref (entry->changes);
  g_free (entry);
}

static HyDocument *
document_new_with_root (HyNode *root, guint n_ids)
{
  HyDocument *self = g_new0 (HyDocument, 1);

  self->root = root;
  self->nodes = g_ptr_array_new ();
  g_ptr_array_set_size (self->nodes, (int) n_ids);
  self->history = g_ptr_array_new_with_free_func (entry_free);
  self->savepoints = g_array_new (FALSE, FALSE, sizeof (guint));
  self->restoring = n_ids > 1;
  hy_document_attach (self, root);
  self->restoring = FALSE;
  return self;
}

HyDocument *
hy_document_new (void)
{
  return document_new_with_root (hy_node_new (HY_KIND_ROOT), HY_NO_ID + 1);
}

HyDocument *
hy_document_copy (const HyDocument *self)
{
  return document_new_with_root (hy_node_copy (self->root), self->nodes->len);
}

void
hy_document_free (HyDocument *self)
{
  if (self == NULL)
    return;

  g_clear_pointer (&self->open, entry_free);
  g_ptr_array_unref (self->history);
  g_array_unref (self->savepoints);
  g_ptr_array_unref (self->nodes);
  hy_node_free (self->root);
  g_free (self);
}

HyNode *
hy_document_get_root (const HyDocument *self)
{
  return self->root;
}

HyNode *
hy_document_lookup (const HyDocument *self, HyId id)
{
  return id < self->nodes->len ? self->nodes->pdata[id] : NULL;
}

HyNode *
hy_document_get_top (const HyDocument *self)
{
  const char *name = hy_node_get (self->root, HY_ATTR_TOP);
  HyNode *chart = self->root->last_child;

  if (name != NULL)
    return hy_node_find_named (self->root, HY_NAMESPACE_CHART, name);
  while (chart != NULL && !hy_kind_is_chart (chart->kind))
    chart = chart->previous;
  return chart;
}

guint64
hy_document_get_revision (const HyDocument *self)
{
  return self->revision;
}

guint64
hy_document_get_model_revision (const HyDocument *self)
{
  return self->model_revision;
}

HyId
hy_document_get_changed (const HyDocument *self, guint64 revision)
{
  return self->revision - revision < JOURNAL_LENGTH ? self->journal[revision % JOURNAL_LENGTH]
                                                    : HY_NO_ID;
}

void
hy_document_set_watcher (HyDocument *self, HyDocumentWatcher watcher, gpointer data)
{
  self->watcher = watcher;
  self->watcher_data = data;
}

void
hy_document_attach (HyDocument *self, HyNode *top)
{
  for (HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    {
      if (!self->restoring)
        {
          node->id = self->nodes->len;
          g_ptr_array_add (self->nodes, NULL);
        }
      self->nodes->pdata[node->id] = node;
      node->document = self;
    }
}

void
hy_document_detach (HyDocument *self, HyNode *top)
{
  for (HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    {
      self->nodes->pdata[node->id] = NULL;
      node->document = NULL;
    }
}

static void
notify (HyDocument *self, const HyNode *node, gboolean only_geometry)
{
  if (self->watcher != NULL && node != NULL)
    self->watcher (node, only_geometry, self->watcher_data);
}

static gboolean
changes_model (const HyChange *change)
{
  return change->kind != HY_CHANGE_GEOMETRY && change->attr != HY_ATTR_BREAKPOINT
         && change->node->kind < HY_KIND_VIEW;
}

static void
apply (HyDocument *self, HyChange *change)
{
  hy_change_apply (change);
  self->revision++;
  self->journal[self->revision % JOURNAL_LENGTH] =
      change->kind != HY_CHANGE_PLACE ? change->node->id : HY_NO_ID;
  self->model_revision += changes_model (change);

  if (change->kind == HY_CHANGE_PLACE)
    {
      notify (self, change->parent, FALSE);
      notify (self, change->node->parent, FALSE);
    }
  else
    notify (self, change->node, change->kind == HY_CHANGE_GEOMETRY);
}

void
hy_document_perform (HyDocument *self, HyChange change)
{
  if (self == NULL)
    {
      hy_change_apply (&change);
      hy_change_clear (&change);
      return;
    }

  apply (self, &change);
  if (self->open != NULL)
    {
      g_array_append_val (self->open->changes, change);
      return;
    }
  hy_change_clear (&change);
  g_ptr_array_set_size (self->history, 0);
  self->n_done = 0;
  self->first_mark = self->revision;
}

/* Applies the changes from `first` on once more: backwards to undo them, forwards to redo. */
static void
replay (HyDocument *self, GArray *changes, guint first, gboolean backwards)
{
  self->restoring = TRUE;
  for (guint i = first; i < changes->len; i++)
    apply (self,
           &g_array_index (changes, HyChange, backwards ? changes->len - 1 - (i - first) : i));
  self->restoring = FALSE;
}

void
hy_document_begin (HyDocument *self, const char *label)
{
  if (self->open == NULL)
    {
      self->open = g_new0 (Entry, 1);
      self->open->label = g_strdup (label != NULL ? label : "");
      self->open->changes = g_array_new (FALSE, FALSE, sizeof (HyChange));
      g_array_set_clear_func (self->open->changes, (GDestroyNotify) hy_change_clear);
    }
  g_array_append_val (self->savepoints, self->open->changes->len);
}

static void
finish (HyDocument *self, gboolean amending)
{
  g_return_if_fail (self->open != NULL);

  g_array_set_size (self->savepoints, self->savepoints->len - 1);
  if (self->savepoints->len > 0)
    return;

  Entry *entry = g_steal_pointer (&self->open);
  if (entry->changes->len == 0)
    {
      entry_free (entry);
      return;
    }

  g_ptr_array_set_size (self->history, (int) self->n_done);
  if (amending && self->n_done > 0)
    {
      Entry *last = self->history->pdata[self->n_done - 1];
      g_array_append_vals (last->changes, entry->changes->data, entry->changes->len);
      g_array_set_clear_func (entry->changes, NULL);
      entry_free (entry);
      entry = last;
    }
  else
    g_ptr_array_add (self->history, entry);
  entry->mark = self->revision;
  self->n_done = self->history->len;
}

void
hy_document_commit (HyDocument *self)
{
  finish (self, FALSE);
}

void
hy_document_commit_amending (HyDocument *self)
{
  finish (self, TRUE);
}

void
hy_document_rollback (HyDocument *self)
{
  g_return_if_fail (self->open != NULL);

  guint first = g_array_index (self->savepoints, guint, self->savepoints->len - 1);
  replay (self, self->open->changes, first, TRUE);
  g_array_set_size (self->open->changes, first);
  finish (self, FALSE);
}

gboolean
hy_document_in_transaction (const HyDocument *self)
{
  return self->open != NULL;
}

static Entry *
entry_at (const HyDocument *self, guint index)
{
  return index < self->history->len ? self->history->pdata[index] : NULL;
}

const char *
hy_document_get_undo_label (const HyDocument *self)
{
  return self->open == NULL && self->n_done > 0 ? entry_at (self, self->n_done - 1)->label : NULL;
}

const char *
hy_document_get_redo_label (const HyDocument *self)
{
  Entry *entry = entry_at (self, self->n_done);

  return self->open == NULL && entry != NULL ? entry->label : NULL;
}

gboolean
hy_document_undo (HyDocument *self)
{
  if (hy_document_get_undo_label (self) == NULL)
    return FALSE;
  replay (self, entry_at (self, --self->n_done)->changes, 0, TRUE);
  return TRUE;
}

gboolean
hy_document_redo (HyDocument *self)
{
  if (hy_document_get_redo_label (self) == NULL)
    return FALSE;
  replay (self, entry_at (self, self->n_done++)->changes, 0, FALSE);
  return TRUE;
}

guint64
hy_document_get_history_mark (const HyDocument *self)
{
  return self->n_done > 0 ? entry_at (self, self->n_done - 1)->mark : self->first_mark;
}
