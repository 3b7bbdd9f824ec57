/* What the parts of the CIF reader share. Only the first error is reported; after it, functions
 * give stand-ins and soon return. */
#pragma once

#include "model/formats/cif/tree.h"
#include "model/formats/network/network.h"

typedef struct HyCifScope HyCifScope;

/* A declaration, in one instance. */
typedef struct
{
  const HyCifNode *node;
  HyCifScope *scope;
  HyCifScope *inside;        /* Of a component. */
  const HyCifNode *argument; /* Of a parameter, to be read in the scope's parent. */
  HyLocation *location;
  HySymbol *symbol; /* For a location, one that says whether it is active. */
  guint ordinal;    /* Of an enumeration's literal. */
  gboolean busy;
} HyCifEntity;

/* An instance of a group or automaton. */
struct HyCifScope
{
  const HyCifNode *body, *declaration;
  HyCifScope *parent;  /* That it stands in. */
  HyCifScope *lexical; /* That its text stands in. */
  GHashTable *entities;
  GPtrArray *children;
  GPtrArray *locations; /* Of entities. */
  GHashTable *exposed;  /* Symbols of others that are signals here. */
  HyUnit *unit;         /* NULL if nothing in it has a value or happens. */
  HyUnit *behaviour;    /* The unit, or the child that has a group's own equations. */
  HyCifEntity *initial;
};

typedef struct
{
  HyNetwork *network;
  HyProblems *problems;
  GPtrArray *scopes, *entities; /* These own them. */
  GHashTable *literals;         /* Name → param */
  gssize budget;
  guint depth;
  gboolean failed, met_range;
} HyCifImport;

typedef struct
{
  HyCifImport *import;
  HyCifScope *scope;  /* Where names are looked up. */
  HyUnit *unit;       /* For which the formula is made; NULL for the file. */
  gboolean at_start;  /* Variables stand for their initial values. */
  GHashTable *locals; /* In a function: name → formula */
} HyCifSite;

/* Gives a stand-in formula, which hy_cif_refuse() does not. */
HyExpr *hy_cif_error (HyCifImport *self, const HyCifNode *node, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
#define hy_cif_refuse(...) hy_expr_free (hy_cif_error (__VA_ARGS__))

/* Pays for one level of recursion. If it gives TRUE, it must be matched by `depth--`. */
gboolean hy_cif_enter (HyCifImport *self, const HyCifNode *node);

/* Makes all scopes and their units and locations. */
void hy_cif_instantiate (HyCifImport *self, const HyCifNode *file, const char *name);
HyUnit *hy_cif_get_behaviour (HyCifImport *self, HyCifScope *scope);

/* Follows parameters that are no values. NULL after an error. */
HyCifEntity *hy_cif_find (HyCifImport *self, HyCifScope *scope, const HyCifNode *name);
HyCifEntity *hy_cif_find_kind (HyCifImport *self, HyCifScope *scope, const HyCifNode *name,
                               HyCifKind kind);

/* A type with its names resolved. HY_TYPE_ANY stands for all that is no number or bool. */
typedef struct
{
  HyType type;
  const HyCifNode *node;
  HyCifScope *scope;
} HyCifType;

HyCifType hy_cif_resolve_type (HyCifImport *self, HyCifScope *scope, const HyCifNode *type);
HyExpr *hy_cif_get_default (HyCifImport *self, HyCifType type);

/* Whether it is a list, tuple or string with one formula, which stands wherever it is used. */
gboolean hy_cif_is_written_out (HyCifImport *self, const HyCifEntity *entity);

/* Of a variable, constant or event. NULL after an error. */
HySymbol *hy_cif_get_symbol (HyCifImport *self, HyCifEntity *entity);
HyExpr *hy_cif_get_value (const HyCifSite *site, HyCifEntity *entity, const HyCifNode *name);
HyCifEntity *hy_cif_get_initial_location (HyCifImport *self, HyCifScope *automaton);

/* Tuples and lists become lists, which hy_cif_convert_scalar() refuses. */
HyExpr *hy_cif_convert (const HyCifSite *site, const HyCifNode *node);
HyExpr *hy_cif_convert_scalar (const HyCifSite *site, const HyCifNode *node, HyType type);
HyExpr *hy_cif_make_scalar (HyCifImport *self, HyExpr *value, HyType type, const HyCifNode *node);
HyExpr *hy_cif_copy (HyCifImport *self, const HyExpr *formula);
HyExpr *hy_cif_project (HyCifImport *self, const HyExpr *list, guint index, const HyCifNode *node);
HyExpr *hy_cif_operate (HyCifImport *self, const HyCifNode *operation, GPtrArray *operands);
HyExpr *hy_cif_call (const HyCifSite *site, const HyCifNode *call);

/* The equations of an edge's updates. */
void hy_cif_convert_updates (const HyCifSite *site, const HyCifNode *block, GPtrArray *assignments);

void hy_cif_add_behaviour (HyCifImport *self);
