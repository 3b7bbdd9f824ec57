"""An installation is complete, and works from wherever it is put."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

APP = "org.hycharts.HyCharts"


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        stage = Path(cls.enterClassContext(tempfile.TemporaryDirectory(suffix=" größe")))
        build = Path(os.environ["HY_CLI"]).parent
        call = ["meson", "install", "-C", build, "--no-rebuild", "--quiet", "--destdir", stage]
        subprocess.run(call, check=True)
        cls.cli = next(stage.rglob("bin/hycharts-cli"))
        cls.share = cls.cli.parents[1] / "share"

    def test_files(self):
        for name in [
            "../bin/hycharts",
            f"applications/{APP}.desktop",
            f"glib-2.0/schemas/{APP}.gschema.xml",
            f"icons/hicolor/scalable/apps/{APP}.svg",
            "doc/hycharts/language.md",
            "hycharts/blocks.hychart",
            "hycharts/hycharts.xsd",
            "man/man1/hycharts.1",
        ]:
            self.assertTrue((self.share / name).is_file(), name)
        self.assertIn(r"\-\-until=T", (self.share / "man/man1/hycharts-cli.1").read_text())

    def test_an_example_runs_with_no_environment(self):
        call = [self.cli, "simulate", self.share / "hycharts/examples/thermostat.hychart"]
        self.assertGreater(len(subprocess.check_output(call, env={}, cwd="/").splitlines()), 100)

    def test_the_translation_is_found(self):
        german = {"LC_ALL": "C.UTF-8", "LANGUAGE": "de"}
        self.assertIn(b"Befehle:", subprocess.check_output([self.cli, "--help"], env=german))
        launcher = (self.share / f"applications/{APP}.desktop").read_text()
        self.assertIn("Comment[de]=", launcher)

    def test_the_description_for_software_centres(self):
        path = self.share / f"metainfo/{APP}.metainfo.xml"
        images = [image.text for image in ElementTree.parse(path).iter("image")]
        self.assertTrue(images)
        for image in images:
            self.assertTrue((self.share / "doc/hycharts/images" / Path(image).name).is_file())
        # A software centre wants them on the web, where the option images_url puts them.
        published = self.share / path.name
        published.write_text(path.read_text().replace("file://", "https://example.org"))
        subprocess.run(["appstreamcli", "validate", "--no-net", published], check=True)

    def test_a_model_has_the_type_that_the_launcher_opens(self):
        mime = self.share / "mime"
        subprocess.run(["update-mime-database", mime], check=True, capture_output=True)
        self.assertIn("application/x-hychart+xml:*.hychart", (mime / "globs").read_text())
        launcher = (self.share / f"applications/{APP}.desktop").read_text()
        self.assertIn("MimeType=application/x-hychart+xml;", launcher)

    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))\n'
        script += '_hycharts_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
        source = self.share / "bash-completion/completions/hycharts-cli"
        call = ["bash", "-c", script, source, self.cli, *words]
        return subprocess.check_output(call, text=True).split()

    def test_completion(self):
        self.assertEqual(self.complete("si"), ["simulate"])
        self.assertEqual(self.complete("simulate", "m", "--un"), ["--until"])
        self.assertEqual(self.complete("simulate", "m", "--rates", "m"), ["mid", "min", "max"])
        self.assertEqual(self.complete("export", "m", "--to", "p"), ["pdf", "png"])
        self.assertEqual(self.complete("simulate", "m"), [])


if __name__ == "__main__":
    unittest.main()
