/* Building, rewriting and printing the terms of automata. */
#pragma once

#include "model/expr/expr.h"
#include "sim/export/automata.h"

HyTermId hy_algebra_number (HyAutomata *self, double value);
HyTermId hy_algebra_variable (HyAutomata *self, guint variable);
HyTermId hy_algebra_apply (HyAutomata *self, HyOp op, HyTermId a, HyTermId b);
HyTermId hy_algebra_if (HyAutomata *self, HyTermId condition, HyTermId then, HyTermId otherwise);

/* Either side may be HY_NO_TERM, for none. */
HyTermId hy_algebra_join (HyAutomata *self, HyOp and_or, HyTermId a, HyTermId b);

/* Turns a comparison around rather than put `not` before it. */
HyTermId hy_algebra_not (HyAutomata *self, HyTermId condition);

HyTermId hy_algebra_spell_out_atan2 (HyAutomata *self, HyTermId y, HyTermId x);

gboolean hy_algebra_is_bool (const HyAutomata *self, HyTermId id);

/* Rebuilds a term from the leaves up, passing each rebuilt part through `change`. `memo` keeps what
 * each term has become, and may be NULL. */
typedef HyTermId (*HyTermChange) (HyAutomata *self, HyTermId part, gpointer data);
HyTermId hy_algebra_rewrite (HyAutomata *self, HyTermId id, HyTermChange change, gpointer data,
                             GHashTable *memo);
HyTermId hy_algebra_replace (HyAutomata *self, HyTermId term, HyTermId part, HyTermId by);

/* The first part with that operation, from the leaves up, or HY_NO_TERM. */
HyTermId hy_algebra_find (HyAutomata *self, HyTermId term, HyOp op);

/* Whether the term reads nothing but params. */
gboolean hy_algebra_is_fixed (HyAutomata *self, HyTermId term);

/* A syntax tree in which variables have their index as number, and a name if `names` is given. */
HyExpr *hy_algebra_to_formula (HyAutomata *self, HyTermId id, HyType type,
                               const char *const *names);
char *hy_algebra_to_string (HyAutomata *self, HyTermId term, HyType type, const char *const *names);

/* An equation; for a reset, with the variable on its left. */
HyExpr *hy_algebra_to_equation (HyAutomata *self, const HyRule *rule, const char *const *names);
