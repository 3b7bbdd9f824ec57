/* Conditionals as cases, for a format that has numbers, comparisons and conjunctions only. */
#pragma once

#include "sim/export/automata.h"

#define HY_MAX_CASES 128

/* The conjunctions, as terms, whose disjunction is the condition. Without `borders`, comparisons of
 * reals hold only strictly. */
GArray *hy_dup_alternatives (HyAutomata *self, HyTermId condition, gboolean borders);

/* Afterwards a bool is a variable that is 0 or 1, a conditional in an equation is a mode for each
 * case, and one in a move is a move for each. Guards are conjunctions of comparisons, invariants
 * are disjunctions of such, and `urgent` is a constant or absent. */
void hy_automata_split_cases (HyAutomata *self, const char *format);
