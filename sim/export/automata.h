/* A flat system as plain hybrid automata. A mode stands for active leaves and what history
 * remembers; a move is a whole step, with one guard and one simultaneous reset, both in the values
 * from before it. Only the first error is reported; after it, functions give stand-ins. */
#pragma once

#include "sim/flat/flat.h"

typedef struct
{
  HyEquationKind kind; /* A reset is a value. */
  guint variable;
  HyTermId term;
  guint line;
} HyRule;

typedef struct
{
  guint target;
  guint label; /* HY_NONE unless other automata take part. */
  gboolean lazy;
  HyTermId guard;
  GArray *resets; /* Of HyRule. */
  GArray *events; /* Those that it uses up. */
  const char *name;
  guint line;
} HyMove;

typedef struct
{
  const char *name; /* NULL if there is nothing to tell apart. */
  GArray *rules;
  GArray *moves; /* The first that is enabled is taken. */
  HyTermId invariant, urgent;
  guint leaf;        /* The one state that it stands for, or HY_NONE. */
  gboolean fleeting; /* It is left, or the run stops, before time can pass. */
  guint line;
} HyMode;

typedef struct
{
  const char *name, *chart;
  GArray *machines; /* Of indices, in the order in which they react. */
  GPtrArray *modes;
  HyMode *start; /* Its moves are the ways to start. NULL once the first mode is the start. */
} HyAutomaton;

typedef struct
{
  HyFlat *flat;
  const HyDocument *document;
  HyProblems *problems;
  HyTerms terms;       /* Those of the flat system, and more. */
  GArray *variables;   /* Likewise, of HyVariable. A top signal has its name as its path. */
  GArray *loose_rules; /* Those of no machine. */
  guint *clocks;       /* By state, the variable that has its age, or HY_NONE. */
  guint *holders;      /* By top signal, the variable that now has its name. */
  GPtrArray *automata;
  GStringChunk *strings;
  struct HyGraph *definitions; /* From a variable to its equations. */
  gssize budget;
  guint depth;
  gboolean entangled; /* One automaton for each machine would not run as the machines do. */
  gboolean failed;
} HyAutomata;

#define HY_VARIABLE_AT(self, index) (&g_array_index ((self)->variables, HyVariable, index))
#define HY_TERM_AT(self, id) (&(self)->terms.items[id])
#define HY_FOR_ARRAY(Type, item, array)                                                            \
  for (__typeof__ (Type) *(item) = (gpointer) (array)->data;                                       \
       (item) != NULL && (item) != (__typeof__ (item)) (gpointer) (array)->data + (array)->len;    \
       (item)++)
#define HY_FOR_POINTERS(Type, item, array)                                                         \
  for (__typeof__ (Type) **item##_at = (gpointer) (array)->pdata, *(item);                         \
       item##_at != NULL && (gpointer *) item##_at != (array)->pdata + (array)->len                \
       && ((item) = *item##_at) != NULL;                                                           \
       item##_at++)

/* With no automata yet, and the params as <simulation> sets them. NULL after an error. */
HyAutomata *hy_automata_new (const HyDocument *document, const HyNode *chart, HyProblems *problems);
void hy_automata_free (HyAutomata *self);

/* Adds one automaton for each machine, or one for them all together. */
void hy_automata_add_each (HyAutomata *self);
void hy_automata_add_product (HyAutomata *self);

/* The indices of the machines, in the order in which they react. */
GArray *hy_automata_dup_order (const HyAutomata *self);

/* Whether the automaton, or with NULL any, synchronises with others on the label. */
gboolean hy_automata_has_label (const HyAutomata *self, const HyAutomaton *automaton, guint label);

/* Automata for formats that have no events and start in a mode. NULL after an error. */
typedef struct
{
  const char *name;    /* For messages. */
  gboolean one_writer; /* Only one automaton may change a variable. */
} HyTarget;

HyAutomata *hy_automata_new_plain (const HyDocument *document, const HyNode *chart, HyTarget target,
                                   HyProblems *problems);
void hy_automata_encode_events (HyAutomata *self, const HyTermId *values_before_start);

void hy_automata_fail (HyAutomata *self, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
#define hy_automata_warn(self, at, ...)                                                            \
  hy_problems_warn ((self)->problems, (HyPlace){ .line = (at) }, __VA_ARGS__)

/* FALSE, with an error, once too much has been made. */
gboolean hy_automata_spend (HyAutomata *self, gsize amount);

const char *hy_automata_print (HyAutomata *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
guint hy_automata_add_variable (HyAutomata *self, const char *path, HyType type, HyTermId init,
                                guint machine);
gboolean hy_automata_is_signal (const HyAutomata *self, guint variable);

/* The text of a setting of <simulation> that another file can take over, or NULL. */
const char *hy_automata_get_setting (const HyAutomata *self, HyAttr attr);
/* Those settings and the top signals, a line each, as `PREFIXuntil = 20`. */
void hy_automata_write_settings (const HyAutomata *self, const char *prefix,
                                 const char *const *names, GString *out);

double hy_automata_get_start_time (const HyAutomata *self);

HyAutomaton *hy_automaton_new (const char *name, const char *chart);
HyMode *hy_mode_new (const char *name, guint line);
void hy_mode_free (HyMode *self);
HyMove *hy_mode_add_move (HyMode *self, guint target, HyTermId guard, guint line);
HyMove *hy_mode_copy_move (HyMode *self, const HyMove *move);
void hy_move_add_reset (HyMove *self, guint variable, HyTermId term);
const HyRule *hy_rules_find (const GArray *rules, guint variable);

/* A table whose keys are rules, which count as one if they say the same. */
GHashTable *hy_rule_table_new (void);

/* Calls `visit` with the place of every term of the mode, its moves included. */
typedef void (*HyTermVisitor) (HyAutomata *self, HyTermId *term, guint line, gpointer data);
void hy_mode_visit_terms (HyAutomata *automata, HyMode *self, HyTermVisitor visit, gpointer data);
void hy_automata_visit_terms (HyAutomata *self, HyTermVisitor visit, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyAutomata, hy_automata_free)
