/* What is shown on top of a scene and is no part of the model: selection, problems, a run. */
#pragma once

#include "render/scene.h"

typedef enum
{
  HY_FLAG_SELECTED = 1 << 0, /* With handles. */
  HY_FLAG_HOVERED = 1 << 1,
  HY_FLAG_TARGET = 1 << 2,  /* Fits what is being dragged. */
  HY_FLAG_REFUSED = 1 << 3, /* Does not. */
  HY_FLAG_WARNING = 1 << 4, /* These two show on the nearest item, so any node may have them. */
  HY_FLAG_ERROR = 1 << 5,
  HY_FLAG_ACTIVE = 1 << 6, /* An active state or frame, or a transition of the last step. */
  HY_FLAG_BREAKPOINT = 1 << 7,
} HyFlags;

typedef struct HyOverlay HyOverlay;

HyOverlay *hy_overlay_new (void);
void hy_overlay_free (HyOverlay *self);

/* For a node, pass (HyItemRef){ id }. */
void hy_overlay_add (HyOverlay *self, HyItemRef ref, HyFlags flags);

/* Takes these flags from every item. */
void hy_overlay_clear (HyOverlay *self, HyFlags flags);

/* The text beside a channel, such as "−13.75 mm". */
void hy_overlay_set_value (HyOverlay *self, HyId channel, const char *text);
void hy_overlay_clear_values (HyOverlay *self);

/* These take NULL for an empty overlay. The second gives HyItemRefs. */
HyFlags hy_overlay_get (const HyOverlay *self, HyItemRef ref);
GArray *hy_overlay_list (const HyOverlay *self, HyFlags flags);
const char *hy_overlay_get_value (const HyOverlay *self, HyId channel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyOverlay, hy_overlay_free)
