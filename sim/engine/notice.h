/* How an island tells that it cannot go on, or warns. */
#pragma once

#include "model/number.h"
#include "sim/engine/island.h"

void hy_notice_free (HyNotice *self);

/* The island's present time, for a message. */
HyNumberText hy_island_format_now (const HyIsland *self);

/* The first reason stands. */
void hy_island_stop (HyIsland *self, HyNoticeKind kind, HyOrigin origin, guint machine,
                     const char *format, ...) G_GNUC_PRINTF (5, 6);

/* Each topic is told once in a run. */
gboolean hy_island_claim_warning (HyIsland *self, const char *topic, guint subject);
void hy_island_warn (HyIsland *self, HyOrigin origin, guint machine, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* The variable's value is not finite. */
void hy_island_stop_undefined (HyIsland *self, guint variable, double value);
void hy_island_stop_undefined_rate (HyIsland *self, guint variable);

/* The equation that rules the variable now, or else its declaration. */
HyOrigin hy_island_locate_variable (const HyIsland *self, guint variable);

/* A variable that a closed term depends on, or else any of the island's; HY_NONE if it has none. */
guint hy_island_find_subject (const HyIsland *self, HyTermId term);

/* The transitions of the steps from `first` on, each once, for a message. */
char *hy_island_list_transitions (const HyIsland *self, guint first);
