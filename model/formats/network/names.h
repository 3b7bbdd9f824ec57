/* A set of names in use, which hands out new ones that are valid and free. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_NAMES_WORDS,  /* Names for expressions, which also suit charts, components and channels. */
  HY_NAMES_STATES, /* These may hold blanks and signs. */
  HY_NAMES_ASCII,  /* Words for other languages. */
} HyNameStyle;

typedef struct HyNames HyNames;

HyNames *hy_names_new (HyNameStyle style);
void hy_names_free (HyNames *self);

void hy_names_reserve (HyNames *self, const char *name);
gboolean hy_names_contains (const HyNames *self, const char *name);

/* The wish if it can be had, or else something like it. The result lives as long as the set. */
const char *hy_names_take (HyNames *self, const char *wish);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyNames, hy_names_free)
