/* What the parts of hy_program_new() share. */
#pragma once

#include "sim/proto/program/program.h"
#include "sim/terms/map.h"

/* Where a term stands, which decides what is located in it. */
typedef enum
{
  HY_SITE_CONSTANT,
  HY_SITE_BEFORE_START, /* A variable that no equation defines stands for its initial value. */
  HY_SITE_BODY,
  HY_SITE_GUARD,
  HY_SITE_ZENO_GUARD,
  HY_SITE_EQUATION,
  HY_SITE_SMOOTH, /* An equation that is to be differentiated. */
  HY_N_SITES
} HySite;

typedef struct
{
  HyProgram *program;
  const HyFlat *flat;
  HyProblems *problems;
  HyTermMap lowered[HY_N_SITES];
  GArray **equations;        /* By variable: the numbers of those that define it, or NULL. */
  guint *timers, *histories; /* By state: a slot, or HY_NONE. */
  gboolean *delay_flows;
  GArray *rates_read; /* Of variables. */
  HyOrigin origin;    /* Of what is being compiled. */
} HyCompiler;

HyPlace hy_compiler_get_place (const HyCompiler *self, HyOrigin origin);
const char *hy_compiler_printf (HyCompiler *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Adding a slot moves the others. */
guint hy_compiler_add_slot (HyCompiler *self, HySlotKind kind, const char *path, guint machine,
                            guint owner);

/* The slot of the derivative of a slot, and that of the timer of a state. */
guint hy_compiler_get_rate (HyCompiler *self, guint index);
guint hy_compiler_get_timer (HyCompiler *self, guint index);

/* These give terms of the program. */
HyTermId hy_compiler_read (HyCompiler *self, guint index);
HyTermId hy_compiler_lower (HyCompiler *self, HyTermId id, HySite site);
HyTermId hy_compiler_lower_sign (HyCompiler *self, HyTermId term);
HyTermId hy_compiler_choose (HyCompiler *self, HyTermId low, HyTermId high, gboolean whole);

/* The passes, in order. */
void hy_compiler_find_flows (HyCompiler *self, gboolean inputs_flow);
void hy_compiler_add_control (HyCompiler *self);
void hy_compiler_add_rules (HyCompiler *self);
void hy_compiler_order_rules (HyCompiler *self);
void hy_compiler_refuse_jump_loops (HyCompiler *self);
void hy_compiler_warn_of_overlaps (HyCompiler *self);
