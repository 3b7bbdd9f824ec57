/* A hybrid data-flow graph. Each node has one output, so an edge is known by the number of the
 * node at which it starts. An ordinary edge starts at an earlier node; a storing edge, of which
 * only past values are used, may start anywhere. So every loop has a storing edge. */
#pragma once

#include "model/grammar.h"
#include "sim/flat/flat.h"
#include "sim/flat/graph.h"
#include "sim/proto/operations.h"

/* What they do is described in docs/prototyping.md. */
typedef enum
{
  HY_HDFG_ARITHMETIC, /* The `op` of the node. */
  HY_HDFG_LOCATED,    /* Likewise, with its switch located in time. */
  HY_HDFG_CONSTANT,
  HY_HDFG_TIME,
  HY_HDFG_PARAM,
  HY_HDFG_INPUT,
  HY_HDFG_OUT,
  HY_HDFG_COMPARE,
  HY_HDFG_SELECT,
  HY_HDFG_LIM,
  HY_HDFG_INTDT,
  HY_HDFG_DELAY,
  HY_HDFG_ITERATE,
  HY_HDFG_PRE, /* From here on, in the order of the kernel's kinds of events. */
  HY_HDFG_CHANGES,
  HY_HDFG_RISES,
  HY_HDFG_FALLS,
  HY_HDFG_CROSSES,
  HY_HDFG_TICKS,
} HyHdfgFunction;

/* The storing edges of HY_HDFG_ITERATE. */
enum
{
  HY_ITERATE_STATE,
  HY_ITERATE_START,
  HY_ITERATE_BRANCH,
  HY_ITERATE_ZENO_BRANCH,
  HY_ITERATE_SUCCESSOR,
  HY_ITERATE_GROUP,
  HY_N_ITERATE_EDGES
};

typedef enum
{
  HY_RULE_DESS, /* Always active. */
  HY_RULE_DEVS, /* Active when an input changes. */
  HY_RULE_DTSS, /* Active once a period. */
} HyHdfgRule;

typedef struct
{
  HyHdfgFunction function;
  HyOp op;
  HyHdfgRule rule;
  const char *name; /* Or NULL. */
  guint group;
  double value;
  HySpan inputs, stored; /* Of `lists`. */
  HySpan keys;           /* Of a selection, ascending: one for each input but the first and last. */
  guint line;
} HyHdfgNode;

typedef enum
{
  HY_GROUP_ARCHITECTURE,
  HY_GROUP_MACHINE,
  HY_GROUP_COM,
  HY_GROUP_ANA,
  HY_GROUP_LIM,
  HY_GROUP_OUT,
} HyHdfgGroupKind;

/* A hierarchic node. The first holds all others, and each comes after its parent. */
typedef struct
{
  HyHdfgGroupKind kind;
  const char *name;
  guint parent;
} HyHdfgGroup;

/* A value of the control state. */
typedef enum
{
  HY_POINT_STATE,
  HY_POINT_BRANCH,
  HY_POINT_ACTION,
} HyHdfgPointKind;

typedef struct
{
  HyHdfgPointKind kind;
  const char *name;  /* For messages. */
  const char *label; /* For tables: the path of a state, or the name of a transition. */
} HyHdfgPoint;

typedef struct
{
  const char *name;
  guint node;
  HyType type; /* HY_TYPE_ANY for the active state; these come last. */
  gboolean is_shown;
} HyHdfgSignal;

typedef struct HyHdfg
{
  GArray *nodes, *groups, *points, *signals;
  GArray *lists;
  const char *settings[HY_N_ATTRS]; /* As in <simulation>. */
  GStringChunk *strings;
} HyHdfg;

HyHdfg *hy_hdfg_new (void);
void hy_hdfg_free (HyHdfg *self);

/* NULL stays NULL. */
const char *hy_hdfg_keep (HyHdfg *self, const char *text);
HySpan hy_hdfg_add_list (HyHdfg *self, const guint *items, guint count);

/* Words of the file format; each list ends with NULL. */
const char *const *hy_hdfg_get_rule_names (void);
const char *const *hy_hdfg_get_group_names (void);
const char *const *hy_hdfg_get_point_names (void);

typedef struct
{
  const char *name;
  HyHdfgFunction function;
  HyOp op;
  guint min_inputs, max_inputs, n_stored;
} HyHdfgSignature;

const HyHdfgSignature *hy_hdfg_find_signature (const char *name);
const HyHdfgSignature *hy_hdfg_node_get_signature (const HyHdfgNode *node);

/* Whether the node must have the rule DESS, given the rules of its inputs. */
gboolean hy_hdfg_is_continuous (const HyHdfg *self, const HyHdfgNode *node);

/* For a graph that was read from a file. Adds an error for the first rule that it breaks. */
gboolean hy_hdfg_check (const HyHdfg *self, HyProblems *problems);

/* Lines for a picture. They spell out the constants and params that the node reads. */
char *hy_hdfg_dup_label (const HyHdfg *self, guint index);

/* From each group to its groups, and to its nodes, which are numbered after all the groups. */
HyGraph *hy_hdfg_dup_contents (const HyHdfg *self);

/* The names of its signals and states, as a flat system without behaviour, and its settings, as a
 * document with only <simulation>: what the flags of a run are read against. A variable's number is
 * that of its signal, and the machines' signals follow. */
HyFlat *hy_hdfg_dup_interface (const HyHdfg *self);
HyDocument *hy_hdfg_dup_settings (const HyHdfg *self);

static inline HyHdfgNode *
hy_hdfg_get_node (const HyHdfg *self, guint index)
{
  return &g_array_index (self->nodes, HyHdfgNode, index);
}

static inline guint
hy_hdfg_get_item (const HyHdfg *self, HySpan list, guint index)
{
  return g_array_index (self->lists, guint, list.first + index);
}

/* Of a node's ordinary edges, and then of its storing ones. */
static inline guint
hy_hdfg_get_source (const HyHdfg *self, const HyHdfgNode *node, guint edge)
{
  return edge < node->inputs.count
             ? hy_hdfg_get_item (self, node->inputs, edge)
             : hy_hdfg_get_item (self, node->stored, edge - node->inputs.count);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyHdfg, hy_hdfg_free)
