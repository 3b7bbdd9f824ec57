#include "model/untranslated.h"

#include <libintl.h>
#include <locale.h>

struct HyUntranslated
{
  locale_t previous;
};

gboolean
hy_is_translating (void)
{
  /* The empty text stands for a catalogue's header. */
  const char *empty = "";

  return *dgettext (GETTEXT_PACKAGE, empty) != '\0';
}

HyUntranslated *
hy_untranslated_begin (void)
{
  locale_t plain = hy_is_translating () ? newlocale (LC_ALL_MASK, "C", NULL) : NULL;

  return plain != NULL ? g_memdup2 (&(HyUntranslated){ uselocale (plain) }, sizeof (HyUntranslated))
                       : NULL;
}

void
hy_untranslated_end (HyUntranslated *self)
{
  if (self == NULL)
    return;

  freelocale (uselocale (self->previous));
  g_free (self);
}
