/* Searching names, equations and notes. */
#pragma once

#include "model/document.h"

typedef struct
{
  HyId node;
  HyAttr attr;
  guint start, end; /* Bytes of that attribute. */
} HyMatch;

/* An array of HyMatch, whatever the case of the letters: one for each attribute that holds the
 * text, names first. */
GArray *hy_edit_find (const HyDocument *document, const char *text);
