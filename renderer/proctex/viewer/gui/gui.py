"""The overlay that Dear ImGui draws, and the events that it is fed."""

import glfw
from slimgui import imgui
from slimgui.imgui import Key

from proctex.gl.resource_scope import ResourceScope
from proctex.viewer.gui import theme
from proctex.viewer.gui.captions import caption, key_help
from proctex.viewer.gui.drawing import GuiDrawing
from proctex.viewer.input import ALT, CONTROL, KEY_NAMES, SHIFT, SUPER, Action, Event, Input
from proctex.viewer.overlay import Messages
from proctex.viewer.window import Point, Window

_OTHER_NAMES = {
    "KP_ENTER": "KEYPAD_ENTER",
    **{name: f"{name}_ARROW" for name in ("LEFT", "RIGHT", "UP", "DOWN")},
}
_KEYS = {code: Key[f"KEY_{_OTHER_NAMES.get(name, name)}"] for code, name in KEY_NAMES.items()}
_MODIFIERS = {Key.MOD_CTRL: CONTROL, Key.MOD_SHIFT: SHIFT, Key.MOD_ALT: ALT, Key.MOD_SUPER: SUPER}


class Gui(ResourceScope):
    def __init__(self, window: Window, events: Input) -> None:
        super().__init__()
        self._window, self._input = window, events
        self._context = imgui.create_context()
        self._io = imgui.get_io()
        self._io.ini_filename = None
        self._io.config_input_trickle_event_queue = False  # `Input` has done that
        theme.apply_theme()
        self.drawing = self.keep(GuiDrawing(window.gl))

    @property
    def active(self) -> bool:
        return imgui.is_any_item_active()

    def begin(self, size: Point, scale: float, seconds: float) -> None:
        io = self._io
        io.display_size, io.display_framebuffer_scale, io.delta_time = size, (scale, scale), seconds
        for modifier, keys in _MODIFIERS.items():
            io.add_key_event(modifier, self._input.is_down(*keys))
        for event in self._input.events:
            self._feed(event)
        imgui.new_frame()  # type: ignore[no-untyped-call]
        popup = imgui.is_popup_open("", imgui.PopupFlags.ANY_POPUP)
        self._input.keyboard_captured = io.want_capture_keyboard or popup
        self._input.mouse_captured = io.want_capture_mouse

    def announce(self, text: str) -> None:
        caption(text, self._io.display_size, (0.5, 0.5))

    def show(self, messages: Messages, area: Point) -> None:
        if messages.status:
            caption(messages.status, area, (0, 0))
        if messages.error:
            caption(messages.error, area, (0, 1), theme.ALARM)
        elif messages.keys:
            key_help(messages.keys, area)
        if messages.notice:
            caption(messages.notice, area, (0.5, 0.8))

    def end(self) -> None:
        self.drawing.draw()

    def release(self) -> None:
        super().release()
        imgui.destroy_context(self._context)

    def _feed(self, event: Event) -> None:
        match event.action:
            case Action.MOTION:
                self._io.add_mouse_pos_event(*event.xy)
            case Action.WHEEL:
                self._io.add_mouse_wheel_event(*event.xy)
            case Action.BUTTON:
                self._io.add_mouse_button_event(event.code, event.down)
            case Action.CHARACTER:
                self._io.add_input_character(event.code)
            case Action.KEY if event.code in _KEYS:
                if event.code == glfw.KEY_V and self._input.is_down(*CONTROL, *SUPER):
                    imgui.set_clipboard_text(self._window.paste())
                self._io.add_key_event(_KEYS[event.code], event.down)
