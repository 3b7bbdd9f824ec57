#include "tests/edit/hand.h"

#define P(x, y) ((HyPoint){ x, y })

static void
assert_box (Hand *hand, const char *title, HyRect wanted)
{
  HyRect box = hand_find (hand, title)->box;

  g_assert_cmpfloat (box.x, ==, wanted.x);
  g_assert_cmpfloat (box.y, ==, wanted.y);
  g_assert_cmpfloat (box.width, ==, wanted.width);
  g_assert_cmpfloat (box.height, ==, wanted.height);
}

/* a at 100,70 and b at 400,70, with an arrow between them; and a large, empty p below. */
static Hand *
draw_start (void)
{
  Hand *hand = hand_new (hy_document_new ());

  hand_double_click (hand, P (150, 100));
  hand_type (hand, "a");
  hand_place (hand, "state", P (452, 98), "b");
  hy_editor_set_tool (hand->editor, "state");
  hand_drag (hand, P (100, 250), P (600, 500));
  hand_type (hand, "p");
  hand_drag (hand, hand_at (hand, "State a", 1, 0.5), hand_grip (hand, "State b"));
  hand_type (hand, "after(1)");
  return hand;
}

static void
test_draw (void)
{
  g_autoptr (Hand) hand = draw_start ();
  guint n_entries = 0;

  expect_model (hand->document, "<statechart name='Chart'><state name='a'/><state name='b'/>"
                                "<state name='p'/><transition to='a'/><transition from='a' to='b'>"
                                "<guard>after(1)</guard></transition></statechart>");
  assert_box (hand, "State a", (HyRect){ 100, 70, 100, 60 });
  assert_box (hand, "State b", (HyRect){ 400, 70, 100, 60 });
  assert_box (hand, "State p", (HyRect){ 100, 250, 500, 250 });
  g_assert_cmpstr (hy_editor_get_tool (hand->editor), ==, "select");
  while (hy_document_undo (hand->document))
    n_entries++;
  g_assert_cmpuint (n_entries, ==, 4);
}

static void
test_arrow_back (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_drag (hand, hand_at (hand, "State b", 0, 0.5), hand_grip (hand, "State a"));
  hy_board_cancel_naming (hand->board);
  hand_find (hand, "Transition from a to b");
  hand_find (hand, "Transition from b to a");
}

static void
test_arrow_by_clicks (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hy_editor_set_tool (hand->editor, "transition");
  hand_click (hand, hand_grip (hand, "State b"));
  hand_click (hand, hand_grip (hand, "State p"));
  hand_type (hand, "after(2)");
  hand_find (hand, "Transition from b to p");
}

static void
test_escape (void)
{
  g_autoptr (Hand) hand = draw_start ();
  g_autofree char *before = test_dup_saved (hand->document);
  guint64 mark = hy_document_get_history_mark (hand->document);

  hand_hold (hand, hand_grip (hand, "State a"), P (300, 400));
  g_assert_cmpfloat (hand_find (hand, "State a")->box.y, >, 300);
  g_assert_true (hy_board_cancel (hand->board));
  hy_board_release (hand->board, (HyPointer){ P (300, 400) });
  hand_drag (hand, hand_at (hand, "State b", 1, 0.5), P (700, 100));

  g_autofree char *after = test_dup_saved (hand->document);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpuint (hy_document_get_history_mark (hand->document), ==, mark);
}

static void
test_nest (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_drag (hand, P (450, 100), P (450, 400));
  g_assert_nonnull (test_find (hand->document, "Chart/p/b"));
  hand_find (hand, "Transition from a to p.entry1");
  g_assert_cmpint (hand_find (hand, "Entry point p.entry1")->side, ==, HY_SIDE_TOP);
  assert_box (hand, "State b", (HyRect){ 400, 370, 100, 60 });
  assert_box (hand, "State p", (HyRect){ 100, 250, 500, 250 });
  expect_no_errors (hand->document);

  hand_drag (hand, P (450, 400), P (750, 400));
  hand_find (hand, "Transition from a to b");
  assert_box (hand, "State b", (HyRect){ 700, 370, 100, 60 });
  assert_box (hand, "State p", (HyRect){ 100, 250, 500, 250 });
  assert_box (hand, "State a", (HyRect){ 100, 70, 100, 60 });
  g_assert_cmpuint (test_find (hand->document, "Chart/p")->n_children, ==, 0);
}

static void
test_room_for_crossing (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_connect (hand, "State b", "State a", "after(1) and time > 2");
  hand_place (hand, "state", P (900, 100), "q");
  hand_drag (hand, P (450, 100), P (900, 100));

  HyRect label = hand_find (hand, "Transition from b to exit1")->label;
  g_assert_true (hy_rect_encloses (hand_find (hand, "State q")->box, label));
  g_assert_false (hy_rect_overlaps (hand_find (hand, "State b")->box, label));
  assert_box (hand, "State b", (HyRect){ 850, 70, 100, 60 });
}

static void
test_entered_state_gets_initial (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_click (hand, hand_grip (hand, "State b"));
  hy_board_group (hand->board);
  hand_type (hand, "g");
  hand_connect (hand, "State p", "State g", NULL);
  hand_find (hand, "Initial arrow to b");
  expect_no_errors (hand->document);
}

static void
test_parent_grows (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_double_click (hand, hand_at (hand, "State b", 0.8, 0.8));
  hand_type (hand, "inner: x' = 1");
  g_assert_true (
      hy_rect_encloses (hand_find (hand, "State b")->box, hand_find (hand, "State inner")->box));
  hand_find (hand, "Initial arrow to inner");
  expect_text (hand->document, "<activity>x' = 1</activity>");
}

static void
test_points (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_place (hand, "state", P (300, 400), "c");
  hand_place (hand, "junction", P (450, 400), NULL);
  hand_place (hand, "entry", P (100, 400), "in1");
  hand_place (hand, "history", P (300, 250), NULL);
  hand_connect (hand, "State a", "Entry point p.in1", NULL);
  hand_connect (hand, "State b", "History of p", NULL);
  hand_drag (hand, hand_grip (hand, "Entry point p.in1"), hand_grip (hand, "State c"));
  hand_connect (hand, "State c", "Junction j1", "after(2)");
  hand_drag (hand, P (457, 400), P (600, 400));
  hand_connect (hand, "Exit point p.exit1", "State b", NULL);
  hand_connect (hand, "State p", "State a", "after(3)");
  hand_connect (hand, "State a", "State a", "after(4)");
  hand_find (hand, "Transition from b to p.history");
  hand_find (hand, "Transition from j1 to exit1");
  hand_find (hand, "Transition from p to a");
  hand_find (hand, "Transition from a to a");
  expect_no_errors (hand->document);

  hand_drag (hand, hand_grip (hand, "Entry point p.in1"), P (101, 450));
  g_assert_cmpfloat (hand_grip (hand, "Entry point p.in1").y, ==, 450);
  hand_connect (hand, "History of p", "State a", NULL);
  g_assert_cmpstr (hand->message, ==, "A transition cannot start at a history point");

  hy_editor_set_tool (hand->editor, "select");
  hand_click (hand, hand_grip (hand, "History of p"));
  hy_board_delete (hand->board);
  hand_find (hand, "Transition from b to p");
}

static void
test_reshape (void)
{
  g_autoptr (Hand) hand = draw_start ();
  const char *title = "Transition from a to b";

  hand_drag (hand, P (240, 100), P (300, 180));
  g_assert_cmpfloat (hand_find (hand, title)->strands->bends[0].y, ==, 180);
  hand_drag (hand, hy_rect_center (hand_find (hand, title)->label), P (300, 40));
  g_assert_cmpfloat_with_epsilon (hy_rect_center (hand_find (hand, title)->label).y, 40, 1);

  hand_drag (hand, P (60, 20), P (550, 220));
  hand_drag (hand, P (150, 100), P (150, 120));
  g_assert_cmpfloat (hand_find (hand, title)->strands->bends[0].y, ==, 200);
  assert_box (hand, "State b", (HyRect){ 400, 90, 100, 60 });

  hand_double_click (hand, P (300, 200));
  g_assert_cmpuint (hand_find (hand, title)->strands->n_bends, ==, 0);

  const HyStrand *strand = hand_find (hand, title)->strands;
  hand_drag (hand, strand->points[strand->n_points - 1], P (300, 400));
  hand_find (hand, "Transition from a to p");
  expect_text (hand->document, "after(1)");

  hand_click (hand, P (450, 120));
  hand_drag (hand, P (504, 154), P (564, 184));
  assert_box (hand, "State b", (HyRect){ 400, 90, 160, 90 });
}

static void
test_layout_commands (void)
{
  g_autoptr (Hand) hand = draw_start ();

  hand_place (hand, "state", P (900, 170), "c");
  hand->shift = TRUE;
  hand_click (hand, P (150, 100));
  hand_click (hand, P (450, 100));
  hy_board_align (hand->board, "top");
  hy_board_distribute (hand->board, "horizontal");
  assert_box (hand, "State b", (HyRect){ 475, 70, 100, 60 });
  assert_box (hand, "State c", (HyRect){ 850, 70, 100, 60 });

  hy_board_group (hand->board);
  hand_type (hand, "g");
  assert_box (hand, "State b", (HyRect){ 475, 70, 100, 60 });
  hy_board_toggle_collapsed (hand->board);
  g_assert_false (hand_find (hand, "State g")->is_open);
  hy_board_ungroup (hand->board);
  assert_box (hand, "State b", (HyRect){ 475, 70, 100, 60 });

  hy_board_duplicate (hand->board);
  hand_find (hand, "Transition from a2 to b2");
  g_assert_false (
      hy_rect_overlaps (hand_find (hand, "State a2")->box, hand_find (hand, "State p")->box));
  hy_board_delete (hand->board);
  g_assert_cmpuint (test_find (hand->document, "Chart")->n_children, ==, 6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tools/draw", test_draw);
  g_test_add_func ("/tools/arrow-back", test_arrow_back);
  g_test_add_func ("/tools/arrow-by-clicks", test_arrow_by_clicks);
  g_test_add_func ("/tools/escape", test_escape);
  g_test_add_func ("/tools/nest", test_nest);
  g_test_add_func ("/tools/room-for-crossing", test_room_for_crossing);
  g_test_add_func ("/tools/entered-state-gets-initial", test_entered_state_gets_initial);
  g_test_add_func ("/tools/parent-grows", test_parent_grows);
  g_test_add_func ("/tools/points", test_points);
  g_test_add_func ("/tools/reshape", test_reshape);
  g_test_add_func ("/tools/layout-commands", test_layout_commands);
  return g_test_run ();
}
