/* A list of so many blank items, for a view whose rows look their step up by position. */
#pragma once

#include <gio/gio.h>

#define HY_TYPE_STEP_LIST (hy_step_list_get_type ())
G_DECLARE_FINAL_TYPE (HyStepList, hy_step_list, HY, STEP_LIST, GObject)

/* With `renew`, the items that stay are announced as new too. */
void hy_step_list_resize (HyStepList *self, guint count, gboolean renew);
