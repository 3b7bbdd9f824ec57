/* The part of Markdown that the manual uses, as a list of blocks. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_BLOCK_PARAGRAPH,
  HY_BLOCK_HEADING,   /* `level` is from 1. */
  HY_BLOCK_LIST_ITEM, /* `level` is its indentation, and `extra` its bullet or number. */
  HY_BLOCK_CODE,
  HY_BLOCK_TABLE_ROW, /* The cells are separated by line ends. */
  HY_BLOCK_IMAGE,     /* `extra` is its path, and the text describes it. */
} HyBlockKind;

typedef struct
{
  HyBlockKind kind;
  guint level;
  GString *text;
  char *extra;
} HyBlock;

/* An array of HyBlock, from valid UTF-8. */
GArray *hy_markdown_parse (const char *source);

/* Code, emphasis and links in a block's text, as the markup of a label. */
char *hy_markdown_dup_markup (const char *text);

/* What stands after # in a link to this heading. */
char *hy_markdown_dup_anchor (const char *heading);
