"""Input beyond the limits is refused with its cause, before it takes much memory."""

import os
import resource
import unittest

from cli import CliTest


def chart(content):
    return f'<statechart name="A"><var name="x"/>{content}</statechart>'


def flow(text):
    return chart(f"<activity>x' = {text}</activity>")


def architectures(levels, copies, leaf='<statechart name="C0"/>'):
    return leaf + "".join(
        f'<architecture name="C{i + 1}">'
        + "".join(f'<component name="c{k}" use="C{i}"/>' for k in range(copies))
        + "</architecture>"
        for i in range(levels)
    )


def defined_states(levels, leaf=""):
    states = "".join(
        f'<state name="D{i + 1}"><state name="a" use="D{i}"/><state name="b" use="D{i}"/>'
        '<transition to="a"/></state>'
        for i in range(levels)
    )
    return chart(
        f'<definitions><state name="D0">{leaf}</state>{states}</definitions>'
        f'<state name="s" use="D{levels}"/><transition to="s"/>'
    )


LONG_FLOW = "<activity>x' = " + "+".join(["sin(x)"] * 3000) + "</activity>"
MANY_VARIABLES = "".join(f'<var name="v{i}"/>' for i in range(2000))


class Limits(CliTest):
    def tearDown(self):
        if "HY_SANITIZED" not in os.environ:
            self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 1 << 20)

    def refuses(self, words, content):
        self.write_model(content)
        self.assert_refused(words, "check", "m.hychart")

    def test_every_command(self):
        self.write_model(architectures(60, 2))
        for command, *more in [
            ["simulate"],
            ["verify"],
            ["sweep"],
            ["refines", "C60", "C60"],
            ["export", "-o", "m.svg"],
            ["export", "--flatten", "-o", "flat.hychart"],
        ]:
            self.assert_refused("the limit is", command, "m.hychart", *more)

    def test_many_small_things(self):
        self.refuses("too many words", chart("<entry>" + "x:=1;" * 3 * 10**6 + "</entry>"))
        self.refuses("too many words", chart("<!---->" * 2 * 10**6))
        attributes = "".join(f' a{i}=">"' for i in range(10**5))
        self.refuses("too many attributes", f"<note{attributes}/>")

    def test_a_long_name_is_quoted_in_part(self):
        self.write_model(flow("ö" * 10**6))
        message = self.call("check", "m.hychart", status=2).stderr
        self.assertRegex(message, "^m.hychart:1: error: “ö{100,999}…ö{100,999}” is not declared")

    def test_expressions(self):
        self.refuses("too deep", flow("(" * 10**6 + "1" + ")" * 10**6))
        self.refuses("too deep", flow("-" * 10**6 + "1"))
        self.refuses("too deep", flow("1+" * 10**6 + "1"))
        self.refuses("too deep", flow("2^" * 10**6 + "1"))
        self.refuses("too deep", flow("(0 > " * 60 + "x" + " > 1)" * 60))
        self.refuses("too deep", chart(f"<urgent>{'(0 > ' * 18}x{' > 1)' * 18}</urgent>" * 1000))

    def test_nested_states(self):
        self.refuses("nested too deeply", chart('<state name="s">' * 10**5 + "</state>" * 10**5))

    def test_charts_that_double(self):
        self.refuses("the limit is", architectures(60, 2))

    def test_definitions_that_double(self):
        self.refuses("the limit is", defined_states(60))

    def test_a_long_chain_of_charts(self):
        self.refuses("nested too deeply", architectures(20000, 1))

    def test_few_instances_of_much_text(self):
        self.refuses("too large", defined_states(16, LONG_FLOW))
        leaf = f'<statechart name="C0">{MANY_VARIABLES}</statechart>'
        self.refuses("too large", architectures(16, 2, leaf))

    def test_many_errors(self):
        names = "".join(f'<var name="name{i}" init="nme{i}"/>' for i in range(20000))
        self.refuses("more errors", chart(names))
        self.refuses("more errors", chart("<stat/>\n" * 500000))

    def test_an_endless_file(self):
        self.assert_refused("too large", "check", "/dev/zero")

    def test_entities(self):
        (self.folder / "other.txt").write_text("other")
        (self.folder / "m.hychart").write_text(
            '<!DOCTYPE hycharts [<!ENTITY e SYSTEM "other.txt">]>'
            '<hycharts version="1"><note>&e;</note></hycharts>'
        )
        self.assert_refused("DOCTYPE", "check", "m.hychart")

    def test_large_models_pass(self):
        for content in (architectures(12, 2), architectures(150, 1), defined_states(2, LONG_FLOW)):
            self.write_model(content)
            self.call("check", "m.hychart")


if __name__ == "__main__":
    unittest.main()
