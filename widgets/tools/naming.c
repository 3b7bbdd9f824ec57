/* Typing names and labels in place. */
#include <string.h>

#include "model/edit/label.h"
#include "model/edit/remove.h"
#include "model/edit/rename.h"
#include "widgets/tools/tool.h"

static const char *
get_hint (const HyNode *node)
{
  if (node->kind == HY_KIND_TRANSITION)
    return _ ("name: guard / body");
  if (node->kind == HY_KIND_COMPONENT)
    return _ ("name: param = value");
  if (node->kind == HY_KIND_NOTE)
    return _ ("Note");
  if (hy_kind_may_hold (node->kind, HY_KIND_ENTRY))
    return _ ("name: equations");
  return hy_kind_has_attr (node->kind, HY_ATTR_TYPE) ? _ ("name: type") : _ ("Name");
}

void
hy_board_start_naming (HyBoard *self, HyNode *node, HyItemRef anchor, HyNamingPart part)
{
  const char *name = hy_node_get_name (node);
  gboolean is_whole = node->kind == HY_KIND_TRANSITION || name == NULL;
  g_autofree char *label = hy_edit_dup_label (node);
  char *text;

  if (is_whole || (part == HY_NAMING_DETAIL && !g_str_equal (label, name)))
    text = g_steal_pointer (&label);
  else
    text = g_strconcat (name, part == HY_NAMING_DETAIL ? ": " : "", NULL);

  g_free (self->naming.text);
  self->naming = (HyNaming){ anchor, text, 0, -1, get_hint (node) };
  if (part == HY_NAMING_DETAIL && name != NULL)
    self->naming.start = (int) g_utf8_strlen (name, -1) + 2;
  memset (self->named, 0, sizeof self->named);
  self->named[0] = node->id;
}

const HyNaming *
hy_board_get_naming (const HyBoard *self)
{
  return self->naming.text != NULL && hy_document_lookup (self->document, self->named[0]) != NULL
             ? &self->naming
             : NULL;
}

gboolean
hy_board_finish_naming (HyBoard *self, const char *text, GError **error)
{
  HyNode *first = hy_document_lookup (self->document, self->named[0]);
  gboolean done = TRUE;

  if (hy_board_get_naming (self) == NULL || g_str_equal (text, self->naming.text))
    {
      hy_board_cancel_naming (self);
      return TRUE;
    }

  hy_editor_begin (self->editor, _ ("Edit Label"));
  if (first->kind == HY_KIND_NOTE && *text == '\0')
    hy_edit_remove (self->document, self->named, 1);
  else
    done = hy_edit_set_label (first, text, error);
  for (guint i = 1; done && i < HY_N_NAMED; i++)
    {
      HyNode *node = hy_document_lookup (self->document, self->named[i]);

      if (node != NULL && node->kind == HY_KIND_CHANNEL)
        hy_edit_rename (node, hy_node_get_name (first), NULL);
      else if (node != NULL)
        done = hy_edit_set_label (node, text, error);
    }
  if (!done)
    {
      hy_editor_rollback (self->editor);
      return FALSE;
    }
  g_clear_pointer (&self->naming.text, g_free);
  hy_board_end (self, NULL);
  hy_editor_stop_merging (self->editor);
  return TRUE;
}

void
hy_board_cancel_naming (HyBoard *self)
{
  g_clear_pointer (&self->naming.text, g_free);
  hy_editor_stop_merging (self->editor);
}
