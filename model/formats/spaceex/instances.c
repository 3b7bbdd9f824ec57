/* Params, binds and maps: what each name of each instance stands for. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/bounds.h"
#include "model/formats/spaceex/import.h"
#include "model/number.h"

/* What an instance, location, transition or param costs beside its formulas. */
#define ELEMENT_COST 4

typedef struct
{
  HySpaceexImport *import;
  HyUnit *unit;
  const xmlNode *element;
  gboolean declares; /* In a map, a name that is new is taken to be of this kind. */
  HySymbolKind kind;
} Site;

typedef struct Chain Chain;
struct Chain
{
  const xmlNode *component;
  const Chain *outer;
};

static const HyExpr *
look_up (HySpaceexImport *self, const HyUnit *unit, const char *name)
{
  return g_hash_table_lookup (self->scopes->pdata[unit->index], name);
}

static const HyExpr *
define (HySpaceexImport *self, HyUnit *unit, const char *name, HyExpr *meaning)
{
  HySymbol *symbol = hy_network_get_symbol (self->network, meaning);

  name = hy_network_keep (self->network, name);
  if (symbol != NULL)
    (symbol->home == unit ? hy_unit_expose : hy_unit_bind) (unit, name, symbol);
  g_hash_table_insert (self->scopes->pdata[unit->index], (gpointer) name, meaning);
  return meaning;
}

static HySymbol *
declare (HySpaceexImport *self, HyUnit *unit, const char *name, HySymbolKind kind, guint line)
{
  HySymbol *symbol = hy_network_add_symbol (self->network, unit, kind, name, line);

  symbol->set_outside = kind == HY_SYMBOL_PARAM && unit->parent != NULL;
  define (self, unit, name, hy_symbol_mention (symbol));
  return symbol;
}

/* What the name means in the unit or further out. Failing that, the top gets it. */
static const HyExpr *
ensure_name (HySpaceexImport *self, HyUnit *unit, const char *name, HySymbolKind kind, guint line)
{
  if (look_up (self, unit, name) != NULL)
    return look_up (self, unit, name);
  if (unit->parent != NULL)
    return define (self, unit, name,
                   hy_expr_copy (ensure_name (self, unit->parent, name, kind, line)));

  declare (self, unit, name, kind, line);
  return look_up (self, unit, name);
}

HySymbol *
hy_spaceex_find_symbol (HySpaceexImport *self, const HyUnit *unit, const char *name)
{
  const HyExpr *meaning = look_up (self, unit, name);

  return meaning != NULL ? hy_network_get_symbol (self->network, meaning) : NULL;
}

static HyExpr *
mention (const Site *site, const char *name)
{
  const HyExpr *meaning =
      ensure_name (site->import, site->unit, name, site->kind, hy_xml_get_line (site->element));

  g_hash_table_add (site->import->mentioned,
                    hy_network_get_symbol (site->import->network, meaning));
  return hy_expr_copy (meaning);
}

static HyExpr *
resolve (const char *name, gpointer data)
{
  Site *site = data;
  guint line = hy_xml_get_line (site->element);

  for (const HyUnit *unit = site->unit; unit != NULL; unit = unit->parent)
    if (look_up (site->import, unit, name) != NULL)
      {
        if (unit != site->unit && !site->declares)
          hy_problems_warn (site->import->problems, (HyPlace){ .line = line },
                            _ ("“%s” is not declared here, so it is taken from %s"), name,
                            unit->chart);
        return mention (site, name);
      }
  if (!site->declares || g_str_equal (name, "pi"))
    return NULL;
  return mention (site, name);
}

static HyExpr *
read_at (Site *site)
{
  HySpaceexImport *self = site->import;
  g_autofree char *text = hy_xml_dup_text (site->element);
  g_autoptr (GError) error = NULL;
  HySpaceexSyntax syntax = {
    resolve,
    site,
    &self->budget,
    g_strcmp0 (hy_spaceex_config_get (self->config, "comparisons"), "strict") == 0,
  };

  if (self->budget < 0)
    return NULL;

  self->budget -= (gssize) strlen (text) / 16;
  HyExpr *formula = hy_spaceex_parse (&syntax, text, &error);
  if (formula == NULL)
    hy_problems_error (self->problems, HY_AT_ELEMENT (site->element), "%s", error->message);
  if (syntax.met_strict && !self->met_strict)
    hy_problems_warn (
        self->problems, HY_AT_ELEMENT (site->element),
        _ ("Here and further on, “<” is read as “<=” and “>” as “>=”, as SpaceEx does"));
  self->met_strict |= syntax.met_strict;
  return formula;
}

HyExpr *
hy_spaceex_read_formula (HySpaceexImport *self, HyUnit *unit, const xmlNode *element)
{
  return read_at (&(Site){ self, unit, element });
}

const char *
hy_spaceex_read_note (HySpaceexImport *self, const xmlNode *element)
{
  g_autoptr (GString) notes = g_string_new (NULL);

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "note"))
      {
        g_autofree char *text = g_strstrip (hy_xml_dup_text (child));
        g_string_append_printf (notes, "%s%s", notes->len > 0 ? "\n" : "", text);
      }
  self->budget -= (gssize) notes->len / 64;
  return notes->len > 0 ? hy_network_keep (self->network, notes->str) : NULL;
}

HyPoint
hy_spaceex_read_hint (const xmlNode *element)
{
  HyPoint hint;

  return hy_number_parse (hy_xml_get (element, "x"), &hint.x)
                 && hy_number_parse (hy_xml_get (element, "y"), &hint.y)
             ? hint
             : (HyPoint){ NAN, NAN };
}

void
hy_spaceex_warn_unknown (HySpaceexImport *self, const xmlNode *element)
{
  if (element->type == XML_ELEMENT_NODE && !hy_xml_is (element, "note"))
    hy_problems_warn (self->problems, HY_AT_ELEMENT (element), _ ("<%s> is left out"),
                      (const char *) element->name);
}

static gboolean
has_value (const xmlNode *element, const char *attribute, const char *value)
{
  return g_strcmp0 (hy_xml_get (element, attribute), value) == 0;
}

static gboolean
is_label (HySpaceexImport *self, const HyExpr *meaning)
{
  const HySymbol *symbol = hy_network_get_symbol (self->network, meaning);

  return symbol != NULL && symbol->kind == HY_SYMBOL_LABEL;
}

static void
follow_map (HySpaceexImport *self, HyUnit *unit, const char *name, HySymbolKind kind,
            const xmlNode *map)
{
  g_autofree char *text = g_strstrip (hy_xml_dup_text (map));
  guint line = hy_xml_get_line (map);
  HyExpr *meaning = look_up (self, unit->parent, text) != NULL
                        ? hy_expr_copy (look_up (self, unit->parent, text))
                        : read_at (&(Site){ self, unit->parent, map, TRUE, kind });

  if (meaning == NULL)
    declare (self, unit, name, kind, line);
  else if (hy_network_get_symbol (self->network, meaning) == NULL
           && hy_network_is_constant (self->network, meaning))
    declare (self, unit, name, HY_SYMBOL_PARAM, line)->value = meaning;
  else
    define (self, unit, name, meaning);
}

static gboolean
is_blank (const xmlNode *element)
{
  g_autofree char *text = g_strstrip (hy_xml_dup_text (element));

  return *text == '\0';
}

static void
read_param (HySpaceexImport *self, HyUnit *unit, const xmlNode *param, GHashTable *maps)
{
  const char *name = hy_xml_get (param, "name");
  HyPlace place = HY_AT_ELEMENT (param);
  HySymbolKind kind = has_value (param, "type", "label")       ? HY_SYMBOL_LABEL
                      : has_value (param, "dynamics", "const") ? HY_SYMBOL_PARAM
                                                               : HY_SYMBOL_VARIABLE;
  double rows = 1, columns = 1;

  hy_number_parse (hy_xml_get (param, "d1"), &rows);
  hy_number_parse (hy_xml_get (param, "d2"), &columns);
  if (name == NULL)
    hy_problems_error (self->problems, place, _ ("<%s> needs the attribute “%s”"), "param", "name");
  else if (rows > 1 || columns > 1)
    hy_problems_error (self->problems, place, _ ("“%s” is a matrix, which cannot be imported"),
                       name);
  if (name == NULL || look_up (self, unit, name) != NULL)
    return;

  const xmlNode *map = g_hash_table_lookup (maps, name);
  if (map != NULL && !is_blank (map))
    follow_map (self, unit, name, kind, map);
  else if (unit->parent == NULL || has_value (param, "local", "true"))
    declare (self, unit, name, kind, place.line)->is_port =
        kind == HY_SYMBOL_VARIABLE && !has_value (param, "local", "true");
  else
    ensure_name (self, unit, name, kind, place.line);

  HySymbol *symbol = hy_spaceex_find_symbol (self, unit, name);
  if (symbol != NULL && symbol->note == NULL)
    symbol->note = hy_spaceex_read_note (self, param);
  if (is_label (self, look_up (self, unit, name)) != (kind == HY_SYMBOL_LABEL))
    hy_problems_error (self->problems, map != NULL ? HY_AT_ELEMENT (map) : place,
                       _ ("“%s” joins a label with something that is none"), name);
}

static void
read_params (HySpaceexImport *self, HyUnit *unit, const xmlNode *component, const xmlNode *bind)
{
  g_autoptr (GHashTable) maps = g_hash_table_new (g_str_hash, g_str_equal);
  const xmlNode *first_map = bind != NULL ? bind->children : NULL;

  for (const xmlNode *map = first_map; map != NULL; map = map->next)
    if (hy_xml_is (map, "map") && hy_xml_get (map, "key") != NULL)
      g_hash_table_insert (maps, (gpointer) hy_xml_get (map, "key"), (gpointer) map);
    else
      hy_spaceex_warn_unknown (self, map);

  for (const xmlNode *child = component->children; child != NULL; child = child->next)
    {
      self->budget -= child->type == XML_ELEMENT_NODE ? ELEMENT_COST : 0;
      if (hy_xml_is (child, "param"))
        read_param (self, unit, child, maps);
    }

  for (const xmlNode *map = first_map; map != NULL; map = map->next, self->budget--)
    {
      const char *key = hy_xml_is (map, "map") ? hy_xml_get (map, "key") : NULL;

      if (key != NULL && look_up (self, unit, key) == NULL)
        hy_problems_warn (self->problems, HY_AT_ELEMENT (map),
                          _ ("%s has no param “%s”, so its map is left out"), unit->chart, key);
    }
}

static void instantiate (HySpaceexImport *self, HyUnit *parent, const xmlNode *bind, Chain chain);

static void
follow_bind (HySpaceexImport *self, HyUnit *unit, const xmlNode *bind, const Chain *chain)
{
  const char *id = hy_xml_get (bind, "component");
  const xmlNode *component = id != NULL ? g_hash_table_lookup (self->components, id) : NULL;
  const Chain *same = chain;

  while (same != NULL && same->component != component)
    same = same->outer;
  if (component == NULL)
    hy_problems_error (self->problems, HY_AT_ELEMENT (bind), _ ("There is no component “%s”"),
                       id != NULL ? id : "");
  else if (same != NULL)
    hy_problems_error (self->problems, HY_AT_ELEMENT (bind), _ ("“%s” binds itself"), id);
  else if (unit->depth >= HY_MAX_NESTING / 2)
    hy_problems_error (self->problems, HY_AT_ELEMENT (bind),
                       _ ("Binds are nested too deeply; the limit is %d levels"),
                       HY_MAX_NESTING / 2);
  else if ((self->budget -= 20 * ELEMENT_COST) >= 0)
    instantiate (self, unit, bind, (Chain){ component, chain });
}

static void
instantiate (HySpaceexImport *self, HyUnit *parent, const xmlNode *bind, Chain chain)
{
  const xmlNode *component = chain.component, *place = bind != NULL ? bind : component;
  const char *id = hy_xml_get (component, "id"), *name = hy_xml_get (place, "as");
  HyUnit *unit = hy_network_add_unit (self->network, parent, name != NULL ? name : id,
                                      hy_xml_get_line (place));

  g_ptr_array_add (self->scopes, g_hash_table_new_full (g_str_hash, g_str_equal, NULL,
                                                        (GDestroyNotify) hy_expr_free));
  unit->chart = hy_network_keep (self->network, id);
  unit->chart_line = hy_xml_get_line (component);
  unit->hint = hy_spaceex_read_hint (place);
  unit->note = hy_spaceex_read_note (self, component);

  read_params (self, unit, component, bind);

  for (const xmlNode *child = component->children; child != NULL; child = child->next)
    if (hy_xml_is (child, "bind"))
      follow_bind (self, unit, child, &chain);
    else if (!hy_xml_is (child, "param") && !hy_xml_is (child, "location")
             && !hy_xml_is (child, "transition"))
      hy_spaceex_warn_unknown (self, child);

  hy_spaceex_read_automaton (self, unit, component);
  if (unit->locations->len > 0 && unit->children->len > 0)
    hy_problems_error (self->problems, HY_AT_ELEMENT (component),
                       _ ("“%s” has both locations and binds"), id);
}

void
hy_spaceex_instantiate (HySpaceexImport *self, const xmlNode *system)
{
  instantiate (self, NULL, NULL, (Chain){ system });
  if (self->budget < 0)
    hy_problems_error (self->problems, HY_AT_ELEMENT (system),
                       _ ("With all its instances, the model is too large to import"));
}
