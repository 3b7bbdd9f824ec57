#include <glib/gi18n.h>

#include "model/formats/load.h"
#include "model/number.h"
#include "render/plot/export.h"
#include "widgets/dialogs.h"
#include "widgets/run/parts.h"

static void
show_settings (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  hy_run_settings_show (hy_widget_get_controller (window), window);
}

static void
update_speed (gpointer window)
{
  g_autoptr (GVariant) paced = g_action_group_get_action_state (window, "real-time");
  g_autoptr (GVariant) text = g_action_group_get_action_state (window, "speed");
  double speed = 0;

  if (g_variant_get_boolean (paced))
    hy_number_parse (g_variant_get_string (text, NULL), &speed);
  hy_run_controller_set_speed (hy_widget_get_controller (window), speed);
}

static void
change_pace (GSimpleAction *action, GVariant *value, gpointer window)
{
  double speed;

  if (g_variant_is_of_type (value, G_VARIANT_TYPE_STRING)
      && !(hy_number_parse (g_variant_get_string (value, NULL), &speed) && speed > 0))
    return;
  g_simple_action_set_state (action, value);
  update_speed (window);
}

static GPtrArray *
dup_breakable_nodes (HyEditor *editor)
{
  GPtrArray *nodes = hy_editor_dup_selected_nodes (editor);

  for (guint i = nodes->len; i-- > 0;)
    if (!hy_kind_has_attr (((HyNode *) nodes->pdata[i])->kind, HY_ATTR_BREAKPOINT))
      g_ptr_array_remove_index (nodes, i);
  return nodes;
}

static void
toggle_breakpoint (HyRunController *controller)
{
  HyEditor *editor = hy_run_controller_get_editor (controller);
  g_autoptr (GPtrArray) nodes = dup_breakable_nodes (editor);
  gboolean was_set = nodes->len > 0 && hy_node_get_flag (nodes->pdata[0], HY_ATTR_BREAKPOINT);

  hy_editor_begin (editor, was_set ? _ ("Remove Breakpoint") : _ ("Set Breakpoint"));
  for (guint i = 0; i < nodes->len; i++)
    hy_node_set (nodes->pdata[i], HY_ATTR_BREAKPOINT, was_set ? NULL : "true");
  hy_editor_commit (editor);
}

static void
write_inputs (GtkWidget *window, const char *path, gpointer data)
{
  g_autoptr (HyTrace) trace = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = path != NULL ? hy_trace_export_inputs (trace, &error) : NULL;

  if (path != NULL && (bytes == NULL || !hy_write_file (path, bytes, &error)))
    hy_show_error (window, _ ("Cannot Save the Inputs"), error->message);
}

static void
save_inputs (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  HyRunController *controller = hy_widget_get_controller (window);
  g_autofree char *name = hy_run_suggest_file (controller, "-inputs.csv");

  hy_choose_file_to_save (window, _ ("Save Inputs"), name,
                          (HyFileType[]){ { _ ("CSV Tables"), "csv" }, { NULL } }, write_inputs,
                          hy_trace_ref (hy_run_controller_get_trace (controller)));
}

void
hy_window_enable_action (gpointer window, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (window, name)),
                               enabled);
}

static void
update_actions (gpointer window)
{
  HyRunController *controller = hy_widget_get_controller (window);
  HyRunState state = hy_run_controller_get_state (controller);
  const HyTrace *trace = hy_run_controller_get_trace (controller);
  g_autoptr (GPtrArray) breakable = dup_breakable_nodes (hy_run_controller_get_editor (controller));
  gboolean tuned = hy_run_controller_has_tuned_params (controller);

  hy_window_enable_action (window, "stop",
                           state != HY_RUN_STATE_NONE && state != HY_RUN_STATE_STOPPED);
  hy_window_enable_action (window, "step", hy_run_controller_can_step (controller));
  hy_window_enable_action (window, "step-back", hy_run_controller_can_step_back (controller));
  hy_window_enable_action (window, "extend", state == HY_RUN_STATE_FINISHED);
  hy_window_enable_action (window, "clear-run", trace != NULL);
  hy_window_enable_action (window, "restore-detail", trace != NULL);
  hy_window_enable_action (window, "toggle-breakpoint", breakable->len > 0);
  hy_window_enable_action (window, "keep-params", tuned);
  hy_window_enable_action (window, "reset-params", tuned);
  hy_window_enable_action (window, "save-inputs",
                           trace != NULL && hy_trace_get_settings (trace)->recordings->len > 0);
}

static void
add_commands (HyRunController *controller, GActionMap *actions)
{
  static const struct
  {
    const char *name;
    void (*perform) (HyRunController *);
  } commands[] = {
    { "run", hy_run_controller_toggle },
    { "stop", hy_run_controller_stop },
    { "step", hy_run_controller_step },
    { "step-back", hy_run_controller_step_back },
    { "extend", hy_run_controller_extend },
    { "clear-run", hy_run_controller_clear },
    { "restore-detail", hy_run_controller_restore_detail },
    { "keep-params", hy_run_controller_keep_params },
    { "reset-params", hy_run_controller_reset_params },
    { "toggle-breakpoint", toggle_breakpoint },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (commands[i].name, NULL);

      g_signal_connect_object (action, "activate", G_CALLBACK (commands[i].perform), controller,
                               G_CONNECT_SWAPPED);
      g_action_map_add_action (actions, G_ACTION (action));
    }
}

/* Others may hold on to a window that was closed, but its run ends there. */
static void
close_down (gpointer window)
{
  HyRunController *controller = hy_widget_get_controller (window);

  g_signal_handlers_disconnect_by_data (controller, window);
  g_signal_handlers_disconnect_by_func (hy_run_controller_get_editor (controller), update_actions,
                                        window);
  hy_run_controller_stop (controller);
}

void
hy_run_install_actions (HyRunController *controller, GtkApplicationWindow *window)
{
  static const GActionEntry entries[] = {
    { "run-settings", show_settings },
    { "save-inputs", save_inputs },
    { "real-time", NULL, NULL, "false", change_pace },
    { "speed", NULL, "s", "'1'", change_pace },
  };
  static const char *const signals[] = { "prepared", "progressed", "cursor-moved" };

  hy_widget_hold_controller (window, controller);
  add_commands (controller, G_ACTION_MAP (window));
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  hy_plot_install_actions (controller, window);
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_connect_object (controller, signals[i], G_CALLBACK (update_actions), window,
                             G_CONNECT_SWAPPED);
  g_signal_connect_object (hy_run_controller_get_editor (controller), "selection-changed",
                           G_CALLBACK (update_actions), window, G_CONNECT_SWAPPED);
  g_signal_connect (window, "unrealize", G_CALLBACK (close_down), NULL);
  update_actions (window);
}
