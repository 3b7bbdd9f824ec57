/* The events of guards: e?, rises, falls, crosses and every. */
#pragma once

#include "sim/engine/island.h"

/* Whether that transition's guard holds at the moment. It tells, in `touched_boundary`, whether the
 * answer could be another just after the instant. */
gboolean hy_island_test_guard (HyIsland *self, guint index, HyMoment moment);
void hy_island_use_events (HyIsland *self, guint transition);

/* Before any step: notes which terms have arrived at 0. */
void hy_island_note_arrivals (HyIsland *self, guint machine);

/* After the initial arrows: what counts as just before the start. */
void hy_island_start_events (HyIsland *self, guint machine);

/* At the end of an instant: what counts as just before the next. Gives the closed term whose
 * switches tell when the event next happens, or HY_NO_TERM for a tick. */
HyTermId hy_island_latch_event (HyIsland *self, guint event);

/* The first tick after this instant. */
HyTime hy_island_find_next_tick (HyIsland *self, guint event);
