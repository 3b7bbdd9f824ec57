#include "model/error.h"

GQuark
hy_error_quark (void)
{
  return g_quark_from_static_string ("hy-error");
}
