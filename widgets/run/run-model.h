/* A document made ready to run. It never changes, so a run can keep it through later edits. */
#pragma once

#include <gio/gio.h>

#include "sim/engine/settings.h"

typedef struct
{
  HyDocument *document; /* A copy. */
  guint64 revision;     /* The model revision of the original. */
  HyFlat *flat;         /* NULL if it has errors. */
  HyRunSettings *settings;
  HyProblems *problems;
} HyRunModel;

HyRunModel *hy_run_model_new (const HyDocument *document);
void hy_run_model_new_async (const HyDocument *document, gpointer source,
                             GAsyncReadyCallback callback);
HyRunModel *hy_run_model_new_finish (GAsyncResult *result);

/* For a flat system from elsewhere. */
HyRunModel *hy_run_model_adopt (const HyDocument *document, const HyFlat *flat,
                                const HyRunSettings *settings);
HyRunModel *hy_run_model_ref (HyRunModel *self);
void hy_run_model_unref (HyRunModel *self);

/* An attribute of the document's <simulation>, or NULL. */
const char *hy_document_get_setting (const HyDocument *self, HyAttr attr);
HyNode *hy_document_ensure_simulation (HyDocument *self);

/* NULL if there is none. */
const HyProblem *hy_problems_get_first_error (const HyProblems *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyRunModel, hy_run_model_unref)
