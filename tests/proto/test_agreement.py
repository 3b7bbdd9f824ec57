"""The graph and the C give the engine's results. HY_ALL_C=1 compiles every case too."""

import json
import os
import unittest

from charts import make_system
from cli import ROOT
from prototypes import PrototypeTest, get_seeds

CHARTS_A_SYSTEM = 4
OUTSIDE = {"identification", "loop-without-delay", "leaky-tank", "pendulum", "rectifier",
           "two-machines"}
BEYOND_LIMITS = {"sliding", "sliding-ends", "sliding-in-equation", "stiff-in-one-state"}


class Agreement(PrototypeTest):
    def test_examples(self):
        for path in sorted((ROOT / "data/examples").glob("*.hychart")):
            with self.subTest(path.stem):
                if path.stem in OUTSIDE:
                    self.assert_refused("has no term, graph or C", "export", path, "-o", "m.c")
                else:
                    self.assert_agree(path, "--step", "0.0371")

    def test_cases(self):
        cases = ROOT / "tests/cases"
        for path in sorted([*cases.glob("charts/*.hychart"), *cases.glob("events/*.hychart"),
                            *cases.glob("prototypes/*.hychart")]):
            case = json.loads(path.with_suffix(".json").read_text())
            if path.stem in OUTSIDE | BEYOND_LIMITS or "--input" in case.get("args", []):
                continue
            samples = case.get("samples", [])
            signals = ",".join(dict.fromkeys(name for row in samples for name in row["values"]))
            start = case["args"][1] if "--from" in case.get("args", []) else 0
            step = ((samples[-1]["t"] or 1) - float(start)) / 8 if samples else 0.1371
            flags = [*case.get("args", []), "--step", str(step)]
            flags += ["--signals", signals] * bool(signals)
            with self.subTest(path.stem):
                self.assert_agree(path, *flags, status=case.get("exit", 0),
                                  tolerance=max(case.get("tolerance", 0), 2e-6),
                                  as_c="HY_ALL_C" in os.environ or path.parent.name == "prototypes")

    def test_random_charts(self):
        for seed in get_seeds(3):
            with self.subTest(seed=seed):
                first = CHARTS_A_SYSTEM * seed
                model, signals = make_system(range(first, first + CHARTS_A_SYSTEM))
                self.write_model(model)
                self.assert_agree("m.hychart", "--until", "12", "--step", "0.125",
                                  "--signals", signals, tolerance=1e-5)


if __name__ == "__main__":
    unittest.main()
