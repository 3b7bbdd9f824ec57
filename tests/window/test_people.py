"""The keyboard, screen readers, small screens and the help."""

import pathlib
import re
import unittest

import pyatspi

from harness import ROOT, WindowTest, walk, xdotool

HEIGHT_CONTROL = pathlib.Path("data/examples/height-control.hychart")
CONTROLS = {"push button", "toggle button", "check box", "combo box", "text", "entry", "slider",
            "spin button", "page tab"}


class People(WindowTest):
    def assert_labelled(self, app):
        """GTK calls a control without a label after its class."""
        controls = [node for node in walk(app.window()) if node.getRoleName() in CONTROLS
                    and node.getState().contains(pyatspi.STATE_FOCUSABLE)]
        self.assertGreater(len(controls), 10)
        self.assertEqual([(node.name, node.parent.name, node.parent.parent.name)
                          for node in controls
                          if re.search(r"^$|^(Gtk|Adw|Hy)[A-Z]|(^| )_", node.name)], [])

    def test_every_control_has_a_label(self):
        app = self.start()
        app.find("Examples")
        self.assert_labelled(app)
        app.click("Height Control")
        app.click(app.find("ehc", "label", within=app.find("Model tree")))
        app.click(app.find("control", "label", within=app.find("Model tree")))
        app.find("Variable “w”")
        self.assert_labelled(app)

    def test_it_fits_a_small_screen_with_large_text(self):
        app = self.open(HEIGHT_CONTROL, environment=self.large_text())
        app.wait(lambda: app.box("Component road")[2] > 170, "a chart that is larger too")
        xdotool("getactivewindow", "windowsize", 1024, 700)
        app.wait(lambda: "1024x700" in xdotool("getactivewindow", "getwindowgeometry"), "the size")
        app.wait(lambda: app.box("Chart canvas")[2] in range(350, 600), "room for the canvas")
        app.wait(lambda: sum(app.box("Architecture Car")[::2]) < sum(app.box("Chart canvas")[::2]),
                 "the chart to be fitted again")

    def large_text(self):
        settings = self.folder / "config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text("[Settings]\ngtk-font-name=Cantarell 14\n")
        return {"XDG_CONFIG_HOME": str(self.folder / "config")}

    def test_a_model_from_the_keyboard_alone(self):
        app = self.open()
        app.key("alt+Return")
        app.type("Clock\tx' = 1")
        app.find("Declare “x” as a variable")
        app.key("Tab", "space")
        app.find("Variable “x”")
        app.key("Escape", "s", "Return")
        app.type("running\n")
        model = app.save().find("statechart")
        self.assertEqual([model.get("name"), model.find("var").get("name"),
                          model.find("state").get("name")], ["Clock", "x", "running"])

    def test_help_shortcuts_and_about(self):
        app = self.open()
        for action, title in ("win.show-help-overlay", "Shortcuts"), ("app.about", "About"):
            app.activate(action)
            app.wait_title(title)
            app.key("Escape")
            app.wait_title("model")

        app.key("F1")
        app.wait_title("HyCharts Help")
        titles = {page.read_text().split("\n")[0].removeprefix("# ").replace("`", "")
                  for page in (ROOT / "docs").glob("*.md")}
        for _ in range(len(titles)):
            pattern = re.compile("^(" + "|".join(map(re.escape, titles)) + ")$")
            titles.remove(app.find(pattern, "label", within=app.find("Page")).name)
            app.key("Down")


if __name__ == "__main__":
    unittest.main()
