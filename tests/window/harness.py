"""Drives the real window with mouse, keys, AT-SPI and its actions.

Run a test as `build-aux/on-screen /usr/bin/python3 tests/window/test_NAME.py [Class.test]`.
HYCHARTS names the program, and a failing test leaves a screenshot beside it.
"""

import contextlib
import itertools
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import time
import traceback
import unittest
import warnings
import xml.etree.ElementTree as ElementTree

import pyatspi
from gi.repository import Atspi, Gio, GLib

from widget_tree import WidgetTree

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = pathlib.Path(os.environ.get("HYCHARTS", ROOT / "build/hycharts")).resolve()
APP_ID = "org.hycharts.HyCharts"
APP_PATH = "/" + APP_ID.replace(".", "/")
PATIENCE = float(os.environ.get("HYCHARTS_PATIENCE", 40))
# GLib and GTK never free some of their tables, so leaks are left to the tests that need no screen.
CHECKS = {"G_DEBUG": "fatal-warnings", "ASAN_OPTIONS": "detect_leaks=0"}
COMPLAINT = re.compile(r"WARNING|CRITICAL|ERROR|runtime error")


def xdotool(*arguments):
    command = ["xdotool", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


def walk(node):
    yield node
    for child in node:
        if child is not None:
            yield from walk(child)


class App:
    """One run of the program. Points are (x, y) on the screen."""

    def __init__(self, folder, *arguments, environment=None):
        self.folder = pathlib.Path(folder)
        self.log = self.folder / "log.txt"
        self.killed = False
        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self.tree = WidgetTree(self.bus)
        places = {f"XDG_{kind}_HOME": str(self.folder / kind.lower()) for kind in ("STATE", "DATA")}
        pathlib.Path(os.environ["XDG_CONFIG_HOME"], "hycharts/settings.ini").unlink(missing_ok=True)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [PROGRAM, *arguments], cwd=folder, stdout=log, stderr=log,
                env={**os.environ, **places, **CHECKS, **(environment or {})})
        self.wait(self.title, "a window")

    def wait(self, condition, what="a condition"):
        """Gives the condition's value once it is true."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            try:
                value = condition()
            except GLib.Error:  # A widget went away while it was looked at.
                value = None
            if value or isinstance(value, (pyatspi.Accessible, ElementTree.Element)):
                return value
            if self.process.poll() is not None:
                raise AssertionError(f"ended while waiting for {what}:\n{self.log.read_text()}")
            time.sleep(0.05)
        raise AssertionError(f"waited in vain for {what}:\n{self.log.read_text()}")

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.killed = True

    def end(self):
        """Kills the program, and fails if it crashed or complained."""
        status = None if self.killed else self.process.poll()
        self.kill()
        text = self.log.read_text()
        if status or COMPLAINT.search(text):
            raise AssertionError(f"status {status}:\n{text}")

    # Windows

    def title(self):
        """That of the active window or dialog."""
        return xdotool("getactivewindow", "getwindowname")

    def wait_title(self, text):
        self.wait(lambda: text in self.title(), f"the title {text!r}")

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", path], check=True)

    # Actions

    def call(self, action, method, arguments):
        path = APP_PATH if action.startswith("app.") else APP_PATH + "/window/1"
        return self.bus.call_sync(APP_ID, path, "org.gtk.Actions", method, arguments, None,
                                  Gio.DBusCallFlags.NO_AUTO_START, int(PATIENCE * 1000),
                                  None).unpack()

    def activate(self, action, target=None):
        """Takes "app.quit", or "win.tool" with "state", which is for the first window."""
        targets = [] if target is None else [GLib.Variant("s", target)]
        self.wait(lambda: self.is_enabled(action), f"{action} to be enabled")
        self.call(action, "Activate", GLib.Variant("(sava{sv})", (action[4:], targets, {})))

    def is_enabled(self, action):
        return self.call(action, "Describe", GLib.Variant("(s)", (action[4:],)))[0][0]

    def state(self, action):
        return self.call(action, "Describe", GLib.Variant("(s)", (action[4:],)))[0][2][0]

    def sync(self):
        """Returns once the program has taken the events sent so far, or has ended."""
        with contextlib.suppress(GLib.Error):
            self.is_enabled("app.quit")

    # Widgets

    def window(self):
        """The accessible of the active window."""
        title = self.title()
        for application in pyatspi.Registry.getDesktop(0):
            if application is not None and application.get_process_id() == self.process.pid:
                application.set_cache_mask(Atspi.Cache.NONE)
                return next((w for w in application if w is not None and w.name == title), None)
        return None

    def lookup(self, name, role=None, within=None):
        """The first widget with this accessible label, or one that matches a pattern; or None."""
        within = self.window() if within is None else within
        matches = name.search if isinstance(name, re.Pattern) else name.__eq__
        found = self.tree.search(within, matches) if within is not None else ()
        return next((node for node in found if role in (None, node.getRoleName())), None)

    def find(self, name, role=None, within=None):
        return self.wait(lambda: self.lookup(name, role, within), f"the widget {name!r}")

    def text(self, name):
        """What the text field with this label holds."""
        text = self.find(name, "text").queryText()
        return text.getText(0, text.characterCount)

    def box(self, widget):
        """(x, y, width, height) on the screen, of a widget or its label. Not for popovers."""
        node = self.find(widget) if isinstance(widget, (str, re.Pattern)) else widget
        seen = [None]

        def has_settled():  # A pane that was just rebuilt moves for a frame or two.
            seen.append(tuple(node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)))
            return seen[-1][2] > 0 and seen[-3:] == [seen[-1]] * 3

        self.wait(has_settled, f"{node.name!r} to be laid out")
        x, y, width, height = seen[-1]
        inner = self.window().queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        outer = dict(line.split("=") for line in
                     xdotool("getactivewindow", "getwindowgeometry", "--shell").split())
        border = (int(outer["WIDTH"]) - inner.width) // 2
        return int(outer["X"]) + border + x, int(outer["Y"]) + border + y, width, height

    def point(self, widget, across=0.5, down=0.5):
        if isinstance(widget, tuple):
            return widget
        x, y, width, height = self.box(widget)
        return round(x + across * width), round(y + down * height)

    def press(self, name, role="push button"):
        """Activates a control without the mouse, so also in a popover or out of view."""
        self.find(name, role).queryAction().doAction(0)

    # Mouse and keys

    def click(self, where, button=1, count=1):
        # After a popover, GTK can lose a click that no motion has led up to.
        x, y = self.point(where)
        xdotool("mousemove", x - 2, y)
        self.sync()
        xdotool("mousemove", x - 1, y, "sleep", 0.05)
        self.sync()
        xdotool("mousemove", x, y, "click", "--repeat", count, "--delay", 40, button)
        self.sync()

    def drag(self, *places, button=1, release=True):
        """Through points or widgets, in steps, since GTK merges motions that come at once."""
        points = [self.point(place) for place in places]
        xdotool("mousemove", *points[0], "mousedown", button)
        for (x0, y0), (x1, y1) in zip(points, points[1:]):
            for step in range(1, 5):
                self.sync()
                xdotool("mousemove", x0 + (x1 - x0) * step // 4, y0 + (y1 - y0) * step // 4,
                        "sleep", 0.02)
        self.sync()
        if release:
            xdotool("mouseup", button)
            self.sync()

    def release_over(self, widget):
        """Ends a drag between widgets, which takes a few motions to find its target."""
        x, y = self.point(widget)
        for step in range(8):
            xdotool("mousemove", x + step, y, "sleep", 0.05)
            self.sync()
        xdotool("mouseup", 1)

    def key(self, *keys):
        for key in keys:
            xdotool("key", key)
            self.sync()

    def type(self, text):
        # xdotool lends a key to each character that has none, and takes it back after the delay.
        delay = 5 if text.isascii() else 400
        xdotool("type", "--delay", delay, "--", text.replace("\n", "\r"))
        self.sync()

    def fill(self, name, text):
        """Replaces the text of the field with this label, which must be in view."""
        self.click(self.find(name, "text"))
        self.key("ctrl+a", "BackSpace")
        self.type(text)

    # Files

    def choose_file(self, title, path):
        """Answers the file chooser with this title."""
        self.wait_title(title)
        self.key("ctrl+l" if title.startswith("Open") else "ctrl+a")
        self.type(str(path))
        self.accept(title)

    def accept(self, title):
        """Presses Enter until the dialog goes: a file chooser ignores it while reading a folder."""
        for attempt in itertools.count():
            if title not in self.title():
                return
            if attempt % 30 == 0:
                self.key("Return")
            assert attempt < 20 * PATIENCE, f"{title!r} stays open"
            time.sleep(0.05)

    def save(self, name="model.hychart"):
        """Presses Ctrl+S for a model that has this file, and gives the file's root element."""
        def saved():  # An edit that was still on its way needs another save.
            self.key("ctrl+s")
            return self.title() == name and (self.folder / name).exists()

        self.wait(saved, "the save")
        return ElementTree.parse(self.folder / name).getroot()


class WindowTest(unittest.TestCase):
    """Gives each test a folder, and fails it if a program that it started crashed or complained."""

    def setUp(self):
        warnings.simplefilter("ignore", DeprecationWarning)  # Those of pyatspi.
        self.folder = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def _callTestMethod(self, method):
        """On a busy machine, input can overtake a redraw, so a test gets a second try. A crash or a
        complaint in the first still fails it, from its cleanup."""
        try:
            method()
        except Exception:
            traceback.print_exc()
            path = PROGRAM.with_name(f"failed-{method.__name__}.png")
            subprocess.run(["import", "-window", "root", path], check=False)
            xdotool("mouseup", 1, "mouseup", 2, "keyup", "shift", "ctrl", "alt", "space")
            self.doCleanups()
            self.setUp()
            method()

    def start(self, *arguments, environment=None):
        app = App(self.folder, *arguments, environment=environment)
        self.addCleanup(app.end)
        return app

    def open(self, model=None, environment=None):
        """Opens model.hychart: a copy of a file, what stands inside <hycharts>, or a new model."""
        path = self.folder / "model.hychart"
        if isinstance(model, pathlib.Path):
            shutil.copyfile(ROOT / model, path)
        elif model is not None:
            path.write_text(f'<hycharts version="1">{model}</hycharts>')
        app = self.start(path.name, environment=environment)
        app.wait_title(path.name)
        app.box("Chart canvas")
        return app
