/* The control flow that an additive formula denotes, found by induction on its structure. */
#pragma once

#include "sim/proto/term/formula.h"

/* A primitive node or a ramification, with what follows it. */
typedef struct HyWaypoint HyWaypoint;
struct HyWaypoint
{
  const HyFormula *formula; /* NULL where a feedback loop closes, and at the formula's exits. */
  guint n_next;             /* 0 at an exit. */
  const HyWaypoint *next[];
};

/* Gives all the waypoints, and the one at the formula's first entry. */
GPtrArray *hy_formula_trace_paths (const HyFormula *self, const HyWaypoint **start);

/* The first waypoint from this one on that has a formula or is an exit. */
const HyWaypoint *hy_waypoint_resolve (const HyWaypoint *self);
