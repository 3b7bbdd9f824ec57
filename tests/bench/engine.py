"""CPU time of the command line beside hand-written C on SUNDIALS and SciPy, and its growth.

usage: engine.py HYCHARTS-CLI PEER-SUNDIALS [WORKLOAD...]
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from workloads import WORKLOADS, rooms

ROUNDS = 9
HERE = Path(__file__).parent


def timed(call):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = subprocess.check_output(call, text=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, output


def best_time(call):
    return min(timed(call)[0] for _ in range(ROUNDS))


def peak_megabytes(call):
    """By GNU time, since a child's own count starts at the size of the Python that forked it."""
    done = subprocess.run(["time", "-f", "%M", *call], check=True, text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(done.stderr.split()[-1]) / 1024


def simulation(cli, path, load, *flags):
    path.write_text(f'<hycharts version="1">\n{load.model}\n</hycharts>\n')
    end = repr(load.until)
    rows = flags or ["--at", end]
    return [cli, "simulate", path, "--until", end, "--signals", load.signal, *rows]


def time_scipy(name, load):
    call = [sys.executable, HERE / "peer_scipy.py", name, str(load.size * load.scipy_share)]
    # Idle threads of the linear algebra would count as CPU time.
    output = subprocess.check_output(call, env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    return float(output) / load.scipy_share


def compare(cli, peer, path, name):
    load = WORKLOADS[name]
    call = simulation(cli, path, load)
    rounds = [(timed(call), timed([peer, name, str(load.size)])) for _ in range(ROUNDS)]
    our_time = min(ours[0] for ours, _ in rounds)
    ratio = min(theirs[0] for _, theirs in rounds) / our_time
    our_error = abs(float(rounds[0][0][1].split(",")[-1]) - load.right)
    peer_error = abs(float(rounds[0][1][1].split()[load.index]) - load.right)
    verdict = "met" if ratio >= load.goal else "short"
    if our_error > max(2 * peer_error, 1e-6):
        verdict = "less accurate"
    print(f"{name:11}{our_time * 1000:8.0f}{ratio:9.1f}x{load.goal:5g}x"
          f"{time_scipy(name, load) / our_time:7.0f}x{our_error:9.0e}{peer_error:9.0e}  {verdict}",
          flush=True)


def measure_growth(cli, path):
    print(f"start of the process: {best_time([cli, '--version']) * 1000:.0f} ms")
    times = []
    for count in (1000, 10000):
        call = simulation(cli, path, WORKLOADS["rooms"]._replace(model=rooms(count, False)))
        times.append(best_time(call))
        print(f"{count} rooms: {times[-1] * 1000:.0f} ms ({times[-1] / times[0]:.1f}x), "
              f"{peak_megabytes(call):.0f} MB")
    for until in (100, 10000):
        call = simulation(cli, path, WORKLOADS["sampled"]._replace(until=until), "--step", "0.01")
        print(f"{until * 100} rows: {peak_megabytes(call):.0f} MB")


def main(cli, peer, *names):
    # The cores of a shared machine differ in speed from moment to moment.
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.hychart")
        print("workload    ours ms  SUNDIALS  goal   SciPy    error   peer's")
        for name in names or WORKLOADS:
            compare(cli, peer, path, name)
        measure_growth(cli, path)


if __name__ == "__main__":
    main(*sys.argv[1:])
