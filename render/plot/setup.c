#include "render/plot/setup.h"

#include <math.h>

#include "sim/trace/paths.h"
#include "sim/trace/value-text.h"

#define MAX_GUESSED_CURVES 8
#define MAX_GUESSED_LANES 3
#define MAX_GUESSED_PANELS 4
#define MAX_PANELS 64
#define MAX_SIGNALS 256 /* Of a panel. */

static void
panel_free (gpointer data)
{
  g_ptr_array_unref (((HyPanel *) data)->signals);
  g_free (data);
}

static HyPanel *
add_panel (HyPlotSetup *self)
{
  HyPanel *panel = g_new0 (HyPanel, 1);

  panel->signals = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_ptr_array_add (self->panels, panel);
  return panel;
}

HyPanel *
hy_plot_setup_put (HyPlotSetup *self, HyPanel *panel, const char *path)
{
  if (panel == NULL)
    panel = add_panel (self);
  if (panel->signals->len < MAX_SIGNALS)
    g_ptr_array_add (panel->signals, g_strdup (path));
  return panel;
}

void
hy_plot_setup_set_range (HyPlotSetup *self, guint panel, HyInterval range)
{
  if (panel >= self->panels->len)
    return;
  ((HyPanel *) self->panels->pdata[panel])->range = range;
  self->chosen = TRUE;
}

static HyInterval
read_range (const HyNode *node, HyAttr low, HyAttr high)
{
  HyInterval range;

  return hy_number_parse (hy_node_get (node, low), &range.low)
                 && hy_number_parse (hy_node_get (node, high), &range.high)
                 && isfinite (range.high - range.low)
             ? range
             : HY_AUTO_RANGE;
}

static GStrv
split_signals (const char *text)
{
  GStrv paths = g_strsplit (text != NULL ? text : "", ",", -1);

  for (guint i = 0; paths[i] != NULL; i++)
    g_strstrip (paths[i]);
  return paths;
}

static void
read_panel (HyPlotSetup *self, const HyNode *node)
{
  g_auto (GStrv) paths = split_signals (hy_node_get (node, HY_ATTR_SIGNALS));
  HyPanel *panel = paths[0] != NULL && self->panels->len < MAX_PANELS ? add_panel (self) : NULL;

  self->chosen = TRUE;
  if (panel == NULL)
    return;

  panel->phase = hy_node_get_flag (node, HY_ATTR_PHASE);
  panel->range = read_range (node, HY_ATTR_LOW, HY_ATTR_HIGH);
  for (guint i = 0; paths[i] != NULL; i++)
    hy_plot_setup_put (self, panel, paths[i]);
}

HyPlotSetup *
hy_plot_setup_new (const HyDocument *document)
{
  HyPlotSetup *self = g_new0 (HyPlotSetup, 1);
  const HyNode *view =
      document != NULL ? hy_node_find_kind (hy_document_get_root (document), HY_KIND_VIEW) : NULL;

  self->panels = g_ptr_array_new_with_free_func (panel_free);
  if (view == NULL)
    return self;

  self->times = read_range (view, HY_ATTR_FROM, HY_ATTR_UNTIL);
  self->measured = g_strdup (hy_node_get (view, HY_ATTR_MEASURED));
  HY_FOR_CHILDREN_OF_KIND (node, view, HY_KIND_PANEL)
    read_panel (self, node);
  return self;
}

void
hy_plot_setup_free (HyPlotSetup *self)
{
  if (self == NULL)
    return;
  g_ptr_array_unref (self->panels);
  g_free (self->measured);
  g_free (self);
}

static void
write_range (HyNode *node, HyAttr low, HyAttr high, HyInterval range)
{
  hy_node_set (node, low, hy_range_is_set (range) ? hy_number_format (range.low).text : NULL);
  hy_node_set (node, high, hy_range_is_set (range) ? hy_number_format (range.high).text : NULL);
}

static void
write_panel (HyNode *node, const HyPanel *panel)
{
  g_autofree char *signals =
      panel->signals != NULL ? g_strjoinv (",", (char **) panel->signals->pdata) : NULL;

  hy_node_set (node, HY_ATTR_SIGNALS, signals);
  hy_node_set (node, HY_ATTR_PHASE, panel->phase ? "true" : NULL);
  write_range (node, HY_ATTR_LOW, HY_ATTR_HIGH, panel->range);
}

HyNode *
hy_document_ensure_view (HyDocument *self)
{
  HyNode *root = hy_document_get_root (self), *view = hy_node_find_kind (root, HY_KIND_VIEW);

  return view != NULL ? view : hy_node_add (root, HY_KIND_VIEW, NULL);
}

void
hy_plot_setup_write (const HyPlotSetup *self, HyDocument *document)
{
  HyNode *view = hy_document_ensure_view (document);
  HyNode *node = hy_node_find_kind (view, HY_KIND_PANEL);

  write_range (view, HY_ATTR_FROM, HY_ATTR_UNTIL, self->times);
  hy_node_set (view, HY_ATTR_MEASURED, self->measured);

  /* One empty panel says that nothing was chosen on purpose. */
  for (guint i = 0; self->chosen && i < MAX (self->panels->len, 1); i++)
    {
      if (node == NULL)
        node = hy_node_add (view, HY_KIND_PANEL, NULL);
      write_panel (node, i < self->panels->len ? self->panels->pdata[i] : &(HyPanel){ NULL });
      node = hy_node_next_of_kind (node);
    }
  while (node != NULL)
    {
      HyNode *surplus = node;

      node = hy_node_next_of_kind (node);
      hy_node_remove (surplus);
    }
  if (view->n_attributes == 0 && view->n_children == 0)
    hy_node_remove (view);
}

gboolean
hy_signal_is_discrete (HySignal signal, const HyFlat *flat)
{
  return signal.variable == HY_NONE || flat->variables[signal.variable].type == HY_TYPE_BOOL;
}

static gboolean
are_one_signal (const HyFlat *flat, const char *first, const char *second)
{
  HySignal a, b;

  return g_str_equal (first, second)
         || (hy_flat_find_signal (flat, first, &a, NULL) && a.variable != HY_NONE
             && hy_flat_find_signal (flat, second, &b, NULL) && b.variable != HY_NONE
             && flat->variables[a.variable].source == flat->variables[b.variable].source);
}

typedef gboolean (*Likeness) (const HyFlat *flat, const char *first, const char *second);

static HyPanel *
find_like (const HyPlotSetup *self, const HyFlat *flat, const char *path, Likeness is_like,
           guint *index)
{
  for (guint i = 0; i < self->panels->len; i++)
    {
      HyPanel *panel = self->panels->pdata[i];

      for (*index = 0; !panel->phase && *index < panel->signals->len; ++*index)
        if (is_like (flat, path, panel->signals->pdata[*index]))
          return panel;
    }
  return NULL;
}

HyPanel *
hy_plot_setup_find (const HyPlotSetup *self, const HyFlat *flat, const char *path)
{
  guint index;

  return find_like (self, flat, path, are_one_signal, &index);
}

static gboolean
share_axis (const HyFlat *flat, const char *first, const char *second)
{
  HySignal a, b;

  if (!hy_flat_find_signal (flat, first, &a, NULL) || !hy_flat_find_signal (flat, second, &b, NULL))
    return FALSE;
  if (hy_signal_is_discrete (a, flat) || hy_signal_is_discrete (b, flat))
    return hy_signal_is_discrete (a, flat) == hy_signal_is_discrete (b, flat);
  return g_strcmp0 (hy_flat_get_unit (flat, a.variable), hy_flat_get_unit (flat, b.variable)) == 0;
}

void
hy_plot_setup_add (HyPlotSetup *self, const HyFlat *flat, const char *path)
{
  guint index;

  if (hy_plot_setup_find (self, flat, path) == NULL)
    hy_plot_setup_put (self, find_like (self, flat, path, share_axis, &index), path);
}

void
hy_plot_setup_remove (HyPlotSetup *self, const HyFlat *flat, const char *path)
{
  guint index;
  HyPanel *panel = find_like (self, flat, path, are_one_signal, &index);

  if (panel != NULL && panel->signals->len > 1)
    g_ptr_array_remove_index (panel->signals, index);
  else if (panel != NULL)
    g_ptr_array_remove (self->panels, panel);
}

typedef struct
{
  HyPlotSetup *setup;
  const HyFlat *flat;
  guint n_curves, n_lanes;
} Guess;

static void
offer (Guess *self, guint variable)
{
  const HyVariable *own = &self->flat->variables[variable];
  gboolean is_lane = own->type == HY_TYPE_BOOL;
  guint *count = is_lane ? &self->n_lanes : &self->n_curves, index;

  if (own->kind == HY_VARIABLE_PARAM || *count >= (is_lane ? MAX_GUESSED_LANES : MAX_GUESSED_CURVES)
      || hy_plot_setup_find (self->setup, self->flat, own->path) != NULL
      || (self->setup->panels->len >= MAX_GUESSED_PANELS
          && find_like (self->setup, self->flat, own->path, share_axis, &index) == NULL))
    return;
  hy_plot_setup_add (self->setup, self->flat, own->path);
  ++*count;
}

/* All that a library block declares has the component as its origin. */
static gboolean
is_inside_block (const HyFlat *flat, const HyVariable *variable)
{
  return variable->declared_as == HY_KIND_VAR && variable->machine != HY_NONE
         && variable->origin.node == flat->machines[variable->machine].origin.node;
}

void
hy_plot_setup_guess (HyPlotSetup *self, const HyFlat *flat, const char *signals)
{
  g_auto (GStrv) paths = split_signals (signals);
  Guess guess = { self, flat };

  g_ptr_array_set_size (self->panels, 0);
  for (guint i = 0; paths[i] != NULL && i < MAX_SIGNALS; i++)
    hy_plot_setup_add (self, flat, paths[i]);
  if (signals != NULL)
    return;

  for (guint i = 0; i < flat->n_machines && guess.n_lanes < MAX_GUESSED_LANES - 1; i++)
    if (hy_flat_has_several_leaves (flat, i))
      {
        g_autofree char *path = hy_flat_dup_state_signal (flat, i);

        hy_plot_setup_add (self, flat, path);
        guess.n_lanes++;
      }
  for (guint i = 0; i < flat->top_signals.count; i++)
    offer (&guess, hy_flat_get_item (flat, flat->top_signals, i));
  for (guint i = 0, n = guess.n_curves == 0 ? flat->n_variables : 0; i < n; i++)
    if (flat->variables[i].kind == HY_VARIABLE_OWN && !is_inside_block (flat, &flat->variables[i]))
      offer (&guess, i);
}
