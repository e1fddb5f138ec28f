"""The noise page's curve, histogram and spectrum."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from slimgui import imgui

from proctex.viewer.gui import theme
from proctex.viewer.lab.statistics import DECIBELS, Statistics
from proctex.viewer.window import Point

LABEL_HEIGHT = 18.0

_WAVES = (0.5, 512.0)


@dataclass(frozen=True)
class Chart:
    """A rectangle whose own coordinates run from 0 to 1, rightward and upward."""

    corner: Point
    size: Point

    def at(self, x: float, y: float) -> Point:
        return self.corner[0] + x * self.size[0], self.corner[1] + (1 - y) * self.size[1]

    def frame(self, title: str, marks: Iterable[tuple[float, str]]) -> None:
        """`marks` are ruled lines, each with its text below."""
        draw_list = imgui.get_background_draw_list()
        draw_list.add_rect_filled(self.at(0, 1), self.at(1, 0), theme.packed(theme.PANEL))
        write(title, (self.corner[0], self.corner[1] - LABEL_HEIGHT))
        for x, text in marks:
            draw_list.add_line(self.at(x, 0), self.at(x, 1), theme.packed(theme.FIELD))
            left, bottom = self.at(x, 0)
            write(text, (left, bottom + 2), align=x if x in (0, 1) else 0.5)

    def line(self, x: ArrayLike, y: ArrayLike, color: theme.Color, width: float = 1.5) -> None:
        left, top = self.corner
        xs, ys = left + np.multiply(x, self.size[0]), top + (1 - np.clip(y, 0, 1)) * self.size[1]
        points = list(zip(xs.tolist(), ys.tolist(), strict=True))
        draw_list = imgui.get_background_draw_list()
        draw_list.push_clip_rect(self.at(0, 1), self.at(1, 0))
        draw_list.add_polyline(points, theme.packed(color), imgui.DrawFlags.NONE, width)
        draw_list.pop_clip_rect()


def write(text: str, place: Point, align: float = 0.0) -> None:
    imgui.push_font(None, theme.SMALL_SIZE)
    left = place[0] - align * imgui.calc_text_size(text)[0]
    draw_list = imgui.get_background_draw_list()
    draw_list.add_text((round(left), round(place[1])), theme.packed(theme.MUTED), text)
    imgui.pop_font()


def draw_histogram(chart: Chart, statistics: Statistics, span: tuple[float, float]) -> None:
    chart.frame("Histogram", [(x, f"{np.interp(x, (0, 1), span):.2g}") for x in (0, 0.5, 1)])
    draw_list, bins = imgui.get_background_draw_list(), len(statistics.histogram)
    for index, share in enumerate(statistics.histogram.tolist()):
        corners = chart.at(index / bins, 0.92 * share), chart.at((index + 1) / bins, 0)
        draw_list.add_rect_filled(*corners, theme.packed(theme.ACCENT))


def draw_spectrum(chart: Chart, statistics: Statistics) -> None:
    def along(waves: ArrayLike) -> ArrayLike:
        return np.asarray(np.log(np.divide(waves, _WAVES[0])) / np.log(_WAVES[1] / _WAVES[0]))

    marks = [(np.asarray(along(waves)).item(), str(waves)) for waves in (1, 4, 16, 64, 256)]
    chart.frame(f"Power, {DECIBELS:.0f} dB, by waves across", marks)
    chart.line(along(statistics.waves), 0.92 * statistics.power, theme.ACCENT)
