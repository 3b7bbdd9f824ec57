#include "sim/engine/loops.h"

#include <glib/gi18n.h>

#include "sim/engine/constraints.h"
#include "sim/engine/evaluate.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/engine/sides.h"
#include "sim/engine/sliding.h"
#include "sim/engine/zeno.h"

#define MOST_LOOP_STEPS 100
#define MOST_SLIDE_ORDERS 3
#define BLOCKED (HY_NONE - 1)

/* Configurations are named by their index in the island's list. */
typedef struct
{
  HyIsland *island;
  HyIndexList members;
  guint earliest;              /* Before the first step of any member. */
  guint first, last;           /* These two are the same. */
  guint visited;               /* Where the slots are. */
  guint bypass, bypass_config; /* A transition that only the loop's own step there outranks. */
} Loop;

/* A configuration that would rest on one side of a boundary, and whose flow points at it. */
typedef struct
{
  guint config;
  HySide boundary;
} Bank;

static void
visit (Loop *self, guint config)
{
  hy_island_visit (self->island, &self->island->configs.items[self->visited],
                   &self->island->configs.items[config]);
  self->visited = config;
}

static gboolean
rests (Loop *self, HyPurpose purpose)
{
  HyIsland *island = self->island;
  gboolean resting = hy_island_find_blocker (island) == HY_NONE;

  for (guint i = 0; i < self->members.count && resting; i++)
    resting = !hy_island_try_machine (island, self->members.items[i], purpose);
  return resting;
}

static void
go_on_from (Loop *self, guint config)
{
  HyIsland *island = self->island;

  visit (self, config);
  hy_island_truncate (island, &island->configs.items[config]);
  island->configs.count = config + 1;
  for (guint i = 0; i < island->order.count; i++)
    {
      HyMachineRun *run = &island->shared->machines[island->order.items[i]];
      run->first_config = MIN (run->first_config, config);
    }
  hy_island_stir_all (island);
}

static gboolean
find_way_out (Loop *self)
{
  for (guint config = self->earliest + 1; config <= self->last; config++)
    {
      visit (self, config);
      if (!rests (self, HY_PURPOSE_PEEK_AFTER))
        continue;
      go_on_from (self, config);
      for (guint i = 0; i < self->members.count; i++)
        self->island->shared->machines[self->members.items[i]].only_after = TRUE;
      return TRUE;
    }
  return FALSE;
}

/* The transition that a member would take just behind the boundary, HY_NONE if all would rest
 * there, or BLOCKED. */
static guint
peek_behind (Loop *self, const HySide *boundary)
{
  HyIsland *island = self->island;
  guint n_pins = island->pins.count;
  gint8 behind = (gint8) -boundary->after;
  HyIndexList candidates = { NULL };

  HY_PUSH (island->pins,
           ((HyPin){ island->values[boundary->a], island->values[boundary->b] + boundary->level, 0,
                     behind, behind }));
  hy_island_drop_decisions (island);

  guint found = hy_island_find_blocker (island) == HY_NONE ? HY_NONE : BLOCKED;
  for (guint i = 0; i < self->members.count; i++)
    hy_island_list_candidates (island, self->members.items[i], &candidates);
  for (guint i = 0; i < candidates.count && found == HY_NONE; i++)
    if (hy_island_try_transition (island, candidates.items[i], HY_PURPOSE_PEEK))
      found = candidates.items[i];
  g_free (candidates.items);

  island->pins.count = n_pins;
  hy_island_drop_decisions (island);
  return found;
}

static gboolean
find_bank (Loop *self, guint config, Bank *bank)
{
  HyIsland *island = self->island;
  HyTermList boundaries = { NULL };
  gboolean found = FALSE;

  visit (self, config);
  island->boundaries = &boundaries;
  rests (self, HY_PURPOSE_PEEK);
  island->boundaries = NULL;

  for (guint i = 0; i < boundaries.count && !found; i++)
    {
      *bank = (Bank){ config, hy_island_get_side (island, boundaries.items[i]) };
      if (bank->boundary.after == 0)
        continue;

      guint transition = peek_behind (self, &bank->boundary);
      found = transition == HY_NONE;
      if (transition < BLOCKED && self->bypass == HY_NONE
          && transition != island->segments.items[island->configs.items[config].n_segments])
        {
          self->bypass = transition;
          self->bypass_config = config;
        }
    }
  g_free (boundaries.items);
  return found;
}

static gboolean
is_integrated (const HyIsland *island, HyTermId slot)
{
  const HyTerm *term = &island->terms.items[slot];
  const HyEquation *equation =
      term->op == HY_OP_VARIABLE ? hy_island_find_definition (island, term->index) : NULL;

  return equation != NULL && equation->kind == HY_EQUATION_RATE;
}

/* Lists the slots that differ between the two banks. A slide cannot blend a value that jumps and
 * is integrated too. */
static gboolean
list_overrides (Loop *self, const guint configs[2], HySlide *slide)
{
  HyIsland *island = self->island;
  HyTermMap listed = { NULL };
  gboolean blendable = TRUE;
  guint kept = 0;

  for (guint i = island->configs.items[self->first].n_entries;
       i < island->configs.items[self->last].n_entries; i++)
    {
      HyTermId slot = island->journal.items[i].slot;

      if (island->journal.items[i].kind != HY_SLOT_PLAIN
          || hy_term_map_get (&listed, slot) != HY_NO_TERM)
        continue;
      hy_term_map_set (&listed, slot, slot);
      HY_PUSH (slide->overrides, ((HyOverride){ slot }));
    }
  hy_term_map_clear (&listed);

  for (int side = 0; side < 2; side++)
    {
      visit (self, configs[side]);
      for (guint i = 0; i < slide->overrides.count; i++)
        slide->overrides.items[i].values[side] = island->values[slide->overrides.items[i].term];
    }
  for (guint i = 0; i < slide->overrides.count; i++)
    if (slide->overrides.items[i].values[0] != slide->overrides.items[i].values[1])
      slide->overrides.items[kept++] = slide->overrides.items[i];
  slide->overrides.count = kept;

  for (int side = 0; side < 2; side++)
    {
      visit (self, configs[side]);
      for (guint i = 0; i < kept; i++)
        blendable &= !is_integrated (island, slide->overrides.items[i].term);
    }
  return blendable && kept > 0;
}

/* The lowest derivative of the surface that the two flows drive, if both drive it towards it. */
static guint
find_order (Loop *self, const guint configs[2], HyTermId surface)
{
  HyIsland *island = self->island;

  for (guint order = 1; order <= MOST_SLIDE_ORDERS; order++)
    {
      double pulls[2];

      for (int side = 0; side < 2; side++)
        {
          HyTermId pull = surface;

          visit (self, configs[side]);
          for (guint k = 0; k < order; k++)
            pull = hy_regime_derive (hy_island_get_regime (island), island, pull);
          pulls[side] = hy_island_evaluate_closed (island, pull, HY_MOMENT_AFTER);
        }

      double slack = 1e-13 * (pulls[1] - pulls[0]);
      if (pulls[0] != pulls[1])
        return slack > 0 && pulls[0] <= slack && pulls[1] >= -slack ? order : 0;
    }
  return 0;
}

static void
begin_slide (Loop *self, const guint configs[2], HySlide *slide)
{
  HyIsland *island = self->island;
  const HyConfig *all = island->configs.items;
  guint start = self->earliest, machine = self->members.items[0];
  g_autofree char *names = hy_island_list_transitions (island, all[self->first].n_steps);
  HyOrigin origin =
      island->flat->transitions[island->segments.items[all[self->first].n_segments]].origin;

  while (all[start].hashes[HY_SLOT_PLAIN] != all[configs[0]].hashes[HY_SLOT_PLAIN]
         && all[start].hashes[HY_SLOT_PLAIN] != all[configs[1]].hashes[HY_SLOT_PLAIN])
    start++;
  visit (self, configs[all[start].hashes[HY_SLOT_PLAIN] == all[configs[0]].hashes[HY_SLOT_PLAIN]]);
  for (guint i = 0; i < self->members.count; i++)
    island->shared->machines[self->members.items[i]].other_leaf =
        hy_island_get_leaf (island, self->members.items[i]);
  go_on_from (self, start);

  island->slides_stale =
      island->n_state_slides > 0 && (island->slides_stale || start != island->slid_config);
  island->slid_config = start;
  hy_island_add_slide (island, slide);
  island->n_state_slides = island->slides.count;

  if (hy_island_claim_warning (island, "machine slides", machine))
    hy_island_warn (island, origin, machine,
                    _ ("From time %s the run slides along the boundary of %s, at which both flows "
                       "point. Meanwhile no actions run, and values that differ between the two "
                       "sides show their weighted mean."),
                    hy_island_format_now (island).text, names);
}

static gboolean
find_slide (Loop *self)
{
  Bank banks[2];
  guint n_banks = 0;

  for (guint config = self->first; config < self->last && n_banks < 2; config++)
    n_banks += find_bank (self, config, &banks[n_banks]);
  if (n_banks < 2)
    return FALSE;

  /* The flow on the positive side heads for the negative one. */
  const HySide *boundary = &banks[0].boundary;
  guint configs[2] = { banks[boundary->after > 0].config, banks[boundary->after < 0].config };
  HySlide slide = { .surface = hy_island_make_gap (self->island, boundary->a, boundary->b,
                                                   boundary->level) };

  slide.order = find_order (self, configs, slide.surface);
  gboolean slides = slide.order > 0 && list_overrides (self, configs, &slide);
  if (slides)
    begin_slide (self, configs, &slide);
  g_free (slide.overrides.items);
  return slides;
}

/* A run that chatters about a surface would take it on its next visit to that side. */
static gboolean
take_bypass (Loop *self)
{
  if (self->bypass == HY_NONE)
    return FALSE;

  visit (self, self->bypass_config);
  if (!hy_island_try_transition (self->island, self->bypass, HY_PURPOSE_PEEK))
    return FALSE;
  go_on_from (self, self->bypass_config);
  hy_island_try_transition (self->island, self->bypass, HY_PURPOSE_TAKE);
  return TRUE;
}

static void
meet_zeno (Loop *self)
{
  HyIsland *island = self->island;
  guint first_step = island->configs.items[self->first].n_steps;
  g_autofree char *names = hy_island_list_transitions (island, first_step);
  HyStepRecord step = island->steps.items[first_step];
  HyOrigin origin = island->flat->transitions[island->segments.items[step.segments.first]].origin;

  go_on_from (self, self->first);
  if (hy_island_pass_zeno (island, step.machine))
    return;

  guint blocker = step.forced ? hy_island_find_blocker (island) : HY_NONE;
  if (blocker != HY_NONE)
    hy_island_stop_deadlocked (island, blocker);
  hy_island_stop (island, HY_NOTICE_ZENO, origin, step.machine,
                  _ ("At time %s the run reaches a Zeno point: the steps by %s lead back to where "
                     "they began, so time cannot pass. Let a step make its guard false, as "
                     "“falls(h)” does, or add a transition guarded by “zeno”."),
                  hy_island_format_now (island).text, names);
}

static void
list_members (Loop *self, guint floor)
{
  const HyIsland *island = self->island;

  self->earliest = self->first;
  for (guint i = island->configs.items[self->first].n_steps; i < island->steps.count; i++)
    {
      guint machine = island->steps.items[i].machine, k = 0;

      while (k < self->members.count && self->members.items[k] != machine)
        k++;
      if (k == self->members.count)
        HY_PUSH (self->members, machine);
      self->earliest =
          MIN (self->earliest, MAX (island->shared->machines[machine].first_config, floor));
    }
}

void
hy_island_resolve_loop (HyIsland *self, guint machine)
{
  const HyMachineRun *run = &self->shared->machines[machine];
  guint floor = self->n_state_slides > 0 ? self->slid_config : 0;
  guint last = self->configs.count - 1, first = MAX (run->first_config, floor);

  if (run->n_steps > MOST_LOOP_STEPS)
    return;
  while (first < last
         && (self->configs.items[first].hashes[0] != self->hashes[0]
             || self->configs.items[first].hashes[1] != self->hashes[1]))
    first++;
  if (first >= last)
    return;

  Loop loop = { self, .first = first, .last = last, .visited = last, .bypass = HY_NONE };
  list_members (&loop, floor);
  if (!find_way_out (&loop) && !find_slide (&loop) && !take_bypass (&loop))
    meet_zeno (&loop);
  g_free (loop.members.items);
}
