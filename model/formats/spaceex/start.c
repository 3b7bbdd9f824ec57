/* Picks one start from the set that `initially` describes. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/formats/spaceex/box.h"
#include "model/formats/spaceex/import.h"

/* Outputs chain across components, so the choice of locations is made a few times over. */
#define N_PASSES 4

typedef struct
{
  HySpaceexImport *import;
  const HySpaceexPaths *paths;
  HyLocation **named; /* By unit. */
  GPtrArray *constraints;
} Start;

#define WARN(self, ...)                                                                            \
  hy_spaceex_config_report ((self)->import->config, HY_SEVERITY_WARNING, "initially", __VA_ARGS__)

static gboolean
name_location (Start *self, const HyUnit *unit, const char *name)
{
  gboolean found = FALSE;

  for (guint i = 0; i < unit->children->len; i++)
    found |= name_location (self, unit->children->pdata[i], name);
  for (guint i = 0; !found && i < unit->locations->len; i++)
    if ((found = g_str_equal (((HyLocation *) unit->locations->pdata[i])->name, name)))
      self->named[unit->index] = unit->locations->pdata[i];
  self->import->budget -= 1 + unit->locations->len;
  return found;
}

static void
read_location (Start *self, const char *path, const char *name)
{
  const GPtrArray *units = hy_spaceex_paths_find_units (self->paths, path);
  gboolean found = FALSE;

  for (guint i = 0; units != NULL && i < units->len && self->import->budget >= 0; i++)
    found |= name_location (self, units->pdata[i], name);
  if (!found)
    WARN (self, _ ("There is no location loc(%s) == %s, so that condition is left out"), path,
          name);
}

static void
read_condition (Start *self, const HyExpr *condition)
{
  const char *unknown;

  if (condition->kind == HY_EXPR_AND)
    {
      read_condition (self, condition->args[0]);
      read_condition (self, condition->args[1]);
    }
  else if (condition->kind == HY_EXPR_OR)
    {
      WARN (self, _ ("Of several ways to start, the first is taken"));
      read_condition (self, condition->args[0]);
    }
  else if (condition->kind == HY_EXPR_LIST)
    read_location (self, condition->args[0]->name, condition->args[1]->name);
  else if (!hy_formula_is_bool (condition, TRUE)
           && (unknown = hy_spaceex_paths_resolve (self->paths, condition, self->constraints)))
    WARN (self, _ ("The model has no “%s”, so the condition on it is left out"), unknown);
}

/* Mapped params are worked out from the others. */
static void
update_params (HyNetwork *network)
{
  for (guint i = 0; i < network->symbols->len; i++)
    {
      HySymbol *symbol = network->symbols->pdata[i];

      if (symbol->value != NULL)
        symbol->number = hy_network_evaluate (network, symbol->value);
    }
}

static gboolean
is_open (HyExtent extent)
{
  return isinf (extent.low) && isinf (extent.high);
}

/* The symbol that an invariant compares with constants, if `initially` leaves it open. */
static const HySymbol *
find_bounded (const HyNetwork *network, const HyExpr *invariant, const HyExtent *box)
{
  for (guint side = 0; hy_expr_is_comparison (invariant) && side < 2; side++)
    {
      const HySymbol *symbol = hy_network_get_symbol (network, invariant->args[side]);

      if (symbol != NULL && symbol->value == NULL && is_open (box[symbol->index])
          && hy_network_is_constant (network, invariant->args[1 - side]))
        return symbol;
    }
  return NULL;
}

/* What `initially` leaves open must still fit the invariants that it starts in. */
static void
bound_open (Start *self, HyExtent *box, HySymbolKind kind)
{
  HyNetwork *network = self->import->network;
  g_autoptr (GPtrArray) bounds = hy_formula_array_new ();

  for (guint u = 0; u < network->units->len; u++)
    {
      const GPtrArray *locations = ((HyUnit *) network->units->pdata[u])->locations;
      const HyLocation *location = locations->len == 1 ? locations->pdata[0] : self->named[u];

      for (guint i = 0; location != NULL && i < location->invariants->len; i++)
        {
          const HySymbol *symbol = find_bounded (network, location->invariants->pdata[i], box);

          if (symbol != NULL && symbol->kind == kind)
            g_ptr_array_add (bounds, hy_expr_copy (location->invariants->pdata[i]));
        }
    }
  hy_box_narrow (box, network, bounds);
}

static double
find_centre (HyExtent extent)
{
  double centre = extent.low / 2 + extent.high / 2;

  if (isinf (extent.low) || isinf (extent.high))
    return is_open (extent) ? 0 : isinf (extent.low) ? extent.high : extent.low;
  if (extent.low == extent.high)
    return extent.low;
  if (fabs (centre) < 1e-14 * fabs (extent.high))
    return 0;
  return hy_formula_tidy (centre);
}

/* An open variable starts at 0, unless an invariant rules that out. Constants have their values. */
static void
fit_open_variables (Start *self, HyExtent *box)
{
  const GPtrArray *symbols = self->import->network->symbols;
  g_autofree HyExtent *allowed = g_memdup2 (box, symbols->len * sizeof (HyExtent));

  for (guint i = 0; i < symbols->len; i++)
    if (((HySymbol *) symbols->pdata[i])->kind == HY_SYMBOL_PARAM)
      allowed[i].low = allowed[i].high = ((HySymbol *) symbols->pdata[i])->number;
  bound_open (self, allowed, HY_SYMBOL_VARIABLE);
  for (guint i = 0; i < symbols->len; i++)
    {
      HySymbol *symbol = symbols->pdata[i];
      double nearest = fmin (fmax (0, allowed[i].low), allowed[i].high);

      if (symbol->kind != HY_SYMBOL_VARIABLE || symbol->value != NULL || !is_open (box[i])
          || nearest == 0 || !isfinite (nearest))
        continue;
      symbol->value = hy_formula_number (symbol->number = nearest);
    }
}

static void
choose_values (Start *self)
{
  HyNetwork *network = self->import->network;
  g_autofree HyExtent *box = g_new (HyExtent, network->symbols->len);
  const HySymbol *ranging = NULL;

  for (guint i = 0; i < network->symbols->len; i++)
    {
      box[i] = (HyExtent){ -INFINITY, INFINITY };
      ((HySymbol *) network->symbols->pdata[i])->number = NAN;
    }
  update_params (network);
  if (!hy_box_narrow (box, network, self->constraints))
    hy_spaceex_config_report (self->import->config, HY_SEVERITY_ERROR, "initially",
                              _ ("No values satisfy “initially”"));
  if (self->constraints->len > 0)
    WARN (self, _ ("Conditions that are not linear are left out"));
  bound_open (self, box, HY_SYMBOL_PARAM);

  for (guint i = 0; i < network->symbols->len; i++)
    {
      HySymbol *symbol = network->symbols->pdata[i];

      symbol->number = find_centre (box[i]);
      if (ranging == NULL && !is_open (box[i])
          && box[i].high - box[i].low > 1e-9 * fabs (symbol->number))
        ranging = symbol;
      if (symbol->kind == HY_SYMBOL_PARAM && symbol->value == NULL && is_open (box[i])
          && g_hash_table_contains (self->import->mentioned, symbol)
          && hy_spaceex_config_get (self->import->config, "initially") != NULL)
        hy_problems_warn (self->import->problems, (HyPlace){ .line = symbol->line },
                          _ ("The constant “%s” is given no value, so it is 0"), symbol->name);
      if (symbol->value == NULL && (symbol->kind == HY_SYMBOL_PARAM || symbol->number != 0))
        symbol->value = hy_formula_number (symbol->number);
    }
  update_params (network);
  fit_open_variables (self, box);
  if (ranging != NULL)
    WARN (self, _ ("“initially” is a set (for “%s”, say); the run starts at the centre of its box"),
          ranging->name);
}

static gboolean
try_location (HyNetwork *network, const HyLocation *location)
{
  for (guint i = 0; i < location->equations->len; i++)
    {
      const HyExpr *equation = location->equations->pdata[i];

      if (equation->args[0]->kind == HY_EXPR_NAME)
        hy_network_get_symbol (network, equation->args[0])->number =
            hy_network_evaluate (network, equation->args[1]);
    }
  for (guint i = 0; i < location->invariants->len; i++)
    if (hy_network_evaluate (network, location->invariants->pdata[i]) == 0)
      return FALSE;
  return TRUE;
}

static HyLocation *
choose_location (const Start *self, const HyUnit *unit)
{
  HyLocation *named = self->named[unit->index];

  if (named != NULL)
    return try_location (self->import->network, named) ? named : NULL;
  for (guint i = 0; i < unit->locations->len; i++)
    if (try_location (self->import->network, unit->locations->pdata[i]))
      return unit->locations->pdata[i];
  return NULL;
}

static void
add_initial_arrow (Start *self, HyUnit *unit, HyLocation *location)
{
  if (location == NULL)
    {
      location =
          self->named[unit->index] != NULL ? self->named[unit->index] : unit->locations->pdata[0];
      hy_problems_warn (self->import->problems, (HyPlace){ .line = location->line },
                        _ ("%s starts in “%s”, although its invariant does not hold there"),
                        unit->name, location->name);
    }
  hy_unit_add_edge (unit, NULL, location, location->line);
}

void
hy_spaceex_choose_start (HySpaceexImport *self, const HySpaceexPaths *paths)
{
  const GPtrArray *units = self->network->units;
  g_autofree HyLocation **named = g_new0 (HyLocation *, units->len);
  g_autoptr (GPtrArray) constraints = hy_formula_array_new ();
  g_autoptr (HyExpr) initially = hy_spaceex_read_setting (self, "initially", HY_SEVERITY_ERROR);
  Start start = { self, paths, named, constraints };

  if (initially != NULL)
    read_condition (&start, initially);
  choose_values (&start);

  for (int pass = 1; pass <= N_PASSES; pass++)
    for (guint u = 0; u < units->len; u++)
      {
        HyUnit *unit = units->pdata[u];
        HyLocation *location = choose_location (&start, unit);

        if (pass == N_PASSES && unit->locations->len > 0)
          add_initial_arrow (&start, unit, location);
      }
}
