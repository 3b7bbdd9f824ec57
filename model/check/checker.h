/* Private to the checker: its state, and what its parts call of each other. */
#pragma once

#include "model/check/check.h"
#include "model/check/typing.h"
#include "model/suggest.h"

typedef struct
{
  const HyDocument *document;
  HyProblems *problems;
  gint64 work;             /* Grows with each use of a definition, unlike the document. */
  guint n_offers;          /* Names compared for suggestions. */
  const HyNode *chart;     /* The one being checked. */
  GHashTable *definitions; /* What was looked up in it: "kind name" → node */
  GHashTable *too_large;   /* Charts that are recursive or over a limit. */
  GHashTable *typings;     /* Architecture → HyTyping */
} HyChecker;

/* What an element counts as beside its text, against HY_MAX_EXPANDED_TEXT. */
#define HY_ELEMENT_BYTES 32

HyProblem *hy_checker_report (HyChecker *self, HySeverity severity, HyPlace place,
                              const char *format, ...) G_GNUC_PRINTF (4, 5);
#define hy_checker_error(self, ...) hy_checker_report (self, HY_SEVERITY_ERROR, __VA_ARGS__)
#define hy_checker_warn(self, ...) hy_checker_report (self, HY_SEVERITY_WARNING, __VA_ARGS__)

/* An error whose format takes the unknown name, followed by the suggestion. */
HyProblem *hy_checker_unknown (HyChecker *self, HyPlace place, const HySuggestion *suggestion,
                               const char *format);

/* Offers the names in one namespace of a node, which may be NULL. */
void hy_checker_offer (HyChecker *self, HySuggestion *suggestion, const HyNode *holder,
                       HyNamespace space);

/* FALSE, with an error, once the definitions have expanded to more than any real model. */
gboolean hy_checker_spend (HyChecker *self, gsize work);

void hy_checker_enter_chart (HyChecker *self, const HyNode *chart);
const HyTyping *hy_checker_get_typing (HyChecker *self, const HyNode *architecture);

/* What a state, activity or transition uses in the present chart, or NULL. */
const HyNode *hy_checker_find_definition (HyChecker *self, const HyNode *user);

/* The same, but it reports a name that is not defined, and gives the node if it uses nothing. */
const HyNode *hy_checker_resolve (HyChecker *self, const HyNode *user);

/* For messages about an element that may have no name yet. */
static inline const char *
hy_checker_name (const HyNode *node)
{
  return hy_node_get_name (node) != NULL ? hy_node_get_name (node) : "…";
}

/* What an expression may read, beyond constants and params. */
typedef enum
{
  HY_READS_TIME = 1 << 0,
  HY_READS_VARIABLES = 1 << 1,
  HY_READS_INPUTS = 1 << 2,
  HY_READS_DERIVATIVES = 1 << 3,
  HY_READS_DELAYS = 1 << 4,
  HY_READS_PRE = 1 << 5,
  HY_READS_EVENTS = 1 << 6,
  HY_READS_SIGNALS = 1 << 7, /* Names are paths from the top chart. */
  HY_READS_VALUES = HY_READS_TIME | HY_READS_VARIABLES | HY_READS_INPUTS | HY_READS_DELAYS,
} HyReads;

/* Where an expression stands. */
typedef struct
{
  HyChecker *checker;
  const HyNode *node;
  HyAttr attr;
  const HyScope *scope; /* NULL where there are only constants. */
  guint reads;
  GHashTable *earlier; /* In a declaration: the siblings that come before it. */
} HySite;

#define HY_AT(site, expr) ((HyPlace){ (site)->node, (site)->attr, expr })

/* expressions.c. What is wrong has type HY_TYPE_ANY, so that it causes no second error. */
HyType hy_check_expression (const HySite *site, const HyExpr *expr);
HyType hy_check_expecting (const HySite *site, const HyExpr *expr, HyType needed);
void hy_check_attribute (const HySite *site, HyType needed);

/* names.c */
HyType hy_check_reading (const HySite *site, const HyExpr *name);
const HyNode *hy_check_writing (const HySite *site, const HyExpr *name);

/* statements.c */
void hy_check_activities (HyChecker *self, const HyScope *scope, const HyNode *state);
void hy_check_initially (HyChecker *self, const HyScope *scope, const HyNode *node);
void hy_check_body (HyChecker *self, const HyScope *scope, const HyNode *node);

/* declarations.c */
void hy_check_declarations (HyChecker *self, const HyScope *scope);
void hy_check_sets (HyChecker *self, const HyScope *scope, const HyNode *user, const HyNode *used);

/* What the transitions around a state need to know of its inside. */
typedef struct
{
  gboolean has_substates, has_initial, has_entry_points;
  const HyNode *own_exit, *inner_exit; /* States with an exit action: this one, or any inside. */
  GPtrArray *exits_reached;            /* Exit points; NULL if none. */
} HyInside;

/* transitions.c. `substates` maps each substate to its HyInside. */
void hy_check_transitions (HyChecker *self, const HyScope *scope, const HyNode *state,
                           GHashTable *substates, HyInside *inside);

/* signals.c. Finds a path's declaration or channel; `suggestion` gets the closest last part. */
const HyNode *hy_checker_find_signal (HyChecker *self, const char *path, HyType *type,
                                      HySuggestion *suggestion);
gboolean hy_checker_names_state (HyChecker *self, const char *path);

void hy_check_elements (HyChecker *self);
void hy_check_sizes (HyChecker *self);
void hy_check_statechart (HyChecker *self, const HyScope *scope);
void hy_check_architecture (HyChecker *self, const HyScope *scope);
void hy_check_simulation (HyChecker *self, const HyNode *node);
