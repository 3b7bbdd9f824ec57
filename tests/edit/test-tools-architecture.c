#include "tests/edit/hand.h"

static Hand *
open_parts (void)
{
  Hand *hand = hand_new (test_read_model (
      "<statechart name='S'><input name='u'/><input name='on' type='bool'/><output name='y' "
      "unit='m'/>"
      "<shared name='pool'/><label name='tick'/></statechart><architecture name='A'/>"));

  hy_board_create (hand->board, "state", "S", (HyPoint){ 150, 150 });
  hy_board_create (hand->board, "state", "S", (HyPoint){ 450, 150 });
  hy_board_create (hand->board, "state", "S", (HyPoint){ 450, 400 });
  hy_board_create (hand->board, "state", "gain", (HyPoint){ 150, 400 });
  return hand;
}

static void
wire (Hand *hand, const char *from, const char *to)
{
  hand_drag (hand, hand_grip (hand, from), hand_grip (hand, to));
}

static HyFlags
get_flags (Hand *hand, const char *title)
{
  return hy_overlay_get (hy_editor_get_overlay (hand->editor), hand_find (hand, title)->ref);
}

static void
test_ramify_and_identify (void)
{
  g_autoptr (Hand) hand = open_parts ();

  wire (hand, "Output s.y", "Input s2.u");
  wire (hand, "Input s3.u", "Output s.y");
  expect_text (hand->document, "<channel name=\"y\" from=\"s.y\" to=\"s2.u s3.u\"/>");

  wire (hand, "Output gain.y", "Input s3.u");
  g_assert_cmpstr (hand->message, ==, "s3.u already has a channel, and can have only one");
  hand_drag (hand, hand_grip (hand, "Output gain.y"),
             hand_grip (hand, "Channel from s.y to s2.u s3.u"));
  expect_text (hand->document, "<channel name=\"y\" from=\"s.y gain.y\" to=\"s2.u s3.u\"/>");

  hy_board_detach (hand->board, hand_find (hand, "Input s2.u")->ref);
  expect_text (hand->document, "<channel name=\"y\" from=\"s.y gain.y\" to=\"s3.u\"/>");
}

static void
test_refusal (void)
{
  g_autoptr (Hand) hand = open_parts ();
  HyPoint target = hand_grip (hand, "Input s2.on");

  hand_hold (hand, hand_grip (hand, "Output s.y"), target);
  g_assert_cmpstr (hy_board_get_feedback (hand->board)->refusal, ==,
                   "s.y is real, s2.on needs bool");
  g_assert_cmpint (get_flags (hand, "Input s2.on"), ==, HY_FLAG_REFUSED);
  g_assert_cmpint (get_flags (hand, "Input s3.u"), ==, HY_FLAG_TARGET);
  g_assert_cmpint (get_flags (hand, "Output s3.y"), ==, 0);
  hy_board_release (hand->board, (HyPointer){ target });
  g_assert_null (hy_node_find_kind (test_find (hand->document, "A"), HY_KIND_CHANNEL));
  g_assert_cmpint (get_flags (hand, "Input s3.u"), ==, 0);

  hy_board_create (hand->board, "state", "A", (HyPoint){ 700, 100 });
  g_assert_cmpstr (hand->message, ==, "A cannot contain itself");
}

static void
test_join (void)
{
  g_autoptr (Hand) hand = open_parts ();

  wire (hand, "Shared variable s.pool", "Shared variable s2.pool");
  wire (hand, "Shared variable s3.pool", "Shared variable s2.pool");
  wire (hand, "Label s.tick", "Label s3.tick");
  expect_text (hand->document, "<channel name=\"pool\" joins=\"s.pool s2.pool s3.pool\"/>");
  expect_text (hand->document, "<channel name=\"tick\" joins=\"s.tick s3.tick\"/>");
  wire (hand, "Label s2.tick", "Shared variable s.pool");
  g_assert_nonnull (g_strrstr (hand->message, "label"));
}

static void
test_fitting_ports (void)
{
  g_autoptr (Hand) hand = open_parts ();

  hand_double_click (hand, (HyPoint){ 750, 150 });
  hand_type (hand, "plant");
  hand_drag (hand, hand_grip (hand, "Output s2.y"), hand_at (hand, "Component plant", 0, 0.5));
  hand_drag (hand, hand_at (hand, "Component plant", 1, 0.5),
             hand_at (hand, "Architecture A", 1, 0.3));
  hand_type (hand, "full: bool");
  expect_text (hand->document, "<statechart name=\"Plant\">\n    <input name=\"y\" unit=\"m\"/>\n"
                               "    <output name=\"full\" type=\"bool\"/>");
  expect_text (hand->document, "<channel name=\"full\" from=\"plant.full\" to=\"full\"/>");

  hand_drag (hand, hand_grip (hand, "Output s3.y"), hand_at (hand, "Component gain", 0.5, 1));
  hand_find (hand, "Channel from s3.y to gain.u");
  hand_connect (hand, "Component gain", "Component s", NULL);
  hand_find (hand, "Channel from gain.y to s.u");
  hand_drag (hand, hand_grip (hand, "Output s.y"), hand_at (hand, "Component gain", 0.5, 1));
  g_assert_cmpstr (hand->message, ==, "gain cannot get more ports");
}

static void
test_move_end_and_port (void)
{
  g_autoptr (Hand) hand = open_parts ();

  wire (hand, "Output s.y", "Input s2.u");
  hand_click (hand, hand_grip (hand, "Channel from s.y to s2.u"));
  wire (hand, "Input s2.u", "Input s3.u");
  expect_text (hand->document, "<channel name=\"y\" from=\"s.y\" to=\"s3.u\"/>");

  hand_drag (hand, hand_grip (hand, "Output gain.y"), hand_at (hand, "Component gain", 0.5, 1));
  g_assert_cmpint (hand_find (hand, "Output gain.y")->side, ==, HY_SIDE_BOTTOM);
}

static void
test_open (void)
{
  g_autoptr (Hand) hand = open_parts ();

  hand_double_click (hand, hand_at (hand, "Component gain", 0.2, 0.2));
  hand_type (hand, "gain: k = 3");
  expect_text (hand->document, "<set param=\"k\" value=\"3\"/>");
  hand_double_click (hand, hand_grip (hand, "Component s"));
  g_assert_true (hy_editor_get_page (hand->editor) == test_find (hand->document, "S"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tools/ramify-and-identify", test_ramify_and_identify);
  g_test_add_func ("/tools/refusal", test_refusal);
  g_test_add_func ("/tools/join", test_join);
  g_test_add_func ("/tools/fitting-ports", test_fitting_ports);
  g_test_add_func ("/tools/move-end-and-port", test_move_end_and_port);
  g_test_add_func ("/tools/open", test_open);
  return g_test_run ();
}
