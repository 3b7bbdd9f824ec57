/* A picture of a data-flow graph. */
#pragma once

#include "render/picture.h"
#include "render/proto/flow-diagram.h"
#include "render/theme.h"

typedef struct HyFlowPicture HyFlowPicture;

/* Of a group, as by hy_flow_diagram_new(). Fails if that would be too large. It may be called in
 * any thread, and the result used in any other. */
HyFlowPicture *hy_flow_picture_new (const HyHdfg *graph, guint group, gboolean overview,
                                    GError **error);
void hy_flow_picture_free (HyFlowPicture *self);

HyPoint hy_flow_picture_get_size (const HyFlowPicture *self);
void hy_flow_picture_paint (const HyFlowPicture *self, HyPainter *painter, const HyTheme *theme);
GBytes *hy_flow_picture_encode (const HyFlowPicture *self, HyPictureFormat format, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyFlowPicture, hy_flow_picture_free)
