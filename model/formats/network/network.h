/* A tree of hybrid automata over global symbols, as other languages see a model. Importers fill one
 * in, and hy_network_build() works out the charts, ports and channels that it needs.
 *
 * Formulas mention a symbol with hy_symbol_mention(); other names are built in. The network owns
 * all formulas, and strings are kept with hy_network_keep(). */
#pragma once

#include "model/document.h"
#include "model/formats/network/formula.h"
#include "model/problems.h"

typedef struct HyUnit HyUnit;

typedef enum
{
  HY_SYMBOL_VARIABLE,
  HY_SYMBOL_INPUT, /* Fed from outside the whole model. */
  HY_SYMBOL_PARAM,
  HY_SYMBOL_LABEL,
} HySymbolKind;

typedef struct
{
  HySymbolKind kind;
  HyType type;
  guint index, line;
  const char *name, *unit, *note;
  HyUnit *home;  /* That declares it. A param is seen from there down; NULL is the file. */
  HyExpr *value; /* Initial value, default, or a param's value from earlier params; or NULL. */
  double number; /* That value, as far as it has been worked out. */
  gboolean set_outside; /* A param whose value is written in the unit around its home. */
  gboolean is_port;     /* Of the top chart. */
  gboolean algebraic;
  const char *path; /* As a signal, once the network is built; NULL if it is exposed nowhere. */
} HySymbol;

typedef struct
{
  const char *name, *note;
  guint index, line;
  GPtrArray *equations, *invariants;
  HyExpr *urgent;
  HyPoint hint; /* See model/hint.h. */
} HyLocation;

typedef struct
{
  const char *name, *note;
  guint line;
  HyLocation *source; /* NULL for a way to start. */
  HyLocation *target;
  HySymbol *label;
  gboolean lazy;
  HyExpr *guard;
  GPtrArray *assignments; /* Equations of a variable and its new value, made at once. */
} HyJump;

typedef struct
{
  const char *name;
  HySymbol *symbol;
  gboolean exposed;
} HyBinding;

/* An automaton, or, if it has children, a composition that has no behaviour of its own. */
struct HyUnit
{
  const char *name, *chart, *note;
  guint index, depth, line, chart_line;
  HyUnit *parent;
  HyPoint hint;
  GPtrArray *children, *locations, *edges;
  GArray *bindings;
  HyLocation *always; /* What holds in every location that does not say otherwise. */
  GPtrArray *initially;
};

typedef struct
{
  GPtrArray *symbols;
  GPtrArray *units; /* Each before its children; the first is the top. */
  GStringChunk *strings;
} HyNetwork;

HyNetwork *hy_network_new (void);
void hy_network_free (HyNetwork *self);
const char *hy_network_keep (HyNetwork *self, const char *text_or_null);

HyUnit *hy_network_add_unit (HyNetwork *self, HyUnit *parent, const char *name, guint line);
HySymbol *hy_network_add_symbol (HyNetwork *self, HyUnit *home, HySymbolKind kind, const char *name,
                                 guint line);
HyLocation *hy_network_add_location (HyNetwork *self, HyUnit *unit, const char *name, guint line);
HyJump *hy_unit_add_edge (HyUnit *self, HyLocation *source, HyLocation *target, guint line);

/* Says what the unit calls a symbol, should it need it. An automaton takes part in the labels that
 * it binds. Exposing also makes it a signal of the unit. The name must outlive the network. */
void hy_unit_bind (HyUnit *self, const char *name, HySymbol *symbol);
void hy_unit_expose (HyUnit *self, const char *name, HySymbol *symbol);

HyExpr *hy_symbol_mention (const HySymbol *self);

/* The symbol that the formula is, or whose derivative it is; otherwise NULL. */
HySymbol *hy_network_get_symbol (const HyNetwork *self, const HyExpr *formula);

/* From the symbols' numbers, at time 0. */
double hy_network_evaluate (const HyNetwork *self, const HyExpr *formula);

/* Whether the formula mentions nothing but params. */
gboolean hy_network_is_constant (const HyNetwork *self, const HyExpr *formula);

/* Instances that come out alike share a chart. Warns of each signal that had to be renamed. */
HyDocument *hy_network_build (HyNetwork *self, HyProblems *problems);

/* Adds a requirement on exposed symbols to the document that was built from the network. */
void hy_network_add_requirement (const HyNetwork *self, HyDocument *document, const char *name,
                                 const HyExpr *formula);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyNetwork, hy_network_free)
