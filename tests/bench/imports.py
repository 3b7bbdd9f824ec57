#!/usr/bin/env python3
"""CPU time to check and to draw generated SpaceEx giants, beside the same models as .hychart.

usage: imports.py HYCHARTS-CLI
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path


def declare(count: int) -> str:
    return "".join(f'<param name="x{i}" type="real" dynamics="any"/>\n' for i in range(count))


def wide(count: int) -> tuple[str, str]:
    """A chain of heat cells in one location, bound by a network."""
    flow = " &amp;\n".join(f"x{i}' == x{(i - 1) % count} - 2 * x{i} + x{(i + 1) % count}"
                           for i in range(count))
    maps = "".join(f'<map key="x{i}">x{i}</map>\n' for i in range(count))
    return (f'<component id="core">{declare(count)}'
            f'<location id="1" name="on"><flow>{flow}</flow></location></component>'
            f'<component id="top">{declare(count)}'
            f'<bind component="core" as="core">{maps}</bind></component>',
            " & ".join(f"{i % 7} <= x{i} <= 7" for i in range(count)))


def dense(count: int, fan: int) -> tuple[str, str]:
    """Many locations, each with `fan` transitions."""
    locations = "".join(f'<location id="{i}" name="l{i}"><invariant>x0 &lt;= {i + 2}</invariant>'
                        f"<flow>x0' == 1 &amp; x1' == {i} - x1</flow></location>\n"
                        for i in range(count))
    transitions = "".join(f'<transition source="{i}" target="{(i + k * k + 1) % count}">'
                          f"<guard>x0 &gt;= {k + 1}</guard>"
                          "<assignment>x0 := 0</assignment></transition>\n"
                          for i in range(count) for k in range(fan))
    return f'<component id="top">{declare(2)}{locations}{transitions}</component>', "x0 == 0"


def measure(*command: str) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    cli = sys.argv[1]
    models = {"11,000 variables": wide(11000), "881 locations, 18,501 transitions": dense(881, 21)}
    with tempfile.TemporaryDirectory() as scratch:
        model, saved = Path(scratch, "m.xml"), f"{scratch}/m.hychart"
        for title, (components, initially) in models.items():
            model.write_text(f"<sspaceex>{components}</sspaceex>")
            model.with_suffix(".cfg").write_text(f'system = top\ninitially = "{initially}"\n')
            measure(cli, "export", str(model), "-o", saved)
            seconds, megabytes = measure(cli, "check", str(model))
            native, _ = measure(cli, "check", saved)
            drawn, _ = measure(cli, "export", str(model), "-o", f"{scratch}/m.svg")
            print(f"{title}: checked in {seconds:.2f} s and {megabytes:.0f} MB "
                  f"({seconds / native:.1f} times the .hychart), drawn in {drawn:.2f} s")


if __name__ == "__main__":
    main()
