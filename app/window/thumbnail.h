/* A small picture of an example. It is made once the window is up, so as not to hold that back. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *hy_thumbnail_new (const char *example);
