/* Sliding along a surface at which two flows point (Filippov). The flow is their weighted mean that
 * keeps to the surface. Each instant dissolves all slides, and finds anew those that go on. */
#pragma once

#include "sim/engine/regime.h"

/* The regime that slides in the parent. */
HyRegime *hy_regime_find_sliding (HyRegime *parent, HyIsland *island, const HySlide *slide);

/* The mean over both sides of a term that is closed in the parent. */
HyTermId hy_regime_blend (HyRegime *self, HyIsland *island, HyTermId closed);
HyTermId hy_regime_get_on_side (HyRegime *self, HyIsland *island, HyTermId closed, int side);

/* Takes over the slide's overrides. */
void hy_island_add_slide (HyIsland *self, HySlide *slide);

/* Starts the slide that an evaluation asked for, if one did; that evaluation must be redone. */
gboolean hy_island_take_up_slide (HyIsland *self);

/* Ends all slides but the first so many. */
void hy_island_dissolve_slides (HyIsland *self, guint n_kept);
