/* What the two halves of the SpaceEx writer share. */
#pragma once

#include "model/formats/network/names.h"
#include "sim/export/automata.h"

/* In place of a holder, where more than one automaton has equations for a variable. */
#define HY_SEVERAL (HY_NONE - 1)

typedef struct
{
  HyAutomata *automata;
  const char **names;       /* By variable. */
  const char **label_names; /* By label. */
  guint *holders;       /* By variable, the automaton that keeps it still where it has no rule. */
  GPtrArray *uses;      /* By automaton, an array of the variables that it declares. */
  guint *n_users;       /* By variable. */
  gboolean *is_output;  /* By variable: whether an invariant defines it. */
  GPtrArray *instances; /* By automaton, its name. */
  GPtrArray *first_locations;
} HySpaceexExport;

/* Only one component needs it, and it is no top signal. */
gboolean hy_spaceex_is_local (const HySpaceexExport *self, guint variable);

char *hy_spaceex_write_xml (HySpaceexExport *self);
