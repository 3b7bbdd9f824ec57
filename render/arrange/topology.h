/* Boxes and links, and ways to give the boxes places. None knows of charts.
 *
 * Graphviz is not used for this: `dot` in 2.43, the version of Debian 12, reads memory that it has
 * freed. The layers here follow the same method, that of Sugiyama. */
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
  HyRank rank; /* Only free vertices get a cell in a table. */
  gboolean is_start, has_hint;
  HyPoint hint;
  guint column, row;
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

/* Fills in `order` and `is_back`. Layers and rows need it. */
void hy_topology_walk (HyTopology *self);

/* For each vertex, the indices of the edges that leave it or, with `both_ends`, that touch it. */
GPtrArray *hy_topology_dup_incidence (const HyTopology *self, gboolean both_ends);

/* In layers along the edges. `spread` scales the gaps. */
void hy_topology_lay_out_layers (HyTopology *self, gboolean downwards, double spread);

/* Two ways to choose cells. The first copes with any size, and the second gives FALSE if the hints
 * are of no use. */
void hy_topology_fill_rows (HyTopology *self, guint columns);
gboolean hy_topology_follow_hints (HyTopology *self);
void hy_topology_lay_out_cells (HyTopology *self, double spread);

#define HY_FOR_FREE_VERTICES(vertex, topology)                                                     \
  for (HyVertex * (vertex) = hy_topology_get_vertex (topology, 0);                                 \
       (guint) ((vertex) -hy_topology_get_vertex (topology, 0)) < (topology)->vertices->len;       \
       (vertex)++)                                                                                 \
    if ((vertex)->rank == HY_RANK_FREE)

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
