"""Text laid over the picture: captions, key help and errors."""

import unicodedata

from slimgui import imgui

from proctex.viewer.gui import theme
from proctex.viewer.overlay import KeyHelp
from proctex.viewer.window import Point

_PADDING = (9.0, 5.0)
_EDGE = 10.0
_CAP_SIDE, _CAP_GAP, _ENTRY_GAP = 17.0, 3.0, 12.0


def legible(text: str) -> str:
    """The text without the accents and control characters that the font lacks."""
    letters = (char if char <= "ÿ" else unicodedata.normalize("NFD", char)[0] for char in text)
    return "".join(char if char.isprintable() or char == "\n" else "?" for char in letters)


def caption(text: str, area: Point, anchor: Point, color: theme.Color = theme.GLASS) -> None:
    """A label in an area that ends at the lower left corner. `anchor` runs from 0 to 1 in it."""
    text, wrap = legible(text), max(area[0] - 2 * (_EDGE + _PADDING[0]), 1.0)
    corner = _plate(imgui.calc_text_size(text, wrap_width=wrap), area, anchor, color)
    imgui.get_background_draw_list().add_text(
        imgui.get_font(), imgui.get_font_size(), corner, theme.packed(theme.TEXT), text, wrap
    )


def key_help(keys: KeyHelp, area: Point) -> None:
    """Keys and what they do, flowing along the bottom. Left out where they would crowd the view."""
    imgui.push_font(None, theme.SMALL_SIZE)
    room = area[0] - 2 * (_EDGE + _PADDING[0])
    entries, x, y, width = [], 0.0, 0.0, 0.0
    for names, effect in keys:
        length = sum(_cap_width(name) + _CAP_GAP for name in names.split())
        length += 2 + imgui.calc_text_size(effect)[0]
        if x and x + length > room:
            x, y = 0.0, y + _CAP_SIDE + _CAP_GAP + 1
        entries.append((x, y, names, effect))
        width, x = max(width, x + length), round(x + length + _ENTRY_GAP)
    if y + _CAP_SIDE < area[1] / 4:
        left, top = _plate((width, y + _CAP_SIDE), area, (0, 1), theme.GLASS)
        for x, y, names, effect in entries:
            _draw_entry(left + x, top + y, names, effect)
    imgui.pop_font()


def _cap_width(name: str) -> float:
    return max(round(imgui.calc_text_size(name)[0]) + 8, _CAP_SIDE)


def _draw_entry(x: float, y: float, names: str, effect: str) -> None:
    draw_list, ink = imgui.get_background_draw_list(), theme.packed(theme.ACCENT)
    for name in names.split():
        width = _cap_width(name)
        draw_list.add_rect_filled((x, y), (x + width, y + _CAP_SIDE), theme.packed(theme.RAISED), 3)
        if name == "-":  # the font's hyphen is a speck
            draw_list.add_line((x + 5, y + 8), (x + width - 6, y + 8), ink)
        else:
            left = round(x + (width - imgui.calc_text_size(name)[0]) / 2)
            draw_list.add_text((left, y + 2), ink, name)
        x += width + _CAP_GAP
    draw_list.add_text((x + 2, y + 2), theme.packed(theme.TEXT), effect)


def _plate(content: Point, area: Point, anchor: Point, color: theme.Color) -> Point:
    """Draws a rounded plate, and returns where its content starts."""
    width, height = (size + 2 * padding for size, padding in zip(content, _PADDING, strict=True))
    left = round(_EDGE + anchor[0] * (area[0] - 2 * _EDGE - width))
    top = round(_EDGE + anchor[1] * (area[1] - 2 * _EDGE - height))
    top += round(imgui.get_io().display_size[1] - area[1])
    imgui.get_background_draw_list().add_rect_filled(
        (left, top), (left + width, top + height), theme.packed(color), theme.ROUNDING
    )
    return left + _PADDING[0], top + _PADDING[1]
