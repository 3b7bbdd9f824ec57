#include "model/check/check.h"

#include <glib/gi18n.h>

void
hy_check (const HyDocument *document, HyProblems *problems)
{
  const HyNode *root = hy_document_get_root (document);

  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    for (guint i = 0; i < node->n_attributes; i++)
      if (node->attributes[i].value->error.message != NULL)
        hy_problems_error (problems, (HyPlace){ node, node->attributes[i].attr }, "%s",
                           node->attributes[i].value->error.message);
}
