/* Deleting, with what cannot stand without the deleted. */
#pragma once

#include "model/document.h"

/* States, junctions and points take their transitions along, components and ports their ends of
 * channels, params their <set>s, and charts their components. Equations that use a deleted name are
 * left for the checker to point out. Ids that are gone already are passed over. */
void hy_edit_remove (HyDocument *document, const HyId *ids, guint n_ids);
