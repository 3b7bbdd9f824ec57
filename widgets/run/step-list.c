#include "widgets/run/step-list.h"

struct _HyStepList
{
  GObject parent_instance;

  guint count;
};

static GType
get_item_type (GListModel *list)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *list)
{
  return HY_STEP_LIST (list)->count;
}

static gpointer
get_item (GListModel *list, guint position)
{
  return position < get_n_items (list) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
init_list_model (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (HyStepList, hy_step_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, init_list_model))

void
hy_step_list_resize (HyStepList *self, guint count, gboolean renew)
{
  guint old = self->count, kept = renew ? 0 : MIN (old, count);

  self->count = count;
  if (kept < MAX (old, count))
    g_list_model_items_changed (G_LIST_MODEL (self), kept, old - kept, count - kept);
}

static void
hy_step_list_class_init (HyStepListClass *klass)
{
}

static void
hy_step_list_init (HyStepList *self)
{
}
