#include "app/help/page.h"

#include <adwaita.h>

#include "app/help/markdown.h"
#include "widgets/controls.h"

#define MAX_IMAGE_WIDTH 700

typedef struct
{
  GtkBox *box;
  GtkGrid *table; /* That the next row would join. */
  int n_rows;
  const char *folder;
  GCallback follow;
  gpointer data;
} Page;

static GtkWidget *
make_text (Page *self, const char *text, const char *style)
{
  g_autofree char *markup = hy_markdown_dup_markup (text);
  GtkWidget *label = hy_wrapping_label_new (NULL, style);

  g_object_set (label, "use-markup", TRUE, "label", markup, "selectable", TRUE, "yalign", 0.0F,
                NULL);
  g_signal_connect_swapped (label, "activate-link", self->follow, self->data);
  return label;
}

static GtkWidget *
make_heading (Page *self, const HyBlock *block)
{
  const char *styles[] = { "title-1", "title-3", "heading" };
  GtkWidget *label = make_text (self, block->text->str, styles[MIN (block->level, 3) - 1]);
  g_autofree char *anchor = hy_markdown_dup_anchor (block->text->str);

  gtk_widget_set_name (label, anchor);
  gtk_widget_set_margin_top (label, 12);
  return label;
}

static GtkWidget *
make_list_item (Page *self, const HyBlock *block)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_widget_set_margin_start (line, 8 + 8 * (int) MIN (block->level, 8));
  gtk_box_append (GTK_BOX (line),
                  g_object_new (GTK_TYPE_LABEL, "label", block->extra, "yalign", 0.0F, NULL));
  gtk_box_append (GTK_BOX (line), make_text (self, block->text->str, NULL));
  gtk_widget_set_hexpand (gtk_widget_get_last_child (line), TRUE);
  return line;
}

static GtkWidget *
make_code (const HyBlock *block)
{
  GtkWidget *label = hy_wrapping_label_new (block->text->str, "code-block");

  gtk_label_set_selectable (GTK_LABEL (label), TRUE);
  return label;
}

static GtkWidget *
make_image (Page *self, const HyBlock *block)
{
  g_autofree char *path = g_build_filename (self->folder, block->extra, NULL);
  GtkWidget *picture = gtk_picture_new_for_filename (path);
  GdkPaintable *image = gtk_picture_get_paintable (GTK_PICTURE (picture));
  int width = image != NULL ? MAX (gdk_paintable_get_intrinsic_width (image), 1) : 1;
  int height = image != NULL ? gdk_paintable_get_intrinsic_height (image) : 0;

  /* In a scrolled box a picture gets only its least height. */
  gtk_widget_set_size_request (picture, -1, height * MIN (width, MAX_IMAGE_WIDTH) / width);
  gtk_picture_set_alternative_text (GTK_PICTURE (picture), block->text->str);

  /* A line gives it no more than its own width, so that it is never blown up. */
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_append (GTK_BOX (line), picture);
  return line;
}

static void
add_table_row (Page *self, const HyBlock *block)
{
  g_auto (GStrv) cells = g_strsplit (block->text->str, "\n", -1);

  if (self->table == NULL)
    {
      self->table = GTK_GRID (gtk_grid_new ());
      self->n_rows = 0;
      gtk_box_append (self->box, GTK_WIDGET (self->table));
    }
  for (int i = 0; cells[i] != NULL; i++)
    {
      GtkWidget *cell =
          make_text (self, g_strstrip (cells[i]), self->n_rows == 0 ? "heading" : NULL);
      gtk_label_set_wrap_mode (GTK_LABEL (cell), PANGO_WRAP_WORD);
      gtk_widget_set_hexpand (cell, cells[i + 1] == NULL);
      gtk_grid_attach (self->table, cell, i, self->n_rows, 1, 1);
    }
  self->n_rows++;
}

static GtkWidget *
make_block (Page *self, const HyBlock *block)
{
  switch (block->kind)
    {
    case HY_BLOCK_HEADING:
      return make_heading (self, block);
    case HY_BLOCK_LIST_ITEM:
      return make_list_item (self, block);
    case HY_BLOCK_CODE:
      return make_code (block);
    case HY_BLOCK_IMAGE:
      return make_image (self, block);
    default:
      return make_text (self, block->text->str, NULL);
    }
}

GtkWidget *
hy_help_page_new (const char *source, const char *folder, GCallback follow, gpointer data)
{
  g_autoptr (GArray) blocks = hy_markdown_parse (source);
  Page page = {
    GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 10)), NULL, 0, folder, follow, data
  };

  gtk_widget_add_css_class (GTK_WIDGET (page.box), "help-page");
  for (guint i = 0; i < blocks->len; i++)
    {
      const HyBlock *block = &g_array_index (blocks, HyBlock, i);
      if (block->kind == HY_BLOCK_TABLE_ROW)
        add_table_row (&page, block);
      else
        {
          page.table = NULL;
          gtk_box_append (page.box, make_block (&page, block));
        }
    }
  return GTK_WIDGET (page.box);
}
