#include "widgets/side/path-bar.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/trail.h"

/* A longer way shows its first step and its last ones. */
#define MAX_STEPS 5

struct _HyPathBar
{
  AdwBin parent_instance;

  HyEditor *editor;
  char *shown;
};

G_DEFINE_FINAL_TYPE (HyPathBar, hy_path_bar, ADW_TYPE_BIN)

static void
open_step (GtkButton *button, HyEditor *editor)
{
  hy_editor_select (editor, HY_NO_ID);
  hy_editor_open (editor, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "node")));
}

static GtkWidget *
make_step (HyPathBar *self, const HyNode *node, gboolean is_last)
{
  g_autofree char *caption = hy_node_dup_caption (node);
  g_autofree char *label = g_strdup_printf (_ ("Go to “%s”"), caption);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "focus-on-click", FALSE, "child",
                    hy_label_new (caption, is_last ? "heading" : "dim-label"), NULL);

  hy_widget_set_label (button, label);
  g_object_set_data (G_OBJECT (button), "node", GUINT_TO_POINTER (node->id));
  g_signal_connect_object (button, "clicked", G_CALLBACK (open_step), self->editor, 0);
  return button;
}

static void
update (HyPathBar *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  g_autoptr (GPtrArray) steps = page != NULL
                                    ? hy_trail_expand (hy_editor_get_trail (self->editor), page)
                                    : g_ptr_array_new ();
  g_autoptr (GString) key = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    {
      g_autofree char *caption = hy_node_dup_caption (steps->pdata[i]);
      g_string_append_printf (key, "%u %s\n", ((HyNode *) steps->pdata[i])->id, caption);
    }
  if (g_strcmp0 (key->str, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (key->str);

  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  for (guint i = 0; i < steps->len; i++)
    {
      if (i > 0 && i + MAX_STEPS <= steps->len)
        continue;
      if (i > 0)
        gtk_box_append (
            GTK_BOX (box),
            hy_label_new (i > 1 && i + MAX_STEPS == steps->len + 1 ? "› … ›" : "›", "dim-label"));
      gtk_box_append (GTK_BOX (box), make_step (self, steps->pdata[i], i + 1 == steps->len));
    }
  adw_bin_set_child (ADW_BIN (self), box);
}

static void
hy_path_bar_finalize (GObject *object)
{
  g_object_unref (HY_PATH_BAR (object)->editor);
  g_free (HY_PATH_BAR (object)->shown);
  G_OBJECT_CLASS (hy_path_bar_parent_class)->finalize (object);
}

static void
hy_path_bar_class_init (HyPathBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_path_bar_finalize;
}

static void
hy_path_bar_init (HyPathBar *self)
{
}

GtkWidget *
hy_path_bar_new (HyEditor *editor)
{
  HyPathBar *self = g_object_new (HY_TYPE_PATH_BAR, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "page-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "model-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
