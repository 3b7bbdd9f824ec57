/* Text of several lines is indented with its element in a file, and not in the document. */
#pragma once

#include <glib.h>

/* Without the blank space around it and the indentation that its lines share. */
char *hy_text_block_unindent (const char *text);

/* On lines of its own, between tags that stand `depth` levels deep. */
char *hy_text_block_indent (const char *text, guint depth);
