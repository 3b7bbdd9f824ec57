/* The pictures of examples and arranged models are tidy, judged here by plain geometry. */

#include <string.h>

#include "render/arrange.h"
#include "render/scene/shape.h"
#include "tests/support/charts.h"
#include "tests/support/models.h"

typedef struct
{
  const HyItem *owner;
  HyRect rect;
} Label;

static gboolean
overlap (HyRect a, HyRect b)
{
  return MIN (a.x + a.width, b.x + b.width) > MAX (a.x, b.x)
         && MIN (a.y + a.height, b.y + b.height) > MAX (a.y, b.y);
}

static gboolean
runs_through (const HyItem *wire, HyRect rect)
{
  for (guint k = 0; k < wire->n_strands; k++)
    for (guint i = 1; i < wire->strands[k].n_points; i++)
      if (overlap (hy_rect_grow (
                       hy_rect_between (wire->strands[k].points[i - 1], wire->strands[k].points[i]),
                       0.1),
                   hy_rect_grow (rect, -0.5)))
        return TRUE;
  return FALSE;
}

static gboolean
holds (const HyItem *box, const HyItem *item)
{
  while (item != NULL && item != box)
    item = item->parent;
  return item != NULL;
}

static gboolean
ends_at (const HyItem *wire, const HyItem *item)
{
  for (guint k = 0; k < wire->n_strands; k++)
    if (wire->strands[k].from == item || wire->strands[k].to == item)
      return TRUE;
  return FALSE;
}

static void
report (GString *faults, const char *what, const HyItem *a, const HyItem *b)
{
  g_string_append_printf (faults, "%s: lines %u and %u; ", what,
                          a->node != NULL ? a->node->line : 0, b->node != NULL ? b->node->line : 0);
}

static GArray *
list_labels (const HyScene *scene)
{
  GArray *labels = g_array_new (FALSE, FALSE, sizeof (Label));

  HY_FOR_SHAPES (shape, scene->order)
    {
      const HyCaption *captions[] = { &shape->name, &shape->detail, &shape->terms };

      for (gsize i = 0; i < G_N_ELEMENTS (captions); i++)
        if (captions[i]->rect.width > 0)
          g_array_append_vals (labels, &(Label){ &shape->item, captions[i]->rect }, 1);
    }
  return labels;
}

static void
check_labels (const HyScene *scene, GString *faults)
{
  g_autoptr (GArray) labels = list_labels (scene);

  for (guint i = 0; i < labels->len; i++)
    {
      const Label *label = &g_array_index (labels, Label, i);

      for (guint k = 0; k < i; k++)
        if (overlap (hy_rect_grow (label->rect, -0.01), g_array_index (labels, Label, k).rect))
          report (faults, "label over label", label->owner, g_array_index (labels, Label, k).owner);
      HY_FOR_SHAPES (shape, scene->order)
        {
          const HyItem *item = &shape->item;

          if (hy_item_is_wire (item) && runs_through (item, label->rect))
            report (faults, "wire through label", item, label->owner);
          else if (!hy_item_is_wire (item) && !holds (item, label->owner)
                   && overlap (item->box, label->rect))
            report (faults, "label over box", label->owner, item);
          else if (hy_item_is_resizable (item) && holds (item, label->owner)
                   && !hy_rect_encloses (item->box, label->rect))
            report (faults, "label outside its box", label->owner, item);
        }
    }
}

static void
check_item (const HyScene *scene, const HyShape *shape, GString *faults)
{
  const HyItem *item = &shape->item;

  if (hy_item_is_wire (item)
      && (item->n_strands == 0 || (shape->name.string != NULL && item->label.width == 0)))
    report (faults, "wire or label left out", item, item);
  if (hy_item_is_wire (item)
      && !hy_rect_encloses (hy_rect_grow (item->parent->box, HY_DOT_RADIUS), item->box))
    report (faults, "wire outside its box", item, item->parent);

  HY_FOR_SHAPES (other, scene->order)
    {
      const HyItem *box = &other->item;

      if (hy_item_is_wire (box) || holds (box, item) || holds (item, box))
        continue;
      if (hy_item_is_wire (item) && !ends_at (item, box) && runs_through (item, box->box))
        report (faults, "wire through box", item, box);
      else if (hy_item_is_wire (item) && hy_item_is_resizable (box)
               && runs_through (item, box->box))
        report (faults, "wire through its own end", item, box);
      else if (!hy_item_is_wire (item) && overlap (item->box, box->box))
        report (faults, "box over box", item, box);
    }
}

/* How far two level or upright segments run on top of each other. */
static double
get_shared_length (const HyPoint *a, const HyPoint *b)
{
  HyRect r = hy_rect_between (a[0], a[1]), s = hy_rect_between (b[0], b[1]);
  double across = MIN (r.x + r.width, s.x + s.width) - MAX (r.x, s.x);
  double down = MIN (r.y + r.height, s.y + s.height) - MAX (r.y, s.y);

  return MIN (across, down) > -2 ? MAX (across, down) : 0;
}

static gboolean
lie_together (const HyStrand *a, const HyStrand *b)
{
  /* Those from or to one dot or point cannot always keep apart. */
  if ((a->from != NULL && a->from == b->from && a->from->kind != HY_ITEM_STATE)
      || (a->to != NULL && a->to == b->to && a->to->kind != HY_ITEM_STATE))
    return FALSE;
  for (guint i = 1; i < a->n_points; i++)
    for (guint k = 1; k < b->n_points; k++)
      if (get_shared_length (&a->points[i - 1], &b->points[k - 1]) > 2)
        return TRUE;
  return FALSE;
}

static void
check_wire (const HyShape *wire, GString *faults)
{
  HY_FOR_SHAPES (other, wire->parent->wires)
    for (guint i = 0; other < wire && i < wire->item.n_strands; i++)
      for (guint k = 0; k < other->item.n_strands; k++)
        if (lie_together (&wire->item.strands[i], &other->item.strands[k]))
          report (faults, "wire on wire", &wire->item, &other->item);
}

static void
check_page (const HyNode *page, gboolean show_equations, GString *faults)
{
  g_autoptr (HyScene) scene = hy_scene_new (page->document, page->id);

  hy_scene_set_show_equations (scene, show_equations);
  check_labels (scene, faults);
  HY_FOR_SHAPES (shape, scene->order)
    {
      check_item (scene, shape, faults);
      if (hy_item_is_wire (&shape->item))
        check_wire (shape, faults);
    }
}

static char *
dup_faults (const HyDocument *document, gboolean show_equations)
{
  GString *faults = g_string_new (NULL);
  const HyNode *root = hy_document_get_root (document);

  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (hy_kind_is_chart (node->kind)
        || (node->kind == HY_KIND_STATE && node->parent->kind == HY_KIND_DEFINITIONS))
      check_page (node, show_equations, faults);
  return g_string_free (faults, FALSE);
}

static void
assert_tidy (const HyDocument *document, gboolean show_equations)
{
  g_autofree char *faults = dup_faults (document, show_equations);

  g_assert_cmpstr (faults, ==, "");
}

static void
test_as_saved (gconstpointer path)
{
  g_autoptr (HyDocument) document = test_load_model (path);

  assert_tidy (document, FALSE);
}

static void
test_arranged (gconstpointer path)
{
  g_autoptr (HyDocument) document = test_load_model (path);

  hy_arrange_missing (hy_document_get_root (document));
  assert_tidy (document, FALSE);
  for (int show_equations = FALSE; show_equations <= TRUE; show_equations++)
    {
      hy_arrange_all (hy_document_get_root (document), show_equations);
      assert_tidy (document, show_equations);
    }
}

static void
test_generated (void)
{
  for (guint seed = 1; seed <= (g_test_thorough () ? 200 : 8); seed++)
    {
      guint size = 2 + seed % 17;
      g_autoptr (HyDocument) chart = test_make_statechart (size, 2 * size, 5, seed);
      g_autoptr (HyDocument) architecture = test_make_architecture (size, seed);

      g_test_message ("seed %u", seed);
      hy_arrange_missing (hy_document_get_root (chart));
      assert_tidy (chart, FALSE);
      hy_arrange_missing (hy_document_get_root (architecture));
      assert_tidy (architecture, FALSE);
    }
}

static void
test_faults_are_found (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='M'><state name='a'/><state name='b'/><state name='c'/><state name='d'/>"
      "<transition name='t' from='a' to='b'/><transition name='u' from='b' to='a'/></statechart>"
      "<layout><place of='statechart M'>"
      "<place of='state a' box='0,0 0,0'/><place of='state b' box='400,0 0,0'/>"
      "<place of='state c' box='200,100 0,0'/><place of='state d' box='240,140 0,0'/>"
      "<place of='transition from a to b'>"
      "<mark name='bends' at='250,130 350,130 450,130'/><mark name='label' at='50,30'/></place>"
      "<place of='transition from b to a'>"
      "<mark name='bends' at='450,130 350,130'/><mark name='label' at='400,130'/></place>"
      "</place></layout>");
  g_autofree char *faults = dup_faults (document, FALSE);
  static const char *const kinds[] = { "wire through box", "wire through label", "wire on wire",
                                       "label over box",   "label over label",   "box over box" };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    g_assert_nonnull (strstr (faults, kinds[i]));
}

static void
test_pair_stays_straight (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='M'><state name='a'/><state name='b'/><state name='c'/>"
      "<transition name='back up' from='b' to='a'/><transition name='go on' from='a' to='b'/>"
      "<transition from='b' to='c'/></statechart><layout><place of='statechart M'>"
      "<place of='state a' box='60,60 120,60'/><place of='state b' box='240,60 120,60'/>"
      "<place of='state c' box='240,180 120,60'/></place></layout>");
  g_autoptr (HyScene) scene = hy_scene_new (document, hy_document_get_top (document)->id);

  HY_FOR_SHAPES (wire, scene->frame->wires)
    g_assert_cmpuint (wire->item.strands->n_points, ==, 2);
  assert_tidy (document, FALSE);
}

static HyPoint
get_center (const HyDocument *document, const char *path)
{
  const HyNode *node = test_find (document, path);
  g_autoptr (HyScene) scene = hy_scene_new (document, node->parent->id);

  return hy_rect_center (hy_scene_lookup (scene, node->id)->box);
}

/* The file has its start at the bottom right, and its states a little out of line. */
static void
test_follows_hints (void)
{
  g_autoptr (HyDocument) document = test_load_model ("formats/models/drawn.xml");

  hy_arrange_missing (hy_document_get_root (document));

  g_autofree char *saved = test_dup_saved (document);
  HyPoint fill = get_center (document, "kettle/fill"), heat = get_center (document, "kettle/heat");
  HyPoint pour = get_center (document, "kettle/pour");
  g_assert_cmpfloat (heat.x, <, fill.x);
  g_assert_cmpfloat (heat.y, ==, fill.y);
  g_assert_cmpfloat (pour.x, ==, heat.x);
  g_assert_cmpfloat (pour.y, <, heat.y);
  g_assert_null (strstr (saved, "hint"));
}

static void
test_missing_moves_nothing (void)
{
  g_autoptr (HyDocument) document = test_load_model ("../data/examples/height-control.hychart");
  g_autofree char *before = test_dup_saved (document);
  HyNode *control = test_find (document, "Control");
  guint64 revision = hy_document_get_revision (document);

  hy_arrange_missing (hy_document_get_root (document));
  g_assert_cmpuint (hy_document_get_revision (document), ==, revision);

  HyNode *added = hy_node_add (control, HY_KIND_STATE, "parked");
  HyNode *transition = hy_node_add (control, HY_KIND_TRANSITION, NULL);
  hy_node_set (transition, HY_ATTR_FROM, "inBend");
  hy_node_set (transition, HY_ATTR_TO, "parked");
  hy_arrange_missing (hy_document_get_root (document));
  g_assert_true (added->geometry->has_box);
  assert_tidy (document, FALSE);

  hy_node_remove (added);
  hy_node_remove (transition);

  g_autofree char *after = test_dup_saved (document);
  g_assert_cmpstr (after, ==, before);
}

static void
test_repeats_and_undoes (void)
{
  g_autoptr (HyDocument) document = test_load_model ("../data/examples/height-control.hychart");
  g_autofree char *original = test_dup_saved (document);
  guint64 model_revision = hy_document_get_model_revision (document);

  hy_document_begin (document, "Arrange");
  hy_arrange_all (hy_document_get_root (document), FALSE);
  g_autofree char *once = test_dup_saved (document);
  hy_arrange_all (hy_document_get_root (document), FALSE);
  g_autofree char *twice = test_dup_saved (document);
  hy_document_commit (document);
  hy_document_undo (document);
  g_autofree char *undone = test_dup_saved (document);

  g_assert_cmpstr (once, !=, original);
  g_assert_cmpstr (twice, ==, once);
  g_assert_cmpstr (undone, ==, original);
  g_assert_cmpuint (hy_document_get_model_revision (document), ==, model_revision);
}

static void
test_tangle (void)
{
  g_autoptr (HyDocument) document = test_make_statechart (100, 2000, 100, 1);

  hy_arrange_missing (hy_document_get_root (document));

  g_autoptr (HyScene) scene = hy_scene_new (document, hy_document_get_top (document)->id);
  HY_FOR_SHAPES (wire, scene->frame->wires)
    g_assert_cmpuint (wire->item.strands[0].n_points, >=, 2);
  HY_FOR_SHAPES (a, scene->frame->children)
    HY_FOR_SHAPES (b, scene->frame->children)
      g_assert_true (a == b || !overlap (a->item.box, b->item.box));
}

static void
add_folder (const char *prefix, const char *folder, const char *suffix, GTestDataFunc test)
{
  g_auto (GStrv) paths = test_list_files (folder, suffix);

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_strconcat (prefix, strrchr (paths[i], '/'), NULL);
      g_test_add_data_func_full (name, g_strdup (paths[i]), test, g_free);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  add_folder ("/tidy/saved", "../data/examples", ".hychart", test_as_saved);
  add_folder ("/tidy/examples", "../data/examples", ".hychart", test_arranged);
  add_folder ("/tidy/charts", "cases/charts", ".hychart", test_arranged);
  add_folder ("/tidy/interchange", "cases/interchange", ".hychart", test_arranged);
  add_folder ("/tidy/spaceex", "formats/models", ".xml", test_arranged);
  add_folder ("/tidy/cif", "formats/models", ".cif", test_arranged);
  /* Further models can be named, by paths that start at tests/. */
  for (int i = 1; i < argc; i++)
    {
      g_autofree char *name = g_strconcat ("/tidy/named/", argv[i], NULL);
      g_test_add_data_func (g_strdelimit (name, ".", '_'), argv[i], test_arranged);
    }
  g_test_add_func ("/tidy/pair-stays-straight", test_pair_stays_straight);
  g_test_add_func ("/arrange/follows-hints", test_follows_hints);
  g_test_add_func ("/tidy/generated", test_generated);
  g_test_add_func ("/tidy/faults-are-found", test_faults_are_found);
  g_test_add_func ("/arrange/missing-moves-nothing", test_missing_moves_nothing);
  g_test_add_func ("/arrange/repeats-and-undoes", test_repeats_and_undoes);
  g_test_add_func ("/arrange/tangle", test_tangle);
  return g_test_run ();
}
