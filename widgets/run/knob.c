#include "widgets/run/knob.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "widgets/run/parts.h"

#define REACH 3 /* Times the usual value. */
#define LARGEST 1e300

struct _HyKnob
{
  GtkBox parent_instance;

  HyType type;
  HyKnobReach reach;
  double value;
  gboolean updating;
  GtkWidget *name, *control, *entry, *unit;
};

G_DEFINE_FINAL_TYPE (HyKnob, hy_knob, GTK_TYPE_BOX)

static GtkAdjustment *
get_adjustment (HyKnob *self)
{
  return gtk_range_get_adjustment (GTK_RANGE (self->control));
}

static void
fit_range (HyKnob *self, double usual)
{
  double size = fabs (usual) > 1 / LARGEST ? fmin (fabs (usual), LARGEST) : 1.0 / REACH;
  double step = self->type == HY_TYPE_INT ? 1 : pow (10, floor (log10 (size / 20)));
  double near = self->type == HY_TYPE_INT ? 0 : step;
  double far = self->type == HY_TYPE_INT ? fmax (REACH * size, 10) : REACH * size;
  double sign = self->reach == HY_KNOB_KEEPS_SIGN ? usual : 0;

  gtk_adjustment_configure (get_adjustment (self), usual, sign > 0 ? near : -far,
                            sign < 0 ? -near : far, step, 10 * step, 0);
}

static void
show_value (HyKnob *self)
{
  self->updating = TRUE;
  if (self->type == HY_TYPE_BOOL)
    gtk_switch_set_active (GTK_SWITCH (self->control), self->value != 0);
  else
    {
      if (isfinite (self->value)
          && (self->value < gtk_adjustment_get_lower (get_adjustment (self))
              || self->value > gtk_adjustment_get_upper (get_adjustment (self))))
        fit_range (self, self->value);
      if (isfinite (self->value))
        gtk_adjustment_set_value (get_adjustment (self), self->value);
      gtk_editable_set_text (GTK_EDITABLE (self->entry),
                             hy_number_format_rounded (self->value, 6).text);
      gtk_widget_remove_css_class (self->entry, "error");
    }
  self->updating = FALSE;
}

double
hy_knob_get_value (HyKnob *self)
{
  return self->value;
}

void
hy_knob_set_value (HyKnob *self, double value)
{
  if (value == self->value)
    return;
  self->value = value;
  show_value (self);
}

static void
move_to (HyKnob *self, double value)
{
  if (self->updating || value == self->value)
    return;
  hy_knob_set_value (self, value);
  g_signal_emit_by_name (self, "moved");
}

static void
follow_switch (HyKnob *self)
{
  move_to (self, gtk_switch_get_active (GTK_SWITCH (self->control)));
}

static void
follow_slider (HyKnob *self)
{
  double step = gtk_adjustment_get_step_increment (get_adjustment (self));
  double value = step * round (gtk_adjustment_get_value (get_adjustment (self)) / step);

  /* Through text, so that 0.3 is the number that typing it would give. */
  hy_number_parse (hy_number_format_rounded (value, 12).text, &value);
  move_to (self, CLAMP (value + 0.0, gtk_adjustment_get_lower (get_adjustment (self)),
                        gtk_adjustment_get_upper (get_adjustment (self))));
}

static void
follow_entry (HyKnob *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  double value;

  if (g_str_equal (text, hy_number_format_rounded (self->value, 6).text))
    gtk_widget_remove_css_class (self->entry, "error");
  else if (hy_number_parse (text, &value) && (self->type != HY_TYPE_INT || value == floor (value)))
    move_to (self, value);
  else
    gtk_widget_add_css_class (self->entry, "error");
}

/* The wheel scrolls the pane, and should not change the values that pass under the pointer. */
static void
ignore_wheel (GtkWidget *slider)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (slider);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller),
                                                    GTK_PHASE_NONE);
    }
}

static void
add_slider (HyKnob *self, const char *name, const char *unit)
{
  g_autofree char *label = g_strdup_printf (_ ("Value of %s"), name);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->control =
      hy_box_add (self, g_object_new (GTK_TYPE_SCALE, "hexpand", TRUE, "width-request", 70, NULL));
  self->entry = hy_box_add (self, g_object_new (GTK_TYPE_ENTRY, "has-frame", FALSE, "width-chars",
                                                6, "max-width-chars", 6, "xalign", 1.0F, NULL));
  self->unit = hy_box_add (self, gtk_label_new (unit));
  g_object_set (self->unit, "xalign", 0.0F, "max-width-chars", 5, "ellipsize", PANGO_ELLIPSIZE_END,
                NULL);
  fit_range (self, isfinite (self->value) ? self->value : 0);
  ignore_wheel (self->control);
  hy_widget_set_label (self->entry, label);
  gtk_widget_add_controller (self->entry, focus);
  g_signal_connect_swapped (self->control, "value-changed", G_CALLBACK (follow_slider), self);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (follow_entry), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (follow_entry), self);
}

GtkWidget *
hy_knob_new (const char *name, HyType type, const char *unit, double usual, HyKnobReach reach)
{
  HyKnob *self = g_object_new (HY_TYPE_KNOB, "spacing", 2, NULL);

  self->type = type;
  self->reach = reach;
  self->value = usual;
  self->name = hy_box_add (self, hy_label_new (name, NULL));
  g_object_set (self->name, "max-width-chars", 14, "ellipsize", PANGO_ELLIPSIZE_START,
                "tooltip-text", name, NULL);
  if (type == HY_TYPE_BOOL)
    {
      self->control =
          hy_box_add (self, g_object_new (GTK_TYPE_SWITCH, "hexpand", TRUE, "halign", GTK_ALIGN_END,
                                          "valign", GTK_ALIGN_CENTER, NULL));
      g_signal_connect_swapped (self->control, "notify::active", G_CALLBACK (follow_switch), self);
    }
  else
    add_slider (self, name, unit);
  hy_widget_set_label (self->control, name);
  show_value (self);
  return GTK_WIDGET (self);
}

void
hy_knob_align (HyKnob *self, GtkSizeGroup *names, GtkSizeGroup *units)
{
  gtk_size_group_add_widget (names, self->name);
  if (self->unit != NULL)
    gtk_size_group_add_widget (units, self->unit);
}

static void
hy_knob_class_init (HyKnobClass *klass)
{
  g_signal_new ("moved", HY_TYPE_KNOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
hy_knob_init (HyKnob *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "knob");
}
