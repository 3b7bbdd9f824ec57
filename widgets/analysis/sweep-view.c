#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "render/analysis/sweep-pictures.h"
#include "widgets/analysis/parts.h"

struct _HySweepView
{
  GtkBox parent_instance;

  HySummary *summary;
  HyTypesetter *typesetter;
  GtkWidget *requirement, *map, *caption, *signal, *envelope;
  HyCell cell; /* That the keyboard is on, and that was last picked. */
  gboolean is_marked;
  HyPoint pointer;
};

G_DEFINE_FINAL_TYPE (HySweepView, hy_sweep_view, GTK_TYPE_BOX)

char *
hy_sweep_describe_params (const HySweep *sweep, const double *params)
{
  GString *text = g_string_new (sweep->axes->len == 0 ? _ ("The model as it is") : NULL);

  for (guint i = 0; i < sweep->axes->len; i++)
    g_string_append_printf (text, "%s%s = %s", i > 0 ? ", " : "",
                            g_array_index (sweep->axes, HyVariation, i).path,
                            hy_number_format_rounded (params[i], 6).text);
  return g_string_free (text, FALSE);
}

guint
hy_sweep_view_get_requirement (HySweepView *self)
{
  guint selected = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->requirement));

  return selected > 0 && selected != GTK_INVALID_LIST_POSITION ? selected - 1 : HY_NONE;
}

static HySweepLook
get_look (HySweepView *self, GtkWidget *area)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  return (HySweepLook){
    hy_theme_get (adw_style_manager_get_dark (style), adw_style_manager_get_high_contrast (style)),
    self->typesetter,
    gtk_widget_get_width (area),
    gtk_widget_get_height (area),
  };
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  HySweepView *self = data;
  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);
  HySweepLook look = get_look (self, GTK_WIDGET (area));
  guint signal = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->signal));

  if (self->summary == NULL)
    return;
  if (GTK_WIDGET (area) == self->map)
    hy_map_paint (self->summary, hy_sweep_view_get_requirement (self),
                  self->is_marked || gtk_widget_has_focus (self->map) ? &self->cell : NULL, painter,
                  &look);
  else if (signal < hy_summary_get_sweep (self->summary)->signals->len)
    hy_envelope_paint (self->summary, signal, painter, &look);
}

static HyTally
get_tally (HySweepView *self, HyCell cell)
{
  return hy_summary_get_tally (self->summary, cell.column, cell.row,
                               hy_sweep_view_get_requirement (self));
}

static char *
describe_tally (HyTally tally)
{
  HyNumberText margin = hy_number_format_rounded (tally.robustness, 4),
               done = hy_number_format (tally.done);

  if (tally.done == 0)
    return g_strdup (_ ("not run yet"));
  if (tally.failed > 0 && tally.done > 1)
    return g_strdup_printf (_ ("fails in %s of %s runs, with robustness down to %s"),
                            hy_number_format (tally.failed).text, done.text, margin.text);
  if (tally.failed > 0)
    return g_strdup_printf (_ ("fails, with robustness %s"), margin.text);
  if (tally.stopped > 0)
    return g_strdup_printf (_ ("stops early in %s of %s"), hy_number_format (tally.stopped).text,
                            done.text);
  return isnan (tally.robustness) ? g_strdup (_ ("runs to the end"))
                                  : g_strdup_printf (_ ("holds, with robustness %s"), margin.text);
}

static void
describe (HySweepView *self, const HyCell *cell)
{
  if (cell == NULL)
    {
      hy_label_update (self->caption, _ ("Click a point to replay its least robust run."));
      return;
    }

  const HySweep *sweep = hy_summary_get_sweep (self->summary);
  double params[2];
  hy_sweep_describe (
      sweep,
      1 + (cell->column * hy_summary_get_length (self->summary, 1) + cell->row) * sweep->repeats,
      params);

  g_autofree char *where = hy_sweep_describe_params (sweep, params);
  g_autofree char *what = describe_tally (get_tally (self, *cell));
  g_autofree char *text = g_strdup_printf (_ ("%s: %s"), where, what);
  hy_label_update (self->caption, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->map), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
}

static void
describe_marked (HySweepView *self)
{
  describe (self, self->is_marked ? &self->cell : NULL);
}

static void
mark (HySweepView *self, HyCell cell, gboolean pick)
{
  self->cell = cell;
  self->is_marked = TRUE;
  describe_marked (self);
  gtk_widget_queue_draw (self->map);
  if (pick && get_tally (self, cell).done > 0)
    g_signal_emit_by_name (self, "picked", get_tally (self, cell).worst);
}

static gboolean
locate (HySweepView *self, double x, double y, HyCell *cell)
{
  HySweepLook look = get_look (self, self->map);

  return self->summary != NULL && hy_map_locate (self->summary, &look, (HyPoint){ x, y }, cell);
}

static void
on_motion (HySweepView *self, double x, double y)
{
  HyCell cell;

  /* GTK repeats the last motion after a change of layout, which must not undo a key's work. */
  if (x == self->pointer.x && y == self->pointer.y)
    return;

  self->pointer = (HyPoint){ x, y };
  if (locate (self, x, y, &cell))
    describe (self, &cell);
  else
    describe_marked (self);
}

static void
on_click (HySweepView *self, int n_presses, double x, double y)
{
  HyCell cell;

  gtk_widget_grab_focus (self->map);
  if (locate (self, x, y, &cell))
    mark (self, cell, TRUE);
}

static gboolean
on_key (HySweepView *self, guint key)
{
  int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  gboolean pick = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space;

  if (self->summary == NULL || (across == 0 && up == 0 && !pick))
    return GDK_EVENT_PROPAGATE;

  int columns = hy_summary_get_length (self->summary, 0),
      rows = hy_summary_get_length (self->summary, 1);
  mark (self,
        (HyCell){ CLAMP ((int) self->cell.column + across, 0, columns - 1),
                  CLAMP ((int) self->cell.row + up, 0, rows - 1) },
        pick);
  return GDK_EVENT_STOP;
}

void
hy_sweep_view_refresh (HySweepView *self)
{
  gtk_widget_queue_draw (self->map);
  gtk_widget_queue_draw (self->envelope);
}

void
hy_sweep_view_set_summary (HySweepView *self, HySummary *summary)
{
  const HySweep *sweep = hy_summary_get_sweep (summary);
  g_autoptr (GPtrArray) requirements = g_ptr_array_new ();
  g_autoptr (GPtrArray) signals = g_ptr_array_new ();

  g_clear_pointer (&self->summary, hy_summary_unref);
  self->summary = hy_summary_ref (summary);
  self->cell = (HyCell){ 0 };
  self->is_marked = FALSE;

  g_ptr_array_add (requirements,
                   sweep->requirements->len > 0 ? _ ("All requirements") : _ ("No requirements"));
  for (guint i = 0; i < sweep->requirements->len; i++)
    g_ptr_array_add (requirements, ((HyRequirement *) sweep->requirements->pdata[i])->name);
  for (guint i = 0; i < sweep->signals->len; i++)
    g_ptr_array_add (signals, (gpointer) sweep->flat
                                  ->variables[g_array_index (sweep->signals, HySignal, i).variable]
                                  .path);
  hy_choice_set_texts (self->requirement, requirements, 0);
  hy_choice_set_texts (self->signal, signals, 0);
  gtk_widget_set_sensitive (self->requirement, requirements->len > 1);
  gtk_widget_set_visible (gtk_widget_get_parent (self->signal), signals->len > 0);
  describe_marked (self);
  hy_sweep_view_refresh (self);
}

static GtkWidget *
add_heading (HySweepView *self, const char *title, const char *label)
{
  GtkWidget *line = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  gtk_widget_set_hexpand (hy_box_add (line, hy_label_new (title, "heading")), TRUE);
  GtkWidget *choice = hy_box_add (line, hy_choice_new (label));
  g_signal_connect_object (choice, "notify::selected-item", G_CALLBACK (hy_sweep_view_refresh),
                           self, G_CONNECT_SWAPPED);
  return choice;
}

static GtkWidget *
add_area (HySweepView *self, const char *label, int height)
{
  GtkWidget *area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "vexpand", TRUE, "content-height", height,
                    "content-width", 320, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, self, NULL);
  hy_widget_set_label (area, label);
  return hy_box_add (self, area);
}

static void
hy_sweep_view_finalize (GObject *object)
{
  HySweepView *self = HY_SWEEP_VIEW (object);

  g_clear_pointer (&self->summary, hy_summary_unref);
  hy_typesetter_free (self->typesetter);
  G_OBJECT_CLASS (hy_sweep_view_parent_class)->finalize (object);
}

static void
hy_sweep_view_class_init (HySweepViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_sweep_view_finalize;
  g_signal_new ("picked", HY_TYPE_SWEEP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_UINT64);
}

static void
hy_sweep_view_init (HySweepView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "tool-part");
  self->typesetter = hy_typesetter_new ();
  self->requirement = add_heading (self, _ ("Pass and fail"), _ ("Requirement on the map"));
  self->map = add_area (self, _ ("Pass and fail map"), 190);
  self->caption = hy_box_add (self, hy_label_new (NULL, "dim-label"));
  self->signal = add_heading (self, _ ("Envelope of all runs"), _ ("Signal of the envelope"));
  self->envelope = add_area (self, _ ("Envelope"), 130);
  g_object_set (self->caption, "xalign", 0.5, "margin-top", 4, "margin-bottom", 10, NULL);

  gtk_widget_set_focusable (self->map, TRUE);
  g_signal_connect (self->map, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (describe_marked), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_click), self);
  gtk_widget_add_controller (self->map, motion);
  gtk_widget_add_controller (self->map, keys);
  gtk_widget_add_controller (self->map, GTK_EVENT_CONTROLLER (click));
  g_signal_connect_object (adw_style_manager_get_default (), "notify",
                           G_CALLBACK (hy_sweep_view_refresh), self, G_CONNECT_SWAPPED);
}

HySweepView *
hy_sweep_view_new (void)
{
  return g_object_new (HY_TYPE_SWEEP_VIEW, NULL);
}
