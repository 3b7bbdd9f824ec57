/* The built-in blocks: ordinary charts in a document that nobody may change. */
#pragma once

#include "model/document.h"

const HyNode *hy_library_get_root (void);

/* The ids of such nodes mean nothing in a user's document. */
gboolean hy_library_holds (const HyNode *node);
