"""The models on which the engine is timed."""

import math
from typing import NamedTuple


def edge(source: str, target: str, guard: str, body: str = "") -> str:
    action = f"<body>{body}</body>" if body else ""
    guard = guard.replace("<", "&lt;")
    return f'<transition from="{source}" to="{target}"><guard>{guard}</guard>{action}</transition>'


def variables(**values: float) -> str:
    return "\n".join(f'<var name="{k}" init="{v}"/>' for k, v in values.items())


def flow(equations: str) -> str:
    return f"<activity>{equations}</activity>"


def chart(*parts: str, name: str = "Main") -> str:
    return "\n".join([f'<statechart name="{name}">', *parts, "</statechart>"])


def single(guard: str, body: str) -> str:
    return '<state name="s"/><transition to="s"/>' + edge("s", "s", guard, body)


def switch(flow_a: str, leave_a: str, flow_b: str, leave_b: str) -> str:
    return (
        f'<state name="a">{flow(flow_a)}</state><state name="b">{flow(flow_b)}</state>'
        f'<transition to="a"/>{edge("a", "b", leave_a)}{edge("b", "a", leave_b)}'
    )


def rooms(count: int, coupled: bool) -> str:
    drift = "loss * (10 - y)" + (" + 0.01 * (left - 2 * y + right)" if coupled else "")
    room = chart(
        *(f'<param name="{p}" value="0"/>' for p in ("loss", "heat", "y0", "lit")),
        '<input name="left"/><input name="right"/>' if coupled else "",
        '<output name="y" init="y0"/><junction name="j"/><transition to="j"/>',
        f"""<state name="off">{flow(f"y' = {drift}")}</state>""",
        f"""<state name="on">{flow(f"y' = {drift} + heat")}</state>""",
        edge("j", "on", "lit > 0") + edge("j", "off", "else"),
        edge("on", "off", "y >= 22") + edge("off", "on", "y <= 18"),
        name="Room",
    )
    lines = [room, '<architecture name="Main">']
    for i in range(count):
        a, b, c = ((i + 1) * math.sqrt(n) % 1 for n in (2, 3, 5))
        values = {"loss": 0.1 + 0.05 * a, "heat": 3 + 1.5 * b, "y0": 18.5 + 3 * c, "lit": i % 2}
        sets = "".join(f'<set param="{k}" value="{v}"/>' for k, v in values.items())
        lines.append(f'<component name="r{i}" use="Room">{sets}</component>')
        if coupled:
            before = f"r{i - 1}.right" if i else "r0.left"
            after = f"r{i + 1}.left" if i + 1 < count else f"r{i}.right"
            lines.append(f'<channel from="r{i}.y" to="{before} {after}"/>')
    return "\n".join([*lines, "</architecture>"])


def rod(n: int) -> str:
    equations = (
        f"y{i}' = {n * n} * (y{max(i - 1, 0)} - 2 * y{i} + y{min(i + 1, n - 1)})"
        f" + 0.5 * (10 - y{i})" + ("" if i else f" + {10 * n} * q")
        for i in range(n)
    )
    return chart(
        variables(q=0, **{f"y{i}": 20 for i in range(n)}),
        flow("\n".join(equations)),
        switch("q = 1", f"y{n // 2} >= 22", "q = 0", f"y{n // 2} <= 18"),
    )


class Workload(NamedTuple):
    model: str
    until: float
    signal: str
    right: float  # Closed form; for the oscillator and the chain, a run at rtol 1e-13.
    size: int  # For the peers: bounces, rooms, nodes, or else the end.
    index: int  # The signal's place in the peer's state.
    goal: float
    scipy_share: float = 1  # Of the size, where the whole would take minutes.


BALL = chart(
    variables(h=10, v=0), flow("h' = v; v' = -9.81"), single("h <= 0 and v < 0", "v := -v")
)
OSCILLATOR = chart(
    variables(x=-2, v=0),
    flow("x' = v"),
    switch("v' = (1 - x^2) * v - x", "x >= 0.5", "v' = 0.5 * (1 - x^2) * v - 4 * x", "x <= -0.5"),
)
SAMPLED = chart(
    variables(x=0, p=0, u=0, e=0, total=0),
    flow("x' = 10 * (u - x); p' = x"),
    single(
        "every(0.01)", "e := sin(0.5 * time) - p; total := total + 0.01 * e; u := 2 * e + total"
    ),
)
RECTIFIER = chart(
    variables(v=5, s=0),
    flow("s = 10 * sin(100 * pi * time)"),
    switch("v' = -10 * v", "s > v", "v' = 1e5 * (s - v) - 10 * v", "s < v"),
)
WORKLOADS = {
    "ball": Workload(BALL, 2e5 * math.sqrt(20 / 9.81), "v", 0, 100000, 1, 4, 0.01),
    "oscillator": Workload(OSCILLATOR, 25000, "x", -0.19154243840178095, 25000, 0, 5, 0.02),
    "sampled": Workload(SAMPLED, 1000, "p", -0.3924430546807484, 1000, 1, 4, 0.05),
    "rooms": Workload(rooms(1000, False), 20, "r499.y", 21.219190706009254, 1000, 499, 50),
    "chain": Workload(rooms(1000, True), 20, "r499.y", 21.32289254966467, 1000, 499, 3),
    "rectifier": Workload(RECTIFIER, 100, "v", 8.61139799724994, 100, 0, 1.5, 0.05),
    "rod": Workload(rod(200), 100, "y100", 19.81594431439462, 200, 100, 1.3),
}
