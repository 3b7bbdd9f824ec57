/* Sliding, Zeno points, and runs that cannot go on. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define BALL(floor, guard, body) \
  VAR ("h", floor " + 1.25") VAR ("v", "0") STATE ("fly", FLOW ("h' = v; v' = -10")) START ("fly") \
  ARROW ("fly", "fly", "name='bounce'", guard, body)
#define RESTS STATE ("rest", "") EDGE ("fly", "rest", "zeno", "")
#define RELAY(surface, above, below) \
  STATE ("a", above) STATE ("b", below) START ("a") \
  EDGE ("a", "b", surface " < 0", "") EDGE ("b", "a", surface " > 0", "")

static const TestScenario scenarios[] = {
  { "slides-on-a-circle", "until=10",
    MAIN (VAR ("x", "2") VAR ("y", "0")
          RELAY ("x^2 + y^2 - 1", FLOW ("x' = -x - y; y' = x - y"), FLOW ("x' = x - y; y' = x + y"))),
    "within = 1e-5; x@10 = cos(10); @state@10 = a; steps = 0; warns = slides" },
  { "slides-after-a-wave", "",
    MAIN (VAR ("x", "1") FREE ("u") FLOW ("x' = u") RELAY ("x - sin(time)", FLOW ("u = -2"), FLOW ("u = 2"))),
    "x@5 = sin(5); u@7 = cos(7); warns = slides" },
  { "slides-by-entry-actions", "",
    MAIN (VAR ("x", "1") VAR ("u", "0") FLOW ("x' = u + 0.5")
          RELAY ("x", TEXT ("entry", "u := -1"), TEXT ("entry", "u := 1"))),
    "x@5 = 0; u@5 = -0.5; steps = 0; warns = slides" },
  { "mean-of-rates-not-of-inputs", "",
    MAIN (VAR ("x", "1") VAR ("w", "0") FREE ("u") FLOW ("x' = u; w' = u^2") RELAY ("x", FLOW ("u = -1"), FLOW ("u = 1"))),
    "w@5 = 5; warns = slides" },
  { "sampler-sees-the-mean", "",
    CHART ("P", OUTPUT ("u", "0") VAR ("x", "0.1") FLOW ("x' = u + 0.5") RELAY ("x", FLOW ("u = -1"), FLOW ("u = 1")))
    CHART ("Q", INPUT ("u") VAR ("sum", "0") LOOP ("every(1)", "sum := sum + u"))
    TOP (USE ("q", "Q") USE ("p", "P") WIRE ("p.u", "q.u")), "q.sum@10 = -5; steps = 10; warns = slides" },
  { "way-out-while-sliding", "",
    MAIN (VAR ("x", "1") RELAY ("x", FLOW ("x' = -1"), FLOW ("x' = 1")) STATE ("off", FLOW ("x' = 3"))
          EDGE ("b", "off", "time >= 4", "") EDGE ("off", "off", "false", "")),
    "x@3 = 0; x@5 = 3; warns = slides" },
  { "two-relays-at-once", "",
    CHART ("R", INPUT ("other") OUTPUT ("x", "1") FLOW ("x' = u + 0.1 * other + 0.2") FREE ("u")
           RELAY ("x", FLOW ("u = -1"), FLOW ("u = 1")))
    TOP (USE ("p", "R") USE ("q", "R") WIRE ("p.x", "q.other") WIRE ("q.x", "p.other")),
    "p.x@5 = 0; q.u@5 = -0.2; steps = 0; warns = slides" },
  { "dry-friction-sticks-and-slips", "until=4",
    MAIN (VAR ("v", "0") FLOW ("v' = time - 2 * sign(v)")), "v@2 = 0; v@4 = 2; warns = slides" },
  { "spring-with-dry-friction", "until=20",
    MAIN (VAR ("x", "1") VAR ("v", "0") FLOW ("x' = v; v' = -x - 0.11 * sign(v)")),
    "within = 1e-5; x@pi = -0.78; x@20 = 0.1; v@20 = 0; warns = slides" },
  { "three-masses-stick", "",
    MAIN (VAR ("a", "1") VAR ("b", "2") VAR ("c", "-3")
          FLOW ("a' = 0.1 * b - sign(a); b' = 0.1 * c + 0.3 - sign(b); c' = 0.1 * a + 0.2 - sign(c)")),
    "a@10 = 0; b@10 = 0; c@10 = 0; warns = slides" },
  { "saturated-integrator", "",
    MAIN (VAR ("x", "0") FLOW ("x' = if x >= 1 and cos(time) > 0 then 0 else 2 * cos(time)")),
    "x@1.5 = 1; x@pi = -1" },
  { "quantiser-slides", "", MAIN (VAR ("x", "0") FLOW ("x' = 2.5 - floor(x)")), "x@10 = 3; warns = slides" },
  { "elastic-ball-on-plain-guard", "until=2.5", MAIN (BALL ("0", "h <= 0", "v := -v")),
    "within = 1e-5; h@2 = 1.25; steps = 3" },

  { "rests-after-falls", "", MAIN (BALL ("0", "falls(h)", "v := -0.6 * v") RESTS),
    "within = 1e-5; @state@1.999 = fly; @state@2.001 = rest; h@5 = 0; v@5 = 0" },
  { "raised-floor", "", MAIN (BALL ("1000", "falls(h - 1000)", "v := -0.6 * v")),
    "within = 1e-3; stop = 2; says = Zeno" },
  { "lively-ball", "until=200", MAIN (BALL ("0", "h <= 0 and v < 0", "v := -0.99 * v")),
    "within = 1e-3; stop = 99.5; says = bounce" },
  { "dead-ball", "", MAIN (BALL ("0", "falls(h)", "v := -0.001 * v")),
    "within = 1e-5; stop = 0.5 + 1 / 999; says = Zeno" },
  { "inelastic-ball", "", MAIN (BALL ("0", "h <= 0 and v < 0", "v := 0") RESTS), "@state@0.6 = rest; h@5 = 0" },
  { "ball-on-a-lift", "",
    MAIN (BALL ("0", "h <= 0.1 * sin(time) and v < 0.1 * cos(time)", "v := 0.15 * cos(time) - 0.5 * v") RESTS),
    "@state@1 = fly; @state@2 = rest" },
  { "two-tanks", "",
    MAIN (VAR ("x", "1") VAR ("y", "1") STATE ("a", FLOW ("x' = 0.25; y' = -0.5")) STATE ("b", FLOW ("x' = -0.5; y' = 0.25"))
          START ("a") ARROW ("a", "b", "name='right'", "y <= 0", "") ARROW ("b", "a", "name='left'", "x <= 0", "")),
    "stop = 8; says = right; says = left" },
  { "halving-timer", "", MAIN (VAR ("d", "1") LOOP ("after(d)", "d := d / 2")), "stop = 2; says = Zeno" },
  { "halving-ends", "",
    MAIN (VAR ("d", "1") LOOP ("after(d) and d > 1e-9", "d := d / 2")), "steps = 30" },
  { "ball-with-threshold", "solver=auto",
    MAIN (BALL ("0", "h <= 0 and v < -1e-8", "v := -0.6 * v") STATE ("rest", "")
          EDGE ("fly", "rest", "h <= 0 and -1e-8 <= v < 0", "")), "@state@3 = rest" },
  { "twisting", "until=20 solver=auto",
    MAIN (VAR ("x", "1") VAR ("v", "0") FLOW ("x' = v; v' = -2 * sign(x) - sign(v)")),
    "stop = sqrt(2) * (4 / 3) / (1 - 1 / sqrt(3)); says = flips ever faster" },
  { "super-twisting", "solver=auto",
    MAIN (VAR ("x", "1") VAR ("w", "0") FLOW ("x' = w - 2 * sqrt(abs(x)) * sign(x); w' = -1.1 * sign(x)")),
    "within = 1e-5; stop = 1.339168; says = Zeno" },
  { "only-the-ball-at-its-limit-rests", "until=3",
    CHART ("B", "<param name='e' value='0.6'/>" INPUT ("link") OUTPUT ("out", "0") FLOW ("out' = 0 * link")
           BALL ("0", "falls(h)", "v := -e * v") RESTS)
    TOP ("<component name='p' use='B'><set param='e' value='0.9'/></component>" USE ("q", "B")
         WIRE ("p.out", "q.link") WIRE ("q.out", "p.link")), "p.@state@3 = fly; q.@state@3 = rest" },

  { "ping-pong", "", MAIN (ONCE ("time >= 1") EDGE ("b", "a", "true", "")), "stop = 1; says = Zeno" },
  { "junction-cycle", "",
    MAIN (STATE ("a", "") "<junction name='j'/><junction name='k'/>" START ("a")
          EDGE ("a", "j", "after(1)", "") EDGE ("j", "k", "true", "") EDGE ("k", "j", "true", "")),
    "stop = 1; says = never reaches a state" },
  { "root-of-negative", "", MAIN (VAR ("x", "2") FREE ("y") FLOW ("x' = -1; y = sqrt(x)")),
    "y@2 = 0; stop = 2; says = “y” becomes undefined" },
  { "pole-in-output", "", MAIN (FREE ("y") FLOW ("y = 1 / (time - 3)^2")), "stop = 3; says = “y” becomes infinite" },
  { "pole-in-rate", "", MAIN (VAR ("x", "2") FLOW ("x' = -1 / x")), "stop = 2; says = derivative of “x”" },
  { "overflow-in-output", "until=1000", MAIN (FREE ("y") FLOW ("y = exp(time)")),
    "stop = 709.782712893; says = “y” becomes infinite" },
  { "overflow-in-state", "until=1000", MAIN (VAR ("x", "1") FLOW ("x' = x")),
    "within = 0.01; stop = 709; says = “x” becomes infinite" },
  { "division-in-body", "", MAIN (VAR ("x", "0") LOOP ("every(1)", "x := 1 / x")), "stop = 1; says = “x”" },
  { "undefined-condition", "", MAIN (VAR ("x", "0") FLOW ("x' = if sqrt(1 - time) > 5 then 1 else 2")),
    "stop = 1; says = “x”" },
  { "sources-drift-apart", "",
    CHART ("P", OUTPUT ("y", "0") FLOW ("y' = cos(time)"))
    CHART ("Q", OUTPUT ("y", "0") FLOW ("y = sin(time) + max(time - 4, 0)"))
    TOP ("<output name='y'/>" USE ("p", "P") USE ("q", "Q") WIRE ("p.y q.y", "y")), "stop = 4; says = disagree" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/limits", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
