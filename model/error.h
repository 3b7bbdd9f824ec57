/* The project's GError domain. Messages are translated and fit to show. */
#pragma once

#include <glib.h>

#define HY_ERROR (hy_error_quark ())

typedef enum
{
  HY_ERROR_INVALID, /* Input that makes no sense. */
  HY_ERROR_REFUSED, /* A sensible request that the rules or a limit forbid. */
  HY_ERROR_FAILED,
} HyError;

GQuark hy_error_quark (void);

/* Sets HY_ERROR_REFUSED and returns FALSE. */
gboolean hy_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same, for a fault that has a line in the model's file. */
gboolean hy_refuse_at (GError **error, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* 0 if it has none. */
guint hy_error_get_line (const GError *error);
