"""The schema follows the grammar, and the file of format version 1 stays as it is."""

import os
import subprocess
import unittest
from xml.etree import ElementTree

from cli import ROOT, CliTest

SCHEMA = ROOT / "data/hycharts.xsd"
FIXTURE = ROOT / "tests/fixtures/version-1.hychart"


def validate(*paths):
    call = ["xmllint", "--noout", "--nonet", "--schema", SCHEMA, *paths]
    return subprocess.run(call, capture_output=True, text=True)


def names_in_schema(tag):
    nodes = ElementTree.parse(SCHEMA).iter("{http://www.w3.org/2001/XMLSchema}" + tag)
    return {node.get("name") for node in nodes}


class Format(CliTest):
    def test_the_schema_is_up_to_date(self):
        written = subprocess.check_output([os.environ["HY_SCHEMA_WRITER"]], text=True)
        self.assertEqual(SCHEMA.read_text(), written, "run ninja -C build update-schema")

    def test_models_are_valid(self):
        models = [*ROOT.glob("data/examples/*.hychart"), *ROOT.glob("tests/cases/*/*.hychart")]
        done = validate(FIXTURE, *(path for path in models if path.parent.name != "refused"))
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
        elements = list(ElementTree.parse(FIXTURE).iter())
        attributes = {name for element in elements for name in element.attrib}
        self.assertEqual(names_in_schema("element") - {element.tag for element in elements}, set())
        # "at" counts through the layout's marks. A time stamper would change the results.
        self.assertEqual(names_in_schema("attribute") - attributes, {"stamp"})

    def test_the_fixture_is_saved_unchanged(self):
        saved = self.call("export", FIXTURE, "--to", "hychart", "-o", "-")
        self.assertEqual(saved.stdout, FIXTURE.read_text())
        self.assertEqual(saved.stderr, "")


if __name__ == "__main__":
    unittest.main()
