"""Every example and case runs as before after flattening, and after export and import."""

import csv
import re
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from cli import CLI, ROOT
from runs import RunTest

MODELS = sorted([*(ROOT / "data/examples").glob("*.hychart"),
                 *(path for path in (ROOT / "tests/cases").glob("*/*.hychart") if path.parent.name != "refused"),
                 *Path(__file__).parent.glob("models/*.hychart")])

# A refusal counts only if it names one of the things that docs/formats.md says cannot be carried.
CANNOT = {
    "flat.hychart": "can go round a loop|which is the limit",
    "m.xml": "nothing like “(delay|pre|zeno|floor|ceil|round|mod)”|cannot solve the equation"
             "|cannot read the derivative|can go round a loop",
    "m.cif": "nothing like “(delay|pre|zeno)”|cannot solve the (equation|algebraic loop)"
             "|cannot read the derivative|can go round a loop",
}


def sample_times(model):
    """At odd fractions of the run, so that none falls on an instant."""
    simulation = ElementTree.parse(model).find("simulation")
    settings = {} if simulation is None else simulation.attrib
    start, end = float(settings.get("from", 0)), float(settings.get("until", 10))
    return ",".join(repr(start + (end - start) * (i + 0.3183099) / 17.01) for i in range(17))


class RoundTripTest(RunTest):
    def try_call(self, *arguments):
        return subprocess.run([CLI, *arguments], cwd=self.folder, text=True, capture_output=True, timeout=300)

    def simulate(self, model, times):
        done = self.try_call("simulate", model, "--at", times, "--rtol", "1e-10", "--atol", "1e-12")
        return done, list(csv.DictReader(done.stdout.splitlines()))

    def assert_same_run(self, original, copy):
        times = sample_times(original)
        first, expected = self.simulate(original, times)
        if first.returncode == 2:
            self.skipTest("it needs an input")
        second, rows = self.simulate(copy, times)
        self.assertEqual((second.returncode, len(rows)), (first.returncode, len(expected)), second.stderr)
        for name in expected[0] if expected else ():
            if name.endswith("@state") or not name.isascii() and name not in rows[0]:
                continue
            scale = max(abs(float(row[name])) for row in expected)
            for want, got in zip(expected, rows):
                self.assertAlmostEqual(float(got[name]), float(want[name]), delta=1e-5 * scale + 1e-8,
                                       msg=f"{name} at {want['time']}")

    def carry_all(self, copy, *flags):
        carried = 0
        for model in MODELS:
            with self.subTest(f"{model.parent.name}/{model.stem}"):
                done = self.try_call("export", model, *flags, "-o", copy)
                if done.returncode == 0:
                    self.assert_same_run(model, copy)
                    carried += 1
                else:
                    self.assertEqual(done.returncode, 2, done.stderr)
                    self.assertTrue(re.search(CANNOT[copy], done.stderr), done.stderr)
        self.assertGreater(carried, len(MODELS) / 2)

    def test_flatten(self):
        self.carry_all("flat.hychart", "--flatten")

    def test_spaceex(self):
        self.carry_all("m.xml")

    def test_cif(self):
        self.carry_all("m.cif")


if __name__ == "__main__":
    unittest.main()
