"""Evaluates the terms that `--to term` writes."""

import operator
import random
import re
import unittest

from charts import Chart, element
from prototypes import CASES, PrototypeTest, get_seeds, read_rows
from terms import Sheet, flow_control, flow_data

UNTIL = 12


class Machine:
    """Gives the primitive nodes of a discrete random chart their meanings."""

    def __init__(self, meanings):
        self.meanings = meanings
        self.log = self.time = 0
        self.leaf = self.resumable = None
        self.used, self.suspended, self.steps = set(), {}, []

    def evaluate(self, text):
        def every(period):
            return self.time > 0 and self.time % period == 0 and period not in self.used

        return eval(text, {"log": self.log, "mod": operator.mod, "every": every, "true": True})

    def run(self, body):
        for statement in filter(None, body.split("; ")):
            self.log = self.evaluate(statement.removeprefix("log := "))

    def act(self, name):
        meaning = self.meanings.get(name, "")
        if match := re.fullmatch(r"(\w+)\[(.*)]", name):
            return self.act_on_state(*match.groups(), meaning)
        if name in ("wait", "else"):
            return True

        guard, _, body = meaning.partition(" / ")
        if guard != "else" and not self.evaluate(guard):
            return False
        self.used.update(map(int, re.findall(r"every\((\d)\)", guard)))
        self.steps += [(self.time, self.leaf, name)] * name.startswith("t")
        self.run(body)
        return True

    def act_on_state(self, kind, state, body):
        if kind == "resume" and state != self.resumable:
            return False
        if kind == "suspend":
            self.suspended[state] = self.leaf
        if kind == "entry":
            self.resumable = self.suspended.pop(state, None)
        if kind in ("entry", "resume"):
            self.leaf = state
        self.run(body)
        return True


def make_architecture(seed):
    """Gives the model, the types of each node's ports, and the sources of each sink."""
    chance = random.Random(seed)
    kinds = ["real", "int", "bool"]
    ports = {name: [chance.choices(kinds, k=chance.randrange(4)) for _ in range(2)]
             for name in ["top"] + [f"c{i}" for i in range(chance.randrange(7))]}

    def ends(side):
        return {(f"{'io'[1 - side]}{i}" if name == "top" else f"{name}.{'io'[side]}{i}"): kind
                for name, both in ports.items()
                for i, kind in enumerate(both[side ^ (name == "top")])}

    def declare(name):
        default = {"real": "0.5", "int": "1", "bool": "true"}
        return ("".join(element("input", name=f"i{i}", type=kind, default=default[kind])
                        for i, kind in enumerate(ports[name][0]))
                + "".join(element("output", name=f"o{i}", type=kind)
                          for i, kind in enumerate(ports[name][1])))

    wiring, channels = {}, {}
    for sink, kind in ends(0).items():
        fitting = [end for end, its in ends(1).items()
                   if its == kind or (its, kind) == ("int", "real")]
        sources = chance.sample(fitting, min(len(fitting), chance.choice([0, 1, 1, 1, 2])))
        sources = [end for end in sources if ends(1)[end] == ends(1)[sources[0]]]
        wiring[sink] = set(sources) or {f"default[{sink}]"}
        channels.setdefault(" ".join(sources), []).append(sink)

    names = list(ports)[1:]
    inside = "".join(element("component", name=name, use=name.upper()) for name in names)
    inside += "".join(element("channel", from_=sources, to=" ".join(sinks))
                      for sources, sinks in channels.items() if sources)
    model = "".join(element("statechart", declare(name), name=name.upper()) for name in names)
    ports.update({f"default[{sink}]": [[], [kind]] for sink, kind in ends(0).items()})
    return (model + element("architecture", declare("top") + inside, name="Top"),
            {**ports, "real[int]": [["int"], ["real"]]}, wiring)


class Terms(PrototypeTest):
    def export(self, model="m.hychart"):
        return self.call("export", model, "--to", "term", "-o", "-").stdout

    def test_the_additive_term_takes_the_steps_of_the_engine(self):
        n_steps = 0
        for seed in get_seeds(15):
            with self.subTest(seed=seed):
                self.write_model(Chart(seed, False).to_xml("Main"))
                sheet = Sheet(self.export(), "Main", lambda name: (["S"], ["S"]))
                term, machine, rows = sheet.read("Com"), Machine(sheet.meanings), []
                entry = 0
                for machine.time in range(UNTIL + 1):
                    machine.used.clear()
                    entry = 1 + flow_control(term, entry, machine.act)
                    rows.append([str(machine.time), str(machine.log), machine.leaf])

                table = self.call("simulate", "m.hychart", "--until", str(UNTIL), "--step", "1",
                                  "--signals", "log,@state", "--events", "steps.csv").stdout
                steps = read_rows((self.folder / "steps.csv").read_text())[1:]
                self.assertEqual(rows, read_rows(table)[1:])
                self.assertEqual(machine.steps, [(float(row[0]), row[2], row[4]) for row in steps])
                n_steps += len(steps)
        self.assertGreater(n_steps, 0)

    def test_the_multiplicative_term_gives_back_the_wiring(self):
        for seed in get_seeds(25):
            with self.subTest(seed=seed):
                model, ports, wiring = make_architecture(seed)
                self.write_model(model)
                found = {}

                def compute(name, inputs):
                    if "[" in name:
                        return inputs or [{name}]
                    found.update({f"{name}.i{i}": sources for i, sources in enumerate(inputs)})
                    return [{f"{name}.o{i}"} for i in range(len(ports[name][1]))]

                term = Sheet(self.export(), "Top", ports.get).read("Top")
                outputs = flow_data(term, [{f"i{i}"} for i in range(len(term.source))], compute)
                found.update({f"o{i}": sources for i, sources in enumerate(outputs)})
                self.assertEqual([term.source, term.target], ports["top"])
                self.assertEqual(found, wiring)

    def test_the_height_control_has_the_term_of_the_paper(self):
        text = self.export(CASES / "charts/height-control.hychart")
        self.assertIn("EHC : bool × real → real\n"
                      "  = ((I[bool] × filter) ; control ; (I[real] × Df))↑[bool]\n", text)
        sheet = Sheet(text, "Control", lambda name: (["S"], ["S"]))
        self.assertEqual([len(sheet.read(name).target) for name in ("Com", "Ana")], [4, 4])


if __name__ == "__main__":
    unittest.main()
