/* Private: what the passes that make a flat system share. */
#pragma once

#include "model/scope.h"
#include "sim/flat/flat.h"

/* One instance of the file, a chart or a state. */
typedef struct HyFrame HyFrame;
struct HyFrame
{
  const HyNode *content; /* The node whose children it expands. */
  const HyNode *user;    /* The component or state that it stands for, which may hold <set>. */
  const HyNode *chart;
  HyFrame *outer;     /* Where names are looked up next. */
  HyFrame *parent;    /* That holds `user`. */
  HyFrame **children; /* Of its components or substates, by ordinal. */
  const char *path;
  guint first_variable, first_label, first_connector;
  guint machine, state;
};

/* Where a variable was declared, and where the text of its initial value stands. */
typedef struct
{
  const HyNode *declaration, *init_node;
  HyFrame *frame, *init_frame;
} HyDeclared;

typedef struct
{
  const char *name;
  guint joined_to, machine, label;
  gboolean urgent;
} HyLabelPort;

typedef struct
{
  HyFlat *flat;
  HyProblems *problems;
  GPtrArray *frames;    /* In document order. */
  GHashTable *ordinals; /* Of a node among its siblings that frames number alike, from 1. */
  GHashTable *event_indices;
  GArray *declared, *label_ports;
  GArray *variables, *equations, *assignments, *states, *connectors, *transitions, *events;
  GArray *delays, *machines, *labels, *agreements, *parts, *lists;
  GString *scratch;
  guint n_choices;
} HyBuilder;

/* Where an expression stands. */
typedef struct
{
  HyBuilder *builder;
  HyFrame *frame;
  const HyNode *node;
  guint declaring;    /* The variable whose initial value it is, or HY_NONE. */
  guint source_state; /* That after() refers to. */
} HyContext;

#define HY_AT(array, Type, index) (&g_array_index ((array), Type, (index)))

guint hy_builder_get_ordinal (const HyBuilder *self, const HyNode *node);
HyOrigin hy_builder_get_origin (const HyFrame *frame, const HyNode *node);
const char *hy_builder_join_path (HyBuilder *self, const char *path, const char *name);
guint hy_builder_add_variable (HyBuilder *self, HyFrame *frame, const HyNode *declaration);

/* The passes, in order. The last reads the finished arrays of the flat system. */
HyFrame *hy_builder_add_instances (HyBuilder *self, const HyNode *root, const HyNode *chart);
gboolean hy_builder_connect (HyBuilder *self, HyFrame *top);
void hy_builder_add_behaviour (HyBuilder *self);
void hy_builder_find_parts (HyBuilder *self);

/* The variable that holds the value of a name, or HY_NONE. */
guint hy_context_find_variable (const HyContext *self, const char *name);
HyTermId hy_context_lower (const HyContext *self, const HyExpr *expr);
