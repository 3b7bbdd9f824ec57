/* The boxes and arrows that show part of a data-flow graph, before they have places. */
#pragma once

#include <glib.h>

/* The graph's headers and those of the arranger cannot be included together. */
typedef struct HyHdfg HyHdfg;

typedef enum
{
  HY_FLOW_PLAIN,
  HY_FLOW_COM,
  HY_FLOW_ANA,
  HY_FLOW_LIM,
  HY_FLOW_OUT,
  HY_FLOW_TAG, /* Stands for a node that is elsewhere, and has no outline. */
} HyFlowLook;

typedef struct
{
  char *text;
  HyFlowLook look;
  gboolean is_continuous;
} HyFlowBox;

typedef struct
{
  guint from, to;
  gboolean stores;
} HyFlowArrow;

typedef struct
{
  GArray *boxes, *arrows;
} HyFlowDiagram;

/* The nodes within a group, or with `overview` one box for each machine. */
HyFlowDiagram *hy_flow_diagram_new (const HyHdfg *graph, guint group, gboolean overview);
void hy_flow_diagram_free (HyFlowDiagram *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyFlowDiagram, hy_flow_diagram_free)
