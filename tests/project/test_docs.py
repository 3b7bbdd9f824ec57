"""Runs the models and commands of the manual; docs/contributing.md says how to write them."""

import re
import shlex
import shutil
import unittest
from decimal import Decimal, InvalidOperation
from xml.etree import ElementTree

from cli import CLI, ROOT, CliTest

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
BLOCKS = [
    (page.name, *block)
    for page in PAGES
    for block in re.findall(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```", page.read_text(), re.M | re.S)
]


def agrees(shown, real):
    try:
        digit = Decimal(10) ** Decimal(shown).as_tuple().exponent
        slack = digit if "." in shown else Decimal("1e-6")
        return shown == real or abs(Decimal(shown) - Decimal(real)) <= slack
    except (InvalidOperation, TypeError):
        return shown == real


def commands(text):
    """Each call of the command line, the compiler or its product, with the lines under it."""
    start = r"(?:\$ )?(?:build/)?(?=hycharts-cli )|\$ (?=cc |\./)"
    pattern = rf"^(?:{start})(.*)\n((?:(?!\$ |{start}).*\n)*)"
    found = re.findall(pattern, text.replace("\\\n", ""), re.M)
    return [(line, shown) for line, shown in found if "FILE" not in line]


class Docs(CliTest):
    def assert_output(self, shown, real):
        start, dots, _ = shown.partition("…")
        wanted, got = (re.findall(r"[^\s,]+", text) for text in (start, real))
        got = got[: len(wanted)] if dots else got
        self.assertTrue(len(wanted) == len(got) and all(map(agrees, wanted, got)), real)

    def run_command(self, line, shown):
        status = re.search(r"# exit (\d)", line)
        program, *words = shlex.split(re.split(r" [|>] ", line)[0], comments=True)
        program = CLI if program == "hycharts-cli" else program
        done = self.run_program(program, *words, status=int(status[1]) if status else 0)
        if shown:
            self.assert_output(shown, done.stdout + done.stderr)

    def test_models(self):
        models = [block for block in BLOCKS if block[1] == "xml" and "</hycharts>" in block[3]]
        self.assertTrue(models)
        for page, _, _, text in models:
            with self.subTest(page):
                (self.folder / "m.hychart").write_text(text)
                self.call("check", "m.hychart")

    def test_commands(self):
        shutil.copytree(ROOT / "data", self.folder / "data")
        for _, _, name, text in BLOCKS:
            if name:
                (self.folder / name).write_text(text)
        calls = [
            (page, line, shown if language == "console" else "")
            for page, language, _, text in BLOCKS
            if language in ("sh", "console")
            for line, shown in commands(text)
        ]
        self.assertTrue(calls)
        for page, line, shown in calls:
            with self.subTest(f"{page}: {line}"):
                self.run_command(line, shown)

    def test_links(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#\s]+)[^)]*\)", page.read_text()):
                with self.subTest(f"{page.name}: {target}"):
                    self.assertTrue((page.parent / target).exists())

    def test_blocks_are_listed_with_their_defaults(self):
        page = (ROOT / "docs/language.md").read_text()
        for chart in ElementTree.parse(ROOT / "data/blocks.hychart").iter("statechart"):
            params = ", ".join(f"`{p.get('name')}` {p.get('value')}" for p in chart.iter("param"))
            self.assertIn(f"| `{chart.get('name')}` | {params}", page)

    def test_flags_are_described(self):
        manual = "".join(page.read_text() for page in PAGES)
        for command in re.findall(r"^  (\w+) ", self.call("--help").stdout, re.M):
            for flag in re.findall(r"^  (--[\w-]+)", self.call(command, "--help").stdout, re.M):
                with self.subTest(f"{command} {flag}"):
                    self.assertTrue(flag in manual)


if __name__ == "__main__":
    unittest.main()
