/* What the parts of the CIF writer share. */
#pragma once

#include "model/formats/network/names.h"
#include "sim/export/automata.h"

typedef enum
{
  HY_CIF_IS_DISCRETE,
  HY_CIF_IS_CONTINUOUS,
  HY_CIF_IS_ALGEBRAIC,
} HyCifClass;

typedef struct
{
  guint owner; /* An automaton, or HY_NONE for a param or input. */
  HyCifClass class;
  const char *name;
  const HyRule *common; /* The rule that it has in every mode, if there is one. */
} HyCifVariable;

typedef struct
{
  HyAutomata *automata;
  HyCifVariable *variables;
  const char **automaton_names;
  GPtrArray *scopes; /* By automaton, its HyNames. */
  guint inside;      /* The automaton that is being written, or HY_NONE. */
  GString *out;
} HyCifExport;

/* Gives each variable an owner and a class, and each algebraic one an equation in every mode. The
 * result is by variable. */
HyCifVariable *hy_cif_classify (HyAutomata *automata);

void hy_cif_put_name (HyCifExport *self, const char *name);

/* A name of the file, as seen from the automaton that is being written. */
void hy_cif_put_top_name (HyCifExport *self, const char *name);
void hy_cif_put_term (HyCifExport *self, HyTermId term, HyType type);
