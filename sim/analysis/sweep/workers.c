/* Spreads a sweep's runs over threads, and hands them on in order. The locks are POSIX ones, since
 * ThreadSanitizer cannot see those of GLib. */
#include <pthread.h>

#include "sim/analysis/sweep/sweep.h"

#define MOST_JOBS 1024

/* How far the workers may get ahead of the sink, which bounds the memory. */
#define SLOTS_PER_JOB 64

/* The sink is woken for this many runs at once, or after this time. */
#define BATCH 16
#define PATIENCE (G_USEC_PER_SEC / 20)

typedef struct
{
  const HySweep *sweep;
  GCancellable *cancellable;
  pthread_mutex_t mutex;
  pthread_cond_t filled, emptied;
  HyOutcome **slots; /* A ring, by run number. */
  guint n_slots;
  guint64 next, due, end; /* The numbers to start, to hand on, and to stop before. */
  gboolean cancelled;
} Pool;

static HyOutcome *
make_run (const Pool *self, guint64 number)
{
  g_autofree double *params = g_new (double, self->sweep->axes->len);
  guint64 seed = hy_sweep_describe (self->sweep, number, params);
  HyOutcome *outcome = hy_sweep_try (self->sweep, params, seed, self->cancellable);

  if (outcome != NULL)
    outcome->number = number;
  return outcome;
}

static gpointer
work (gpointer data)
{
  Pool *self = data;

  pthread_mutex_lock (&self->mutex);
  while (self->next < self->end && !self->cancelled)
    {
      if (self->next >= self->due + self->n_slots)
        {
          pthread_cond_signal (&self->filled);
          pthread_cond_wait (&self->emptied, &self->mutex);
          continue;
        }

      guint64 number = self->next++;
      pthread_mutex_unlock (&self->mutex);
      HyOutcome *outcome = make_run (self, number);
      pthread_mutex_lock (&self->mutex);
      self->slots[number % self->n_slots] = outcome;
      if (number % BATCH == 0 || self->next == self->end)
        pthread_cond_signal (&self->filled);
    }
  pthread_mutex_unlock (&self->mutex);
  return NULL;
}

static void
wait_for_runs (Pool *self)
{
  gint64 until = g_get_monotonic_time () + PATIENCE;

  pthread_cond_timedwait (
      &self->filled, &self->mutex,
      &(struct timespec){ until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000 });
}

/* NULL at the end, and once cancelled. */
static HyOutcome *
take_next (Pool *self)
{
  HyOutcome **slot = &self->slots[self->due % self->n_slots], *outcome = NULL;

  pthread_mutex_lock (&self->mutex);
  while (self->due < self->end && outcome == NULL)
    {
      self->cancelled = g_cancellable_is_cancelled (self->cancellable);
      pthread_cond_broadcast (&self->emptied);
      if (self->cancelled)
        break;
      outcome = g_steal_pointer (slot);
      if (outcome != NULL)
        self->due++;
      else
        wait_for_runs (self);
    }
  pthread_mutex_unlock (&self->mutex);
  return outcome;
}

static void
init_locks (Pool *self)
{
  pthread_condattr_t attributes;

  pthread_condattr_init (&attributes);
  pthread_condattr_setclock (&attributes, CLOCK_MONOTONIC);
  pthread_mutex_init (&self->mutex, NULL);
  pthread_cond_init (&self->filled, &attributes);
  pthread_cond_init (&self->emptied, &attributes);
  pthread_condattr_destroy (&attributes);
}

gboolean
hy_sweep_run (const HySweep *self, guint64 first, guint64 count, guint jobs, HyOutcomeSink sink,
              gpointer data, GCancellable *cancellable)
{
  guint wanted = jobs > 0 ? MIN (jobs, MOST_JOBS) : g_get_num_processors ();
  g_autofree HyOutcome **slots = g_new0 (HyOutcome *, wanted * SLOTS_PER_JOB);
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  Pool pool = { self,  cancellable, .slots = slots, wanted * SLOTS_PER_JOB,
                first, first,       first + count };

  init_locks (&pool);
  for (guint i = 0; i < MIN (wanted, count); i++)
    {
      /* The system may allow fewer threads than were asked for. */
      GThread *thread = i == 0 ? g_thread_new ("sweep", work, &pool)
                               : g_thread_try_new ("sweep", work, &pool, NULL);

      if (thread != NULL)
        g_ptr_array_add (threads, thread);
    }

  for (HyOutcome *outcome; (outcome = take_next (&pool)) != NULL;)
    {
      sink (&outcome, data);
      g_clear_pointer (&outcome, hy_outcome_free);
    }

  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);
  for (guint i = 0; i < pool.n_slots; i++)
    g_clear_pointer (&slots[i], hy_outcome_free);
  pthread_cond_destroy (&pool.emptied);
  pthread_cond_destroy (&pool.filled);
  pthread_mutex_destroy (&pool.mutex);
  return !pool.cancelled;
}
