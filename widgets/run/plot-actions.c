/* The commands of the plots. Those with a target take a signal's path, "X,Y" or a panel's index. */
#include <glib/gi18n.h>
#include <string.h>

#include "render/plot/export.h"
#include "widgets/dialogs.h"
#include "widgets/run/parts.h"

typedef struct
{
  HyRunController *controller;
  HyPlotSetup *setup;
  const HyFlat *flat;
  const char *target;
} Order;

static Order
read_order (gpointer window, GVariant *parameter)
{
  HyRunController *controller = hy_widget_get_controller (window);

  return (Order){ controller, hy_plot_get_setup (hy_run_controller_get_plot (controller)),
                  hy_run_controller_get_run_model (controller)->flat,
                  parameter != NULL ? g_variant_get_string (parameter, NULL) : NULL };
}

static void
toggle_signal (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Order order = read_order (window, parameter);

  hy_run_controller_set_plotted (order.controller, order.target,
                                 !hy_run_controller_is_plotted (order.controller, order.target));
}

/* "X" goes to a new panel, and "X,Y" to the panel of Y. */
static void
move_signal (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Order order = read_order (window, parameter);
  g_auto (GStrv) paths = g_strsplit (order.target, ",", 2);

  if (paths[0] == NULL)
    return;
  hy_plot_setup_remove (order.setup, order.flat, paths[0]);
  hy_plot_setup_put (
      order.setup, paths[1] != NULL ? hy_plot_setup_find (order.setup, order.flat, paths[1]) : NULL,
      paths[0]);
  hy_run_controller_save_panels (order.controller);
}

static void
add_phase_plot (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Order order = read_order (window, parameter);
  g_auto (GStrv) paths = g_strsplit (order.target, ",", 2);

  if (g_strv_length (paths) < 2)
    return;
  hy_plot_setup_put (order.setup, hy_plot_setup_put (order.setup, NULL, paths[0]), paths[1])
      ->phase = TRUE;
  hy_run_controller_save_panels (order.controller);
}

static void
remove_panel (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Order order = read_order (window, parameter);
  guint64 index = g_ascii_strtoull (order.target, NULL, 10);

  if (index >= order.setup->panels->len)
    return;
  g_ptr_array_remove_index (order.setup->panels, index);
  hy_run_controller_save_panels (order.controller);
}

static void
fit (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Order order = read_order (window, parameter);

  order.setup->times = HY_AUTO_RANGE;
  for (guint i = 0; i < order.setup->panels->len; i++)
    ((HyPanel *) order.setup->panels->pdata[i])->range = HY_AUTO_RANGE;
  hy_run_controller_save_view (order.controller);
}

static void
show_limits (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  hy_plot_limits_show (hy_widget_get_controller (window), window);
}

static void
clear_earlier (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  hy_plot_clear_earlier (hy_run_controller_get_plot (hy_widget_get_controller (window)));
  hy_run_controller_redraw (hy_widget_get_controller (window));
}

static void
take_measured (GtkWidget *window, const char *path, gpointer data)
{
  if (path != NULL && hy_run_controller_get_trace (hy_widget_get_controller (window)) != NULL)
    hy_run_controller_set_measured (hy_widget_get_controller (window), path);
}

static void
open_measured (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  hy_choose_file_to_open (window, _ ("Open Measured Data"),
                          (HyFileType[]){ { _ ("CSV Tables"), "csv tsv txt" }, { NULL } },
                          take_measured, NULL);
}

static void
remove_measured (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  hy_run_controller_set_measured (hy_widget_get_controller (window), NULL);
}

char *
hy_run_suggest_file (HyRunController *controller, const char *ending)
{
  const char *path = hy_editor_get_file_path (hy_run_controller_get_editor (controller));
  g_autofree char *stem =
      g_strdup (path != NULL ? path : hy_run_controller_get_run_model (controller)->flat->top);
  char *dot = strrchr (stem, '.');

  if (dot != NULL && strchr (dot, '/') == NULL)
    *dot = '\0';
  return g_strconcat (stem, ending, NULL);
}

static void
write_plot (GtkWidget *window, const char *path, gpointer data)
{
  HyPlot *plot = hy_run_controller_get_plot (hy_widget_get_controller (window));
  g_autoptr (GError) error = NULL;

  if (path != NULL && hy_plot_get_trace (plot) != NULL && !hy_plot_save (plot, path, &error))
    hy_show_error (window, _ ("Cannot Export the Plots"), error->message);
}

static void
export_plot (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *name = hy_run_suggest_file (hy_widget_get_controller (window), "-plot.svg");
  const HyFileType types[] = { { _ ("SVG, PDF, PNG or CSV"), "svg pdf png csv" }, { NULL } };

  hy_choose_file_to_save (window, _ ("Export Plots"), name, types, write_plot, NULL);
}

static const GActionEntry entries[] = {
  { "plot-signal", toggle_signal, "s" },
  { "plot-move", move_signal, "s" },
  { "plot-phase", add_phase_plot, "s" },
  { "plot-remove-panel", remove_panel, "s" },
  { "plot-fit", fit },
  { "plot-limits", show_limits },
  { "open-measured", open_measured },
  { "export-plot", export_plot },
  { "clear-earlier", clear_earlier },
  { "remove-measured", remove_measured },
};

static void
update_actions (gpointer window)
{
  HyPlot *plot = hy_run_controller_get_plot (hy_widget_get_controller (window));

  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    hy_window_enable_action (
        window, entries[i].name,
        hy_plot_get_trace (plot) != NULL
            && (entries[i].activate != clear_earlier || hy_plot_get_n_earlier (plot) > 0)
            && (entries[i].activate != remove_measured
                || hy_plot_get_setup (plot)->measured != NULL));
}

void
hy_plot_install_actions (HyRunController *controller, GtkApplicationWindow *window)
{
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  g_signal_connect_object (controller, "view-changed", G_CALLBACK (update_actions), window,
                           G_CONNECT_SWAPPED);
  update_actions (window);
}
