/* The parts of hy_network_build(). */
#pragma once

#include "model/formats/network/wiring.h"

typedef struct
{
  const HyWiring *wiring;
  const HyUnit *unit;
  HyNode *chart;
} HyChartDraft;

/* A new last child. */
HyNode *hy_chart_draft_append (HyNode *parent, HyKind kind, const char *name, guint line);
void hy_chart_draft_add_note (HyNode *node, const char *text_or_null);
void hy_chart_draft_set_formula (const HyChartDraft *self, HyNode *node, HyAttr attr,
                                 const HyExpr *formula);

/* The activities, states and transitions of an automaton. */
void hy_chart_draft_add_behaviour (const HyChartDraft *self);
