/* What elements a document has, and which attributes and children each may hold. The reader, the
 * writer, the checker and the inspector all follow this one table. */
#pragma once

#include "model/expr/parser.h"

#define HY_FORMAT_VERSION 1

/* Siblings made by the editor are kept in this order. */
typedef enum
{
  HY_KIND_ROOT,
  HY_KIND_COMMENT, /* An XML comment, kept so that saving does not lose it. */
  HY_KIND_NOTE,
  HY_KIND_PARAM,
  HY_KIND_INPUT,
  HY_KIND_OUTPUT,
  HY_KIND_SHARED,
  HY_KIND_LABEL,
  HY_KIND_VAR,
  HY_KIND_SET,
  HY_KIND_DEFINITIONS,
  HY_KIND_ACTION,
  HY_KIND_INITIALLY,
  HY_KIND_ENTRYPOINT,
  HY_KIND_EXITPOINT,
  HY_KIND_ENTRY,
  HY_KIND_EXIT,
  HY_KIND_ACTIVITY,
  HY_KIND_INVARIANT,
  HY_KIND_URGENT,
  HY_KIND_STATE,
  HY_KIND_JUNCTION,
  HY_KIND_TRANSITION,
  HY_KIND_GUARD,
  HY_KIND_BODY,
  HY_KIND_COMPONENT,
  HY_KIND_CHANNEL,
  HY_KIND_STATECHART,
  HY_KIND_ARCHITECTURE,
  HY_KIND_REQUIREMENT,
  HY_KIND_SIMULATION,
  HY_KIND_VIEW, /* How a run is watched; nothing in it changes what the model means. */
  HY_KIND_PANEL,
  HY_KIND_BREAKPOINT,
  HY_N_KINDS
} HyKind;

/* Attributes are written in this order. */
typedef enum
{
  HY_ATTR_TEXT, /* The element's own text, treated as one more attribute. */
  HY_ATTR_TOP,
  HY_ATTR_NAME,
  HY_ATTR_PARAM,
  HY_ATTR_FROM,
  HY_ATTR_TO,
  HY_ATTR_JOINS,
  HY_ATTR_USE,
  HY_ATTR_TYPE,
  HY_ATTR_VALUE,
  HY_ATTR_INIT,
  HY_ATTR_DEFAULT,
  HY_ATTR_UNIT,
  HY_ATTR_ALGEBRAIC,
  HY_ATTR_PREEMPT,
  HY_ATTR_LAZY,
  HY_ATTR_LABEL,
  HY_ATTR_URGENT,
  HY_ATTR_UNTIL,
  HY_ATTR_AT,
  HY_ATTR_STEP,
  HY_ATTR_SIGNALS,
  HY_ATTR_INPUT,
  HY_ATTR_RTOL,
  HY_ATTR_ATOL,
  HY_ATTR_CHOOSE,
  HY_ATTR_RATES,
  HY_ATTR_TIMING,
  HY_ATTR_SEED,
  HY_ATTR_SOLVER,
  HY_ATTR_STAMP,
  HY_ATTR_MEASURED,
  HY_ATTR_PHASE,
  HY_ATTR_LOW,
  HY_ATTR_HIGH,
  HY_ATTR_BREAKPOINT,
  HY_N_ATTRS
} HyAttr;

/* Siblings in one namespace need different names. */
typedef enum
{
  HY_NAMESPACE_NONE,
  HY_NAMESPACE_VALUE,  /* Params, ports and variables. */
  HY_NAMESPACE_VERTEX, /* States, junctions and points. */
  HY_NAMESPACE_CHART,
  HY_NAMESPACE_COMPONENT,
  HY_NAMESPACE_CHANNEL,
  HY_NAMESPACE_ACTION,
  HY_NAMESPACE_ACTIVITY,
  HY_NAMESPACE_REQUIREMENT,
  HY_N_NAMESPACES
} HyNamespace;

typedef enum
{
  HY_TYPE_REAL,
  HY_TYPE_INT,
  HY_TYPE_BOOL,
  HY_TYPE_ANY, /* Of a library block that follows its channel; also a misspelt type. */
} HyType;

/* Names as the file spells them; the text and comments have none. */
const char *hy_kind_get_name (HyKind kind);
const char *hy_attr_get_name (HyAttr attr);
const char *hy_type_get_name (HyType type);
gboolean hy_kind_find (const char *name, HyKind *kind);
gboolean hy_attr_find (const char *name, HyAttr *attr);

gboolean hy_kind_has_attr (HyKind kind, HyAttr attr);
gboolean hy_kind_may_hold (HyKind parent, HyKind child);
HyNamespace hy_kind_get_namespace (HyKind kind);
HySyntax hy_kind_get_syntax (HyKind kind, HyAttr attr);
gboolean hy_kind_is_chart (HyKind kind);
gboolean hy_kind_is_port (HyKind kind);

/* The words that the attribute may be, the default first, or NULL if it is free. */
const char *const *hy_attr_get_choices (HyAttr attr);
