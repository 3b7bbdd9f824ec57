"""What lies outside the subclass is refused, and nondeterminism is warned of, each at its line."""

import unittest

from prototypes import PrototypeTest

STATES = '<var name="x"/><state name="a"/><state name="b"/><transition to="a"/>'
SOURCE = '<statechart name="One"><output name="y"/></statechart>'
ECHO = """<statechart name="Echo"><input name="u" type="bool"/>\n<output name="y" type="bool"/>
  <state name="a"/><transition to="a"/>
  <transition from="a" to="a"><guard>u?</guard><body>y!</body></transition></statechart>"""


def chart(content):
    return f'<statechart name="S">{STATES}{content}</statechart>'


def pair(use, channels):
    return (f'<architecture name="A"><output name="z"/><component name="p" use="{use}"/>'
            f'<component name="q" use="{use}"/>{channels}</architecture>')


# The second line of each is at fault.
REFUSED = {
    "identification": SOURCE + pair("One", '\n<channel from="p.y q.y" to="z"/>'),
    "neither a delay nor an integrator":
        ECHO + pair("Echo", '<channel from="p.y" to="q.u"/><channel from="q.y" to="p.u"/>'),
    "loop without a delay":
        chart('\n<var name="y"/><var name="z"/><activity>y = z / 2; z = y / 2 + 1</activity>'),
    "An invariant": chart("\n<invariant>x &lt; 1</invariant>"),
    "An urgency condition": chart("\n<urgent>x > 1</urgent>"),
    "A lazy transition": chart('\n<transition from="a" to="b" lazy="true"/>'),
    "A label": chart('\n<label name="go"/>'),
    "A shared variable": chart('\n<shared name="s"/>'),
    "An algebraic variable":
        chart('\n<var name="y" algebraic="true"/><activity>y^3 + y = x</activity>'),
    "The implicit equation": chart("\n<activity>2 * x' = 1 - x</activity>"),
    "Equations for the start": chart("<activity>x' = 1 - x</activity>\n"
                                     "<initially>x' = 0</initially>"),
}
WARNED = {
    "takes its midpoint": chart("\n<activity>x' in [1, 2]</activity>"),
    "takes the first": chart('<transition from="a" to="b"><guard>x > 1</guard></transition>\n'
                             '<transition from="a" to="a"><guard>x > 2</guard></transition>'),
    "never at random": chart("") + '\n<simulation rates="random"/>',
    "“stamp” is left out": chart("") + '\n<simulation stamp="0.1"/>',
}


class Subclass(PrototypeTest):
    def assert_each(self, models, severity, status):
        for words, model in models.items():
            for name in "m.hdfg", "m.c":
                with self.subTest(f"{words}: {name}"):
                    self.write_model(model)
                    done = self.call("export", "m.hychart", "-o", name, status=status)
                    self.assertRegex(done.stderr, rf"m.hychart:2: {severity}: .*{words}")
                    self.assertEqual((self.folder / name).exists(), status == 0)

    def test_refusals(self):
        self.assert_each(REFUSED, "error", 2)

    def test_warnings(self):
        self.assert_each(WARNED, "warning", 0)

    def test_guards_that_exclude_each_other_get_no_warning(self):
        self.write_model(chart('<transition from="a" to="b"><guard>x > 1</guard></transition>'
                               '<transition from="a" to="b"><guard>0 >= x</guard></transition>'))
        self.assertEqual(self.call("export", "m.hychart", "-o", "m.c").stderr, "")

    def test_c_says_that_it_reads_no_recording(self):
        self.write_model(chart('<input name="u" default="0"/>') + '\n<simulation input="u.csv"/>')
        self.assertRegex(self.call("export", "m.hychart", "-o", "m.c").stderr,
                         "m.hychart:2: warning: .*u.csv")


if __name__ == "__main__":
    unittest.main()
