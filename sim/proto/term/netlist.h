/* Boxes joined by numbered wires, and the formula that says the same by position alone. */
#pragma once

#include "model/problems.h"
#include "sim/proto/term/formula.h"

typedef struct HyNetlist HyNetlist;

HyNetlist *hy_netlist_new (HyAlgebra *algebra);
void hy_netlist_free (HyNetlist *self);

/* A wire may have any number of sources, which are identified, and of sinks. */
guint hy_netlist_add_wire (HyNetlist *self, char type);
void hy_netlist_add_input (HyNetlist *self, guint wire);
void hy_netlist_add_output (HyNetlist *self, guint wire);

/* With one wire for each arrow of its interfaces. */
void hy_netlist_add_box (HyNetlist *self, const HyFormula *formula, const guint *inputs,
                         const guint *outputs);

/* Makes the one wire a source of the other. */
void hy_netlist_add_link (HyNetlist *self, guint from, guint to);

/* Call it once. NULL, with an error about `owner`, if there are too many ports. */
const HyFormula *hy_netlist_to_formula (HyNetlist *self, const HyNode *owner, HyProblems *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyNetlist, hy_netlist_free)
