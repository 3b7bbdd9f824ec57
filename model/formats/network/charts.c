/* Makes a chart of each unit: its declarations, components and channels. */
#include "model/formats/network/charts.h"

#include <math.h>
#include <string.h>

#include "model/expr/printer.h"
#include "model/hint.h"

typedef struct
{
  HyWiring *wiring;
  HyNode *root;
  HyNames *chart_names;
  GHashTable *charts; /* Digest → chart */
  const char *top_name;
} Builder;

/* The ends of one channel, each with a blank before it. */
typedef struct
{
  GString *sources, *sinks;
} Ends;

HyNode *
hy_chart_draft_append (HyNode *parent, HyKind kind, const char *name, guint line)
{
  HyNode *child = hy_node_new (kind);

  child->line = line;
  if (name != NULL)
    hy_node_set (child, HY_ATTR_NAME, name);
  hy_node_insert (parent, child, NULL);
  return child;
}

void
hy_chart_draft_add_note (HyNode *node, const char *text_or_null)
{
  if (text_or_null != NULL && *text_or_null != '\0')
    hy_node_set (hy_chart_draft_append (node, HY_KIND_NOTE, NULL, node->line), HY_ATTR_TEXT,
                 text_or_null);
}

void
hy_chart_draft_set_formula (const HyChartDraft *self, HyNode *node, HyAttr attr,
                            const HyExpr *formula)
{
  if (formula == NULL)
    return;

  g_autoptr (HyExpr) local = hy_wiring_localize (self->wiring, self->unit, formula);
  g_autofree char *text = hy_expr_to_string (local);
  hy_node_set (node, attr, text);
}

static gboolean
is_joined (const HyWiring *wiring, const HySymbol *symbol)
{
  return symbol->kind == HY_SYMBOL_LABEL
         || (symbol->kind == HY_SYMBOL_VARIABLE && wiring->n_writers[symbol->index] != 1);
}

static void
declare (const HyChartDraft *draft, const HyUse *use, HyKind kind)
{
  const HySymbol *symbol = use->symbol;
  HyNode *node = hy_chart_draft_append (draft->chart, kind, use->name, symbol->line);

  if (!use->passes || symbol->home == draft->unit)
    hy_chart_draft_add_note (node, symbol->note);
  if (kind == HY_KIND_LABEL)
    return;

  if (symbol->type != HY_TYPE_REAL)
    hy_node_set (node, HY_ATTR_TYPE, hy_type_get_name (symbol->type));
  hy_node_set (node, HY_ATTR_UNIT, symbol->unit);
  if (symbol->algebraic)
    hy_node_set (node, HY_ATTR_ALGEBRAIC, "true");

  if (kind == HY_KIND_PARAM || kind == HY_KIND_INPUT)
    hy_chart_draft_set_formula (draft, node,
                                kind == HY_KIND_PARAM ? HY_ATTR_VALUE : HY_ATTR_DEFAULT,
                                use->passes ? NULL : symbol->value);
  else if (kind == HY_KIND_SHARED ? !use->passes : draft->unit->children->len == 0)
    hy_chart_draft_set_formula (draft, node, HY_ATTR_INIT, symbol->value);
}

/* Params that are handed in come first, and each other param after those that it is made of. */
static int
compare_params (gconstpointer a, gconstpointer b)
{
  const HyUse *first = *(HyUse *const *) a, *second = *(HyUse *const *) b;

  if (first->passes || second->passes)
    return second->passes - first->passes;
  return (int) first->symbol->index - (int) second->symbol->index;
}

static void
add_declarations (const HyChartDraft *draft)
{
  const GPtrArray *uses = hy_wiring_get (draft->wiring, draft->unit)->uses;
  g_autoptr (GPtrArray) params = g_ptr_array_new ();

  for (guint i = 0; i < uses->len; i++)
    if (((HyUse *) uses->pdata[i])->needed
        && ((HyUse *) uses->pdata[i])->symbol->kind == HY_SYMBOL_PARAM)
      g_ptr_array_add (params, uses->pdata[i]);
  g_ptr_array_sort (params, compare_params);
  for (guint i = 0; i < params->len; i++)
    declare (draft, params->pdata[i], HY_KIND_PARAM);

  for (guint i = 0; i < uses->len; i++)
    {
      const HyUse *use = uses->pdata[i];
      HyKind kind = hy_wiring_get_kind (draft->wiring, draft->unit, use);

      if (use->needed && kind != HY_KIND_PARAM && kind != HY_KIND_CHANNEL)
        declare (draft, use, kind);
    }
}

static void
free_ends (gpointer data)
{
  g_string_free (((Ends *) data)->sources, TRUE);
  g_string_free (((Ends *) data)->sinks, TRUE);
  g_free (data);
}

static void
add_end (GHashTable *channels, const char *component, const HyUse *use, gboolean is_source)
{
  Ends *ends = g_hash_table_lookup (channels, use->symbol);

  if (ends == NULL)
    {
      ends = g_memdup2 (&(Ends){ g_string_new (NULL), g_string_new (NULL) }, sizeof (Ends));
      g_hash_table_insert (channels, use->symbol, ends);
    }
  g_string_append_printf (is_source ? ends->sources : ends->sinks, " %s%s%s",
                          component != NULL ? component : "", component != NULL ? "." : "",
                          use->name);
}

static void
add_channel (const HyChartDraft *draft, const HyUse *use, GHashTable *channels)
{
  gboolean joins = is_joined (draft->wiring, use->symbol);
  gboolean has_port = hy_wiring_get_kind (draft->wiring, draft->unit, use) != HY_KIND_CHANNEL;
  Ends *ends = g_hash_table_lookup (channels, use->symbol);

  if (ends == NULL)
    return;
  /* A label with one end needs no channel. */
  if (use->symbol->kind == HY_SYMBOL_LABEL && !has_port
      && strchr (ends->sources->str + 1, ' ') == NULL)
    return;
  if (has_port)
    add_end (channels, NULL, use, joins || !use->written);

  HyNode *channel = hy_chart_draft_append (draft->chart, HY_KIND_CHANNEL,
                                           has_port ? NULL : use->name, use->symbol->line);
  hy_node_set (channel, joins ? HY_ATTR_JOINS : HY_ATTR_FROM, ends->sources->str + 1);
  if (ends->sinks->len > 0)
    hy_node_set (channel, HY_ATTR_TO, ends->sinks->str + 1);
  if (joins && !use->passes)
    hy_chart_draft_set_formula (draft, channel, HY_ATTR_INIT, use->symbol->value);
}

static void
add_set (const HyChartDraft *draft, HyNode *component, const HyUnit *child, const HyUse *use)
{
  HyNode *set = hy_chart_draft_append (component, HY_KIND_SET, NULL, child->line);
  g_autoptr (HyExpr) same = hy_symbol_mention (use->symbol);

  hy_node_set (set, HY_ATTR_PARAM, use->name);
  hy_chart_draft_set_formula (draft, set, HY_ATTR_VALUE,
                              use->symbol->home == child ? use->symbol->value : same);
}

static const HyNode *build_chart (Builder *self, const HyUnit *unit);

static void
add_components (Builder *self, const HyChartDraft *draft)
{
  g_autoptr (GHashTable) channels = g_hash_table_new_full (NULL, NULL, NULL, free_ends);

  const GPtrArray *uses = hy_wiring_get (self->wiring, draft->unit)->uses;

  for (guint c = 0; c < draft->unit->children->len; c++)
    {
      const HyUnit *child = draft->unit->children->pdata[c];
      const HyUnitWiring *wiring = hy_wiring_get (self->wiring, child);
      HyNode *node =
          hy_chart_draft_append (draft->chart, HY_KIND_COMPONENT, wiring->component, child->line);

      hy_node_set (node, HY_ATTR_USE, hy_node_get_name (build_chart (self, child)));
      hy_node_set_hint (node, child->hint);
      for (guint i = 0; i < wiring->uses->len; i++)
        {
          const HyUse *use = wiring->uses->pdata[i];

          if (use->passes && use->symbol->kind == HY_SYMBOL_PARAM)
            add_set (draft, node, child, use);
          else if (use->passes)
            add_end (channels, wiring->component, use,
                     use->written || is_joined (self->wiring, use->symbol));
        }
    }

  for (guint i = 0; i < uses->len; i++)
    add_channel (draft, uses->pdata[i], channels);
}

static char *
compute_digest (const HyNode *chart, const char *template)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (sum, (const guchar *) template, -1);
  for (const HyNode *node = chart; node != NULL; node = hy_node_walk_next (node, chart))
    {
      g_checksum_update (sum, (const guchar[]){ 0, node->kind }, 2);
      for (guint i = 0; i < node->n_attributes; i++)
        {
          g_checksum_update (sum, (const guchar[]){ 1, node->attributes[i].attr }, 2);
          g_checksum_update (sum, (const guchar *) node->attributes[i].value->text, -1);
        }
    }
  return g_strdup (g_checksum_get_string (sum));
}

/* A param that every instance sets shows the value of the first. */
static void
fill_in_params (const HyChartDraft *draft)
{
  const GPtrArray *uses = hy_wiring_get (draft->wiring, draft->unit)->uses;
  HyNode *param = hy_node_find_kind (draft->chart, HY_KIND_PARAM);

  for (guint i = 0; i < uses->len; i++)
    {
      const HySymbol *symbol = ((HyUse *) uses->pdata[i])->symbol;

      if (symbol->kind != HY_SYMBOL_PARAM || !((HyUse *) uses->pdata[i])->passes)
        continue;

      double number = isfinite (symbol->number) ? symbol->number : 0;
      g_autoptr (HyExpr) value =
          symbol->type == HY_TYPE_BOOL ? hy_formula_bool (number != 0) : hy_formula_number (number);
      hy_chart_draft_set_formula (draft, param, HY_ATTR_VALUE, value);
      param = hy_node_next_of_kind (param);
    }
}

static const HyNode *
build_chart (Builder *self, const HyUnit *unit)
{
  g_autoptr (HyNode) chart =
      hy_node_new (unit->children->len > 0 ? HY_KIND_ARCHITECTURE : HY_KIND_STATECHART);
  HyChartDraft draft = { self->wiring, unit, chart };

  chart->line = unit->chart_line;
  hy_chart_draft_add_note (chart, unit->note);
  add_declarations (&draft);
  if (unit->children->len > 0)
    add_components (self, &draft);
  else
    hy_chart_draft_add_behaviour (&draft);

  g_autofree char *digest = compute_digest (chart, unit->chart);
  const HyNode *twin = g_hash_table_lookup (self->charts, digest);
  if (twin != NULL)
    return twin;

  fill_in_params (&draft);
  hy_node_set (chart, HY_ATTR_NAME,
               unit->parent != NULL ? hy_names_take (self->chart_names, unit->chart)
                                    : self->top_name);
  hy_node_insert (self->root, chart, NULL);
  g_hash_table_insert (self->charts, g_steal_pointer (&digest), chart);
  return g_steal_pointer (&chart);
}

HyDocument *
hy_network_build (HyNetwork *self, HyProblems *problems)
{
  HyDocument *document = hy_document_new ();
  g_autoptr (HyWiring) wiring = hy_wiring_new (self, problems);
  g_autoptr (HyNames) names = hy_names_new (HY_NAMES_WORDS);
  g_autoptr (GHashTable) charts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Builder builder = { wiring, hy_document_get_root (document), names, charts,
                      hy_names_take (names, ((HyUnit *) self->units->pdata[0])->chart) };

  add_declarations (&(HyChartDraft){ wiring, NULL, builder.root });
  hy_node_set (builder.root, HY_ATTR_TOP,
               hy_node_get_name (build_chart (&builder, self->units->pdata[0])));
  return document;
}

static HyExpr *
name_signal (const HyExpr *part, gpointer network)
{
  const HySymbol *symbol =
      part->kind == HY_EXPR_NAME ? hy_network_get_symbol (network, part) : NULL;

  return symbol != NULL ? hy_expr_new_name (symbol->path != NULL ? symbol->path : symbol->name)
                        : NULL;
}

void
hy_network_add_requirement (const HyNetwork *self, HyDocument *document, const char *name,
                            const HyExpr *formula)
{
  g_autoptr (HyExpr) named = hy_formula_replace (formula, name_signal, (gpointer) self);
  g_autofree char *text = hy_expr_to_string (named);

  hy_node_set (hy_node_add (hy_document_get_root (document), HY_KIND_REQUIREMENT, name),
               HY_ATTR_TEXT, text);
}
