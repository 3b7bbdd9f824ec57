/* One page of the manual as widgets. */
#pragma once

#include <gtk/gtk.h>

/* `follow` takes `data` and the address of a link that was clicked, and returns whether it did. The
 * widget of each heading has its anchor as its name. */
GtkWidget *hy_help_page_new (const char *source, const char *folder, GCallback follow,
                             gpointer data);
