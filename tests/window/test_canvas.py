"""Each kind of gesture, with real mouse and key events."""

import unittest

import pyatspi

from harness import WindowTest, xdotool


def place(name, x, y, width=100, height=60):
    return f'<place of="{name}" box="{x},{y} {width},{height}"/>'


STATES = f"""
<statechart name="S"><state name="a"/><state name="b"/><state name="p"/><transition to="a"/>
  <transition from="a" to="b"><guard>after(1)</guard></transition></statechart>
<layout><place of="statechart S">
  {place("state a", 60, 50)}{place("state b", 320, 50)}{place("state p", 60, 170, 360, 140)}
</place></layout>"""

COMPONENTS = f"""
<statechart name="Part"><input name="u" default="0"/><input name="on" type="bool" default="true"/>
  <output name="y"/></statechart>
<architecture name="A"><component name="one" use="Part"/><component name="two" use="Part"/>
</architecture>
<layout><place of="architecture A">
  {place("component one", 60, 60)}{place("component two", 340, 60)}
</place></layout>"""


def moved(point, dx, dy):
    return point[0] + dx, point[1] + dy


def names(element, tag):
    return [child.get("name") for child in element.findall(tag)]


class CanvasTest(WindowTest):
    def open(self, model=None, environment=None):
        self.app = super().open(model, environment)
        self.canvas = self.app.find("Chart canvas")
        return self.app

    def item(self, title):
        return self.app.find(title, "list item", self.canvas)

    def at(self, title, across=0.5, down=0.5):
        return self.app.point(self.item(title), across, down)

    def box(self, title):
        return self.app.box(self.item(title))

    def spot(self, x, y):
        return moved(self.app.box(self.canvas), x, y)

    def name(self, text):
        self.app.find("Name or label")
        self.app.type(text)
        self.app.key("Return")

    def wait_gone(self, title):
        self.app.wait(lambda: self.app.lookup(title, None, self.canvas) is None, f"{title} to go")

    def wait_at(self, title, point):
        self.app.wait(lambda: max(abs(a - b) for a, b in zip(self.at(title), point)) <= 6,
                      f"{title} at {point}")

    def wait_selected(self, *titles):
        def selected():
            self.canvas.clear_cache()
            return {child.name for child in self.canvas
                    if child is not None and child.getState().contains(pyatspi.STATE_SELECTED)}
        self.app.wait(lambda: selected() == set(titles), f"the selection {titles}")


class Statechart(CanvasTest):
    def test_draw(self):
        app = self.open('<statechart name="S"/>')
        app.click(self.spot(150, 120), count=2)
        self.name("off: x' = -1")
        app.key("S")
        app.click(self.spot(450, 120))
        self.name("on: x' = 1")
        self.wait_at("State off", self.spot(150, 120))
        self.wait_at("State on", self.spot(450, 120))

        app.drag(self.at("State off", 1), self.at("State on"))
        self.name("cold: x < -1")
        app.key("t")
        app.drag(self.at("State on"), self.at("State off"))
        app.find("Name or label")
        app.type("never mind")
        app.key("Escape", "d")

        chart = app.save().find("statechart")
        self.assertEqual(names(chart, "output"), ["x"])
        self.assertEqual(chart.findtext("state[@name='on']/activity"), "x' = 1")
        self.assertEqual([(t.get("from"), t.get("to"), t.findtext("guard"))
                          for t in chart.findall("transition")],
                         [(None, "off", None), ("off", "on", "x < -1"), ("on", "off", None)])

    def test_move_nest_resize(self):
        app = self.open(STATES)
        start, inside = self.at("State b"), self.at("State p", 0.7, 0.6)
        app.drag(start, inside, release=False)
        app.key("Escape")
        xdotool("mouseup", 1)
        self.assertFalse(app.is_enabled("win.undo"))

        app.drag(start, inside)
        self.item("Transition from a to p.entry1")
        self.wait_at("State b", inside)
        self.assertEqual(names(app.save(), "statechart/state/state"), ["b"])
        app.key("ctrl+z")
        self.wait_at("State b", start)

        app.click(start)
        self.wait_selected("State b")
        corner = moved(self.at("State b", 1, 1), 4, 4)
        app.drag(corner, moved(corner, 40, 20))
        app.wait(lambda: self.box("State b")[2:] == (140, 80), "the new size")

    def test_arrows(self):
        app = self.open(STATES)
        title = "Transition from a to b"
        app.click(self.at(title), count=2)
        self.name("go: after(2)")
        app.drag(moved(self.at("State a", 1), 30, 0), moved(self.at("State a", 1), 30, 50))
        self.assertIsNotNone(app.save().find(".//mark[@name='bends']"))
        app.activate("win.reroute")
        app.drag(self.at("State b", 0), self.at("State p"))
        self.item("Transition from a to p")

        for key, point, made in (("j", self.at("State p", 0.8, 0.6), "Junction j1"),
                                 ("e", self.at("State p", 0), "Entry point p.entry1"),
                                 ("x", self.at("State p", 1), "Exit point p.exit1"),
                                 ("h", self.at("State p", 0.5, 1), "History of p")):
            app.key(key)
            app.click(point)
            self.item(made)
        app.key("n")
        app.click(self.at("State p", 0.3, 0.6))
        self.name("a <note>")
        root = app.save()
        self.assertEqual(root.findtext(".//transition[@name='go']/guard"), "after(2)")
        self.assertEqual(root.findtext(".//state/note"), "a <note>")

    def test_select_and_clipboard(self):
        app = self.open(STATES)
        app.click(self.at("State a"))
        xdotool("keydown", "shift")
        app.click(self.at("State p"))
        xdotool("keyup", "shift")
        self.wait_selected("State a", "State p")
        app.drag(moved(self.at("State b", 1, 0), 45, -25), moved(self.at("State a", 0, 1), -8, 15))
        app.key("ctrl+c", "ctrl+d")
        self.item("Transition from a2 to b2")
        app.key("Delete")
        self.wait_gone("State a2")

        app.key("ctrl+v")
        self.item("State b2")
        app.key("ctrl+g")
        self.name("both")
        self.assertEqual(names(app.save(), "statechart/state[@name='both']/state"), ["a2", "b2"])
        app.key("c")
        self.wait_gone("State b2")
        app.key("Return")
        self.item("State b2")
        app.key("alt+Up", "ctrl+x")
        self.assertEqual(names(app.save(), "statechart/state"), ["a", "b", "p"])

    def test_menu(self):
        app = self.open(STATES)
        app.click(self.at("State b"), button=3)
        app.find("Make Initial")
        app.key("i")
        self.item("Initial arrow to b")
        app.click(self.at("State b"), button=3)
        app.find("Rename")
        app.key("r")
        self.name("a")
        app.find("The name “a” is taken")
        app.key("ctrl+a")
        app.type("busy")
        self.assertEqual(names(app.save(), "statechart/state"), ["a", "busy", "p"])

    def test_view(self):
        app = self.open(STATES)
        start = self.at("State a")
        app.drag(start, moved(start, 60, 30), button=2)
        self.wait_at("State a", moved(start, 60, 30))
        xdotool("keydown", "space")
        app.drag(moved(start, 60, 30), start)
        xdotool("keyup", "space")
        self.wait_at("State a", start)

        xdotool("keydown", "ctrl", "click", "--repeat", 3, 4, "keyup", "ctrl")
        app.wait(lambda: self.box("State a")[2] > 110, "the zoom")
        self.wait_at("State a", start)
        app.key("ctrl+0")
        app.wait(lambda: self.box("State a")[2] == 100, "the fit")
        self.assertFalse(app.is_enabled("win.undo"))

    def test_keyboard_alone(self):
        app = self.open('<statechart name="S"/>')
        for name in "a", "b":
            app.key("s", "Return")
            self.name(name)
        app.key("t", "Return", "ctrl+Left", "Return")
        self.name("after(1)")
        self.item("Transition from b to a")
        app.key("Escape", "Tab")
        self.wait_selected("State a")
        start = self.at("State a")
        app.key("Down", "Down")
        self.wait_at("State a", moved(start, 0, 20))
        app.key("m", "Return", "ctrl+Right", "Return")
        self.assertEqual(names(app.save(), "statechart/state/state"), ["a"])


class Architecture(CanvasTest):
    def test_wire(self):
        app = self.open(COMPONENTS)
        app.drag(self.at("Output one.y"), self.at("Input two.on"))
        app.find("one.y is real, two.on needs bool")
        self.assertFalse(app.is_enabled("win.undo"))
        app.drag(self.at("Output one.y"), self.at("Input two.u"))
        self.item("Channel from one.y to two.u")

        app.click(moved(self.at("Component one"), 0, 140), count=2)
        self.name("meter")
        app.drag(self.at("Output two.y"), self.at("Component meter", 1))
        self.item("Channel from two.y to meter.y")
        app.click(self.at("Component meter"), count=2)
        self.item("Statechart Meter")

    def test_drop_from_side_bar(self):
        app = self.open(COMPONENTS)
        target = moved(self.at("Component two"), 0, 130)
        app.drag("Add: constant", moved(target, -200, 0), release=False)
        app.key("Escape")
        xdotool("mouseup", 1, "mousemove", *app.point("Add: constant"), "mousedown", 1,
                "mousemove", *target, "mouseup", 1)
        self.wait_at("Component constant", target)
        self.assertEqual(names(app.save(), "architecture/component"), ["one", "two", "constant"])

    def test_copy_between_windows(self):
        app = self.open(COMPONENTS)
        app.click(self.at("Component two"))
        app.key("ctrl+c")
        (self.folder / "other.hychart").write_text(
            '<hycharts version="1"><architecture name="B"/></hycharts>')
        app.key("ctrl+o")
        app.choose_file("Open", self.folder / "other.hychart")
        app.wait_title("other.hychart")
        self.canvas = app.find("Chart canvas")
        app.click(self.spot(200, 150))
        app.key("ctrl+v")
        self.item("Component two")
        self.assertEqual(names(app.save("other.hychart"), "statechart"), ["Part"])


if __name__ == "__main__":
    unittest.main()
