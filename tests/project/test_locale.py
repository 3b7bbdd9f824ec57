"""In German the messages are translated, and all files and results stay the same."""

import os
import re
import subprocess
import tempfile
import unittest

from cli import CLI, ROOT, CliTest

EXAMPLES = ROOT / "data/examples"
FIXTURE = ROOT / "tests/fixtures/version-1.hychart"


class German(CliTest):
    @classmethod
    def setUpClass(cls):
        locales = cls.enterClassContext(tempfile.TemporaryDirectory())
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", f"{locales}/de_DE"], check=True)
        cls.german = {**os.environ, "LOCPATH": locales, "LC_ALL": "de_DE"}

    def outcome(self, environment, *arguments):
        """The exit status, the output and the files of a call in an empty folder."""
        folder = self.folder / str(len(os.listdir(self.folder)))
        folder.mkdir()
        done = subprocess.run([CLI, *arguments], cwd=folder, env=environment, capture_output=True)
        return done.returncode, done.stdout, {p.name: p.read_bytes() for p in folder.iterdir()}

    def assert_same(self, *arguments):
        with self.subTest(" ".join(map(str, arguments))):
            status, output, files = self.outcome(os.environ, *arguments)
            self.assertEqual(status, 0)
            self.assertTrue(output or files)
            self.assertEqual(self.outcome(self.german, *arguments), (status, output, files))

    def test_the_locale_has_a_decimal_comma(self):
        mark = subprocess.check_output(["locale", "decimal_point"], env=self.german, text=True)
        self.assertEqual(mark, ",\n")

    def test_messages(self):
        self.assertIn("Befehle:", self.call("--help", env=self.german).stdout)
        self.write_model('<statechart name="A"><var name="x" init="y"/></statechart>')
        message = "m.hychart:1: error: „y“ ist nicht deklariert"
        self.assert_refused(message, "check", "m.hychart", env=self.german)

    def test_results(self):
        self.assert_same("simulate", FIXTURE, "--events", "steps.csv", "--set", "rate=1.5")
        self.assert_same("simulate", EXAMPLES / "thermostat.hychart", "--until", "7.5")
        self.assert_same("simulate", EXAMPLES / "saw-tooth.hychart", "-o", "plot.svg")
        self.assert_same("verify", FIXTURE)
        self.assert_same("sweep", FIXTURE, "--vary", "rate=0.5:1.5:3")

    def test_exports(self):
        names = re.findall(r"^  (\w+) +\.\w+ ", self.call("export", "--help").stdout, re.M)
        self.assertIn("spaceex", names)
        # A PDF holds the time at which it was made.
        for name in set(names) - {"pdf"}:
            self.assert_same("export", EXAMPLES / "thermostat.hychart", "--to", name, "-o", "out")
        self.assert_same("export", EXAMPLES / "thermostat.hychart", "--flatten", "-o", "f.hychart")

    def test_imports(self):
        for name in ("m.xml", "m.cif", "m.hdfg"):
            self.call("export", EXAMPLES / "thermostat.hychart", "-o", name)
            self.assert_same("simulate", self.folder / name, "--step", "0.5")
        for name in ("m.xml", "m.cif"):
            self.assert_same("export", self.folder / name, "-o", "m.hychart")

    def test_the_catalogue_keeps_its_placeholders(self):
        subprocess.run(["msgfmt", "--check", "-o", os.devnull, ROOT / "po/de.po"], check=True)


if __name__ == "__main__":
    unittest.main()
