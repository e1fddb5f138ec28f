"""The panel's controls. Each takes a value and returns it, changed or not."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from slimgui import imgui
from slimgui.imgui import Col, ColorEditFlags, SliderFlags, WindowFlags

from proctex.viewer.gui import theme
from proctex.viewer.gui.captions import legible
from proctex.viewer.overlay import PANEL_WIDTH
from proctex.viewer.window import Point

_LABEL_WIDTH = 104.0
_SWATCH_WIDTH, _PICKER_SIDE = 70.0, 210.0
_TOOLTIP_WIDTH = 280.0
_WIDE_RANGE = 30  # from least to greatest; past this ratio a slider is logarithmic
_FIXED = (
    WindowFlags.NO_DECORATION
    | WindowFlags.NO_MOVE
    | WindowFlags.NO_NAV
    | WindowFlags.NO_SCROLL_WITH_MOUSE
)


@contextmanager
def bar(name: str, corner: Point, size: Point) -> Iterator[None]:
    imgui.set_next_window_pos(corner)
    imgui.set_next_window_size(size)
    imgui.begin(name, flags=_FIXED)
    yield
    imgui.end()


@contextmanager
def panel() -> Iterator[None]:
    """Down the right side of the window."""
    width, height = imgui.get_io().display_size
    with bar("panel", (width - PANEL_WIDTH, 0), (PANEL_WIDTH, height)):
        yield


@contextmanager
def scrolling(name: str) -> Iterator[None]:
    """The rest of the panel, but for one row at its foot. Its scroll bar lies in the margin."""
    footer = imgui.get_frame_height_with_spacing() + 6
    size = (PANEL_WIDTH - theme.MARGIN - 2, -footer)
    imgui.begin_child(name, size, window_flags=WindowFlags.NO_NAV)
    imgui.push_text_wrap_pos(PANEL_WIDTH - 2 * theme.MARGIN)
    yield
    imgui.pop_text_wrap_pos()
    imgui.end_child()
    imgui.separator()


@contextmanager
def dialog(name: str) -> Iterator[bool]:
    """The popup of this name, clear of the panel if it can be. Gives whether it is open."""
    width, height = imgui.get_io().display_size
    middle = (width - PANEL_WIDTH * (width > 2.5 * PANEL_WIDTH)) / 2, height / 2
    imgui.set_next_window_pos(middle, pivot=(0.5, 0.5))
    if not imgui.begin_popup(name, WindowFlags.NO_MOVE):
        yield False
        return
    title(name)
    _close_on_escape()
    yield True
    imgui.end_popup()


def _close_on_escape() -> None:
    if imgui.is_key_pressed(imgui.Key.KEY_ESCAPE):
        imgui.close_current_popup()


def rule() -> None:
    imgui.spacing()
    imgui.separator()
    imgui.spacing()


def label(text: str) -> None:
    """Before a control on the same line."""
    imgui.align_text_to_frame_padding()
    imgui.text_disabled(text)
    imgui.same_line(spacing=8)


def title(text: str) -> None:
    imgui.push_font(None, theme.TITLE_SIZE)
    imgui.text(legible(text))
    imgui.pop_font()


def heading(text: str) -> None:
    imgui.dummy((0, 4))
    imgui.push_font(None, theme.SMALL_SIZE - 1)
    imgui.text_colored(theme.ACCENT, text.upper())
    imgui.pop_font()


def remark(text: str) -> None:
    imgui.push_font(None, theme.SMALL_SIZE)
    imgui.text_disabled(legible(text))
    imgui.pop_font()


def tooltip(text: str) -> None:
    """For the control just before it."""
    if text and not imgui.is_any_item_active() and imgui.begin_item_tooltip():
        imgui.push_text_wrap_pos(_TOOLTIP_WIDTH)
        imgui.text(legible(text))
        imgui.pop_text_wrap_pos()
        imgui.end_tooltip()


@contextmanager
def row(label: str, hint: str = "") -> Iterator[float]:
    """A label on the left. Gives the width that is left for controls."""
    imgui.push_id(label)
    imgui.begin_group()
    (x, y), draw_list = imgui.get_cursor_screen_pos(), imgui.get_window_draw_list()
    draw_list.push_clip_rect((x, y), (x + _LABEL_WIDTH - 4, y + imgui.get_frame_height()), True)
    draw_list.add_text((x, y + 4), theme.packed(theme.MUTED), label.replace("_", " ").capitalize())
    draw_list.pop_clip_rect()
    imgui.dummy((_LABEL_WIDTH, imgui.get_frame_height()))
    imgui.same_line(spacing=0)
    width = PANEL_WIDTH - 2 * theme.MARGIN - _LABEL_WIDTH
    imgui.set_next_item_width(width)
    yield width
    imgui.end_group()
    tooltip(hint)
    imgui.pop_id()


def slider(
    label: str, value: float, low: float, high: float, hint: str = "", form: str = "%.3g"
) -> float:
    with row(label, hint) as width:
        return gauge(label, value, (low, high), width, form)


def counter(label: str, value: int, low: int, high: int, hint: str = "") -> int:
    return round(slider(label, value, low, high, hint, "%.0f"))


def gauge(name: str, value: float, limits: Point, width: float, form: str = "%.3g") -> float:
    """A slider drawn as a bar that fills. Ctrl and a click lets one type the value."""
    low, high = limits
    logarithmic = low > 0 and high / low > _WIDE_RANGE
    within = min(max(value, low), high)
    if logarithmic:
        share = math.log(within / low) / math.log(high / low)
    else:
        share = (within - low) / (high - low or 1.0)
    (x, y), draw_list = imgui.get_cursor_screen_pos(), imgui.get_window_draw_list()
    bottom = y + imgui.get_frame_height()
    draw_list.add_rect_filled(
        (x, y), (x + width, bottom), theme.packed(theme.FIELD), theme.ROUNDING
    )
    draw_list.push_clip_rect((x, y), (x + share * width, bottom), True)
    draw_list.add_rect_filled((x, y), (x + width, bottom), theme.packed(theme.FILL), theme.ROUNDING)
    draw_list.pop_clip_rect()

    flags = SliderFlags.ALWAYS_CLAMP | (
        SliderFlags.LOGARITHMIC if logarithmic else SliderFlags.NONE
    )
    imgui.push_style_color(Col.FRAME_BG, theme.CLEAR)
    for role in (Col.FRAME_BG_HOVERED, Col.FRAME_BG_ACTIVE):
        imgui.push_style_color(role, (1.0, 1.0, 1.0, 0.07))
    imgui.set_next_item_width(width)
    changed, moved = imgui.slider_float(f"##{name}", value, low, high, form, flags)
    imgui.pop_style_color(3)
    # ImGui's floats are single: 0.1 comes back as 0.10000000149.
    return min(max(float(f"{moved:.6g}"), low), high) if changed else value


def number(name: str, value: float, width: float, whole: bool = False) -> float:
    """For a value without limits: dragged, or typed after a double click."""
    imgui.set_next_item_width(width)
    speed, form = (0.1, "%.0f") if whole else (max(abs(value), 0.05) / 100, "%.4g")
    changed, moved = imgui.drag_float(f"##{name}", value, speed, -1e9, 1e9, form)
    return float(f"{moved:.6g}") if changed and abs(moved) <= 1e9 else value


def color(label: str, value: str, hint: str = "") -> str:
    """For a colour written as #rrggbb."""
    red, green, blue = (part / 255 for part in bytes.fromhex(value[1:]))
    plain = ColorEditFlags.NO_OPTIONS | ColorEditFlags.NO_SMALL_PREVIEW | ColorEditFlags.NO_TOOLTIP
    with row(label, hint) as width:
        imgui.set_next_item_width(width - _SWATCH_WIDTH - 3)
        _, parts = imgui.color_edit3(
            "##hex", (red, green, blue), plain | ColorEditFlags.DISPLAY_HEX
        )
        imgui.same_line(spacing=3)
        if imgui.color_button(f"##{label} swatch", (*parts, 1.0), plain, (_SWATCH_WIDTH, 0)):
            imgui.open_popup("picker")
    # ImGui's own picker is wider than the panel, and would cover what is being coloured.
    window_width, window_height = imgui.get_io().display_size
    top = min(imgui.get_cursor_screen_pos()[1], window_height - _PICKER_SIDE)
    imgui.set_next_window_pos((window_width - _PICKER_SIDE - 3 * theme.MARGIN, top))
    imgui.push_id(label)
    if imgui.begin_popup("picker"):
        imgui.set_next_item_width(_PICKER_SIDE)
        bare = plain | ColorEditFlags.NO_INPUTS | ColorEditFlags.NO_SIDE_PREVIEW
        _, parts = imgui.color_picker3("##picker", parts, bare)
        _close_on_escape()
        imgui.end_popup()
    imgui.pop_id()
    return "#" + bytes(round(255 * min(max(part, 0.0), 1.0)) for part in parts).hex()


def switch(label: str, value: bool, hint: str = "") -> bool:
    with row(label, hint):
        return imgui.checkbox("##switch", value)[1]


def choice(label: str, value: str, options: Sequence[str], hint: str = "") -> str:
    with row(label, hint) as width:
        return menu(label, value, options, width)


def labelled_menu(name: str, value: str, options: Sequence[str], width: float) -> str:
    label(name)
    return menu(name, value, options, width)


def menu(name: str, value: str, options: Sequence[str], width: float) -> str:
    (x, y), draw_list = imgui.get_cursor_screen_pos(), imgui.get_window_draw_list()
    imgui.set_next_item_width(width)
    flags = imgui.ComboFlags.HEIGHT_LARGE | imgui.ComboFlags.NO_ARROW_BUTTON
    if imgui.begin_combo(f"##{name}", legible(value), flags):
        chosen = value
        for index, option in enumerate(options):
            if imgui.selectable(f"{legible(option)}##{index}", option == value)[0]:
                chosen = option
            if option == value:
                imgui.set_item_default_focus()
        _close_on_escape()
        imgui.end_combo()
        value = chosen
    x, y = x + width - 13, y + imgui.get_frame_height() / 2
    chevron = [(x - 4, y - 2), (x, y + 2), (x + 4, y - 2)]
    draw_list.add_polyline(chevron, theme.packed(theme.MUTED), imgui.DrawFlags.NONE, 1.5)
    return value


def buttons(labels: Sequence[str], width: float = 0.0, lit: str = "") -> str | None:
    """Equal buttons in a row, as wide as the panel unless told. Returns the one clicked."""
    width, gap = width or PANEL_WIDTH - 2 * theme.MARGIN, imgui.get_style().item_spacing[0]
    clicked = None
    for index, label in enumerate(labels):
        if index:
            imgui.same_line()
        imgui.push_style_color(Col.BUTTON, theme.FILL if label == lit else theme.FIELD)
        imgui.push_style_color(Col.BUTTON_HOVERED, theme.FILL if label == lit else theme.RAISED)
        if imgui.button(label, ((width + gap) / len(labels) - gap, 0)):
            clicked = label
        imgui.pop_style_color(2)
    return clicked


def tabs(value: str, options: Sequence[str], width: float = 0.0) -> str:
    return buttons(options, width, lit=value) or value
