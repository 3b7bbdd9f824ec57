/* Private to the analyses' widgets. */
#pragma once

#include "sim/analysis/refinement/proof/tree.h"
#include "sim/analysis/sweep/summary.h"
#include "widgets/run/parts.h"

/* Brings the plots of the window that holds the controller into view. */
void hy_analysis_show_plots (HyRunController *controller);

/* Gives a tool's window a header bar, which is the result, above its content. */
AdwHeaderBar *hy_tool_window_fill (AdwWindow *window, GtkWidget *content);

/* A drop-down list of plain texts. Setting them keeps the choice by its text where it can. */
GtkWidget *hy_choice_new (const char *label);
void hy_choice_set_texts (GtkWidget *choice, const GPtrArray *texts, guint fallback);
const char *hy_choice_get_text (GtkWidget *choice);

/* Cancels what the slot holds, and puts a fresh one there. */
GCancellable *hy_cancellable_renew (GCancellable **slot);

/* `tab` gets the label for its tab. */
GtkWidget *hy_requirements_pane_new (HyRunController *controller, GtkWidget **tab);

GtkWindow *hy_sweep_window_new (HyRunController *controller);
GtkWindow *hy_refinement_window_new (HyRunController *controller);

#define HY_TYPE_SWEEP_FORM (hy_sweep_form_get_type ())
G_DECLARE_FINAL_TYPE (HySweepForm, hy_sweep_form, HY, SWEEP_FORM, GtkBox)

/* What to vary. It emits "changed" when that, or the model, does. */
HySweepForm *hy_sweep_form_new (HyRunController *controller);
HySweep *hy_sweep_form_dup_sweep (HySweepForm *self, GError **error);

#define HY_TYPE_SWEEP_VIEW (hy_sweep_view_get_type ())
G_DECLARE_FINAL_TYPE (HySweepView, hy_sweep_view, HY, SWEEP_VIEW, GtkBox)

/* The map and the envelope. It emits "picked" with the number of a run. */
HySweepView *hy_sweep_view_new (void);
void hy_sweep_view_set_summary (HySweepView *self, HySummary *summary);
void hy_sweep_view_refresh (HySweepView *self);
guint hy_sweep_view_get_requirement (HySweepView *self);

/* Such as "low = 19, high = 22". */
char *hy_sweep_describe_params (const HySweep *sweep, const double *params);

/* A click on a claim selects what it is about. */
GtkWidget *hy_proof_view_new (HyEditor *editor, const HyProof *proof);
