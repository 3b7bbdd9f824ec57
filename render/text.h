/* Text that is set once and then measured and drawn at any scale. It is never read as markup. */
#pragma once

#include <pango/pango.h>

typedef struct
{
  double size; /* In the units of the drawing. */
  gboolean bold, italic;
  gboolean centered; /* Of its lines among each other. */
  double wrap_width; /* 0 breaks lines only where the string does. */
} HyFont;

typedef struct
{
  char *string;
  HyFont font;
  double width, height;
  PangoLayout *layout;
} HyText;

/* Belongs to the thread that made it. */
typedef struct HyTypesetter HyTypesetter;

HyTypesetter *hy_typesetter_new (void);
void hy_typesetter_free (HyTypesetter *self);

HyText *hy_text_new (HyTypesetter *typesetter, const char *string, HyFont font);
void hy_text_free (HyText *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTypesetter, hy_typesetter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyText, hy_text_free)
