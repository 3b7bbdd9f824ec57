#include <glib/gi18n.h>

#include "widgets/run/parts.h"

#define MAX_LISTED 24

/* In a menu, one underscore would mark a mnemonic. */
static char *
dup_menu_text (const char *text)
{
  GString *label = g_string_new (text);

  g_string_replace (label, "_", "__", 0);
  return g_string_free (label, FALSE);
}

/* The format takes the name, if there is one. */
static void
add_item (GMenu *menu, const char *format, const char *name, const char *action, const char *first,
          const char *second)
{
  g_autofree char *label = g_strdup_printf (format, name);

  if (g_menu_model_get_n_items (G_MENU_MODEL (menu)) < MAX_LISTED)
    hy_menu_append (menu, label, action,
                    g_variant_new_take_string (g_strjoin (",", first, second, NULL)));
}

static gboolean
is_curve (const HyFlat *flat, const char *path)
{
  HySignal signal;

  return hy_flat_find_signal (flat, path, &signal, NULL)
             ? !hy_signal_is_discrete (signal, flat)
             : g_str_has_prefix (path, HY_MEASURED_PREFIX);
}

static GMenuModel *
make_signal_menu (const HyPlotSetup *setup, const HyFlat *flat, const char *path)
{
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) moves = g_menu_new (), phases = g_menu_new ();
  const HyPanel *own = hy_plot_setup_find (setup, flat, path);

  add_item (menu, _ ("Hide “%s”"), path, "win.plot-signal", path, NULL);
  if (own == NULL || !is_curve (flat, path))
    return G_MENU_MODEL (menu);

  if (own->signals->len > 1)
    add_item (moves, _ ("Move to a New Panel"), NULL, "win.plot-move", path, NULL);
  for (guint i = 0; i < setup->panels->len; i++)
    {
      const HyPanel *panel = setup->panels->pdata[i];

      for (guint k = 0; !panel->phase && k < panel->signals->len; k++)
        {
          const char *other = panel->signals->pdata[k];

          if (k == 0 && panel != own && is_curve (flat, other))
            add_item (moves, _ ("Move Beside “%s”"), other, "win.plot-move", path, other);
          if (!g_str_equal (other, path) && is_curve (flat, other))
            add_item (phases, _ ("Phase Plot Against “%s”"), other, "win.plot-phase", other, path);
        }
    }
  g_menu_append_section (menu, NULL, G_MENU_MODEL (moves));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (phases));
  return G_MENU_MODEL (menu);
}

static void
add_panel (GMenu *menu, const HyPlotSetup *setup, const HyFlat *flat, guint index, gboolean alone)
{
  const HyPanel *panel = setup->panels->pdata[index];
  g_autofree char *number = g_strdup_printf ("%u", index);

  for (guint i = 0; !panel->phase && i < panel->signals->len; i++)
    if (g_menu_model_get_n_items (G_MENU_MODEL (menu)) < MAX_LISTED)
      {
        g_autofree char *label = dup_menu_text (panel->signals->pdata[i]);
        g_autoptr (GMenuModel) items = make_signal_menu (setup, flat, panel->signals->pdata[i]);

        g_menu_append_submenu (menu, label, items);
      }
  if (panel->phase)
    add_item (menu, _ ("Remove the Phase Plot Against “%s”"), panel->signals->pdata[0],
              "win.plot-remove-panel", number, NULL);
  else if (alone)
    add_item (menu, _ ("Remove the Panel"), NULL, "win.plot-remove-panel", number, NULL);
}

static void
add_general_items (GMenu *menu)
{
  g_autoptr (GMenu) runs = g_menu_new (), files = g_menu_new ();

  g_menu_append (runs, _ ("Show the _Whole Run"), "win.plot-fit");
  g_menu_append (runs, _ ("Axis _Limits…"), "win.plot-limits");
  g_menu_append (runs, _ ("Clear _Earlier Runs"), "win.clear-earlier");
  g_menu_append (runs, _ ("_Clear All Runs"), "win.clear-run");
  g_menu_append (files, _ ("Overlay _Measured Data…"), "win.open-measured");
  g_menu_append (files, _ ("_Remove Measured Data"), "win.remove-measured");
  g_menu_append (files, _ ("E_xport Plots…"), "win.export-plot");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (runs));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (files));
}

GMenuModel *
hy_plot_menu_new (HyRunController *controller, const HySpot *spot)
{
  const HyPlotSetup *setup = hy_plot_get_setup (hy_run_controller_get_plot (controller));
  const HyFlat *flat = hy_run_controller_get_run_model (controller)->flat;
  guint only = spot != NULL ? spot->panel : HY_NONE;

  if (only < setup->panels->len && spot->signal != NULL
      && !((HyPanel *) setup->panels->pdata[only])->phase)
    return make_signal_menu (setup, flat, spot->signal);

  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) panels = g_menu_new ();
  for (guint i = 0; i < setup->panels->len; i++)
    if (only == HY_NONE || only == i)
      add_panel (panels, setup, flat, i, only == i);
  g_menu_append_section (menu, NULL, G_MENU_MODEL (panels));
  add_general_items (menu);
  return G_MENU_MODEL (menu);
}
