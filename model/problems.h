/* Errors and warnings, each with its place. */
#pragma once

#include "model/node.h"

typedef enum
{
  HY_SEVERITY_ERROR,
  HY_SEVERITY_WARNING,
} HySeverity;

typedef struct
{
  HySeverity severity;
  char *message;
  guint line; /* 0 if unknown. */
  HyId node;  /* HY_NO_ID if it is about no element of the document. */
  HyAttr attr;
  guint start, end; /* Bytes of that attribute; both 0 for all of it. */
  char *undeclared; /* The name, if declaring it would mend the problem. */
} HyProblem;

/* A place for hy_problems_add(): { node }, { node, attr }, { node, attr, expr } or { .line }. */
typedef struct
{
  const HyNode *node;
  HyAttr attr;
  const HyExpr *expr;
  guint line;
} HyPlace;

typedef struct HyProblems HyProblems;

HyProblems *hy_problems_new (void);
void hy_problems_free (HyProblems *self);

/* Saying the same about one place twice adds nothing, and past a thousand one line stands for the
 * rest. The result is borrowed. */
HyProblem *hy_problems_add (HyProblems *self, HySeverity severity, HyPlace place,
                            const char *format, ...) G_GNUC_PRINTF (4, 5);
#define hy_problems_error(self, ...) hy_problems_add (self, HY_SEVERITY_ERROR, __VA_ARGS__)
#define hy_problems_warn(self, ...) hy_problems_add (self, HY_SEVERITY_WARNING, __VA_ARGS__)

guint hy_problems_get_count (const HyProblems *self);
guint hy_problems_get_error_count (const HyProblems *self);
const HyProblem *hy_problems_get (const HyProblems *self, guint index);

/* One line for each, in the order of the file: "FILE:LINE: error: …". */
char *hy_problems_to_string (const HyProblems *self, const char *file_name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyProblems, hy_problems_free)
