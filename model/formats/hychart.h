/* The .hychart format. */
#pragma once

#include <libxml/tree.h>

#include "model/document.h"
#include "model/problems.h"

/* NULL if the bytes are no model of a known version. Elements and attributes that the format does
 * not have are errors and are left out, so such a document may be checked but not saved. */
HyDocument *hy_hychart_read (GBytes *bytes, HyProblems *problems);
HyDocument *hy_hychart_read_tree (const xmlDoc *xml, HyProblems *problems);

/* Reading the result and writing it again gives the same bytes, errors in the model or not. */
GBytes *hy_hychart_write (const HyDocument *document);
