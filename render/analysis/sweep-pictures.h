/* A sweep as pictures: a map of its points, and the envelope of a signal. */
#pragma once

#include "render/theme.h"
#include "sim/analysis/sweep/summary.h"

typedef struct
{
  const HyTheme *theme;
  HyTypesetter *typesetter;
  double width, height;
} HySweepLook;

typedef struct
{
  guint column, row;
} HyCell;

/* Green where the requirement holds and red where it fails, deeper with a wider margin. The cell
 * that is `marked` may be NULL. */
void hy_map_paint (HySummary *summary, guint requirement, const HyCell *marked, HyPainter *painter,
                   const HySweepLook *look);
gboolean hy_map_locate (const HySummary *summary, const HySweepLook *look, HyPoint point,
                        HyCell *cell);

void hy_envelope_paint (HySummary *summary, guint signal, HyPainter *painter,
                        const HySweepLook *look);
