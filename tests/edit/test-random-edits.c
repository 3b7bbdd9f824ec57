/* Random gestures and commands: every state saves and reloads, and the history leads through the
 * very same files. `-m thorough` tries many more seeds. */
#include <string.h>

#include "model/edit/uses.h"
#include "model/formats/hychart.h"
#include "tests/edit/hand.h"
#include "widgets/tools/describe.h"

#define N_EDITS 120
#define PICK(random, array) (array)[g_rand_int_range (random, 0, G_N_ELEMENTS (array))]

static HyPoint
pick_point (Hand *hand, GRand *random)
{
  HyScene *scene = hy_board_get_scene (hand->board);
  guint n_items = hy_scene_get_n_items (scene);

  if (n_items == 0 || g_rand_int_range (random, 0, 5) == 0)
    return (HyPoint){ g_rand_double_range (random, -50, 900),
                      g_rand_double_range (random, -50, 600) };

  const HyItem *item = hy_scene_get_item (scene, g_rand_int_range (random, 0, (int) n_items));
  if (g_rand_boolean (random))
    return hy_item_get_grip (item);
  if (item->n_strands > 0)
    return item->strands->points[g_rand_boolean (random) ? 0 : item->strands->n_points - 1];
  return (HyPoint){ item->box.x + item->box.width * g_rand_int_range (random, 0, 5) / 4,
                    item->box.y + item->box.height * g_rand_int_range (random, 0, 5) / 4 };
}

static void
paste_back (HyBoard *board)
{
  g_autofree char *text = hy_board_copy (board);

  hy_board_delete (board);
  if (text != NULL)
    hy_board_paste (board, text, &(HyPoint){ 200, 200 });
}

static void
align (HyBoard *board)
{
  hy_board_align (board, "middle");
  hy_board_distribute (board, "horizontal");
}

static void
use_pointer (Hand *hand, GRand *random)
{
  static const char *const tools[] = { "select",     "select", "select",   "select", "select",
                                       "transition", "state",  "junction", "entry",  "exit",
                                       "transition", "note",   "history",  "input",  "shared" };
  HyPoint from = pick_point (hand, random), to = pick_point (hand, random);
  int gesture = g_rand_int_range (random, 0, 10);

  hy_editor_set_tool (hand->editor, PICK (random, tools));
  hand->shift = g_rand_int_range (random, 0, 5) == 0;
  if (gesture < 3)
    hand_click (hand, from);
  else if (gesture < 4)
    hand_double_click (hand, from);
  else if (gesture < 9)
    hand_drag (hand, from, to);
  else
    {
      guint64 mark = hy_document_get_history_mark (hand->document);

      hand_hold (hand, from, to);
      hy_board_cancel (hand->board);
      g_assert_cmpuint (hy_document_get_history_mark (hand->document), ==, mark);
    }
  hy_board_leave (hand->board);
}

static void
edit (Hand *hand, GRand *random)
{
  static void (*const commands[]) (HyBoard *) = {
    hy_board_delete, hy_board_rename,       hy_board_edit_detail,      hy_board_group,
    hy_board_group,  hy_board_ungroup,      hy_board_duplicate,        hy_board_open,
    hy_board_go_up,  hy_board_make_initial, hy_board_toggle_collapsed, hy_board_raise_priority,
    hy_board_go_up,  hy_board_reroute,      hy_board_toggle_strong,    paste_back,
    align,
  };
  static const char *const texts[] = {
    "a", "b", "w", "up: x' = 1", "x > / y := (", "größe", "<&\">", "", "y: bool", "t_o", "c: k = 2",
  };
  static const char *const charts[] = { "gain", "sum", "Filter", "EHC", "Car" };
  int kind = g_rand_int_range (random, 0, 20);

  if (kind < 13)
    use_pointer (hand, random);
  else if (kind < 19)
    PICK (random, commands) (hand->board);
  else
    hy_board_create (hand->board, "state", PICK (random, charts), pick_point (hand, random));
  if (g_rand_boolean (random))
    hy_board_finish_naming (hand->board, PICK (random, texts), NULL);
  hy_board_cancel_naming (hand->board);
  g_assert_false (hy_document_in_transaction (hand->document));
}

static void
assert_reloads (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyDocument) document = hy_hychart_read (bytes, problems);

  g_assert_cmpuint (hy_problems_get_count (problems), ==, 0);

  g_autofree char *again = test_dup_saved (document);
  g_assert_cmpstr (again, ==, text);
}

/* No edit leaves an end, a `use` or a <set> that names nothing. */
static void
assert_no_loose_ends (const HyDocument *document)
{
  g_autoptr (GArray) uses = hy_uses_list (hy_document_get_root (document));

  for (guint i = 0; i < uses->len; i++)
    {
      const HyUse *use = &g_array_index (uses, HyUse, i);
      if (use->kind == HY_USE_STRUCTURE && use->target == NULL && !use->builtin)
        g_error ("%s names nothing in\n%s", hy_node_get (use->node, use->attr),
                 test_dup_saved (document));
    }
}

/* The file at each mark of the history is always the same. */
static void
check_state (Hand *hand, GHashTable *files)
{
  gpointer mark = GSIZE_TO_POINTER (hy_document_get_history_mark (hand->document));
  char *text = test_dup_saved (hand->document);

  if (g_hash_table_contains (files, mark))
    g_assert_cmpstr (text, ==, g_hash_table_lookup (files, mark));
  else
    assert_reloads (text);
  g_hash_table_insert (files, mark, text);
}

static void
run_seed (guint32 seed)
{
  static const char *const starts[] = { "cases/charts/height-control.hychart", NULL,
                                        "cases/interchange/reused-state.hychart",
                                        "cases/interchange/label.hychart",
                                        "cases/charts/history.hychart" };
  const char *start = starts[seed % G_N_ELEMENTS (starts)];
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (Hand) hand = hand_new (start != NULL ? test_load_model (start) : hy_document_new ());
  g_autoptr (GHashTable) files = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  guint64 first = hy_document_get_history_mark (hand->document);

  g_test_message ("seed %u", seed);
  check_state (hand, files);
  for (int i = 0; i < N_EDITS; i++)
    {
      if (g_rand_int_range (random, 0, 15) == 0)
        hy_editor_undo (hand->editor);
      edit (hand, random);
      assert_no_loose_ends (hand->document);
      check_state (hand, files);
    }
  g_assert_cmpuint (g_hash_table_size (files), >, N_EDITS / 10);

  while (hy_document_redo (hand->document))
    check_state (hand, files);

  guint64 last = hy_document_get_history_mark (hand->document);
  while (hy_document_undo (hand->document))
    check_state (hand, files);
  g_assert_cmpuint (hy_document_get_history_mark (hand->document), ==, first);
  while (hy_document_redo (hand->document))
    check_state (hand, files);
  g_assert_cmpuint (hy_document_get_history_mark (hand->document), ==, last);
}

static void
test_random_edits (void)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 400 : 20); seed++)
    run_seed (seed);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edit/random", test_random_edits);
  return g_test_run ();
}
