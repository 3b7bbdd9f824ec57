"""Random statecharts that use every construct of a step, and whose instants always end.

Each action folds its own number into the variable `log`, so any difference in what runs, or in what
order, shows in a value.
"""

import random
from xml.sax.saxutils import escape


def element(tag, content="", **attributes):
    words = "".join(f' {name.rstrip("_")}="{value}"' for name, value in attributes.items() if value)
    return f"<{tag}{words}>{content}</{tag}>\n"


def text(tag, content):
    return element(tag, escape(content)) if content else ""


class Chart:
    """With `hybrid` it has flows, the inputs u and e, and the outputs y and out; without, all that
    happens happens at whole times."""

    def __init__(self, seed, hybrid):
        self.random = random.Random(seed)
        self.hybrid = hybrid
        self.count = 0

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def number(self, low, high):
        return round(self.random.uniform(low, high), 3)

    def name(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    def body(self):
        self.count += 1
        statements = [f"log := mod(7 * log + {self.count}, 1009)"]
        if self.hybrid and self.chance(0.5):
            statements.append(self.pick("out!", "z := y + 1", "x, z := z / 2, x", "z := pre(x) + u",
                                        "x := 0.25; z := y", "z := min(z, x) - 0.5"))
        return "; ".join(statements)

    def condition(self):
        choices = [f"mod(log, {self.pick(2, 3, 5)}) == {self.pick(0, 1)}", "log > 400"]
        if self.hybrid:
            choices += [f"x < {self.number(-1, 1)}", f"y + u >= {self.number(-1, 1)}", "e"]
        return self.pick(*choices)

    def trigger(self):
        """A guard that its own step makes false, and a body that sees to it."""
        if not self.hybrid:
            return f"every({self.pick(1, 1, 2, 3)})" + self.pick("", f" and {self.condition()}"), ""
        level = self.number(0.3, 1.2)
        return self.pick(
            (f"every({self.pick(0.5, 0.75, 1)}, {self.pick(0, 0.25)}) and {self.condition()}", ""),
            (f"after({self.pick(0.25, 0.5, level)})", ""), ("e?", ""),
            (f"{self.pick('rises', 'falls', 'crosses')}(u - {self.number(-0.9, 0.9)})", ""),
            (f"w {self.pick('>', '>=', '==')} {self.pick(0.5, 1, level)}", "w := 0"),
            (f"w > 0.125 and abs(x) >= {level}", "w := 0"))

    def activity(self):
        if not self.hybrid:
            return ""
        rate = self.pick("", f"x' = {self.number(-2, 2)}", "x' = u - x",
                         "x' = sin(2 * time) - x / 2", "x' = if u > 0.2 then 1 else -x",
                         "x' = max(u, 0) - z / 8")
        value = self.pick("", "", f"y = {self.number(-1, 1)}", "y = x / 2", "y' = -y",
                          "y = floor(1.5 * u)", "y = delay(x, 0.375, 0.5)")
        return text("activity", "; ".join(filter(None, (rate, value))))

    def arrow(self, stem, source, target, guard="", reset="", **attributes):
        body = "; ".join(filter(None, (self.body(), reset)))
        return element("transition", text("guard", guard) + text("body", body),
                       name=self.name(stem), from_=source, to=target, **attributes)

    def branches(self, source, targets):
        guards = [self.condition() for _ in range(self.pick(0, 1, 2))] + ["else"]
        self.random.shuffle(guards)
        return "".join(self.arrow("b", source, self.pick(*targets), guard) for guard in guards)

    def inside(self, depth, entry_point="", exit_point=""):
        """The substates of a state, with their arrows."""
        content, states, targets, exits = "", [], [], []
        for _ in range(self.pick(2, 2, 3)):
            name = self.name("s")
            is_composite = depth < 3 and self.chance(0.6 / depth)
            points = [self.name("p") if is_composite and self.chance(0.6) else "" for _ in range(2)]
            content += element("state", self.state(depth, is_composite, *points), name=name)
            states.append((name, is_composite))
            targets += [name] + [f"{name}.history"] * (2 * is_composite)
            targets += [f"{name}.{points[0]}"] * bool(points[0])
            exits += [f"{name}.{points[1]}"] * bool(points[1])

        onward = targets + [exit_point] * bool(exit_point)
        junction = self.name("j")
        content += element("junction", name=junction) + self.branches(junction, onward)
        content += self.arrow("b", "", self.pick(*targets))
        content += self.branches(entry_point, targets) if entry_point else ""
        content += "".join(self.branches(point, onward) for point in exits)
        for name, is_composite in states:
            for _ in range(self.pick(1, 1, 2)):
                strength = "strong" if is_composite and self.chance(0.5) else ""
                content += self.arrow("t", name, self.pick(junction, *onward), *self.trigger(),
                                      preempt=strength)
        return content

    def state(self, depth, is_composite, entry_point, exit_point):
        content = "".join(text(tag, self.body()) for tag in ("entry", "exit") if self.chance(0.5))
        content += element("entrypoint", name=entry_point) if entry_point else ""
        content += element("exitpoint", name=exit_point) if exit_point else ""
        inside = self.inside(depth + 1, entry_point, exit_point) if is_composite else ""
        return content + self.activity() + inside

    def to_xml(self, name):
        ports = element("output", name="log", type="int")
        if self.hybrid:
            ports += ('<input name="u"/><input name="e" type="bool"/><output name="y"/>'
                      '<output name="out" type="bool"/><output name="x" init="0.1"/>'
                      "<var name='z'/><var name='w'/><activity>w' = 1</activity>\n")
        return element("statechart", ports + self.inside(1), name=name)


def make_system(seeds):
    """A ring of hybrid charts, closed by a delay, and the signals that show all that they do."""
    charts = "".join(Chart(seed, True).to_xml(f"Chart{i}") for i, seed in enumerate(seeds))
    inside = ('<component name="late" use="delay"><set param="by" value="0.4"/>'
              '<set param="init" value="false"/></component>')
    inside += element("channel", from_=f"c{len(seeds) - 1}.out", to="late.u")
    signals = []
    for i in reversed(range(len(seeds))):
        inside += element("component", name=f"c{i}", use=f"Chart{i}")
        inside += element("component", f'<set param="frequency" value="{0.31 + i / 7}"/>'
                          '<set param="phase" value="0.1"/>', name=f"wave{i}", use="sine")
        inside += element("channel", from_=f"wave{i}.y", to=f"c{i}.u")
        inside += element("channel", from_=f"c{i - 1}.out" if i else "late.y", to=f"c{i}.e")
        signals += [f"c{i}.{name}" for name in ("log", "@state", "x", "y", "z", "out")]
    return charts + element("architecture", inside, name="Ring"), ",".join(signals)
