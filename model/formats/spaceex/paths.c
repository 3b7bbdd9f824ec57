/* The names of a .cfg. */
#include <string.h>

#include "model/formats/spaceex/import.h"

/* Each table maps a path to an array. Whole paths win over the ends of longer ones. */
typedef struct
{
  GHashTable *whole, *ends;
} Index;

struct HySpaceexPaths
{
  HySpaceexImport *import;
  Index units, values;
};

typedef struct
{
  const HySpaceexPaths *paths;
  guint choice, n_choices;
  const char *unknown;
} Resolving;

static GHashTable *
new_table (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                (GDestroyNotify) g_ptr_array_unref);
}

static void
add_entry (GHashTable *table, const char *path, gconstpointer item)
{
  GPtrArray *items = g_hash_table_lookup (table, path);

  if (items == NULL)
    g_hash_table_insert (table, g_strdup (path), items = g_ptr_array_new ());
  g_ptr_array_add (items, (gpointer) item);
}

/* The path starts with the name of the top. Only the last few names of it make an end. */
static void
add_path (Index *index, const char *path, gsize top_length, gconstpointer item, gboolean with_ends)
{
  const char *rest = path + top_length + (path[top_length] == '.');
  guint n_ends = 0;

  add_entry (index->whole, rest, item);
  add_entry (index->ends, path, item);
  for (const char *at = rest + strlen (rest); with_ends && at > rest && n_ends < 8; at--)
    if (at[-1] == '.')
      {
        add_entry (index->ends, at, item);
        n_ends++;
      }
}

static void
add_unit (HySpaceexPaths *self, const HyUnit *unit, const char *path, gsize top_length)
{
  GHashTableIter names;
  gpointer name, meaning;

  add_path (&self->units, path, top_length, unit, TRUE);
  g_hash_table_iter_init (&names, self->import->scopes->pdata[unit->index]);
  while (g_hash_table_iter_next (&names, &name, &meaning))
    {
      g_autofree char *longer = g_strconcat (path, ".", name, NULL);
      const HySymbol *symbol = hy_network_get_symbol (self->import->network, meaning);

      if (symbol == NULL || symbol->kind != HY_SYMBOL_LABEL)
        add_path (&self->values, longer, top_length, meaning,
                  symbol != NULL && symbol->home == unit);
    }
  for (guint i = 0; i < unit->children->len; i++)
    {
      const HyUnit *child = unit->children->pdata[i];
      g_autofree char *longer = g_strconcat (path, ".", child->name, NULL);

      add_unit (self, child, longer, top_length);
    }
}

HySpaceexPaths *
hy_spaceex_paths_new (HySpaceexImport *import)
{
  HySpaceexPaths *self = g_new (HySpaceexPaths, 1);
  const HyUnit *top = import->network->units->pdata[0];

  *self =
      (HySpaceexPaths){ import, { new_table (), new_table () }, { new_table (), new_table () } };
  add_unit (self, top, top->name, strlen (top->name));
  return self;
}

void
hy_spaceex_paths_free (HySpaceexPaths *self)
{
  g_hash_table_unref (self->units.whole);
  g_hash_table_unref (self->units.ends);
  g_hash_table_unref (self->values.whole);
  g_hash_table_unref (self->values.ends);
  g_free (self);
}

static const GPtrArray *
find (const Index *index, const char *path)
{
  const GPtrArray *found = g_hash_table_lookup (index->whole, path);

  return found != NULL ? found : g_hash_table_lookup (index->ends, path);
}

const GPtrArray *
hy_spaceex_paths_find_units (const HySpaceexPaths *self, const char *path)
{
  return find (&self->units, path);
}

const GPtrArray *
hy_spaceex_paths_find_values (const HySpaceexPaths *self, const char *path)
{
  return find (&self->values, path);
}

static HyExpr *
resolve_name (const HyExpr *part, gpointer data)
{
  Resolving *self = data;

  if (part->kind != HY_EXPR_NAME)
    return NULL;

  const GPtrArray *meanings = find (&self->paths->values, part->name);
  if (meanings == NULL)
    {
      if (!g_str_equal (part->name, "pi"))
        self->unknown = part->name;
      return NULL;
    }

  const HyExpr *meaning = meanings->pdata[MIN (self->choice, meanings->len - 1)];
  self->n_choices = MAX (self->n_choices, meanings->len);
  self->paths->import->budget -= hy_expr_count_nodes (meaning);
  return self->paths->import->budget >= 0 ? hy_expr_copy (meaning) : hy_formula_number (0);
}

const char *
hy_spaceex_paths_resolve (const HySpaceexPaths *self, const HyExpr *formula, GPtrArray *resolved)
{
  Resolving resolving = { self, 0, 1 };

  for (; resolving.choice < resolving.n_choices && self->import->budget >= 0; resolving.choice++)
    {
      g_autoptr (HyExpr) one = hy_formula_replace (formula, resolve_name, &resolving);

      if (resolving.unknown != NULL)
        break;
      self->import->budget -= hy_expr_count_nodes (formula);
      g_ptr_array_add (resolved, g_steal_pointer (&one));
    }
  return resolving.unknown;
}
