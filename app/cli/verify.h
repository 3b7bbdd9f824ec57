/* What verify and sweep share. */
#pragma once

#include "app/cli/plan.h"

/* The model's requirements, compiled; NULL after a message. */
GPtrArray *hy_plan_dup_requirements (const HyPlan *plan);

/* Prints a warning about a line of the model, or with 0 about all of it. */
void hy_plan_warn (const HyPlan *plan, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
