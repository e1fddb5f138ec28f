"""The time of day, as people write it."""

import re
from datetime import time

from proctex.errors import ProctexError
from proctex.support.checks import comma_hint

_CLOCK = re.compile(r"(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)? ?(?:([ap])\.?m\.?)?", re.IGNORECASE)


def as_hours(given: object) -> object:
    """15.5 for "15:30", "3:30 pm", "15.5" or a `time`. What is not text or a time is left alone."""
    if isinstance(given, time):
        return given.hour + given.minute / 60 + given.second / 3600
    if not isinstance(given, str):
        return given
    clock = _CLOCK.fullmatch(given.strip())
    if clock and (not clock[4] or 1 <= int(clock[1]) <= 12):
        hours, minutes, seconds = (int(part or 0) for part in clock.groups()[:3])
        if clock[4]:
            hours = hours % 12 + 12 * (clock[4].lower() == "p")
        return hours + minutes / 60 + seconds / 3600
    try:
        return float(given)
    except ValueError:
        raise ProctexError(
            f'hour is {given!r}, which is no time of day. Give hours, as 15.5, or "15:30".'
            f"{comma_hint(given)}"
        ) from None
