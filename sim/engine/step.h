/* One step of one machine, from a resting state to the next leaf. */
#pragma once

#include "sim/engine/island.h"

/* Takes the step that starts with the transition, and records it. With `only_after`, its guard
 * holds only just after the instant, and so may those of its branches. */
void hy_island_take_step (HyIsland *self, guint index, gboolean only_after);

/* Lets the equations of a machine's root hold, and then takes its initial arrows. */
void hy_island_activate_root (HyIsland *self, guint machine);
void hy_island_take_initial_step (HyIsland *self, guint machine);

/* Whether an equation y = e rules the variable now. Its slot is 0 meanwhile. */
gboolean hy_island_is_defined (const HyIsland *self, guint variable);

/* In a trial step: notes that its outcome rests on this condition as it stands now. */
void hy_island_note_condition (HyIsland *self, HyTermId open);
