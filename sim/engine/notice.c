#include "sim/engine/notice.h"

#include <glib/gi18n.h>

#include "sim/engine/regime.h"

#define MOST_NAMES 6

void
hy_notice_free (HyNotice *self)
{
  if (self != NULL)
    g_free (self->message);
  g_free (self);
}

HyNumberText
hy_island_format_now (const HyIsland *self)
{
  return hy_number_format_rounded (hy_island_to_model_time (self, self->now),
                                   self->shared->settings->from == 0 ? 9 : 15);
}

static HyNotice *
notice_new (const HyIsland *island, HyNoticeKind kind, HyOrigin origin, guint machine,
            char *message)
{
  HyNotice notice = { kind, hy_island_to_model_time (island, island->now), message, origin,
                      machine };

  return g_memdup2 (&notice, sizeof notice);
}

void
hy_island_stop (HyIsland *self, HyNoticeKind kind, HyOrigin origin, guint machine,
                const char *format, ...)
{
  va_list arguments;

  if (self->stop != NULL)
    return;

  va_start (arguments, format);
  self->stop = notice_new (self, kind, origin, machine, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

gboolean
hy_island_claim_warning (HyIsland *self, const char *topic, guint subject)
{
  return self->awaited == HY_NONE
         && g_hash_table_add (self->shared->warned, g_strdup_printf ("%s %u", topic, subject));
}

void
hy_island_warn (HyIsland *self, HyOrigin origin, guint machine, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->shared->warnings, notice_new (self, HY_NOTICE_WARNING, origin, machine,
                                                       g_strdup_vprintf (format, arguments)));
  va_end (arguments);
}

HyOrigin
hy_island_locate_variable (const HyIsland *self, guint variable)
{
  const HyEquation *equation = hy_island_find_definition (self, variable);

  return equation != NULL ? equation->origin : self->flat->variables[variable].origin;
}

void
hy_island_stop_undefined (HyIsland *self, guint variable, double value)
{
  const HyVariable *subject = &self->flat->variables[variable];

  hy_island_stop (
      self, HY_NOTICE_UNDEFINED, hy_island_locate_variable (self, variable), subject->machine,
      isnan (value)
          ? _ ("At time %s, “%s” becomes undefined. Look for a root or logarithm of a negative "
               "number, or 0 / 0, and leave the state by a guard before that.")
          : _ ("At time %s, “%s” becomes infinite. Look for a division by zero or a value that "
               "grows without bound, and leave the state by a guard before that."),
      hy_island_format_now (self).text, subject->path);
}

void
hy_island_stop_undefined_rate (HyIsland *self, guint variable)
{
  const HyVariable *subject = &self->flat->variables[variable];

  hy_island_stop (self, HY_NOTICE_UNDEFINED, hy_island_locate_variable (self, variable),
                  subject->machine,
                  _ ("At time %s, the derivative of “%s” becomes infinite or undefined. Look for a "
                     "division by zero, or a root or logarithm of a negative number, and leave the "
                     "state by a guard before that."),
                  hy_island_format_now (self).text, subject->path);
}

guint
hy_island_find_subject (const HyIsland *self, HyTermId term)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (HyTermId));

  g_array_append_val (open, term);
  for (guint i = 0; i < open->len; i++)
    {
      const HyTerm *at = &self->terms.items[g_array_index (open, HyTermId, i)];

      if (at->op == HY_OP_VARIABLE && (at->traits & HY_MOVES))
        return at->index;
      for (guint k = 0; k < hy_op_get_arity (at->op); k++)
        if (g_hash_table_add (seen, GUINT_TO_POINTER (at->args[k])))
          g_array_append_val (open, at->args[k]);
    }
  return self->part->variables.count > 0 ? hy_flat_get_item (self->flat, self->part->variables, 0)
                                         : HY_NONE;
}

char *
hy_island_list_transitions (const HyIsland *self, guint first)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GString *list = g_string_new (NULL);

  for (guint i = first; i < self->steps.count && g_hash_table_size (seen) <= MOST_NAMES; i++)
    {
      HySpan segments = self->steps.items[i].segments;

      if (segments.count == 0
          || !g_hash_table_add (seen, GUINT_TO_POINTER (self->segments.items[segments.first])))
        continue;

      g_autofree char *name =
          hy_flat_describe_transition (self->flat, self->segments.items[segments.first]);
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "",
                              g_hash_table_size (seen) <= MOST_NAMES ? name : "…");
    }
  return g_string_free (list, FALSE);
}
