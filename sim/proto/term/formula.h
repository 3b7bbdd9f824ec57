/* Terms of the algebra of hierarchic graphs, called formulas here to keep them apart from the terms
 * of expressions. The same operators are read as data flow or as control flow. */
#pragma once

#include <glib.h>

/* An interface is a string with one of these for each arrow. */
#define HY_ARROW_REAL 'r'
#define HY_ARROW_INT 'i'
#define HY_ARROW_BOOL 'b'
#define HY_ARROW_CONTROL 'S' /* Additive: control, with the data state. */
#define HY_ARROW_PROGRAM 'P' /* Multiplicative: the active leaf and the data state over time. */

typedef enum
{
  HY_FORMULA_NODE, /* Primitive, or a name for its one part. */
  HY_FORMULA_SEQUENCE,
  HY_FORMULA_ATTACHMENT,
  HY_FORMULA_FEEDBACK, /* Of the last `count` arrows. */
  HY_FORMULA_IDENTITY,
  HY_FORMULA_IDENTIFICATION, /* Of `count` copies. */
  HY_FORMULA_RAMIFICATION,
  HY_FORMULA_TRANSPOSITION, /* Of the first `count` arrows with the rest. */
} HyFormulaOp;

/* What a node or an additive ramification stands for, and so what its `index` refers to. */
typedef enum
{
  HY_ROLE_NONE,
  HY_ROLE_COMPONENT,  /* The id of a component. */
  HY_ROLE_DEFAULT,    /* The value of a port that has no channel. */
  HY_ROLE_CONVERSION, /* From int to real. */
  HY_ROLE_ACTION,     /* The guard and body of a transition of the flat system. */
  HY_ROLE_OTHERWISE,  /* The last branch of a ramification, which always holds. */
  HY_ROLE_CONNECTOR,  /* The ramification at a connector of the flat system. */

  /* The rest refer to a state of the flat system. */
  HY_ROLE_ENTRY,
  HY_ROLE_EXIT,
  HY_ROLE_SUSPEND, /* Leaves its substates, and notes the leaf. */
  HY_ROLE_RESUME,  /* Holds if this leaf is the one noted, and makes it active. */
  HY_ROLE_LEAF,    /* The ramification at which a step ends and the next begins. */
  HY_ROLE_INITIAL, /* That before an initial arrow with a guard. */
  HY_ROLE_HISTORY,
} HyRole;

typedef struct HyFormula HyFormula;
struct HyFormula
{
  HyFormulaOp op;
  const char *from, *to;
  guint count;
  const char *name;
  HyRole role;
  guint index;
  guint n_parts;
  const HyFormula *parts[];
};

/* Owns formulas. The operators insist that interfaces fit, and leave out what changes nothing. */
typedef struct HyAlgebra HyAlgebra;

HyAlgebra *hy_algebra_new (void);
void hy_algebra_free (HyAlgebra *self);

/* The result lasts as long as the algebra. */
const char *hy_algebra_printf (HyAlgebra *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

HyFormula *hy_algebra_node (HyAlgebra *self, const char *name, const char *from, const char *to);
const HyFormula *hy_algebra_name (HyAlgebra *self, const char *name, const HyFormula *body);

const HyFormula *hy_algebra_sequence (HyAlgebra *self, const HyFormula *const *parts, guint count);
const HyFormula *hy_algebra_attach (HyAlgebra *self, const HyFormula *const *parts, guint count);
const HyFormula *hy_algebra_feedback (HyAlgebra *self, const HyFormula *body, guint count);

const HyFormula *hy_algebra_identity (HyAlgebra *self, const char *interface);
const HyFormula *hy_algebra_identification (HyAlgebra *self, const char *interface, guint count);
HyFormula *hy_algebra_ramification (HyAlgebra *self, const char *interface, guint count);
const HyFormula *hy_algebra_transposition (HyAlgebra *self, const char *left, const char *right);

#define HY_FORMULAS(...)                                                                           \
  (const HyFormula *[]){ __VA_ARGS__ }, G_N_ELEMENTS (((const HyFormula *[]){ __VA_ARGS__ }))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyAlgebra, hy_algebra_free)
