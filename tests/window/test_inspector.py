"""The inspector, the side bar, Find and Problems."""

import pathlib
import re
import unittest

from harness import WindowTest

HEIGHT_CONTROL = pathlib.Path("data/examples/height-control.hychart")
TANK = """<statechart name="Tank"><var name="level"/>
  <state name="fill"><activity>level' = 1</activity></state><state name="rest"/>
  <transition to="fill"/>
  <transition from="fill" to="rest"><guard>level > 2</guard></transition>
  <transition from="fill" to="fill"><guard>level > 3</guard></transition></statechart>"""


class Inspector(WindowTest):
    def select(self, app, state):
        app.click(f"State {state}")
        app.wait(lambda: app.text("Name") == state)

    def test_completing_and_declaring(self):
        app = self.open(TANK)
        self.select(app, "rest")
        app.fill("Activity", "le")
        app.find("level", "label", within=app.find("Activity", "text"))
        app.key("Tab")
        app.type("' = -leak")
        app.click(app.find("Declare “leak” as a parameter"))
        app.wait(lambda: app.lookup("“leak” is not declared") is None)
        model = app.save()
        self.assertEqual(model.find(".//state[@name='rest']/activity").text, "level' = -leak")
        self.assertEqual(model.find("statechart/param").get("name"), "leak")

    def test_renaming_rewrites_uses_and_refuses_a_twin(self):
        app = self.open(TANK)
        app.click(app.find("Name", "text", within=app.find("Variable “level”")))
        app.key("ctrl+a")
        app.type("height")
        self.assertEqual(app.save().find(".//guard").text, "height > 2")
        self.select(app, "rest")
        app.fill("Name", "fill\t")
        app.wait(lambda: app.text("Name") == "rest")

    def test_text_and_canvas_share_one_history(self):
        app = self.open(TANK)
        before = app.save().find("statechart")
        self.select(app, "rest")
        app.fill("On entry", "level := 0")
        app.key("Escape", "Delete")
        self.assertIsNone(app.save().find(".//state[@name='rest']"))
        app.key("ctrl+z")
        self.assertEqual(app.save().find(".//entry").text, "level := 0")
        app.key("ctrl+z")
        self.assertEqual([e.tag for e in app.save().find("statechart").iter()],
                         [e.tag for e in before.iter()])

    def test_adding_a_port_and_changing_priority(self):
        app = self.open(TANK)
        app.click("Add to “Inputs”")
        app.find("Input “u”")
        app.type("valve\t1\tl/s\t")
        self.select(app, "fill")
        app.press("Raise the priority of “→ fill”")
        app.wait(lambda: app.save().find(".//transition[@from]").get("to") == "fill")
        self.assertEqual(app.save().find("statechart/input").attrib,
                         {"name": "valve", "default": "1", "unit": "l/s"})

    def test_tree_and_parameters_of_a_block(self):
        app = self.open(HEIGHT_CONTROL)
        tree = app.find("Model tree")
        app.click(app.find("ehc", "label", within=tree))
        app.click(app.find("Df", "label", within=tree))
        app.find("Go to “ehc”")
        app.fill(re.compile("^by"), "0.25")
        value = app.save().find(".//component[@name='Df']/set[@param='by']").get("value")
        self.assertEqual(value, "0.25")
        app.click("Go to “Car”")
        app.find("Component road")

    def test_dragging_a_block_from_the_palette(self):
        app = self.open('<architecture name="Main"/>')
        app.drag("Add: step", "Chart canvas", release=False)
        app.release_over("Chart canvas")
        app.find("Component step")

    def test_find_and_problems_lead_to_the_place(self):
        app = self.open(HEIGHT_CONTROL)
        app.key("ctrl+f")
        app.type("aheight' in [-2\n")
        app.wait(lambda: app.text("Name") == "a_dec")
        app.fill("Activity", "aHeight' = slow")
        app.click("Go to “Car”")
        app.click(app.find("Problems", "label"))
        app.click(app.find(re.compile("^“slow”"), "label", within=app.find("List of problems")))
        app.find("Go to “control”")


if __name__ == "__main__":
    unittest.main()
