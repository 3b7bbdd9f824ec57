"""Requirements, sweeps and refinement, by mouse and keys."""

import pathlib
import re
import unittest

from harness import PATIENCE, WindowTest

RAMP = """
<param name="k" value="1"/><param name="y0" value="0"/>
<statechart name="Ramp"><output name="y" init="y0"/><activity>y' = k</activity></statechart>
<requirement name="low">always (y ≤ 8)</requirement>
"""


def shows(app, pattern):
    return app.find(re.compile(pattern))


def close_tool(app):
    app.key("Escape")
    app.wait_title("model.hychart")


class Analysis(WindowTest):
    def test_requirement(self):
        app = self.open(RAMP)
        app.key("F5")
        app.click(app.find("Requirements", "label"))
        app.click(shows(app, "Fails, first at time 8, with robustness -2"))
        shows(app, r"Values at 8(\.0*)?\b")

        app.click(app.find("Requirements", "label"))
        app.click(app.find("Add Requirement", "label"))
        app.fill("Condition", "eventually[0, 20] (y > 9)")
        shows(app, "Holds, with robustness 1. A window reaches past the end")
        app.fill("Condition", "always (z > 0)")
        app.click(app.find("Problems", "label"))
        shows(app, "“z”")

    def test_sweep(self):
        app = self.open(RAMP)
        app.activate("win.sweep")
        app.wait_title("Sweep")
        app.fill("First value across", "fast")
        app.key("Return")
        shows(app, "fast")
        app.fill("First value across", "0.25")
        app.fill("Last value across", "1.25")
        app.key("Return")
        shows(app, "Runs made: 11 of 11. Failing any requirement: 5. Stopped early: 0.")

        app.click(app.point("Pass and fail map", 0.93, 0.4))
        shows(app, "k = 1.25: fails, with robustness -4.5")
        app.key("Left", "Return")
        shows(app, "k = 1.15: fails, with robustness -3.5")
        close_tool(app)
        app.click(app.find("Requirements", "label"))
        shows(app, "with robustness -3.5")

        app.activate("win.sweep")
        app.wait_title("Sweep")
        app.click(app.find("Find Least Robust", "label"))
        shows(app, r"robustness -4.5 \(k = 1.25\)")

    def test_stop_and_quit_during_a_sweep(self):
        app = self.open(RAMP)
        app.activate("win.sweep")
        app.wait_title("Sweep")
        app.click(app.point(app.find("Runs at each point"), 0.2))
        app.key("ctrl+a")
        app.type("1000000\t")
        for answer in ["are left", "Failing", "are left"]:
            app.key("alt+s")
            shows(app, answer)
        app.activate("app.quit")
        app.process.wait(PATIENCE)

    def test_refinement(self):
        app = self.open(pathlib.Path("data/examples/relaxed-controller.hychart"))
        app.activate("win.refinement")
        app.wait_title("Refinement")
        app.click(app.find("Check", "label"))
        app.find("Proved")
        shows(app, "“Controller” refines “Relaxed”")

        app.click(app.find("Swap", "label"))
        app.click(app.find("Check", "label"))
        app.find("Counterexample")
        app.click(app.find("Replay", "label"))
        close_tool(app)
        shows(app, "Finished")


if __name__ == "__main__":
    unittest.main()
