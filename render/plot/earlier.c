/* The runs before the one that is shown, and what set each apart from it. */
#include <glib/gi18n.h>

#include "render/plot/private.h"

#define MAX_EARLIER 3
#define EARLIER_BUDGET (HY_TRACE_BUDGET / 32)
#define MAX_DIFFERENCES 2

void
hy_plot_add_earlier (HyPlot *self, HyTrace *trace)
{
  hy_trace_set_budget (trace, EARLIER_BUDGET);
  if (self->earlier->len == MAX_EARLIER)
    g_ptr_array_remove_index (self->earlier, 0);
  if (hy_trace_get_size (trace) <= EARLIER_BUDGET)
    g_ptr_array_add (self->earlier, hy_trace_ref (trace));
  hy_plot_name_earlier (self);
}

void
hy_plot_clear_earlier (HyPlot *self)
{
  g_ptr_array_set_size (self->earlier, 0);
  hy_plot_name_earlier (self);
}

guint
hy_plot_get_n_earlier (HyPlot *self)
{
  return self->earlier->len;
}

static double
get_param (const HyTrace *trace, const char *path)
{
  const HyCurve *curve = hy_plot_find_curve (trace, path);

  return curve != NULL ? hy_curve_get_value (curve, INFINITY) : NAN;
}

/* What follows the last dot, unless another variable ends so too. */
static const char *
get_short_name (const HyFlat *flat, const HyVariable *param)
{
  for (const HyVariable *other = flat->variables; other < flat->variables + flat->n_variables;
       other++)
    if (other != param && g_str_equal (other->name, param->name))
      return param->path;
  return param->name;
}

static char *
describe_difference (const HyTrace *earlier, const HyTrace *latest)
{
  const HyFlat *flat = hy_trace_get_flat (earlier);
  GString *text = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < flat->n_variables && count < MAX_DIFFERENCES; i++)
    {
      const HyVariable *param = &flat->variables[i];
      double value = param->kind == HY_VARIABLE_PARAM ? get_param (earlier, param->path) : NAN;

      if (!isnan (value) && value != get_param (latest, param->path))
        g_string_append_printf (
            text, "%s%s = %s", count++ > 0 ? ", " : "", get_short_name (flat, param),
            param->type != HY_TYPE_BOOL ? hy_number_format_rounded (value, 6).text
            : value != 0                ? "true"
                                        : "false");
    }
  if (count == 0)
    g_string_append (text, _ ("earlier run"));
  return g_string_free (text, FALSE);
}

void
hy_plot_name_earlier (HyPlot *self)
{
  g_ptr_array_set_size (self->earlier_names, 0);
  for (guint i = 0; self->trace != NULL && i < self->earlier->len; i++)
    g_ptr_array_add (self->earlier_names,
                     describe_difference (self->earlier->pdata[i], self->trace));
}

double
hy_plot_get_earlier_opacity (HyPlot *self, guint index)
{
  return 0.36 - 0.09 * (self->earlier->len - 1 - index);
}
