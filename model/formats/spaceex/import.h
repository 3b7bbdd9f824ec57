/* What the parts of the SpaceEx reader share. */
#pragma once

#include "model/formats/network/network.h"
#include "model/formats/spaceex/config.h"
#include "model/formats/spaceex/syntax.h"
#include "model/formats/xml.h"

typedef struct
{
  HyNetwork *network;
  HyProblems *problems;
  HySpaceexConfig *config;
  GHashTable *components; /* Id → element */
  GPtrArray *scopes;      /* By unit: name → the formula that it stands for */
  GHashTable *mentioned;  /* Symbols that some formula names. */
  gssize budget;
  gboolean met_strict;
} HySpaceexImport;

#define HY_AT_ELEMENT(element) ((HyPlace){ .line = hy_xml_get_line (element) })

/* Makes the units of a component and of all that it binds. */
void hy_spaceex_instantiate (HySpaceexImport *self, const xmlNode *system);

/* The text of an element in the names of a unit. NULL if an error was added. */
HyExpr *hy_spaceex_read_formula (HySpaceexImport *self, HyUnit *unit, const xmlNode *element);
HySymbol *hy_spaceex_find_symbol (HySpaceexImport *self, const HyUnit *unit, const char *name);
const char *hy_spaceex_read_note (HySpaceexImport *self, const xmlNode *element);

HyPoint hy_spaceex_read_hint (const xmlNode *element);
void hy_spaceex_warn_unknown (HySpaceexImport *self, const xmlNode *element);

void hy_spaceex_read_automaton (HySpaceexImport *self, HyUnit *unit, const xmlNode *component);

/* Turns constraints on primed variables into equations: of derivatives in a flow, where what
 * mentions none goes to `rest`, or, without `rest`, of new values in an assignment. */
void hy_spaceex_solve_primes (HySpaceexImport *self, const GPtrArray *constraints,
                              GPtrArray *equations, GPtrArray *rest, HyPlace place);

/* What a comparison says about an unknown in which it is linear. */
typedef struct
{
  HyExpr *low, *high, *exact;
} HyLimits;

gboolean hy_limits_add (HyLimits *self, const HyExpr *comparison, const HyExpr *unknown);
void hy_limits_free (gpointer self);

/* Gives equations to the variables that have no flow but that invariants define or bound. */
void hy_spaceex_define_outputs (HySpaceexImport *self);

/* A formula of the .cfg, with its names as text. NULL if it is absent or a problem was added. */
HyExpr *hy_spaceex_read_setting (HySpaceexImport *self, const char *key, HySeverity severity);

/* Finds what the paths of a .cfg mean. They may leave out their beginning. */
typedef struct HySpaceexPaths HySpaceexPaths;

HySpaceexPaths *hy_spaceex_paths_new (HySpaceexImport *import);
void hy_spaceex_paths_free (HySpaceexPaths *self);
const GPtrArray *hy_spaceex_paths_find_units (const HySpaceexPaths *self, const char *path);
const GPtrArray *hy_spaceex_paths_find_values (const HySpaceexPaths *self, const char *path);

/* Adds the formula once for each meaning of its names, or gives a name that has none. */
const char *hy_spaceex_paths_resolve (const HySpaceexPaths *self, const HyExpr *formula,
                                      GPtrArray *resolved);

/* Gives symbols their values and automata their initial arrows, from `initially`. */
void hy_spaceex_choose_start (HySpaceexImport *self, const HySpaceexPaths *paths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySpaceexPaths, hy_spaceex_paths_free)
