"""Reads what `--to term` writes, checks its types, and evaluates it by its operators."""

import re
from dataclasses import dataclass, field

TOKEN = re.compile(r"\s*(\d+>•|•<\d+|[∨∧]\d+\[[^]]*]|[IX↑]\[[^]]*]|[();+×]"
                   r"|[^\s();\[↑]+(?:\[[^]]*])?)")


@dataclass
class Term:
    op: str
    source: list
    target: list
    parts: list = field(default_factory=list)
    count: int = 0
    name: str = ""


def read_interface(text):
    arrows = []
    for factor in text.split(" × ") if text != "E" else ():
        before, name, after = re.fullmatch(r"(\d*)(\w+?)(?:\^(\d+))?", factor).groups()
        arrows += [name] * int(before or after or 1)
    return arrows


def read_connector(token):
    if match := re.fullmatch(r"(\d+)>•|∨(\d+)\[(.*)]", token):
        count, arrows = int(match[1] or match[2]), read_interface(match[3] or "S")
        return Term("join", arrows * count, arrows, count=count)
    if match := re.fullmatch(r"•<(\d+)|∧(\d+)\[(.*)]", token):
        count, arrows = int(match[1] or match[2]), read_interface(match[3] or "S")
        return Term("split", arrows, arrows * count, count=count)
    if match := re.fullmatch(r"[IX]\[(?:(.*), )?(.*)]", token):
        left, right = read_interface(match[1] or "E"), read_interface(match[2])
        return Term("swap", left + right, right + left, count=len(left))
    return None


class Sheet:
    """The definitions under one heading. `interface_of` types the primitive nodes."""

    def __init__(self, text, chart, interface_of):
        section = re.search(rf"^# {chart}\n(.*?)(?=^# |\Z)", text, re.M | re.S)[1]
        self.meanings = dict(re.findall(r"^(\S+) ≡ (.*)$", section, re.M))
        found = re.findall(r"^(\S+) : ([^\n]*) → ([^\n]*)\n  = (.*?)\n\n", section, re.M | re.S)
        self.definitions = {name: rest for name, *rest in found}
        self.interface_of = interface_of

    def read(self, name):
        source, target, body = self.definitions[name]
        tokens = TOKEN.findall(body)
        term = self.read_operands(tokens)
        assert not tokens, tokens
        assert (term.source, term.target) == (read_interface(source), read_interface(target)), name
        return term

    def read_operands(self, tokens):
        parts, op = [self.read_operand(tokens)], tokens[0] if tokens else ")"
        while tokens and tokens[0] == op != ")":
            tokens.pop(0)
            parts.append(self.read_operand(tokens))
        if op != ";":
            return Term("attach", sum((part.source for part in parts), []),
                        sum((part.target for part in parts), []), parts)
        assert all(a.target == b.source for a, b in zip(parts, parts[1:])), "ill-typed"
        return Term("sequence", parts[0].source, parts[-1].target, parts)

    def read_operand(self, tokens):
        token = tokens.pop(0)
        if token == "(":
            term = self.read_operands(tokens)
            assert tokens.pop(0) == ")"
        elif token in self.definitions:
            term = self.read(token)
        else:
            term = read_connector(token) or Term("node", *self.interface_of(token), name=token)
        if tokens and tokens[0].startswith("↑"):
            loop = read_interface(tokens.pop(0)[2:-1])
            assert term.source[-len(loop):] == term.target[-len(loop):] == loop
            term = Term("feedback", term.source[:-len(loop)], term.target[:-len(loop)], [term])
        return term


def flow_control(term, entry, act):
    """Additively: the exit at which control leaves. `act` runs a node, or gives False if it is not
    enabled; a ramification takes the first branch that then goes on."""
    if term.op == "node":
        return 0 if act(term.name) else None
    if term.op == "join":
        return 0
    if term.op == "swap":
        return (entry - term.count) % len(term.source)
    if term.op == "feedback":
        while (entry := flow_control(term.parts[0], entry, act)) >= len(term.target):
            entry += len(term.source) - len(term.target)
        return entry
    if term.op == "attach":
        offset = 0
        for part in term.parts:
            if entry < len(part.source):
                result = flow_control(part, entry, act)
                return None if result is None else offset + result
            entry, offset = entry - len(part.source), offset + len(part.target)
    parts = iter(term.parts)
    for part in parts:
        if part.op == "split":
            actions = next(parts)
            results = (flow_control(actions, branch, act) for branch in range(part.count))
            entry = next(result for result in results if result is not None)
        elif (entry := flow_control(part, entry, act)) is None:
            return None
    return entry


def flow_data(term, inputs, compute):
    """Multiplicatively, on sets of names of sources. `compute` gives the outputs of a node."""
    if term.op == "node":
        return compute(term.name, inputs)
    if term.op == "join":
        return [set().union(*inputs)]
    if term.op == "split":
        return inputs * term.count
    if term.op == "swap":
        return inputs[term.count:] + inputs[:term.count]
    if term.op == "feedback":
        loop = [set()] * (len(term.parts[0].source) - len(inputs))
        while (outputs := flow_data(term.parts[0], inputs + loop, compute))[-len(loop):] != loop:
            loop = outputs[-len(loop):]
        return outputs[:-len(loop)]
    outputs = []
    for part in term.parts:
        if term.op == "sequence":
            outputs = inputs = flow_data(part, inputs, compute)
        else:
            outputs += flow_data(part, inputs[:len(part.source)], compute)
            inputs = inputs[len(part.source):]
    return outputs
