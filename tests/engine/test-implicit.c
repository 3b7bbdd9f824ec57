/* Implicit equations, algebraic loops and <initially>. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define PENDULUM(x, u) \
  VAR ("x", x) VAR ("y", "-0.8") VAR ("u", u) VAR ("v", "0") ALGEBRAIC ("pull", "0") FREE ("r") FREE ("energy") \
  FLOW ("x' = u; y' = v; u' = -pull * x; v' = -pull * y - 9.81; x^2 + y^2 = 1") \
  FLOW ("r = x^2 + y^2; energy = (u^2 + v^2) / 2 + 9.81 * y")

static const TestScenario scenarios[] = {
  { "no-drift-in-a-long-run", "until=1000 solver=auto", MAIN (PENDULUM ("0.6", "0")),
    "within = 1e-7; r@1000 = 1; within = 1e-4; energy@1000 = -0.8 * 9.81" },
  { "position-breaks-constraint", "", MAIN (PENDULUM ("0.7", "0")), "stop = 0; says = x^2 + y^2 = 1" },
  { "speed-breaks-constraint", "", MAIN (PENDULUM ("0.6", "1")), "stop = 0; says = constraint" },
  { "jump-breaks-constraint", "", MAIN (PENDULUM ("0.6", "0") LOOP ("after(1)", "x := 2")), "stop = 1; says = constraint" },
  { "pendulum-hits-a-wall", "until=8", MAIN (PENDULUM ("0.6", "0") LOOP ("x <= 0 and u < 0", "u := -0.8 * u")),
    "steps = 8; r@8 = 1" },
  { "guard-where-the-constraint-is-flat", "", MAIN (PENDULUM ("0.6", "0") ONCE ("y <= -0.9999999")),
    "steps = 1; r@10 = 1" },
  { "pendulum-with-masses", "until=30",
    MAIN (VAR ("x", "0.6") VAR ("y", "-0.8") VAR ("u", "0") VAR ("v", "0") ALGEBRAIC ("pull", "0") FREE ("r")
          FLOW ("x' = u; y' = v; 2 * u' + pull * x = 0; 2 * v' + pull * y = -2 * 9.81; x^2 + y^2 = 1; r = x^2 + y^2")),
    "within = 1e-5; x@3 = -0.5813395444259482; within = 1e-7; r@30 = 1" },
  { "coupled-derivatives", "",
    MAIN (VAR ("a", "1") VAR ("b", "0") FLOW ("a' + b' = -a; a' - b' = -a")), "a@2 = exp(-2); b@2 = 0" },
  { "loop-of-derivatives", "", MAIN (VAR ("x", "1") FLOW ("x' = -x - x'")), "x@2 = exp(-1)" },
  { "inverse-dynamics", "",
    MAIN (VAR ("x", "0") VAR ("v", "1") ALGEBRAIC ("f", "0") FLOW ("x' = v; v' = f; sin(time) = x")), "f@2 = -sin(2)" },
  { "derivative-of-an-unknown", "",
    MAIN (ALGEBRAIC ("y", "5") ALGEBRAIC ("z", "0") FLOW ("y^3 = (1 + time)^6; z = y'")), "y@0 = 1; z@2 = 6" },
  { "capacitors-in-parallel", "",
    MAIN (VAR ("a", "1") VAR ("b", "1") ALGEBRAIC ("i", "0") ALGEBRAIC ("j", "0")
          FLOW ("a' = i; 3 * b' = j; i + j = -a; 0 = a - b")), "a@4 = exp(-1); j@4 = -0.75 * exp(-1)" },
  { "guard-on-an-unknown", "", MAIN (ALGEBRAIC ("y", "0") FLOW ("y^3 + y = time") ONCE ("y == 2")), "step@0 = 10" },
  { "strict-guard-on-an-unknown", "", MAIN (ALGEBRAIC ("y", "0") FLOW ("y^3 + y = time") ONCE ("y > 1")),
    "steps = 1; step@0 = 2" },
  { "guard-on-its-derivative", "", MAIN (ALGEBRAIC ("y", "0") FLOW ("y^3 + y = time") ONCE ("y' <= 0.25")),
    "within = 1e-4; step@0 = 2" },
  { "guess-picks-the-root", "", MAIN (ALGEBRAIC ("y", "-3") FLOW ("y^2 = 1 + time")), "y@3 = -2" },
  { "singular-guess", "", MAIN (ALGEBRAIC ("y", "0") FREE ("z") FLOW ("y^2 = 1 + time; z = abs(y)")), "z@3 = 2" },
  { "exponential-diode", "",
    MAIN (ALGEBRAIC ("v", "0") FLOW ("1e-12 * (exp(v / 0.025) - 1) = (5 - v) / 1000")), "v@1 = 0.5553740389" },
  { "saturation-in-a-loop", "",
    MAIN (FREE ("y") FREE ("e") FLOW ("e = 3 * sin(time) - y; y = min(max(2 * e, -1), 1)")),
    "y@0.2 = 2 * sin(0.2); y@1.5 = 1; y@3 = 2 * sin(3); y@4.5 = -1" },
  { "nonlinear-loop", "", MAIN (FREE ("y") FLOW ("y = cos(y)")), "y@1 = 0.7390851332151607" },
  { "equations-change-with-state", "",
    MAIN (ALGEBRAIC ("i", "0") ALGEBRAIC ("v", "0") FLOW ("v + 2 * i = 10 * sin(time)")
          STATE ("on", FLOW ("v = 0")) STATE ("off", FLOW ("i = 0")) START ("on")
          EDGE ("on", "off", "i < 0", "") EDGE ("off", "on", "v > 0", "")),
    "i@1 = 5 * sin(1); v@4 = 10 * sin(4); i@7 = 5 * sin(7); steps = 3" },
  { "held-when-its-equation-ends", "",
    MAIN (ALGEBRAIC ("y", "0") STATE ("a", FLOW ("y^3 + y = time")) STATE ("b", "") START ("a")
          EDGE ("a", "b", "after(2)", "")), "y@5 = 1" },
  { "implicit-friction-sticks", "until=4", MAIN (VAR ("v", "0") FLOW ("2 * v' + 2 * sign(v) = time")),
    "v@2 = 0; v@4 = 1; warns = slides" },
  { "no-solution", "", MAIN (ALGEBRAIC ("y", "1") FLOW ("y^2 + 1 = 0")), "stop = 0; says = No solution was found for “y”" },
  { "solution-ends", "", MAIN (ALGEBRAIC ("y", "1") FLOW ("y^2 = 1 - time")), "within = 1e-4; stop = 1; says = “y”" },
  { "too-many", "", MAIN (ALGEBRAIC ("y", "0") FLOW ("y = 1; 2 * y = time")), "says = too many; says = 2 * y = time; says = “y”" },
  { "too-few", "", MAIN (ALGEBRAIC ("y", "0") ALGEBRAIC ("z", "0") FLOW ("y + z = 1")), "says = too few; says = “y”; says = “z”" },
  { "too-few-in-one-state", "",
    MAIN (ALGEBRAIC ("y", "0") ALGEBRAIC ("z", "0") FLOW ("y + z = 1") STATE ("a", FLOW ("z = 2")) STATE ("b", "")
          START ("a") EDGE ("a", "b", "after(1)", "")), "y@0.5 = -1; stop = 1; says = too few" },
  { "steady-start-of-two", "",
    MAIN (FREE ("a") FREE ("b") TEXT ("initially", "a' = 0; b' = 0") STATE ("s", FLOW ("a' = 8 - a^3; b' = a - b / 2")) START ("s")),
    "a@0 = 2; b@5 = 4" },
  { "steady-start-through-an-unknown", "",
    MAIN (FREE ("x") ALGEBRAIC ("y", "0") TEXT ("initially", "x' = 0") FLOW ("x' = 1 - y; y^3 + y = x")), "x@0 = 2" },
  { "initially-with-nothing-free", "", MAIN (VAR ("x", "1") TEXT ("initially", "x' = 0") FLOW ("x' = -x")),
    "stop = 0; says = no init" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/implicit", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
