"""Reading SpaceEx."""

import html
import math
import unittest

from runs import RunTest


def params(names, **attributes):
    extra = "".join(f' {key}="{value}"' for key, value in {"type": "real", **attributes}.items())
    return "".join(f'<param name="{name}"{extra}/>' for name in names.split())


def texts(**parts):
    return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for tag, text in parts.items())


def location(name, place="", **parts):
    return f'\n<location id="{name}" name="{name}" {place}>{texts(**parts)}</location>'


def transition(source, target, extra="", **parts):
    return (f'\n<transition source="{source}" target="{target}" {extra}>'
            f"{texts(**parts)}</transition>")


def component(name, *content):
    return f'\n<component id="{name}">{"".join(content)}</component>'


def bind(template, name, **maps):
    content = "".join(f'<map key="{key}">{value}</map>' for key, value in maps.items())
    return f'\n<bind component="{template}" as="{name}">{content}</bind>'


DECAY = component("decay", params("x"), params("k", dynamics="const"),
                  location("on", flow="x' == -k * x"))


class SpaceexTest(RunTest):
    def model(self, *components, system="top", initially="", more="", name="m.xml"):
        if system is not None:
            self.write("m.cfg", f'system = {system}\ninitially = "{initially}"\n{more}')
        return self.write(name, f"<sspaceex>{''.join(components)}</sspaceex>")

    def test_spellings_of_assignments(self):
        for assignment in ("a := b & b := a", "a' == b && b' == a", "a' := b & b' := a",
                           "a = b & b = a", "b == a' & 2 * b' = 2 * a &",
                           "a' == b & b' == a' - b + a"):
            model = self.model(
                component("top", params("a b"), location("p"), location("q"),
                          transition("p", "q", assignment=assignment)),
                initially="a == 1 & b == 2")
            self.assert_values(model, 1, {"a": 2, "b": 1, "@state": "q"})

    def test_ranges_take_their_middle(self):
        model = self.model(component(
            "top", params("a b c d"), location("p"),
            location("q", flow="1 <= c' <= 4 & d' >= 3"),
            transition("p", "q", assignment="a' >= 1 & 2 >= a' & b := [4, 6]")))
        said = self.assert_values(model, 2, {"a": 1.5, "b": 5, "c": 5, "d": 6})
        self.assertIn("m.xml:4: warning: d' is bounded on one side", said)
        self.assert_values(model, 2, {"a": 2, "c": 8}, "--rates", "max")

    def test_linear_constraints_are_solved(self):
        for parts, expected in (
            ({"flow": "2 * x' <= 6 & x' - 1 >= 0 & -y' <= 1 & y' <= 3"}, {"x": 2, "y": 1}),
            ({"flow": "x' == 1 & x' + y' == 3"}, {"x": 1, "y": 2}),
            ({"flow": "x' == y", "invariant": "2 * y <= 6 & -y + 2 <= 1"}, {"x": 2}),
            ({"flow": "x' == y", "invariant": "y >= 2 & x <= 9"}, {"x": 2}),
            ({"flow": "x' == 1", "invariant": "3 * y - x == y / 2 + 4"}, {"y": 2}),
        ):
            with self.subTest(parts):
                model = self.model(component("top", params("x y"), location("p", **parts)))
                self.assert_values(model, 1, expected)

    def test_start_is_the_centre_of_the_box(self):
        for initially, expected in {
            "1 <= a <= 2 & b >= 7": {"a": 1.5, "b": 7, "c": 0},
            "-c <= a - 1 <= c & c == 2 * 3 & 2 * b + 1 == a": {"a": 1, "b": 0, "c": 6},
            "a + b <= 4 & a - b <= 0 & a >= 0": {"a": 1, "b": 2},
            "a + b <= 3 & a + b >= 1 & a - b <= 1 & b - a <= 1": {"a": 1, "b": 1},
            "c == a * b & a == 2 & b == sqrt(9)": {"c": 6},
            "(a == 1 & b == 2) | a == 5": {"a": 1, "b": 2},
        }.items():
            model = self.model(component("top", params("a b c"), location("p")),
                               initially=initially)
            self.assert_values(model, 1, expected)

    def test_empty_start(self):
        for initially in ("a >= 2 & a <= 1",
                          "a + b >= 3 & a - b >= 0 & b + 2 * a <= 4 & a + b <= 2"):
            model = self.model(component("top", params("a b"), location("p")), initially=initially)
            self.assert_refused("m.cfg:2: No values satisfy", "check", model)

    def test_first_location_whose_invariant_holds(self):
        top = component("top", params("a"), location("low", invariant="a <= 0"),
                        location("high", invariant="a >= 0"), location("any"))
        self.assert_values(self.model(top, initially="a == 1"), 1, {"@state": "high"})
        self.assert_values(self.model(top, initially="a == 1 & loc() = any"), 1, {"@state": "any"})

    def test_nested_binds_and_short_paths(self):
        pair = component("pair", params("k", dynamics="const"), params("x", local="true"),
                         params("y"), bind("decay", "inner", k="2 * k"),
                         bind("decay", "outer", x="y", k="-(-1)"))
        top = component("top", params("y z"), params("rate", dynamics="const"),
                        bind("pair", "first", k="rate"), bind("pair", "second", k="0.5", y="z"))
        model = self.model(DECAY, pair, top, initially="x == 3 & y == 1 & top.z == 2 & rate == 1")
        self.assert_values(model, 1, {"first.x": 3 * math.exp(-2), "second.x": 3 / math.e,
                                      "y": 1 / math.e, "z": 2 / math.e})
        self.assert_values(model, 1, {"first.x": 3 * math.exp(-4)}, "--set", "rate=2")

    def test_like_instances_share_a_chart(self):
        top = component("top", params("a b"), bind("decay", "p", x="a", k=1),
                        bind("decay", "q", x="b", k=2))
        saved = self.read_as_hychart(self.model(DECAY, top, initially="a == 1 & b == 1"))
        self.assertEqual(saved.count("<statechart"), 1)
        self.assertEqual(saved.count('use="decay"'), 2)

    def test_outputs_chain_and_inputs_stay_midway(self):
        model = self.model(
            component("last", params("z y"), location("on", invariant="2 * z == y + 1")),
            component("middle", params("y x u"),
                      location("on", invariant="x + u == y & 1 <= u <= 3")),
            component("plant", params("x"), location("on", flow="x' = 1", invariant="x <= 9")),
            component("top", params("x y z u"), bind("last", "l"), bind("middle", "m"),
                      bind("plant", "p")))
        self.assert_values(model, 3, {"x": 3, "u": 2, "y": 5, "z": 3})

    def test_an_output_keeps_its_value_when_it_is_left(self):
        model = self.model(component(
            "top", params("x y"), location("p", flow="x' == 1", invariant="y == 2 * x"),
            location("q", flow="y' == 0"),
            transition("p", "q", guard="x >= 1", assignment="x := 0")))
        self.assert_values(model, 2, {"x": 0, "y": 2})

    def test_a_declared_label_blocks(self):
        mover = component("mover", params("go", type="label"), location("p"), location("q"),
                          transition("p", "q", label="go"))
        for declared, reached in ((params("go", type="label"), "p"), ("", "q")):
            model = self.model(mover, component("idle", declared, location("p")),
                               component("top", bind("mover", "m"), bind("idle", "i")))
            self.assert_values(model, 1, {"m.@state": reached})

    def test_lazy_asap_and_urgent(self):
        for extra, reached in (("", "p"), ('asap="true"', "r")):
            model = self.model(component(
                "top", params("t"), location("p", flow="t' == 1"), location("q", flow="false"),
                location("r"), transition("p", "q", extra, guard="t >= 1"), transition("q", "r")))
            self.assert_values(model, 2, {"@state": reached}, "--timing", "latest")

    def test_strict_comparisons_are_closed(self):
        model = self.model(component("top", params("a"), location("p"), location("q"),
                                     transition("p", "q", guard="a > 0")))
        self.assertIn("m.xml:5: warning", self.assert_values(model, 1, {"@state": "q"}))

    def test_awkward_names(self):
        top = component("top", params("time in x x"),
                        location("a.b, c", flow="time' == 2 & in' == 3"))
        said = self.assert_values(self.model(top), 1, {"in_": 3, "@state": "a_b_ c"})
        self.assertIn("“in” cannot keep its name", said)

    def test_latin_1_under_any_name(self):
        self.write("m.model",
                   '<?xml version="1.0" encoding="iso-8859-1"?><sspaceex xmlns="urn:other">'
                   + component("top", "<note>Größe</note>", location("p")) + "</sspaceex>",
                   "latin-1")
        self.assertIn("Größe", self.read_as_hychart("m.model"))

    def test_finding_the_config(self):
        model = self.model(DECAY, system=None, name="plant.xml")
        self.assertIn("No .cfg was found", self.assert_values(model, 1, {"x": 0}))
        self.write("a.cfg", "system = other\ninitially = x == 9")
        self.write("b.cfg", '# start\r\nsystem = "decay" # it\r\ninitially = "x == 2 &\r\n k == 0"')
        self.assertIn("b.cfg is used", self.assert_values(model, 1, {"x": 2}))
        self.assert_refused("a.cfg:1: There is no component “other”", "check", model, "--config",
                            "a.cfg")
        self.assert_refused("none.cfg", "check", model, "--config", "none.cfg")

    def test_forbidden_and_horizon(self):
        top = component("top", params("t"), location("p", flow="t' == 1"))
        for horizon, status in ((2, 0), (4, 1)):
            model = self.model(top, more=f'forbidden = "t >= 3"\ntime-horizon = {horizon}')
            self.call("verify", model, status=status)

    def test_coordinates_are_handed_back(self):
        model = self.model(component("top", location("p", 'x="90" y="60"'),
                                     location("q", 'x="90" y="400"'), transition("p", "q")))
        self.call("export", model, "-o", "saved.hychart")
        self.call("export", "saved.hychart", "-o", "back.xml")
        self.assertIn('name="q" x="90" y="400"', (self.folder / "back.xml").read_text())

    def test_the_original_is_never_replaced(self):
        model = self.model(DECAY, system="decay")
        self.assert_refused("would destroy", "export", model, "--to", "hychart", "-o", model)

    def test_refusals_name_their_line(self):
        for content, words in (
            (location("p", flow="x' == 1 +"), "m.xml:3: error: The formula ends"),
            (location("p", flow="x' == y"), "m.xml:3: error: “y” is not declared"),
            (location("p", flow="x' == lut(x)"), "m.xml:3: error: The function “lut”"),
            (location("p", flow="x' * x' == 1"), "m.xml:3: error: This formula does not give “x”"),
            (location("p", flow="x' == " + "(" * 9999), "m.xml:3: error: Brackets are nested"),
            (location("p", flow="x' == 1" + "*x" * 9999),
             "m.xml:3: error: The formulas are too large"),
            (location("p") + transition("p", "q"), "m.xml:4: error: No location has the id “q”"),
            (bind("top", "again"), "m.xml:3: error: “top” binds itself"),
            (params("m", d1="3"), "m.xml:2: error: “m” is a matrix"),
        ):
            self.assert_refused(words, "check", self.model(component("top", params("x"), content)))

    def test_doubling_binds_are_refused(self):
        levels = [component(f"c{i}", bind(f"c{i + 1}", "a"), bind(f"c{i + 1}", "b"))
                  for i in range(60)]
        model = self.model(*levels, component("c60"), system="c0")
        self.assert_refused("too large", "check", model)

    def test_long_sums_and_conjunctions(self):
        names = [f"x{i}" for i in range(5000)]
        invariant = f"y == {' + '.join(names)} & " + " & ".join(f"{name} >= 0" for name in names)
        model = self.model(component("top", params("y " + " ".join(names)),
                                     location("p", invariant=invariant)),
                           initially="x7 == 1 & x4999 == 2")
        self.assert_values(model, 1, {"y": 3})


if __name__ == "__main__":
    unittest.main()
