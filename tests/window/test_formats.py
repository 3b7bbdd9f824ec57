"""Opening other tools' models, and flattening."""

import pathlib
import unittest

from harness import WindowTest

TANK = """
automaton tank:
  cont level = 1.0;
  location filling: initial; equation level' = 1.0; edge when level >= 2 goto draining;
  location draining: equation level' = -1.0; edge when level <= 1 goto filling;
end"""

LOOP = """<statechart name="S"><var name="n" type="int"/><state name="a"/><junction name="j"/>
  <transition to="a"/><transition from="a" to="j"><guard>after(1)</guard></transition>
  <transition from="j" to="j"><guard>n &lt; time</guard><body>n := n + 1</body></transition>
  <transition from="j" to="a"><guard>else</guard></transition></statechart>"""


class FormatsTest(WindowTest):
    def test_an_import_is_saved_beside_its_original(self):
        (self.folder / "tank.cif").write_text(TANK)
        app = self.start("tank.cif")
        app.wait_title("tank.cif")
        app.find("Component tank")
        app.key("ctrl+s")
        app.choose_file("Save", self.folder / "saved.hychart")
        app.wait_title("saved.hychart")
        self.assertIn('<state name="draining">', (self.folder / "saved.hychart").read_text())
        self.assertEqual((self.folder / "tank.cif").read_text(), TANK)

    def test_flatten_opens_a_new_model(self):
        app = self.open(pathlib.Path("data/examples/thermostat.hychart"))
        app.activate("win.flatten")
        app.wait_title("-flat")
        app.find("State off")

    def test_flatten_says_why_it_cannot(self):
        app = self.open(LOOP)
        app.activate("win.flatten")
        app.wait_title("Cannot Flatten")


if __name__ == "__main__":
    unittest.main()
