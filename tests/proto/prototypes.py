"""Runs a model as a chart, as a data-flow graph and as C, and compares the tables."""

import csv
import os

from cli import ROOT, CliTest

CASES = ROOT / "tests/cases"
EXAMPLES = ROOT / "data/examples"
MODELS = ROOT / "tests/proto/models"
C_FLAGS = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def get_seeds(count):
    """HY_SEEDS=FIRST:LAST asks for others."""
    return range(*map(int, os.environ.get("HY_SEEDS", f"0:{count}").split(":")))


def read_rows(text):
    return list(csv.reader(text.splitlines()))


class PrototypeTest(CliTest):
    def compile(self, *sources):
        self.run_program("cc", *C_FLAGS, *SANITIZERS, *sources, "-lm", "-o", "program")

    def assert_same_table(self, found, expected, tolerance=1e-6):
        """Within the tolerance, as a share of each column's largest value."""
        found, expected = read_rows(found), read_rows(expected)
        self.assertEqual(found[0], expected[0])
        self.assertEqual(len(found), len(expected))
        for column, name in enumerate(expected[0]):
            pairs = [(a[column], b[column], b[0]) for a, b in zip(found[1:], expected[1:])]
            if name.endswith("@state") or name in ("component", "from", "to", "transition"):
                self.assertEqual([(a, time) for a, _, time in pairs],
                                 [(b, time) for _, b, time in pairs], name)
                continue
            slack = tolerance * max((abs(float(b)) for _, b, _ in pairs), default=0) + 1e-8
            for a, b, time in pairs:
                self.assertAlmostEqual(float(a), float(b), delta=slack, msg=f"{name} at {time}")

    def run_prototypes(self, model, *flags, status=0, as_c=True):
        self.call("export", model, "-o", "m.hdfg")
        runs = [self.call("simulate", "m.hdfg", *flags, status=status)]
        if as_c:
            self.call("export", model, "-o", "m.c")
            self.compile("m.c")
            runs.append(self.run_program("./program", *flags, status=status))
        return runs

    def assert_agree(self, model, *flags, status=0, as_c=True, tolerance=1e-6):
        expected = self.call("simulate", model, *flags, status=status).stdout
        for run in self.run_prototypes(model, *flags, status=status, as_c=as_c):
            self.assert_same_table(run.stdout, expected, tolerance)
