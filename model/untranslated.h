/* Files are the same in every locale, though they quote texts that messages use too. */
#pragma once

#include <glib.h>

typedef struct HyUntranslated HyUntranslated;

/* Until it is ended, gettext translates nothing in this thread. NULL if that is so anyway. */
HyUntranslated *hy_untranslated_begin (void);
void hy_untranslated_end (HyUntranslated *self);

/* Whether gettext has a catalogue in use. */
gboolean hy_is_translating (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyUntranslated, hy_untranslated_end)
