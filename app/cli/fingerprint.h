/* A checksum of all that decides a sweep's rows. It lies beside each shard, so that `merge` can
 * tell a shard that an earlier sweep left in the folder. */
#pragma once

#include "sim/analysis/sweep/sweep.h"

gboolean hy_fingerprint_save (const HyDocument *document, const HySweep *sweep,
                              const char *shard_path, GError **error);

/* NULL if the shard has none. */
char *hy_fingerprint_load (const char *shard_path);
