"""Every example and case runs as before after flattening, and after export and import."""

import csv
import json
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from cli import CLI, ROOT
from runs import RunTest

MODELS = sorted([
    *(ROOT / "data/examples").glob("*.hychart"),
    *(path for path in (ROOT / "tests/cases").glob("*/*.hychart") if path.parent.name != "refused"),
    *(Path(__file__).parent / "models").iterdir(),
])

# A refusal counts only if it names one of the things that docs/formats.md says cannot be carried.
CANNOT = {
    "flat.hychart": "can go round a loop|which is the limit",
    "m.xml": "nothing like “(delay|pre|zeno|floor|ceil|round|mod)”|cannot solve the equation"
             "|cannot read the derivative|can go round a loop",
    "m.cif": "nothing like “(delay|pre|zeno)”|cannot solve the (equation|algebraic loop)"
             "|cannot read the derivative|can go round a loop",
}

# Cases that test drift go on for a million ticks, and their beginning shows as much here.
LONGEST_RUN = 100


def list_flags(model):
    """Samples at odd fractions of the run, so that none falls on an instant."""
    simulation = ElementTree.parse(model).find("simulation") if model.suffix == ".hychart" else None
    settings = {} if simulation is None else simulation.attrib
    start = float(settings.get("from", 0))
    length = min(float(settings.get("until", 10)) - start, LONGEST_RUN)
    times = ",".join(repr(start + length * (i + 0.3183099) / 17.01) for i in range(17))
    return ["--until", repr(start + length), "--at", times, "--rtol", "1e-10", "--atol", "1e-12"]


def needs_input(model):
    case = model.with_suffix(".json")
    return case.exists() and "--input" in json.loads(case.read_text()).get("args", [])


class RoundTripTest(RunTest):
    def try_call(self, *arguments):
        return subprocess.run([CLI, *arguments], cwd=self.folder, text=True, capture_output=True,
                              timeout=120)

    def assert_same_run(self, first, second):
        expected, rows = (list(csv.DictReader(run.stdout.splitlines())) for run in (first, second))
        self.assertEqual((second.returncode, len(rows)), (first.returncode, len(expected)),
                         second.stderr)
        for name in expected[0] if expected else ():
            if name == "@state" or not name.isascii() and name not in rows[0]:
                continue
            scale = max(abs(float(row[name])) for row in expected)
            for want, got in zip(expected, rows):
                self.assertAlmostEqual(float(got[name]), float(want[name]),
                                       delta=1e-5 * scale + 1e-8, msg=f"{name} at {want['time']}")

    def carry(self, model, copy, run, flags):
        """Says whether the format can carry the model."""
        done = self.try_call("export", model, "-o", copy, *["--flatten"] * copy.startswith("flat"))
        if done.returncode == 0:
            self.assert_same_run(run, self.try_call("simulate", copy, *flags))
        else:
            self.assertEqual(done.returncode, 2, done.stderr)
            self.assertRegex(done.stderr, CANNOT[copy])
        return done.returncode == 0

    def test_all(self):
        carried = dict.fromkeys(CANNOT, 0)
        for model in (model for model in MODELS if not needs_input(model)):
            flags = list_flags(model)
            run = self.try_call("simulate", model, *flags)
            self.assertIn(run.returncode, (0, 3), run.stderr)
            for copy in CANNOT:
                with self.subTest(f"{model.parent.name}/{model.stem} as {copy}"):
                    carried[copy] += self.carry(model, copy, run, flags)
        self.assertGreater(min(carried.values()), 0.7 * len(MODELS))


if __name__ == "__main__":
    unittest.main()
