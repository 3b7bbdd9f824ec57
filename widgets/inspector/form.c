#include <glib/gi18n.h>

#include "model/scope.h"
#include "widgets/captions.h"
#include "widgets/inspector/form-private.h"

static void
clear_item (gpointer data)
{
  HyFormItem *item = data;

  g_free (item->label);
  g_free (item->detail);
}

gboolean
hy_form_item_is_field_of (const HyFormItem *self, const HyNode *subject)
{
  return (self->kind == HY_FORM_INPUT || self->kind == HY_FORM_PART)
         && self->slot.node == subject->id;
}

char *
hy_form_item_dup_key (const HyFormItem *self, const HyNode *subject)
{
  HyId node = hy_form_item_is_field_of (self, subject) ? HY_NO_ID : self->slot.node;

  return g_strdup_printf ("%d %d %u %d %d %s\n%s", subject->kind, self->kind, node, self->slot.attr,
                          self->slot.part, self->label, self->detail);
}

void
hy_form_add (HyForm *self, HyFormItemKind kind, HySlot slot, const char *label, const char *detail)
{
  HyFormItem item = { kind, slot, g_strdup (label != NULL ? label : ""),
                      g_strdup (detail != NULL ? detail : "") };

  g_array_append_val (self->items, item);
  if (kind != HY_FORM_HEADING && kind != HY_FORM_COLUMNS)
    g_hash_table_add (self->placed, hy_slot_find_own (slot, self->node->document));
}

void
hy_form_add_link (HyForm *self, const HyNode *node)
{
  g_autofree char *caption = hy_node_dup_caption (node);
  const char *title = hy_kind_get_title (node->kind);
  const char *text = hy_node_get (node, node->kind == HY_KIND_SET ? HY_ATTR_VALUE : HY_ATTR_TEXT);
  g_autofree char *detail =
      hy_dup_excerpt (text != NULL || g_str_equal (caption, title) ? text : title);

  hy_form_add (self, HY_FORM_LINK, (HySlot){ node->id }, caption, detail);
}

gboolean
hy_form_has_room (HyForm *self, guint index)
{
  if (index == self->limit)
    hy_form_add (self, HY_FORM_COMMAND, (HySlot){ self->node->id }, _ ("Show More"),
                 "win.inspect-more");
  return index < self->limit;
}

HyAttr
hy_form_get_value_attr (HyKind kind)
{
  return kind == HY_KIND_PARAM   ? HY_ATTR_VALUE
         : kind == HY_KIND_INPUT ? HY_ATTR_DEFAULT
                                 : HY_ATTR_INIT;
}

static gboolean
is_definition (const HyNode *node)
{
  return node->parent != NULL && node->parent->kind == HY_KIND_DEFINITIONS;
}

static gboolean
is_drawn (HyKind kind)
{
  return hy_kind_get_namespace (kind) == HY_NAMESPACE_VERTEX || kind == HY_KIND_TRANSITION
         || kind == HY_KIND_COMPONENT || kind == HY_KIND_CHANNEL;
}

/* Whether such a child makes sense here, beyond what the grammar says. */
static gboolean
suits (const HyNode *parent, HyKind kind)
{
  if (!hy_kind_may_hold (parent->kind, kind))
    return FALSE;
  if (parent->kind != HY_KIND_STATE || kind == HY_KIND_NOTE || kind == HY_KIND_COMMENT)
    return TRUE;
  if (hy_node_get (parent, HY_ATTR_USE) != NULL)
    return FALSE;
  return kind == HY_KIND_PARAM ? is_definition (parent) : kind != HY_KIND_SET;
}

gboolean
hy_form_can_add (const HyNode *parent, HyKind kind)
{
  switch (kind)
    {
    case HY_KIND_NOTE:
    case HY_KIND_COMMENT:
    case HY_KIND_ENTRY:
    case HY_KIND_EXIT:
    case HY_KIND_GUARD:
    case HY_KIND_BODY:
      return FALSE;
    case HY_KIND_SET:
      return parent->kind == HY_KIND_SIMULATION;
    case HY_KIND_SIMULATION:
    case HY_KIND_VIEW:
      return suits (parent, kind) && hy_node_find_kind (parent, kind) == NULL;
    default:
      return suits (parent, kind) && !is_drawn (kind);
    }
}

static gboolean
has_options (HyForm *self, HyAttr attr)
{
  g_auto (GStrv) options =
      hy_slot_dup_options ((HySlot){ self->node->id, attr }, self->node->document);

  return options == NULL || options[1] != NULL;
}

static gboolean
leaves_state (const HyNode *transition, gboolean with_substates)
{
  HyEnd end = hy_transition_get_end (transition, HY_ATTR_FROM, NULL);
  const HyNode *content = end.kind == HY_END_STATE ? hy_node_get_content (end.state, NULL) : NULL;

  return content != NULL && (!with_substates || hy_node_find_kind (content, HY_KIND_STATE) != NULL);
}

/* An attribute that is absent gets a field only where it could mean something. */
static gboolean
is_relevant (HyForm *self, HyAttr attr)
{
  const HyNode *node = self->node;
  gboolean joins = hy_node_get (node, HY_ATTR_JOINS) != NULL;

  if (hy_node_get (node, attr) != NULL)
    return TRUE;
  if (node->kind == HY_KIND_CHANNEL && attr != HY_ATTR_NAME)
    return attr == HY_ATTR_FROM || attr == HY_ATTR_TO
               ? !joins
               : joins || (attr == HY_ATTR_JOINS && hy_node_get (node, HY_ATTR_FROM) == NULL);

  switch (attr)
    {
    case HY_ATTR_USE:
      return !is_definition (node) && has_options (self, attr);
    case HY_ATTR_PREEMPT:
      return leaves_state (node, TRUE);
    case HY_ATTR_LAZY:
    case HY_ATTR_LABEL:
      return leaves_state (node, FALSE) && has_options (self, attr);
    case HY_ATTR_INIT:
    case HY_ATTR_ALGEBRAIC:
      return node->kind != HY_KIND_OUTPUT || node->parent->kind != HY_KIND_ARCHITECTURE;
    default:
      return TRUE;
    }
}

static void
add_field (HyForm *self, HySlot slot)
{
  const HyDocument *document = self->node->document;
  const HyNode *own = hy_slot_find_own (slot, document);
  const HyNode *holder = hy_slot_find (slot, document);
  const char *title = hy_attr_get_title (hy_slot_get_kind (slot, document), slot.attr);

  /* The text of a guard may be an action's, and that of an activity a definition's. */
  const HyNode *named = own != NULL && own->parent != NULL && own->parent->kind == HY_KIND_ACTION
                            ? own->parent
                            : holder;
  const char *name = named != self->node ? hy_node_get_name (named) : NULL;
  g_autofree char *label =
      name != NULL ? g_strdup_printf ("%s · %s", title, name) : g_strdup (title);

  gboolean is_part = slot.part != HY_KIND_NOTE && own != self->node;

  hy_form_add (self, is_part ? HY_FORM_PART : HY_FORM_INPUT, slot, label, NULL);
}

static void
add_attribute (HyForm *self, HyAttr attr)
{
  if (hy_kind_has_attr (self->node->kind, attr) && is_relevant (self, attr))
    add_field (self, (HySlot){ self->node->id, attr });
}

/* A standing field is there also before the child is. Placed notes are left to the canvas. */
static void
add_texts (HyForm *self, HyKind kind, gboolean standing)
{
  guint index = 0;

  if (standing && suits (self->node, kind))
    add_field (self, (HySlot){ self->node->id, HY_ATTR_TEXT, kind });
  HY_FOR_CHILDREN_OF_KIND (child, self->node, kind)
    if (!g_hash_table_contains (self->placed, child) && child->geometry == NULL
        && hy_form_has_room (self, index++))
      add_field (self, (HySlot){ child->id, HY_ATTR_TEXT });
    else
      g_hash_table_add (self->placed, child);
}

static void
add_list (HyForm *self, HyKind kind, const char *heading, gboolean standing)
{
  HySlot slot = { self->node->id, .part = kind };
  gboolean has_any = hy_node_find_kind (self->node, kind) != NULL;
  gboolean is_table = hy_kind_has_attr (kind, HY_ATTR_TYPE);
  guint index = 0;

  if (has_any || (standing && suits (self->node, kind)))
    hy_form_add (self, HY_FORM_HEADING, slot, heading, NULL);
  if (has_any && is_table)
    hy_form_add (self, HY_FORM_COLUMNS, slot, NULL, NULL);

  HY_FOR_CHILDREN_OF_KIND (child, self->node, kind)
    if (!hy_form_has_room (self, index++))
      g_hash_table_add (self->placed, child);
    else if (is_table)
      hy_form_add (self, HY_FORM_ROW, (HySlot){ child->id }, NULL, NULL);
    else
      hy_form_add_link (self, child);
}

static void
add_declarations (HyForm *self)
{
  add_list (self, HY_KIND_INPUT, _ ("Inputs"), TRUE);
  add_list (self, HY_KIND_OUTPUT, _ ("Outputs"), TRUE);
  add_list (self, HY_KIND_SHARED, _ ("Shared variables"), FALSE);
  add_list (self, HY_KIND_LABEL, _ ("Labels"), FALSE);
  add_list (self, HY_KIND_VAR, _ ("Variables"), TRUE);
  add_list (self, HY_KIND_PARAM, _ ("Parameters"), TRUE);
}

static void
add_behavior (HyForm *self)
{
  add_texts (self, HY_KIND_GUARD, TRUE);
  add_texts (self, HY_KIND_BODY, TRUE);
  add_texts (self, HY_KIND_ENTRY, TRUE);
  add_texts (self, HY_KIND_EXIT, TRUE);
  add_texts (self, HY_KIND_INVARIANT, TRUE);
  add_texts (self, HY_KIND_URGENT, FALSE);
  add_texts (self, HY_KIND_INITIALLY, FALSE);
}

/* Links to the children that nothing else leads to. */
static void
add_rest (HyForm *self)
{
  guint index = 0;

  HY_FOR_CHILDREN (child, self->node)
    if (!g_hash_table_contains (self->placed, child) && !is_drawn (child->kind)
        && !hy_kind_is_chart (child->kind) && hy_form_has_room (self, index++))
      hy_form_add_link (self, child);
}

static gboolean
can_be_shared (const HyNode *node)
{
  if (hy_node_get (node, HY_ATTR_USE) != NULL || is_definition (node))
    return FALSE;
  return node->kind == HY_KIND_ACTIVITY || hy_node_find_kind (node, HY_KIND_GUARD) != NULL
         || hy_node_find_kind (node, HY_KIND_BODY) != NULL;
}

static void
add_commands (HyForm *self)
{
  const HyNode *node = self->node;
  HySlot slot = { node->id };

  if (hy_kind_is_chart (node->kind) && node != hy_document_get_top (node->document))
    hy_form_add (self, HY_FORM_COMMAND, slot, _ ("Make This the Chart That Runs"), "win.make-top");
  if (can_be_shared (node))
    hy_form_add (self, HY_FORM_COMMAND, slot, _ ("Turn Into a Definition"), "win.share");

  for (HyKind kind = 0; kind < HY_N_KINDS; kind++)
    if (hy_form_can_add (node, kind))
      {
        hy_form_add (self, HY_FORM_ADDER, slot, NULL, NULL);
        return;
      }
}

GArray *
hy_form_new (const HyNode *subject, guint limit)
{
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
  HyForm form = { g_array_new (FALSE, FALSE, sizeof (HyFormItem)), subject, limit, placed };
  gboolean is_chart = hy_kind_is_chart (subject->kind);

  g_array_set_clear_func (form.items, clear_item);
  hy_form_add (&form, HY_FORM_TITLE, (HySlot){ subject->id }, hy_kind_get_title (subject->kind),
               NULL);
  add_attribute (&form, HY_ATTR_NAME);
  add_attribute (&form, HY_ATTR_USE);
  add_attribute (&form, HY_ATTR_TEXT);
  hy_form_add_settable_params (&form);

  /* What is typed most comes first. */
  add_texts (&form, HY_KIND_ACTIVITY, TRUE);
  if (is_chart)
    add_declarations (&form);
  add_behavior (&form);
  hy_form_add_inherited (&form);
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (attr != HY_ATTR_NAME && attr != HY_ATTR_USE && attr != HY_ATTR_TEXT)
      add_attribute (&form, attr);
  hy_form_add_priorities (&form);
  if (!is_chart)
    add_declarations (&form);

  hy_form_add_definitions (&form);
  add_list (&form, HY_KIND_REQUIREMENT, _ ("Requirements"), TRUE);
  add_texts (&form, HY_KIND_NOTE, subject->kind != HY_KIND_NOTE);
  add_rest (&form);
  add_commands (&form);
  return form.items;
}
