/* Draws the paper's height control on an empty document, and runs it. What only the inspector
 * edits is set as the inspector sets it. */
#include "model/edit/add.h"
#include "model/number.h"
#include "sim/engine/run.h"
#include "tests/edit/hand.h"

#define P(x, y) ((HyPoint){ x, y })

static void
open_box (Hand *hand, const char *title)
{
  hand_double_click (hand, hand_grip (hand, title));
}

static void
draw_channel (Hand *hand, HyPoint from, HyPoint to, const char *name)
{
  hand_drag (hand, from, to);
  if (name != NULL)
    hand_type (hand, name);
}

static void
set_equations (Hand *hand, const char *label)
{
  hy_editor_select (hand->editor, HY_NO_ID);
  hy_board_edit_detail (hand->board);
  hand_type (hand, label);
}

static void
draw_architecture (Hand *hand)
{
  hand_place (hand, "state", P (150, 150), "road");
  hand_place (hand, "state", P (450, 300), "filter");
  hand_place (hand, "state", P (800, 150), "control");
  hy_board_create (hand->board, "state", "delay", P (620, 450));
  hy_board_edit_detail (hand->board);
  hand_type (hand, "Df: by = 0.05; init = false");

  draw_channel (hand, hand_at (hand, "Component road", 1, 0.8),
                hand_at (hand, "Component filter", 0, 0.2), "sHeight");
  draw_channel (hand, hand_at (hand, "Component road", 1, 0.2),
                hand_at (hand, "Component control", 0, 0.2), "bend: bool");
  draw_channel (hand, hand_at (hand, "Component filter", 1, 0.5),
                hand_at (hand, "Component control", 0, 0.8), "fHeight");
  draw_channel (hand, hand_at (hand, "Component control", 1, 0.2),
                hand_at (hand, "Component road", 0, 0.5), "aHeight");
  draw_channel (hand, hand_at (hand, "Component control", 1, 0.8), hand_grip (hand, "Input Df.u"),
                "reset: bool");
  draw_channel (hand, hand_grip (hand, "Output Df.y"), hand_at (hand, "Component filter", 0, 0.8),
                "dReset");

  hand_drag (hand, P (330, 60), P (1000, 560));
  hy_board_group (hand->board);
  hand_type (hand, "ehc");
}

static void
declare_param (Hand *hand, const char *name, const char *value)
{
  hy_node_set (hy_edit_declare (hy_editor_get_page (hand->editor), name, HY_KIND_PARAM, NULL),
               HY_ATTR_VALUE, value);
}

static void
draw_filter (Hand *hand)
{
  hand_place (hand, "state", P (200, 150), "follow: fHeight' = (sHeight - fHeight) / T");
  hand_connect (hand, "State follow", "State follow", "set: dReset? / fHeight := 0");
  declare_param (hand, "T", "2");
}

static void
define (Hand *hand)
{
  static const char *const activities[][2] = { { "w_inc", "w' = 1" },
                                               { "a_const", "aHeight' = 0" },
                                               { "a_inc", "aHeight' in [1, 2]" },
                                               { "a_dec", "aHeight' in [-2, -1]" } };
  HyNode *chart = hy_editor_get_page (hand->editor);

  for (gsize i = 0; i < G_N_ELEMENTS (activities); i++)
    hy_node_set (hy_edit_add_definition (chart, HY_KIND_ACTIVITY, activities[i][0]), HY_ATTR_TEXT,
                 activities[i][1]);
  hy_node_set_child_text (hy_edit_add_definition (chart, HY_KIND_ACTION, "t_o"), HY_KIND_GUARD,
                          "w == ts");
  hy_edit_declare (chart, "w", HY_KIND_VAR, NULL);
  declare_param (hand, "ts", "1");
  declare_param (hand, "lb", "-10");
  declare_param (hand, "ub", "10");
}

static void
draw_frame (Hand *hand, HyPoint from, HyPoint to, const char *name)
{
  hy_editor_set_tool (hand->editor, "state");
  hand_drag (hand, from, to);
  hand_type (hand, name);
}

static void
draw_timed_state (Hand *hand, HyPoint at, const char *label)
{
  hand_double_click (hand, at);
  hand_type (hand, label);
  hy_node_set_child_text (hy_board_get_selected (hand->board), HY_KIND_ENTRY, "w := 0");
}

static void
draw_control (Hand *hand)
{
  static const char *const arrows[][3] = {
    { "State inTol", "Junction ji", "t_o" },
    { "Junction ji", "State inTol", "i2i: lb <= fHeight <= ub" },
    { "Junction ji", "State up", "i2u: fHeight <= lb" },
    { "Junction ji", "State down", "i2d: fHeight >= ub" },
    { "State up", "Junction ju", "t_o" },
    { "State down", "Junction jd", "t_o" },
    { "Junction ju", "Exit point outTol.reset", "u2i: lb <= fHeight <= ub" },
    { "Junction ju", "State up", "u2u: fHeight <= lb" },
    { "Junction ju", "State down", "u2d: fHeight >= ub" },
    { "Junction jd", "Exit point outTol.reset", "d2i: lb <= fHeight <= ub" },
    { "Junction jd", "State down", "d2d: fHeight >= ub" },
    { "Junction jd", "State up", "d2u: fHeight <= lb" },
    { "Exit point outTol.reset", "State inTol", "reset: / reset!" },
    { "State outBend", "State inBend", "n2b: bend?" },
    { "State inBend", "State outBend", "b2n: bend?" },
  };

  define (hand);
  set_equations (hand, "Control: w_inc");
  draw_frame (hand, P (60, 60), P (860, 560), "outBend");
  draw_timed_state (hand, P (180, 200), "inTol: a_const");
  draw_frame (hand, P (420, 120), P (820, 520), "outTol");
  draw_timed_state (hand, P (550, 230), "up: a_inc");
  draw_timed_state (hand, P (550, 400), "down: a_dec");
  hand_place (hand, "state", P (1000, 250), "inBend: a_const");
  hand_place (hand, "junction", P (320, 200), "ji");
  hand_place (hand, "junction", P (720, 230), "ju");
  hand_place (hand, "junction", P (720, 400), "jd");
  hand_place (hand, "exit", P (420, 490), "reset");
  for (gsize i = 0; i < G_N_ELEMENTS (arrows); i++)
    hand_connect (hand, arrows[i][0], arrows[i][1], arrows[i][2]);
}

static void
check_value (HyRun *run, const HyFlat *flat, const char *path, const char *expected)
{
  HySignal signal;
  double number;

  g_assert_true (hy_flat_find_signal (flat, path, &signal, NULL));
  if (hy_number_parse (expected, &number))
    g_assert_cmpfloat_with_epsilon (hy_run_get_value (run, signal.variable), number, 1e-5);
  else
    g_assert_cmpstr (flat->states[hy_run_get_leaf (run, signal.machine)].path, ==, expected);
}

/* The case lists each time as "t", followed by its values. */
static void
check_run (const HyDocument *document)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyFlat) flat = hy_flat_new (document, NULL, problems);
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();
  g_autoptr (GRegex) pair =
      g_regex_new ("\"(t|aHeight|ehc\\.[^\"]+)\": \"?([^\",\\s]+)", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *text = NULL;
  guint n_checked = 0;

  settings->until = 71;
  g_autoptr (HyRun) run = hy_run_new (flat, settings, NULL, NULL);
  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "cases/charts/height-control.json", NULL), &text, NULL,
      NULL));
  for (g_regex_match (pair, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_auto (GStrv) parts = g_match_info_fetch_all (match);

      if (g_str_equal (parts[1], "t"))
        g_assert_true (hy_run_advance (run, g_ascii_strtod (parts[2], NULL), NULL, NULL));
      else
        check_value (run, flat, parts[1], parts[2]);
      n_checked++;
    }
  g_assert_cmpuint (n_checked, ==, 20);
}

static void
test_height_control (void)
{
  g_autoptr (Hand) hand = hand_new (hy_document_new ());

  hy_editor_set_page (
      hand->editor,
      hy_edit_add (hy_document_get_root (hand->document), HY_KIND_ARCHITECTURE, "Car")->id, NULL);
  draw_architecture (hand);

  open_box (hand, "Component road");
  set_equations (hand, "Road: sHeight = aHeight + (if 2.5 <= time < 40.5 then -25 else 0); "
                       "bend = (10.3 <= time < 14.7)");
  hy_board_go_up (hand->board);
  open_box (hand, "Component ehc");
  open_box (hand, "Component filter");
  draw_filter (hand);
  hy_board_go_up (hand->board);
  open_box (hand, "Component control");
  draw_control (hand);

  g_assert_cmpstr (hand->message, ==, NULL);
  expect_no_errors (hand->document);
  check_run (hand->document);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tools/height-control", test_height_control);
  return g_test_run ();
}
