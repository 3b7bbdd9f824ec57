/* Rows of plain text that stand for nodes, for lists that may be long. */
#pragma once

#include <gtk/gtk.h>

#include "model/node.h"

#define HY_TYPE_ROW (hy_row_get_type ())
G_DECLARE_FINAL_TYPE (HyRow, hy_row, HY, ROW, GObject)

struct _HyRow
{
  GObject parent_instance;

  HyId node;
  char *title, *detail;
  const char *icon;  /* NULL or static, like the next. */
  const char *style; /* The icon's CSS class. */

  /* In a tree. The children are made when they are first shown. */
  gboolean has_children;
  GListStore *children;
};

HyRow *hy_row_new (HyId node, const char *title, const char *detail);
GPtrArray *hy_rows_new (void);

/* Makes the store hold such rows, leaving alone as many of its own as it can. */
void hy_rows_update (GListStore *store, GPtrArray *rows);

/* A widget that shows one row after another, with the detail beside or below the title. */
GtkWidget *hy_row_view_new (GtkOrientation orientation);
void hy_row_view_show (GtkWidget *view, HyRow *row);

/* A list whose rows are activated by one click. */
GtkWidget *hy_row_list_new (GListStore *store, GtkOrientation orientation, const char *label);
