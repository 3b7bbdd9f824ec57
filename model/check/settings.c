/* Choice words, and the settings of a run. */
#include <glib/gi18n.h>

#include "model/check/checker.h"
#include "model/error.h"
#include "model/number.h"

static gboolean
is_list_of_numbers (const char *text)
{
  g_auto (GStrv) items = g_strsplit (text, ",", -1);
  double number;

  for (guint i = 0; items[i] != NULL; i++)
    if (!hy_number_parse (items[i], &number))
      return FALSE;
  return items[0] != NULL;
}

/* A format that takes the setting's name and the text, or NULL if all is well. */
static const char *
judge_number (HyAttr attr, const char *text)
{
  double number = 0;
  gboolean is_number = hy_number_parse (text, &number);

  switch (attr)
    {
    case HY_ATTR_FROM:
    case HY_ATTR_UNTIL:
      return is_number ? NULL : _ ("“%s” needs a number with a decimal point, not “%s”");
    case HY_ATTR_STEP:
    case HY_ATTR_STAMP:
    case HY_ATTR_RTOL:
    case HY_ATTR_ATOL:
      return number > 0 ? NULL : _ ("“%s” needs a number above 0 with a decimal point, not “%s”");
    case HY_ATTR_AT:
      return is_list_of_numbers (text) ? NULL
                                       : _ ("“%s” needs numbers with commas between, not “%s”");
    case HY_ATTR_SEED:
      return g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, NULL, NULL)
                 ? NULL
                 : _ ("“%s” needs a whole number from 0 up, not “%s”");
    default:
      return NULL;
    }
}

gboolean
hy_check_setting (HyAttr attr, const char *text, GError **error)
{
  const char *const *choices = hy_attr_get_choices (attr);
  const char *fault = judge_number (attr, text);

  if (fault != NULL)
    {
      g_set_error (error, HY_ERROR, HY_ERROR_INVALID, fault, hy_attr_get_name (attr), text);
      return FALSE;
    }
  if (choices == NULL || g_strv_contains (choices, text))
    return TRUE;

  g_autofree char *words = g_strjoinv (", ", (char **) choices);
  g_set_error (error, HY_ERROR, HY_ERROR_INVALID, _ ("“%s” cannot be “%s”; the choices are: %s"),
               hy_attr_get_name (attr), text, words);
  return FALSE;
}

static void
check_times (HyChecker *self, const HyNode *node)
{
  double from = 0, until = G_MAXDOUBLE;

  hy_number_parse (hy_node_get (node, HY_ATTR_FROM), &from);
  hy_number_parse (hy_node_get (node, HY_ATTR_UNTIL), &until);
  if (until < from)
    hy_checker_error (self, (HyPlace){ node, HY_ATTR_UNTIL }, _ ("The run ends before it starts"));
  if (hy_node_get (node, HY_ATTR_AT) != NULL && hy_node_get (node, HY_ATTR_STEP) != NULL)
    hy_checker_error (self, (HyPlace){ node, HY_ATTR_STEP },
                      _ ("“at” and “step” cannot be given together"));
}

static const HyNode *
check_path (HyChecker *self, HyPlace place, const char *path, HyType *type, const char *format)
{
  HySuggestion suggestion = { NULL };
  const HyNode *found = hy_checker_find_signal (self, path, type, &suggestion);

  if (found != NULL && (place.attr != HY_ATTR_PARAM || found->kind == HY_KIND_PARAM))
    return found;

  suggestion.wrong = path;
  hy_checker_unknown (self, place, &suggestion, format);
  return NULL;
}

void
hy_check_simulation (HyChecker *self, const HyNode *node)
{
  const char *signals = hy_node_get (node, HY_ATTR_SIGNALS);
  g_auto (GStrv) paths = g_strsplit (signals != NULL ? signals : "", ",", -1);
  HyType type = HY_TYPE_ANY;

  check_times (self, node);
  if (self->chart == NULL)
    return;

  for (guint i = 0; paths[i] != NULL; i++)
    check_path (self, (HyPlace){ node, HY_ATTR_SIGNALS }, g_strstrip (paths[i]), &type,
                _ ("There is no signal “%s”"));

  HY_FOR_CHILDREN_OF_KIND (set, node, HY_KIND_SET)
    if (hy_node_get (set, HY_ATTR_PARAM) != NULL
        && check_path (self, (HyPlace){ set, HY_ATTR_PARAM }, hy_node_get (set, HY_ATTR_PARAM),
                       &type, _ ("There is no param “%s”")))
      hy_check_attribute (&(HySite){ self, set, HY_ATTR_VALUE }, type);
}
