/* What the parts of the translation share. */
#pragma once

#include "sim/proto/hdfg/graph.h"
#include "sim/proto/program/program.h"
#include "sim/terms/map.h"

typedef struct
{
  const HyProgram *program;
  const HyFlat *flat;
  HyHdfg *graph;
  GHashTable *shared; /* Nodes without a state, by what they compute. */
  guint *machine_groups;
  guint group;     /* Which new nodes go into. */
  HyTermMap known; /* The nodes of terms, plus one, while `values` and `group` stay. */

  /* Nodes, or HY_NONE. */
  guint *values, *lims, *integrators; /* By slot. */
  guint *events, *delays;
  guint *iterations; /* By machine. */
} HyHdfgBuilder;

/* Goes on in a part of a machine, or for HY_NONE in the top group. */
void hy_hdfg_builder_enter (HyHdfgBuilder *self, guint machine, HyHdfgGroupKind part);

/* With room for its storing edges, which are connected later. */
guint hy_hdfg_builder_add (HyHdfgBuilder *self, HyHdfgNode node, const guint *inputs, guint count);
void hy_hdfg_builder_store (HyHdfgBuilder *self, guint node, guint edge, guint source);
guint hy_hdfg_builder_constant (HyHdfgBuilder *self, double value);
guint hy_hdfg_builder_translate (HyHdfgBuilder *self, HyTermId id);
void hy_hdfg_builder_set_value (HyHdfgBuilder *self, guint slot, guint node);

/* The choices are HyEdge, from an ascending key to a node. */
guint hy_hdfg_builder_select (HyHdfgBuilder *self, guint control, const GArray *choices,
                              guint otherwise);

/* The combinational part of a machine. */
void hy_hdfg_builder_add_com (HyHdfgBuilder *self, const HyReactor *reactor);

#define HY_NODES(...)                                                                              \
  (const guint[]){ __VA_ARGS__ }, G_N_ELEMENTS (((const guint[]){ __VA_ARGS__ }))
