#include <string.h>

#include "model/formats/hychart-layout.h"
#include "model/formats/hychart.h"
#include "model/formats/text-block.h"

static void
start_line (xmlTextWriter *writer, guint depth)
{
  xmlTextWriterWriteFormatRaw (writer, "\n%*s", 2 * (int) depth, "");
}

/* libxml2 would also escape each > and ", which makes guards hard to read. */
static void
write_escaped (xmlTextWriter *writer, const char *text)
{
  g_autoptr (GString) escaped = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at++)
    if (*at == '<')
      g_string_append (escaped, "&lt;");
    else if (*at == '&')
      g_string_append (escaped, "&amp;");
    else if (*at == '\r')
      g_string_append (escaped, "&#13;");
    else if (*at == '>' && at > text && at[-1] == ']')
      g_string_append (escaped, "&gt;");
    else
      g_string_append_c (escaped, *at);
  xmlTextWriterWriteRaw (writer, BAD_CAST escaped->str);
}

static void
write_text (xmlTextWriter *writer, const char *text, guint depth)
{
  g_autofree char *tidy =
      strchr (text, '\n') != NULL ? hy_text_block_indent (text, depth) : g_strdup (text);
  g_autofree char *read_back = hy_text_block_unindent (tidy);
  gboolean survives = g_str_equal (read_back, text);

  if (!survives)
    xmlTextWriterWriteAttribute (writer, BAD_CAST "xml:space", BAD_CAST "preserve");
  write_escaped (writer, survives ? tidy : text);
}

static void
write_comment (xmlTextWriter *writer, const char *text)
{
  g_autoptr (GString) safe = g_string_new (text);

  while (g_string_replace (safe, "--", "- -", 0) > 0)
    ;
  if (g_str_has_suffix (safe->str, "-"))
    g_string_append_c (safe, ' ');
  xmlTextWriterWriteFormatRaw (writer, "<!--%s-->", safe->str);
}

static void
write_node (xmlTextWriter *writer, const HyNode *node, guint depth)
{
  const char *text = hy_node_get (node, HY_ATTR_TEXT);
  gboolean is_root = node->kind == HY_KIND_ROOT;

  if (node->kind == HY_KIND_COMMENT)
    {
      write_comment (writer, text);
      return;
    }

  xmlTextWriterStartElement (writer, BAD_CAST hy_kind_get_name (node->kind));
  if (is_root)
    xmlTextWriterWriteAttribute (writer, BAD_CAST "version",
                                 BAD_CAST G_STRINGIFY (HY_FORMAT_VERSION));
  for (HyAttr attr = HY_ATTR_TEXT + 1; attr < HY_N_ATTRS; attr++)
    if (hy_node_get (node, attr) != NULL)
      xmlTextWriterWriteAttribute (writer, BAD_CAST hy_attr_get_name (attr),
                                   BAD_CAST hy_node_get (node, attr));
  if (text != NULL)
    write_text (writer, text, depth);

  /* Blank space beside text would become part of it. */
  HY_FOR_CHILDREN (child, node)
    {
      if (text == NULL)
        start_line (writer, depth + 1);
      write_node (writer, child, depth + 1);
    }
  if (is_root)
    hy_layout_write (writer, node);
  if (text == NULL && (node->n_children > 0 || is_root))
    start_line (writer, depth);
  xmlTextWriterEndElement (writer);
}

static int
append_output (void *string, const char *data, int length)
{
  g_string_append_len (string, data, length);
  return length;
}

GBytes *
hy_hychart_write (const HyDocument *document)
{
  GString *output = g_string_new (NULL);
  xmlTextWriter *writer =
      xmlNewTextWriter (xmlOutputBufferCreateIO (append_output, NULL, output, NULL));

  xmlTextWriterStartDocument (writer, NULL, "UTF-8", NULL);
  write_node (writer, hy_document_get_root (document), 0);
  xmlTextWriterEndDocument (writer);
  xmlFreeTextWriter (writer);
  return g_string_free_to_bytes (output);
}
