#include "sim/analysis/requirements/monitor.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/number.h"
#include "sim/analysis/requirements/margin.h"

/* A solver's error builds up to some multiple of its tolerance. */
#define ERROR_GROWTH 10

struct HyMonitor
{
  const GPtrArray *requirements;
  const HyFlat *flat;
  const HyRunSettings *settings;
  double *params;
  double time;
  GArray *margins;  /* Of HyMargin: the atoms of one requirement after another. */
  gboolean focused; /* In the second pass, in which only some margins are followed. */
};

/* One requirement with its share of the margins. */
typedef struct
{
  const HyMonitor *monitor;
  const HyRequirement *requirement;
  HyMargin *margins;
} Case;

typedef HyTimeline *(*AtomReader) (const HyMargin *margin, double undefined);

static double
read_param (guint variable, gpointer params)
{
  return ((const double *) params)[variable];
}

static HyInterval
get_window (const HyMonitor *self, const HyFormula *formula)
{
  double start = self->settings->from;

  if (formula->window[0] == NULL)
    return (HyInterval){ 0, INFINITY };
  return (HyInterval){
    hy_probe_evaluate_with (formula->window[0], start, read_param, self->params),
    hy_probe_evaluate_with (formula->window[1], start, read_param, self->params),
  };
}

static gboolean
check_windows (const HyMonitor *self, const char *name, const HyFormula *formula, GError **error)
{
  if (formula == NULL)
    return TRUE;

  HyInterval window = get_window (self, formula);
  if (!(0 <= window.low && window.low <= window.high && isfinite (window.low)))
    return hy_refuse (error,
                      _ ("The requirement “%s” has the window [%s, %s], but a window must start at "
                         "0 or later and must not end before it starts"),
                      name, hy_number_format (window.low).text,
                      hy_number_format (window.high).text);
  return check_windows (self, name, formula->a, error)
         && check_windows (self, name, formula->b, error);
}

HyMonitor *
hy_monitor_new (const GPtrArray *requirements, const HyFlat *flat, const HyRunSettings *settings,
                GError **error)
{
  g_autoptr (HyMonitor) self = g_new0 (HyMonitor, 1);

  *self = (HyMonitor){ requirements,   flat,
                       settings,       hy_run_settings_dup_initial_values (settings, flat),
                       settings->from, g_array_new (FALSE, FALSE, sizeof (HyMargin)) };
  g_array_set_clear_func (self->margins, (GDestroyNotify) hy_margin_clear);
  for (guint i = 0; i < requirements->len; i++)
    {
      const HyRequirement *requirement = requirements->pdata[i];

      if (!check_windows (self, requirement->name, requirement->formula, error))
        return NULL;
      for (guint k = 0; k < requirement->atoms->len; k++)
        {
          HyMargin margin;

          hy_margin_init (&margin, &g_array_index (requirement->atoms, HyAtom, k), settings);
          g_array_append_val (self->margins, margin);
        }
    }
  return g_steal_pointer (&self);
}

void
hy_monitor_free (HyMonitor *self)
{
  g_array_unref (self->margins);
  g_free (self->params);
  g_free (self);
}

void
hy_monitor_observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  HyMonitor *self = data;

  self->time = progress->end;
  for (guint i = 0; i < self->margins->len; i++)
    {
      HyMargin *margin = &g_array_index (self->margins, HyMargin, i);

      if (margin->focused == self->focused)
        hy_margin_observe (margin, run, progress);
    }
}

/* `sign` is -1 under a negation, so that an undefined comparison always counts against. */
static HyTimeline *
evaluate (const Case *self, const HyFormula *formula, AtomReader read, double sign)
{
  if (formula->kind == HY_EXPR_NAME)
    return read (&self->margins[formula->atom], -sign);

  g_autoptr (HyTimeline) a =
      evaluate (self, formula->a, read, formula->kind == HY_EXPR_NOT ? -sign : sign);
  g_autoptr (HyTimeline) b = formula->b != NULL ? evaluate (self, formula->b, read, sign) : NULL;
  HyInterval window = get_window (self->monitor, formula);
  switch (formula->kind)
    {
    case HY_EXPR_NOT:
      hy_timeline_negate (a);
      return g_steal_pointer (&a);
    case HY_EXPR_AND:
      return hy_timeline_min (a, b);
    case HY_EXPR_OR:
      return hy_timeline_max (a, b);
    case HY_EXPR_ALWAYS:
      return hy_timeline_always (a, window);
    case HY_EXPR_EVENTUALLY:
      return hy_timeline_eventually (a, window);
    default:
      return hy_timeline_until (a, b, window);
    }
}

static double
evaluate_at_start (const Case *self, const HyFormula *formula, AtomReader read, double sign)
{
  g_autoptr (HyTimeline) curve = evaluate (self, formula, read, sign);

  return curve->knots[0].at;
}

/* Adds the times that are to blame if the formula, or its negation, fails at the start. */
static void
blame (const Case *self, const HyFormula *formula, double sign, GArray *spans)
{
  HyExprKind kind = formula->kind;
  const HyTimeline *any = self->margins->curve;
  double start = any->knots[0].time, end = hy_timeline_get_end (any);
  HyInterval window =
      kind == HY_EXPR_NAME ? (HyInterval){ 0, 0 } : get_window (self->monitor, formula);
  HyInterval within = { MIN (start + window.low, end), MIN (start + window.high, end) };
  guint known = spans->len;

  if (sign * evaluate_at_start (self, formula, hy_margin_dup_truth, sign) > 0)
    return;
  if (kind == HY_EXPR_NOT || kind == HY_EXPR_AND || kind == HY_EXPR_OR)
    {
      blame (self, formula->a, kind == HY_EXPR_NOT ? -sign : sign, spans);
      if (formula->b != NULL)
        blame (self, formula->b, sign, spans);
      return;
    }

  if (kind != HY_EXPR_NAME && (kind != HY_EXPR_UNTIL || sign > 0))
    {
      g_autoptr (HyTimeline) truth = evaluate (self, formula->a, hy_margin_dup_truth, sign);

      if (sign < 0)
        hy_timeline_negate (truth);
      hy_timeline_find_false (
          truth, (HyInterval){ kind == HY_EXPR_UNTIL ? start : within.low, within.high }, spans);
    }
  if (spans->len == known)
    g_array_append_val (spans, within);
}

static int
compare_spans (gconstpointer first, gconstpointer second)
{
  const HyInterval *a = first, *b = second;

  return (a->low > b->low) - (a->low < b->low);
}

/* How far after `offset` the formula's windows reach; 0 if it has none. Inside an operator with no
 * window, any other reaches past the end. */
static double
get_reach (const HyMonitor *self, const HyFormula *formula, double offset)
{
  if (formula == NULL || formula->kind == HY_EXPR_NAME)
    return 0;

  if (formula->kind >= HY_EXPR_ALWAYS)
    offset += get_window (self, formula).high;
  return fmax (formula->window[0] != NULL ? offset : 0,
               fmax (get_reach (self, formula->a, offset), get_reach (self, formula->b, offset)));
}

G_GNUC_PRINTF (2, 3)
static void
add_caveat (HyVerdict *verdict, const char *format, ...)
{
  g_autofree char *old = verdict->caveat;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  verdict->caveat = old != NULL ? g_strjoin (" ", old, sentence, NULL) : g_strdup (sentence);
}

static void
find_caveats (const Case *self, HyVerdict *verdict)
{
  const HyRunSettings *settings = self->monitor->settings;
  const HyTimeline *any = self->margins->curve;
  double end = hy_timeline_get_end (any), undefined_at = NAN, touch = NAN, size = INFINITY;
  gboolean exhausted = FALSE;

  for (const HyMargin *margin = self->margins;
       margin < self->margins + self->requirement->atoms->len; margin++)
    {
      undefined_at = fmin (undefined_at, margin->undefined_at);
      touch = fmin (touch, verdict->robustness == 0 ? hy_margin_find_touch (margin) : NAN);
      size = MIN (size, margin->size);
      exhausted |= margin->exhausted;
    }

  if (settings->from + get_reach (self->monitor, self->requirement->formula, 0)
      > end + any->resolution)
    add_caveat (verdict,
                _ ("A window reaches past the end of the run at time %s, so it was cut off there."),
                hy_number_format_rounded (end, 7).text);
  if (!isnan (undefined_at) && !verdict->holds)
    add_caveat (verdict, _ ("A comparison is undefined at time %s, which counts against it."),
                hy_number_format_rounded (undefined_at, 7).text);
  if (!isnan (touch))
    add_caveat (verdict,
                _ ("At time %s a signal jumps away just as it comes to a bound, which then does "
                   "not count as reached."),
                hy_number_format_rounded (touch, 7).text);
  if (exhausted)
    add_caveat (verdict, _ ("A signal changes too often to be followed exactly."));
  if (verdict->robustness != 0 && fabs (verdict->robustness) < ERROR_GROWTH * settings->rtol * size)
    add_caveat (verdict, _ ("The margin is no larger than the solver's error."));
}

/* Rounding must not set the sign against the verdict, which is exact. */
static void
set_robustness (HyVerdict *verdict, double value)
{
  verdict->robustness = value == 0 || (value > 0) != verdict->holds ? 0 : value;
}

static HyVerdict
judge (const Case *self)
{
  const HyFormula *formula = self->requirement->formula;
  HyVerdict verdict = { FALSE, NAN, g_array_new (FALSE, FALSE, sizeof (HyInterval)) };

  if (self->margins->curve->count == 0)
    return verdict;

  verdict.holds = evaluate_at_start (self, formula, hy_margin_dup_truth, 1) > 0;
  set_robustness (&verdict, evaluate_at_start (self, formula, hy_margin_dup_robustness, 1));
  if (!verdict.holds)
    blame (self, formula, 1, verdict.failures);
  g_array_sort (verdict.failures, compare_spans);
  return verdict;
}

static double
get_error (const Case *self)
{
  double error = 0;

  for (guint i = 0; i < self->requirement->atoms->len; i++)
    error = MAX (error, self->margins[i].error);
  return error;
}

/* The robustness is a value that some margin takes, so only those near the estimate matter. */
static gboolean
focus (const Case *self, double estimate, double error)
{
  gboolean any = FALSE;

  for (guint i = 0; isfinite (estimate) && i < self->requirement->atoms->len; i++)
    {
      HyMargin *margin = &self->margins[i], rough = *margin;

      if (rough.error == 0)
        continue;
      hy_margin_init (margin, rough.atom, self->monitor->settings);
      margin->focused = any = TRUE;
      margin->focus = (HyInterval){ fabs (estimate) - error, fabs (estimate) + error };
      margin->size = rough.size;
      margin->exhausted = rough.exhausted;
      hy_margin_clear (&rough);
    }
  return any;
}

static void
clear_verdict (gpointer data)
{
  HyVerdict *verdict = data;

  g_array_unref (verdict->failures);
  g_free (verdict->caveat);
}

GArray *
hy_monitor_finish (HyMonitor *self, GCancellable *cancellable)
{
  guint count = self->requirements->len;
  g_autoptr (GArray) verdicts = g_array_sized_new (FALSE, FALSE, sizeof (HyVerdict), count);
  g_autofree Case *cases = g_new (Case, count);
  g_autofree double *errors = g_new (double, count);
  HyMargin *margins = (HyMargin *) self->margins->data;

  g_array_set_clear_func (verdicts, clear_verdict);
  for (guint i = 0; i < count; margins += cases[i++].requirement->atoms->len)
    {
      cases[i] = (Case){ self, self->requirements->pdata[i], margins };
      HyVerdict verdict = judge (&cases[i]);

      errors[i] = get_error (&cases[i]);
      if (focus (&cases[i], verdict.robustness, errors[i]))
        self->focused = TRUE;
      else
        errors[i] = 0;
      g_array_append_val (verdicts, verdict);
    }

  g_autoptr (HyRun) run =
      self->focused ? hy_run_new (self->flat, self->settings, cancellable, NULL) : NULL;
  if (run != NULL)
    hy_run_advance (run, self->time, hy_monitor_observe, self);
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;

  for (guint i = 0; i < count; i++)
    {
      HyVerdict *verdict = &g_array_index (verdicts, HyVerdict, i);
      double estimate = verdict->robustness;

      if (errors[i] > 0)
        {
          double exact = evaluate_at_start (&cases[i], cases[i].requirement->formula,
                                            hy_margin_dup_robustness, 1);
          set_robustness (verdict, CLAMP (exact, estimate - errors[i], estimate + errors[i]));
        }
      if (!isnan (estimate))
        find_caveats (&cases[i], verdict);
    }
  return g_steal_pointer (&verdicts);
}

GArray *
hy_requirements_judge (const GPtrArray *requirements, const HyFlat *flat,
                       const HyRunSettings *settings, double until, GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (HyMonitor) monitor = hy_monitor_new (requirements, flat, settings, error);
  g_autoptr (HyRun) run = monitor != NULL ? hy_run_new (flat, settings, cancellable, error) : NULL;

  if (run == NULL)
    return NULL;

  hy_run_advance (run, until, hy_monitor_observe, monitor);
  GArray *verdicts = hy_monitor_finish (monitor, cancellable);
  if (verdicts == NULL)
    g_cancellable_set_error_if_cancelled (cancellable, error);
  return verdicts;
}
