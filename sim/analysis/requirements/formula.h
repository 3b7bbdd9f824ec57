/* A requirement, compiled for one flat system. It is immutable, so threads may share it. */
#pragma once

#include "sim/engine/probe.h"

/* Which values of a margin can decide the robustness. */
typedef enum
{
  HY_NEED_LOWEST = 1 << 0,
  HY_NEED_HIGHEST = 1 << 1,
  HY_NEED_ALL = 1 << 2,
} HyNeed;

typedef enum
{
  HY_TEST_POSITIVE,
  HY_TEST_NOT_NEGATIVE,
  HY_TEST_ZERO,
  HY_TEST_FLAG, /* A bool, which is true or false by an infinite margin. */
} HyTest;

/* A comparison, as a test of the difference of its sides. */
typedef struct
{
  HyProbe *margin;
  HyProbe *size; /* Of the sides, which rounding errors go by. */
  HyTest test;
  HyNeed need;
} HyAtom;

typedef struct HyFormula HyFormula;
struct HyFormula
{
  HyExprKind kind; /* Not, and, or, a temporal operator, or HY_EXPR_NAME for an atom. */
  HyFormula *a, *b;
  HyProbe *window[2]; /* NULL if it has none. */
  guint atom;
};

typedef struct
{
  char *name;
  HyOrigin origin;
  HyFormula *formula;
  GArray *atoms; /* Of HyAtom. */
} HyRequirement;

/* Of HyRequirement pointers, in document order; NULL if an error was added. */
GPtrArray *hy_requirements_new (const HyDocument *document, const HyFlat *flat,
                                HyProblems *problems);
