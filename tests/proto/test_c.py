"""Generated C as a part of someone else's program."""

import re
import unittest

from prototypes import C_FLAGS, EXAMPLES, MODELS, PrototypeTest

CALLER = r"""
#define HYCHARTS_DECLARATIONS_ONLY
#include "ball.c"
#include "counter.c"
#include "thermostat.c"

#include <assert.h>
#include <math.h>

static void
drive_thermostat (void)
{
  ThermostatParams params = thermostat_default_params ();
  Thermostat m, copy;

  params.low = 10;
  thermostat_init_with (&m, &params);
  thermostat_set_T (&m, 11);
  assert (thermostat_step (&m, 0.1) == THERMOSTAT_OK && !m.var.heat);
  copy = m;
  thermostat_set_T (&m, 9);
  assert (thermostat_step (&m, 0) == THERMOSTAT_OK && m.var.heat && m.var.state == THERMOSTAT_ON);
  assert (thermostat_step (&copy, 0.1) == THERMOSTAT_OK && !copy.var.heat);
  assert (thermostat_step (&copy, -1) == THERMOSTAT_BAD_TIME);
  thermostat_set_T (&m, NAN);
  assert (thermostat_step (&m, 0.1) == THERMOSTAT_UNDEFINED && m.culprit[0] == 'T');
}

static void
drive_ball (void)
{
  Ball m;

  ball_init (&m);
  assert (ball_step (&m, 100.5) == BALL_OK && m.var.n == 50 && fabs (m.var.h - 0.75) < 1e-9);
  m.work_limit = 100;
  assert (ball_step (&m, 1e9) == BALL_OVERWORKED && m.time < 200);
}

static void
drive_counter (void)
{
  Counter m;

  counter_init (&m);
  for (int i = 1; i <= 1000; i++)
    {
      counter_set_u (&m, i);
      assert (counter_step (&m, 0) == COUNTER_OK && m.var.changes == 2 * i - 2);
      counter_set_u (&m, -i);
      assert (counter_step (&m, 0.1) == COUNTER_OK && m.var.ticks == i && m.var.seen == -i);
    }
}

int
main (void)
{
  drive_thermostat ();
  drive_ball ();
  drive_counter ();
  return 0;
}
"""
BALL = """<statechart name="Ball"><output name="h" init="1"/><var name="v"/>
  <output name="n" type="int"/><activity>h' = v; v' = -2</activity>
  <state name="s"/><transition to="s"/>
  <transition from="s" to="s"><guard>falls(h)</guard><body>v := -v; n := n + 1</body></transition>
</statechart>"""
COUNTER = """<statechart name="Counter"><input name="u" type="int"/><output name="seen"/>
  <output name="ticks"/><output name="changes"/><state name="s"/><transition to="s"/>
  <transition from="s" to="s"><guard>u?</guard><body>changes := changes + 1</body></transition>
  <transition from="s" to="s">
    <guard>every(0.1)</guard><body>ticks := ticks + 1; seen := u</body>
  </transition>
</statechart>"""


class Code(PrototypeTest):
    def test_several_charts_work_in_one_program(self):
        self.write_model(BALL + COUNTER)
        self.call("export", "m.hychart", "--chart", "Ball", "-o", "ball.c")
        self.call("export", "m.hychart", "-o", "counter.c")
        self.call("export", EXAMPLES / "thermostat.hychart", "--chart", "Thermostat",
                  "-o", "thermostat.c")
        (self.folder / "caller.c").write_text(CALLER)
        self.compile("-DHYCHARTS_NO_MAIN", "caller.c", "ball.c", "counter.c", "thermostat.c")
        self.run_program("./program")

    def test_it_has_no_globals_and_needs_only_libm(self):
        self.call("export", MODELS / "blocks.hychart", "-o", "m.c")
        self.run_program("cc", *C_FLAGS, "-O1", "-fno-stack-protector", "-DHYCHARTS_NO_MAIN", "-c",
                         "m.c")
        symbols = re.findall(r"(\w) (\S+)$", self.run_program("nm", "m.o").stdout, re.M)
        self.assertEqual([name for kind, name in symbols if kind not in "TtUr"], [])
        self.assertLessEqual({name for kind, name in symbols if kind == "U"},
                             {"floor", "fmax", "fmin", "fmod", "pow", "round", "sin", "memcpy",
                              "memset", "_GLOBAL_OFFSET_TABLE_"})

    def test_main_takes_flags(self):
        self.call("export", EXAMPLES / "thermostat.hychart", "--chart", "Thermostat", "-o", "m.c")
        self.compile("m.c")
        done = self.run_program("./program", "--set", "T=20", "--set", "low=21", "--from", "1",
                                "--until", "1.5", "--step", "0.5", "--signals", "heat,@state")
        self.assertEqual(done.stdout, "time,heat,@state\n1,1,on\n1.5,1,on\n")
        for words, flags in [("input: T", []), ("number", ["--until", "x"]),
                             ("above 0", ["--step", "0"]), ("signal", ["--signals", "t"]),
                             ("the flags are", ["--until"])]:
            self.assertIn(words, self.run_program("./program", *flags, status=2).stderr)

    def test_names_and_notes_are_kept(self):
        text = self.call("export", MODELS / "names.hychart", "--to", "c", "-o", "-").stdout
        for words in "double double_;", "double omega; /* ω */", "#error out of a comment":
            self.assertIn(words, text)


if __name__ == "__main__":
    unittest.main()
