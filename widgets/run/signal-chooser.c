/* A popover with a check button for every signal of the run that matches a search. */
#include <glib/gi18n.h>
#include <string.h>

#include "sim/trace/paths.h"
#include "widgets/run/parts.h"

#define MAX_SHOWN 80

typedef struct
{
  GtkWidget *list;
  char *needle;
  guint n_found;
} Search;

static const char *
get_path (GtkWidget *button)
{
  return gtk_check_button_get_label (GTK_CHECK_BUTTON (button));
}

static void
toggle (GtkWidget *button, HyRunController *controller)
{
  hy_run_controller_set_plotted (controller, get_path (button),
                                 gtk_check_button_get_active (GTK_CHECK_BUTTON (button)));
}

/* One signal can have several names. */
static void
update_checks (GtkWidget *list)
{
  HyRunController *controller = hy_widget_get_controller (list);

  for (GtkWidget *child = gtk_widget_get_first_child (list);
       GTK_IS_CHECK_BUTTON (child) && hy_run_controller_get_trace (controller) != NULL;
       child = gtk_widget_get_next_sibling (child))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (child),
                                 hy_run_controller_is_plotted (controller, get_path (child)));
}

static void
offer (Search *self, const char *path)
{
  g_autofree char *folded = g_utf8_casefold (path, -1);

  if (strstr (folded, self->needle) != NULL && self->n_found++ < MAX_SHOWN)
    g_signal_connect (hy_box_add (self->list, gtk_check_button_new_with_label (path)), "toggled",
                      G_CALLBACK (toggle), hy_widget_get_controller (self->list));
}

static void
fill (GtkEditable *entry, GtkWidget *list)
{
  HyRunController *controller = hy_widget_get_controller (list);
  const HyRunModel *model = hy_run_controller_get_run_model (controller);
  g_auto (GStrv) measured = hy_plot_dup_measured_paths (hy_run_controller_get_plot (controller));
  g_autofree char *needle = g_utf8_casefold (gtk_editable_get_text (entry), -1);
  Search search = { list, needle };

  hy_box_remove_all (list);
  if (model == NULL)
    return;

  const HyFlat *flat = model->flat;
  for (guint i = 0; measured[i] != NULL; i++)
    offer (&search, measured[i]);
  for (guint i = 0; i < flat->top_signals.count; i++)
    offer (&search, flat->variables[hy_flat_get_item (flat, flat->top_signals, i)].path);
  for (guint i = 0; i < flat->n_machines; i++)
    if (hy_flat_has_several_leaves (flat, i))
      {
        g_autofree char *path = hy_flat_dup_state_signal (flat, i);
        offer (&search, path);
      }
  for (guint i = 0; i < flat->n_variables; i++)
    if (flat->variables[i].kind != HY_VARIABLE_PARAM
        && strchr (flat->variables[i].path, '.') != NULL)
      offer (&search, flat->variables[i].path);

  if (search.n_found == 0 || search.n_found > MAX_SHOWN)
    hy_box_add (list, hy_label_new (search.n_found == 0 ? _ ("No signal has such a name")
                                                        : _ ("Type a name to find the others"),
                                    "dim-label"));
  update_checks (list);
}

static void
toggle_first (GtkWidget *list)
{
  if (GTK_IS_CHECK_BUTTON (gtk_widget_get_first_child (list)))
    gtk_widget_activate (gtk_widget_get_first_child (list));
}

GtkWidget *
hy_signal_chooser_new (HyRunController *controller)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6),
            *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *entry = hy_box_add (box, gtk_search_entry_new ());
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", box, NULL);

  hy_widget_set_label (entry, _ ("Find a signal"));
  g_object_set (entry, "placeholder-text", _ ("Find a signal"), NULL);
  hy_box_add (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "min-content-height", 240,
                                 "min-content-width", 240, "max-content-width", 400,
                                 "propagate-natural-width", TRUE, NULL));
  hy_widget_hold_controller (list, controller);
  hy_widget_follow (list, controller, "view-changed", G_CALLBACK (update_checks));
  g_signal_connect (entry, "map", G_CALLBACK (fill), list);
  g_signal_connect (entry, "changed", G_CALLBACK (fill), list);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (toggle_first), list);
  g_signal_connect_swapped (entry, "stop-search", G_CALLBACK (gtk_popover_popdown), popover);
  return popover;
}
