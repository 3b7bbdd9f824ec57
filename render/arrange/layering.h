/* Private to the layered layout: a topology whose edges all join neighbouring layers. */
#pragma once

#include "render/arrange/topology.h"

/* A vertex, or a piece of an edge in a layer that it passes. */
typedef struct
{
  HyVertex *vertex; /* NULL for a piece of an edge. */
  HyPoint size;
  gboolean is_back; /* It has to do only with edges that close cycles. */
  GPtrArray *before, *after;
  double at; /* Its place within the layer. */
  double wish;
} HyCell;

/* The layers, each an array of HyCells, in an order with few crossings. Vertices are in the even
 * layers, and labels in the odd ones. */
GPtrArray *hy_topology_dup_layers (const HyTopology *self);

#define HY_CELL(array, index) ((HyCell *) (array)->pdata[index])
