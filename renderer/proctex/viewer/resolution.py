"""Trades pixels for frame rate while the picture is moving."""

from collections import deque
from statistics import median

from proctex.gl.target import Size
from proctex.viewer.config import DEFAULTS, ViewerConfig

_SCALES = (1.0, 0.8, 0.65, 0.5, 0.42, 0.35, 0.28)
_HEADROOM = 28 / 24  # over the least frame rate, before frames grow again
_FRAMES_JUDGED = 3  # by their median, so that one stall changes nothing


class Resolution:
    def __init__(self, config: ViewerConfig = DEFAULTS) -> None:
        self._too_slow, self._fewest_pixels = 1 / config.least_fps, config.fewest_pixels
        self._step = 0
        self._seconds: deque[float] = deque(maxlen=_FRAMES_JUDGED)

    def size(self, full: Size) -> Size:
        least = min((self._fewest_pixels / (full[0] * full[1])) ** 0.5, 1.0)
        scale = max(_SCALES[self._step], least)
        return max(round(full[0] * scale), 1), max(round(full[1] * scale), 1)

    def record(self, seconds: float) -> None:
        """Takes the time of a frame drawn at `size`."""
        self._seconds.append(seconds)
        if len(self._seconds) < _FRAMES_JUDGED:
            return
        typical, step = median(self._seconds), self._step
        expected = [typical * (scale / _SCALES[step]) ** 2 for scale in _SCALES]
        if typical > self._too_slow:
            step = min(sum(each > self._too_slow for each in expected), len(_SCALES) - 1)
        elif step and expected[step - 1] < self._too_slow / _HEADROOM:
            step -= 1
        if step != self._step:
            self._step = step
            self._seconds.clear()
