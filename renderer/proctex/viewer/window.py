"""A glfw window and its OpenGL context."""

import importlib
import os
import sys

import glfw
import moderngl

from proctex.errors import ProctexError
from proctex.gl.context import REMEDY
from proctex.gl.quirks.thread_affinity import spread_driver_threads
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size

Point = tuple[float, float]

_LONGEST_SIDE = 16_384
_WITHOUT_A_WINDOW = "`proctex render -o picture.png` and `proctex tour -o tour.mp4` need none."


class Window(ResourceScope):
    """Its context is current from the start until `release`."""

    def __init__(self, title: str, size: Size) -> None:
        super().__init__()
        if max(size) > _LONGEST_SIDE:
            raise ProctexError(
                f"a window cannot be {size[0]}x{size[1]}. Give at most {_LONGEST_SIDE} a side."
            )
        self.handle = _open(title, size)
        glfw.make_context_current(self.handle)
        glfw.swap_interval(1)
        moderngl.init_context(_Loader())
        self.gl = self.keep(moderngl.get_context())
        spread_driver_threads()
        self._windowed = (0, 0, *size)
        self._title, self._status, self._progress = title, "", ""

    @property
    def size(self) -> Size:
        """In the mouse's units, which on a HiDPI screen may be several pixels each."""
        width, height = glfw.get_window_size(self.handle)
        return width, height

    @property
    def pixels(self) -> Size:
        width, height = glfw.get_framebuffer_size(self.handle)
        return width, height

    @property
    def density(self) -> float:
        """How much larger than on an ordinary screen the desktop draws text, in pixels."""
        return float(glfw.get_window_content_scale(self.handle)[0]) or 1.0

    @property
    def minimised(self) -> bool:
        return bool(glfw.get_window_attrib(self.handle, glfw.ICONIFIED)) or 0 in self.pixels

    @property
    def closing(self) -> bool:
        return bool(glfw.window_should_close(self.handle))

    @property
    def holds_mouse(self) -> bool:
        return bool(glfw.get_input_mode(self.handle, glfw.CURSOR) == glfw.CURSOR_DISABLED)

    def hold_mouse(self, held: bool) -> None:
        mode = glfw.CURSOR_DISABLED if held else glfw.CURSOR_NORMAL
        glfw.set_input_mode(self.handle, glfw.CURSOR, mode)

    def show_status(self, status: str) -> None:
        """Before the title, until it is given an empty one."""
        if status != self._status:
            self._status = status
            self._set_title()

    def show_progress(self, progress: str) -> None:
        """In place of the status, until it is given an empty one."""
        if progress != self._progress:
            self._progress = progress
            self._set_title()

    def copy(self, text: str) -> None:
        glfw.set_clipboard_string(None, _encodable(text))

    def paste(self) -> str:
        return (glfw.get_clipboard_string(None) or b"").decode(errors="replace")

    def toggle_full_screen(self) -> None:
        if glfw.get_window_monitor(self.handle):
            glfw.set_window_monitor(self.handle, None, *self._windowed, glfw.DONT_CARE)
        elif monitors := glfw.get_monitors():
            left, top = glfw.get_window_pos(self.handle)
            self._windowed = (left, top, *self.size)
            middle = left + self.size[0] // 2, top + self.size[1] // 2
            monitor = next((each for each in monitors if _shows(each, *middle)), monitors[0])
            mode = glfw.get_video_mode(monitor)
            glfw.set_window_monitor(self.handle, monitor, 0, 0, *mode.size, mode.refresh_rate)

    def take_events(self, timeout: float) -> None:
        """Waits up to `timeout` seconds for the first."""
        if timeout > 0:
            glfw.wait_events_timeout(timeout)
        else:
            glfw.poll_events()

    def use(self, size: Size | None = None) -> None:
        """Starts drawing into the window: all of it, or so much from its lower left corner."""
        self.gl.screen.viewport = (0, 0, *(size or self.pixels))
        self.gl.screen.use()

    def swap(self) -> None:
        glfw.swap_buffers(self.handle)

    def close(self) -> None:
        glfw.set_window_should_close(self.handle, True)

    def release(self) -> None:
        super().release()
        glfw.destroy_window(self.handle)
        glfw.terminate()

    def _set_title(self) -> None:
        parts = filter(None, (self._progress or self._status, self._title))
        glfw.set_window_title(self.handle, _encodable(" - ".join(parts)))


class _Loader:
    """Gives moderngl the context through glfw; by itself it finds none on Wayland."""

    def load_opengl_function(self, name: str) -> int:
        return glfw.get_proc_address(name) or 0

    def release(self) -> None:
        """The context goes with its window."""


def _open(title: str, size: Size) -> object:
    try:
        return _create(title, size)
    except ProctexError:
        if b"Wayland" not in glfw.get_version_string() or not os.environ.get("DISPLAY"):
            raise
    # The glfw package has one library for Wayland and one for X11, and chooses when imported.
    os.environ["PYGLFW_LIBRARY_VARIANT"] = "x11"
    importlib.reload(glfw.library)
    importlib.reload(glfw)
    return _create(title, size)


def _create(title: str, size: Size) -> object:
    # Some requests, such as a window's position on Wayland, fail harmlessly.
    glfw.ERROR_REPORTING = "ignore"
    glfw.init_hint(glfw.COCOA_CHDIR_RESOURCES, False)
    if not glfw.init():
        raise ProctexError(f"no display to open a window on ({_failure()}). {_WITHOUT_A_WINDOW}")
    for hint, value in {
        glfw.CONTEXT_VERSION_MAJOR: 3,
        glfw.CONTEXT_VERSION_MINOR: 3,
        glfw.OPENGL_PROFILE: glfw.OPENGL_CORE_PROFILE,
        glfw.OPENGL_FORWARD_COMPAT: sys.platform == "darwin",
        glfw.DEPTH_BITS: 0,
        glfw.STENCIL_BITS: 0,
        glfw.AUTO_ICONIFY: False,
        glfw.SCALE_TO_MONITOR: True,  # as macOS and Wayland do unasked
    }.items():
        glfw.window_hint(hint, value)
    if not (handle := glfw.create_window(*size, _encodable(title), None, None)):
        failure = _failure()
        glfw.terminate()
        raise ProctexError(f"no window with OpenGL 3.3 could be opened ({failure}). {REMEDY}")
    if glfw.raw_mouse_motion_supported():
        glfw.set_input_mode(handle, glfw.RAW_MOUSE_MOTION, True)
    return handle


def _failure() -> str:
    return (glfw.get_error()[1] or b"no reason given").decode(errors="replace")


def _shows(monitor: object, x: int, y: int) -> bool:
    (left, top), (width, height) = glfw.get_monitor_pos(monitor), glfw.get_video_mode(monitor).size
    return bool(0 <= x - left < width and 0 <= y - top < height)


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
