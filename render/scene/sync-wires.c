/* Gives each transition and channel of one box a shape, and finds the shapes at its ends. */

#include <glib/gi18n.h>
#include <string.h>

#include "model/scope.h"
#include "render/scene/shape.h"
#include "render/scene/wording.h"

static const HyFont label_font = { 13, .centered = TRUE };
static const HyFont priority_font = { 9.5 };

static HyShape *
find_shape (HyScene *self, const HyNode *box, const char *port)
{
  return (HyShape *) hy_scene_lookup_ref (self, (HyItemRef){ box->id, g_intern_string (port) });
}

static HyShape *
find_end (HyScene *self, HyEnd end)
{
  if (end.kind == HY_END_UNKNOWN || end.kind == HY_END_INITIAL)
    return NULL;
  if (end.kind == HY_END_STATE)
    return find_shape (self, end.state, NULL);
  if (end.kind == HY_END_HISTORY)
    return hy_scene_claim (self, find_shape (self, end.state, NULL), HY_ITEM_HISTORY,
                           (HyItemRef){ end.state->id, g_intern_string ("history") }, NULL);
  if (end.kind == HY_END_SUBSTATE_POINT && end.vertex->parent != end.state)
    return find_shape (self, end.state, hy_node_get_name (end.vertex));
  return find_shape (self, end.vertex, NULL);
}

static void
set_ends (HyShape *wire, gpointer *ends, guint n_ends, guint n_sources)
{
  if (n_ends == wire->ends->len && n_sources == wire->n_sources
      && (n_ends == 0 || memcmp (ends, wire->ends->pdata, n_ends * sizeof (gpointer)) == 0))
    return;
  g_ptr_array_set_size (wire->ends, 0);
  for (guint i = 0; i < n_ends; i++)
    g_ptr_array_add (wire->ends, ends[i]);
  wire->n_sources = n_sources;
  wire->is_stale = TRUE;
}

static gboolean
is_history (const HyShape *end)
{
  return end != NULL && end->item.kind == HY_ITEM_HISTORY;
}

void
hy_scene_word_transition (HyScene *self, HyShape *wire)
{
  HyWording wording = { hy_node_get_chart (wire->item.node), self->show_equations };

  wire->is_stale |= hy_caption_set (
      &wire->name, hy_wording_dup_transition (wording, wire->item.node), label_font);
}

static void
sync_transition (HyScene *self, HyShape *wire, gboolean reword)
{
  const HyNode *node = wire->item.node;

  /* While the model is the same so are the ends, but a history marker must be claimed anew. */
  if (!reword && !is_history (wire->ends->pdata[0]) && !is_history (wire->ends->pdata[1]))
    return;

  HyEnd from = hy_transition_get_end (node, HY_ATTR_FROM, NULL);
  HyEnd to = hy_transition_get_end (node, HY_ATTR_TO, NULL);
  gpointer ends[] = { find_end (self, from), find_end (self, to) };

  set_ends (wire, ends, 2, 1);
  wire->is_stale |= wire->is_initial != (from.kind == HY_END_INITIAL);
  wire->is_initial = from.kind == HY_END_INITIAL;
  wire->is_dashed = hy_node_get_flag (node, HY_ATTR_LAZY);
  wire->is_strong = g_strcmp0 (hy_node_get (node, HY_ATTR_PREEMPT), "strong") == 0;
  wire->is_preemption =
      from.kind == HY_END_STATE
      && hy_node_find_kind (hy_node_get_content (from.state, NULL), HY_KIND_STATE) != NULL;
  hy_scene_word_transition (self, wire);
}

static void
add_channel_ends (HyScene *self, const HyNode *channel, HyAttr attr, GPtrArray *ends)
{
  g_auto (GStrv) words = hy_channel_dup_ends (channel, attr);

  for (guint i = 0; words[i] != NULL; i++)
    {
      HyPortRef ref = hy_lookup_port (channel->parent, words[i]);
      HyShape *pin = ref.port == NULL ? NULL
                     : ref.component != NULL
                         ? find_shape (self, ref.component, hy_node_get_name (ref.port))
                         : find_shape (self, ref.port, NULL);

      if (pin != NULL && !g_ptr_array_find (ends, pin, NULL))
        g_ptr_array_add (ends, pin);
    }
}

static gboolean
carries_steps (GPtrArray *ends)
{
  HY_FOR_SHAPES (pin, ends)
    if (pin != NULL && pin->item.node->kind == HY_KIND_LABEL)
      return TRUE;
    else if (pin != NULL && hy_node_get_type (pin->item.node) != HY_TYPE_ANY)
      return hy_node_get_type (pin->item.node) != HY_TYPE_REAL;
  return FALSE;
}

/* A name is written once along a wire: at the frame's port, else on the wire, else in the boxes. */
static char *
dup_channel_label (HyScene *self, HyShape *wire)
{
  g_autofree char *name = hy_wording_dup_name (wire->item.node);
  const char *at_frame = NULL;

  HY_FOR_SHAPES (pin, wire->ends)
    if (pin != NULL && pin->parent == self->frame
        && (name == NULL || g_strcmp0 (name, pin->name.string) == 0))
      at_frame = pin->name.string;
  HY_FOR_SHAPES (pin, wire->ends)
    if (pin != NULL && pin->parent != self->frame)
      pin->name_is_on_wire = g_strcmp0 (pin->name.string, at_frame != NULL ? at_frame : name) == 0;

  if (hy_node_get_flag (wire->item.node, HY_ATTR_URGENT))
    return name != NULL ? g_strdup_printf (_ ("%s (urgent)"), name) : g_strdup (_ ("urgent"));
  return at_frame != NULL ? NULL : g_steal_pointer (&name);
}

static int
put_frame_last (gconstpointer a, gconstpointer b, gpointer frame)
{
  return ((*(HyShape *const *) a)->parent == frame) - ((*(HyShape *const *) b)->parent == frame);
}

static void
sync_channel (HyScene *self, HyShape *wire)
{
  const HyNode *node = wire->item.node;
  g_autoptr (GPtrArray) ends = g_ptr_array_new ();

  wire->is_join = hy_node_get (node, HY_ATTR_JOINS) != NULL;
  add_channel_ends (self, node, wire->is_join ? HY_ATTR_JOINS : HY_ATTR_FROM, ends);
  if (ends->len == 0)
    g_ptr_array_add (ends, NULL);
  else if (wire->is_join)
    g_ptr_array_sort_with_data (ends, put_frame_last, self->frame);

  guint n_sources = wire->is_join ? 1 : ends->len;
  add_channel_ends (self, node, HY_ATTR_TO, ends);
  if (ends->len == n_sources)
    g_ptr_array_add (ends, NULL);

  /* A loop back to the source makes a poor trunk, so it is left to be a branch. */
  const HyShape *source = ends->pdata[0], *sink = ends->pdata[n_sources];
  if (source != NULL && sink != NULL && source->parent == sink->parent)
    g_ptr_array_add (ends, g_ptr_array_steal_index (ends, n_sources));

  set_ends (wire, ends->pdata, ends->len, n_sources);
  HY_FOR_SHAPES (pin, ends)
    HY_FOR_SHAPES (other, ends)
      if (pin != NULL && pin->parent == self->frame && pin->partner == NULL && other != NULL
          && other->parent != self->frame)
        pin->partner = other;
  wire->is_dashed = carries_steps (ends);
  wire->is_stale |= hy_caption_set (&wire->name, dup_channel_label (self, wire), label_font);
}

static guint
count (GHashTable *counts, guint64 key, guint more)
{
  guint *number = g_hash_table_lookup (counts, &key);

  if (number == NULL)
    g_hash_table_insert (counts, g_memdup2 (&key, sizeof key), number = g_new0 (guint, 1));
  return *number += more;
}

static guint64
get_state_id (const HyShape *end)
{
  return end != NULL && end->item.kind == HY_ITEM_STATE ? end->item.ref.id : HY_NO_ID;
}

/* Odd factors spread the two ids over the bits that the hash function keeps. */
static guint64
get_pair_key (const HyShape *wire)
{
  guint64 a = get_state_id (wire->ends->pdata[0]), b = get_state_id (wire->ends->pdata[1]);

  return MIN (a, b) == HY_NO_ID ? 0 : MIN (a, b) * G_GUINT64_CONSTANT (0x19e3779b1) + MAX (a, b);
}

/* Numbers the transitions out of each state by priority, and those between each two states. */
static void
number_transitions (HyShape *level)
{
  g_autoptr (GHashTable) totals =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, g_free);
  g_autoptr (GHashTable) so_far =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, g_free);

  HY_FOR_SHAPES (wire, level->wires)
    {
      count (totals, get_state_id (wire->ends->pdata[0]), 1);
      count (totals, get_pair_key (wire), 1);
    }
  for (int strong = TRUE; strong >= FALSE; strong--)
    HY_FOR_SHAPES (wire, level->wires)
      if ((wire->is_strong && wire->is_preemption) == strong)
        {
          guint64 source = get_state_id (wire->ends->pdata[0]), pair = get_pair_key (wire);
          gboolean numbered = source != HY_NO_ID && count (totals, source, 0) > 1;
          char *priority = numbered ? g_strdup_printf ("%u", count (so_far, source, 1)) : NULL;
          guint n_parallel = pair != 0 ? count (totals, pair, 0) : 1;

          wire->is_stale |= hy_caption_set (&wire->detail, priority, priority_font)
                            || n_parallel != wire->n_parallel;
          wire->n_parallel = n_parallel;
          wire->rank = pair != 0 ? count (so_far, pair, 1) - 1 : 0;
        }
}

void
hy_scene_sync_wires (HyScene *self, HyShape *level, gboolean reword)
{
  const HyNode *holder = level->item.node;
  gboolean has_channels = holder->kind == HY_KIND_ARCHITECTURE;

  HY_FOR_CHILDREN_OF_KIND (node, holder, has_channels ? HY_KIND_CHANNEL : HY_KIND_TRANSITION)
    {
      HyShape *wire =
          hy_scene_claim (self, level, has_channels ? HY_ITEM_CHANNEL : HY_ITEM_TRANSITION,
                          (HyItemRef){ node->id }, node);

      if (has_channels)
        sync_channel (self, wire);
      else
        sync_transition (self, wire, reword);
      level->n_strands += wire->ends->len - 1;
    }
  if (reword && !has_channels)
    number_transitions (level);
}
