#include "model/library.h"

#include "data/model-resources.h"
#include "model/formats/hychart.h"

static GOnce library = G_ONCE_INIT;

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

  return hy_document_get_root (g_once (&library, (GThreadFunc) (GCallback) read_library, NULL));
}

gboolean
hy_library_holds (const HyNode *node)
{
  /* A model without blocks need not wait for it to be read. */
  return g_atomic_int_get (&library.status) == G_ONCE_STATUS_READY
         && node->document == library.retval;
}
