/* The parts of a form that come from nodes other than its subject and that node's own children. */
#include <glib/gi18n.h>

#include "model/library.h"
#include "model/scope.h"
#include "widgets/captions.h"
#include "widgets/inspector/form-private.h"

static void
add_heading (HyForm *self, const char *text)
{
  hy_form_add (self, HY_FORM_HEADING, (HySlot){ self->node->id }, text, NULL);
}

static const HyNode *
get_used (const HyNode *node)
{
  if (node->kind == HY_KIND_COMPONENT)
    return hy_component_get_chart (node);
  return hy_node_get (node, HY_ATTR_USE) != NULL ? hy_lookup_definition (node, NULL) : NULL;
}

void
hy_form_add_settable_params (HyForm *self)
{
  const HyNode *used = get_used (self->node);
  guint index = 0;

  if (used == NULL)
    return;

  const char *note = hy_node_get_child_text (used, HY_KIND_NOTE);
  if (!hy_library_holds (used))
    hy_form_add_link (self, used);
  else if (note != NULL)
    hy_form_add (self, HY_FORM_HINT, (HySlot){ self->node->id }, _ (note), NULL);

  HY_FOR_CHILDREN_OF_KIND (param, used, HY_KIND_PARAM)
    if (hy_node_get_name (param) != NULL && hy_form_has_room (self, index++))
      {
        const char *name = g_intern_string (hy_node_get_name (param));
        const char *unit = hy_node_get (param, HY_ATTR_UNIT);
        g_autofree char *label =
            unit != NULL ? g_strdup_printf ("%s (%s)", name, unit) : g_strdup (name);
        hy_form_add (self, HY_FORM_PART,
                     (HySlot){ self->node->id, HY_ATTR_VALUE, HY_KIND_SET, name }, label,
                     hy_node_get (param, HY_ATTR_VALUE));
      }
}

/* NULL for an implicit equation, which nothing overrides. */
static const HyNode *
get_defined_variable (const HyExpr *equation, const HyNode *state)
{
  const HyExpr *left = equation->args[0];
  gboolean is_rate = left->kind == HY_EXPR_DERIVATIVE;
  const HyExpr *name = is_rate ? left->args[0] : left;
  const HyNode *variable = name->kind == HY_EXPR_NAME ? hy_lookup_value (state, name->name) : NULL;

  return is_rate || !hy_node_get_flag (variable, HY_ATTR_ALGEBRAIC) ? variable : NULL;
}

static void
add_equations_of (HyForm *self, const HyNode *state, GHashTable *defined, guint *count)
{
  const HyNode *content = hy_node_get_content (state, NULL);
  g_autofree char *source = hy_node_dup_caption (state);

  if (content == NULL)
    return;

  HY_FOR_CHILDREN_OF_KIND (activity, content, HY_KIND_ACTIVITY)
    {
      const HyValue *value = hy_node_get_value (hy_node_get_content (activity, NULL), HY_ATTR_TEXT);

      for (guint i = 0; value != NULL && value->expr != NULL && i < value->expr->n_args; i++)
        {
          const HyExpr *equation = value->expr->args[i];
          const HyNode *variable = get_defined_variable (equation, state);
          if ((variable != NULL && !g_hash_table_add (defined, (gpointer) variable))
              || state == self->node || !hy_form_has_room (self, (*count)++))
            continue;

          g_autofree char *text =
              g_strndup (value->text + equation->start, equation->end - equation->start);
          g_autofree char *excerpt = hy_dup_excerpt (text);
          if (*count == 1)
            add_heading (self, _ ("Inherited"));
          hy_form_add (self, HY_FORM_FACT, (HySlot){ state->id }, excerpt, source);
        }
    }
}

void
hy_form_add_inherited (HyForm *self)
{
  g_autoptr (GHashTable) defined = g_hash_table_new (NULL, NULL);
  guint count = 0;

  for (const HyNode *state = self->node;
       state->kind == HY_KIND_STATE || state->kind == HY_KIND_STATECHART; state = state->parent)
    add_equations_of (self, state, defined, &count);
}

/* The state that holds the transitions which compete at a node, and their `from`. */
static const HyNode *
find_source (const HyNode *node, char **from)
{
  const char *name = hy_node_get_name (node);

  if (node->kind == HY_KIND_TRANSITION)
    *from = g_strdup (hy_node_get (node, HY_ATTR_FROM));
  else if (node->kind == HY_KIND_EXITPOINT)
    *from = g_strjoin (".", hy_node_get_name (node->parent), name, NULL);
  else if (hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VERTEX)
    *from = g_strdup (name);
  return node->kind == HY_KIND_EXITPOINT ? node->parent->parent : node->parent;
}

void
hy_form_add_priorities (HyForm *self)
{
  g_autofree char *from = NULL;
  const HyNode *holder = find_source (self->node, &from);
  g_autoptr (GPtrArray) rivals = g_ptr_array_new ();

  if (from == NULL)
    return;

  HY_FOR_CHILDREN_OF_KIND (transition, holder, HY_KIND_TRANSITION)
    if (g_strcmp0 (hy_node_get (transition, HY_ATTR_FROM), from) == 0)
      g_ptr_array_add (rivals, transition);
  if (rivals->len < (self->node->kind == HY_KIND_TRANSITION ? 2 : 1))
    return;

  add_heading (self, rivals->len > 1 ? _ ("Transitions, by priority") : _ ("Transition"));
  for (guint i = 0; i < rivals->len && hy_form_has_room (self, i); i++)
    {
      const HyNode *rival = rivals->pdata[i];
      const char *to = hy_node_get (rival, HY_ATTR_TO);
      g_autofree char *label = g_strconcat ("→ ", to, NULL);
      g_autofree char *guard = hy_dup_excerpt (
          hy_node_get (hy_transition_get_part (rival, HY_KIND_GUARD, NULL), HY_ATTR_TEXT));
      hy_form_add (self, i > 0 ? HY_FORM_RANK : HY_FORM_LINK, (HySlot){ rival->id }, label, guard);
    }
}

void
hy_form_add_definitions (HyForm *self)
{
  guint index = 0;

  if (!hy_kind_may_hold (self->node->kind, HY_KIND_DEFINITIONS)
      || (self->node->kind == HY_KIND_ARCHITECTURE
          && hy_node_find_kind (self->node, HY_KIND_DEFINITIONS) == NULL))
    return;

  hy_form_add (self, HY_FORM_HEADING, (HySlot){ self->node->id, .part = HY_KIND_DEFINITIONS },
               _ ("Definitions"), NULL);
  HY_FOR_CHILDREN_OF_KIND (definitions, self->node, HY_KIND_DEFINITIONS)
    {
      g_hash_table_add (self->placed, definitions);
      HY_FOR_CHILDREN (child, definitions)
        if (hy_form_has_room (self, index++))
          hy_form_add_link (self, child);
    }
}
