#include "model/check/checker.h"

#include <glib/gi18n.h>

#include "model/bounds.h"

#define MOST_OFFERS 2000000

HyProblem *
hy_checker_report (HyChecker *self, HySeverity severity, HyPlace place, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  HyProblem *problem = hy_problems_add (self->problems, severity, place, "%s", message);
  /* A fault in a definition comes back at each use, and is dear to report. */
  self->work += 100 + problem->start;
  return problem;
}

HyProblem *
hy_checker_unknown (HyChecker *self, HyPlace place, const HySuggestion *suggestion,
                    const char *format)
{
  g_autofree char *message = hy_suggestion_dup_message (suggestion, format, suggestion->wrong);

  return hy_checker_error (self, place, "%s", message);
}

void
hy_checker_offer (HyChecker *self, HySuggestion *suggestion, const HyNode *holder,
                  HyNamespace space)
{
  if (holder == NULL || self->n_offers > MOST_OFFERS)
    return;

  self->n_offers += holder->n_children;
  HY_FOR_CHILDREN (child, holder)
    if (hy_kind_get_namespace (child->kind) == space)
      hy_suggestion_offer (suggestion, hy_node_get_name (child));
}

gboolean
hy_checker_spend (HyChecker *self, gsize work)
{
  self->work += (gint64) work;
  if (self->work <= (gint64) HY_MAX_EXPANDED_TEXT)
    return TRUE;

  hy_checker_error (self, (HyPlace){ NULL },
                    _ ("The model is too large once its definitions are written out; the limit "
                       "is %d MiB"),
                    HY_MAX_EXPANDED_TEXT >> 20);
  return FALSE;
}

void
hy_checker_enter_chart (HyChecker *self, const HyNode *chart)
{
  self->chart = chart;
  g_hash_table_remove_all (self->definitions);
}

const HyTyping *
hy_checker_get_typing (HyChecker *self, const HyNode *architecture)
{
  if (!g_hash_table_contains (self->typings, architecture))
    g_hash_table_insert (self->typings, (gpointer) architecture, hy_typing_new (architecture));
  return g_hash_table_lookup (self->typings, architecture);
}

/* Remembered, since each look-up passes over all the children of the chart. */
const HyNode *
hy_checker_find_definition (HyChecker *self, const HyNode *user)
{
  const char *name = hy_node_get (user, HY_ATTR_USE);
  gpointer found;

  if (name == NULL)
    return NULL;

  g_autofree char *key = g_strconcat (hy_kind_get_name (user->kind), " ", name, NULL);
  if (!g_hash_table_lookup_extended (self->definitions, key, NULL, &found))
    {
      found = hy_lookup_definition (user, self->chart);
      g_hash_table_insert (self->definitions, g_steal_pointer (&key), found);
    }
  return found;
}

const HyNode *
hy_checker_resolve (HyChecker *self, const HyNode *user)
{
  HySuggestion suggestion = { hy_node_get (user, HY_ATTR_USE) };
  const HyNode *definition = hy_checker_find_definition (self, user);

  if (suggestion.wrong == NULL)
    return user;
  if (definition != NULL)
    return definition;

  HyKind kind = user->kind == HY_KIND_TRANSITION ? HY_KIND_ACTION : user->kind;
  const HyNode *holders[] = { self->chart, self->chart->parent };
  for (gsize i = 0; i < G_N_ELEMENTS (holders) && self->n_offers <= MOST_OFFERS; i++)
    {
      self->n_offers += holders[i]->n_children;
      HY_FOR_CHILDREN_OF_KIND (definitions, holders[i], HY_KIND_DEFINITIONS)
        hy_checker_offer (self, &suggestion, definitions, hy_kind_get_namespace (kind));
    }
  hy_checker_unknown (self, (HyPlace){ user, HY_ATTR_USE }, &suggestion,
                      kind == HY_KIND_ACTION     ? _ ("No action “%s” is defined")
                      : kind == HY_KIND_ACTIVITY ? _ ("No activity “%s” is defined")
                                                 : _ ("No state “%s” is defined"));
  return NULL;
}
