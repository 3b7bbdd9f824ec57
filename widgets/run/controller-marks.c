/* Between the run and the chart: active states, values on channels, and breakpoints. */
#include "model/scope.h"
#include "sim/trace/paths.h"
#include "sim/trace/value-text.h"
#include "widgets/run/controller-private.h"

#define MAX_VALUES 400
#define MAX_STEPS_BACK 10000

static char *
dup_own_path (const HyNode *node)
{
  GString *path = g_string_new (NULL);

  for (; !hy_kind_is_chart (node->kind); node = node->parent)
    if (hy_node_get_name (node) != NULL)
      g_string_prepend (g_string_prepend (path, path->len > 0 ? "." : ""), hy_node_get_name (node));
  return g_string_free (path, FALSE);
}

char *
hy_run_controller_dup_path (HyRunController *self, const HyNode *node)
{
  if (self->run_model == NULL || node == NULL)
    return NULL;

  const char *top = self->run_model->flat->top;
  if (g_strcmp0 (top, hy_node_get_name (hy_document_get_top (self->run_model->document))) == 0)
    return hy_editor_dup_path (self->editor, node);

  /* A replay of another chart. */
  const HyNode *chart = hy_node_get_chart (node);
  return g_strcmp0 (top, hy_node_get_name (chart)) == 0 ? dup_own_path (node) : NULL;
}

guint
hy_run_controller_get_page_machine (HyRunController *self)
{
  g_autofree char *path = hy_run_controller_dup_path (self, hy_editor_get_page (self->editor));

  for (guint i = 0; path != NULL && i < self->run_model->flat->n_machines; i++)
    if (hy_path_get_rest (path, self->run_model->flat->machines[i].path) != NULL)
      return i;
  return HY_NONE;
}

static void
mark (HyRunController *self, HyId node, HyFlags flags)
{
  hy_overlay_add (hy_editor_get_overlay (self->editor), (HyItemRef){ node }, flags);
}

static gboolean
is_on_page (const HyFlat *flat, guint state, const char *page)
{
  g_autofree char *path = hy_flat_dup_state_path (flat, state);

  return hy_path_get_rest (path, page) != NULL;
}

static void
mark_machine (HyRunController *self, guint machine, const HyNode *page, const char *path)
{
  const HyFlat *flat = self->run_model->flat;
  guint leaf = hy_trace_get_leaf (self->trace, self->cursor, machine),
        n_steps = self->cursor.n_steps;

  if (leaf != HY_NONE && is_on_page (flat, leaf, path))
    mark (self, page->id, HY_FLAG_ACTIVE);
  for (guint state = leaf; state != HY_NONE && is_on_page (flat, state, path);
       state = flat->states[state].parent)
    mark (self, flat->states[state].origin.node, HY_FLAG_ACTIVE);

  for (guint i = n_steps; i-- > n_steps - MIN (n_steps, MAX_STEPS_BACK);)
    {
      HyStep step = hy_step_log_get (hy_trace_get_steps (self->trace), i);

      if (step.machine != machine)
        continue;
      if (is_on_page (flat, step.from, path) || is_on_page (flat, step.to, path))
        for (guint k = 0; k < step.n_segments; k++)
          mark (self, flat->transitions[step.segments[k]].origin.node, HY_FLAG_ACTIVE);
      break;
    }
}

/* What a channel or port carries, or HY_NONE. */
static guint
find_variable (HyRunController *self, const HyNode *node, const char *scope)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (
      node, hy_node_get (node, HY_ATTR_JOINS) != NULL ? HY_ATTR_JOINS : HY_ATTR_FROM);
  const char *name = hy_node_get_name (node) != NULL ? hy_node_get_name (node) : ends[0];
  g_autofree char *path = name != NULL ? hy_path_join (scope, name) : NULL;
  HySignal signal;

  return path != NULL && hy_flat_find_signal (self->run_model->flat, path, &signal, NULL)
             ? signal.variable
             : HY_NONE;
}

static void
mark_channels (HyRunController *self, const HyNode *page, const char *path)
{
  guint count = 0;

  HY_FOR_CHILDREN_OF_KIND (channel, page, HY_KIND_CHANNEL)
    {
      guint variable = count++ < MAX_VALUES ? find_variable (self, channel, path) : HY_NONE;
      g_autofree char *text = variable != HY_NONE
                                  ? hy_trace_dup_value_text (self->trace, self->cursor, variable)
                                  : NULL;

      if (text != NULL)
        hy_overlay_set_value (hy_editor_get_overlay (self->editor), channel->id, text);
    }
}

void
hy_run_controller_mark_chart (HyRunController *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  g_autofree char *path = self->marks_hidden ? NULL : hy_run_controller_dup_path (self, page);
  guint machine = hy_run_controller_get_page_machine (self);

  hy_overlay_clear (hy_editor_get_overlay (self->editor), HY_FLAG_ACTIVE);
  hy_overlay_clear_values (hy_editor_get_overlay (self->editor));
  if (path != NULL && machine != HY_NONE)
    mark_machine (self, machine, page, path);
  else if (path != NULL)
    mark_channels (self, page, path);
  hy_editor_overlay_changed (self->editor);
}

void
hy_run_controller_mark_breakpoints (HyRunController *self)
{
  const HyNode *root = hy_document_get_root (hy_editor_get_document (self->editor));

  hy_overlay_clear (hy_editor_get_overlay (self->editor), HY_FLAG_BREAKPOINT);
  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (hy_node_get_flag (node, HY_ATTR_BREAKPOINT))
      mark (self, node->id, HY_FLAG_BREAKPOINT);
  hy_editor_overlay_changed (self->editor);
}

void
hy_run_controller_plot_selected_channel (HyRunController *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self->editor);
  const HyNode *node = nodes->len == 1 ? nodes->pdata[0] : NULL;

  if (node == NULL || node->kind != HY_KIND_CHANNEL)
    return;

  g_autofree char *scope = hy_run_controller_dup_path (self, node->parent);
  guint variable = scope != NULL ? find_variable (self, node, scope) : HY_NONE;
  if (variable != HY_NONE)
    hy_run_controller_set_plotted (self, self->run_model->flat->variables[variable].path, TRUE);
}
