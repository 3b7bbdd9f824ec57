/* Symbolic differentiation. */
#pragma once

#include "sim/terms/map.h"

typedef struct
{
  HyTerms *terms;
  HyTermMap *known; /* Derivatives found so far; it may outlive one call. */
  guint8 varying;   /* A term without any of these traits is constant. */
  HyTermId (*derive_leaf) (HyTermId leaf, gpointer data);
  gpointer data;
} HyDeriver;

/* Switches count as constant, so what varies must hold no abs, min, max or mod. */
HyTermId hy_derive (const HyDeriver *self, HyTermId id);
