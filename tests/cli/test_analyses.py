"""verify, sweep, merge and refines, as a script would use them."""

import csv
import os
import shlex
import unittest

from cli import ROOT, CliTest

PAIRS = str(ROOT / "tests/analysis/pairs.hychart")
DRIFT = """
<param name="k" value="1"/><param name="n" type="int" value="1"/>
<statechart name="M">
  <output name="y"/>
  <state name="s">
    <activity>y' in [k, k + n]</activity><invariant>y &lt;= 40</invariant>
  </state>
  <transition to="s"/>
</statechart>
<requirement name="low">always (y &lt;= 20)</requirement>
"""
SWEEP = ["sweep", "m.hychart", "--vary", "k=1:5:3", "--vary", "n=1,2", "--runs", "3"]
SWEEP += ["--rates", "random"]


def rows(done):
    return list(csv.DictReader(done.stdout.splitlines()))


class Verify(CliTest):
    def test_verdicts(self):
        self.write_model(DRIFT)
        good = self.call("verify", "m.hychart")
        self.assertEqual(good.stdout.splitlines()[0], "requirement,holds,robustness")
        self.assertAlmostEqual(float(rows(good)[0]["robustness"]), 5)
        bad = self.call("verify", "m.hychart", "--set", "k=2", status=1)
        self.assertEqual(rows(bad)[0]["holds"], "0")
        self.assertIn("first fails at time 8", bad.stderr)

    def test_run_that_stops(self):
        self.write_model(DRIFT)
        done = self.call("verify", "m.hychart", "--set", "k=5", status=3)
        self.assertIn("deadlock", done.stderr.lower())
        self.assertAlmostEqual(float(rows(done)[0]["robustness"]), -20)

    def test_bad_requirements(self):
        for text, words, command in [
            ("always (z > 0)", "“z”", "check"),
            ("always[0, y] (y > 0)", "m.hychart:", "check"),
            ("always[k, 0] (y > 0)", "window", "verify"),
        ]:
            self.write_model(DRIFT + f'<requirement name="bad">{text}</requirement>')
            self.assert_refused(words, command, "m.hychart")


class Sweep(CliTest):
    def setUp(self):
        super().setUp()
        self.write_model(DRIFT)

    def test_rows_replay(self):
        table = rows(self.call(*SWEEP))
        self.assertEqual(list(table[0]), ["run", "k", "n", "seed", "y", "low", "status"])
        self.assertEqual([row["run"] for row in table], [str(n) for n in range(1, 19)])
        self.assertEqual([row["k"] + row["n"] for row in table[::3]], "11 12 31 32 51 52".split())
        self.assertEqual((table[0]["status"], table[-1]["status"]), ("finished", "deadlock"))
        row = table[4]
        flags = ["--set", "n=2", "--rates", "random", "--seed", row["seed"]]
        again = self.call("simulate", "m.hychart", "--at", "10", *flags)
        self.assertEqual(rows(again)[0]["y"], row["y"])

    def test_shards_are_the_sweep(self):
        whole = self.call(*SWEEP, "--jobs", "1").stdout
        for count in (4, 20):
            for index in range(1, count + 1):
                self.call(*SWEEP, "--shard", f"{index}/{count}", "--into", f"of{count}")
            self.assertEqual(self.call("merge", f"of{count}").stdout, whole)
        (self.folder / "of4/shard-4-of-4.csv").unlink()
        self.assert_refused("shard-4-of-4.csv", "merge", "of4")
        for other in (["--runs", "4"], ["--seed", "7"], ["--until", "9"]):
            self.call(*SWEEP, *other, "--shard", "4/4", "--into", "of4")
            self.assert_refused("same sweep", "merge", "of4")

    def test_shard_from_environment(self):
        array = dict(ID=6, MIN=2, MAX=6, STEP=2, COUNT=3)
        array = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()}
        mpi = {"OMPI_COMM_WORLD_RANK": "0", "OMPI_COMM_WORLD_SIZE": "2"}
        for variables, shard in [(array, "3/3"), (mpi, "1/2"), (array | mpi, "5/6")]:
            done = self.call(*SWEEP, "--shard", "auto", env=os.environ | variables)
            self.assertEqual(done.stdout, self.call(*SWEEP, "--shard", shard).stdout)
        uneven = os.environ | array | {"SLURM_ARRAY_TASK_MAX": "9"}
        self.assert_refused("evenly", *SWEEP, "--shard", "auto", env=uneven)

    def test_worst(self):
        (row,) = rows(self.call("sweep", "m.hychart", "--vary", "k=1:2:3", "--worst"))
        self.assertEqual(row["k"], "2")

    def test_wrong_calls(self):
        for words, *flags in [
            ("PARAM=", "--vary", "k"),
            ("FIRST:LAST:COUNT", "--vary", "k=1:2"),
            ("FIRST:LAST:COUNT", "--vary", "k=1:2:0"),
            ("no param", "--vary", "y=1,2"),
            ("whole", "--vary", "n=1:2:3"),
            ("twice", "--vary", "k=1", "--vary", "k=2"),
            ("more than", "--vary", "k=1:2:1000000000", "--runs", "1000000"),
            ("--runs", "--runs", "0"),
            ("--shard", "--shard", "0/2"),
            ("--shard", "--shard", "3/2"),
            ("--shard", "--shard", ""),
        ]:
            self.assert_refused(words, "sweep", "m.hychart", *flags)


class Refines(CliTest):
    def refines(self, *arguments, status):
        return self.call("refines", *arguments, "--time-limit", "200", status=status)

    def test_answers(self):
        for chart, word, status in [
            ("Gears", "proved", 0),
            ("Skips", "counterexample", 1),
            ("Direct", "undecided", 4),
        ]:
            done = self.refines(PAIRS, chart, "Wide", status=status)
            self.assertEqual(done.stdout.splitlines()[0], word)

    def test_counterexample_replays(self):
        done = self.refines(PAIRS, "Sluggish", "Comfort", "--save-inputs", "in.csv", status=1)
        run = rows(self.call(*shlex.split(done.stdout.splitlines()[-1])[1:]))
        self.assertTrue(
            any(r["heat"] == "0" and float(r["T"]) < 18 for r in run)
            or any(r["heat"] == "1" and float(r["T"]) > 23 for r in run)
        )

    def test_replay_has_the_declared_params(self):
        self.write_model(DRIFT + '<simulation><set param="k" value="0"/></simulation>')
        done = self.refines("m.hychart", "M", "Wobbles", "--spec-file", PAIRS, status=1)
        run = rows(self.call(*shlex.split(done.stdout.splitlines()[-1])[1:]))
        self.assertAlmostEqual(float(run[-1]["y"]), 15)

    def test_spec_file(self):
        self.write_model('<statechart name="S"><output name="y"/></statechart>')
        self.refines(PAIRS, "Wide", "S", "--spec-file", "m.hychart", status=1)

    def test_wrong_calls(self):
        self.assert_refused("not compatible", "refines", PAIRS, "Wide", "Window")
        self.assert_refused("“Wide”", "refines", PAIRS, "Gears", "Wids")
        self.assert_refused("--until", "refines", PAIRS, "Gears", "Wide", "--until", "-1")

    def test_z3_that_hangs(self):
        (self.folder / "z3").write_text("#!/bin/sh\nexec /bin/sleep 1000\n")
        (self.folder / "z3").chmod(0o755)
        arguments = ["refines", PAIRS, "Gears", "Wide", "--time-limit", "0.3"]
        done = self.call(*arguments, status=4, env=os.environ | {"PATH": str(self.folder)})
        self.assertIn("time limit", done.stdout)


if __name__ == "__main__":
    unittest.main()
