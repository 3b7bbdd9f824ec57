"""The schema follows the grammar, and the file of format version 1 stays as it is."""

import os
import subprocess
import unittest
from xml.etree import ElementTree

from cli import ROOT, CliTest

SCHEMA = ROOT / "data/hycharts.xsd"
FIXTURE = ROOT / "tests/fixtures/version-1.hychart"
# The second has the settings that exclude those of the first.
FIXTURES = [FIXTURE, FIXTURE.with_stem("version-1-stamped")]


def validate(*paths):
    call = ["xmllint", "--noout", "--nonet", "--schema", SCHEMA, *paths]
    return subprocess.run(call, capture_output=True, text=True)


def in_schema(tag):
    """Pairs of an element's name and that of an attribute or element that it can have."""
    prefix = "{http://www.w3.org/2001/XMLSchema}"
    return {
        (kind.get("name"), part.get("name"))
        for kind in ElementTree.parse(SCHEMA).iter(prefix + "complexType")
        for part in kind.iter(prefix + tag)
    }


class Format(CliTest):
    def test_the_schema_is_up_to_date(self):
        written = subprocess.check_output([os.environ["HY_SCHEMA_WRITER"]], text=True)
        self.assertEqual(SCHEMA.read_text(), written, "run ninja -C build update-schema")

    def test_models_are_valid(self):
        models = [*ROOT.glob("data/examples/*.hychart"), *ROOT.glob("tests/cases/*/*.hychart")]
        done = validate(*FIXTURES, *(path for path in models if path.parent.name != "refused"))
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_misspelt_element_is_invalid(self):
        done = validate(ROOT / "tests/cases/refused/misspelt-element.hychart")
        self.assertIn("activty", done.stderr)

    def test_saved_text_is_valid(self):
        self.write_model('<statechart name="A"><note xml:space="preserve"> a\n</note></statechart>')
        self.call("export", "m.hychart", "-o", "saved.hychart")
        self.assertEqual(validate(self.folder / "saved.hychart").returncode, 0)

    def test_encodings_and_line_ends(self):
        text = FIXTURE.read_text().replace("count", "größe")
        for declared, encoding, line_end in [
            ("UTF-8", "utf-8-sig", "\r\n"),
            ("UTF-8", "utf-16", "\r"),
            ("UTF-16", "utf-16-be", "\n"),
            ("UTF-16", "utf-8", "\n"),
            ("ISO-8859-1", "latin-1", "\r\n"),
            ("UTF-8", "latin-1", "\n"),
        ]:
            variant = text.replace("UTF-8", declared)
            (self.folder / "m.hychart").write_text(variant, encoding, newline=line_end)
            saved = self.call("export", "m.hychart", "--to", "hychart", "-o", "-")
            self.assertEqual(saved.stdout, text)
            guessed = (declared, encoding) == ("UTF-8", "latin-1")
            self.assertEqual("Latin-1" in saved.stderr, guessed)

    def test_a_stray_byte_is_not_read_as_latin_1(self):
        (self.folder / "m.hychart").write_bytes("<hycharts><note>ö\n".encode() + b"\xf6")
        self.assert_refused("m.hychart:2: error: The file is not text", "check", "m.hychart")

    def test_the_fixture_uses_everything(self):
        tags = {element.tag for element in ElementTree.parse(FIXTURE).iter()}
        self.assertEqual({tag for _, tag in in_schema("element")} - tags, set())
        elements = [element for path in FIXTURES for element in ElementTree.parse(path).iter()]
        used = {(element.tag, name) for element in elements for name in element.attrib}
        self.assertEqual(in_schema("attribute") - used, set())

    def test_the_fixtures_are_saved_unchanged(self):
        for path in FIXTURES:
            saved = self.call("export", path, "--to", "hychart", "-o", "-")
            self.assertEqual((saved.stdout, saved.stderr), (path.read_text(), ""))


if __name__ == "__main__":
    unittest.main()
