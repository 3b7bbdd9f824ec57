/* The one way into libxml2's parser: no network, no DTD, no entities, and errors in plain words. */
#pragma once

#include <libxml/tree.h>

#include "model/problems.h"

/* NULL, with an error, if the bytes are not well-formed XML. */
xmlDoc *hy_xml_parse (GBytes *bytes, HyProblems *problems);

gboolean hy_xml_is (const xmlNode *node, const char *element_name);

/* Borrowed from the tree; NULL if absent. */
const char *hy_xml_get (const xmlNode *element, const char *attribute_name);
const char *hy_xml_get_value (const xmlAttr *attribute);

/* The element's own text, without that of elements inside it. */
char *hy_xml_dup_text (const xmlNode *element);

/* The line on which the element's start tag ends. */
guint hy_xml_get_line (const xmlNode *element);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
