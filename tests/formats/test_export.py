"""What flattened and exported models look like, and what is refused."""

import re
import unittest
from xml.etree import ElementTree

from cli import ROOT
from runs import RunTest

THERMOSTAT = """
<statechart name="Room"><input name="heat" type="bool"/><output name="T" init="20"/>
  <var name="loss"/>
  <activity>T' = (if heat then 3 else 0) - loss; loss = 0.1 * T</activity></statechart>
<statechart name="Control"><param name="low" value="18"/><input name="T"/>
  <output name="heat" type="bool"/>
  <state name="off"><activity>heat = false</activity></state>
  <state name="on"><activity>heat = true</activity></state>
  <transition to="off"/>
  <transition from="off" to="on"><guard>T &lt;= low</guard></transition>
  <transition from="on" to="off"><guard>T >= 22</guard></transition></statechart>
<architecture name="House">
  <component name="room" use="Room"/><component name="control" use="Control"/>
  <channel name="T" from="room.T" to="control.T"/>
  <channel name="heat" from="control.heat" to="room.heat"/></architecture>
<requirement name="mild">always (room.loss &lt; 2.3)</requirement>
<simulation until="20"><set param="control.low" value="19"/></simulation>"""

TOGGLE = """<statechart name="Toggle"><state name="a"/><state name="b"/><transition to="a"/>
  <transition from="a" to="b"><guard>after(1)</guard></transition></statechart>"""


class ExportTest(RunTest):
    def export(self, content, *flags):
        self.write_model(content)
        return self.call("export", "m.hychart", "-o", "-", *flags).stdout

    def test_a_flat_chart_has_one_level(self):
        model = ROOT / "data/examples/height-control.hychart"
        flat = ElementTree.fromstring(self.call("export", model, "--flatten", "--to", "hychart",
                                                "-o", "-").stdout)
        self.assertEqual([len(flat.findall(path))
                          for path in ("statechart", "architecture", ".//state/state")], [1, 0, 0])

    def test_flattening_keeps_settings_and_requirements(self):
        self.write("flat.hychart", self.export(THERMOSTAT, "--flatten", "--to", "hychart"))
        self.assertEqual(self.call("simulate", "flat.hychart").stdout.splitlines()[0],
                         "time,T,heat")
        self.assert_values("flat.hychart", 0, {"control_low": 19})
        self.assertIn("mild,1", self.call("verify", "flat.hychart").stdout)

    def test_flattening_has_a_limit_but_exports_need_none(self):
        parts = "".join(f'<component name="t{i}" use="Toggle"/>' for i in range(40))
        self.write_model(f'{TOGGLE}<architecture name="Many">{parts}</architecture>')
        self.assert_refused("more than 5000 states", "export", "m.hychart", "--flatten", "-o",
                            "flat.hychart")
        self.assertFalse((self.folder / "flat.hychart").exists())
        self.call("export", "m.hychart", "-o", "m.xml")

    def test_flattening_spares_the_original(self):
        self.write_model(TOGGLE)
        self.call("export", "m.hychart", "--flatten", "-o", "m.hychart", status=2)

    def test_spaceex_gets_only_its_own_syntax(self):
        self.write_model(THERMOSTAT)
        said = self.call("export", "m.hychart", "-o", "m.xml").stderr
        self.assertIn("The requirement “mild” is left out", said)
        model = ElementTree.parse(self.folder / "m.xml")
        for element in model.iter():
            self.assertIsNone(re.search(r"\b(if|and|or|not|true)\b|[|!]", element.text or ""),
                              element.text)
        self.assertEqual(len(model.findall("{*}component[@id='Room']/{*}location")), 2)
        self.assertIn("low == 19", (self.folder / "m.cfg").read_text())

    def test_what_is_left_out_is_named(self):
        self.write_model('<statechart name="S">\n<note>Idle.</note>\n'
                         '<output name="y" unit="m"/></statechart>')
        for copy in ("m.xml", "m.cif"):
            said = self.call("export", "m.hychart", "-o", copy).stderr
            self.assertRegex(said, "m.hychart:2: warning: .* notes are left out")
            self.assertRegex(said, "m.hychart:3: warning: .* units are left out")

    def test_cif_tells_ints_from_reals(self):
        text = self.export("""<statechart name="S"><var name="n" type="int"/>
            <output name="end" init="1"/>
            <activity>end' = n + 2</activity></statechart>""", "--to", "cif")
        self.assertIn("disc int n = 0;", text)
        self.assertIn("cont $end = 1.0 der <real>n + 2.0;", text)

    def test_refusals_name_their_line(self):
        for activity, ending, words in (
            ("y = delay(time, 1, 0)", "xml", "SpaceEx has nothing like “delay”"),
            ("y = delay(time, 1, 0)", "cif", "CIF has nothing like “delay”"),
            ("y = floor(time)", "xml", "SpaceEx has nothing like “floor”"),
            ("y' + y = 1", "cif", "CIF cannot solve the equation “y' + y = 1”"),
        ):
            self.write_model(f'<statechart name="S"><output name="y"/>\n'
                             f'<activity>{activity}</activity></statechart>')
            self.assert_refused(f"m.hychart:2: error: {words}", "export", "m.hychart", "-o",
                                f"out.{ending}")
            self.assertEqual(list(self.folder.glob("out.*")), [])

    def test_domains(self):
        text = self.export(THERMOSTAT, "--to", "domains")
        for words in ("T: real = 20", "e2: room.loss = 0.1 * T",
                      "D2 (control.off): T > control.low",
                      "ω(2) = {e3}", "ρ(D3, D2) [T >= 22]", "  House\n"):
            self.assertIn(words, text)
        order = re.findall(r"^  \d+\. (e\d+)", text, re.MULTILINE)
        self.assertEqual((len(order), order[-1]), (4, "e1"))


if __name__ == "__main__":
    unittest.main()
