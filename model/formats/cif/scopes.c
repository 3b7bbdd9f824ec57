/* Instances, and what names mean in them. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/bounds.h"
#include "model/formats/cif/import.h"

#define MAX_DEPTH (HY_MAX_EXPR_HEIGHT / 2)
#define SCOPE_COST 100
#define ENTITY_COST 4

HyExpr *
hy_cif_error (HyCifImport *self, const HyCifNode *node, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);
  if (!self->failed)
    hy_problems_error (self->problems, (HyPlace){ .line = node->line }, "%s", message);
  self->failed = TRUE;
  return hy_formula_number (0);
}

gboolean
hy_cif_enter (HyCifImport *self, const HyCifNode *node)
{
  if (self->depth >= MAX_DEPTH)
    hy_cif_refuse (self, node, _ ("This is nested too deeply, or defined by itself"));
  else if (--self->budget < 0)
    hy_cif_refuse (self, node, _ ("With all its instances, the model is too large to import"));
  self->depth += !self->failed;
  return !self->failed;
}

static HyCifEntity *
add_entity (HyCifImport *self, HyCifScope *scope, const HyCifNode *node)
{
  HyCifEntity *entity = g_memdup2 (&(HyCifEntity){ node, scope }, sizeof *entity);

  self->budget -= ENTITY_COST;
  g_ptr_array_add (self->entities, entity);
  if (node->text != NULL && !g_hash_table_insert (scope->entities, (gpointer) node->text, entity))
    hy_cif_refuse (self, node, _ ("The name “%s” is already taken here"), node->text);
  return entity;
}

static void
declare (HyCifImport *self, HyCifScope *scope, const HyCifNode *node)
{
  HyCifEntity *entity = add_entity (self, scope, node);
  guint ordinal = 0;

  if (node->kind == HY_CIF_LOCATION)
    g_ptr_array_add (scope->locations, entity);
  if (node->kind == HY_CIF_ENUMERATION)
    HY_CIF_FOR_ITEMS (literal, node)
      add_entity (self, scope, literal)->ordinal = ordinal++;
}

static HyCifScope *
new_scope (HyCifImport *self, HyCifScope model)
{
  HyCifScope *scope = g_memdup2 (&model, sizeof model);

  scope->entities = g_hash_table_new (g_str_hash, g_str_equal);
  scope->exposed = g_hash_table_new (NULL, NULL);
  scope->children = g_ptr_array_new ();
  scope->locations = g_ptr_array_new ();
  g_ptr_array_add (self->scopes, scope);
  self->budget -= SCOPE_COST + hy_cif_count (model.body);
  HY_CIF_FOR_ITEMS (item, model.body)
    if (item->kind >= HY_CIF_CONSTANT && item->kind <= HY_CIF_LOCATION)
      declare (self, scope, item);
  return scope;
}

static gboolean
is_component (const HyCifNode *node, gboolean is_definition)
{
  if (node->kind == HY_CIF_GROUP || node->kind == HY_CIF_AUTOMATON)
    return (node->first != NULL) == is_definition;
  return node->kind == HY_CIF_INSTANCE && !is_definition;
}

static HyCifScope *
new_instance (HyCifImport *self, HyCifEntity *instance)
{
  const HyCifNode *node = instance->node;
  const HyCifEntity *definition = hy_cif_find (self, instance->scope, node->first);

  if (definition == NULL || !is_component (definition->node, TRUE)
      || hy_cif_count (definition->node->first) != hy_cif_count (node))
    {
      hy_cif_refuse (self, node, _ ("“%s” is no definition that takes these arguments"),
                     node->first->text);
      return NULL;
    }

  HyCifScope *scope =
      new_scope (self, (HyCifScope){ definition->node, node, instance->scope, definition->scope });
  for (guint i = 0; i < hy_cif_count (node); i++)
    add_entity (self, scope, definition->node->first->items->pdata[i])->argument =
        node->items->pdata[i];
  return scope;
}

static HyCifScope *
get_inside (HyCifImport *self, HyCifEntity *entity)
{
  if (entity->inside != NULL || !is_component (entity->node, FALSE)
      || !hy_cif_enter (self, entity->node))
    return entity->inside;

  entity->inside = entity->node->kind == HY_CIF_INSTANCE
                       ? new_instance (self, entity)
                       : new_scope (self, (HyCifScope){ entity->node, entity->node, entity->scope,
                                                        entity->scope });
  self->depth--;
  return entity->inside;
}

/* A leading dot starts at the definition around, and `^` at the file. */
static HyCifEntity *
find_first (HyCifScope *scope, const char *name, char mark)
{
  while (scope->lexical != NULL && (mark == '^' || (mark == '.' && scope->body->first == NULL)))
    scope = scope->lexical;
  while (scope->lexical != NULL && mark == '\0' && !g_hash_table_contains (scope->entities, name))
    scope = scope->lexical;
  return g_hash_table_lookup (scope->entities, name);
}

static HyCifEntity *
follow (HyCifImport *self, HyCifEntity *entity)
{
  if (entity == NULL || entity->node->kind != HY_CIF_PARAMETER || entity->node->type != NULL)
    return entity;
  if (entity->argument->kind == HY_CIF_NAME)
    return hy_cif_find (self, entity->scope->parent, entity->argument);

  hy_cif_refuse (self, entity->argument, _ ("The argument for “%s” must be a name"),
                 entity->node->text);
  return NULL;
}

HyCifEntity *
hy_cif_find (HyCifImport *self, HyCifScope *scope, const HyCifNode *name)
{
  if (!hy_cif_enter (self, name))
    return NULL;

  char mark = *name->text == '.' || *name->text == '^' ? *name->text : '\0';
  g_auto (GStrv) parts = g_strsplit (name->text + (mark != '\0'), ".", -1);
  HyCifEntity *entity = parts[0] != NULL ? follow (self, find_first (scope, parts[0], mark)) : NULL;

  for (guint i = 1; entity != NULL && parts[i] != NULL; i++)
    {
      HyCifScope *inside = get_inside (self, entity);
      entity =
          inside != NULL ? follow (self, g_hash_table_lookup (inside->entities, parts[i])) : NULL;
    }
  if (entity == NULL)
    hy_cif_refuse (self, name, _ ("“%s” is not declared"), name->text);
  self->depth--;
  return entity;
}

HyCifEntity *
hy_cif_find_kind (HyCifImport *self, HyCifScope *scope, const HyCifNode *name, HyCifKind kind)
{
  gboolean is_name = name->kind == HY_CIF_NAME || name->kind == HY_CIF_CALL;
  HyCifEntity *entity = is_name ? hy_cif_find (self, scope, name) : NULL;

  if (entity != NULL && entity->node->kind == kind)
    return entity;
  hy_cif_refuse (self, name, _ ("“%s” cannot stand here"), is_name ? name->text : "…");
  return NULL;
}

/* Gives whether anything in the scope has a value or happens. */
static gboolean
expand (HyCifImport *self, HyCifScope *scope, guint depth)
{
  gboolean has_content = scope->body->kind == HY_CIF_AUTOMATON;

  if (depth > HY_MAX_NESTING / 2)
    hy_cif_refuse (self, scope->declaration, _ ("This is nested too deeply, or defined by itself"));
  HY_CIF_FOR_ITEMS (item, scope->body)
    {
      HyCifScope *inside =
          is_component (item, FALSE) && !self->failed
              ? get_inside (self, g_hash_table_lookup (scope->entities, item->text))
              : NULL;

      if (inside != NULL && expand (self, inside, depth + 1))
        g_ptr_array_add (scope->children, inside);
      has_content |= (item->kind >= HY_CIF_ALGEBRAIC && item->kind <= HY_CIF_INPUT)
                     || item->kind == HY_CIF_INVARIANT;
    }
  return has_content || scope->children->len > 0;
}

static void
add_units (HyCifImport *self, HyCifScope *scope, const char *name)
{
  HyUnit *unit = scope->unit =
      hy_network_add_unit (self->network, scope->parent != NULL ? scope->parent->unit : NULL, name,
                           scope->declaration->line);

  unit->chart_line = scope->body->line;
  if (scope->body->text != NULL)
    unit->chart = hy_network_keep (self->network, scope->body->text);
  if (scope->children->len == 0)
    scope->behaviour = unit;

  for (guint i = 0; i < scope->locations->len; i++)
    {
      HyCifEntity *entity = scope->locations->pdata[i];

      entity->location = hy_network_add_location (
          self->network, unit, entity->node->text != NULL ? entity->node->text : "main",
          entity->node->line);
    }
  for (guint i = 0; i < scope->children->len; i++)
    add_units (self, scope->children->pdata[i],
               ((HyCifScope *) scope->children->pdata[i])->declaration->text);
}

void
hy_cif_instantiate (HyCifImport *self, const HyCifNode *file, const char *name)
{
  HyCifScope *top = new_scope (self, (HyCifScope){ file, file });

  expand (self, top, 0);

  /* A file is often named after a component, whose chart should keep that name. */
  g_autofree char *longer = g_strconcat (name, "_system", NULL);
  if (!self->failed)
    add_units (self, top, g_hash_table_contains (top->entities, name) ? longer : name);
}

HyUnit *
hy_cif_get_behaviour (HyCifImport *self, HyCifScope *scope)
{
  if (scope->behaviour == NULL)
    {
      g_autofree char *chart = g_strconcat (scope->unit->chart, "_equations", NULL);

      scope->behaviour =
          hy_network_add_unit (self->network, scope->unit, "equations", scope->body->line);
      scope->behaviour->chart = hy_network_keep (self->network, chart);
    }
  return scope->behaviour;
}
