"""Searches a program's accessibles. All questions about one level go out at once, which takes a
small part of the time that pyatspi needs to ask them one by one."""

import functools

from gi.repository import Gio, GLib

ACCESSIBLE = "org.a11y.atspi.Accessible"
PROPERTIES = "org.freedesktop.DBus.Properties"


@functools.cache
def index_argument(index):
    return GLib.Variant("(i)", (index,))


class WidgetTree:
    def __init__(self, session_bus):
        address, = session_bus.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus",
                                         "GetAddress", None, None, 0, -1, None).unpack()
        flags = Gio.DBusConnectionFlags
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION)

    def ask_all(self, program, interface, method, questions):
        """From {key: (path, arguments)} to {key: answer}, without the widgets that have gone."""
        context = GLib.MainContext()
        results = {}
        context.push_thread_default()
        for key, (path, arguments) in questions.items():
            self.bus.call(program, path, interface, method, arguments, None, 0, -1, None,
                          lambda _, result, key: results.update({key: result}), key)
        while len(results) < len(questions):
            context.iteration(True)
        context.pop_thread_default()
        answers = {key: self.bus.call_finish(result).get_child_value(0)
                   for key, result in results.items() if not result.had_error()}
        # Each is a value in a variant, or a path after the program's name.
        return {key: answer.get_child_value(answer.n_children() - 1).unpack()
                for key, answer in answers.items()}

    def get_all(self, program, paths, name):
        arguments = GLib.Variant("(ss)", (ACCESSIBLE, name))
        return self.ask_all(program, PROPERTIES, "Get",
                            {route: (path, arguments) for route, path in paths.items()})

    def search(self, top, matches):
        """The accessibles within `top` whose name matches, in the order of the tree."""
        program = top.app.bus_name
        paths = level = {(): top.path}  # By the indices that lead there.
        while level:  # GTK's GetChildren does not look into the pages of a stack.
            level = self.ask_all(program, ACCESSIBLE, "GetChildAtIndex", {
                (*route, index): (level[route], index_argument(index))
                for route, count in self.get_all(program, level, "ChildCount").items()
                for index in range(count)})
            paths = {**paths, **level}
        for route, name in sorted(self.get_all(program, paths, "Name").items()):
            node = top if matches(name) else None
            for index in route:
                node = node.getChildAtIndex(index) if node is not None else None
            if node is not None and node.path == paths[route]:
                yield node
