/* Boxes and links, and two ways to give the boxes places. Neither knows of charts. */
#pragma once

#include "render/rect.h"

typedef enum
{
  HY_RANK_FREE,
  HY_RANK_FIRST,
  HY_RANK_LAST,
} HyRank;

typedef struct
{
  HyPoint size;
  HyRank rank; /* Only free vertices get a place in rows. */
  gboolean is_start;
  HyPoint center; /* The result. */
} HyVertex;

typedef struct
{
  guint from, to;
  HyPoint label;
  gboolean is_back; /* It closes a cycle. */
} HyEdge;

typedef struct
{
  GArray *vertices, *edges;
  GArray *order; /* The vertices as a walk from the starts finds them. */
} HyTopology;

HyTopology *hy_topology_new (void);
void hy_topology_free (HyTopology *self);

/* Fills in `order` and `is_back`. Both layouts need it. */
void hy_topology_walk (HyTopology *self);

/* For each vertex, the indices of the edges that leave it or, with `both_ends`, that touch it. */
GPtrArray *hy_topology_dup_incidence (const HyTopology *self, gboolean both_ends);

/* In layers along the edges. `spread` scales the gaps. */
void hy_topology_lay_out_layers (HyTopology *self, gboolean downwards, double spread);

/* In a table, linked vertices near each other. It copes with any size. */
void hy_topology_lay_out_rows (HyTopology *self, guint columns, double spread);

static inline HyVertex *
hy_topology_get_vertex (const HyTopology *self, guint index)
{
  return &g_array_index (self->vertices, HyVertex, index);
}

static inline HyEdge *
hy_topology_get_edge (const HyTopology *self, guint index)
{
  return &g_array_index (self->edges, HyEdge, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTopology, hy_topology_free)
