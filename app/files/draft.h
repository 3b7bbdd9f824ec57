/* Autosave. While a model has unsaved changes, a copy of it stays in a folder of its own, which is
 * locked for as long as the program lives. A folder that nobody locks was left by a crash. */
#pragma once

#include "app/files/model-file.h"

typedef struct HyDraft HyDraft;

HyDraft *hy_draft_new (HyModelFile *file);
HyModelFile *hy_draft_get_file (HyDraft *self);

/* Leaves the copy on disk. */
void hy_draft_free (HyDraft *self);

/* Removes the copy, and frees the draft. */
void hy_draft_discard (HyDraft *self);

/* The drafts that crashes left, now locked. They have no file until they are recovered. */
GPtrArray *hy_draft_claim_abandoned (void);
char *hy_draft_dup_name (HyDraft *self);
gboolean hy_draft_recover (HyDraft *self, GError **error);
