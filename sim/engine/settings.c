#include "sim/engine/settings.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/number.h"
#include "sim/terms/lower.h"

static void
recording_clear (gpointer data)
{
  g_array_unref (((HyRecording *) data)->samples);
}

HyRunSettings *
hy_run_settings_new (void)
{
  HyRunSettings *self = g_new (HyRunSettings, 1);

  *self = (HyRunSettings){ .until = 10, .rtol = 1e-8, .atol = 1e-10 };
  self->params = g_array_new (FALSE, FALSE, sizeof (HyParamValue));
  self->recordings = g_array_new (FALSE, FALSE, sizeof (HyRecording));
  g_array_set_clear_func (self->recordings, recording_clear);
  return self;
}

HyRunSettings *
hy_run_settings_copy (const HyRunSettings *self)
{
  HyRunSettings *copy = hy_run_settings_new ();
  GArray *params = copy->params, *recordings = copy->recordings;

  *copy = *self;
  copy->params = g_array_append_vals (params, self->params->data, self->params->len);
  copy->recordings =
      g_array_append_vals (recordings, self->recordings->data, self->recordings->len);
  for (guint i = 0; i < recordings->len; i++)
    g_array_ref (g_array_index (recordings, HyRecording, i).samples);
  return copy;
}

void
hy_run_settings_free (HyRunSettings *self)
{
  if (self == NULL)
    return;

  g_array_unref (self->params);
  g_array_unref (self->recordings);
  g_free (self);
}

static gboolean
refuse (GError **error, HyAttr attr, const char *text, const char *wanted)
{
  /* Translators: a setting, what it must be ("a number"), and what was given. */
  g_set_error (error, HY_ERROR, HY_ERROR_INVALID, _ ("“%s” must be %s, not “%s”"),
               hy_attr_get_name (attr), wanted, text);
  return FALSE;
}

static gboolean
parse_choice (HyRunSettings *self, HyAttr attr, const char *text, GError **error)
{
  const char *const *choices = hy_attr_get_choices (attr);
  guint index = 0;

  while (choices[index] != NULL && !g_str_equal (choices[index], text))
    index++;
  if (choices[index] == NULL)
    {
      g_autofree char *list = g_strjoinv (", ", (GStrv) choices);
      g_autofree char *wanted = g_strdup_printf (_ ("one of %s"), list);
      return refuse (error, attr, text, wanted);
    }

  if (attr == HY_ATTR_CHOOSE)
    self->choose = index;
  else if (attr == HY_ATTR_RATES)
    self->rates = index;
  else if (attr == HY_ATTR_TIMING)
    self->timing = index;
  else
    self->solver = index;
  return TRUE;
}

gboolean
hy_run_settings_parse (HyRunSettings *self, HyAttr attr, const char *text, GError **error)
{
  double number;

  if (hy_attr_get_choices (attr) != NULL)
    return parse_choice (self, attr, text, error);
  if (attr == HY_ATTR_SEED)
    return g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &self->seed, NULL)
           || refuse (error, attr, text, _ ("a whole number from 0 up"));
  if (!hy_number_parse (text, &number))
    return refuse (error, attr, text, _ ("a number with a decimal point, such as 0.25"));
  if (attr == HY_ATTR_RTOL && !(number > 0 && number < 1))
    return refuse (error, attr, text, _ ("between 0 and 1"));
  if ((attr == HY_ATTR_ATOL || attr == HY_ATTR_STAMP) && number < 0)
    return refuse (error, attr, text, _ ("0 or more"));

  *(attr == HY_ATTR_FROM    ? &self->from
    : attr == HY_ATTR_UNTIL ? &self->until
    : attr == HY_ATTR_RTOL  ? &self->rtol
    : attr == HY_ATTR_ATOL  ? &self->atol
                            : &self->stamp) = number;
  return TRUE;
}

static HyTermId
lower_constant (const HyExpr *expr, gpointer terms)
{
  return hy_terms_constant (
      terms, expr->kind == HY_EXPR_NAME && g_str_equal (expr->name, "pi") ? G_PI : NAN);
}

/* NaN if the text is no expression of constants. */
static double
evaluate_constant (const char *text)
{
  g_autoptr (HyExpr) expr =
      g_utf8_validate (text, -1, NULL) ? hy_parse (HY_SYNTAX_EXPRESSION, text, NULL) : NULL;
  HyTerms terms;

  if (expr == NULL)
    return NAN;

  hy_terms_init (&terms);
  double value =
      hy_terms_evaluate (&terms, hy_terms_lower (&terms, expr, lower_constant, &terms), NULL, NULL);
  hy_terms_clear (&terms);
  return value;
}

gboolean
hy_run_settings_parse_param (HyRunSettings *self, const HyFlat *flat, const char *path,
                             const char *text, GError **error)
{
  HySignal signal;

  if (!hy_flat_find_signal (flat, path, &signal, error))
    return FALSE;

  const HyVariable *param = signal.variable != HY_NONE ? &flat->variables[signal.variable] : NULL;
  double value = evaluate_constant (text);

  if (param == NULL || param->kind != HY_VARIABLE_PARAM)
    g_set_error (error, HY_ERROR, HY_ERROR_INVALID, _ ("“%s” is not a param, so it cannot be set"),
                 path);
  else if (!isfinite (value))
    g_set_error (
        error, HY_ERROR, HY_ERROR_INVALID,
        _ ("The value “%s” for “%s” is not a constant; numbers are written with a decimal point"),
        text, path);
  else if ((param->type == HY_TYPE_INT && value != floor (value))
           || (param->type == HY_TYPE_BOOL && value != 0 && value != 1))
    g_set_error (error, HY_ERROR, HY_ERROR_INVALID,
                 _ ("“%s” is of type %s, which “%s” does not fit"), path,
                 hy_type_get_name (param->type), text);
  else
    {
      hy_run_settings_set_param (self, signal.variable, value);
      return TRUE;
    }
  return FALSE;
}

gboolean
hy_run_settings_read (HyRunSettings *self, const HyDocument *document, const HyFlat *flat,
                      HyProblems *problems)
{
  static const HyAttr attrs[] = { HY_ATTR_FROM,   HY_ATTR_UNTIL,  HY_ATTR_RTOL,  HY_ATTR_ATOL,
                                  HY_ATTR_STAMP,  HY_ATTR_CHOOSE, HY_ATTR_RATES, HY_ATTR_TIMING,
                                  HY_ATTR_SOLVER, HY_ATTR_SEED };
  const HyNode *simulation =
      hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
  gboolean valid = TRUE;

  for (gsize i = 0; i < G_N_ELEMENTS (attrs); i++)
    {
      const char *text = hy_node_get (simulation, attrs[i]);
      g_autoptr (GError) error = NULL;

      if (text == NULL || hy_run_settings_parse (self, attrs[i], text, &error))
        continue;
      hy_problems_error (problems, (HyPlace){ simulation, attrs[i] }, "%s", error->message);
      valid = FALSE;
    }
  HY_FOR_CHILDREN_OF_KIND (set, simulation, HY_KIND_SET)
    {
      const char *path = hy_node_get (set, HY_ATTR_PARAM), *text = hy_node_get (set, HY_ATTR_VALUE);
      g_autoptr (GError) error = NULL;

      if (hy_run_settings_parse_param (self, flat, path != NULL ? path : "",
                                       text != NULL ? text : "", &error))
        continue;
      hy_problems_error (problems, (HyPlace){ set, HY_ATTR_PARAM }, "%s", error->message);
      valid = FALSE;
    }
  return valid;
}

void
hy_run_settings_set_param (HyRunSettings *self, guint variable, double value)
{
  HyParamValue param = { variable, value };

  for (guint i = self->params->len; i-- > 0;)
    if (g_array_index (self->params, HyParamValue, i).variable == variable)
      g_array_remove_index (self->params, i);
  g_array_append_val (self->params, param);
}

void
hy_run_settings_set_recording (HyRunSettings *self, guint variable, GArray *samples)
{
  HyRecording recording = { variable, g_array_ref (samples) };

  for (guint i = self->recordings->len; i-- > 0;)
    if (g_array_index (self->recordings, HyRecording, i).variable == variable)
      g_array_remove_index (self->recordings, i);
  g_array_append_val (self->recordings, recording);
}

typedef struct
{
  const HyFlat *flat;
  double from;
  double *values;
  guint8 *known;
} Initials;

static double
read_initial (const HyTerm *leaf, gpointer data)
{
  Initials *self = data;

  if (leaf->op != HY_OP_VARIABLE)
    return leaf->op == HY_OP_TIME ? self->from : 0;

  /* A shared variable may take its init from a later port. */
  if (!self->known[leaf->index])
    {
      self->known[leaf->index] = TRUE;
      self->values[leaf->index] = hy_terms_evaluate (
          &self->flat->terms, self->flat->variables[leaf->index].init, read_initial, self);
    }
  return self->values[leaf->index];
}

double *
hy_run_settings_dup_initial_values (const HyRunSettings *self, const HyFlat *flat)
{
  g_autofree guint8 *known = g_new0 (guint8, flat->n_variables + 1);
  Initials initials = { flat, self->from, g_new0 (double, flat->n_variables + 1), known };

  for (guint i = 0; i < self->params->len; i++)
    {
      HyParamValue param = g_array_index (self->params, HyParamValue, i);
      initials.values[param.variable] = param.value;
      known[param.variable] = TRUE;
    }
  for (guint i = 0; i < flat->n_variables; i++)
    initials.values[i] =
        read_initial (&(HyTerm){ HY_OP_VARIABLE, .index = flat->variables[i].source }, &initials);
  return initials.values;
}
