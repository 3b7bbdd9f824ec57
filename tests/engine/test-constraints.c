/* Invariants, lazy transitions, labels and shared variables. */
#include "tests/engine/scenario.h"

/* clang-format off */
#define RAMP VAR ("x", "0") FLOW ("x' = 1")
#define HOLDS(text) TEXT ("invariant", text)
#define LAZY(from, to, guard, body) ARROW (from, to, "lazy='true'", guard, body)
#define SYNCED(from, to, guard, body) ARROW (from, to, "label='go'", guard, body)
#define PORTS "<label name='go'/><shared name='p'/>"
#define JOINED TOP (USE ("l", "L") USE ("r", "R") "<channel joins='l.go r.go'/><channel name='p' joins='l.p r.p' init='1'/>")

static const TestScenario scenarios[] = {
  { "strict-invariant-forces", "timing=latest",
    MAIN (RAMP STATE ("a", HOLDS ("x < 5")) STATE ("b", "") START ("a") LAZY ("a", "b", "true", "")), "step@0 = 5" },
  { "latest-never-forced", "timing=latest",
    MAIN (RAMP STATE ("a", "") STATE ("b", "") START ("a") LAZY ("a", "b", "x >= 1", "")), "steps = 0" },
  { "idle-self-loop-is-skipped", "",
    MAIN (RAMP STATE ("a", "") START ("a") LAZY ("a", "a", "true", "")), "steps = 0" },
  { "idle-self-loop-is-no-way-out", "",
    MAIN (RAMP STATE ("a", HOLDS ("x <= 2")) START ("a") LAZY ("a", "a", "true", "")), "stop = 2; says = deadlock" },
  { "broken-from-the-start", "", MAIN (RAMP STATE ("a", HOLDS ("x >= 1")) START ("a")), "stop = 0; says = “a”" },
  { "no-deadlock-at-the-end", "until=2", MAIN (RAMP STATE ("a", HOLDS ("x <= 2")) START ("a")), "x@2 = 2" },
  { "waits-for-invariant-on-a-sample", "",
    MAIN (VAR ("x", "1") VAR ("y", "0") FLOW ("x' = -x") STATE ("a", "") STATE ("b", HOLDS ("y <= 0.1")) START ("a")
          EDGE ("a", "b", "true", "y := x^2")), "step@0 = log(10) / 2" },
  { "waits-for-another-branch", "",
    MAIN (RAMP STATE ("a", "") STATE ("b", HOLDS ("false")) STATE ("c", "") "<junction name='j'/>" START ("a")
          EDGE ("a", "j", "true", "") EDGE ("j", "c", "x >= 3", "") EDGE ("j", "b", "else", "")), "step@0 = 3" },
  { "invariants-slide", "",
    MAIN (VAR ("x", "1") STATE ("a", FLOW ("x' = -1") HOLDS ("x >= 0")) STATE ("b", FLOW ("x' = 2") HOLDS ("x <= 0"))
          START ("a") LAZY ("a", "b", "true", "") LAZY ("b", "a", "true", "")), "x@5 = 0; warns = slides" },
  { "random-takes-a-lone-chance", "timing=random",
    MAIN (RAMP STATE ("a", "") STATE ("b", "") START ("a") LAZY ("a", "b", "x == 3", "")), "step@0 = 3" },
  { "later-writer-wins-with-the-old-value", "",
    CHART ("L", PORTS ONCE ("false") SYNCED ("a", "b", "time >= 1", "p := 7"))
    CHART ("R", PORTS ONCE ("false") SYNCED ("a", "b", "true", "p := p")) JOINED, "p@2 = 1; steps = 2" },
  { "partner-that-fits-the-invariant", "",
    CHART ("L", PORTS STATE ("a", "") STATE ("b", HOLDS ("p > 5")) START ("a") SYNCED ("a", "b", "time >= 1", ""))
    CHART ("R", PORTS ONCE ("false") STATE ("c", "") SYNCED ("a", "b", "true", "p := 2") SYNCED ("a", "c", "true", "p := 9"))
    JOINED, "r.@state@2 = c" },
  { "label-blocks-without-partner", "",
    CHART ("L", PORTS ONCE ("false") SYNCED ("a", "b", "true", "")) CHART ("R", PORTS) JOINED, "steps = 0" },
  { "shared-said-twice", "",
    CHART ("L", PORTS FLOW ("p' = 1 + time")) CHART ("R", PORTS FLOW ("p' = time + 1")) JOINED, "p@2 = 5" },
  { "shared-said-differently", "",
    CHART ("L", PORTS FLOW ("p' = 1"))
    CHART ("R", PORTS STATE ("a", "") STATE ("b", FLOW ("p' = 2")) START ("a") EDGE ("a", "b", "after(3)", "")) JOINED,
    "stop = 3; says = shared variable" },
};
/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_scenarios ("/constraints", scenarios, G_N_ELEMENTS (scenarios));
  return g_test_run ();
}
