#include "model/grammar.h"

G_STATIC_ASSERT (HY_N_KINDS <= 64 && HY_N_ATTRS <= 64);

#define A(name) (G_GUINT64_CONSTANT (1) << HY_ATTR_##name)
#define K(name) (G_GUINT64_CONSTANT (1) << HY_KIND_##name)

#define DECLARED (A (NAME) | A (TYPE) | A (UNIT))
#define SETTINGS                                                                                   \
  (A (FROM) | A (UNTIL) | A (AT) | A (STEP) | A (SIGNALS) | A (INPUT) | A (RTOL) | A (ATOL)        \
   | A (CHOOSE) | A (RATES) | A (TIMING) | A (SEED) | A (SOLVER) | A (STAMP))
#define PORTS (K (INPUT) | K (OUTPUT) | K (SHARED) | K (LABEL))
#define IN_CHART (K (PARAM) | PORTS | K (DEFINITIONS))
#define IN_STATE                                                                                   \
  (K (VAR) | K (ACTIVITY) | K (ENTRY) | K (EXIT) | K (STATE) | K (ENTRYPOINT) | K (EXITPOINT)      \
   | K (JUNCTION) | K (TRANSITION) | K (INVARIANT) | K (URGENT))
#define IN_FILE                                                                                    \
  (K (PARAM) | K (DEFINITIONS) | K (STATECHART) | K (ARCHITECTURE) | K (REQUIREMENT)               \
   | K (SIMULATION) | K (VIEW))

static const struct
{
  const char *name;
  guint64 attrs, children;
  HyNamespace space;
  HySyntax text;
} kinds[HY_N_KINDS] = {
  [HY_KIND_ROOT] = { "hycharts", A (TOP), IN_FILE },
  [HY_KIND_COMMENT] = { NULL, A (TEXT) },
  [HY_KIND_NOTE] = { "note", A (TEXT) },
  [HY_KIND_PARAM] = { "param", DECLARED | A (VALUE), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_INPUT] = { "input", DECLARED | A (DEFAULT), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_OUTPUT] = { "output", DECLARED | A (INIT) | A (ALGEBRAIC), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_SHARED] = { "shared", DECLARED | A (INIT) | A (ALGEBRAIC), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_LABEL] = { "label", A (NAME), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_VAR] = { "var", DECLARED | A (INIT) | A (ALGEBRAIC), 0, HY_NAMESPACE_VALUE },
  [HY_KIND_SET] = { "set", A (PARAM) | A (VALUE) },
  [HY_KIND_DEFINITIONS] = { "definitions", 0, K (ACTION) | K (ACTIVITY) | K (STATE) },
  [HY_KIND_ACTION] = { "action", A (NAME), K (GUARD) | K (BODY), HY_NAMESPACE_ACTION },
  [HY_KIND_INITIALLY] = { "initially", A (TEXT), .text = HY_SYNTAX_ACTIVITY },
  [HY_KIND_ENTRYPOINT] = { "entrypoint", A (NAME), 0, HY_NAMESPACE_VERTEX },
  [HY_KIND_EXITPOINT] = { "exitpoint", A (NAME), 0, HY_NAMESPACE_VERTEX },
  [HY_KIND_ENTRY] = { "entry", A (TEXT), .text = HY_SYNTAX_BODY },
  [HY_KIND_EXIT] = { "exit", A (TEXT), .text = HY_SYNTAX_BODY },
  [HY_KIND_ACTIVITY] = { "activity", A (TEXT) | A (NAME) | A (USE), 0, HY_NAMESPACE_ACTIVITY,
                         HY_SYNTAX_ACTIVITY },
  [HY_KIND_INVARIANT] = { "invariant", A (TEXT), .text = HY_SYNTAX_GUARD },
  [HY_KIND_URGENT] = { "urgent", A (TEXT), .text = HY_SYNTAX_GUARD },
  [HY_KIND_STATE] = { "state", A (NAME) | A (USE) | A (BREAKPOINT), IN_STATE | K (PARAM) | K (SET),
                      HY_NAMESPACE_VERTEX },
  [HY_KIND_JUNCTION] = { "junction", A (NAME), 0, HY_NAMESPACE_VERTEX },
  [HY_KIND_TRANSITION] = { "transition",
                           A (NAME) | A (FROM) | A (TO) | A (USE) | A (PREEMPT) | A (LAZY)
                               | A (LABEL) | A (BREAKPOINT),
                           K (GUARD) | K (BODY) },
  [HY_KIND_GUARD] = { "guard", A (TEXT), .text = HY_SYNTAX_GUARD },
  [HY_KIND_BODY] = { "body", A (TEXT), .text = HY_SYNTAX_BODY },
  [HY_KIND_COMPONENT] = { "component", A (NAME) | A (USE), K (SET), HY_NAMESPACE_COMPONENT },
  [HY_KIND_CHANNEL] = { "channel", A (NAME) | A (FROM) | A (TO) | A (JOINS) | A (INIT) | A (URGENT),
                        0, HY_NAMESPACE_CHANNEL },
  [HY_KIND_STATECHART] = { "statechart", A (NAME), IN_CHART | IN_STATE | K (INITIALLY),
                           HY_NAMESPACE_CHART },
  [HY_KIND_ARCHITECTURE] = { "architecture", A (NAME), IN_CHART | K (COMPONENT) | K (CHANNEL),
                             HY_NAMESPACE_CHART },
  [HY_KIND_REQUIREMENT] = { "requirement", A (TEXT) | A (NAME), 0, HY_NAMESPACE_REQUIREMENT,
                            HY_SYNTAX_REQUIREMENT },
  [HY_KIND_SIMULATION] = { "simulation", SETTINGS, K (SET) },
  [HY_KIND_VIEW] = { "view", A (FROM) | A (UNTIL) | A (MEASURED), K (PANEL) | K (BREAKPOINT) },
  [HY_KIND_PANEL] = { "panel", A (SIGNALS) | A (PHASE) | A (LOW) | A (HIGH) },
  [HY_KIND_BREAKPOINT] = { "breakpoint", A (TEXT), .text = HY_SYNTAX_REQUIREMENT },
};

static const char *const types[] = { "real", "int", "bool", NULL };
static const char *const flags[] = { "false", "true", NULL };
static const char *const preemptions[] = { "weak", "strong", NULL };
static const char *const choices[] = { "first", "random", NULL };
static const char *const rates[] = { "mid", "min", "max", "random", NULL };
static const char *const timings[] = { "earliest", "latest", "random", NULL };
static const char *const solvers[] = { "auto", "explicit", "bdf", NULL };

static const struct
{
  const char *name;
  const char *const *choices;
  HySyntax syntax;
} attrs[HY_N_ATTRS] = {
  [HY_ATTR_TOP] = { "top" },
  [HY_ATTR_NAME] = { "name" },
  [HY_ATTR_PARAM] = { "param" },
  [HY_ATTR_FROM] = { "from" },
  [HY_ATTR_TO] = { "to" },
  [HY_ATTR_JOINS] = { "joins" },
  [HY_ATTR_USE] = { "use" },
  [HY_ATTR_TYPE] = { "type", types },
  [HY_ATTR_VALUE] = { "value", NULL, HY_SYNTAX_EXPRESSION },
  [HY_ATTR_INIT] = { "init", NULL, HY_SYNTAX_EXPRESSION },
  [HY_ATTR_DEFAULT] = { "default", NULL, HY_SYNTAX_EXPRESSION },
  [HY_ATTR_UNIT] = { "unit" },
  [HY_ATTR_ALGEBRAIC] = { "algebraic", flags },
  [HY_ATTR_PREEMPT] = { "preempt", preemptions },
  [HY_ATTR_LAZY] = { "lazy", flags },
  [HY_ATTR_LABEL] = { "label" },
  [HY_ATTR_URGENT] = { "urgent", flags },
  [HY_ATTR_UNTIL] = { "until" },
  [HY_ATTR_AT] = { "at" },
  [HY_ATTR_STEP] = { "step" },
  [HY_ATTR_SIGNALS] = { "signals" },
  [HY_ATTR_INPUT] = { "input" },
  [HY_ATTR_RTOL] = { "rtol" },
  [HY_ATTR_ATOL] = { "atol" },
  [HY_ATTR_CHOOSE] = { "choose", choices },
  [HY_ATTR_RATES] = { "rates", rates },
  [HY_ATTR_TIMING] = { "timing", timings },
  [HY_ATTR_SEED] = { "seed" },
  [HY_ATTR_SOLVER] = { "solver", solvers },
  [HY_ATTR_STAMP] = { "stamp" },
  [HY_ATTR_MEASURED] = { "measured" },
  [HY_ATTR_PHASE] = { "phase", flags },
  [HY_ATTR_LOW] = { "low" },
  [HY_ATTR_HIGH] = { "high" },
  [HY_ATTR_BREAKPOINT] = { "breakpoint", flags },
};

const char *
hy_kind_get_name (HyKind kind)
{
  return kinds[kind].name;
}

const char *
hy_attr_get_name (HyAttr attr)
{
  return attrs[attr].name;
}

const char *
hy_type_get_name (HyType type)
{
  return type == HY_TYPE_ANY ? "any" : types[type];
}

gboolean
hy_kind_find (const char *name, HyKind *kind)
{
  for (*kind = 0; *kind < HY_N_KINDS; ++*kind)
    if (kinds[*kind].name != NULL && g_str_equal (kinds[*kind].name, name))
      return TRUE;
  return FALSE;
}

gboolean
hy_attr_find (const char *name, HyAttr *attr)
{
  for (*attr = 0; *attr < HY_N_ATTRS; ++*attr)
    if (attrs[*attr].name != NULL && g_str_equal (attrs[*attr].name, name))
      return TRUE;
  return FALSE;
}

gboolean
hy_kind_has_attr (HyKind kind, HyAttr attr)
{
  return (kinds[kind].attrs >> attr) & 1;
}

gboolean
hy_kind_may_hold (HyKind parent, HyKind child)
{
  if (child == HY_KIND_NOTE || child == HY_KIND_COMMENT)
    return parent != HY_KIND_COMMENT;
  return (kinds[parent].children >> child) & 1;
}

HyNamespace
hy_kind_get_namespace (HyKind kind)
{
  return kinds[kind].space;
}

HySyntax
hy_kind_get_syntax (HyKind kind, HyAttr attr)
{
  return attr == HY_ATTR_TEXT ? kinds[kind].text : attrs[attr].syntax;
}

gboolean
hy_kind_is_chart (HyKind kind)
{
  return kinds[kind].space == HY_NAMESPACE_CHART;
}

gboolean
hy_kind_is_port (HyKind kind)
{
  return (PORTS >> kind) & 1;
}

const char *const *
hy_attr_get_choices (HyAttr attr)
{
  return attrs[attr].choices;
}
