/* A small model with what its run must give. Each is run with the solvers `auto` and `bdf`, unless
 * its settings name one. */
#pragma once

#include "tests/engine/runs.h"

/* `expected` has items with semicolons between them, whose numbers may be expressions:
 *
 *   x@2 = exp(-2)   a signal at a time; times ascend
 *   steps = 3       the number of steps
 *   step@0 = pi     the time of one
 *   stop = 1.5      the run stops early, then; otherwise it must not
 *   says = Zeno     words in the reason for the stop, or for refusing the model
 *   warns = slides  words in a warning; otherwise there must be none
 *   within = 1e-3   the tolerance from here on, in place of 1e-6
 */
typedef struct
{
  const char *name, *settings, *model, *expected;
} TestScenario;

void test_add_scenarios (const char *prefix, const TestScenario *scenarios, gsize count);
