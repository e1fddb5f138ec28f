"""A popup for choosing a file: type its path, or click through the folders."""

import os
from collections.abc import Collection
from pathlib import Path

from slimgui import imgui

from proctex.viewer.gui import widgets
from proctex.viewer.gui.captions import legible

_WIDTH, _HEIGHT = 400.0, 240.0
_MOST_LISTED = 300


class FilePicker:
    def __init__(self, title: str, suffixes: Collection[str]) -> None:
        self._title, self._suffixes = title, suffixes
        self._typed = ""
        self._listed: tuple[str, list[str]] | None = None

    def open(self) -> None:
        self._listed = None
        imgui.open_popup(self._title)

    def chosen(self) -> Path | None:
        """Draws the popup while it is open."""
        with widgets.dialog(self._title) as shown:
            if not shown:
                return None
            if imgui.is_window_appearing():
                imgui.set_keyboard_focus_here()
            imgui.set_next_item_width(_WIDTH)
            self._typed = imgui.input_text("##path", self._typed)[1]
            keys = imgui.Key.KEY_ENTER, imgui.Key.KEY_KEYPAD_ENTER
            confirmed = self._browse() or any(map(imgui.is_key_pressed, keys))
            widgets.remark("Type a path, choose a file, or drop one on the window.")
            path = os.path.expanduser(self._typed.strip())  # noqa: PTH111 (survives a stray ~)
            if not (confirmed and os.path.isfile(path)):  # noqa: PTH113 (and an overlong name)
                return None
            imgui.close_current_popup()
            self._typed = os.path.join(os.path.split(self._typed)[0], "")  # noqa: PTH118
            return Path(path)

    def _browse(self) -> bool:
        """Whether an entry was clicked."""
        folder, start = os.path.split(self._typed)
        if not self._listed or self._listed[0] != folder:
            self._listed = folder, self._entries(folder)
        names = [name for name in self._listed[1] if name.casefold().startswith(start.casefold())]
        clicked = False
        imgui.begin_child("entries", (_WIDTH, _HEIGHT))
        for index, name in enumerate(names[:_MOST_LISTED]):
            if imgui.selectable(f"{legible(name)}##{index}")[0]:
                ending = "/" if name.endswith("/") else ""
                self._typed, clicked = os.path.normpath(Path(folder, name)) + ending, True
        imgui.end_child()
        return clicked

    def _entries(self, folder: str) -> list[str]:
        try:
            paths = sorted(Path(folder).expanduser().iterdir())
            shown = [path for path in paths if not path.name.startswith(".")]
            folders = [f"{path.name}/" for path in shown if path.is_dir()]
        except (OSError, ValueError, RuntimeError):
            return ["../"]
        files = [path.name for path in shown if path.suffix.lower() in self._suffixes]
        return [*files, "../", *folders]
