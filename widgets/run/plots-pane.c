/* The plots, their buttons, and a bar for what the user should know about the run. */
#include <glib/gi18n.h>

#include "widgets/run/parts.h"

#define HY_TYPE_PLOTS_PANE (hy_plots_pane_get_type ())
G_DECLARE_FINAL_TYPE (HyPlotsPane, hy_plots_pane, HY, PLOTS_PANE, GtkBox)

struct _HyPlotsPane
{
  GtkBox parent_instance;

  HyRunController *controller;
  GtkWidget *bar, *message, *show_place, *restore, *run_again;
  GtkWidget *hint, *content;
};

G_DEFINE_FINAL_TYPE (HyPlotsPane, hy_plots_pane, GTK_TYPE_BOX)

static const HyNotice *
get_last_notice (HyPlotsPane *self)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  const GArray *notices = trace != NULL ? hy_trace_get_notices (trace) : NULL;

  return notices != NULL && notices->len > 0 ? &g_array_index (notices, HyNotice, notices->len - 1)
                                             : NULL;
}

static void
show_place (HyPlotsPane *self)
{
  const HyNotice *notice = get_last_notice (self);

  hy_run_controller_seek (self->controller, notice->time);
  hy_run_controller_reveal (self->controller, notice);
}

static void
add_sentence (GString *text, const char *sentence)
{
  g_autofree char *escaped = g_markup_escape_text (sentence, -1);

  g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", escaped);
}

static void
update (HyPlotsPane *self)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  const HyNotice *notice = get_last_notice (self);
  gboolean outdated = hy_run_controller_is_outdated (self->controller);
  gboolean running = hy_run_controller_get_state (self->controller) == HY_RUN_STATE_RUNNING;
  HyInterval times = HY_AUTO_RANGE;
  g_autoptr (GString) text = g_string_new (NULL);

  if (trace != NULL)
    times = hy_plot_get_times (hy_run_controller_get_plot (self->controller));
  gboolean thinned = trace != NULL && hy_trace_is_thinned (trace, times.low, times.high);
  gboolean zoomed =
      hy_range_is_set (hy_plot_get_setup (hy_run_controller_get_plot (self->controller))->times);

  if (notice != NULL)
    add_sentence (text, notice->message);
  if (thinned)
    add_sentence (
        text,
        _ ("To save memory, older detail was thinned: peaks are kept, but values "
           "between them are rough and early steps may be gone. Zoom in to restore a stretch."));
  if (outdated)
    add_sentence (text, _ ("The model has changed since this run."));

  hy_label_update (self->message, text->str);
  hy_widget_set_css_class (self->bar, "stopped",
                           notice != NULL && notice->kind != HY_NOTICE_WARNING);
  gtk_widget_set_visible (self->bar, text->len > 0);
  gtk_widget_set_visible (self->show_place, notice != NULL && notice->origin.node != HY_NO_ID);
  gtk_widget_set_visible (self->restore, thinned && zoomed && !running);
  gtk_widget_set_visible (self->run_again, outdated && !running);
  gtk_widget_set_visible (self->hint, trace == NULL);
  gtk_widget_set_sensitive (self->content, trace != NULL);
}

static void
tell_if_hidden (HyPlotsPane *self)
{
  const HyNotice *stop = hy_trace_get_stop (hy_run_controller_get_trace (self->controller));

  if (stop != NULL && !gtk_widget_get_mapped (GTK_WIDGET (self)))
    hy_editor_say (hy_run_controller_get_editor (self->controller), "%s", stop->message);
}

static void
fill_menu (GtkMenuButton *button, gpointer controller)
{
  g_autoptr (GMenuModel) model = hy_plot_menu_new (controller, NULL);

  gtk_menu_button_set_popover (
      button, gtk_popover_menu_new_from_model_full (model, GTK_POPOVER_MENU_NESTED));
}

static GtkMenuButton *
add_menu_button (GtkBox *box, const char *icon, const char *label)
{
  GtkWidget *button = hy_box_add (box, hy_icon_menu_button_new (icon, label, NULL));

  gtk_menu_button_set_direction (GTK_MENU_BUTTON (button), GTK_ARROW_LEFT);
  return GTK_MENU_BUTTON (button);
}

static GtkWidget *
make_tools (HyRunController *controller)
{
  GtkBox *tools = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  gtk_widget_add_css_class (GTK_WIDGET (tools), "plot-tools");
  gtk_menu_button_set_popover (add_menu_button (tools, "list-add-symbolic", _ ("Choose Signals")),
                               hy_signal_chooser_new (controller));
  gtk_box_append (tools, hy_icon_button_new ("view-fullscreen-symbolic", _ ("Show the Whole Run"),
                                             "win.plot-fit", NULL));
  gtk_menu_button_set_create_popup_func (
      add_menu_button (tools, "view-more-symbolic", _ ("Plot Menu")), fill_menu, controller, NULL);
  return GTK_WIDGET (tools);
}

GtkWidget *
hy_plots_pane_new (HyRunController *controller)
{
  HyPlotsPane *self =
      g_object_new (HY_TYPE_PLOTS_PANE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  hy_box_add (self->content, hy_plot_view_new (controller));
  hy_box_add (self->content, make_tools (controller));
  hy_widget_follow (self, controller, "progressed view-changed", G_CALLBACK (update));
  g_signal_connect_object (controller, "ended", G_CALLBACK (tell_if_hidden), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
hy_plots_pane_class_init (HyPlotsPaneClass *klass)
{
}

static void
hy_plots_pane_init (HyPlotsPane *self)
{
  GtkWidget *box = GTK_WIDGET (self);

  self->bar = hy_box_add (box, g_object_new (GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL));
  gtk_widget_add_css_class (self->bar, "run-notice");
  self->message = hy_box_add (self->bar, hy_paragraph_new ());
  gtk_widget_set_valign (self->message, GTK_ALIGN_CENTER);
  self->show_place = hy_box_add (self->bar, hy_text_button_new (_ ("Show the Place"), NULL));
  self->restore =
      hy_box_add (self->bar, hy_text_button_new (_ ("Restore Detail"), "win.restore-detail"));
  self->run_again = hy_box_add (self->bar, hy_text_button_new (_ ("Run Again"), "win.run"));
  g_signal_connect_swapped (self->show_place, "clicked", G_CALLBACK (show_place), self);

  self->hint = hy_label_new (_ ("Press Run or F5 to see the curves"), "dim-label");
  gtk_widget_set_halign (self->hint, GTK_ALIGN_CENTER);
  self->content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_overlay_add_overlay (
      GTK_OVERLAY (hy_box_add (box, g_object_new (GTK_TYPE_OVERLAY, "child", self->content, NULL))),
      self->hint);
}
