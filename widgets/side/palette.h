/* What can be added to the page: the canvas's tools and, in an architecture, charts and blocks.
 * Each can be clicked or dragged onto the canvas. */
#pragma once

#include <adwaita.h>

#include "widgets/canvas/canvas.h"

#define HY_TYPE_PALETTE (hy_palette_get_type ())
G_DECLARE_FINAL_TYPE (HyPalette, hy_palette, HY, PALETTE, AdwBin)

GtkWidget *hy_palette_new (HyEditor *editor, HyCanvas *canvas);
