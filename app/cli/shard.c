#include "app/cli/shard.h"

#include <glib/gi18n.h>

#include "app/cli/call.h"

#define MOST_SHARDS 1000000

/* The variables with a process's rank, from 0, and with the number of ranks. */
static const char *const launchers[][2] = {
  { "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE" },
  { "PMI_RANK", "PMI_SIZE" },
  { "SLURM_PROCID", "SLURM_STEP_NUM_TASKS" },
};

static gboolean
parse_count (const char *text, guint64 *count)
{
  return text != NULL && g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT32, count, NULL);
}

static gboolean
is_valid (HyShard shard)
{
  return shard.index >= 1 && shard.index <= shard.count && shard.count <= MOST_SHARDS;
}

/* Narrows the shard to one of `count` equal parts of it. */
static gboolean
subdivide (HyShard *shard, guint64 rank, guint64 count)
{
  *shard = (HyShard){ (shard->index - 1) * count + rank + 1, shard->count * count };
  return rank < count && is_valid (*shard);
}

static gboolean
read_job_array (HyShard *shard)
{
  guint64 id, first, last, count, step = 1;

  parse_count (g_getenv ("SLURM_ARRAY_TASK_STEP"), &step);
  return parse_count (g_getenv ("SLURM_ARRAY_TASK_ID"), &id)
         && parse_count (g_getenv ("SLURM_ARRAY_TASK_MIN"), &first)
         && parse_count (g_getenv ("SLURM_ARRAY_TASK_MAX"), &last)
         && parse_count (g_getenv ("SLURM_ARRAY_TASK_COUNT"), &count) && step > 0 && id >= first
         && first + (count - 1) * step == last && subdivide (shard, (id - first) / step, count);
}

/* Ranks inside a task of a job array share that task's shard. */
static const char *
read_environment (HyShard *shard)
{
  gboolean is_array = g_getenv ("SLURM_ARRAY_TASK_ID") != NULL;

  *shard = (HyShard){ 1, 1 };
  if (is_array && !read_job_array (shard))
    return _ ("The job array must be one evenly spaced range, such as --array=1-20");

  for (gsize i = 0; i < G_N_ELEMENTS (launchers); i++)
    {
      guint64 rank, count;

      if (parse_count (g_getenv (launchers[i][0]), &rank)
          && parse_count (g_getenv (launchers[i][1]), &count))
        return subdivide (shard, rank, count) ? NULL
                                              : _ ("The rank does not fit the number of ranks");
    }
  return is_array ? NULL : _ ("“auto” needs a Slurm job array, srun or mpirun");
}

gboolean
hy_shard_parse (const char *text, HyShard *shard)
{
  g_auto (GStrv) parts = g_strsplit (text, "/", 2);
  const char *fault = NULL;

  if (g_str_equal (text, "auto"))
    fault = read_environment (shard);
  else if (!parse_count (parts[0], &shard->index) || !parse_count (parts[1], &shard->count)
           || !is_valid (*shard))
    fault = _ ("Write K/N with K from 1 to N, such as 2/8, or “auto”");

  if (fault != NULL)
    hy_cli_fail ("--shard: %s", fault);
  return fault == NULL;
}

guint64
hy_shard_count_runs (HyShard self, guint64 total, gboolean through)
{
  guint64 shards = self.index - 1 + through;

  return total / self.count * shards + MIN (shards, total % self.count);
}

char *
hy_shard_dup_file_name (HyShard self)
{
  return g_strdup_printf ("shard-%" G_GUINT64_FORMAT "-of-%" G_GUINT64_FORMAT ".csv", self.index,
                          self.count);
}

gboolean
hy_shard_parse_file_name (const char *name, HyShard *shard)
{
  g_auto (GStrv) words = g_strsplit_set (name, "-.", -1);

  if (g_strv_length (words) != 5 || !parse_count (words[1], &shard->index)
      || !parse_count (words[3], &shard->count))
    return FALSE;

  g_autofree char *proper = hy_shard_dup_file_name (*shard);
  return is_valid (*shard) && g_str_equal (name, proper);
}
