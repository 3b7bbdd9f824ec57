/* Who can change what within one instant: the order in which machines react, and loops. */
#pragma once

#include "sim/flat/flat.h"

/* Sets each machine's group and circle, and warns of loops that take no time. */
void hy_flat_trace_influence (HyFlat *self, const HyDocument *document, HyProblems *problems);

/* Appends the machines that read what a step of this one can change at once. */
void hy_flat_list_readers (const HyFlat *self, guint machine, GArray *readers);
