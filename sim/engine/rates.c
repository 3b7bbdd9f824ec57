#include "sim/engine/rates.h"

#include <string.h>

#include "sim/engine/motion.h"
#include "sim/terms/native.h"

/* Machine code is made once the tape has taken a few times as long as making it will: so many runs
 * of the tape, and so many instructions for the calls to the system. */
#define NATIVE_RUNS 100
#define NATIVE_SETUP 30000

struct HyRoutine
{
  HyNative native;
  GHashTable *table;
  guint n_users;
  guint runs_left; /* Until it is compiled. */
  guint length;
  guint32 shape[]; /* The tape's code, then the states, then the rates, then their number. */
};

static guint
routine_hash (gconstpointer data)
{
  const HyRoutine *self = data;
  guint hash = 0;

  for (guint i = 0; i < self->length; i++)
    hash = hash * 1000003 + self->shape[i];
  return hash;
}

static gboolean
routine_equal (gconstpointer first, gconstpointer second)
{
  const HyRoutine *a = first, *b = second;

  return a->length == b->length && memcmp (a->shape, b->shape, a->length * sizeof (guint32)) == 0;
}

static void
add_to_shape (HyRoutine *self, gconstpointer words, gsize size)
{
  if (size > 0)
    memcpy (self->shape + self->length, words, size);
  self->length += size / sizeof (guint32);
}

HyRoutine *
hy_shared_find_routine (HyShared *self, const HyFlow *flow)
{
  gsize code_size = flow->rate_tape.n_code * sizeof (HyInstruction);
  gsize list_size = flow->states.count * sizeof (HyTermId);
  HyRoutine *routine = g_malloc (sizeof (HyRoutine) + code_size + 2 * list_size + sizeof (guint));

  *routine = (HyRoutine){
    .runs_left = NATIVE_RUNS + NATIVE_SETUP / (flow->rate_tape.n_code + 2 * flow->states.count)
  };
  add_to_shape (routine, flow->rate_tape.code, code_size);
  add_to_shape (routine, flow->states.items, list_size);
  add_to_shape (routine, flow->rates.items, list_size);
  add_to_shape (routine, &flow->states.count, sizeof (guint));

  if (self->routines == NULL)
    self->routines = g_hash_table_new (routine_hash, routine_equal);
  routine->table = self->routines;

  HyRoutine *known = g_hash_table_lookup (self->routines, routine);
  if (known == NULL)
    g_hash_table_add (self->routines, known = routine);
  else
    g_free (routine);
  known->n_users++;
  return known;
}

void
hy_routine_release (HyRoutine *self)
{
  if (self == NULL || --self->n_users > 0)
    return;

  g_hash_table_remove (self->table, self);
  hy_native_clear (&self->native);
  g_free (self);
}

static void
interpret (HyIsland *island, const HyFlow *flow, const double *y, double *rates)
{
  HyRoutine *routine = flow->routine;
  double *values = island->values;

  for (guint i = 0; i < flow->states.count; i++)
    values[flow->states.items[i]] = y[i];
  hy_tape_run (&flow->rate_tape, values);
  for (guint i = 0; i < flow->states.count; i++)
    rates[i] = values[flow->rates.items[i]];

  if (routine->runs_left > 0 && --routine->runs_left == 0)
    routine->native = hy_native_compile (&flow->rate_tape, &flow->states, &flow->rates);
}

G_GNUC_NO_INLINE static void
drive (HyIsland *island, double since, const double *y, double *rates)
{
  const HyFlow *flow = island->flow;

  for (guint i = 0; i < flow->drivers.count; i++)
    island->values[flow->drivers.items[i]] =
        hy_island_measure_leaf (island, flow->drivers.items[i], since);
  if (flow->routine->native.run != NULL)
    flow->routine->native.run (island->values, y, rates);
  else
    interpret (island, flow, y, rates);
}

void
hy_island_compute_rates (gpointer island, double since, const double *y, double *rates)
{
  HyIsland *self = island;
  const HyFlow *flow = self->flow;

  if (flow->routine->native.run != NULL && flow->drivers.count == 0)
    flow->routine->native.run (self->values, y, rates);
  else
    drive (self, since, y, rates);
}
