/* A page of a model as a picture file. */
#pragma once

#include "model/document.h"
#include "render/picture.h"

/* `page` is a chart or a state. What has no geometry is laid out, on a copy of the document. */
GBytes *hy_export_diagram (const HyNode *page, HyPictureFormat format, gboolean show_equations,
                           GError **error);
