/* What the inspector's commands need of it. */
#pragma once

#include "widgets/inspector/inspector.h"

HyEditor *hy_inspector_get_editor (HyInspector *self);

/* Turns to a node, on the canvas if it is drawn there, and otherwise in the inspector alone. */
void hy_inspector_show (HyInspector *self, const HyNode *node);

/* Back from a node that was shown in the inspector alone. */
void hy_inspector_show_outer (HyInspector *self);
void hy_inspector_show_more (HyInspector *self);

/* Puts the cursor into a node's name or text, turning to the node if the form lacks it. */
void hy_inspector_edit (HyInspector *self, const HyNode *node);
