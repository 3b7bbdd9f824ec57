"""A small window from which the file that is named on the command line can be dragged."""

import sys

import gi

gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

# As a file manager does, it offers the file as text too.
URI = Gio.File.new_for_path(sys.argv[1]).get_uri()
CONTENT = Gdk.ContentProvider.new_union([
    Gdk.ContentProvider.new_for_bytes(kind, GLib.Bytes(f"{URI}\r\n".encode()))
    for kind in ("text/uri-list", "text/plain;charset=utf-8")])

window = Gtk.Window(title="Source", default_width=80, default_height=80, decorated=False)
window.add_controller(Gtk.DragSource(content=CONTENT))
window.present()
GLib.MainLoop().run()
