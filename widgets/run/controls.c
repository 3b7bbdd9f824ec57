/* The run's buttons in the header bar. */
#include <glib/gi18n.h>

#include "model/number.h"
#include "widgets/run/knob.h"
#include "widgets/run/parts.h"

static void
update_run_button (GtkWidget *button)
{
  gboolean running =
      hy_run_controller_get_state (hy_widget_get_controller (button)) == HY_RUN_STATE_RUNNING;
  AdwButtonContent *content = ADW_BUTTON_CONTENT (gtk_button_get_child (GTK_BUTTON (button)));
  const char *label = running ? _ ("Pause") : _ ("Run");

  if (g_str_equal (adw_button_content_get_label (content), label))
    return;
  adw_button_content_set_label (content, label);
  adw_button_content_set_icon_name (content, running ? "media-playback-pause-symbolic"
                                                     : "media-playback-start-symbolic");
  hy_widget_set_label (button, label);
}

static void
update_settings_button (GtkMenuButton *button)
{
  HyEditor *editor = hy_run_controller_get_editor (hy_widget_get_controller (button));
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();

  hy_number_parse (hy_document_get_setting (hy_editor_get_document (editor), HY_ATTR_UNTIL),
                   &settings->until);

  g_autofree char *label =
      g_strdup_printf (_ ("until %s s"), hy_number_format_rounded (settings->until, 6).text);
  if (g_strcmp0 (gtk_menu_button_get_label (button), label) != 0)
    gtk_menu_button_set_label (button, label);
}

static void
send_speed (HyKnob *knob, GAction *action)
{
  g_action_change_state (action,
                         g_variant_new_string (hy_number_format (hy_knob_get_value (knob)).text));
}

static void
show_speed (HyKnob *knob, GParamSpec *spec, GAction *action)
{
  g_autoptr (GVariant) state = g_action_get_state (action);

  hy_knob_set_value (knob, g_ascii_strtod (g_variant_get_string (state, NULL), NULL));
}

static void
add_row (GtkWidget *box, const char *title, GtkWidget *control)
{
  GtkWidget *row = hy_box_add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12));

  gtk_widget_set_hexpand (hy_box_add (row, hy_label_new (title, NULL)), TRUE);
  hy_widget_set_label (hy_box_add (row, control), title);
}

static GtkWidget *
make_popover (HyRunController *controller, GActionMap *actions)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 9, "width-request", 270, NULL);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", box, NULL);
  GtkWidget *until = hy_setting_entry_new (controller, HY_ATTR_UNTIL);
  GAction *speed = g_action_map_lookup_action (actions, "speed");

  gtk_widget_add_css_class (box, "run-popover");
  add_row (box, _ ("Run until"), until);
  add_row (box, _ ("Real-time pace"),
           g_object_new (GTK_TYPE_SWITCH, "action-name", "win.real-time", NULL));

  GtkWidget *knob =
      hy_box_add (box, hy_knob_new (_ ("Speed"), HY_TYPE_REAL, "×", 1, HY_KNOB_KEEPS_SIGN));
  g_signal_connect_object (knob, "moved", G_CALLBACK (send_speed), speed, 0);
  g_signal_connect_object (speed, "notify::state", G_CALLBACK (show_speed), knob,
                           G_CONNECT_SWAPPED);

  GtkWidget *closers[] = {
    until, hy_box_add (box, hy_text_button_new (_ ("_Extend the Run"), "win.extend")),
    hy_box_add (box, hy_text_button_new (_ ("More _Settings…"), "win.run-settings"))
  };
  for (guint i = 0; i < G_N_ELEMENTS (closers); i++)
    g_signal_connect_swapped (closers[i], i == 0 ? "activate" : "clicked",
                              G_CALLBACK (gtk_popover_popdown), popover);
  return popover;
}

GtkWidget *
hy_run_controls_new (HyRunController *controller, GActionMap *actions)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *run = hy_box_add (
      box, g_object_new (GTK_TYPE_BUTTON, "child", adw_button_content_new (), "action-name",
                         "win.run", "tooltip-text", _ ("Run or Pause (F5)"), "focus-on-click",
                         FALSE, "width-request", 92, "margin-end", 6, NULL));

  gtk_widget_add_css_class (run, "suggested-action");
  gtk_widget_set_halign (gtk_button_get_child (GTK_BUTTON (run)), GTK_ALIGN_CENTER);
  hy_widget_hold_controller (run, controller);
  hy_widget_follow (run, controller, "progressed", G_CALLBACK (update_run_button));
  hy_box_add (box, hy_icon_button_new ("media-skip-backward-symbolic", _ ("Step Back"),
                                       "win.step-back", NULL));
  hy_box_add (box,
              hy_icon_button_new ("media-skip-forward-symbolic", _ ("Step"), "win.step", NULL));
  hy_box_add (box,
              hy_icon_button_new ("media-playback-stop-symbolic", _ ("Stop"), "win.stop", NULL));

  GtkWidget *settings = hy_box_add (
      box, g_object_new (GTK_TYPE_MENU_BUTTON, "popover", make_popover (controller, actions),
                         "tooltip-text", _ ("Run Settings"), "margin-start", 6, NULL));
  hy_widget_set_label (settings, _ ("Run Settings"));
  hy_widget_hold_controller (settings, controller);
  hy_widget_follow (settings, hy_run_controller_get_editor (controller), "model-changed",
                    G_CALLBACK (update_settings_button));
  return box;
}
