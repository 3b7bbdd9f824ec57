#include <glib/gi18n.h>
#include <string.h>

#include "model/formats/hychart-layout.h"
#include "model/formats/hychart.h"
#include "model/formats/text-block.h"
#include "model/formats/xml.h"
#include "model/suggest.h"

#define BLANKS " \t\r\n"

static void read_element (const xmlNode *element, HyNode *node, HyProblems *problems);

static HyPlace
place_of (const xmlNode *element)
{
  return (HyPlace){ .line = hy_xml_get_line (element) };
}

static void
read_attributes (const xmlNode *element, HyNode *node, HyProblems *problems)
{
  for (const xmlAttr *attribute = element->properties; attribute != NULL;
       attribute = attribute->next)
    {
      const char *name = (const char *) attribute->name;
      HyAttr attr;

      /* xml:space and xsi:… speak to XML tools, not of the model. */
      if (attribute->ns != NULL || (node->kind == HY_KIND_ROOT && g_str_equal (name, "version")))
        continue;
      if (hy_attr_find (name, &attr) && hy_kind_has_attr (node->kind, attr))
        {
          hy_node_set (node, attr, hy_xml_get_value (attribute));
          continue;
        }

      HySuggestion suggestion = { name };
      for (attr = 0; attr < HY_N_ATTRS; attr++)
        if (hy_kind_has_attr (node->kind, attr))
          hy_suggestion_offer (&suggestion, hy_attr_get_name (attr));
      g_autofree char *message = hy_suggestion_dup_message (
          &suggestion, _ ("<%s> has no attribute “%s”"), element->name, name);
      hy_problems_error (problems, place_of (element), "%s", message);
    }
}

static void
read_text (const xmlNode *element, HyNode *node, HyProblems *problems)
{
  if (element->children == NULL)
    return;

  g_autofree char *raw = hy_xml_dup_text (element);
  gsize lead = strspn (raw, BLANKS);

  if (!hy_kind_has_attr (node->kind, HY_ATTR_TEXT))
    {
      if (raw[lead] == '\0')
        return;
      raw[lead + strcspn (raw + lead, "\n")] = '\0';
      g_autofree char *start =
          g_utf8_substring (raw + lead, 0, MIN (g_utf8_strlen (raw + lead, -1), 40));
      hy_problems_error (problems, place_of (element),
                         _ ("<%s> cannot hold the text “%s”; it belongs in an element such as "
                            "<activity>, <guard> or <note>"),
                         element->name, start);
      return;
    }

  gboolean verbatim = g_strcmp0 (hy_xml_get (element, "space"), "preserve") == 0;
  g_autofree char *text = verbatim ? g_strdup (raw) : hy_text_block_unindent (raw);
  hy_node_set (node, HY_ATTR_TEXT, text);
  node->text_line = node->line;
  for (gsize i = 0; !verbatim && i < lead; i++)
    node->text_line += raw[i] == '\n';
}

static void
report_misplaced (const xmlNode *element, const HyNode *parent, HyProblems *problems)
{
  HySuggestion suggestion = { (const char *) element->name };

  for (HyKind kind = 0; kind < HY_N_KINDS; kind++)
    if (hy_kind_may_hold (parent->kind, kind))
      hy_suggestion_offer (&suggestion, hy_kind_get_name (kind));

  g_autofree char *message = hy_suggestion_dup_message (
      &suggestion, _ ("<%s> cannot stand in <%s>"), element->name, hy_kind_get_name (parent->kind));
  hy_problems_error (problems, place_of (element), "%s", message);
}

static HyNode *
append (HyNode *parent, HyKind kind)
{
  HyNode *node = hy_node_new (kind);

  hy_node_insert (parent, node, NULL);
  return node;
}

static void
read_child (const xmlNode *child, HyNode *parent, HyProblems *problems)
{
  HyKind kind;

  if (child->type == XML_COMMENT_NODE)
    hy_node_set (append (parent, HY_KIND_COMMENT), HY_ATTR_TEXT, (const char *) child->content);
  else if (child->type != XML_ELEMENT_NODE
           || (parent->kind == HY_KIND_ROOT && hy_xml_is (child, "layout")))
    return;
  else if (hy_kind_find ((const char *) child->name, &kind)
           && hy_kind_may_hold (parent->kind, kind))
    read_element (child, append (parent, kind), problems);
  else
    report_misplaced (child, parent, problems);
}

static void
read_element (const xmlNode *element, HyNode *node, HyProblems *problems)
{
  node->line = hy_xml_get_line (element);
  read_attributes (element, node, problems);
  read_text (element, node, problems);
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    read_child (child, node, problems);
}

static gboolean
check_root (const xmlNode *root, HyProblems *problems)
{
  const char *version = hy_xml_get (root, "version");
  guint64 number = HY_FORMAT_VERSION;

  if (!hy_xml_is (root, "hycharts"))
    hy_problems_error (problems, place_of (root),
                       _ ("This is not a HyCharts model: it starts with <%s>, not <hycharts>"),
                       root->name);
  else if (version != NULL
           && !g_ascii_string_to_unsigned (version, 10, 1, G_MAXUINT64, &number, NULL))
    hy_problems_error (problems, place_of (root),
                       _ ("“%s” is not a format version; write version=\"%d\""), version,
                       HY_FORMAT_VERSION);
  else if (number > HY_FORMAT_VERSION)
    hy_problems_error (problems, place_of (root),
                       _ ("The file has format version %s, but this HyCharts reads up to version "
                          "%d; a newer release is needed"),
                       version, HY_FORMAT_VERSION);
  else
    return TRUE;
  return FALSE;
}

HyDocument *
hy_hychart_read (GBytes *bytes, HyProblems *problems)
{
  g_autoptr (xmlDoc) xml = hy_xml_parse (bytes, problems);

  return xml != NULL ? hy_hychart_read_tree (xml, problems) : NULL;
}

HyDocument *
hy_hychart_read_tree (const xmlDoc *xml, HyProblems *problems)
{
  if (!check_root (xmlDocGetRootElement (xml), problems))
    return NULL;

  HyDocument *document = hy_document_new ();
  HyNode *root = hy_document_get_root (document);

  /* Comments around the root element move inside it. */
  for (const xmlNode *child = xml->children; child != NULL; child = child->next)
    if (child->type == XML_ELEMENT_NODE)
      read_element (child, root, problems);
    else
      read_child (child, root, problems);

  for (const xmlNode *child = xmlDocGetRootElement (xml)->children; child != NULL;
       child = child->next)
    if (hy_xml_is (child, "layout"))
      hy_layout_read (child, root, problems);
  return document;
}
