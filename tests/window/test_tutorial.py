"""Follows docs/tutorial.md from an empty window. With HYCHARTS_PICTURES naming a folder, it also
takes the pictures of the manual."""

import os
import re
import subprocess
import time
import unittest

from harness import WindowTest, xdotool

PICTURES = os.environ.get("HYCHARTS_PICTURES")


def picture(app, name, widget=None, margin=0):
    """Of one widget, or of the whole window."""
    if PICTURES is None:
        return
    xdotool("mousemove", 0, 0)
    time.sleep(2.5)  # For scroll bars to fade.
    x, y, width, height = app.box(app.window() if widget is None else widget)
    area = f"{width + 2 * margin}x{height + 2 * margin}+{x - margin}+{y - margin}"
    subprocess.run(["import", "-window", "root", "-crop", area, "+repage", "-strip",
                    f"PNG24:{PICTURES}/{name}.png"], check=True)


class Tutorial(WindowTest):
    def make(self, app, across, text, made):
        app.click(app.point("Chart canvas", across, 0.4), count=2)
        app.type(text + "\n")
        app.find(made)

    def connect(self, app, start, end, label):
        app.drag(start, end)
        app.type(label + "\n")

    def enter(self, app, name):
        app.click(f"Component {name}", count=2)
        app.find(f"Go to “{name}”")

    def declare(self, app, what):
        app.click(app.find(f"Declare {what}"))
        app.wait(lambda: app.lookup(f"Declare {what}") is None)

    def test_thermostat(self):
        app = self.start()
        app.click(app.find("New Architecture", "push button"))
        app.wait_title("Untitled")
        self.make(app, 0.2, "room", "Component room")
        self.make(app, 0.55, "control", "Component control")
        picture(app, "tutorial-components", "Architecture Main", 12)

        self.enter(app, "room")
        app.fill("Activity", "T' = 0.1 * (10 - T) + (if heat then 3 else 0)")
        app.find("Declare “heat” as an input")
        picture(app, "tutorial-declare", "Inspector")
        self.declare(app, "“T” as an output")
        self.declare(app, "“heat” as an input")
        app.click(app.find("Initial value", "text"))
        app.type("20\t°C\n")
        app.key("alt+Up")

        self.enter(app, "control")
        self.make(app, 0.2, "off: heat = false", "State off")
        self.make(app, 0.55, "on: heat = true", "State on")
        self.declare(app, "“heat” as an output")
        self.connect(app, app.point("State off", 1, 0.3), "State on", "T <= 18")
        self.declare(app, "“T” as an input")
        self.connect(app, app.point("State on", 0, 0.7), "State off", "T >= 22")
        app.find(re.compile("^Transition from on to off"))
        picture(app, "tutorial-states", "Statechart Control", 12)
        app.key("alt+Up")

        app.drag("Output room.T", "Input control.T")
        app.drag("Output control.heat", "Input room.heat")
        app.find(re.compile("^Channel.*control.heat"))
        picture(app, "tutorial-wired", "Architecture Main", 12)

        app.key("F5")
        app.find("Finished at 10.00 s")
        app.click(app.point("Chart canvas", 0.9, 0.9))
        picture(app, "tutorial-run")
        self.enter(app, "room")
        app.find(re.compile(r"^21\.45"))
        app.key("ctrl+s")
        app.choose_file("Save Model", self.folder / "thermostat")
        app.wait_title("thermostat.hychart")
        channels = app.save("thermostat.hychart").iter("channel")
        self.assertEqual([channel.get("name") for channel in channels], ["T", "heat"])

    def test_two_states_and_a_transition(self):
        app = self.open()
        self.make(app, 0.2, "waiting", "State waiting")
        self.make(app, 0.55, "done", "State done")
        self.connect(app, app.point("State waiting", 1, 0.5), "State done", "after(2)")
        app.key("F5")
        app.find("Finished at 10.00 s")
        app.wait(lambda: app.find("State done").description == "done, active")
        transition = app.save().find(".//transition[@from='waiting']")
        self.assertEqual((transition.get("to"), transition.findtext("guard")), ("done", "after(2)"))

    def test_height_control(self):
        app = self.start()
        app.click(app.find("Height Control", "push button"))
        for name in "ehc", "control":
            app.click(app.find(name, "label", within=app.find("Model tree")))
        app.key("F5")
        app.find("Finished at 70.00 s")
        app.click(app.point(app.find("Plots", "image"), 0.33, 0.95))
        app.click("State up")
        app.wait(lambda: app.text("Activity · a_inc") == "aHeight' in [1, 2]")
        app.click("Model tree", button=4, count=3)
        picture(app, "window")


if __name__ == "__main__":
    unittest.main()
