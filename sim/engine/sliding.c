#include "sim/engine/sliding.h"

#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/notice.h"
#include "sim/engine/switches.h"

#define MOST_SLIDES 256

static gboolean
slides_equal (const HySlide *a, const HySlide *b)
{
  if (a->surface != b->surface || a->order != b->order || a->overrides.count != b->overrides.count)
    return FALSE;
  for (guint i = 0; i < a->overrides.count; i++)
    {
      const HyOverride *x = &a->overrides.items[i], *y = &b->overrides.items[i];
      if (x->term != y->term || x->values[0] != y->values[0] || x->values[1] != y->values[1])
        return FALSE;
    }
  return TRUE;
}

HyTermId
hy_regime_get_on_side (HyRegime *self, HyIsland *island, HyTermId closed, int side)
{
  return hy_island_substitute (island, closed, &self->sides[side]);
}

HyRegime *
hy_regime_find_sliding (HyRegime *parent, HyIsland *island, const HySlide *slide)
{
  for (HyRegime *child = parent->first_child; child != NULL; child = child->next_sibling)
    if (slides_equal (&child->slide, slide))
      return child;

  HyRegime *self = hy_regime_new (island, parent);
  HyTermId pull = slide->surface;

  self->slide = (HySlide){ .surface = slide->surface, .order = slide->order };
  for (guint i = 0; i < slide->overrides.count; i++)
    {
      const HyOverride *override = &slide->overrides.items[i];

      HY_PUSH (self->slide.overrides, *override);
      for (int side = 0; side < 2; side++)
        hy_term_map_set (&self->sides[side], override->term,
                         hy_terms_constant (&island->terms, override->values[side]));
    }

  for (guint order = 0; order < slide->order; order++)
    pull = hy_regime_derive (parent, island, pull);
  for (int side = 0; side < 2; side++)
    self->pulls[side] = hy_regime_get_on_side (self, island, pull, side);
  self->weight = hy_island_combine (
      island, HY_OP_DIVIDE, self->pulls[1],
      hy_island_combine (island, HY_OP_SUBTRACT, self->pulls[1], self->pulls[0]));
  return self;
}

HyTermId
hy_regime_blend (HyRegime *self, HyIsland *island, HyTermId closed)
{
  HyTermId first = hy_regime_get_on_side (self, island, closed, 0),
           second = hy_regime_get_on_side (self, island, closed, 1);

  if (first == second)
    return first;
  /* The weight is chosen to make this one 0; saying so keeps rounding from leaving the surface. */
  if (first == self->pulls[0] && second == self->pulls[1])
    return island->zero;

  HyTermId gap = hy_island_combine (island, HY_OP_SUBTRACT, first, second);
  return hy_island_combine (island, HY_OP_ADD, second,
                            hy_island_combine (island, HY_OP_MULTIPLY, self->weight, gap));
}

void
hy_island_add_slide (HyIsland *self, HySlide *slide)
{
  HY_PUSH (self->slides, *slide);
  *slide = (HySlide){ 0 };
  self->regime = NULL;
  hy_island_drop_decisions (self);
}

gboolean
hy_island_take_up_slide (HyIsland *self)
{
  HySlide *slide = &self->wanted_slide;

  if (slide->overrides.count == 0)
    return FALSE;

  guint subject = hy_island_find_subject (self, slide->surface);
  const HyVariable *variable = &self->flat->variables[subject];
  gboolean known = self->slides.count >= MOST_SLIDES;

  for (guint i = 0; i < self->slides.count; i++)
    known |= slides_equal (&self->slides.items[i], slide);
  if (known)
    {
      hy_island_stop (
          self, HY_NOTICE_ZENO, hy_island_locate_variable (self, subject), variable->machine,
          _ ("At time %s the run reaches a Zeno point: a switch on “%s” flips back and forth while "
             "no time passes. Give it a hysteresis, or smooth it with tanh."),
          hy_island_format_now (self).text, variable->path);
      slide->overrides.count = 0;
      return FALSE;
    }

  if (hy_island_claim_warning (self, "switch slides", subject))
    hy_island_warn (self, hy_island_locate_variable (self, subject), variable->machine,
                    _ ("From time %s the run slides along a switch on “%s”, at which both sides "
                       "point; values that differ between them show their weighted mean."),
                    hy_island_format_now (self).text, variable->path);
  hy_island_add_slide (self, slide);
  return TRUE;
}

void
hy_island_dissolve_slides (HyIsland *self, guint n_kept)
{
  if (self->slides.count <= n_kept)
    return;

  while (self->slides.count > n_kept)
    g_free (self->slides.items[--self->slides.count].overrides.items);
  if (n_kept < self->n_state_slides)
    {
      self->n_state_slides = 0;
      for (guint i = 0; i < self->order.count; i++)
        self->shared->machines[self->order.items[i]].other_leaf = HY_NONE;
    }
  self->regime = NULL;
  hy_island_drop_decisions (self);
}
