/* Exact time, and delays. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define RAMP VAR ("x", "0") FLOW ("x' = 1")

static const TestScenario scenarios[] = {
  { "million-ticks", "until=1000 solver=auto",
    MAIN (COUNTER ("n") LOOP ("every(0.001)", "n := n + 1")), "within = 0; n@1000 = 1e6" },
  { "clock-meets-ticks", "until=10000 solver=auto",
    MAIN (VAR ("w", "0") COUNTER ("n") FLOW ("w' = 1") LOOP ("w == 0.1 and every(0.1)", "w := 0; n := n + 1")),
    "within = 0; n@10000 = 1e5" },
  { "timer-meets-ticks", "until=3000",
    MAIN (VAR ("x", "1") COUNTER ("n") FLOW ("x' = -x") LOOP ("after(0.3) and every(0.1)", "n := n + 1")),
    "within = 0; n@3000 = 1e4" },
  { "free-clock-outlasts-ticks", "until=100 solver=auto",
    MAIN (RAMP COUNTER ("n") STATE ("a", "") STATE ("b", "") START ("a")
          EDGE ("a", "b", "x == 100 and every(0.001)", "") EDGE ("a", "a", "every(0.001)", "n := n + 1")),
    "@state@100 = b" },
  { "tick-at-start", "until=1", MAIN (COUNTER ("n") LOOP ("every(0.5, 0)", "n := n + 1")),
    "n@0 = 1; n@1 = 3" },
  { "late-ticks", "from=1700000000 until=1700000000.3",
    MAIN (COUNTER ("n") LOOP ("every(0.1)", "n := n + 1")), "n@1700000000.1 = 1; steps = 3" },
  { "late-deadline", "from=1e9 until=1000000001",
    MAIN (VAR ("x", "0") STATE ("a", FLOW ("x' = 1")) STATE ("b", "") START ("a")
          EDGE ("a", "b", "time >= 1000000000.5", "")), "within = 1e-14; x@1000000001 = 0.5" },
  { "negative-start", "from=-2 until=2", MAIN (RAMP ONCE ("time > 0")), "x@2 = 4; step@0 = 0" },
  { "nanoseconds", "until=1e-8",
    MAIN (VAR ("x", "0") COUNTER ("n") FLOW ("x' = 1e9 * (1 - x)") LOOP ("after(1e-9)", "n := n + 1")),
    "n@1e-8 = 10; x@1e-8 = 1 - exp(-10)" },
  { "no-time-at-all", "until=0", MAIN (RAMP ONCE ("x >= 0")), "@state@0 = b" },
  { "bad-period", "", MAIN (VAR ("p", "1") LOOP ("every(p)", "p := 0")), "stop = 1; says = period 0" },
  { "stamps-see-late", "stamp=0.25 until=2",
    MAIN (RAMP VAR ("y", "0") FLOW ("y' = if x < 0.6 then 1 else 0") ONCE ("x >= 1.1")),
    "y@2 = 0.75; step@0 = 1.25" },
  { "stamps-miss-a-window", "stamp=0.25 until=2", MAIN (RAMP ONCE ("1.1 <= x <= 1.2")), "steps = 0" },
  { "stamps-catch-up-on-ticks", "stamp=0.25 until=1", MAIN (LOOP ("every(0.4)", "")),
    "steps = 2; step@0 = 0.5; step@1 = 1" },

  { "delayed-wave", "until=1000", MAIN (FREE ("y") FLOW ("y = delay(sin(time), 100, 7)")),
    "y@99 = 7; y@100 = 0; y@950 = sin(850)" },
  { "delayed-jump-is-exact", "",
    MAIN (VAR ("u", "0") FREE ("y") FLOW ("y = delay(u, 0.3, 0)") STATE ("a", "") STATE ("b", "")
          STATE ("c", "") START ("a") EDGE ("a", "b", "time >= 1", "u := 5") EDGE ("b", "c", "y > 1", "")),
    "within = 1e-15; step@1 = 1.3" },
  { "delayed-crossing", "",
    MAIN (VAR ("x", "1") FLOW ("x' = -x") ONCE ("delay(x, 2, 1) <= 0.5")), "step@0 = 2 + log(2)" },
  { "delay-shorter-than-a-step", "until=10",
    MAIN (VAR ("x", "1") FLOW ("x' = -delay(x, 1e-9, 1)")), "x@5 = exp(-5)" },
  { "short-delay-oscillates", "until=20",
    MAIN (FREE ("y") VAR ("x", "0") FLOW ("x' = cos(time); y = delay(x, 0.001, 0)")), "y@20 = sin(19.999)" },
  { "method-of-steps", "until=3", MAIN (VAR ("x", "1") FLOW ("x' = -delay(x, 1, 1)")),
    "x@2 = -0.5; x@3 = -1 / 6" },
  { "delayed-pulse-from-rest", "until=100",
    MAIN (VAR ("x", "0") FLOW ("x' = delay(100 * exp(-((time - 7) / 0.01)^2), 60, 0)")), "x@100 = sqrt(pi)" },
  { "delay-of-delay", "", MAIN (FREE ("y") FLOW ("y = delay(delay(time, 1, -1), 2, -2)")),
    "y@1 = -2; y@2.5 = -1; y@7 = 4" },
  { "ring-of-one-inverter", "until=100.05",
    MAIN ("<var name='b' type='bool'/>" COUNTER ("n") FLOW ("b = not delay(b, 0.1, false)")
          LOOP ("b?", "n := n + 1")), "n@100.05 = 1000" },
  { "staircase", "", MAIN (FREE ("y") FLOW ("y = 1 + delay(y, 1, 0)")), "y@0.5 = 1; y@9 = 10" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/time", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
