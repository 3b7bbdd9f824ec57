/* Shows the picture of a data-flow graph, which can be scrolled, dragged and zoomed. */
#pragma once

#include <adwaita.h>

#include "render/proto/flow-picture.h"

#define HY_TYPE_FLOW_VIEW (hy_flow_view_get_type ())
G_DECLARE_FINAL_TYPE (HyFlowView, hy_flow_view, HY, FLOW_VIEW, AdwBin)

/* It borrows the picture, which may be NULL. One of another size is fitted into view. */
void hy_flow_view_set_picture (HyFlowView *self, const HyFlowPicture *picture);

/* About the middle of the view. A factor of 0 fits the picture into it. */
void hy_flow_view_zoom (HyFlowView *self, double factor);
