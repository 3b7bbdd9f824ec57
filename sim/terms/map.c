#include "sim/terms/map.h"

void
hy_term_map_set (HyTermMap *self, guint32 key, HyTermId value)
{
  if (2 * self->count >= self->size)
    {
      HyTermMap old = *self;

      self->size = MAX (2 * old.size, 16);
      self->pairs = g_new0 (HyTermPair, self->size);
      for (guint i = 0; i < old.size; i++)
        if (old.pairs[i].key != 0)
          *hy_term_map_locate (self, old.pairs[i].key) = old.pairs[i];
      g_free (old.pairs);
    }

  HyTermPair *pair = hy_term_map_locate (self, key);
  self->count += pair->key == 0;
  *pair = (HyTermPair){ key, value };
}

void
hy_term_map_clear (HyTermMap *self)
{
  g_free (self->pairs);
  *self = (HyTermMap){ NULL };
}

void
hy_term_map_merge (HyTermMap *self, HyTermMap *other)
{
  for (guint i = 0; i < other->size; i++)
    if (other->pairs[i].key != 0)
      hy_term_map_set (self, other->pairs[i].key, other->pairs[i].value);
  hy_term_map_clear (other);
}
