#!/usr/bin/env python3
"""CPU time of the window's main thread: to start, beside a bare libadwaita window, and for a key
typed into the inspector, in a large chart beside a small one. It needs a screen.

usage: build-aux/on-screen tests/bench/window.py HYCHARTS BARE-WINDOW
"""

import contextlib
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

HEIGHT_CONTROL = Path(__file__).resolve().parents[2] / "data/examples/height-control.hychart"
STARTS = 5
COLUMNS = 40
TYPED = "x' = 1 + 2 * x - 3 * x + 4"


def xdotool(*arguments: str) -> bool:
    return subprocess.run(["xdotool", *arguments], capture_output=True, check=False).returncode == 0


def cpu_ms(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e6


def settled_cpu_ms(pid: int) -> float:
    """Waits until all that follows from the last event is done, checking and drawing too."""
    before = -1.0
    while (now := cpu_ms(pid)) - before > 0.5:
        before = now
        time.sleep(0.4)
    return now


@contextlib.contextmanager
def started(*command: str) -> Iterator[int]:
    with subprocess.Popen(command) as process:
        try:
            while not xdotool("search", "--onlyvisible", "--pid", str(process.pid)):
                if process.poll() is not None:
                    sys.exit(f"{command[0]} ended")
                time.sleep(0.05)
            yield process.pid
        finally:
            process.kill()


def measure_start(*command: str) -> float:
    times = []
    for _ in range(STARTS):
        with started(*command) as pid:
            times.append(settled_cpu_ms(pid))
    return statistics.median(times)


def chain(count: int) -> str:
    states = "".join(f"<state name='s{i}'><activity>x' = {i}</activity></state>"
                     for i in range(count))
    arrows = "".join(f"<transition from='s{i - 1}' to='s{i}'><guard>x > {i}</guard></transition>"
                     for i in range(count) if i % COLUMNS != 0)
    places = "".join(f"<place of='state s{i}' box='{60 + i % COLUMNS * 200},"
                     f"{60 + i // COLUMNS * 160} 100,60'/>" for i in range(count))
    return (f"<hycharts version='1'><statechart name='S'><var name='x'/><transition to='s0'/>"
            f"{states}{arrows}</statechart>"
            f"<layout><place of='statechart S'>{places}</place></layout></hycharts>")


def measure_typing(program: str, count: int) -> float:
    """The mean for one key, with a pause after each in which the model is checked."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "chain.hychart")
        path.write_text(chain(count))
        with started("env", f"XDG_STATE_HOME={folder}", program, str(path)) as pid:
            for keys in ["ctrl+1", "Tab"], ["alt+Return"], ["Tab", "ctrl+a"]:
                settled_cpu_ms(pid)
                xdotool("key", *keys)
            before = settled_cpu_ms(pid)
            xdotool("type", "--delay", "600", TYPED)
            spent = settled_cpu_ms(pid) - before
            xdotool("key", "ctrl+s")
            settled_cpu_ms(pid)
        if TYPED not in path.read_text():
            sys.exit("the keys did not reach the model")
    return spent / len(TYPED)


def main() -> None:
    program, bare_window = sys.argv[1:]
    bare = measure_start(bare_window)
    print(f"start, a bare window: {bare:.0f} ms")
    starts: dict[str, list[str]] = {"the start page": [],
                                    "the height control": [str(HEIGHT_CONTROL)]}
    for title, files in starts.items():
        spent = measure_start(program, *files)
        print(f"start, {title}: {spent:.0f} ms, {spent / bare:.1f} times the bare window")
    small, large = measure_typing(program, 20), measure_typing(program, 2000)
    print(f"a key, with 20 states: {small:.1f} ms")
    print(f"a key, with 2,000 states: {large:.1f} ms, {large / small:.1f} times that")


if __name__ == "__main__":
    main()
