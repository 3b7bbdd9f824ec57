"""Runs models through the command line and compares what comes out."""

import csv
import html

from cli import CliTest


class RunTest(CliTest):
    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).write_text(text, encoding=encoding)
        return name

    def assert_values(self, model, time, expected, *flags):
        """The signals of `expected` have those values at that time."""
        done = self.call("simulate", model, "--until", str(time), "--at", str(time),
                         "--signals", ",".join(expected), *flags)
        row = next(csv.DictReader(done.stdout.splitlines()))
        for name, value in expected.items():
            if isinstance(value, str):
                self.assertEqual(row[name], value, name)
            else:
                self.assertAlmostEqual(float(row[name]), value, delta=1e-6, msg=name)
        return done.stderr

    def read_as_hychart(self, model, *flags):
        return html.unescape(self.call("export", model, "--to", "hychart", "-o", "-",
                                       *flags).stdout)
