/* What the parts of the C generator share. */
#pragma once

#include "sim/proto/c/names.h"
#include "sim/proto/c/template.h"
#include "sim/proto/program/program.h"

typedef struct
{
  const HyProgram *program;
  const HyFlat *flat;
  HyCPrefixes prefixes;
  GHashTable *regions; /* Of the template. */
  GHashTable *used;    /* Its optional parts. */
  GString *out;        /* The region that is being written. */
  GPtrArray *scratch;  /* Strings that last until the end. */
  gboolean too_large;

  /* Identifiers, by slot, place and arrow; NULL for those that C does not have. */
  const char **fields, **integrators, **places, **arrows;

  GHashTable *surfaces; /* By term. */
  guint n_surfaces;

  /* Of the function that is being written. */
  gsize body_start;
  gboolean reads_variables, reads_params, reads_model;
} HyCWriter;

void hy_c_begin_region (HyCWriter *self, const char *name);
void hy_c_use (HyCWriter *self, const char *part);

/* These strings belong to the writer. */
const char *hy_c_printf (HyCWriter *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
const char *hy_c_quote (HyCWriter *self, const char *text);
const char *hy_c_spell_slot (HyCWriter *self, guint index);
const char *hy_c_spell_term (HyCWriter *self, HyTermId term, HyType type);

/* Text as it is, and a statement that is broken if it is long. Both end the line. */
void hy_c_line (HyCWriter *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void hy_c_statement (HyCWriter *self, int indent, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Any text, or nothing for NULL or blanks. */
void hy_c_comment (HyCWriter *self, int indent, const char *text);
void hy_c_notes (HyCWriter *self, int indent, const HyNode *node);
const HyNode *hy_c_find_node (const HyCWriter *self, HyOrigin origin);

/* A function of `m`. Its end declares the short names for variables and params that it needs. */
void hy_c_begin_function (HyCWriter *self, const char *result, const char *name, const char *rest);
void hy_c_end_function (HyCWriter *self);

/* A table of strings with no pointers in it, so that it lies in read-only memory. */
void hy_c_write_strings (HyCWriter *self, const char *name, const GPtrArray *strings);

/* The parts of the file. */
void hy_c_write_declarations (HyCWriter *self);
void hy_c_write_storage (HyCWriter *self);
void hy_c_write_tables (HyCWriter *self);
void hy_c_write_start (HyCWriter *self);
void hy_c_write_equations (HyCWriter *self);
void hy_c_write_control (HyCWriter *self);
void hy_c_write_signals (HyCWriter *self);

#define HY_C_SLOT(index) hy_program_get_slot (self->program, index)
