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

    def test_the_fixture_uses_everything(self):
        elements = list(ElementTree.parse(FIXTURE).iter())
        attributes = {name for element in elements for name in element.attrib}
        self.assertEqual(names_in_schema("element") - {element.tag for element in elements}, set())
        # A time stamper would change the fixture's results.
        self.assertEqual(names_in_schema("attribute") - attributes, {"stamp"})

    def test_the_fixture_is_saved_unchanged(self):
        saved = self.call("export", FIXTURE, "--to", "hychart", "-o", "-")
        self.assertEqual(saved.stdout, FIXTURE.read_text())
        self.assertEqual(saved.stderr, "")


if __name__ == "__main__":
    unittest.main()
