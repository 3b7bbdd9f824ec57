"""The rows, flags and failures of hycharts-cli."""

import bisect
import contextlib
import math
import os
import pty
import subprocess
import unittest

from cli import CLI, CliTest

SAW = """<statechart name="Saw"><param name="k" value="1"/><output name="x"/>
  <state name="=up"><activity>x' = k</activity></state><transition to="=up"/>
  <transition name="a,b" from="=up" to="=up"><guard>x >= 1</guard><body>x := 0</body></transition>
</statechart>"""
COPY = """<statechart name="Copy"><input name="größe"/><output name="y"/>
  <activity>y = größe</activity></statechart>"""


class Simulate(CliTest):
    def setUp(self):
        super().setUp()
        self.write_model(SAW + '<simulation until="2.5"/>')

    def lines(self, *flags, **options):
        return self.call("simulate", "m.hychart", *flags, **options).stdout.splitlines()

    def rows(self, *flags):
        return [[float(cell) for cell in line.split(",")] for line in self.lines(*flags)[1:]]

    def test_steps_fall_on_the_decimals_typed(self):
        times = [line.split(",")[0] for line in self.lines("--step", "0.1", "--until", "0.7")]
        self.assertEqual(times, "time 0 0.1 0.2 0.3 0.4 0.5 0.6 0.7".split())

    def test_times_give_the_value_after_a_jump(self):
        self.assertEqual(self.lines("--at", "2,1"), ["time,x", "1,0", "2,0"])

    def test_a_jump_has_two_rows(self):
        rows = self.rows()
        jumps = [(a[0], round(a[1], 9), b[1]) for a, b in zip(rows, rows[1:]) if a[0] >= b[0]]
        self.assertEqual(jumps, [(1, 1, 0), (2, 1, 0)])
        self.assertEqual((rows[0][0], rows[-1][0]), (0, 2.5))

    def test_rows_follow_waves_and_narrow_pulses(self):
        for formula, exact in [
            ("sin(40 * pi * time)", lambda t: math.sin(40 * math.pi * t)),
            ("exp(-(1000 * (time - 3.21))^2)", lambda t: math.exp(-((1000 * (t - 3.21)) ** 2))),
        ]:
            content = f'<var name="y"/><activity>y = {formula}</activity>'
            self.write_model(f'<statechart name="A">{content}</statechart>')
            times, values = zip(*self.rows())
            self.assertLess(len(times), 40000)
            for time in (i / 2000 for i in range(1, 20000)):
                k = bisect.bisect_left(times, time)
                share = (times[k] - time) / (times[k] - times[k - 1])
                line = share * values[k - 1] + (1 - share) * values[k]
                self.assertAlmostEqual(line, exact(time), delta=0.02)

    def test_flags_win_over_the_model(self):
        saved = '<simulation at="1" signals="k"><set param="k" value="3"/></simulation>'
        self.write_model(SAW + saved)
        self.assertEqual(self.lines(), ["time,k", "1,3"])
        self.assertEqual(self.lines("--set", "k=1/4", "--step", "11"), ["time,k", "0,0.25"])

    def test_another_chart(self):
        self.write_model(SAW + COPY + '<simulation signals="y"/>')
        self.assertEqual(self.lines("--chart", "Saw", "--at", "0"), ["time,x", "0,0"])

    def test_names_stay_text_and_events_outlast_the_rows(self):
        lines = self.lines("--at", "0", "--signals", "@state", "--events", "e.csv")
        self.assertEqual(lines, ["time,@state", "0,'=up"])
        self.assertEqual(
            (self.folder / "e.csv").read_text().splitlines(),
            ["time,component,from,to,transition", *(f"{t},Saw,'=up,'=up,\"a,b\"" for t in (1, 2))],
        )

    def test_inputs_in_other_scripts_with_no_locale(self):
        (self.folder / "模型 1").mkdir()
        (self.folder / "模型 1/u.csv").write_text("Zeit;GRÖSSE\n0;0\n2;0,5\n", encoding="utf-16")
        self.write_model(COPY + '<simulation input="u.csv"/>', "模型 1/m.hychart")
        done = self.call("simulate", "模型 1/m.hychart", "--at", "1", "--signals", "größe", env={})
        self.assertEqual(done.stdout, "time,größe\n1,0.25\n")

    def test_wrong_calls(self):
        for words, *flags in [
            ("decimal point", "--until", "0,5"),
            ("mid, min, max", "--rates", "fast"),
            ("together", "--at", "1", "--step", "1"),
            ("outside the run", "--at", "3"),
            ("too small", "--step", "1e-300"),
            ("“z”", "--signals", "z"),
            ("PARAM=VALUE", "--set", "k"),
            ("--frobnicate", "--frobnicate"),
            ("one too many", "other"),
            ("u.csv: error", "--input", "u.csv"),
            ("would destroy", "-o", "./m.hychart"),
            ("would destroy", "-o", "a.csv", "--events", "a.csv"),
            ("cannot be written", "-o", "no/folder.csv"),
        ]:
            self.assert_refused(words, "simulate", "m.hychart", *flags)
        self.assert_refused("Did you mean “simulate”", "simulat")
        self.assert_refused("missing", "check")
        self.assert_refused("--to", "export", "m.hychart", "-o", "m.doc")
        self.assert_refused("no chart", "export", "m.hychart", "--chart", "B", "-o", "m.svg")

    def test_a_run_that_cannot_start_names_the_line(self):
        for words, content in [
            ("The input “u”", '<input name="u"/>'),
            ("The first value", '<param name="p" value="sqrt(-1)"/>'),
            ("A delay", '<var name="x"/><activity>x = delay(time, 0, 0)</activity>'),
        ]:
            self.write_model(f'<statechart name="A">\n\n{content}</statechart>')
            self.assert_refused("m.hychart:3: error: " + words, "simulate", "m.hychart")

    def test_the_time_may_be_asked_for(self):
        self.assertEqual(self.lines("--signals", "time,x", "--at", "0.5"), ["time,x", "0.5,0.5"])

    def test_a_config_that_is_not_used(self):
        self.assertIn("not used", self.call("check", "m.hychart", "--config", "a.cfg").stderr)

    def test_help_on_a_command(self):
        self.assertIn("--until", self.call("help", "simulate").stdout)

    def test_pictures(self):
        for name, start in [("a.svg", b"<?xml"), ("a.PDF", b"%PDF"), ("a.png", b"\x89PNG")]:
            for command in ("export", "simulate"):
                self.call(command, "m.hychart", "-o", command + name)
                self.assertTrue((self.folder / (command + name)).read_bytes().startswith(start))

    def test_a_full_disk(self):
        for flags in (["-o", "/dev/full"], ["--events", "/dev/full"]):
            self.assert_refused("No space", "simulate", "m.hychart", *flags)
        with open("/dev/full", "w") as full:
            self.assert_refused("No space", "export", "m.hychart", "--to=svg", "-o", "-",
                                stdout=full)
            self.assert_refused("No space", "--help", stdout=full)

    def test_a_closed_pipe_ends_an_endless_run(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for flags in ([], ["--step", "1"]):
            self.assert_refused("Broken pipe", "simulate", "m.hychart", "--until=1e11", *flags,
                                stdout=writer)

    def test_progress_on_a_terminal(self):
        ours, theirs = pty.openpty()
        call = [CLI, "simulate", "m.hychart", "--until", "1e11", "--at", "0"]
        with contextlib.ExitStack() as stack:
            stack.callback(os.close, ours)
            streams = {"stdout": subprocess.PIPE, "stderr": theirs}
            child = stack.enter_context(subprocess.Popen(call, cwd=self.folder, env={}, **streams))
            stack.callback(child.kill)
            os.close(theirs)
            self.assertIn(b"% done", os.read(ours, 100))


if __name__ == "__main__":
    unittest.main()
