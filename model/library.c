#include "model/library.h"

#include "data/model-resources.h"
#include "model/formats/hychart.h"

static HyDocument *
read_library (void)
{
  hy_model_register_resource ();

  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (GBytes) bytes = g_resource_lookup_data (
      hy_model_get_resource (), "/org/hycharts/HyCharts/blocks.hychart", 0, NULL);

  return hy_hychart_read (bytes, problems);
}

const HyNode *
hy_library_get_root (void)
{
  static GOnce once = G_ONCE_INIT;

  return hy_document_get_root (g_once (&once, (GThreadFunc) (GCallback) read_library, NULL));
}

gboolean
hy_library_holds (const HyNode *node)
{
  return node->document == hy_library_get_root ()->document;
}
