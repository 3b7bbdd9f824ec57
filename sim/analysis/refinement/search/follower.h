/* Encloses all states that a specification can be in while its ports show what a run of the chart
 * shows. The enclosure is never too small, so once it is empty the specification cannot follow. */
#pragma once

#include "sim/analysis/refinement/interface.h"
#include "sim/terms/interval.h"

typedef struct HyFollower HyFollower;

typedef enum
{
  HY_FOLLOWING,
  HY_LEFT_BEHIND,
  HY_LOST, /* There are too many possibilities to keep track of. */
} HyFollowing;

/* NULL if the specification is too large, or has implicit equations or joint steps. */
HyFollower *hy_follower_new (const HyInterface *interface, double start);
void hy_follower_free (HyFollower *self);

/* By port: the values within a flow, and those at its end. For an instant, whose `time` has no
 * length, both are the values after it. The first observation is the instant at the start. */
HyFollowing hy_follower_observe (HyFollower *self, HyInterval time, const HyInterval *within,
                                 const HyInterval *ends);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyFollower, hy_follower_free)
