#include "render/arrange.h"
#include "render/hit.h"
#include "render/paint.h"
#include "render/place.h"
#include "tests/support/charts.h"
#include "tests/support/models.h"

#define HEIGHT_CONTROL "../data/examples/height-control.hychart"

static const HyItem *
find_item (const HyScene *scene, const HyDocument *document, const char *path)
{
  return hy_scene_lookup (scene, test_find (document, path)->id);
}

static HyNode *
find_wire (const HyNode *holder, const char *name)
{
  HyNode *found = holder->first_child;

  while (g_strcmp0 (hy_node_get_name (found), name) != 0 || found->kind < HY_KIND_TRANSITION
         || found->kind == HY_KIND_COMPONENT)
    found = found->next;
  return found;
}

static void
assert_near (HyPoint a, HyPoint b)
{
  g_assert_cmpfloat (hy_point_distance (a, b), <, 0.01);
}

static char *
dup_svg (HyScene *scene)
{
  GString *svg = g_string_new (NULL);
  HyPainter *painter = hy_painter_new_for_svg (svg, 1e4, 1e4);

  hy_scene_paint (scene, painter, hy_theme_get (FALSE, FALSE),
                  &(HyViewport){ { 5e3, 5e3 }, 1, 1e4, 1e4, .full_detail = TRUE }, NULL);
  hy_painter_free (painter);
  return g_string_free (svg, FALSE);
}

static void
test_hit (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autoptr (HyScene) scene = hy_scene_new (document, test_find (document, "Control")->id);
  g_autoptr (HyOverlay) overlay = hy_overlay_new ();
  const HyItem *state = find_item (scene, document, "Control/outBend/inTol");
  const HyItem *point = find_item (scene, document, "Control/outBend/outTol/low");
  const HyItem *wire = hy_scene_lookup (scene, find_wire (state->node->parent, "i2i")->id);
  const HyStrand *strand = wire->strands;
  HyRect r = state->box;

  hy_overlay_add (overlay, state->ref, HY_FLAG_SELECTED);
  hy_overlay_add (overlay, wire->ref, HY_FLAG_SELECTED);

  const struct
  {
    HyPoint at;
    const HyItem *item;
    HyHitPart plain, selected;
  } cases[] = {
    { { r.x + 15, r.y + 45 }, state, HY_PART_BODY, HY_PART_BODY },
    { { r.x + 1, r.y + 30 }, state, HY_PART_BORDER, HY_PART_BORDER },
    { { r.x - 3, r.y - 3 }, state, HY_PART_BORDER, HY_PART_HANDLE },
    { hy_rect_center (state->label), state, HY_PART_LABEL, HY_PART_LABEL },
    { { r.x + 60, r.y + 40 }, state, HY_PART_DETAIL, HY_PART_DETAIL },
    { { r.x, r.y + 200 }, state->parent, HY_PART_BODY, HY_PART_BODY },
    { point->origin, point, HY_PART_BODY, HY_PART_BODY },
    { hy_rect_center (wire->label), wire, HY_PART_LABEL, HY_PART_LABEL },
    { strand->bends[1], wire, HY_PART_WIRE, HY_PART_BEND },
    { hy_point_step (strand->points[strand->n_points - 1], HY_SIDE_TOP, 6), wire, HY_PART_WIRE,
      HY_PART_END },
    { { -50, -50 }, NULL, HY_PART_NONE, HY_PART_NONE },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      HyHit plain = hy_scene_hit (scene, cases[i].at, 1, NULL),
            selected = hy_scene_hit (scene, cases[i].at, 1, overlay);

      g_assert_cmpint (plain.part, ==, cases[i].plain);
      g_assert_cmpint (selected.part, ==, cases[i].selected);
      g_assert_true (plain.item == cases[i].item && selected.item == cases[i].item);
    }

  HyPoint between = hy_rect_center (hy_rect_between (strand->bends[0], strand->bends[1]));
  g_assert_cmpuint (hy_scene_hit (scene, hy_point_step (between, HY_SIDE_BOTTOM, 2), 1, NULL).bend,
                    ==, 1);
  g_assert_true (hy_scene_find_box (scene, hy_rect_center (r), overlay, 0) == state);
  g_assert_true (hy_scene_find_box (scene, hy_rect_center (r), overlay, HY_FLAG_SELECTED)
                 == state->parent);

  g_autoptr (GArray) enclosed = hy_scene_list_enclosed (scene, hy_rect_grow (r, 2));
  g_assert_cmpmem (enclosed->data, enclosed->len * sizeof (HyId), &state->ref.id, sizeof (HyId));
}

static void
test_placed_stays_put (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autoptr (HyScene) scene = hy_scene_new (document, test_find (document, "Control")->id);
  HyNode *outer = test_find (document, "Control/outBend"),
         *inner = test_find (document, "Control/outBend/inTol");
  HyNode *wire = find_wire (outer, "reset");
  HyPoint label = { 150, 300 }, bend = { 200, 350 }, by = { 30, 70 };
  HyPoint start = hy_scene_lookup (scene, inner->id)->origin;
  HyRect box = hy_scene_lookup (scene, outer->id)->box;

  hy_place_label (scene, wire, &label);
  hy_place_bends (scene, wire, 0, &bend, 1);
  hy_place_end (scene, wire, HY_ATTR_TO, &(HyPoint){ start.x - 5, start.y + 20 });
  hy_place_box (scene, outer, hy_rect_grow (box, 40));
  hy_scene_update (scene);
  hy_place_move (scene, outer, hy_point_add (hy_scene_lookup (scene, outer->id)->origin, by));
  g_assert_true (hy_scene_update (scene));
  g_assert_false (hy_scene_update (scene));

  const HyItem *item = hy_scene_lookup (scene, wire->id);
  assert_near (hy_scene_lookup (scene, inner->id)->origin, hy_point_add (start, by));
  assert_near (hy_rect_center (item->label), hy_point_add (label, by));
  assert_near (item->strands->points[item->strands->n_points - 1],
               (HyPoint){ start.x + by.x, start.y + by.y + 20 });
  g_assert_true (hy_scene_hit (scene, hy_point_add (bend, by), 10, NULL).item == item);
}

static void
test_parent_grows_and_collapses (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autoptr (HyScene) scene = hy_scene_new (document, test_find (document, "Control")->id);
  HyNode *outer = test_find (document, "Control/outBend/outTol"),
         *up = test_find (document, "Control/outBend/outTol/up");
  HyPoint down = find_item (scene, document, "Control/outBend/outTol/down")->origin;

  hy_place_move (scene, up, (HyPoint){ -300, -300 });
  hy_scene_update (scene);
  assert_near (find_item (scene, document, "Control/outBend/outTol/down")->origin, down);
  for (const HyItem *item = hy_scene_lookup (scene, up->id); item->parent != NULL;
       item = item->parent)
    g_assert_true (hy_rect_encloses (item->parent->box, item->box));

  hy_place_set_collapsed (outer, TRUE);
  hy_scene_update (scene);
  g_assert_null (hy_scene_lookup (scene, up->id));
  g_assert_true (hy_scene_lookup_nearest (scene, up->id) == hy_scene_lookup (scene, outer->id));
  g_assert_cmpfloat (hy_scene_lookup (scene, outer->id)->box.height, <=, HY_STATE_HEIGHT + 20);
  g_assert_nonnull (hy_scene_lookup (scene, hy_node_find_kind (outer, HY_KIND_ENTRYPOINT)->id));

  g_autoptr (HyScene) page = hy_scene_new (document, outer->id);
  g_assert_nonnull (hy_scene_lookup (page, up->id));
  hy_node_remove (outer);
  hy_scene_update (page);
  g_assert_cmpuint (hy_scene_get_n_items (page), ==, 0);
  g_assert_cmpint (hy_scene_hit (page, down, 1, NULL).part, ==, HY_PART_NONE);
}

static void
test_ports (void)
{
  g_autoptr (HyDocument) document = test_make_architecture (2, 1);
  g_autoptr (HyScene) scene = hy_scene_new (document, hy_document_get_top (document)->id);
  HyNode *component = hy_node_find_kind (hy_document_get_top (document), HY_KIND_COMPONENT);
  HyRect box = hy_scene_lookup (scene, component->id)->box;
  HyItemRef input = { component->id, g_intern_string ("u") };

  g_assert_cmpint (hy_scene_lookup_ref (scene, input)->side, ==, HY_SIDE_LEFT);
  hy_place_port (scene, component, "u", (HyPoint){ box.x + 30, box.y - 4 });
  hy_scene_update (scene);

  const HyItem *port = hy_scene_lookup_ref (scene, input);
  const HyItem *channel =
      hy_scene_lookup (scene, hy_node_find_kind (component->parent, HY_KIND_CHANNEL)->id);
  g_assert_cmpint (port->side, ==, HY_SIDE_TOP);
  assert_near (port->origin, (HyPoint){ box.x + 30, box.y });
  assert_near (channel->strands->points[channel->strands->n_points - 1], port->origin);
  g_assert_true (hy_scene_lookup_ref (scene, port->ref) == port);
}

static void
edit_at_random (HyDocument *document, const HyScene *scene, GRand *rand)
{
  const HyItem *item =
      hy_scene_get_item (scene, g_rand_int_range (rand, 0, (int) hy_scene_get_n_items (scene)));
  const HyItem *other =
      hy_scene_get_item (scene, g_rand_int_range (rand, 0, (int) hy_scene_get_n_items (scene)));
  HyNode *node = hy_document_lookup (document, item->ref.id),
         *holder = hy_document_lookup (document, other->ref.id);
  HyPoint at = { g_rand_int_range (rand, -200, 900), g_rand_int_range (rand, -200, 600) };
  int choice = g_rand_int_range (rand, 0, 8);

  if (choice == 0 && item->kind != HY_ITEM_FRAME)
    hy_node_remove (node);
  else if (choice == 1 && hy_kind_has_attr (node->kind, HY_ATTR_NAME))
    hy_node_set (node, HY_ATTR_NAME,
                 g_rand_boolean (rand) ? "aMuchLongerNameThanBefore" : hy_node_get_name (holder));
  else if (choice == 2 && hy_kind_may_hold (holder->kind, node->kind)
           && !hy_node_is_within (holder, node))
    hy_node_insert (holder, node, NULL);
  else if (choice == 3 && node->kind == HY_KIND_STATE)
    hy_place_set_collapsed (node, item->is_open);
  else if (choice == 4 && node->kind == HY_KIND_TRANSITION)
    {
      g_autofree char *end = g_strconcat (hy_node_get (node, HY_ATTR_TO), ".history", NULL);
      hy_node_set (node, g_rand_boolean (rand) ? HY_ATTR_TO : HY_ATTR_FROM, end);
    }
  else if (choice == 5 && node->kind == HY_KIND_TRANSITION)
    hy_place_end (scene, node, g_rand_boolean (rand) ? HY_ATTR_TO : HY_ATTR_FROM, &at);
  else if (choice >= 6 && hy_kind_may_hold (node->kind, HY_KIND_GUARD))
    hy_node_set_child_text (node, HY_KIND_GUARD,
                            choice == 6 ? "x > 1" : "aLongName > anotherLongName");
  else if (choice == 7 && hy_kind_may_hold (node->kind, HY_KIND_INVARIANT) && g_rand_boolean (rand))
    hy_node_set_child_text (node, HY_KIND_INVARIANT, hy_node_get_name (holder));
  else if (hy_item_is_wire (item))
    hy_place_bends (scene, node, 0, &at, choice % 2);
  else if (hy_item_is_on_border (item))
    hy_place_port (scene, hy_document_lookup (document, item->parent->ref.id),
                   item->ref.port != NULL ? item->ref.port : hy_node_get_name (node), at);
  else if (choice == 6 && hy_item_is_resizable (item))
    hy_place_box (scene, node, hy_rect_between (at, other->origin));
  else
    hy_place_move (scene, node, at);
}

/* The edits leave errors of all kinds in the model, which must be drawn all the same. */
static void
test_update_equals_fresh (void)
{
  const char *const pages[][2] = { { HEIGHT_CONTROL, "Control" },
                                   { HEIGHT_CONTROL, "EHC" },
                                   { "../data/examples/leaky-tank.hychart", "Controller" },
                                   { "../data/examples/leaky-tank.hychart", "Plant" } };

  for (guint seed = 0; seed < (g_test_thorough () ? 400 : 12); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (HyDocument) document = test_load_model (pages[seed % 4][0]);
      HyId page = test_find (document, pages[seed % 4][1])->id;
      g_autoptr (HyScene) scene = hy_scene_new (document, page);

      for (guint step = 0; step < 20; step++)
        {
          hy_document_begin (document, "Edit");
          edit_at_random (document, scene, rand);
          hy_document_commit (document);
          hy_scene_update (scene);
          if (step % 5 == 4)
            hy_document_undo (document);
          hy_scene_update (scene);

          g_autoptr (HyScene) fresh = hy_scene_new (document, page);
          g_autofree char *updated = dup_svg (scene), *expected = dup_svg (fresh);
          if (!g_str_equal (updated, expected))
            g_error ("The picture differs after step %u of seed %u", step, seed);
        }
      hy_arrange_all (hy_document_lookup (document, page), FALSE);
    }
}

/* On a large page only the wires that a move concerns change, and those still reach their ends. */
static void
test_far_wires_stay (void)
{
  g_autoptr (HyDocument) document = test_make_statechart (200, 260, 4, 1);
  HyNode *chart = hy_document_get_top (document), *state = test_find (document, "Main/s100");

  hy_arrange_missing (chart);

  g_autoptr (HyDocument) copy = hy_document_copy (document);
  g_autoptr (HyScene) scene = hy_scene_new (document, chart->id),
                      before = hy_scene_new (copy, chart->id);
  guint n_changed = 0;

  hy_place_move (scene, state,
                 hy_point_add (hy_scene_lookup (scene, state->id)->origin, (HyPoint){ 30, 30 }));
  hy_scene_update (scene);

  const HyItem *moved = hy_scene_lookup (scene, state->id);
  HY_FOR_CHILDREN_OF_KIND (transition, chart, HY_KIND_TRANSITION)
    {
      const HyStrand *now = hy_scene_lookup (scene, transition->id)->strands;
      const HyStrand *old = hy_scene_lookup (before, transition->id)->strands;
      HyPoint tip = now->points[now->n_points - 1];

      n_changed += now->n_points != old->n_points
                   || hy_point_distance (now->points[0], old->points[0]) > 0
                   || hy_point_distance (tip, old->points[old->n_points - 1]) > 0;
      assert_near (
          tip, hy_rect_project (now->to->box, hy_rect_nearest_side (now->to->box, tip), tip, 0));
      for (guint i = 1; i < now->n_points; i++)
        g_assert_false (
            hy_segment_crosses (now->points[i - 1], now->points[i], hy_rect_grow (moved->box, -1)));
    }
  g_assert_cmpuint (n_changed, >, 0);
  g_assert_cmpuint (n_changed, <, 15);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/scene/hit", test_hit);
  g_test_add_func ("/scene/placed-stays-put", test_placed_stays_put);
  g_test_add_func ("/scene/parent-grows-and-collapses", test_parent_grows_and_collapses);
  g_test_add_func ("/scene/ports", test_ports);
  g_test_add_func ("/scene/far-wires-stay", test_far_wires_stay);
  g_test_add_func ("/scene/update-equals-fresh", test_update_equals_fresh);
  return g_test_run ();
}
