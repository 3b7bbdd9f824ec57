/* One view of a chart on its way to a prototype, worked out on a thread. */
#pragma once

#include <gio/gio.h>

#include "render/proto/flow-picture.h"
#include "sim/proto/hdfg/graph.h"

typedef enum
{
  HY_DERIVE_TERM,
  HY_DERIVE_GRAPH,
  HY_DERIVE_C,
} HyDerivationKind;

typedef struct
{
  HyDerivationKind kind;
  HyDocument *document;
  HyId chart;
  char *part; /* The component of the graph to draw; NULL, or an unknown one, for the overview. */

  HyProblems *problems;
  char *text; /* The term or the C. */
  HyHdfg *graph;
  GPtrArray *parts; /* The names of the components, where there is an overview. */
  guint shown_part; /* 0 for the overview, and then those. */
  HyFlowPicture *picture;
} HyDerivation;

/* Works on a copy of the chart's document. */
void hy_derive_async (gpointer source, HyDerivationKind kind, const HyNode *chart, const char *part,
                      GAsyncReadyCallback callback);
HyDerivation *hy_derive_finish (GAsyncResult *result);
void hy_derivation_free (HyDerivation *self);

/* Writes it to a file; for a graph, the ending says in which form. */
gboolean hy_derivation_save (const HyDerivation *self, const char *path, GError **error);
