"""Includes point down the layers only, and the command line stays clear of GTK."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = ["model", "sim", "render", "widgets", "app"]
# The lowest layer that may include each library.
LIBRARIES = {
    "sim": r"sundials/|cvode|ida/|kinsol/|nvector/|sun(linsol|matrix|nonlinsol)/",
    "render": r"cairo|pango/",
    "widgets": r"gtk/|gdk/|adwaita|gtksourceview/",
}
WITHOUT_GTK = ("app/cli/", "app/export/", "app/startup.")


def layer_of(header):
    for layer in [*LAYERS, "tests"]:
        if header.startswith(layer + "/"):
            return layer
    return next((k for k, pattern in LIBRARIES.items() if re.match(pattern, header)), "model")


def may_include(path, header):
    needed = layer_of(header)
    if path.startswith(WITHOUT_GTK) and needed in ("widgets", "app"):
        return header.startswith(WITHOUT_GTK)
    return needed in LAYERS[: LAYERS.index(layer_of(path)) + 1]


class Layers(unittest.TestCase):
    def test_the_rule(self):
        self.assertTrue(may_include("render/scene.c", "model/node.h"))
        self.assertFalse(may_include("model/node.c", "sim/flat/flat.h"))
        self.assertFalse(may_include("sim/engine/run.c", "cairo.h"))
        self.assertFalse(may_include("app/cli/main.c", "app/window.h"))
        self.assertFalse(may_include("app/window.c", "tests/support/models.h"))

    def test_includes(self):
        includes = [
            (str(path.relative_to(ROOT)), header)
            for layer in LAYERS
            for path in (ROOT / layer).rglob("*.[ch]")
            for header in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.M)
        ]
        self.assertGreater(len(includes), 100)
        self.assertEqual([pair for pair in includes if not may_include(*pair)], [])

    def test_the_command_line_links_no_gtk(self):
        libraries = subprocess.check_output(["ldd", os.environ["HY_CLI"]], text=True)
        self.assertIn("libglib", libraries)
        self.assertNotIn("libgtk", libraries)


if __name__ == "__main__":
    unittest.main()
