/* A small map from ids to ids, on the engine's hottest paths, where GHashTable costs several times
 * as much. All zeros is an empty map. */
#pragma once

#include "sim/terms/terms.h"

typedef struct
{
  guint32 key;
  HyTermId value;
} HyTermPair;

typedef struct
{
  HyTermPair *pairs;
  guint size, count;
} HyTermMap;

/* Keys are not 0. */
void hy_term_map_set (HyTermMap *self, guint32 key, HyTermId value);
void hy_term_map_clear (HyTermMap *self);

/* Moves all pairs of `other` here. */
void hy_term_map_merge (HyTermMap *self, HyTermMap *other);

static inline HyTermPair *
hy_term_map_locate (const HyTermMap *self, guint32 key)
{
  for (guint at = (key * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15)) >> 32;; at++)
    {
      HyTermPair *pair = &self->pairs[at & (self->size - 1)];
      if (pair->key == key || pair->key == 0)
        return pair;
    }
}

static inline HyTermId
hy_term_map_get (const HyTermMap *self, guint32 key)
{
  return self->size > 0 ? hy_term_map_locate (self, key)->value : HY_NO_TERM;
}
