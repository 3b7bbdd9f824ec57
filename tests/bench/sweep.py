#!/usr/bin/python3
"""Time a sweep of the height control with one requirement, on one core and on two.

usage: sweep.py [--cli build/hycharts-cli] [--runs 10000]

The elapsed times mean something only on a machine with two idle cores. CPU time and memory hold
anywhere.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
REQUIREMENT = '<requirement name="level">always (abs(ehc.fHeight) &lt;= 25)</requirement>'


class Cost(NamedTuple):
    elapsed: float
    cpu: float
    peak: float


def peak_megabytes(pid: int) -> float:
    """The process's own high-water mark; that of wait4 includes the Python that forked it."""
    for line in Path(f"/proc/{pid}/status").read_text().splitlines():
        if line.startswith("VmHWM:"):
            return int(line.split()[1]) / 1024
    return 0


def measure(cli: str, model: Path, runs: int, jobs: int) -> Cost:
    table = model.with_suffix(".csv")
    flags = ["--runs", str(runs), "--jobs", str(jobs), "--rates", "random", "-o", str(table)]
    started = time.monotonic()
    peak = 0.0
    with subprocess.Popen([cli, "sweep", str(model), *flags], stderr=subprocess.DEVNULL) as child:
        while (ended := os.wait4(child.pid, os.WNOHANG))[0] == 0:
            peak = max(peak, peak_megabytes(child.pid))
            time.sleep(0.02)
        elapsed = time.monotonic() - started
    if ended[1] != 0 or table.read_text().count(",finished\n") != runs:
        raise SystemExit("The sweep did not finish all its runs")
    return Cost(elapsed, ended[2].ru_utime + ended[2].ru_stime, peak)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--cli", default="build/hycharts-cli")
    parser.add_argument("--runs", type=int, default=10000)
    options = parser.parse_args()
    text = (ROOT / "tests/cases/charts/height-control.hychart").read_text()

    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "height-control.hychart")
        model.write_text(text.replace("</hycharts>", REQUIREMENT + "</hycharts>"))
        print(f"load average before: {os.getloadavg()[0]:.1f}")
        print("  runs  jobs  elapsed s  CPU s  peak MB")
        costs = []
        for runs, jobs in [(options.runs, 1), (options.runs, 2), (options.runs // 10, 2)]:
            cost = min(measure(options.cli, model, runs, jobs) for _ in range(3))
            costs.append(cost)
            print(f"{runs:6} {jobs:5} {cost.elapsed:10.2f} {cost.cpu:6.2f} {cost.peak:8.1f}")
    print(f"speed-up on two cores: {costs[0].elapsed / costs[1].elapsed:.2f}")
    print(f"memory for ten times the runs: {costs[1].peak / costs[2].peak:.2f} times")


if __name__ == "__main__":
    main()
