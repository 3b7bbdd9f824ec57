#include "render/libraries.h"

#include <dlfcn.h>
#include <glib/gi18n.h>
#include <stdlib.h>

void
hy_render_load_libraries (void)
{
  if (dlsym (RTLD_DEFAULT, "pango_cairo_font_map_get_default") != NULL
      || dlopen ("libpangocairo-1.0.so.0", RTLD_LAZY | RTLD_GLOBAL) != NULL)
    return;

  /* As the system's loader would have done at the start. */
  g_printerr (_ ("Drawing needs Cairo and Pango: %s\n"), dlerror ());
  exit (127);
}
