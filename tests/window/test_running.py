"""Runs, steps, tunes and plots in the real window."""

import csv
import math
import pathlib
import re
import subprocess
import unittest

from harness import PROGRAM, WindowTest, xdotool

# x rises at `rate` up to 2 and falls back to 0: steps at 2, 4, 6 and 8.
ZIGZAG = """
<statechart name="Zigzag">
  <param name="rate" value="1"/>
  <output name="x" unit="m"/>
  <state name="up"><activity>x' = rate</activity></state>
  <state name="down"><activity>x' = -rate</activity></state>
  <transition to="up"/>
  <transition name="top" from="up" to="down"><guard>x >= 2</guard></transition>
  <transition name="bottom" from="down" to="up"><guard>x &lt;= 0</guard></transition>
</statechart>
<simulation until="9"/>
"""

TAP = """
<statechart name="Tap">
  <input name="on" type="bool"/>
  <output name="x"/>
  <activity>x' = if on then 1 else 0</activity>
</statechart>
<simulation until="1000"/>
"""


class Running(WindowTest):
    def shows(self, app, *texts):
        for text in texts:
            app.find(text)

    def number(self, app, name):
        """The value that the side pane shows for a signal."""
        row = app.find(re.compile(f"^{name} = [−0-9]"), "push button").name
        return float(row.split()[2].replace("−", "-"))

    def finish(self, model=ZIGZAG):
        app = self.open(model)
        app.key("F5")
        app.find(re.compile("^Finished at"))
        return app

    def test_step_forward_and_back(self):
        app = self.open(ZIGZAG)
        app.key("F7")
        self.shows(app, "Paused at 2.000 s", "State = down", "x = 2.000 m")
        app.click("Step")
        self.shows(app, "Paused at 4.000 s", "State = up")
        app.key("shift+F7")
        self.shows(app, "Values at 2.000 s", "State = down", "x = 2.000 m")
        app.key("shift+F7")
        self.shows(app, "Values at 0.000 s", "State = up", "x = 0.000 m")
        app.key("F7", "F7", "F7")
        self.shows(app, "Paused at 6.000 s", "State = down")
        app.key("F5")
        self.shows(app, "Finished at 9.000 s", "State = up", "x = 1.000 m")
        app.key("ctrl+F5")
        app.find("Finished at 18.00 s")

    def test_breakpoints(self):
        app = self.open(ZIGZAG)
        app.click(app.point("State down", down=0.25))
        app.key("ctrl+b")
        app.find("On entering down")
        app.fill("Pause when", "y > 1\n")
        app.find(re.compile("“y”"))
        app.fill("Pause when", "x >= 1.25\n")
        app.key("F5")
        self.shows(app, "Breakpoint at 1.250 s", "State = up", "x = 1.250 m")
        app.key("F5")
        self.shows(app, "Breakpoint at 2.000 s", "State = down")
        root = app.save()
        self.assertEqual(root.find(".//state[@name='down']").get("breakpoint"), "true")
        self.assertEqual(root.findtext("view/breakpoint"), "x >= 1.25")
        app.key("F5")
        app.find("Breakpoint at 5.250 s")

    def test_cursor(self):
        app = self.finish()
        plots = app.find("Plots", "image")
        app.drag(app.point(plots, 0.2), app.point(plots, 0.38))
        app.find("State = down")
        time = float(app.find(re.compile("^Values at")).name.split()[2])
        self.assertAlmostEqual(self.number(app, "x"), 4 - time, delta=0.002)

        app.click(app.point("State down", down=0.25))
        app.find(re.compile("guard does not hold.*✗  x <= 0", re.S))

        app.click(app.find("Steps", "page tab"))
        app.click("4.000000")
        self.shows(app, "Values at 4.000 s", "State = up", re.compile("^“bottom”\n✓  x <= 0"))

    def test_slider(self):
        app = self.finish()
        plots = app.find("Plots", "image")
        xdotool("mousemove", *app.point(plots), "click", 4)
        app.click(app.point(plots, 0.3))
        app.key("Home", "Right", "Right", "Right", "Right", "Right")
        time = self.number(app, "x")
        slider = app.find("rate", "slider")
        app.drag(app.point(slider, 0.38), app.point(slider, 0.8))
        rate = float(app.text("Value of rate"))
        self.assertGreater(rate, 2)
        app.wait(lambda: math.isclose(self.number(app, "x"), rate * time, rel_tol=0.002), "a new x")
        self.assertTrue(app.is_enabled("win.clear-earlier"))

        app.click("Keep")
        root = app.save()
        self.assertEqual(float(root.find("simulation/set").get("value")), rate)
        self.assertAlmostEqual(float(root.find("view").get("until")), 7.2)

    def test_axis_limits(self):
        app = self.finish()
        app.click(app.point(app.find("Plots", "image"), 0.3))
        app.key("Menu")
        app.find(re.compile("Axis _?Limits"))
        app.key("l")
        app.wait_title("Axis Limits")
        app.fill("Upper limit of time", "4")
        app.fill("Lower limit of x", "-1")
        app.fill("Upper limit of x", "3")
        app.key("Escape")
        app.wait_title("model.hychart")
        view = app.save().find("view")
        self.assertEqual(view.attrib, {"from": "0", "until": "4"})
        self.assertEqual(view.find("panel[@signals='x']").attrib,
                         {"signals": "x", "low": "-1", "high": "3"})

    def test_live_input_repeats_on_the_command_line(self):
        app = self.open(TAP)
        app.click("Real Time")
        app.key("F5")
        app.find(re.compile("^Running, at"))
        app.click(app.find("on", "check box"))
        app.wait(lambda: self.number(app, "x") > 0.2, "x to rise")
        app.click(app.find("on", "check box"))
        app.find("on = false")
        app.click("Real Time")
        app.find(re.compile("^Finished at"))
        app.activate("win.save-inputs")
        app.choose_file("Save Inputs", self.folder / "inputs.csv")
        app.wait((self.folder / "inputs.csv").exists, "the table")

        rows = subprocess.run([PROGRAM.with_name("hycharts-cli"), "simulate", "model.hychart",
                               "--input", "inputs.csv", "--at", "1000", "--signals", "x"],
                              cwd=self.folder, capture_output=True, text=True, check=True).stdout
        self.assertAlmostEqual(float(rows.split(",")[-1]) / self.number(app, "x"), 1, delta=1e-3)

    def test_channel_and_export(self):
        app = self.finish(pathlib.Path("data/examples/height-control.hychart"))
        app.click("Component ehc", count=2)
        app.click("Channel from control.reset to Df.u")
        app.wait(lambda: app.title() != "model.hychart", "the channel to be plotted")
        self.assertIn("ehc.reset", [n for p in app.save().iter("panel")
                                    for n in p.get("signals").split(",")])
        app.click("Choose Signals")
        app.find("Find a signal")
        app.type("control.w\n")
        app.wait(lambda: app.title() != "model.hychart", "the choice to be taken")
        app.key("Escape")
        app.activate("win.export-plot")
        app.choose_file("Export Plots", self.folder / "plot.csv")
        app.wait((self.folder / "plot.csv").exists, "the table")
        with (self.folder / "plot.csv").open() as table:
            self.assertIn("ehc.control.w", next(csv.reader(table)))

    def test_early_stop(self):
        app = self.open(pathlib.Path("tests/cases/events/zeno-stops.hychart"))
        app.key("F5")
        self.shows(app, re.compile("^Stopped early at"), re.compile("Zeno"), "Show the Place")
        self.assertTrue(app.is_enabled("win.toggle-breakpoint"))

    def test_time_stamp(self):
        app = self.open(ZIGZAG)
        app.activate("win.run-settings")
        app.wait_title("Run Settings")
        app.fill("Time stamp", "0.75")
        app.key("Escape")
        app.wait_title("model.hychart")
        app.key("F7")
        self.shows(app, "Paused at 2.250 s", "x = 2.250 m")
        self.assertEqual(app.save().find("simulation").get("stamp"), "0.75")

    def test_stop_edit_and_close_while_running(self):
        app = self.open(ZIGZAG.replace('until="9"', 'until="1e12"'))
        app.activate("win.real-time")
        for key, status in [("F5", "Running"), ("F5", "Paused"), ("F5", "Running"),
                            ("shift+F5", "Stopped"), ("F5", "Running")]:
            app.key(key)
            app.find(re.compile(f"^{status},? at"))
        app.click(app.point("State down", down=0.25))
        app.key("Delete")
        self.shows(app, "The model has changed since this run.", re.compile("^Running"))
        app.key("ctrl+z")
        app.wait(lambda: app.title() == "model.hychart", "the undo")
        app.activate("win.real-time")
        xdotool("key", "F5", "F5", "ctrl+w")
        self.assertEqual(app.process.wait(60), 0)


if __name__ == "__main__":
    unittest.main()
