/* The <layout> element: a tree of <place> elements that mirrors the model's placed nodes. */
#pragma once

#include <libxml/xmlwriter.h>

#include "model/problems.h"

/* A place whose element is gone, after an edit by hand, is passed over. */
void hy_layout_read (const xmlNode *layout, HyNode *root, HyProblems *problems);
void hy_layout_write (xmlTextWriter *writer, const HyNode *root);
