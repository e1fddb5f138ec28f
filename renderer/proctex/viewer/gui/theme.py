"""The look of the panel: quiet greys, so that the only colour to judge is the picture's."""

from PIL import ImageFont
from slimgui import imgui
from slimgui.imgui import Col

from proctex.viewer.overlay import BACKDROP

Color = tuple[float, float, float, float]


def _color(digits: str, alpha: float = 1.0) -> Color:
    red, green, blue = bytes.fromhex(digits)
    return red / 255, green / 255, blue / 255, alpha


PANEL = _color("1d1f23")
FIELD = _color("2b2e34")
RAISED = _color("3a3e46")
TEXT = _color("eceae6")
MUTED = _color("a0a4ac")
ACCENT = _color("f0a850")
FILL = _color("f0a850", 0.3)
GLASS = _color("131417", 0.8)
ALARM = _color("4d1a1a", 0.95)
CLEAR = _color("000000", 0.0)

TEXT_SIZE, SMALL_SIZE, TITLE_SIZE = 15.0, 13.0, 20.0
MARGIN = 14.0
ROUNDING = 4.0

_COLORS = {
    TEXT: (Col.TEXT,),
    MUTED: (Col.TEXT_DISABLED, Col.SCROLLBAR_GRAB_HOVERED, Col.SCROLLBAR_GRAB_ACTIVE),
    PANEL: (Col.WINDOW_BG,),
    BACKDROP: (Col.POPUP_BG,),
    FIELD: (Col.FRAME_BG, Col.BUTTON, Col.SEPARATOR, Col.CHECKBOX_SELECTED_BG),
    RAISED: (
        Col.FRAME_BG_HOVERED, Col.FRAME_BG_ACTIVE, Col.BUTTON_HOVERED, Col.HEADER_HOVERED,
        Col.BORDER, Col.SCROLLBAR_GRAB,
    ),
    FILL: (
        Col.BUTTON_ACTIVE, Col.HEADER, Col.HEADER_ACTIVE, Col.TEXT_SELECTED_BG, Col.PLOT_HISTOGRAM,
    ),
    ACCENT: (Col.CHECK_MARK, Col.NAV_CURSOR),
    CLEAR: (Col.SCROLLBAR_BG, Col.SLIDER_GRAB, Col.SLIDER_GRAB_ACTIVE),
}  # fmt: skip


def apply_theme() -> None:
    _load_fonts()
    style = imgui.get_style()
    for color, roles in _COLORS.items():
        for role in roles:
            style.colors[role] = color
    style.window_padding = (MARGIN, 10)
    style.frame_padding = (8, 4)
    style.item_spacing = (6, 5)
    style.frame_rounding = style.popup_rounding = style.scrollbar_rounding = ROUNDING
    style.window_border_size = 0
    style.window_min_size = (1, 1)
    style.scrollbar_size = 9
    style.grab_min_size = 1


def packed(color: Color) -> int:
    return imgui.color_convert_float4_to_u32(color)


def _load_fonts() -> None:
    """Pillow's built-in Aileron, which is little more than ASCII; then ImGui's for the rest."""
    fonts, config = imgui.get_io().fonts, imgui.FontConfig()
    config.size_pixels = TEXT_SIZE
    if aileron := getattr(ImageFont.load_default(TEXT_SIZE), "font_bytes", None):
        fonts.add_font_from_memory_ttf(aileron, TEXT_SIZE)
        config.merge_mode = True
    fonts.add_font_default(config)
