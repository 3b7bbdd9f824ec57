#include "widgets/captions.h"

#include <glib/gi18n.h>

#define EXCERPT_LENGTH 120

static const char *const kind_titles[HY_N_KINDS] = {
  [HY_KIND_ROOT] = N_ ("Model"),
  [HY_KIND_COMMENT] = N_ ("Comment"),
  [HY_KIND_NOTE] = N_ ("Note"),
  [HY_KIND_PARAM] = N_ ("Parameter"),
  [HY_KIND_INPUT] = N_ ("Input"),
  [HY_KIND_OUTPUT] = N_ ("Output"),
  [HY_KIND_SHARED] = N_ ("Shared variable"),
  [HY_KIND_LABEL] = N_ ("Label"),
  [HY_KIND_VAR] = N_ ("Variable"),
  [HY_KIND_SET] = N_ ("Parameter value"),
  [HY_KIND_DEFINITIONS] = N_ ("Definitions"),
  [HY_KIND_ACTION] = N_ ("Action"),
  [HY_KIND_INITIALLY] = N_ ("Initial equations"),
  [HY_KIND_ENTRYPOINT] = N_ ("Entry point"),
  [HY_KIND_EXITPOINT] = N_ ("Exit point"),
  [HY_KIND_ENTRY] = N_ ("On entry"),
  [HY_KIND_EXIT] = N_ ("On exit"),
  [HY_KIND_ACTIVITY] = N_ ("Activity"),
  [HY_KIND_INVARIANT] = N_ ("Invariant"),
  [HY_KIND_URGENT] = N_ ("Urgency condition"),
  [HY_KIND_STATE] = N_ ("State"),
  [HY_KIND_JUNCTION] = N_ ("Junction"),
  [HY_KIND_TRANSITION] = N_ ("Transition"),
  [HY_KIND_GUARD] = N_ ("Guard"),
  [HY_KIND_BODY] = N_ ("Body"),
  [HY_KIND_COMPONENT] = N_ ("Component"),
  [HY_KIND_CHANNEL] = N_ ("Channel"),
  [HY_KIND_STATECHART] = N_ ("State chart"),
  [HY_KIND_ARCHITECTURE] = N_ ("Architecture"),
  [HY_KIND_REQUIREMENT] = N_ ("Requirement"),
  [HY_KIND_SIMULATION] = N_ ("Run settings"),
  [HY_KIND_VIEW] = N_ ("Plot set-up"),
  [HY_KIND_PANEL] = N_ ("Plot panel"),
  [HY_KIND_BREAKPOINT] = N_ ("Breakpoint"),
};

static const char *const attr_titles[HY_N_ATTRS] = {
  [HY_ATTR_TOP] = N_ ("Chart that runs"),
  [HY_ATTR_NAME] = N_ ("Name"),
  [HY_ATTR_PARAM] = N_ ("Parameter"),
  [HY_ATTR_FROM] = N_ ("From"),
  [HY_ATTR_TO] = N_ ("To"),
  [HY_ATTR_JOINS] = N_ ("Joins"),
  [HY_ATTR_USE] = N_ ("Uses"),
  [HY_ATTR_TYPE] = N_ ("Type"),
  [HY_ATTR_VALUE] = N_ ("Value"),
  [HY_ATTR_INIT] = N_ ("Initial value"),
  [HY_ATTR_DEFAULT] = N_ ("Default"),
  [HY_ATTR_UNIT] = N_ ("Unit"),
  [HY_ATTR_ALGEBRAIC] = N_ ("Algebraic: solved for from the equations"),
  [HY_ATTR_PREEMPT] = N_ ("Preemption"),
  [HY_ATTR_LAZY] = N_ ("Lazy: need not be taken at once"),
  [HY_ATTR_LABEL] = N_ ("Synchronizes on label"),
  [HY_ATTR_URGENT] = N_ ("Urgent: time stops while the label can fire"),
  [HY_ATTR_UNTIL] = N_ ("Until"),
  [HY_ATTR_AT] = N_ ("Times of rows"),
  [HY_ATTR_STEP] = N_ ("Time between rows"),
  [HY_ATTR_SIGNALS] = N_ ("Signals"),
  [HY_ATTR_INPUT] = N_ ("Input file"),
  [HY_ATTR_RTOL] = N_ ("Relative tolerance"),
  [HY_ATTR_ATOL] = N_ ("Absolute tolerance"),
  [HY_ATTR_CHOOSE] = N_ ("Choice of transitions"),
  [HY_ATTR_RATES] = N_ ("Values in intervals"),
  [HY_ATTR_TIMING] = N_ ("Timing of lazy transitions"),
  [HY_ATTR_SEED] = N_ ("Seed"),
  [HY_ATTR_SOLVER] = N_ ("Solver"),
  [HY_ATTR_STAMP] = N_ ("Time stamp period"),
  [HY_ATTR_MEASURED] = N_ ("File of measured data"),
  [HY_ATTR_PHASE] = N_ ("Phase plot"),
  [HY_ATTR_LOW] = N_ ("Lower end"),
  [HY_ATTR_HIGH] = N_ ("Upper end"),
  [HY_ATTR_BREAKPOINT] = N_ ("Breakpoint: pause the run here"),
};

const char *
hy_kind_get_title (HyKind kind)
{
  return kind_titles[kind] != NULL ? _ (kind_titles[kind]) : hy_kind_get_name (kind);
}

const char *
hy_attr_get_title (HyKind kind, HyAttr attr)
{
  if (attr == HY_ATTR_TEXT)
    return kind == HY_KIND_REQUIREMENT ? _ ("Condition") : hy_kind_get_title (kind);
  return attr_titles[attr] != NULL ? _ (attr_titles[attr]) : hy_attr_get_name (attr);
}

char *
hy_dup_excerpt (const char *text)
{
  GString *line = g_string_new (NULL);
  guint length = 0;

  for (; text != NULL && *text != '\0' && length < EXCERPT_LENGTH; text = g_utf8_next_char (text))
    if (!g_ascii_isspace (*text))
      {
        g_string_append_unichar (line, g_utf8_get_char (text));
        length++;
      }
    else if (line->len > 0 && line->str[line->len - 1] != ' ')
      g_string_append_c (line, ' ');
  if (text != NULL && *text != '\0')
    g_string_append (line, "…");
  return g_strchomp (g_string_free (line, FALSE));
}

char *
hy_node_dup_caption (const HyNode *self)
{
  const char *name = hy_node_get (self, self->kind == HY_KIND_SET ? HY_ATTR_PARAM : HY_ATTR_NAME);
  const char *from = hy_node_get (self, HY_ATTR_FROM);
  const char *to = hy_node_get (self, HY_ATTR_TO);

  if (name != NULL || to == NULL)
    return hy_dup_excerpt (name != NULL ? name : hy_kind_get_title (self->kind));

  g_autofree char *ends = g_strdup_printf ("%s → %s", from != NULL ? from : "●", to);
  return hy_dup_excerpt (ends);
}

char *
hy_node_dup_place (const HyNode *self)
{
  char *caption = hy_node_dup_caption (self);

  if (self->parent == NULL || self->parent->kind == HY_KIND_ROOT)
    return caption;

  g_autofree char *outer = hy_node_dup_place (self->parent);
  char *place = g_strconcat (outer, " › ", caption, NULL);
  g_free (caption);
  return place;
}
