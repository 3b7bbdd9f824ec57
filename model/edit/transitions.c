#include "model/edit/transitions.h"

#include "model/edit/add.h"
#include "model/edit/private.h"

gboolean
hy_edit_is_point (const HyNode *node)
{
  return node != NULL && (node->kind == HY_KIND_ENTRYPOINT || node->kind == HY_KIND_EXITPOINT);
}

HyVertex
hy_transition_get_vertex (const HyNode *self, HyAttr attr)
{
  HyEnd end = hy_transition_get_end (self, attr, NULL);

  if (end.kind == HY_END_SUBSTATE_POINT && end.vertex->parent != end.state)
    return (HyVertex){ end.state, end.vertex };
  if (end.kind == HY_END_UNKNOWN)
    return (HyVertex){ NULL };
  return (HyVertex){ end.vertex != NULL ? end.vertex : end.state,
                     .history = end.kind == HY_END_HISTORY };
}

/* An arrow leaves an entry point, and reaches an exit point, on the inside of its state. */
static gboolean
is_met_outside (const HyNode *node, HyAttr end)
{
  return node->kind == (end == HY_ATTR_FROM ? HY_KIND_EXITPOINT : HY_KIND_ENTRYPOINT);
}

/* The state in which a transition with this end stands. */
static HyNode *
get_level (const HyNode *node, HyAttr end)
{
  return is_met_outside (node, end) ? node->parent->parent : node->parent;
}

static void
write_end (HyNode *transition, HyAttr end, HyVertex vertex)
{
  const char *name = hy_node_get_name (vertex.node);
  g_autofree char *dotted = NULL;

  if (vertex.point != NULL || vertex.history)
    dotted =
        g_strjoin (".", name, vertex.history ? "history" : hy_node_get_name (vertex.point), NULL);
  else if (vertex.node != NULL && is_met_outside (vertex.node, end))
    dotted = g_strjoin (".", hy_node_get_name (vertex.node->parent), name, NULL);
  hy_node_set (transition, end, dotted != NULL ? dotted : name);
}

GPtrArray *
hy_edit_list_arrows (const HyNode *vertex, HyAttr end)
{
  GPtrArray *arrows = g_ptr_array_new ();

  HY_FOR_CHILDREN_OF_KIND (transition, get_level (vertex, end), HY_KIND_TRANSITION)
    if (hy_transition_get_vertex (transition, end).node == vertex)
      g_ptr_array_add (arrows, transition);
  return arrows;
}

/* Whether a transition only carries on, with no name, guard or body. */
static gboolean
is_plain (const HyNode *transition)
{
  guint n_ends = (hy_node_get (transition, HY_ATTR_FROM) != NULL)
                 + (hy_node_get (transition, HY_ATTR_TO) != NULL);

  return transition->n_children == 0 && transition->n_attributes == n_ends;
}

HyNode *
hy_edit_find_continuation (const HyNode *vertex)
{
  g_autoptr (GPtrArray) arrows = hy_edit_list_arrows (vertex, HY_ATTR_FROM);

  return arrows->len == 1 && is_plain (arrows->pdata[0]) ? arrows->pdata[0] : NULL;
}

HyNode *
hy_edit_find_initial (const HyNode *state)
{
  HY_FOR_CHILDREN_OF_KIND (transition, state, HY_KIND_TRANSITION)
    if (hy_node_get (transition, HY_ATTR_FROM) == NULL)
      return transition;
  return NULL;
}

void
hy_edit_ensure_initial (HyNode *state)
{
  HyNode *first = hy_node_find_kind (state, HY_KIND_STATE);

  if (first == NULL || hy_edit_find_initial (state) != NULL)
    return;
  if (hy_node_find_kind (state, HY_KIND_ENTRYPOINT) != NULL)
    {
      g_autoptr (GPtrArray) arrows = hy_edit_list_arrows (state, HY_ATTR_TO);
      if (arrows->len == 0)
        return;
    }
  write_end (hy_node_add (state, HY_KIND_TRANSITION, NULL), HY_ATTR_TO, (HyVertex){ first });
}

void
hy_edit_prune_point (HyNode *point, GHashTable *states)
{
  while (hy_edit_is_point (point) && point->document != NULL && point->n_children == 0
         && hy_edit_get_outermost (point) != point->parent
         && (states == NULL || g_hash_table_contains (states, point->parent)))
    {
      g_autoptr (GPtrArray) incoming = hy_edit_list_arrows (point, HY_ATTR_TO);
      HyNode *continuation = hy_edit_find_continuation (point);

      if (incoming->len > 0 || continuation == NULL)
        return;

      HyNode *next = hy_transition_get_vertex (continuation, HY_ATTR_TO).node;
      hy_node_remove (continuation);
      hy_node_remove (point);
      point = next;
    }
}

/* Ends a segment at a new point of `state`, and returns the segment that carries on from there. */
static HyNode *
cross_border (HyNode *segment, HyNode *state, HyKind kind)
{
  HyVertex point = { hy_edit_add (state, kind, NULL) };
  HyNode *next = hy_node_add (get_level (point.node, HY_ATTR_FROM), HY_KIND_TRANSITION, NULL);

  write_end (segment, HY_ATTR_TO, point);
  write_end (next, HY_ATTR_FROM, point);
  return next;
}

void
hy_edit_route (HyNode *head, HyNode *level, HyVertex from, HyVertex to)
{
  HyNode *goal = get_level (to.node, HY_ATTR_TO), *segment = head;

  if (from.node != NULL)
    level = get_level (from.node, HY_ATTR_FROM);
  if (head->parent != level)
    hy_edit_adopt (level, head);
  write_end (head, HY_ATTR_FROM, from);

  for (; !hy_node_is_within (goal, level); level = level->parent)
    segment = cross_border (segment, level, HY_KIND_EXITPOINT);
  while (level != goal)
    {
      HyNode *inner = goal;
      while (inner->parent != level)
        inner = inner->parent;
      if (segment == head && from.node == NULL && hy_edit_find_initial (inner) == NULL)
        {
          write_end (head, HY_ATTR_TO, (HyVertex){ inner });
          head = segment = hy_node_add (inner, HY_KIND_TRANSITION, NULL);
        }
      else
        segment = cross_border (segment, inner, HY_KIND_ENTRYPOINT);
      level = inner;
    }
  write_end (segment, HY_ATTR_TO, to);
}

static gboolean
check_vertex (HyVertex vertex, HyAttr end, GError **error)
{
  const HyNode *node = vertex.node;

  if (node == NULL || hy_kind_get_namespace (node->kind) != HY_NAMESPACE_VERTEX
      || hy_edit_get_outermost (node) == node)
    return hy_refuse (error, _ ("A transition connects states, junctions and points"));
  if (hy_node_get_name (node) == NULL)
    return hy_refuse (error, _ ("A name is needed"));
  if (vertex.history && end == HY_ATTR_FROM)
    return hy_refuse (error, _ ("A transition cannot start at a history point"));
  if (vertex.point != NULL
          ? !is_met_outside (vertex.point, end)
          : is_met_outside (node, end) && hy_edit_get_outermost (node) == node->parent)
    return hy_refuse (error,
                      end == HY_ATTR_FROM ? _ ("No transition can start on this side of “%s”")
                                          : _ ("No transition can end on this side of “%s”"),
                      hy_node_get_name (vertex.point != NULL ? vertex.point : node));
  return TRUE;
}

gboolean
hy_edit_check_transition (HyVertex from, HyVertex to, GError **error)
{
  if (!check_vertex (to, HY_ATTR_TO, error))
    return FALSE;
  if (from.node == NULL)
    return to.node->kind != HY_KIND_EXITPOINT
           || hy_refuse (error, _ ("An initial arrow cannot end at an exit point"));
  if (!check_vertex (from, HY_ATTR_FROM, error))
    return FALSE;
  if (hy_edit_get_outermost (from.node) != hy_edit_get_outermost (to.node))
    return hy_refuse (error, _ ("A transition cannot leave its chart"));
  if (from.node == to.node && from.node->kind != HY_KIND_STATE)
    return hy_refuse (error, _ ("“%s” cannot lead to itself"), hy_node_get_name (to.node));
  return TRUE;
}

HyNode *
hy_edit_connect (HyVertex from, HyVertex to, GError **error)
{
  if (!hy_edit_check_transition (from, to, error))
    return NULL;

  HyDocument *document = to.node->document;
  HyNode *level =
      from.node != NULL ? get_level (from.node, HY_ATTR_FROM) : get_level (to.node, HY_ATTR_TO);
  HyNode *head = from.node == NULL ? hy_edit_find_initial (level) : NULL;

  hy_document_begin (document, _ ("Add Transition"));
  if (head != NULL)
    hy_edit_move_end (head, HY_ATTR_TO, to, NULL);
  else
    {
      head = hy_node_add (level, HY_KIND_TRANSITION, NULL);
      hy_edit_route (head, level, from, to);
    }
  if (to.node->kind == HY_KIND_STATE)
    hy_edit_ensure_initial (to.node);
  hy_document_commit (document);
  return head;
}

gboolean
hy_edit_move_end (HyNode *transition, HyAttr attr, HyVertex vertex, GError **error)
{
  HyVertex from = hy_transition_get_vertex (transition, HY_ATTR_FROM);
  HyVertex to = hy_transition_get_vertex (transition, HY_ATTR_TO);
  HyNode *old_target = to.node;

  *(attr == HY_ATTR_FROM ? &from : &to) = vertex;
  if (from.node == NULL && hy_node_get (transition, HY_ATTR_FROM) != NULL)
    return hy_refuse (error, _ ("A transition connects states, junctions and points"));
  if (!hy_edit_check_transition (from, to, error))
    return FALSE;
  if (from.node == NULL && !hy_node_is_within (get_level (to.node, HY_ATTR_TO), transition->parent))
    return hy_refuse (error, _ ("An initial arrow cannot leave its state"));

  hy_document_begin (transition->document, _ ("Reconnect"));
  if (attr == HY_ATTR_FROM)
    {
      /* The points that it passed on its way were made for the old start. */
      for (HyNode *next; get_level (from.node, HY_ATTR_FROM) != transition->parent
                         && hy_edit_is_point (to.node)
                         && (next = hy_edit_find_continuation (to.node));)
        {
          HyVertex further = hy_transition_get_vertex (next, HY_ATTR_TO);
          if (further.node == NULL || further.node == old_target || further.node == from.node
              || (further.node->kind == HY_KIND_EXITPOINT && next->parent == to.node->parent))
            break;
          to = further;
        }
      if (from.node->kind != HY_KIND_STATE || hy_edit_is_point (from.point))
        hy_node_set (transition, HY_ATTR_PREEMPT, NULL);
    }
  hy_edit_route (transition, transition->parent, from, to);
  hy_edit_prune_point (old_target, NULL);
  if (to.node->kind == HY_KIND_STATE)
    hy_edit_ensure_initial (to.node);
  hy_document_commit (transition->document);
  return TRUE;
}
