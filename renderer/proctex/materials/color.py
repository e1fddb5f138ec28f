"""Colours as people write them: hex, CSS, or three levels from 0 to 255, all in sRGB."""

import re
from contextlib import suppress

import numpy as np

from proctex.errors import ProctexError, unknown
from proctex.support.srgb import encode_srgb

_HEX = re.compile(r"#?([0-9a-f]{6}|[0-9a-f]{3})", re.IGNORECASE)
_ADVICE = 'Give a colour such as "#b03020", "red" or [176, 48, 32].'


def color_from_text(text: str) -> str:
    """As "#rrggbb"."""
    if match := _HEX.fullmatch(text):
        digits = match[1].lower()
        return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))
    from PIL import ImageColor  # slow to import, and most colours are hex

    name = text.replace(" ", "")
    with suppress(ValueError):
        levels = ImageColor.getrgb(name)
        if len(levels) == 4:
            raise ProctexError(f"A colour has no alpha. {_ADVICE}")
        return "#" + bytes(levels).hex()
    nearest = unknown("colour", name, ImageColor.colormap).partition(f"{name!r}.")[2]
    raise ProctexError(f"{nearest} {_ADVICE}".strip() if name.isalpha() else _ADVICE)


def color_from_levels(levels: tuple[float, ...]) -> str:
    """As "#rrggbb". Shares of 1 are refused: some programs mean sRGB by them, and some linear."""
    if len(levels) != 3:
        raise ProctexError(_ADVICE)
    if min(levels) >= 0 and 0 < max(levels) <= 1 and np.isfinite(levels).all():
        as_srgb, as_linear = [round(255 * each) for each in levels], encode_srgb(np.array(levels))
        remedy = f"Write {as_srgb}"
        if as_srgb != as_linear.tolist():
            remedy += f" if these are sRGB, or {as_linear.tolist()} if they are linear"
        raise ProctexError(f"A colour's numbers run from 0 to 255, not to 1. {remedy}.")
    if not all(0 <= each <= 255 and each.is_integer() for each in levels):
        raise ProctexError("Give a colour as three whole numbers from 0 to 255.")
    return "#" + bytes(map(int, levels)).hex()
