"""The graph and the C give the engine's results. HY_ALL_C=1 compiles every case and seed too."""

import json
import os
import unittest

from charts import make_system
from prototypes import CASES, EXAMPLES, MODELS, PrototypeTest, get_seeds

ALL_C = "HY_ALL_C" in os.environ
CHARTS_A_SYSTEM = 4
BEYOND_HYCHARTS = {"leaky-tank", "pendulum", "rectifier", "relaxed-controller", "two-machines"}
# Other tests have the like of these; the stiff one agrees, but takes long.
LEFT_OUT = {"identification", "loop-without-delay", "recorded-input", "sliding", "sliding-ends",
            "sliding-in-equation", "stiff-in-one-state"}


def choose_flags(case):
    """Eight rows up to the case's last sample, of the signals that it checks."""
    flags, samples = case.get("args", []), case.get("samples", [])
    if not samples:
        return [*flags, "--step", "0.1371"]
    start = float(flags[flags.index("--from") + 1]) if "--from" in flags else 0
    signals = dict.fromkeys(name for sample in samples for name in sample["values"])
    return [*flags, "--step", str(((samples[-1]["t"] or 1) - start) / 8),
            "--signals", ",".join(signals)]


class Agreement(PrototypeTest):
    def test_examples(self):
        for path in sorted(EXAMPLES.glob("*.hychart")):
            with self.subTest(path.stem):
                if path.stem in BEYOND_HYCHARTS:
                    self.assert_refused("has no term, graph or C", "export", path, "-o", "m.c")
                else:
                    self.assert_agree(path, "--step", "0.0371")

    def test_cases(self):
        for path in sorted([*CASES.glob("charts/*.hychart"), *CASES.glob("events/*.hychart")]):
            case = json.loads(path.with_suffix(".json").read_text())
            if path.stem not in LEFT_OUT:
                with self.subTest(path.stem):
                    self.assert_agree(path, *choose_flags(case), status=case.get("exit", 0),
                                      tolerance=max(case.get("tolerance", 0), 2e-6),
                                      as_c=ALL_C)

    def test_hard_models(self):
        for path in sorted(MODELS.glob("*.hychart")):
            with self.subTest(path.stem):
                self.assert_agree(path, "--step", "0.3125", tolerance=1e-5)

    def test_random_charts(self):
        for seed in get_seeds(15):
            with self.subTest(seed=seed):
                first = CHARTS_A_SYSTEM * seed
                model, signals = make_system(range(first, first + CHARTS_A_SYSTEM))
                self.write_model(model)
                self.assert_agree("m.hychart", "--until", "12", "--step", "0.125",
                                  "--signals", signals, tolerance=1e-5, as_c=ALL_C or seed < 3)

    def test_a_graph_takes_the_flags_of_a_run(self):
        self.assert_agree(CASES / "charts/recorded-input.hychart", "--step", "0.25", "--input",
                          CASES / "charts/recorded-input.csv", as_c=False)
        self.assert_agree(EXAMPLES / "thermostat.hychart", "--from", "2", "--until", "9", "--at",
                          "3,7.5", "--set", "control.high=21", as_c=False)

    def test_a_graph_takes_the_same_steps(self):
        model = EXAMPLES / "height-control.hychart"
        self.call("export", model, "-o", "m.hdfg")
        tables = [self.call("simulate", path, "--events", "-", "-o", "rows.csv").stdout
                  for path in ("m.hdfg", model)]
        self.assertGreater(tables[0].count("\n"), 3)
        self.assert_same_table(*tables)

    def test_sliding_stops_after_the_same_rows(self):
        for name, culprit in ("sliding", "a → b"), ("sliding-in-equation", "x"):
            with self.subTest(name):
                path = CASES / f"events/{name}.hychart"
                expected = self.call("simulate", path, "--step", "0.25", "--until", "0.75").stdout
                for run in self.run_prototypes(path, "--step", "0.25", status=3):
                    self.assert_same_table(run.stdout, expected)
                    self.assertRegex(run.stderr, r"time 0\.(8|7999).*cannot slide")
                    self.assertRegex(run.stderr, rf"\b{culprit}\b")


if __name__ == "__main__":
    unittest.main()
