#include "model/formats/xml.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#include "model/bounds.h"
#include "model/formats/decode.h"
#include "model/formats/xml-limits.h"

typedef struct
{
  HyProblems *problems;
  guint n_elements;
  gboolean failed;
} Reading;

static void
refuse (xmlParserCtxt *context, int line, const char *message)
{
  Reading *reading = context->_private;

  if (!reading->failed)
    hy_problems_error (reading->problems, (HyPlace){ .line = MAX (line, 1) }, "%s", message);
  reading->failed = TRUE;
}

static void
refuse_and_stop (xmlParserCtxt *context, const char *message)
{
  refuse (context, xmlSAX2GetLineNumber (context), message);
  xmlStopParser (context);
}

static void
on_doctype (void *context, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  refuse_and_stop (context, _ ("A model may not have a DOCTYPE or entities; remove that line"));
}

static void
on_element (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
            int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
            const xmlChar **attributes)
{
  xmlParserCtxt *context = data;
  Reading *reading = context->_private;
  g_autofree char *message = NULL;

  if (context->nodeNr > HY_MAX_NESTING)
    message = g_strdup_printf (_ ("Elements are nested too deeply; the limit is %d levels"),
                               HY_MAX_NESTING);
  else if (++reading->n_elements > HY_MAX_ELEMENTS)
    message =
        g_strdup_printf (_ ("The file has too many elements; the limit is %d"), HY_MAX_ELEMENTS);
  if (message != NULL)
    {
      refuse_and_stop (context, message);
      return;
    }

  xmlSAX2StartElementNs (context, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                         n_defaulted, attributes);
  /* libxml2's own field stops counting at 65535. */
  if (context->node != NULL)
    context->node->_private = GINT_TO_POINTER (xmlSAX2GetLineNumber (context));
}

static gboolean
is_stray_less_than (xmlParserCtxt *context, int code)
{
  if (code == XML_ERR_LT_IN_ATTRIBUTE)
    return TRUE;

  /* In `a <b and c` the parser takes b for an element, and fails further into its tag. */
  gboolean in_tag = code == XML_ERR_NAME_REQUIRED || code == XML_ERR_ATTRIBUTE_WITHOUT_VALUE
                    || code == XML_ERR_GT_REQUIRED || code == XML_ERR_SPACE_REQUIRED;
  HyKind kind;
  return in_tag && context->name != NULL && hy_kind_find ((const char *) context->name, &kind)
         && hy_kind_has_attr (kind, HY_ATTR_TEXT);
}

static void
on_error (void *data, xmlError *error)
{
  xmlParserCtxt *context = data;
  g_autofree char *detail = g_utf8_make_valid (error->message != NULL ? error->message : "", -1);

  if (error->level < XML_ERR_ERROR || ((Reading *) context->_private)->failed)
    return;

  g_strstrip (g_strdelimit (detail, "\n", ' '));
  if (error->code == XML_ERR_DOCUMENT_EMPTY)
    refuse (context, error->line, _ ("This is not a model: it does not start with an XML element"));
  else if (g_str_has_prefix (detail, "xmlParseEntityRef")
           || error->code == XML_ERR_ENTITYREF_SEMICOL_MISSING)
    refuse (context, error->line, _ ("XML does not allow a raw “&” here; write &amp;, or “and”"));
  else if (is_stray_less_than (context, error->code))
    refuse (context, error->line, _ ("XML does not allow a raw “<” here; write &lt; instead"));
  else
    {
      g_autofree char *message = g_strdup_printf (_ ("The XML is not well-formed: %s"), detail);
      refuse (context, error->line, message);
    }
}

static xmlDoc *
parse (const char *data, gsize size, int options, HyProblems *problems)
{
  Reading reading = { problems };

  if (size == 0)
    {
      hy_problems_error (problems, (HyPlace){ .line = 1 }, _ ("The file is empty"));
      return NULL;
    }
  if (!hy_xml_check_limits (data, size, problems))
    return NULL;

  xmlInitParser ();
  xmlParserCtxt *context = xmlNewParserCtxt ();
  context->_private = &reading;
  context->sax->serror = (xmlStructuredErrorFunc) on_error;
  context->sax->internalSubset = on_doctype;
  context->sax->startElementNs = on_element;

  /* HUGE lifts libxml2's limits, which on_element() and the file size replace. */
  xmlDoc *document = xmlCtxtReadMemory (context, data, (int) MIN (size, G_MAXINT), NULL, NULL,
                                        options | XML_PARSE_NONET | XML_PARSE_NOCDATA
                                            | XML_PARSE_HUGE | XML_PARSE_COMPACT);
  if (document == NULL)
    refuse (context, 1, _ ("The file cannot be read as XML"));
  xmlFreeParserCtxt (context);
  if (reading.failed)
    g_clear_pointer (&document, xmlFreeDoc);
  return document;
}

static gboolean
declares_code_page (const char *data, gsize size)
{
  g_autofree char *start = g_strndup (size > 0 ? data : "", MIN (size, 200));

  /* Compiling the pattern is a tenth of a short run, so the usual starts are settled without it. */
  if (!g_str_has_prefix (start, "<?")
      || g_str_has_prefix (start, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"))
    return FALSE;
  return g_regex_match_simple ("^<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)", start,
                               G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

xmlDoc *
hy_xml_parse (GBytes *bytes, HyProblems *problems)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (declares_code_page (data, size))
    return parse (data, size, 0, problems);

  /* Editors change the encoding and leave the declaration, so the bytes decide. */
  g_autofree char *text = hy_decode_text (bytes, problems);
  xmlDoc *document =
      text != NULL ? parse (text, strlen (text), XML_PARSE_IGNORE_ENC, problems) : NULL;
  if (document != NULL && hy_decode_is_guess (bytes))
    hy_problems_warn (
        problems, (HyPlace){ .line = 1 },
        _ ("The file is not UTF-8 and names no other encoding, so it is read as Latin-1"));
  return document;
}

gboolean
hy_xml_is (const xmlNode *node, const char *element_name)
{
  return node->type == XML_ELEMENT_NODE && g_str_equal (node->name, element_name);
}

const char *
hy_xml_get_value (const xmlAttr *attribute)
{
  /* Without entities, a value is a single text node. */
  const xmlNode *text = attribute->children;

  return text != NULL && text->content != NULL ? (const char *) text->content : "";
}

const char *
hy_xml_get (const xmlNode *element, const char *attribute_name)
{
  for (const xmlAttr *attribute = element->properties; attribute != NULL;
       attribute = attribute->next)
    if (g_str_equal (attribute->name, attribute_name))
      return hy_xml_get_value (attribute);
  return NULL;
}

char *
hy_xml_dup_text (const xmlNode *element)
{
  GString *text = g_string_new (NULL);

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_TEXT_NODE && child->content != NULL)
      g_string_append (text, (const char *) child->content);
  return g_string_free (text, FALSE);
}

guint
hy_xml_get_line (const xmlNode *element)
{
  return element->type == XML_ELEMENT_NODE ? GPOINTER_TO_UINT (element->_private) : element->line;
}
