/* The CPU time of gestures and commands on a small and on a large chart, scene included. */
#include <time.h>

#include "tests/edit/hand.h"

#define N_MOTIONS 50
#define COLUMNS 40

static double
get_cpu_ms (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

static Hand *
new_chain (int n_states)
{
  g_autoptr (GString) text =
      g_string_new ("<statechart name='S'><var name='x'/><transition to='s0'/>");

  for (int i = 0; i < n_states; i++)
    g_string_append_printf (text, "<state name='s%d'><activity>x' = %d</activity></state>", i, i);
  for (int i = 1; i < n_states; i++)
    if (i % COLUMNS != 0)
      g_string_append_printf (
          text, "<transition from='s%d' to='s%d'><guard>x > %d</guard></transition>", i - 1, i, i);
  g_string_append (text, "</statechart><layout><place of='statechart S'>");
  for (int i = 0; i < n_states; i++)
    g_string_append_printf (text, "<place of='state s%d' box='%d,%d 100,60'/>", i,
                            60 + 200 * (i % COLUMNS), 60 + 160 * (i / COLUMNS));
  g_string_append (text, "</place></layout>");
  return hand_new (test_read_model (text->str));
}

static void
sweep (Hand *hand)
{
  for (int i = 0; i < N_MOTIONS; i++)
    {
      hy_board_move (hand->board, (HyPointer){ { 310 + 10 * i, 170 } });
      hy_board_get_scene (hand->board);
    }
}

static void
drag_state (Hand *hand)
{
  hy_board_press (hand->board, (HyPointer){ { 310, 90 } });
  sweep (hand);
  hy_board_cancel (hand->board);
}

static void
drag_arrow (Hand *hand)
{
  hy_board_press (hand->board, (HyPointer){ { 310, 120 } });
  sweep (hand);
  hy_board_cancel (hand->board);
}

static void
add_state (Hand *hand)
{
  hand_place (hand, "state", (HyPoint){ 210, 170 }, "added");
}

static void
nest (Hand *hand)
{
  hand_drag (hand, (HyPoint){ 310, 90 }, (HyPoint){ 510, 250 });
}

static void
group_all (Hand *hand)
{
  hy_board_select_all (hand->board);
  hy_board_group (hand->board);
}

static void
duplicate_all (Hand *hand)
{
  hy_board_select_all (hand->board);
  hy_board_duplicate (hand->board);
}

static void
delete_all (Hand *hand)
{
  hy_board_select_all (hand->board);
  hy_board_delete (hand->board);
}

static double
measure (void (*act) (Hand *), int n_states)
{
  g_autoptr (Hand) hand = new_chain (n_states);

  hy_board_get_scene (hand->board);
  double start = get_cpu_ms ();
  act (hand);
  hy_board_get_scene (hand->board);
  return get_cpu_ms () - start;
}

int
main (void)
{
  static const struct
  {
    const char *name;
    void (*act) (Hand *);
    int count;
  } rows[] = {
    { "hover, each motion", sweep, N_MOTIONS },
    { "drag a state, each motion", drag_state, N_MOTIONS },
    { "drag an arrow, each motion", drag_arrow, N_MOTIONS },
    { "add and name a state", add_state, 1 },
    { "drag a state into another", nest, 1 },
    { "group all", group_all, 1 },
    { "duplicate all", duplicate_all, 1 },
    { "delete all", delete_all, 1 },
  };

  g_print ("%-28s %10s %12s %6s\n", "CPU ms", "200 states", "2000 states", "ratio");
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      double small = measure (rows[i].act, 200) / rows[i].count;
      double large = measure (rows[i].act, 2000) / rows[i].count;

      g_print ("%-28s %10.2f %12.2f %6.1f\n", rows[i].name, small, large, large / small);
    }
  return 0;
}
