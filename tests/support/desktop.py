"""A real X server of the tests' own, and a user at it."""

import ctypes
import os
import subprocess
import time
from contextlib import contextmanager

import glfw
import numpy as np
from PIL import ImageGrab

from tests.support import machine

TIMEOUT = 90.0  # seconds; only a failing test waits this long


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def x_server():
    """Gives the name of its display."""
    machine.require("Xvfb", "xdotool")
    options = ("-displayfd", "1", "-screen", "0", "1100x700x24", "-nolisten", "tcp", "-noreset")
    with running("Xvfb", *options, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        number = server.stdout.readline().decode().strip()
        assert number, "Xvfb did not start"
        yield f":{number}"


def set_resources(text):
    """What `xrdb` does: sets the desktop's preferences on the current display."""
    xlib, resources, string = ctypes.CDLL("libX11.so.6"), ctypes.c_ulong(23), ctypes.c_ulong(31)
    xlib.XOpenDisplay.restype = xlib.XDefaultRootWindow.restype = ctypes.c_void_p
    display = ctypes.c_void_p(xlib.XOpenDisplay(None))
    root = ctypes.c_void_p(xlib.XDefaultRootWindow(display))
    xlib.XChangeProperty(display, root, resources, string, 8, 0, text.encode(), len(text))
    xlib.XCloseDisplay(display)


def xdotool(*arguments) -> str:
    command = ["xdotool", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT).stdout


def wait_for(condition, step=lambda: time.sleep(0.05)):
    deadline = time.monotonic() + TIMEOUT
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        step()
    return result


class User:
    """Works a page in a real window through the X server, turning the window's loop by hand."""

    def __init__(self, shell, page, controls=None):
        self.shell, self.page = shell, page
        self.controls = controls  # the top left corner of each, by its label
        self.step(2)

    def step(self, frames=1):
        for _ in range(frames):
            self.shell.step(self.page)

    def until(self, condition):
        return wait_for(condition, self.step)

    def do(self, *arguments, frames=4):
        """Runs xdotool, then the frames in which the window acts on it."""
        before = self.shell.input.count
        xdotool(*arguments)
        self.until(lambda: self.shell.input.count > before)
        self.step(frames)

    def press(self, *keys):
        self.do("key", *keys, frames=2 * len(keys) + 1)

    def type(self, text):
        self.do("type", "--delay", 1, "--", text.replace("\n", "\r"), frames=4 * len(text) + 2)

    def point(self, x, y):
        """At a place in the window, in the panel's units."""
        left, top = glfw.get_window_pos(self.shell.window.handle)
        x, y = (round(each / self.shell.input.to_points) for each in (x, y))
        self.do("mousemove", left + x + 1, top + y, "mousemove", left + x, top + y, frames=2)

    def click(self, x, y):
        self.point(x, y)
        self.do("click", 1)

    def use(self, *labels, along=8):
        """Clicks each control in turn, so far from its left end."""
        for label in labels:
            x, y = self.controls[label]
            self.click(x + along, y + 7)

    def enter(self, label, text):
        """Types over a slider or a field."""
        self.do("keydown", "ctrl")
        self.use(label)
        self.do("key", "a", "keyup", "ctrl")
        self.type(text + "\n")

    def drag(self, start, end, button=1):
        self.point(*start)
        self.do("mousedown", button)
        self.point(*end)
        self.do("mouseup", button)

    def look(self, finished=True):
        """The window as the X server shows it, once the picture is finished."""
        self.step()
        self.until(lambda: self.shell.progressive.finished or not finished)
        self.step(2)
        (left, top), (width, height) = (
            glfw.get_window_pos(self.shell.window.handle),  # a round trip: the frame has arrived
            self.shell.window.size,
        )
        box = (left, top, left + width, top + height)
        return np.asarray(ImageGrab.grab(box, xdisplay=os.environ["DISPLAY"])).astype(int)


def difference(first, second):
    """The mean, in levels of 255."""
    return np.abs(np.subtract(first, second, dtype=int)).mean()


def count_gl_objects():
    """Those of the current window."""
    return machine.count_gl_objects(glfw.get_proc_address)
