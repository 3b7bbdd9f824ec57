"""Reading CIF."""

import unittest

from runs import RunTest

LAMPS = """
event tick;
enum Colour = RED, GREEN;
automaton clock:
  cont c der 1.0;
  location: initial; edge tick when c >= 1 do c := 0.0;
end
automaton def Lamp(event beat; alg int limit):
  disc int beats;
  disc Colour colour = RED;
  location dark:
    initial;
    edge beat when beats + 1 < limit do beats := beats + 1;
    edge beat when beats + 1 >= limit do colour := GREEN goto lit;
  location lit:
    edge beat;
end
group def Pair(alg int base):
  early: Lamp(^tick, base);
  late: Lamp(tick, 2 * base);
  alg int shining = if early.lit, late.lit: 2 elif early.lit: 1 else 0 end;
end
pair: Pair(2);
"""


class CifTest(RunTest):
    def model(self, text):
        return self.write("m.cif", text)

    def test_definitions_groups_and_events(self):
        model = self.model(LAMPS)
        self.assert_values(model, 2.5,
                           {"pair.shining": 1, "pair.early.colour": 1, "pair.late.beats": 2})
        self.assert_values(model, 4.5, {"pair.shining": 2, "pair.late.@state": "lit"})
        self.assertEqual(self.read_as_hychart(model).count('use="Lamp'), 2)

    def test_is_known_by_its_content(self):
        self.assert_values(self.write("plain", "// a ramp\ncont x der 2.0;"), 1, {"x": 2})

    def test_operators_and_functions(self):
        for kind, text, value in (
            ("int", "-7 div 2", -3), ("int", "-7 mod 2", -1), ("int", "7 mod -2", 1),
            ("int", "round(-2.5)", -2), ("int", "pow(2, 5)", 32), ("real", "log(100.0)", 2),
            ("real", "ln(exp(1.5))", 1.5), ("real", "cbrt(-8.0)", -2), ("real", "<real>7 / 2", 3.5),
            ("real", "scale(3, 2, 4, 10, 20)", 15), ("real", "sinh(asinh(-2.0))", -2),
            ("bool", "false => false", 1), ("bool", "not true = false", 1),
            ("bool", "true <=> 1 > 2", 0),
            ("bool", "3 in {1, 3}", 1), ("int", "[4, 5, 6][-1] + size([1, 2])", 8),
            ("int", "switch 2: case 1: 10 case 2: 20 else 30 end", 20),
            ("real", "1e2 + 2.5E-1", 100.25),
        ):
            with self.subTest(text):
                self.assert_values(self.model(f"alg {kind} $value = {text};"), 1, {"value": value})

    def test_functions_are_written_out(self):
        model = self.model("""
            func real, real order(real a, b):
              real spare = a;
              if a > b: a := b; b := spare; end
              return a, b;
            end
            func int factorial(int n):
              if n <= 1: return 1; else return n * factorial(n - 1); end
            end
            alg real low = order(time, 2.0)[0], high = order(time, 2.0)[1];
            alg int f = factorial(5);""")
        self.assert_values(model, 1, {"low": 1, "high": 2, "f": 120})
        self.assert_values(model, 3, {"low": 2, "high": 3})

    def test_updates_happen_at_once(self):
        model = self.model("""
            automaton a:
              disc int x = 1, y = 2, z = x + y, w;
              location p: initial;
                edge do (x, y) := (y, x), if x = 1: z := 7 else w := 9 end goto q;
              location q;
            end""")
        self.assert_values(model, 1, {"a.x": 2, "a.y": 1, "a.z": 7, "a.w": 0})

    def test_needs_and_disables(self):
        mover = """event e; automaton a: disc real at;
            location p: initial; edge e do at := time goto q; location q; end"""
        for rule, time in (
            ("invariant e needs time >= 2;", 2),
            ("requirement invariant late: time < 3 disables {e};", 3),
            ("automaton b: location r: initial; invariant e needs false; "
             "edge when time >= 4 goto s; location s; end", 4),
        ):
            self.assert_values(self.model(mover + " " + rule), 5, {"a.at": time})

    def test_alphabets_and_monitors(self):
        mover = "event e; automaton a: location p: initial; edge e goto q; location q; end"
        for declaration, reached in (("alphabet e;", "p"), ("alphabet e; monitor;", "q"),
                                     ("", "q")):
            model = self.model(f"{mover} automaton b: {declaration} location: initial; end")
            self.assert_values(model, 1, {"a.@state": reached})

    def test_urgency(self):
        text = "automaton a: location p: initial; edge when time >= 1 %s goto q; location q; end"
        self.assert_values(self.model(text % ""), 2, {"a.@state": "p"}, "--timing", "latest")
        self.assert_values(self.model(text % "now"), 2, {"a.@state": "q"}, "--timing", "latest")
        blocked = self.model("event e; invariant e needs false;" + text.replace("edge",
                                                                                "edge e") % "now")
        self.assertIn("deadlock", self.call("simulate", blocked, status=3).stderr.lower())

    def test_inputs_constants_and_ranges(self):
        model = self.model("""
            const real gain = 2 * half; const real half = 1.5;
            type Level = int[2..4];
            group plant1: input real u; cont x der gain * (u + 1); end
            automaton a: disc Level n; location: initial; edge do n := n + 1; end""")
        said = self.assert_values(model, 1, {"plant1.x": 3, "a.n": 4})
        self.assertIn("m.cif:4: warning: The input “u”", said)
        self.assertIn("m.cif:5: warning: Here and further on, an edge that would leave", said)
        self.write("u.csv", "time,u\n0,1\n")
        self.assert_values(model, 1, {"plant1.x": 4}, "--input", "u.csv", "--set", "half=1")

    def test_compound_formulas_and_input_parameters(self):
        said = self.assert_values(self.model("""input real u;
            automaton def A(input real v):
              cont x der v + 1;
              alg tuple(real a, b) both = (x, 3 * x);
              alg string colour = if x > 1: "red" else "green" end;
              location: initial;
            end
            a: A(u); alg real y = a.both[1];"""), 2, {"y": 6})
        self.assertIn("m.cif:5: warning: “colour”", said)

    def test_what_is_left_out_is_named(self):
        said = self.call("check", self.model("""@doc("A lamp.")
            plant a: disc bool b in any;
              location: initial; marked; svgout id "x" text value b;
            end""")).stderr
        for words in ("m.cif:1: warning: “doc”", "m.cif:2: warning: “b”",
                      "m.cif:3: warning: “marked”",
                      "m.cif:3: warning: “svgout”", "the word “plant”"):
            self.assertIn(words, said)

    def test_refusals_name_their_line(self):
        for text, words in (
            ("func int f(): while true: return 1; end end", "“while”"),
            ("event int e;", "“e” is a channel"),
            ('import "other.cif";', "“import”"),
            ("automaton a: disc dist real d = normal(0.0, 1.0); location: initial; end",
             "“d” is of type “dist”"),
            ("automaton a: disc list int d; location: initial; end", "“d” is of type “list”"),
            ("automaton a: location p; end", "no location to start in"),
            ("alg real y = x;", "“x” is not declared"),
            ("const int a = b, b = a;", "defined by itself"),
            ("func real f(real x): return f(x) + f(x); end alg real y = f(time);",
             "defined by itself"),
            ("group def G(): g: G(); h: G(); end g: G();", "defined by itself"),
            ("alg real y = " + "(" * 9999, "nested too deeply"),
            ("cont x der 1.0", "“;” is expected"),
            ("/* open", "no end"),
        ):
            with self.subTest(text[:50]):
                said = self.call("check", self.model("// first line\n" + text), status=2).stderr
                self.assertIn("m.cif:2: error", said)
                self.assertIn(words, said)


if __name__ == "__main__":
    unittest.main()
