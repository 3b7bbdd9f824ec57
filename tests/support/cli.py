"""Runs hycharts-cli, which HY_CLI names, in a scratch folder."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLI = os.path.abspath(os.environ["HY_CLI"])


class CliTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write_model(self, content, name="m.hychart"):
        (self.folder / name).write_text(f'<hycharts version="1">{content}</hycharts>')

    def run_program(self, *command, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run(command, cwd=self.folder, text=True, timeout=300, **options)
        self.assertEqual(done.returncode, status, f"{command}: {done.stderr}")
        return done

    def call(self, *arguments, **options):
        return self.run_program(CLI, *arguments, **options)

    def assert_refused(self, words, *arguments, **options):
        self.assertIn(words, self.call(*arguments, status=2, **options).stderr)
