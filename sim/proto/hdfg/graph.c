#include "sim/proto/hdfg/graph.h"

#define UNARY(name, op)                                                                            \
  {                                                                                                \
    name, HY_HDFG_ARITHMETIC, op, 1, 1                                                             \
  }
#define BINARY(name, op)                                                                           \
  {                                                                                                \
    name, HY_HDFG_ARITHMETIC, op, 2, 2                                                             \
  }

static const HyHdfgSignature signatures[] = {
  { "const", HY_HDFG_CONSTANT },
  { "time", HY_HDFG_TIME },
  { "param", HY_HDFG_PARAM, 0, 1, 1 },
  { "input", HY_HDFG_INPUT, 0, 0, 1 },
  { "out", HY_HDFG_OUT, 0, 1, 1 },
  { "compare", HY_HDFG_COMPARE, 0, 2, 2 },
  { "select", HY_HDFG_SELECT, 0, 2, G_MAXUINT },
  { "lim", HY_HDFG_LIM, 0, 1, 1, 2 },
  { "intdt", HY_HDFG_INTDT, 0, 1, 1, 1 },
  { "delay", HY_HDFG_DELAY, 0, 2, 2, 1 },
  { "iterate", HY_HDFG_ITERATE, 0, 0, 0, HY_N_ITERATE_EDGES },
  { "pre", HY_HDFG_PRE, 0, 0, 0, 2 },
  { "changes", HY_HDFG_CHANGES, 0, 2, 2, 2 },
  { "rises", HY_HDFG_RISES, 0, 2, 2, 2 },
  { "falls", HY_HDFG_FALLS, 0, 2, 2, 2 },
  { "crosses", HY_HDFG_CROSSES, 0, 2, 2, 2 },
  { "every", HY_HDFG_TICKS, 0, 2, 2, 2 },
  { "side", HY_HDFG_LOCATED, HY_OP_SIDE, 2, 2 },
  { "located-abs", HY_HDFG_LOCATED, HY_OP_ABS, 1, 1 },
  { "located-floor", HY_HDFG_LOCATED, HY_OP_FLOOR, 1, 1 },
  { "located-min", HY_HDFG_LOCATED, HY_OP_MIN, 2, 2 },
  { "located-max", HY_HDFG_LOCATED, HY_OP_MAX, 2, 2 },
  { "located-mod", HY_HDFG_LOCATED, HY_OP_MOD, 2, 2 },
  { "pace-angle", HY_HDFG_LOCATED, HY_OP_PACE_ANGLE, 1, 1 },
  { "pace-exponent", HY_HDFG_LOCATED, HY_OP_PACE_EXPONENT, 1, 1 },
  { "pace-divisor", HY_HDFG_LOCATED, HY_OP_PACE_DIVISOR, 1, 1 },
  { "both", HY_HDFG_LOCATED, HY_OP_AND, 2, 2 },
  { "either", HY_HDFG_LOCATED, HY_OP_OR, 2, 2 },
  { "if", HY_HDFG_ARITHMETIC, HY_OP_IF, 3, 3 },
  UNARY ("neg", HY_OP_NEGATE),
  UNARY ("not", HY_OP_NOT),
  UNARY ("sin", HY_OP_SIN),
  UNARY ("cos", HY_OP_COS),
  UNARY ("tan", HY_OP_TAN),
  UNARY ("asin", HY_OP_ASIN),
  UNARY ("acos", HY_OP_ACOS),
  UNARY ("atan", HY_OP_ATAN),
  UNARY ("sinh", HY_OP_SINH),
  UNARY ("cosh", HY_OP_COSH),
  UNARY ("tanh", HY_OP_TANH),
  UNARY ("exp", HY_OP_EXP),
  UNARY ("log", HY_OP_LOG),
  UNARY ("log10", HY_OP_LOG10),
  UNARY ("sqrt", HY_OP_SQRT),
  UNARY ("abs", HY_OP_ABS),
  UNARY ("sign", HY_OP_SIGN),
  UNARY ("floor", HY_OP_FLOOR),
  UNARY ("ceil", HY_OP_CEIL),
  UNARY ("round", HY_OP_ROUND),
  BINARY ("add", HY_OP_ADD),
  BINARY ("sub", HY_OP_SUBTRACT),
  BINARY ("mul", HY_OP_MULTIPLY),
  BINARY ("div", HY_OP_DIVIDE),
  BINARY ("pow", HY_OP_POWER),
  BINARY ("atan2", HY_OP_ATAN2),
  BINARY ("min", HY_OP_MIN),
  BINARY ("max", HY_OP_MAX),
  BINARY ("mod", HY_OP_MOD),
  BINARY ("lt", HY_OP_LESS),
  BINARY ("le", HY_OP_LESS_EQUAL),
  BINARY ("eq", HY_OP_EQUAL),
  BINARY ("ne", HY_OP_NOT_EQUAL),
  BINARY ("and", HY_OP_AND),
  BINARY ("or", HY_OP_OR),
};

HyHdfg *
hy_hdfg_new (void)
{
  HyHdfg *self = g_new (HyHdfg, 1);

  *self = (HyHdfg){ g_array_new (FALSE, TRUE, sizeof (HyHdfgNode)),
                    g_array_new (FALSE, TRUE, sizeof (HyHdfgGroup)),
                    g_array_new (FALSE, TRUE, sizeof (HyHdfgPoint)),
                    g_array_new (FALSE, TRUE, sizeof (HyHdfgSignal)),
                    g_array_new (FALSE, TRUE, sizeof (guint)),
                    .strings = g_string_chunk_new (4096) };
  return self;
}

void
hy_hdfg_free (HyHdfg *self)
{
  g_array_unref (self->nodes);
  g_array_unref (self->groups);
  g_array_unref (self->points);
  g_array_unref (self->signals);
  g_array_unref (self->lists);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const char *
hy_hdfg_keep (HyHdfg *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert_const (self->strings, text) : NULL;
}

HySpan
hy_hdfg_add_list (HyHdfg *self, const guint *items, guint count)
{
  return (HySpan){ g_array_append_vals (self->lists, items, count)->len - count, count };
}

const char *const *
hy_hdfg_get_rule_names (void)
{
  static const char *const names[] = { "DESS", "DEVS", "DTSS", NULL };

  return names;
}

const char *const *
hy_hdfg_get_group_names (void)
{
  static const char *const names[] = {
    "architecture", "machine", "Com", "Ana", "Lim", "Out", NULL
  };

  return names;
}

const char *const *
hy_hdfg_get_point_names (void)
{
  static const char *const names[] = { "state", "branch", "action", NULL };

  return names;
}

const HyHdfgSignature *
hy_hdfg_find_signature (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (g_strcmp0 (signatures[i].name, name) == 0)
      return &signatures[i];
  return NULL;
}

const HyHdfgSignature *
hy_hdfg_node_get_signature (const HyHdfgNode *node)
{
  const HyHdfgSignature *signature = signatures;

  while (signature->function != node->function || signature->op != node->op)
    signature++;
  return signature;
}

gboolean
hy_hdfg_is_continuous (const HyHdfg *self, const HyHdfgNode *node)
{
  if (node->function == HY_HDFG_TIME || node->function == HY_HDFG_INTDT)
    return TRUE;

  /* Nothing but an instant can make these change. */
  if (node->function >= HY_HDFG_ITERATE)
    return FALSE;
  for (guint i = 0; i < node->inputs.count; i++)
    if (hy_hdfg_get_node (self, hy_hdfg_get_item (self, node->inputs, i))->rule == HY_RULE_DESS)
      return TRUE;
  return FALSE;
}

HyGraph *
hy_hdfg_dup_contents (const HyHdfg *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < self->nodes->len; i++)
    hy_edges_add (edges, hy_hdfg_get_node (self, i)->group, self->groups->len + i);
  for (guint i = 1; i < self->groups->len; i++)
    hy_edges_add (edges, g_array_index (self->groups, HyHdfgGroup, i).parent, i);
  return hy_graph_new (self->groups->len, edges, FALSE);
}
