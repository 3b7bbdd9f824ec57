#include "model/error.h"

GQuark
hy_error_quark (void)
{
  return g_quark_from_static_string ("hy-error");
}

gboolean
hy_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (HY_ERROR, HY_ERROR_REFUSED, format, arguments));
  va_end (arguments);
  return FALSE;
}
