/* Guards and switches that are hard to locate. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define SWING VAR ("x", "0") VAR ("v", "1") FLOW ("x' = v; v' = -x")
#define RAMP VAR ("x", "0") FLOW ("x' = 1")
#define DECAY VAR ("x", "1") FLOW ("x' = -x")

static const TestScenario scenarios[] = {
  { "touch-at-apex", "until=1 solver=auto",
    MAIN (VAR ("h", "0") VAR ("v", "5") FLOW ("h' = v; v' = -10") ONCE ("h >= 1.25")),
    "within = 1e-4; steps = 1; step@0 = 0.5" },
  { "touch-of-sine", "", MAIN (ONCE ("sin(time) >= 1")), "steps = 1; step@0 = pi / 2" },
  { "strict-touch-is-none", "", MAIN (ONCE ("sin(time) > 1")), "steps = 0" },
  { "double-root", "", MAIN (DECAY ONCE ("(x - 0.5)^2 <= 0")), "steps = 1; step@0 = log(2)" },
  { "double-root-strict", "", MAIN (DECAY ONCE ("(x - 0.5)^2 < 0")), "steps = 0" },
  { "fifth-root", "", MAIN (DECAY ONCE ("(x - 0.5)^5 < 0")), "steps = 1; step@0 = log(2)" },
  { "equality-passes", "", MAIN (SWING ONCE ("x * x == 0.25")), "step@0 = pi / 6" },
  { "hair-window", "until=1000", MAIN (ONCE ("abs(time - 777.7) <= 1e-9")), "step@0 = 777.7" },
  { "narrow-bump", "until=100", MAIN (RAMP ONCE ("exp(-((x - 61) / 1e-5)^2) > 0.5")),
    "step@0 = 61" },
  { "brief-conjunction", "", MAIN (SWING ONCE ("x >= 0.70710 and v >= 0.70710")),
    "step@0 = asin(0.70710)" },
  { "conjunction-never", "", MAIN (SWING ONCE ("x >= 0.70712 and v >= 0.70712")), "steps = 0" },
  { "two-equalities-at-once", "", MAIN (VAR ("x", "0") FLOW ("x' = 0.1") ONCE ("time == 3 and x == 0.3")),
    "step@0 = 3" },
  { "event-and-strict", "until=1.5", MAIN (ONCE ("every(1) and time > 1")), "steps = 0" },
  { "undefined-at-first", "", MAIN (RAMP ONCE ("log(x - 3) >= 0")), "step@0 = 4" },
  { "holds-as-it-becomes-defined", "", MAIN (RAMP ONCE ("sqrt(x - 3) < 1")), "step@0 = 3" },
  { "root-reaches-zero", "", MAIN (RAMP ONCE ("sqrt(3 - x) <= 0")), "step@0 = 3" },
  { "negation-of-undefined", "until=2", MAIN (RAMP ONCE ("not (sqrt(x - 3) > 1)")), "steps = 0" },
  { "pole-is-no-root", "", MAIN (RAMP ONCE ("1 / (x - 3) == 0")), "steps = 0" },
  { "beyond-a-pole", "", MAIN (RAMP ONCE ("1 / (x - 3) > 1000")), "step@0 = 3" },
  { "before-a-pole", "", MAIN (RAMP VAR ("n", "-1") ONCE ("(x - 3)^n < -1000")), "step@0 = 2.999" },
  { "far-side-of-a-pole", "", MAIN (DECAY ONCE ("1 / (x - 0.5) <= -1")), "step@0 = log(2)" },
  { "far-side-of-a-wavy-pole", "", MAIN (SWING ONCE ("-2 / (3 * (x * x - 0.3)^3) < 0")), "step@0 = asin(sqrt(0.3))" },
  { "not-on-the-far-side", "", MAIN (DECAY ONCE ("x < 0.5 and 1 / (x - 0.5) > -4")), "step@0 = log(4)" },
  { "square-pole-keeps-its-sign", "", MAIN (DECAY ONCE ("1 / (x - 0.5)^2 < 0")), "steps = 0" },
  { "back-from-a-square-pole", "rtol=1e-3 solver=auto",
    MAIN (VAR ("x", "0.1") FLOW ("x' = -2 - 1e-9 * x") ONCE ("x < 0.05 and 0.01 / (x + 0.1)^2 < 0.25")),
    "step@0 = 0.2" },
  { "across-the-angle-cut", "until=20",
    MAIN (SWING COUNTER ("n") LOOP ("crosses(atan2(x, v) - 1)", "n := n + 1")), "n@20 = 7; step@1 = pi" },
  { "event-on-a-strict-switch", "", MAIN (DECAY ONCE ("rises(if x < 0.5 then 1 else -1)")), "step@0 = log(2)" },
  { "tangent", "", MAIN (RAMP ONCE ("tan(x) < -1000")), "step@0 = pi / 2" },
  { "angle-cut-is-no-root", "until=6",
    MAIN (ONCE ("atan2(sin(time + 0.1), cos(time + 0.1)) == 0")), "steps = 0" },
  { "floor", "", MAIN (DECAY ONCE ("floor(10 * x) == 3")), "step@0 = -log(0.4)" },
  { "modulo", "", MAIN (ONCE ("time > 0.05 and mod(time, 0.7) == 0")), "step@0 = 0.7" },
  { "fast-wave", "until=1",
    MAIN (COUNTER ("n") LOOP ("rises(sin(2 * pi * 1000.5 * time))", "n := n + 1")), "n@1 = 1000" },
  { "leaves-by-high-derivative", "", MAIN (ONCE ("time^9 > 0")), "steps = 1; step@0 = 0" },
  { "leaves-by-second-derivative", "",
    MAIN (VAR ("x", "1") VAR ("v", "0") FLOW ("x' = v; v' = -x") ONCE ("x < 1")), "step@0 = 0" },
  { "rests-on-boundary", "", MAIN (VAR ("x", "1") FLOW ("x' = 1 - x") ONCE ("x > 1 or x < 1")),
    "steps = 0" },
  { "stays-equal-when-held", "",
    MAIN (VAR ("x", "0") VAR ("y", "1") STATE ("a", FLOW ("x' = 0.7 + x; y' = -y / 3"))
          STATE ("b", "") STATE ("c", "") START ("a") EDGE ("a", "b", "x >= y", "")
          EDGE ("b", "b", "every(1)", "") EDGE ("b", "c", "x > y or x < y", "")),
    "@state@10 = b" },
  { "equal-in-other-chart", "",
    CHART ("P", OUTPUT ("y", "0") VAR ("x", "1") FLOW ("x' = -x; y = x^3") ONCE ("y <= 0.3"))
    CHART ("Q", INPUT ("u") ONCE ("u == 0.3")) TOP (USE ("p", "P") USE ("q", "Q") WIRE ("p.y", "q.u")),
    "steps = 2; step@1 = -log(0.3) / 3" },
  { "identity-is-sampled", "", MAIN (ONCE ("sin(time)^2 + cos(time)^2 > 1")),
    "steps = 0; warns = only sampled" },
  { "conserved-with-margin", "until=20", MAIN (SWING ONCE ("x^2 + v^2 > 1.0001")), "steps = 0" },
  { "derivative-of-equation", "", MAIN (FREE ("y") FLOW ("y = sin(time)") ONCE ("y' < 0")),
    "step@0 = pi / 2" },

  { "square-wave", "until=100",
    MAIN (VAR ("x", "0") FLOW ("x' = if mod(time, 0.1) < 0.001 then 1 else 0")), "x@100 = 1" },
  { "switch-has-later-value", "",
    MAIN (FREE ("y") FREE ("z") FLOW ("y = if time > 1 then 1 else 0; z = ceil(time)")),
    "y@1 = 1; z@2 = 3" },
  { "rectified-swing", "", MAIN (SWING VAR ("w", "0") FLOW ("w' = abs(x)")), "w@3 * pi = 6" },
  { "pulse-on-a-clock", "until=100",
    MAIN (VAR ("t", "0") VAR ("x", "0") FLOW ("t' = 1; x' = 1000 * exp(-((t - 71) / 0.001)^2)")),
    "x@100 = sqrt(pi)" },
  { "pulse-on-a-ramp", "until=100",
    MAIN (VAR ("x", "0") FLOW ("x' = time + 1e5 * (tanh((time - 71) / 1e-3) - tanh((time - 71.01) / 1e-3))")),
    "x@100 = 5000 + 2000" },
  { "lorentzian", "until=100 solver=auto", MAIN (VAR ("x", "0") FLOW ("x' = 1e-9 / (1e-18 + (time - 50.5)^2)")),
    "within = 1e-4; x@100 = pi" },
  { "pulse-train", "until=10", MAIN (VAR ("x", "0") FLOW ("x' = exp(-1e6 * sin(pi * (time + 0.5))^2)")),
    "within = 1e-5; x@10 = 10 / sqrt(pi) / 1000" },
  { "removable-singularity", "until=1",
    MAIN (FREE ("y") VAR ("x", "0") FLOW ("y = if time > 0 then sin(time) / time else 1; x' = y")),
    "y@0 = 1; x@1 = 0.946083070367183" },
  { "fills-from-empty", "until=60", MAIN (VAR ("h", "0") FLOW ("h' = 1 - sqrt(h)")), "h@60 = 1" },
  { "drains-and-stays", "", MAIN (VAR ("h", "1") FLOW ("h' = -sqrt(h)")), "h@1 = 0.25; h@10 = 0" },
  { "undefined-beyond-guard", "",
    MAIN (VAR ("x", "2") FREE ("y") STATE ("a", FLOW ("x' = -1; y = sqrt(x)")) STATE ("b", "")
          START ("a") EDGE ("a", "b", "x <= 0", "")), "y@10 = 0" },
  { "drive-at-rest-on-round-times", "until=9000", MAIN (VAR ("x", "0") FLOW ("x' = 1 - cos(20 * pi * time / 9)")),
    "x@9000 = 9000" },
  { "far-below-atol", "", MAIN (VAR ("x", "1e-13") VAR ("v", "0") FLOW ("x' = v; v' = -x") ONCE ("x <= 0")),
    "step@0 = pi / 2" },
  { "grows-from-a-nudge", "until=40", MAIN (VAR ("x", "1e-12") FLOW ("x' = x") ONCE ("x >= 1")),
    "step@0 = 12 * log(10)" },
  { "stiff-relaxation", "until=1000",
    MAIN (VAR ("x", "0") VAR ("y", "1") FLOW ("x' = -1e9 * (x - y); y' = -0.001 * x")),
    "x@1000 = exp(-1)" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/guards", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
