#include "widgets/inspector/slot.h"

#include "model/edit/rename.h"
#include "model/library.h"
#include "model/scope.h"

gboolean
hy_slot_equal (HySlot a, HySlot b)
{
  return a.node == b.node && a.attr == b.attr && a.part == b.part && a.param == b.param;
}

HyKind
hy_slot_get_kind (HySlot self, const HyDocument *document)
{
  return self.part != HY_NO_PART ? self.part : hy_document_lookup (document, self.node)->kind;
}

/* A note with a box is a thing on the canvas, and is edited by selecting it. */
static HyNode *
find_part (HySlot self, const HyNode *node)
{
  HY_FOR_CHILDREN_OF_KIND (child, node, self.part)
    if (self.part == HY_KIND_SET ? g_strcmp0 (hy_node_get (child, HY_ATTR_PARAM), self.param) == 0
                                 : child->geometry == NULL || !child->geometry->has_box)
      return child;
  return NULL;
}

/* The node whose child the part is or would be. */
static HyNode *
find_holder (HySlot self, const HyDocument *document)
{
  HyNode *node = hy_document_lookup (document, self.node);
  gboolean may_come_from_action = (self.part == HY_KIND_GUARD || self.part == HY_KIND_BODY)
                                  && hy_node_get (node, HY_ATTR_USE) != NULL
                                  && find_part (self, node) == NULL;
  HyNode *action = may_come_from_action ? hy_lookup_definition (node, NULL) : NULL;

  return action != NULL && find_part (self, action) != NULL ? action : node;
}

HyNode *
hy_slot_find_own (HySlot self, const HyDocument *document)
{
  HyNode *holder = find_holder (self, document);

  return holder == NULL || self.part == HY_NO_PART ? holder : find_part (self, holder);
}

HyNode *
hy_slot_find (HySlot self, const HyDocument *document)
{
  HyNode *node = hy_slot_find_own (self, document);
  gboolean is_borrowed = self.attr == HY_ATTR_TEXT && hy_node_get (node, HY_ATTR_USE) != NULL
                         && hy_node_get (node, HY_ATTR_TEXT) == NULL;
  HyNode *definition = is_borrowed ? hy_lookup_definition (node, NULL) : NULL;

  return definition != NULL ? definition : node;
}

const char *
hy_slot_get (HySlot self, const HyDocument *document)
{
  const char *text = hy_node_get (hy_slot_find (self, document), self.attr);

  return text != NULL ? text : "";
}

/* An emptied part stays if its going would put another text in the field. */
static gboolean
can_go (HySlot self, const HyNode *node)
{
  return self.part != HY_NO_PART && node->parent->id == self.node && node->n_children == 0
         && (self.part == HY_KIND_SET
             || (node->n_attributes == 0 && hy_node_next_of_kind (node) == NULL));
}

gboolean
hy_slot_set (HySlot self, HyDocument *document, const char *text, GError **error)
{
  HyNode *node = hy_slot_find (self, document);

  if (hy_document_lookup (document, self.node) == NULL
      || g_str_equal (text, hy_slot_get (self, document)))
    return TRUE;
  if (self.attr == HY_ATTR_NAME)
    return hy_edit_rename (node, text, error);

  if (node == NULL)
    node = hy_node_add (find_holder (self, document), self.part, NULL);
  if (self.param != NULL)
    hy_node_set (node, HY_ATTR_PARAM, self.param);
  hy_node_set (node, self.attr, *text != '\0' ? text : NULL);
  if (*text == '\0' && can_go (self, node))
    hy_node_remove (node);
  return TRUE;
}

static void
offer_children (GStrvBuilder *options, const HyNode *parent, HyKind kind)
{
  HY_FOR_CHILDREN (child, parent)
    if (hy_node_get_name (child) != NULL
        && (child->kind == kind || (hy_kind_is_chart (kind) && hy_kind_is_chart (child->kind))))
      g_strv_builder_add (options, hy_node_get_name (child));
}

static void
offer_references (GStrvBuilder *options, const HyNode *node, HyAttr attr)
{
  HyKind kind = node->kind == HY_KIND_TRANSITION ? HY_KIND_ACTION : node->kind;

  g_strv_builder_add (options, "");
  if (attr == HY_ATTR_TOP || node->kind == HY_KIND_COMPONENT)
    offer_children (options, hy_document_get_root (node->document), HY_KIND_STATECHART);
  if (node->kind == HY_KIND_COMPONENT)
    offer_children (options, hy_library_get_root (), HY_KIND_STATECHART);

  for (const HyNode *holder = node->parent; holder != NULL; holder = holder->parent)
    if (attr == HY_ATTR_LABEL)
      offer_children (options, holder, HY_KIND_LABEL);
    else if (node->kind != HY_KIND_COMPONENT)
      HY_FOR_CHILDREN_OF_KIND (definitions, holder, HY_KIND_DEFINITIONS)
        offer_children (options, definitions, kind);
}

GStrv
hy_slot_dup_options (HySlot self, const HyDocument *document)
{
  const HyNode *node = hy_document_lookup (document, self.node);

  /* A definition of the file sees the labels of whichever chart uses it. */
  if (self.attr != HY_ATTR_TOP && self.attr != HY_ATTR_USE
      && (self.attr != HY_ATTR_LABEL || hy_node_get_chart (node) == NULL))
    return g_strdupv ((GStrv) hy_attr_get_choices (self.attr));

  g_autoptr (GStrvBuilder) options = g_strv_builder_new ();
  offer_references (options, node, self.attr);
  return g_strv_builder_end (options);
}
