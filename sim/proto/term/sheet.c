#include "sim/proto/term/sheet.h"

HySheet *
hy_sheet_new (const HyDocument *document, const HyFlat *flat)
{
  HySheet *self = g_new (HySheet, 1);

  *self =
      (HySheet){ document, flat, hy_algebra_new (),
                 g_array_new (FALSE, FALSE, sizeof (HyDefinition)), g_hash_table_new (NULL, NULL) };
  return self;
}

void
hy_sheet_free (HySheet *self)
{
  g_hash_table_unref (self->meanings);
  g_array_unref (self->definitions);
  hy_algebra_free (self->algebra);
  g_free (self);
}

guint
hy_sheet_reserve (HySheet *self, const char *chart, const char *name)
{
  HyDefinition definition = { hy_algebra_printf (self->algebra, "%s", name),
                              .chart = hy_algebra_printf (self->algebra, "%s", chart) };

  return g_array_append_val (self->definitions, definition)->len - 1;
}

void
hy_sheet_define (HySheet *self, guint index, const HyFormula *formula)
{
  g_array_index (self->definitions, HyDefinition, index).formula = formula;
}

/* The algebra keeps one copy of each string, so they are compared by address. */
HyFormula *
hy_sheet_add_primitive (HySheet *self, const char *chart, const char *name, const char *meaning,
                        const char *from, const char *to)
{
  const char *unique = name;

  meaning = hy_algebra_printf (self->algebra, "%s", meaning);
  for (guint number = 2;; number++)
    {
      const char *key = hy_algebra_printf (self->algebra, "%s %s", chart, unique);
      const char *known = g_hash_table_lookup (self->meanings, key);

      if (known == NULL)
        {
          guint index = hy_sheet_reserve (self, chart, unique);

          g_array_index (self->definitions, HyDefinition, index).meaning = meaning;
          g_hash_table_insert (self->meanings, (gpointer) key, (gpointer) meaning);
        }
      if (known == NULL || known == meaning)
        return hy_algebra_node (self->algebra, unique, from, to);
      unique = hy_algebra_printf (self->algebra, "%s#%u", name, number);
    }
}
