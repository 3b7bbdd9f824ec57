/* Steps and guards in words, as Pango markup. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "sim/trace/explain.h"
#include "sim/trace/paths.h"
#include "sim/trace/value-text.h"
#include "widgets/run/parts.h"

#define MAX_ARROWS 8
#define MAX_CHANGES 30

G_GNUC_PRINTF (2, 3)
static void
add_line (GString *out, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *line = g_markup_vprintf_escaped (format, arguments);
  va_end (arguments);
  g_string_append_printf (out, "%s%s", out->len > 0 ? "\n" : "", line);
}

/* The component goes without saying here. */
static char *
dup_name (const HyFlat *flat, guint transition)
{
  const char *name = flat->transitions[transition].name;

  return *name != '\0' ? g_strdup_printf (_ ("“%s”"), name)
                       : hy_flat_describe_transition (flat, transition);
}

static void
add_heading (GString *out, const char *heading, const char *remark)
{
  if (out->len > 0)
    add_line (out, "<span size='30%%'> </span>");
  add_line (out, "<b>%s</b>%s%s", heading, remark != NULL ? "  " : "",
            remark != NULL ? remark : "");
}

static void
add_parts (GString *out, const HyExplanation *explanation)
{
  g_autoptr (GString) last_values = g_string_new (NULL);

  for (guint i = 0; i < explanation->parts->len; i++)
    {
      const HyGuardPart *part = &g_array_index (explanation->parts, HyGuardPart, i);

      add_line (out, "<b>%s</b>  <tt>%s</tt>",
                isnan (part->truth) ? "?"
                : part->truth != 0  ? "✓"
                                    : "✗",
                part->text);
      if (*part->values != '\0' && !g_str_equal (part->values, last_values->str))
        add_line (out, "<span alpha='70%%' size='small'>      %s</span>", part->values);
      g_string_assign (last_values, part->values);
    }
}

static HyExplanation *
explain (HyRunController *controller, HyMoment moment, guint transition)
{
  return hy_explain_transition (hy_run_controller_get_trace (controller),
                                hy_run_controller_get_run_model (controller)->document, moment,
                                transition);
}

/* The guard did hold, even if only just after this moment or by an event that cannot be seen. */
static void
add_fired_guard (GString *out, HyRunController *controller, guint step, guint transition)
{
  HyMoment before = hy_trace_get_moment_after (hy_run_controller_get_trace (controller), step);

  before.n_steps--;
  g_autoptr (HyExplanation) explanation = explain (controller, before, transition);
  if (explanation->parts->len == 1)
    g_array_index (explanation->parts, HyGuardPart, 0).truth = 1;
  add_parts (out, explanation);
  if (explanation->parts->len > 1 && explanation->truth == 0)
    add_line (out, "%s", _ ("It came to hold within the step, or just after this moment."));
}

static void
add_changes (GString *out, const HyFlat *flat, const HyStep *step)
{
  for (guint i = 0; i < MIN (step->n_changes, MAX_CHANGES); i++)
    {
      const HyVariable *variable = &flat->variables[step->changes[i].variable];
      g_autofree char *before = hy_value_to_text (step->changes[i].before, variable->type, NULL);
      g_autofree char *after =
          hy_value_to_text (step->changes[i].after, variable->type, variable->unit);
      const char *own_name = hy_path_get_rest (variable->path, flat->machines[step->machine].path);

      add_line (out, "%s: %s → %s", own_name != NULL ? own_name : variable->path, before, after);
    }
  if (step->n_changes > MAX_CHANGES)
    add_line (out, "…");
}

char *
hy_describe_step (HyRunController *controller, guint index)
{
  const HyTrace *trace = hy_run_controller_get_trace (controller);
  const HyFlat *flat = hy_trace_get_flat (trace);
  HyStep step = hy_step_log_get (hy_trace_get_steps (trace), index);
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < MIN (step.n_segments, MAX_ARROWS); i++)
    {
      const HyTransition *segment = &flat->transitions[step.segments[i]];
      g_autofree char *name = dup_name (flat, step.segments[i]);

      if (i > 0 && hy_terms_is_constant (&flat->terms, segment->guard, 1))
        continue;
      add_heading (out, name, NULL);
      add_fired_guard (out, controller, index, step.segments[i]);
    }
  add_heading (out, step.n_changes > 0 ? _ ("Changes") : _ ("No value changes"), NULL);
  add_changes (out, flat, &step);
  add_heading (
      out, _ ("Exact time"),
      hy_number_format_rounded (hy_step_log_get_time (hy_trace_get_steps (trace), index), 13).text);
  return g_string_free (out, FALSE);
}

char *
hy_step_dup_names (const HyStep *step, const HyFlat *flat)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < step->n_segments; i++)
    if (*flat->transitions[step->segments[i]].name != '\0')
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                              flat->transitions[step->segments[i]].name);
  return g_string_free (names, FALSE);
}

static gboolean
has_segment (HyRunController *controller, guint index, guint transition)
{
  const HyStepLog *steps = hy_trace_get_steps (hy_run_controller_get_trace (controller));

  if (index >= hy_step_log_get_count (steps)
      || hy_step_log_get_time (steps, index) != hy_run_controller_get_cursor (controller).time)
    return FALSE;

  HyStep step = hy_step_log_get (steps, index);
  for (guint i = 0; i < step.n_segments; i++)
    if (step.segments[i] == transition)
      return TRUE;
  return FALSE;
}

static const char *
get_verdict (HyRunController *controller, const HyTransition *arrow,
             const HyExplanation *explanation)
{
  const HyNotice *stop = hy_trace_get_stop (hy_run_controller_get_trace (controller));

  if (arrow->from_state == HY_NONE && arrow->from_connector == HY_NONE)
    return _ ("It is taken when its state is entered.");
  if (!explanation->source_is_active)
    return _ ("It cannot fire: its source is not active.");
  if (explanation->truth == 0)
    return _ ("It cannot fire: its guard does not hold.");
  if (stop != NULL
      && hy_run_controller_get_cursor (controller).time
             >= hy_trace_get_end (hy_run_controller_get_trace (controller)))
    return _ ("The run stopped here.");
  if (arrow->from_state == HY_NONE)
    return _ ("It is a branch, and waits for a step to come its way.");
  if (isnan (explanation->truth))
    return _ ("Its guard waits for an event, or is undefined.");
  if (arrow->label != HY_NONE)
    return _ ("Its guard holds, but all who share its label must be ready.");
  if (arrow->lazy)
    return _ ("Its guard holds, but it is lazy and may wait.");
  return _ ("Its guard holds, but another step comes first, an invariant forbids it, or its event "
            "is used up.");
}

static void
add_arrow (GString *out, HyRunController *controller, guint transition)
{
  const HyFlat *flat = hy_run_controller_get_run_model (controller)->flat;
  HyMoment moment = hy_run_controller_get_cursor (controller);
  g_autofree char *name = dup_name (flat, transition);

  if (has_segment (controller, moment.n_steps - 1, transition))
    {
      add_heading (out, name, _ ("It fired in this step."));
      add_fired_guard (out, controller, moment.n_steps - 1, transition);
      return;
    }

  g_autoptr (HyExplanation) explanation = explain (controller, moment, transition);
  add_heading (out, name,
               has_segment (controller, moment.n_steps, transition)
                   ? _ ("It fires in the next step.")
                   : get_verdict (controller, &flat->transitions[transition], explanation));
  add_parts (out, explanation);
}

/* The arrow itself, or those that leave a state or a junction. */
static gboolean
concerns (const HyFlat *flat, const HyTransition *arrow, HyId node)
{
  return arrow->origin.node == node
         || (arrow->from_state != HY_NONE && flat->states[arrow->from_state].origin.node == node)
         || (arrow->from_connector != HY_NONE
             && flat->connectors[arrow->from_connector].origin.node == node);
}

char *
hy_describe_selection (HyRunController *controller)
{
  guint n_ids, n_arrows = 0, machine = hy_run_controller_get_page_machine (controller);
  const HyId *ids = hy_editor_get_selection (hy_run_controller_get_editor (controller), &n_ids);
  GString *out = g_string_new (NULL);

  if (machine == HY_NONE || n_ids != 1)
    return g_string_free (out, FALSE);

  const HyFlat *flat = hy_run_controller_get_run_model (controller)->flat;
  HySpan arrows = flat->machines[machine].transitions;
  for (guint i = arrows.first; i < arrows.first + arrows.count; i++)
    if (concerns (flat, &flat->transitions[i], *ids) && n_arrows++ < MAX_ARROWS)
      add_arrow (out, controller, i);
  return g_string_free (out, FALSE);
}
