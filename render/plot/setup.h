/* What the plots show. It is kept in the document's <view>, and names signals by their paths, so
 * it outlasts runs and edits. A name that a run does not have is not drawn. */
#pragma once

#include "sim/flat/flat.h"
#include "sim/terms/interval.h"

/* Before the name of a column of measured data. */
#define HY_MEASURED_PREFIX "csv:"

/* A range that follows the data. */
#define HY_AUTO_RANGE ((HyInterval){ 0, 0 })

/* Its states and bools become lanes below all the graphs. */
typedef struct
{
  GPtrArray *signals;
  gboolean phase; /* The others are drawn against the first. */
  HyInterval range;
} HyPanel;

typedef struct
{
  GPtrArray *panels;
  gboolean chosen; /* Otherwise the panels are only a guess, and not saved. */
  HyInterval times;
  char *measured; /* The file, relative to the model; or NULL. */
} HyPlotSetup;

/* The document may be NULL. */
HyPlotSetup *hy_plot_setup_new (const HyDocument *document);
void hy_plot_setup_free (HyPlotSetup *self);

/* Changes only what differs, in the caller's transaction. */
void hy_plot_setup_write (const HyPlotSetup *self, HyDocument *document);

/* The document's <view>, made if need be. */
HyNode *hy_document_ensure_view (HyDocument *self);

/* Replaces the panels by these comma-separated signals, or if NULL by those that say most. */
void hy_plot_setup_guess (HyPlotSetup *self, const HyFlat *flat, const char *signals);

/* The panel that shows the signal over time, under any of its names; or NULL. */
HyPanel *hy_plot_setup_find (const HyPlotSetup *self, const HyFlat *flat, const char *path);

/* Into the panel of like signals, or else a new one. */
void hy_plot_setup_add (HyPlotSetup *self, const HyFlat *flat, const char *path);

/* From whichever panel shows it over time. A panel that is left empty goes. */
void hy_plot_setup_remove (HyPlotSetup *self, const HyFlat *flat, const char *path);

/* A NULL panel is a new one. Gives the panel. */
HyPanel *hy_plot_setup_put (HyPlotSetup *self, HyPanel *panel, const char *path);

/* Does nothing if there is no panel with that index. */
void hy_plot_setup_set_range (HyPlotSetup *self, guint panel, HyInterval range);

/* Whether the signal is drawn as a lane. */
gboolean hy_signal_is_discrete (HySignal signal, const HyFlat *flat);

static inline gboolean
hy_range_is_set (HyInterval range)
{
  return range.low < range.high;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPlotSetup, hy_plot_setup_free)
