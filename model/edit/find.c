#include "model/edit/find.h"

GArray *
hy_edit_find (const HyDocument *document, const char *text)
{
  GArray *names = g_array_new (FALSE, FALSE, sizeof (HyMatch));
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (HyMatch));
  g_autofree char *pattern = g_regex_escape_string (text, -1);
  g_autoptr (GRegex) regex =
      *text != '\0' ? g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL) : NULL;
  const HyNode *root = hy_document_get_root (document);

  for (const HyNode *node = root; node != NULL && regex != NULL;
       node = hy_node_walk_next (node, root))
    for (guint i = 0; i < node->n_attributes && node->kind != HY_KIND_COMMENT; i++)
      {
        const HyAttribute *attribute = &node->attributes[i];
        gboolean is_wording = attribute->attr == HY_ATTR_NAME || attribute->attr == HY_ATTR_TEXT
                              || attribute->attr == HY_ATTR_USE || attribute->attr == HY_ATTR_LABEL
                              || hy_kind_get_syntax (node->kind, attribute->attr) != HY_SYNTAX_NONE;
        g_autoptr (GMatchInfo) info = NULL;
        int start, end;

        if (!is_wording || !g_regex_match (regex, attribute->value->text, 0, &info))
          continue;
        g_match_info_fetch_pos (info, 0, &start, &end);

        HyMatch match = { node->id, attribute->attr, start, end };
        g_array_append_val (attribute->attr == HY_ATTR_NAME ? names : others, match);
      }
  return g_array_append_vals (names, others->data, others->len);
}
