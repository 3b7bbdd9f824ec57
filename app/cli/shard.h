/* One of several consecutive blocks of a sweep's runs. */
#pragma once

#include <glib.h>

typedef struct
{
  guint64 index; /* From 1. */
  guint64 count;
} HyShard;

/* "K/N", or "auto" for what Slurm or mpirun says. FALSE after a message. */
gboolean hy_shard_parse (const char *text, HyShard *shard);

/* How many of all the runs come before this shard's, or with `through` up to its end. */
guint64 hy_shard_count_runs (HyShard self, guint64 total, gboolean through);

/* The name of its file in a folder of shards. */
char *hy_shard_dup_file_name (HyShard self);
gboolean hy_shard_parse_file_name (const char *name, HyShard *shard);
