/* Writes an automaton's locations and edges as states and transitions. */
#include "model/formats/network/charts.h"

#include "model/hint.h"

typedef struct
{
  const HyChartDraft *draft;
  const HyNetwork *network;
  HyNames *names;
  GPtrArray *states;  /* By location, its name. */
  GPtrArray *outputs; /* By location, the set of variables that it has equations `y = e` for. */
} Writer;

static void
add_text (const Writer *self, HyNode *holder, HyKind kind, const HyExpr *formula)
{
  if (formula != NULL && (formula->kind != HY_EXPR_LIST || formula->n_args > 0))
    hy_chart_draft_set_formula (self->draft,
                                hy_chart_draft_append (holder, kind, NULL, holder->line),
                                HY_ATTR_TEXT, formula);
}

static void
add_equations (const Writer *self, HyNode *holder, HyKind kind, const GPtrArray *equations)
{
  g_autofree HyExpr *borrowing =
      hy_expr_new (HY_EXPR_LIST, equations->len, (HyExpr **) equations->pdata);

  add_text (self, holder, kind, borrowing);
}

static void
fill_state (const Writer *self, HyNode *state, const HyLocation *location)
{
  g_autoptr (HyExpr) invariant = hy_formula_all (location->invariants);

  hy_chart_draft_add_note (state, location->note);
  add_equations (self, state, HY_KIND_ACTIVITY, location->equations);
  add_text (self, state, HY_KIND_INVARIANT, invariant);
  add_text (self, state, HY_KIND_URGENT, location->urgent);
}

/* Whether writing these symbols could change the formula, also through equations. */
static gboolean
may_depend (const Writer *self, const HyExpr *formula, GHashTable *symbols)
{
  const HySymbol *symbol = hy_network_get_symbol (self->network, formula);

  if (symbol != NULL)
    return g_hash_table_contains (symbols, symbol) || self->draft->wiring->is_output[symbol->index];

  for (guint i = 0; i < formula->n_args; i++)
    if (may_depend (self, formula->args[i], symbols))
      return TRUE;
  return FALSE;
}

static gboolean
can_run_in_order (const Writer *self, const GPtrArray *assignments)
{
  g_autoptr (GHashTable) written = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < assignments->len; i++)
    {
      const HyExpr *assignment = assignments->pdata[i];

      if (i > 0 && may_depend (self, assignment->args[1], written))
        return FALSE;
      g_hash_table_add (written, hy_network_get_symbol (self->network, assignment->args[0]));
    }
  return TRUE;
}

static HyExpr *
make_statement (HyExpr *const *assignments, guint count)
{
  g_autofree HyExpr **items = g_new (HyExpr *, count);
  HyExpr *sides[2];

  for (guint side = 0; side < 2; side++)
    {
      for (guint i = 0; i < count; i++)
        items[i] = hy_expr_copy (assignments[i]->args[side]);
      sides[side] = hy_expr_new (HY_EXPR_LIST, count, items);
    }
  return hy_expr_new (HY_EXPR_ASSIGN, 2, sides);
}

static void
add_body (const Writer *self, HyNode *transition, const GPtrArray *assignments)
{
  g_autoptr (GPtrArray) statements = g_ptr_array_new ();
  guint at_once = can_run_in_order (self, assignments) ? 1 : assignments->len;

  for (guint i = 0; i < assignments->len; i += at_once)
    g_ptr_array_add (statements, make_statement ((HyExpr **) assignments->pdata + i, at_once));

  g_autoptr (HyExpr) body =
      hy_expr_new (HY_EXPR_LIST, statements->len, (HyExpr **) statements->pdata);
  add_text (self, transition, HY_KIND_BODY, body);
}

static GHashTable *
find_outputs (const Writer *self, const HyLocation *location)
{
  GHashTable *outputs = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < location->equations->len; i++)
    {
      const HyExpr *left = ((HyExpr *) location->equations->pdata[i])->args[0];

      if (left->kind == HY_EXPR_NAME)
        g_hash_table_add (outputs, hy_network_get_symbol (self->network, left));
    }
  return outputs;
}

/* A body runs while the equations of its source still hold, so they would have the last word on a
 * variable that the target then holds. Such a body must run on a segment of its own. */
static gboolean
must_leave_first (const Writer *self, const HyJump *edge)
{
  if (edge->source == NULL || edge->assignments->len == 0)
    return FALSE;

  g_autoptr (GHashTable) assigned = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < edge->assignments->len; i++)
    g_hash_table_add (
        assigned,
        hy_network_get_symbol (self->network, ((HyExpr *) edge->assignments->pdata[i])->args[0]));

  for (guint i = 0; i < edge->source->equations->len; i++)
    {
      const HyExpr *equation = edge->source->equations->pdata[i];
      HySymbol *output = hy_network_get_symbol (self->network, equation->args[0]);

      if (equation->args[0]->kind == HY_EXPR_NAME
          && !g_hash_table_contains (self->outputs->pdata[edge->target->index], output)
          && (g_hash_table_contains (assigned, output)
              || !hy_network_is_constant (self->network, equation->args[1])))
        return TRUE;
    }
  return FALSE;
}

static HyNode *
add_arrow (const Writer *self, const char *from, const char *to, guint line)
{
  HyNode *arrow = hy_chart_draft_append (self->draft->chart, HY_KIND_TRANSITION, NULL, line);

  hy_node_set (arrow, HY_ATTR_FROM, from);
  hy_node_set (arrow, HY_ATTR_TO, to);
  return arrow;
}

static const char *
add_junction (const Writer *self, const char *wish, guint line)
{
  const char *name = hy_names_take (self->names, wish);

  hy_chart_draft_append (self->draft->chart, HY_KIND_JUNCTION, name, line);
  return name;
}

static void
add_edge (const Writer *self, const HyJump *edge, const char *from)
{
  const char *to = self->states->pdata[edge->target->index];
  const char *stop = must_leave_first (self, edge) ? add_junction (self, "left", edge->line) : NULL;
  HyNode *arrow = add_arrow (self, from, stop != NULL ? stop : to, edge->line);

  hy_node_set (arrow, HY_ATTR_NAME, edge->name);
  if (edge->lazy)
    hy_node_set (arrow, HY_ATTR_LAZY, "true");
  if (edge->label != NULL)
    hy_node_set (arrow, HY_ATTR_LABEL,
                 hy_wiring_get_name (self->draft->wiring, self->draft->unit, edge->label));
  hy_chart_draft_add_note (arrow, edge->note);
  if (!hy_formula_is_bool (edge->guard, TRUE))
    add_text (self, arrow, HY_KIND_GUARD, edge->guard);
  add_body (self, stop != NULL ? add_arrow (self, stop, to, edge->line) : arrow, edge->assignments);
}

static void
add_edges (const Writer *self, const GPtrArray *edges)
{
  const char *start = NULL;
  guint n_starts = 0;

  for (guint i = 0; i < edges->len; i++)
    n_starts += ((HyJump *) edges->pdata[i])->source == NULL;
  if (n_starts > 1)
    {
      start = add_junction (self, "start", self->draft->chart->line);
      add_arrow (self, NULL, start, self->draft->chart->line);
    }

  for (int starts = TRUE; starts >= FALSE; starts--)
    for (guint i = 0; i < edges->len; i++)
      {
        const HyJump *edge = edges->pdata[i];

        if ((edge->source == NULL) == starts)
          add_edge (self, edge, starts ? start : self->states->pdata[edge->source->index]);
      }
}

void
hy_chart_draft_add_behaviour (const HyChartDraft *self)
{
  const HyUnit *unit = self->unit;
  g_autoptr (HyNames) names = hy_names_new (HY_NAMES_STATES);
  g_autoptr (GPtrArray) states = g_ptr_array_new ();
  g_autoptr (GPtrArray) outputs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  Writer writer = { self, self->wiring->network, names, states, outputs };

  add_equations (&writer, self->chart, HY_KIND_INITIALLY, unit->initially);
  fill_state (&writer, self->chart, unit->always);
  for (guint i = 0; i < unit->locations->len; i++)
    {
      const HyLocation *location = unit->locations->pdata[i];
      const char *name = hy_names_take (names, location->name);
      HyNode *state = hy_chart_draft_append (self->chart, HY_KIND_STATE, name, location->line);

      fill_state (&writer, state, location);
      g_ptr_array_add (states, (gpointer) name);
      g_ptr_array_add (outputs, find_outputs (&writer, location));
      hy_node_set_hint (state, location->hint);
    }
  add_edges (&writer, unit->edges);
}
