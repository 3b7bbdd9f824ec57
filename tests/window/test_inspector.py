"""The inspector, the side bar, Find and Problems."""

import pathlib
import re
import unittest

from harness import WindowTest, xdotool

HEIGHT_CONTROL = pathlib.Path("data/examples/height-control.hychart")
TANK = """<statechart name="Tank"><var name="level"/>
  <state name="fill"><activity>level' = 1</activity></state><state name="rest"/>
  <transition to="fill"/>
  <transition from="fill" to="rest"><guard>level > 2</guard></transition>
  <transition from="fill" to="fill"><guard>level > 3</guard></transition></statechart>"""
SYNCHRONISED = """<statechart name="S"><label name="go"/><var name="x"/>
  <definitions><state name="Ramp"><param name="slope" value="1"/>
    <activity>x' = slope</activity></state></definitions>
  <state name="a"/><state name="b"/><transition to="a"/><transition from="a" to="b"/>
</statechart>"""


class Inspector(WindowTest):
    def select(self, app, state):
        app.click(f"State {state}")
        app.wait(lambda: app.text("Name") == state)

    def choose(self, app, name):
        """Takes the second option of a list."""
        app.click(app.find(name, "combo box"))
        app.key("Down", "Return")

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

    def test_going_up_returns_the_keyboard_to_the_canvas(self):
        app = self.open(TANK)
        self.select(app, "rest")
        app.key("Return")
        app.wait(lambda: app.lookup("State fill") is None)
        app.fill("Activity", "level' = 0")
        app.key("alt+Up")
        app.find("State fill")
        app.key("j")
        app.wait(lambda: app.state("win.tool") == "junction")
        self.assertEqual(app.save().find(".//state[@name='rest']/activity").text, "level' = 0")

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

    def test_typing_at_once_after_selecting(self):
        app = self.open(TANK)
        self.select(app, "fill")
        xdotool("mousemove", *app.point("State rest"), "click", 1,
                "mousemove", *app.point(app.find("On entry", "text")), "click", 1,
                "type", "level := 0")
        self.assertEqual(app.save().findtext(".//state[@name='rest']/entry"), "level := 0")

    def test_details_of_an_empty_field(self):
        app = self.open(TANK)
        self.select(app, "fill")
        self.select(app, "rest")
        app.click(app.find("Activity", "text"))
        app.key("ctrl+Return")
        app.find("Back to “rest”")
        app.fill("Name", "idle\n")
        self.assertEqual(app.save().find(".//state[@name='rest']/activity").get("name"), "idle")

    def test_turning_a_transition_into_a_definition(self):
        app = self.open(TANK)
        app.click("Transition from fill to rest")
        app.press("Turn Into a Definition")
        app.find("Back to “fill → rest”")
        app.type("full\n")
        model = app.save()
        self.assertEqual(model.findtext(".//action[@name='full']/guard"), "level > 2")
        self.assertEqual(model.find(".//transition[@to='rest']").get("use"), "full")

    def test_lazy_labelled_transition_and_reused_state(self):
        app = self.open(SYNCHRONISED)
        app.click("Transition from a to b")
        app.click(app.find(re.compile("^Lazy"), "check box"))
        self.choose(app, "Synchronizes on label")
        self.select(app, "b")
        self.choose(app, "Uses")
        app.fill("slope", "2")
        self.select(app, "a")
        app.fill("Invariant", "x <= 1")
        model = app.save().find("statechart")
        self.assertEqual(model.find("transition[@from]").attrib,
                         {"from": "a", "to": "b", "lazy": "true", "label": "go"})
        self.assertEqual(model.find("state[@use='Ramp']/set").get("value"), "2")
        self.assertEqual(model.findtext("state/invariant"), "x <= 1")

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
