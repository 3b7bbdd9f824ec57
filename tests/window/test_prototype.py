"""The window that shows a chart's term, data-flow graph and C."""

import pathlib
import re
import unittest

from harness import WindowTest

THERMOSTAT = pathlib.Path("data/examples/thermostat.hychart")
LAZY = """<statechart name="S"><state name="a"/><state name="b"/><transition to="a"/>
  <transition from="a" to="b" lazy="true"/></statechart>"""


class PrototypeTest(WindowTest):
    def show(self, model, view):
        app = self.open(model)
        app.activate("win.show-prototype", view)
        app.wait_title("Prototype")
        return app

    def export(self, app, name):
        path = self.folder / name
        app.click("Export…")
        app.choose_file("Export", path)
        app.wait(path.exists, name)
        app.wait_title("Prototype")
        return path.read_text()

    def test_each_view_is_shown_and_exported(self):
        app = self.show(THERMOSTAT, "term")
        app.wait(lambda: "House : E → " in app.text("Prototype text"), "the term")
        app.click("C Code")
        app.wait(lambda: "house_step" in app.text("Prototype text"), "the C")
        self.assertEqual(self.export(app, "house.c"), app.text("Prototype text"))
        app.click("Data-Flow Graph")
        app.find("Data-flow graph")
        self.assertIn('f="intdt"', self.export(app, "house.hdfg"))
        self.assertIn(">control<", self.export(app, "house.svg"))

    def test_the_main_window_exports_too(self):
        app = self.open(THERMOSTAT)
        app.activate("win.export-as", "c")
        app.choose_file("Export", self.folder / "house.c")
        app.find("Exported “house.c”")
        self.assertIn("house_step", (self.folder / "house.c").read_text())

    def test_a_refusal_leads_to_its_place(self):
        app = self.show(LAZY, "graph")
        app.find(re.compile("A lazy transition has no term"))
        app.click("Show in the Chart")
        app.wait_title("model.hychart")
        app.find("Guard", "text")


if __name__ == "__main__":
    unittest.main()
