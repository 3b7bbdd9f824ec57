#include "app/export/prototypes.h"

#include <glib/gi18n.h>
#include <string.h>

#include "render/proto/flow-picture.h"
#include "sim/proto/c/generate.h"
#include "sim/proto/hdfg/file.h"
#include "sim/proto/hdfg/translate.h"
#include "sim/proto/term/text.h"

static GBytes *
take_text (char *text)
{
  return text != NULL ? g_bytes_new_take (text, strlen (text)) : NULL;
}

GBytes *
hy_export_encode_term (const HyExport *export, HyProblems *problems)
{
  return take_text (hy_dup_term_text (export->document, export->chart, problems));
}

GBytes *
hy_export_encode_c (const HyExport *export, HyProblems *problems)
{
  return take_text (hy_generate_c (export->document, export->chart, problems));
}

static GBytes *
encode_picture (const HyHdfg *graph, HyPictureFormat format, HyProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyFlowPicture) picture = hy_flow_picture_new (graph, 0, FALSE, &error);
  GBytes *bytes = picture != NULL ? hy_flow_picture_encode (picture, format, &error) : NULL;

  if (bytes == NULL)
    hy_problems_error (problems, (HyPlace){ NULL }, "%s", error->message);
  return bytes;
}

GBytes *
hy_export_encode_graph (const HyExport *export, HyProblems *problems)
{
  g_autoptr (HyHdfg) translated =
      export->graph == NULL ? hy_hdfg_translate (export->document, export->chart, problems) : NULL;
  const HyHdfg *graph = export->graph != NULL ? export->graph : translated;
  const char *name = export->format->name;
  HyPictureFormat format;

  if (graph == NULL)
    return NULL;
  if (g_str_equal (name, "hdfg"))
    return take_text (hy_hdfg_to_string (graph));
  if (g_str_equal (name, "dot"))
    return take_text (hy_hdfg_to_dot (graph));
  if (hy_picture_format_find (name, &format))
    return encode_picture (graph, format, problems);

  hy_problems_error (
      problems, (HyPlace){ NULL },
      _ ("A data-flow graph holds no chart, so it can be exported only as hdfg, dot, "
         "svg, pdf or png; export its chart as %s instead"),
      name);
  return NULL;
}
