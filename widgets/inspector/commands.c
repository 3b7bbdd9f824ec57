/* The actions behind the inspector's buttons and the model tree's menus. */
#include <glib/gi18n.h>

#include "model/edit/add.h"
#include "model/edit/remove.h"
#include "widgets/inspector/form.h"
#include "widgets/inspector/inspector-private.h"

/* The first value of each target is the id of the node that the command is about. */
typedef struct
{
  const char *name, *type;
  void (*run) (HyInspector *inspector, HyNode *node, GVariant *target);
} Command;

static HyKind
get_kind (GVariant *target, gsize index)
{
  guint kind;

  g_variant_get_child (target, index, "u", &kind);
  return kind < HY_N_KINDS ? kind : HY_KIND_ROOT;
}

static void
add_element (HyInspector *inspector, HyNode *parent, GVariant *target)
{
  HyEditor *editor = hy_inspector_get_editor (inspector);
  HyKind kind = get_kind (target, 1);
  gboolean needs_name =
      hy_kind_get_namespace (kind) != HY_NAMESPACE_NONE && kind != HY_KIND_ACTIVITY;

  if (!hy_form_can_add (parent, kind))
    return;

  hy_editor_begin (editor, _ ("Add"));
  HyNode *node = needs_name ? hy_edit_add (parent, kind, NULL) : hy_node_add (parent, kind, NULL);
  hy_editor_commit (editor);
  hy_inspector_edit (inspector, node);
}

static void
add_definition (HyInspector *inspector, HyNode *holder, GVariant *target)
{
  HyKind kind = get_kind (target, 1);

  if (hy_kind_may_hold (holder->kind, HY_KIND_DEFINITIONS)
      && hy_kind_may_hold (HY_KIND_DEFINITIONS, kind))
    hy_inspector_edit (inspector, hy_edit_add_definition (holder, kind, NULL));
}

static gboolean
is_only_chart (const HyNode *node)
{
  HY_FOR_CHILDREN (sibling, node->parent)
    if (sibling != node && hy_kind_is_chart (sibling->kind))
      return FALSE;
  return hy_kind_is_chart (node->kind);
}

static void
remove_element (HyInspector *inspector, HyNode *node, GVariant *target)
{
  HyId id = node->id;

  if (node->parent != NULL && is_only_chart (node))
    hy_editor_say (hy_inspector_get_editor (inspector), _ ("A model needs at least one chart."));
  else if (node->parent != NULL)
    hy_edit_remove (node->document, &id, 1);
}

static void
reorder (HyInspector *inspector, HyNode *node, GVariant *target)
{
  gboolean earlier;

  g_variant_get_child (target, 1, "b", &earlier);
  hy_edit_reorder (node, earlier);
}

static void
declare (HyInspector *inspector, HyNode *user, GVariant *target)
{
  g_autoptr (GError) error = NULL;
  const char *name;

  g_variant_get_child (target, 1, "&s", &name);
  if (hy_edit_declare (user, name, get_kind (target, 2), &error) == NULL)
    hy_editor_say (hy_inspector_get_editor (inspector), "%s", error->message);
}

static void
make_top (HyInspector *inspector, HyNode *chart, GVariant *target)
{
  if (!hy_kind_is_chart (chart->kind))
    return;
  hy_document_begin (chart->document, _ ("Choose the Chart That Runs"));
  hy_node_set (chart->parent, HY_ATTR_TOP, hy_node_get_name (chart));
  hy_document_commit (chart->document);
}

/* Moves an activity's equations, or a transition's guard and body, into a new definition. */
static void
share (HyInspector *inspector, HyNode *node, GVariant *target)
{
  HyDocument *document = node->document;
  HyNode *chart = hy_node_get_chart (node);
  HyKind kind = node->kind == HY_KIND_TRANSITION ? HY_KIND_ACTION : node->kind;

  if (node->kind != HY_KIND_TRANSITION && node->kind != HY_KIND_ACTIVITY)
    return;

  hy_document_begin (document, _ ("Turn Into a Definition"));
  HyNode *definition = hy_edit_add_definition (
      chart != NULL ? chart : hy_document_get_root (document), kind, hy_node_get_name (node));
  if (kind == HY_KIND_ACTIVITY)
    {
      hy_node_set (definition, HY_ATTR_TEXT, hy_node_get (node, HY_ATTR_TEXT));
      hy_node_set (node, HY_ATTR_TEXT, NULL);
    }
  for (HyKind part = HY_KIND_GUARD; part <= HY_KIND_BODY; part++)
    if (hy_node_find_kind (node, part) != NULL)
      hy_node_insert (definition, hy_node_find_kind (node, part), NULL);
  hy_node_set (node, HY_ATTR_USE, hy_node_get_name (definition));
  hy_document_commit (document);
  hy_inspector_edit (inspector, definition);
}

static void
inspect_element (HyInspector *inspector, HyNode *node, GVariant *target)
{
  hy_inspector_show (inspector, node);
}

static void
rename_element (HyInspector *inspector, HyNode *node, GVariant *target)
{
  hy_inspector_edit (inspector, node);
}

static void
inspect_part (HyInspector *inspector, HyNode *node, GVariant *target)
{
  HySlot slot = { node->id, .part = get_kind (target, 1) };
  const char *param;

  g_variant_get_child (target, 2, "&s", &param);
  slot.param = slot.part == HY_KIND_SET ? g_intern_string (param) : NULL;

  HyNode *part = hy_slot_find_own (slot, node->document);
  if (part == NULL && hy_kind_may_hold (node->kind, slot.part))
    {
      hy_document_begin (node->document, _ ("Add"));
      part = hy_node_add (node, slot.part, NULL);
      if (slot.param != NULL)
        hy_node_set (part, HY_ATTR_PARAM, slot.param);
      hy_document_commit (node->document);
    }
  if (part != NULL)
    hy_inspector_show (inspector, part);
}

static void
inspect_more (HyInspector *inspector, HyNode *node, GVariant *target)
{
  hy_inspector_show_more (inspector);
}

static const Command commands[] = {
  { "add-element", "(uu)", add_element },
  { "add-definition", "(uu)", add_definition },
  { "remove-element", "u", remove_element },
  { "rename-element", "u", rename_element },
  { "reorder", "(ub)", reorder },
  { "declare", "(usu)", declare },
  { "make-top", "u", make_top },
  { "share", "u", share },
  { "inspect-element", "u", inspect_element },
  { "inspect-part", "(uus)", inspect_part },
  { "inspect-more", "u", inspect_more },
};

static void
run_command (HyInspector *inspector, GVariant *target, GAction *action)
{
  g_autoptr (GVariant) kept = g_variant_ref (target); /* Its button may go. */
  g_autoptr (GVariant) id =
      g_variant_is_container (kept) ? g_variant_get_child_value (kept, 0) : g_variant_ref (kept);
  HyNode *node = hy_editor_lookup (hy_inspector_get_editor (inspector), g_variant_get_uint32 (id));

  for (guint i = 0; node != NULL && i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, g_action_get_name (action)))
      commands[i].run (inspector, node, kept);
}

void
hy_inspector_install_actions (HyInspector *self, GActionMap *actions)
{
  g_autoptr (GSimpleAction) outer = g_simple_action_new ("inspect-outer", NULL);

  g_signal_connect_object (outer, "activate", G_CALLBACK (hy_inspector_show_outer), self,
                           G_CONNECT_SWAPPED);
  g_action_map_add_action (actions, G_ACTION (outer));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (GSimpleAction) action =
          g_simple_action_new (commands[i].name, G_VARIANT_TYPE (commands[i].type));
      g_signal_connect_object (action, "activate", G_CALLBACK (run_command), self,
                               G_CONNECT_SWAPPED);
      g_action_map_add_action (actions, G_ACTION (action));
    }
}
