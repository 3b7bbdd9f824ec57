"""A data-flow graph as a file: it runs by its nodes alone, and a bad one is refused."""

import math
import random
import re
import subprocess
import unittest
from xml.etree import ElementTree

from cli import CLI, ROOT
from prototypes import EXAMPLES, MODELS, PrototypeTest, get_seeds, read_rows

SPRING = (ROOT / "tests/fuzz/inputs/hdfg/spring").read_text()
FAULTS = [  # What is replaced, by what, and the line and words of the error.
    ('version="1"', 'version="2"', 1, "version"),
    ('f="neg"', 'f="flip"', 9, "flip"),
    ('id="6"', 'id="5"', 9, "id"),
    ('in="3"/>', 'in="6"/>', 9, "a loop needs a storing edge"),
    ('in="3"/>', 'in="3 3"/>', 9, "3 3"),
    ('f="neg" rule="DESS"', 'f="neg" rule="DEVS"', 9, "must be DESS"),
    ('in="4" stored', 'in="2" stored', 8, "of its own"),
    ('stored="6"', 'stored="7"', 8, "stored"),
    ('value="1"', 'value="1,5"', 3, "1,5"),
    ('value="1"', 'colour="1"', 3, "colour"),
    ('node="3"', 'node="-1"', 11, "node"),
    ('until="200"', 'until="soon"', 12, "soon"),
    ("</graph>", "<state/></graph>", 10, "state"),
    ("</hdfg>", "", 14, ""),
]


class Graph(PrototypeTest):
    def simulate(self, text, *flags, status=0):
        (self.folder / "g.hdfg").write_text(text)
        return self.call("simulate", "g.hdfg", *flags, status=status)

    def export(self, model, form="hdfg"):
        return self.call("export", model, "--to", form, "-o", "-").stdout

    def test_a_graph_written_by_hand_runs(self):
        rows = [list(map(float, row)) for row in read_rows(self.simulate(SPRING).stdout)[1:]]
        self.assertEqual((rows[0][0], rows[-1][0]), (0, 200))
        for time, x in rows:
            self.assertAlmostEqual(x, math.cos(time), delta=1e-5)

    def test_a_changed_node_changes_the_run(self):
        text = self.export(EXAMPLES / "saw-tooth.hychart")
        for rate, expected in ("-3", 0.5), ("-1", 1.5):
            table = self.simulate(text.replace('value="-3"', f'value="{rate}"'), "--at", "2.5")
            self.assertAlmostEqual(float(read_rows(table.stdout)[1][1]), expected)

    def test_it_has_the_machine_model_and_the_activation_rules(self):
        graph = ElementTree.fromstring(self.export(MODELS / "blocks.hychart"))
        hold = graph.find(".//graph[@name='hold']")
        self.assertEqual([part.get("kind") for part in hold.findall("graph")],
                         ["Com", "Lim", "Out"])
        found = {(node.get("f"), node.get("rule")) for node in graph.iter("node")}
        self.assertLessEqual({("intdt", "DESS"), ("every", "DTSS"), ("iterate", "DEVS"),
                              ("select", "DEVS"), ("lim", "DEVS"), ("lim", "DESS")}, found)

    def test_reading_and_writing_changes_nothing(self):
        self.call("export", EXAMPLES / "height-control.hychart", "-o", "g.hdfg")
        self.assertEqual(self.export("g.hdfg"), (self.folder / "g.hdfg").read_text())

    def test_faults_are_named_with_their_line(self):
        for old, new, line, words in FAULTS:
            with self.subTest(new):
                self.assertRegex(self.simulate(SPRING.replace(old, new), status=2).stderr,
                                 rf"^g.hdfg:{line}: error: .*{words}")

    def test_a_chain_too_long_to_evaluate_is_refused(self):
        for link in 'f="neg" in="{0}"', 'f="pre" stored="{0} {0}"':
            nodes = "".join(f'<node id="{i + 1}" rule="DESS" {link.format(i)}/>'
                            for i in range(6, 11000))
            done = self.simulate(SPRING.replace("</graph>", nodes + "</graph>"), status=2)
            self.assertIn("too long", done.stderr)

    def test_a_rewired_graph_is_refused_or_runs_or_stops(self):
        text = self.export(EXAMPLES / "height-control.hychart")
        numbers = list(re.finditer(r'(?<=[" ])\d+(?=[" ])', text))
        statuses = set()
        for seed in get_seeds(25):
            chance = random.Random(seed)
            spot = chance.choice(numbers)
            (self.folder / "g.hdfg").write_text(
                f"{text[:spot.start()]}{chance.randrange(int(spot[0]) + 3)}{text[spot.end():]}")
            done = subprocess.run([CLI, "simulate", "g.hdfg", "--step", "5"], cwd=self.folder,
                                  capture_output=True, text=True, timeout=300)
            self.assertIn(done.returncode, (0, 2, 3), f"{seed}: {done.stderr}")
            statuses.add(done.returncode)
        self.assertLessEqual({0, 2}, statuses)

    def test_dot_has_the_edges_and_keeps_names_as_text(self):
        (self.folder / "g.hdfg").write_text(SPRING.replace('name="v"', r'name="\&quot;]; &amp;"'))
        text = self.export("g.hdfg", "dot")
        self.assertIn(r'n4 [label="#4 \\\"]; &amp;\nlim (0)\nDESS", style=filled', text)
        self.assertEqual(set(re.findall(r"n(\d) -> n(\d);", text)),
                         {("2", "3"), ("4", "5"), ("3", "6")})
        self.assertIn("n6 -> n5 [style=dashed];", text)


if __name__ == "__main__":
    unittest.main()
