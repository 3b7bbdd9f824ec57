/* What stands below the inspector. */
#include "widgets/run/parts.h"

GtkWidget *
hy_run_side_new (HyRunController *controller)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class (box, "run-side");
  hy_box_add (box, hy_knobs_new (controller, HY_VARIABLE_OPEN_INPUT));
  hy_box_add (box, hy_values_new (controller));
  hy_box_add (box, hy_knobs_new (controller, HY_VARIABLE_PARAM));
  hy_box_add (box, hy_breakpoint_list_new (controller));
  GtkWidget *scroller = hy_scroller_new (box);
  gtk_scrolled_window_set_min_content_height (GTK_SCROLLED_WINDOW (scroller), 120);
  return scroller;
}
