/* All that decides a run besides the model. Equal settings give equal runs, bit for bit. */
#pragma once

#include "sim/flat/flat.h"

/* Each in the order of the attribute's choices in the grammar. */
typedef enum
{
  HY_CHOOSE_FIRST,
  HY_CHOOSE_RANDOM,
} HyChoose;
typedef enum
{
  HY_RATES_MID,
  HY_RATES_MIN,
  HY_RATES_MAX,
  HY_RATES_RANDOM,
} HyRates;
typedef enum
{
  HY_TIMING_EARLIEST,
  HY_TIMING_LATEST,
  HY_TIMING_RANDOM,
} HyTiming;
typedef enum
{
  HY_SOLVER_AUTO,
  HY_SOLVER_EXPLICIT,
  HY_SOLVER_BDF,
} HySolver;

typedef struct
{
  guint variable;
  double value;
} HyParamValue;

typedef struct
{
  double time, value;
} HySample;

/* Times do not descend, and two samples at one time are a jump. A real is interpolated and other
 * types are held; the first and last samples hold before and after. */
typedef struct
{
  guint variable;
  GArray *samples; /* Of HySample; not empty, and not changed once it is here. */
} HyRecording;

typedef struct
{
  double from, until;
  double rtol, atol;
  double stamp; /* Above 0, guards and switches are looked at only this often. */
  HyChoose choose;
  HyRates rates;
  HyTiming timing;
  HySolver solver;
  guint64 seed;
  gboolean describe_steps; /* Whether steps list the values that they change, which takes time. */
  GArray *params;          /* Of HyParamValue. */
  GArray *recordings;      /* Of HyRecording. */
} HyRunSettings;

HyRunSettings *hy_run_settings_new (void);
HyRunSettings *hy_run_settings_copy (const HyRunSettings *self);
void hy_run_settings_free (HyRunSettings *self);

/* Takes what the document's <simulation> says, but for at, step, signals and input, which concern
 * the caller. */
gboolean hy_run_settings_read (HyRunSettings *self, const HyDocument *document, const HyFlat *flat,
                               HyProblems *problems);

/* Sets from, until, rtol, atol, stamp, choose, rates, timing, solver or seed from its text. */
gboolean hy_run_settings_parse (HyRunSettings *self, HyAttr attr, const char *text, GError **error);

/* The text is an expression of constants that fits the param's type. */
gboolean hy_run_settings_parse_param (HyRunSettings *self, const HyFlat *flat, const char *path,
                                      const char *text, GError **error);
void hy_run_settings_set_param (HyRunSettings *self, guint variable, double value);

/* Feeds an open input, in place of its default. Takes a reference to the samples. */
void hy_run_settings_set_recording (HyRunSettings *self, guint variable, GArray *samples);

/* By variable: the value of each param, and the `init` of the others. */
double *hy_run_settings_dup_initial_values (const HyRunSettings *self, const HyFlat *flat);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyRunSettings, hy_run_settings_free)
