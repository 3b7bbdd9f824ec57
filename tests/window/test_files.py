"""Opening, saving and exporting, and every way in which work could be lost."""

import re
import resource
import subprocess
import sys
import unittest

from harness import ROOT, WindowTest, xdotool

MODEL = '<statechart name="Tank"><var name="x"/><activity>x\' = 1</activity></statechart>'


class Files(WindowTest):
    def edited(self, text="x' = 2"):
        app = self.open(MODEL)
        app.fill("Activity", text)
        app.wait_title("• model")
        return app

    def stored(self, name="model.hychart"):
        return (self.folder / name).read_text()

    def test_closing_asks(self):
        app = self.edited()
        app.key("ctrl+w")
        app.wait_title("Save Changes?")
        app.key("Escape")
        app.wait_title("• model")
        app.key("ctrl+q")
        app.wait_title("Save Changes?")
        app.press("Save")
        self.assertEqual(app.process.wait(40), 0)
        self.assertIn("x' = 2", self.stored())

    def test_discarding_leaves_nothing_to_recover(self):
        app = self.edited()
        app.wait(lambda: list(self.folder.glob("state/hycharts/drafts/*/*.hychart")), "a draft")
        app.key("ctrl+w")
        app.wait_title("Save Changes?")
        app.press("Discard")
        self.assertEqual(app.process.wait(40), 0)
        self.assertEqual(list(self.folder.glob("state/hycharts/drafts/*")), [])
        self.assertIn("x' = 1", self.stored())

    def test_a_kill_in_mid_typing_loses_only_the_last_moment(self):
        app = self.edited("x' = (1")

        def typed_while_a_draft_came():
            app.type("0")
            return any("(10" in draft.read_text()
                       for draft in self.folder.glob("state/hycharts/drafts/*/*.hychart"))

        app.wait(typed_while_a_draft_came, "a draft during steady typing")
        app.kill()
        app = self.start("model.hychart")
        app.wait_title("Recover Unsaved Work?")
        app.press("Recover")
        app.wait_title("• model")
        self.assertRegex(app.save().find("statechart/activity").text, r"^x' = \(10+$")
        self.assertEqual(list(self.folder.glob("state/hycharts/drafts/*")), [])

    def test_a_change_on_disk_is_noticed(self):
        app = self.edited()
        (self.folder / "model.hychart").write_text(self.stored().replace("x' = 1", "x' = 3"))
        app.find("Another program has changed the file.")
        app.key("ctrl+s")
        app.wait_title("Replace the Changed File?")
        app.key("Escape")
        app.wait_title("• model")
        self.assertIn("x' = 3", self.stored())
        app.click(app.find("Reload", "push button"))
        app.wait(lambda: app.text("Activity") == "x' = 3")
        app.key("ctrl+z")
        app.wait(lambda: app.text("Activity") == "x' = 2")

    def test_a_failed_save_says_so(self):
        app = self.edited()
        path = self.folder / "model.hychart"
        path.unlink()
        path.mkdir()
        app.key("ctrl+s")
        app.wait_title("Cannot Save")
        app.press("Save Elsewhere…")
        app.choose_file("Save Model", self.folder / "other")
        app.wait(lambda: app.title() == "other.hychart")
        self.assertIn("x' = 2", self.stored("other.hychart"))

    def test_a_full_disk_leaves_the_old_file_whole(self):
        app = self.edited()
        before = self.stored()
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, (64, resource.RLIM_INFINITY))
        app.key("ctrl+s")
        app.wait_title("Cannot Save")
        self.assertEqual(self.stored(), before)
        self.assertEqual(list(self.folder.glob("model.hychart?*")), [])

    def test_a_file_that_was_read_in_part_is_not_saved_over(self):
        app = self.open(MODEL.replace("<var", "<varr"))
        app.find(re.compile("^Parts of the file could not be read"))
        app.key("ctrl+s")
        app.wait_title("Save Model")
        app.accept("Save Model")
        app.wait_title("model-2.hychart")
        self.assertIn("<varr", self.stored())

    def test_an_unreadable_file_leads_to_the_start_page(self):
        (self.folder / "bad.hychart").write_text("<hycharts")
        app = self.start("bad.hychart")
        app.wait_title("Cannot Open “bad.hychart”")
        app.key("Escape")
        app.click(app.find("Thermostat", "push button"))
        app.wait_title("thermostat.hychart")

    def test_windows_and_recent_files(self):
        app = self.open(MODEL)
        app.key("ctrl+o")
        app.choose_file("Open Model", ROOT / "data/examples/saw-tooth.hychart")
        app.wait_title("saw-tooth.hychart")
        app.activate("app.start")
        app.wait(lambda: app.title() == "HyCharts")
        app.click("model.hychart")
        app.wait_title("model.hychart")
        self.assertEqual(len(app.window().parent), 3)

    def test_dropping_a_file(self):
        app = self.open(MODEL)
        canvas = app.point("Chart canvas")
        with subprocess.Popen([sys.executable, ROOT / "tests/window/file_source.py",
                               ROOT / "data/examples/pendulum.hychart"]) as source:
            try:
                app.wait_title("Source")
                xdotool("getactivewindow", "windowmove", "--sync", 0, 0)
                app.drag((30, 30), (200, 200), canvas, release=False)
                app.release_over(canvas)
                app.wait_title("pendulum.hychart")
            finally:
                source.kill()

    def test_export(self):
        app = self.open(MODEL)
        app.key("ctrl+e")
        app.choose_file("Export", self.folder / "typed-over.pdf.svg")
        app.find("Exported “typed-over.pdf”")
        for name, content in ("chart.svg", ">Tank</text>"), ("chart.hychart", "<statechart"):
            app.key("ctrl+e")
            app.choose_file("Export", self.folder / name)
            app.find(f"Exported “{name}”")
            self.assertIn(content, self.stored(name))


if __name__ == "__main__":
    unittest.main()
