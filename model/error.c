#include "model/error.h"

typedef struct
{
  guint line;
} HyErrorPrivate;

static void
hy_error_private_init (HyErrorPrivate *self)
{
  self->line = 0;
}

static void
hy_error_private_copy (const HyErrorPrivate *source, HyErrorPrivate *copy)
{
  *copy = *source;
}

static void
hy_error_private_clear (HyErrorPrivate *self)
{
}

G_DEFINE_EXTENDED_ERROR (HyError, hy_error)

gboolean
hy_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (HY_ERROR, HY_ERROR_REFUSED, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
hy_refuse_at (GError **error, guint line, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  GError *refusal = g_error_new_valist (HY_ERROR, HY_ERROR_REFUSED, format, arguments);
  va_end (arguments);

  hy_error_get_private (refusal)->line = line;
  g_propagate_error (error, refusal);
  return FALSE;
}

guint
hy_error_get_line (const GError *error)
{
  return error->domain == HY_ERROR ? hy_error_get_private (error)->line : 0;
}
