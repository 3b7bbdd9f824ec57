/* Typed limits for the axes of the plots, for exact figures and for the keyboard. */
#include <glib/gi18n.h>

#include "model/number.h"
#include "widgets/run/parts.h"

#define TIME HY_NONE /* Instead of a panel's index. */

typedef struct
{
  HyRunController *controller;
  guint panel;
  GtkWidget *low, *high;
} Limits;

static gboolean
read_field (GtkWidget *field, double *value)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (field));

  return hy_number_parse (*text != '\0' ? text : gtk_entry_get_placeholder_text (GTK_ENTRY (field)),
                          value);
}

static gboolean
is_empty (GtkWidget *field)
{
  return gtk_entry_get_text_length (GTK_ENTRY (field)) == 0;
}

static void
take_limits (Limits *self)
{
  HyPlotSetup *setup = hy_plot_get_setup (hy_run_controller_get_plot (self->controller));
  HyInterval range = HY_AUTO_RANGE;
  gboolean valid = (is_empty (self->low) && is_empty (self->high))
                   || (read_field (self->low, &range.low) && read_field (self->high, &range.high)
                       && hy_range_is_set (range) && isfinite (range.high - range.low));

  hy_widget_set_css_class (self->low, "error", !valid);
  hy_widget_set_css_class (self->high, "error", !valid);
  if (!valid)
    return;
  if (self->panel == TIME)
    setup->times = range;
  else
    hy_plot_setup_set_range (setup, self->panel, range);
  hy_run_controller_save_view (self->controller);
}

static GtkWidget *
add_field (AdwActionRow *row, const char *label, double value, gboolean is_set)
{
  HyNumberText text = hy_number_format_rounded (value, is_set ? 12 : 4);
  GtkWidget *field = g_object_new (GTK_TYPE_ENTRY, "width-chars", 9, "max-width-chars", 9, "valign",
                                   GTK_ALIGN_CENTER, "placeholder-text", text.text, "text",
                                   is_set ? text.text : "", NULL);

  hy_widget_set_label (field, label);
  adw_action_row_add_suffix (row, field);
  return field;
}

static void
add_row (AdwPreferencesGroup *group, HyRunController *controller, guint panel, const char *name,
         HyInterval chosen, HyInterval shown)
{
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title-lines", 2, NULL);
  g_autofree char *low = g_strdup_printf (_ ("Lower limit of %s"), name);
  g_autofree char *high = g_strdup_printf (_ ("Upper limit of %s"), name);
  Limits *self = g_new (Limits, 1);

  *self = (Limits){ controller, panel };
  self->low = add_field (row, low, shown.low, hy_range_is_set (chosen));
  self->high = add_field (row, high, shown.high, hy_range_is_set (chosen));
  g_object_set_data_full (G_OBJECT (row), "limits", self, g_free);
  g_signal_connect_swapped (self->low, "changed", G_CALLBACK (take_limits), self);
  g_signal_connect_swapped (self->high, "changed", G_CALLBACK (take_limits), self);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), name);
  adw_preferences_group_add (group, GTK_WIDGET (row));
}

void
hy_plot_limits_show (HyRunController *controller, GtkWindow *parent)
{
  HyPlot *plot = hy_run_controller_get_plot (controller);
  const HyPlotSetup *setup = hy_plot_get_setup (plot);
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE (adw_preferences_page_new ());
  AdwPreferencesGroup *group =
      g_object_new (ADW_TYPE_PREFERENCES_GROUP, "description",
                    _ ("An axis with both fields empty follows the run."), NULL);

  add_row (group, controller, TIME, _ ("time"), setup->times, hy_plot_get_times (plot));
  for (guint i = 0; i < setup->panels->len; i++)
    {
      const HyPanel *panel = setup->panels->pdata[i];
      g_autofree char *name = g_strjoinv (", ", (char **) panel->signals->pdata + panel->phase);

      if (hy_range_is_set (hy_plot_get_values (plot, i)))
        add_row (group, controller, i, name, panel->range, hy_plot_get_values (plot, i));
    }
  adw_preferences_page_add (page, group);
  hy_widget_hold_controller (page, controller);
  hy_show_page_as_dialog (page, _ ("Axis Limits"), 340, parent);
}
