"""The keyboard and the mouse, read from glfw and handed out a frame at a time.

Events wait in a queue, and a frame takes only those whose order among themselves does not matter
(Dear ImGui calls this trickling). So however slow a frame is, no tap is lost, and letters typed
straight after a click into a field go to that field and not to the camera.
"""

import string
from collections import deque
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

import glfw

from proctex.viewer.window import Point, Window

_TYPING = (
    *string.ascii_uppercase, *string.digits,
    "SPACE", "MINUS", "EQUAL", "LEFT_BRACKET", "RIGHT_BRACKET",
)  # fmt: skip
_EDITING = (
    "TAB", "HOME", "END", "DELETE", "BACKSPACE", "ENTER", "KP_ENTER", "ESCAPE",
    "LEFT", "RIGHT", "UP", "DOWN", "F11", "F12",
)  # fmt: skip
# No other key is followed: Caps Lock, for one, may stay down for good.
KEY_NAMES: dict[int, str] = {getattr(glfw, f"KEY_{name}"): name for name in (*_TYPING, *_EDITING)}
SHIFT = (glfw.KEY_LEFT_SHIFT, glfw.KEY_RIGHT_SHIFT)
CONTROL = (glfw.KEY_LEFT_CONTROL, glfw.KEY_RIGHT_CONTROL)
ALT = (glfw.KEY_LEFT_ALT, glfw.KEY_RIGHT_ALT)
SUPER = (glfw.KEY_LEFT_SUPER, glfw.KEY_RIGHT_SUPER)
_BUTTONS = (glfw.MOUSE_BUTTON_LEFT, glfw.MOUSE_BUTTON_RIGHT, glfw.MOUSE_BUTTON_MIDDLE)


class Action(Enum):
    MOTION = auto()
    WHEEL = auto()
    BUTTON = auto()
    KEY = auto()
    REPEAT = auto()
    CHARACTER = auto()


@dataclass(frozen=True)
class Event:
    action: Action
    code: int = 0  # glfw's for a key or a button, or Unicode's for a character
    down: bool = False
    xy: Point = (0.0, 0.0)  # the cursor's place, or the wheel's notches


class Input:
    def __init__(self, window: Window) -> None:
        self.count = 0  # of events so far
        self.events: list[Event] = []  # this frame's
        self.to_points = 1.0  # from the desktop's units to the overlay's
        self.cursor: Point = (-1.0, -1.0)  # in points
        # Set in each frame in which a control has them, so that the scene does not.
        self.keyboard_captured = self.mouse_captured = False
        self._window = window
        self._queue: deque[Event] = deque()
        self._keys: set[int] = set()  # that are down
        self._buttons: set[int] = set()
        self._last_cursor = self.cursor
        self._held_cursor: Point | None = None
        self._travel = (0.0, 0.0)
        self._dropped: list[Path] = []
        glfw.set_key_callback(window.handle, self._on_key)
        glfw.set_char_callback(window.handle, self._on_character)
        glfw.set_cursor_pos_callback(window.handle, self._on_cursor)
        glfw.set_mouse_button_callback(window.handle, self._on_button)
        glfw.set_scroll_callback(window.handle, self._on_scroll)
        glfw.set_drop_callback(window.handle, self._on_drop)

    def next_frame(self) -> None:
        """Takes a frame's events from the queue."""
        self.events, self._last_cursor = [], self.cursor
        while self._queue and _may_join(self._queue[0], self.events):
            self.events.append(event := self._queue.popleft())
            if event.action is Action.MOTION:
                self.cursor = event.xy
            elif event.action in (Action.KEY, Action.BUTTON):
                down = self._keys if event.action is Action.KEY else self._buttons
                (down.add if event.down else down.discard)(event.code)

    def is_down(self, *keys: int) -> bool:
        """Whether any is down, whoever it is meant for."""
        return not self._keys.isdisjoint(keys)

    def held(self, *keys: int) -> bool:
        """Whether any is down, and is not meant for a control."""
        return self._keys_are_free() and self.is_down(*keys)

    def pressed(self, key: int, repeat: bool = False) -> bool:
        """Whether the key went down in this frame, and was not meant for a control."""
        repeated = repeat and Event(Action.REPEAT, key) in self.events
        return self._keys_are_free() and (repeated or Event(Action.KEY, key, True) in self.events)

    def in_use(self) -> bool:
        """Whether a key or a button is down or has just come up, or an event is still queued."""
        changed = any(event.action in (Action.KEY, Action.BUTTON) for event in self.events)
        return changed or bool(self._keys or self._buttons or self._queue)

    def wheel(self) -> float:
        """Notches turned over the scene."""
        notches = sum(event.xy[1] for event in self.events if event.action is Action.WHEEL)
        return 0.0 if self.mouse_captured else notches

    def clicked(self, button: int = glfw.MOUSE_BUTTON_LEFT) -> bool:
        """Whether the scene was clicked."""
        return not self.mouse_captured and Event(Action.BUTTON, button, True) in self.events

    def dragged(self, button: int) -> Point:
        """This frame's share of a drag that began on the scene."""
        if self.mouse_captured or button not in self._buttons or self.clicked(button):
            return 0.0, 0.0
        return self.cursor[0] - self._last_cursor[0], self.cursor[1] - self._last_cursor[1]

    def take_travel(self) -> Point:
        """How far the held mouse has moved since the last call."""
        travel, self._travel = self._travel, (0.0, 0.0)
        return travel

    def take_dropped(self) -> list[Path]:
        """The files dropped on the window since the last call."""
        dropped, self._dropped = self._dropped, []
        return dropped

    def _keys_are_free(self) -> bool:
        return not (self.keyboard_captured or self.is_down(*CONTROL, *ALT, *SUPER))

    def _on_key(self, _handle: object, key: int, _scancode: int, action: int, _: int) -> None:
        self.count += 1
        if action == glfw.REPEAT and key in KEY_NAMES:
            self._queue.append(Event(Action.REPEAT, key))
        elif action != glfw.REPEAT and key in (*KEY_NAMES, *SHIFT, *CONTROL, *ALT, *SUPER):
            self._queue.append(Event(Action.KEY, key, action == glfw.PRESS))

    def _on_character(self, _: object, code: int) -> None:
        self._queue.append(Event(Action.CHARACTER, code))

    def _on_cursor(self, _: object, x: float, y: float) -> None:
        self.count += 1
        if not self._window.holds_mouse:
            self._held_cursor = None
            self._queue.append(Event(Action.MOTION, xy=(x * self.to_points, y * self.to_points)))
            return
        # The first position after the mouse is taken may be anywhere, so it counts for nothing.
        last, self._held_cursor = self._held_cursor or (x, y), (x, y)
        self._travel = self._travel[0] + x - last[0], self._travel[1] + y - last[1]

    def _on_button(self, handle: object, button: int, action: int, _: int) -> None:
        self._on_cursor(handle, *glfw.get_cursor_pos(handle))
        if button in _BUTTONS:
            self._queue.append(Event(Action.BUTTON, button, action == glfw.PRESS))

    def _on_scroll(self, _: object, sideways: float, up: float) -> None:
        self.count += 1
        self._queue.append(Event(Action.WHEEL, xy=(sideways, up)))

    def _on_drop(self, _: object, paths: list[str]) -> None:
        self.count += 1
        self._dropped += map(Path, paths)


def _may_join(event: Event, frame: list[Event]) -> bool:
    """Besides motion, a frame has events of one group, and no key or button changes twice."""
    first = next((each for each in frame if each.action is not Action.MOTION), None)
    if first is None:
        return True
    if event.action is Action.MOTION:  # a click belongs to the place where it was made
        return first.action not in (Action.BUTTON, Action.WHEEL)
    if event.action in (Action.KEY, Action.BUTTON) and any(
        (each.action, each.code) == (event.action, event.code) for each in frame
    ):
        return False
    return _group(event) == _group(first)


def _group(event: Event) -> str:
    if event.action in (Action.WHEEL, Action.BUTTON):
        return event.action.name
    name = KEY_NAMES.get(event.code)
    if event.action is Action.CHARACTER or name in _TYPING:
        return "typing"
    return "editing" if name else "modifier"
