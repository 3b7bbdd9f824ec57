/* The order of steps, events, history and memory. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define RAMP VAR ("x", "0") FLOW ("x' = 1")
#define FLAG(name) "<var name='" name "' type='bool'/>"
#define ROOM(name) USE (name, "Room")
#define PAIR(a, b) ROOM (a) ROOM (b) WIRE (a ".y", b ".u")

static const TestScenario scenarios[] = {
  { "arrival-outlasts-a-step", "until=1.5",
    MAIN (RAMP ONCE ("false") STATE ("c", "") EDGE ("a", "b", "x >= 1", "x := 0") EDGE ("b", "c", "rises(x - 1)", "")),
    "@state@1 = c" },
  { "jump-over-zero", "until=3.5",
    MAIN (VAR ("x", "-1") COUNTER ("n") LOOP ("every(1)", "x := -x") EDGE ("s", "s", "rises(x)", "n := n + 1")),
    "n@3.5 = 2" },
  { "leaving-zero-is-no-edge", "", MAIN (RAMP ONCE ("crosses(x)")), "steps = 0" },
  { "change-of-a-comparison", "",
    MAIN (COUNTER ("n") LOOP ("(sin(time) > 0.5)?", "n := n + 1")), "n@10 = 4; step@1 = 5 * pi / 6" },
  { "entry-action-is-an-event-at-start", "",
    MAIN (FLAG ("e") STATE ("a", TEXT ("entry", "e!")) STATE ("b", "") START ("a") EDGE ("a", "b", "e?", "")),
    "step@0 = 0" },
  { "first-value-is-no-event", "", MAIN (FLAG ("e") FLOW ("e = true") ONCE ("e?")), "steps = 0" },
  { "two-ports-on-one-channel", "until=1.5",
    CHART ("P", "<output name='e' type='bool'/>" LOOP ("every(1)", "e!"))
    CHART ("Q", "<input name='f' type='bool'/><input name='g' type='bool'/>" ONCE ("f?") STATE ("c", "") EDGE ("b", "c", "g?", ""))
    TOP (USE ("p", "P") USE ("q", "Q") WIRE ("p.e", "q.f q.g")), "q.@state@1 = c" },
  { "pre-in-a-guard", "",
    MAIN (RAMP STATE ("a", "") STATE ("b", "") START ("a") EDGE ("a", "b", "x < pre(x)", "")
          EDGE ("a", "a", "x >= 2", "x := 0")), "steps = 2; step@1 = 2" },
  { "pre-follows-the-flow", "", MAIN (RAMP FREE ("y") FLOW ("y = pre(x)") ONCE ("pre(x) >= 3")),
    "y@2 = 2; step@0 = 3" },
  { "equation-beats-assignment", "until=2",
    MAIN (FREE ("y") FLOW ("y = 1") LOOP ("every(1)", "y := 5")), "y@1 = 1" },
  { "rate-takes-over-from-equation", "",
    MAIN (FREE ("y") FLOW ("y = time^2") STATE ("a", "") STATE ("b", FLOW ("y' = -1")) START ("a")
          EDGE ("a", "b", "after(2)", "") EDGE ("b", "a", "after(3)", "")), "y@4 = 2; y@6 = 36" },
  { "opposite-orders-in-two-states", "",
    MAIN (FREE ("x") FREE ("y") STATE ("a", FLOW ("x = y + 1; y = time")) STATE ("b", FLOW ("y = 2 * x; x = time"))
          START ("a") EDGE ("a", "b", "after(2)", "")), "x@1 = 2; y@3 = 6" },
  { "branch-holds-just-after", "",
    MAIN (RAMP STATE ("a", "") STATE ("b", "") STATE ("c", "") "<junction name='j'/>" START ("a")
          EDGE ("a", "j", "x > 1", "") EDGE ("j", "b", "x > 1", "") EDGE ("j", "c", "else", "")), "@state@2 = b" },
  { "branch-does-not-look-ahead", "",
    MAIN (RAMP STATE ("a", "") STATE ("b", "") STATE ("c", "") "<junction name='j'/>" START ("a")
          EDGE ("a", "j", "x >= 1", "") EDGE ("j", "b", "x > 1", "") EDGE ("j", "c", "else", "")), "@state@2 = c" },
  { "after-on-a-branch", "",
    MAIN (STATE ("z", "") STATE ("a", "") STATE ("b", "") STATE ("c", "") "<junction name='j'/>" START ("z")
          EDGE ("z", "a", "after(2)", "") EDGE ("a", "j", "time >= 3", "") EDGE ("j", "b", "after(2)", "")
          EDGE ("j", "c", "else", "")), "@state@4 = c" },
  { "upstream-turns-the-derivative", "until=1.5",
    CHART ("W", INPUT ("x") ONCE ("x > 1"))
    CHART ("P", OUTPUT ("x", "0") STATE ("up", FLOW ("x' = 1")) STATE ("down", FLOW ("x' = -1")) START ("up")
           EDGE ("up", "down", "x >= 1", ""))
    TOP (USE ("w", "W") USE ("p", "P") WIRE ("p.x", "w.x")), "w.@state@1.5 = a" },
  { "exit-action-after-suspension", "",
    MAIN (FREE ("y") STATE ("A", TEXT ("exit", "y := 0") STATE ("a", FLOW ("y = 1")) START ("a")) STATE ("B", "")
          START ("A") EDGE ("A", "B", "after(1)", "")), "y@0.5 = 1; y@2 = 0" },
  { "jump-runs-down-a-wide-chain", "until=2",
    CHART ("Room", "<input name='u' default='time'/>" OUTPUT ("y", "0") VAR ("w", "0")
           STATE ("a", FLOW ("y = 0; w' = 1")) STATE ("b", FLOW ("y = u; w' = -w")) START ("a") EDGE ("a", "b", "u >= 1", ""))
    TOP (PAIR ("r9", "r10") PAIR ("r7", "r8") PAIR ("r5", "r6") PAIR ("r3", "r4") PAIR ("r1", "r2")
         WIRE ("r2.y", "r3.u") WIRE ("r4.y", "r5.u") WIRE ("r6.y", "r7.u") WIRE ("r8.y", "r9.u")),
    "r10.y@2 = 2; r10.w@2 = exp(-1); steps = 10; step@9 = 1" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/steps", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
