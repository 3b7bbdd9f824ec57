/* A model with every component and definition expanded, every channel resolved and every name
 * bound: what the engine, the analyses and the exporters read. It is immutable and refers to no
 * document, so threads may share it. Its parts refer to each other by index. */
#pragma once

#include "model/document.h"
#include "model/problems.h"
#include "sim/terms/terms.h"

#define HY_NONE G_MAXUINT

typedef struct
{
  guint first, count;
} HySpan;

/* Where something was written. For a library block, that is the component. */
typedef struct
{
  HyId node;
  guint line;
} HyOrigin;

typedef enum
{
  HY_VARIABLE_PARAM, /* `init` is its value, a term of earlier params. */
  HY_VARIABLE_OWN,   /* A var or output, or an input that follows its default. */
  HY_VARIABLE_SHARED,
  HY_VARIABLE_OPEN_INPUT, /* An input of the top chart; `init` is its default, or HY_NO_TERM. */
  HY_VARIABLE_ALIAS,      /* A connected port or a named channel. No term mentions it. */
} HyVariableKind;

typedef struct
{
  const char *path; /* As a signal: "control.Normal.clock". */
  const char *name; /* The end of the path. */
  const char *unit; /* NULL if it has none. */
  HyVariableKind kind;
  HyKind declared_as;
  HyType type;
  gboolean algebraic;
  gboolean has_init; /* Otherwise `init` is 0. */
  HyTermId init;
  guint source;  /* The variable that holds the value: itself, unless it is an alias. */
  guint machine; /* That declares it, or HY_NONE. */
  guint part;    /* HY_NONE for a param. */
  HyOrigin origin;
} HyVariable;

typedef enum
{
  HY_EQUATION_VALUE,    /* variable = term */
  HY_EQUATION_RATE,     /* variable' = term, which is a choice for x' in [a, b] */
  HY_EQUATION_IMPLICIT, /* 0 = term */
} HyEquationKind;

typedef struct
{
  HyEquationKind kind;
  guint variable;
  HyTermId term;
  guint state; /* HY_NONE for the default of an architecture's input, which always holds. */
  const char *text;
  HyOrigin origin;
  gboolean may_loop; /* In some states, what it defines may depend on itself in no time. */
} HyEquation;

/* `e!` is e := not e. */
typedef struct
{
  guint variable;
  HyTermId term;
  gboolean with_next; /* The next assignment happens at once with this one. */
} HyAssignment;

typedef struct
{
  const char *name;
  const char *path; /* As @state gives it: "outBend.inTol", and "" for a root. */
  guint machine;
  guint parent; /* HY_NONE for a root. */
  guint end;    /* The states inside it are those after it and before this one. */
  HySpan equations;
  HySpan entry, exit; /* Of assignments. */
  HyTermId invariant; /* HY_NO_TERM if it has none; likewise `urgent`. */
  HyTermId urgent;
  guint initial;   /* The transition that is its initial arrow, or HY_NONE. */
  HySpan outgoing; /* Of `lists`: transitions in document order. */
  HyOrigin origin;
} HyState;

typedef struct
{
  const char *name;
  HyKind kind;     /* A junction, an entry point or an exit point. */
  guint state;     /* That holds the junction, or on whose border the point is. */
  HySpan outgoing; /* Of `lists`: transitions in document order. */
  HyOrigin origin;
} HyConnector;

/* One arrow. Of each pair of ends one is HY_NONE; an initial arrow has neither source. */
typedef struct
{
  const char *name; /* Its own, else that of the action that it uses, else "". */
  guint machine;
  guint from_state, from_connector;
  guint to_state, to_connector;
  gboolean to_history, strong, lazy, is_else;
  guint label;    /* Or HY_NONE. */
  HyTermId guard; /* True for `else`. */
  HySpan body;    /* Of assignments. */
  HySpan events;  /* Of `lists`: the events that the guard names. */
  HyOrigin origin;
} HyTransition;

typedef enum
{
  HY_EVENT_CHANGE,
  HY_EVENT_RISE,
  HY_EVENT_FALL,
  HY_EVENT_CROSS,
  HY_EVENT_TICK, /* `term` is the period and `offset` the first tick after the start. */
} HyEventKind;

typedef struct
{
  HyEventKind kind;
  HyTermId term, offset;
} HyEvent;

typedef struct
{
  HyTermId input, length, initial;
  guint machine; /* Or HY_NONE. */
  HyOrigin origin;
} HyDelay;

/* An instance of a statechart. Machines are numbered in document order. */
typedef struct
{
  const char *path; /* "ehc.control", or "" if it is the top chart. */
  const char *chart;
  HySpan states; /* The first is the root. */
  HySpan connectors, transitions, events;
  HySpan initially; /* Of equations, all implicit. */
  guint part;
  guint group;  /* Groups react in ascending order; machines in one are downstream of each other. */
  guint circle; /* The first of the groups that can reach each other through a derivative. */
  HyOrigin origin;
} HyMachine;

typedef struct
{
  const char *name;
  gboolean urgent;
  HySpan machines; /* Of `lists`. */
} HyLabel;

/* Two variables that an identification requires to be equal. */
typedef struct
{
  const char *channel;
  guint first, second;
  HyOrigin origin;
} HyAgreement;

/* Variables and machines that nothing connects to the rest, so that they can run by themselves.
 * Each span is of `lists`. The variables are no aliases. */
typedef struct
{
  HySpan variables, machines, equations, agreements;
} HyPart;

typedef struct
{
  const char *top; /* The chart's name. */
  HyTerms terms;
  HyVariable *variables;
  HyEquation *equations;
  HyAssignment *assignments;
  HyState *states;
  HyConnector *connectors;
  HyTransition *transitions;
  HyEvent *events;
  HyDelay *delays;
  HyMachine *machines;
  HyLabel *labels;
  HyAgreement *agreements;
  HyPart *parts;
  guint *lists;
  guint n_variables, n_equations, n_assignments, n_states, n_connectors, n_transitions, n_events;
  guint n_delays, n_machines, n_labels, n_agreements, n_parts, n_lists;
  HySpan top_signals; /* Of `lists`: the top chart's own ports, variables and named channels. */

  struct HyGraph *influence; /* Private, like the rest. */
  GHashTable *paths;
  GStringChunk *strings;
} HyFlat;

/* The document must have passed hy_check(). A NULL chart is the top one. Adds the warnings and
 * errors that only the whole system shows, such as loops, and gives NULL on an error. */
HyFlat *hy_flat_new (const HyDocument *document, const HyNode *chart, HyProblems *problems);
HyFlat *hy_flat_new_empty (const char *top);
HyFlat *hy_flat_ref (const HyFlat *self);
void hy_flat_unref (HyFlat *self);

/* A variable, or the active leaf of a machine; the other is HY_NONE. */
typedef struct
{
  guint variable, machine;
} HySignal;

/* "T", "control.heat", "control.@state", or a param. The error suggests a like name. */
gboolean hy_flat_find_signal (const HyFlat *self, const char *path, HySignal *signal,
                              GError **error);

/* What a name or path means inside the component or state at `scope` ("ehc.control.outBend"). */
guint hy_flat_lookup (const HyFlat *self, const char *scope, const char *name);

/* For messages: “name”, or the arrow's ends if it has none. */
char *hy_flat_describe_transition (const HyFlat *self, guint transition);

/* The path from the top chart, or the chart's name for the top itself. */
char *hy_flat_describe_state (const HyFlat *self, guint state);

static inline guint
hy_flat_get_item (const HyFlat *self, HySpan list, guint index)
{
  return self->lists[list.first + index];
}

static inline gboolean
hy_flat_is_leaf (const HyFlat *self, guint state)
{
  return self->states[state].end == state + 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyFlat, hy_flat_unref)
