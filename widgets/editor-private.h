/* Shared by the files that make up HyEditor. */
#pragma once

#include "widgets/editor.h"

typedef enum
{
  HY_EDITOR_CHANGED,
  HY_EDITOR_MODEL_CHANGED,
  HY_EDITOR_SELECTION_CHANGED,
  HY_EDITOR_PAGE_CHANGED,
  HY_EDITOR_TOOL_CHANGED,
  HY_EDITOR_PROBLEMS_CHANGED,
  HY_EDITOR_OVERLAY_CHANGED,
  HY_EDITOR_ITEM_CLICKED,
  HY_EDITOR_REVEAL,
  HY_EDITOR_MESSAGE,
  HY_EDITOR_N_SIGNALS
} HyEditorSignal;

struct _HyEditor
{
  GObject parent_instance;

  HyDocument *document;
  char *file_path;
  HyOverlay *overlay;
  GArray *selection;
  const char *tool; /* Interned. */

  guint announce_source;
  guint64 announced_mark, announced_model_revision;
  guint64 saved_mark;
  gconstpointer merge_key;
  guint64 merge_mark;

  HyId page;
  GArray *trail;

  HyProblems *problems;
  guint64 checked_revision;
  guint check_source;
  gboolean checking;
};

void hy_editor_emit (HyEditor *self, HyEditorSignal signal);

/* Keeps the page and trail valid after a change. */
void hy_editor_mend_page (HyEditor *self);
void hy_editor_prune_selection (HyEditor *self);
void hy_editor_queue_check (HyEditor *self);
