"""Draws a noise preview in one of five ways, with its statistics beside or below it."""

import math
from dataclasses import dataclass
from functools import lru_cache
from time import monotonic

import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.noise import colorize
from proctex.noise.checks import Floats
from proctex.output.images import Pixels
from proctex.scene.camera import Camera
from proctex.viewer.gui import theme
from proctex.viewer.gui.image import GuiImage
from proctex.viewer.lab.charts import LABEL_HEIGHT, Chart, draw_histogram, draw_spectrum, write
from proctex.viewer.lab.layout import BAR_HEIGHT, subject_area
from proctex.viewer.lab.noise_meshes import NoiseMeshes
from proctex.viewer.lab.noise_preview import NoisePreview, square
from proctex.viewer.lab.statistics import Statistics, measure
from proctex.viewer.shell import Shell

VIEWS = ("Curve", "Image", "Octaves", "Solid", "Relief")
MOST_OCTAVES = 8

_GAP = 14.0
_CHARTS_WIDTH, _CHARTS_HEIGHT = 190.0, 96.0
_COARSE_SIDE, _FINEST_SIDE = 320, 1400
_CURVE_POINTS = 1200
_MEASURE_SECONDS = 0.3  # between statistics while a slider moves: they cost as much as the picture
_LABEL_ROOM = 110.0


@dataclass(frozen=True)
class ViewSettings:
    preview: NoisePreview
    view: str
    shape: str
    camera: Camera


class NoiseViews(ResourceScope):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._meshes = self.keep(NoiseMeshes(shell.window.gl))
        self._images = [self.keep(GuiImage(shell.drawing)) for _ in range(MOST_OCTAVES + 1)]
        self._power_map = self.keep(GuiImage(shell.drawing))
        self._update_images = lru_cache(maxsize=1)(self._upload_images)
        self._measure = lru_cache(maxsize=1)(self._put_statistics)
        self._measured: NoisePreview | None = None
        self._measured_at = 0.0

    def draw(self, settings: ViewSettings, coarse: bool) -> None:
        """A coarse view has fewer pixels."""
        width, height = (max(side - 2 * _GAP, 1.0) for side in subject_area())
        left, top = _GAP, BAR_HEIGHT + _GAP
        if settings.view in ("Curve", "Octaves"):
            strip = max(_CHARTS_HEIGHT, height // 5)
            plot = Chart((left, top), (width, max(height - strip - 2 * LABEL_HEIGHT - _GAP, 1)))
            wide, level = (width - strip - 2 * _GAP) / 2, top + height - LABEL_HEIGHT - strip
            charts = [
                Chart((left + index * (wide + _GAP), level), (wide, strip)) for index in range(3)
            ]
        else:
            column = max(_CHARTS_WIDTH, width // 5)
            plot = Chart((left, top), (max(width - column - _GAP, 1), height))
            tall = max((height - column - 5 * LABEL_HEIGHT - 2 * _GAP) / 2, 1)
            pitch, left = tall + 2 * LABEL_HEIGHT + _GAP, left + width - column
            charts = [
                Chart((left, top + LABEL_HEIGHT + index * pitch), (column, tall))
                for index in range(3)
            ]
        if settings.view == "Curve":
            _draw_curve(settings.preview, plot)
        elif settings.view == "Octaves":
            self._draw_octaves(settings, plot, coarse)
        else:
            side = min(plot.size) // 1
            self._update_images(settings, self._pixels(side, coarse, settings.view != "Image"))
            x, y = plot.at(0.5, 0.5)
            self._images[0].draw((round(x - side / 2), round(y - side / 2)), side)

        if not (coarse and self._measured and monotonic() < self._measured_at + _MEASURE_SECONDS):
            self._measured, self._measured_at = settings.preview, monotonic()
        statistics, corner = self._measure(self._measured), charts[2].corner
        draw_histogram(charts[0], statistics, self._measured.span)
        draw_spectrum(charts[1], statistics)
        write("By direction", (corner[0], corner[1] - LABEL_HEIGHT))
        self._power_map.draw(corner, charts[2].size[settings.view in ("Curve", "Octaves")])

    def _pixels(self, side: float, coarse: bool, has_edges: bool = False) -> int:
        pixels = self._shell.to_pixels((side, side))[0]
        return min(pixels, _COARSE_SIDE) if coarse else min(pixels * (1 + has_edges), _FINEST_SIDE)

    def _draw_octaves(self, settings: ViewSettings, plot: Chart, coarse: bool) -> None:
        weights, (width, height) = settings.preview.weights(), plot.size
        labels = [f"{index}:  {weight:.0%} of the sum" for index, weight in enumerate(weights, 1)]
        labels.append("Sum")

        def side_with(columns: int) -> float:
            rows = math.ceil(len(labels) / columns)
            return min((width + _GAP) / columns, (height + _GAP) / rows - LABEL_HEIGHT) - _GAP

        columns = max(range(1, len(labels) + 1), key=side_with)
        side = max(side_with(columns) // 1, 1)
        self._update_images(settings, pixels := self._pixels(side, coarse))
        resolved = settings.preview.octaves_resolved(settings.preview.across / pixels)
        left = round(plot.corner[0] + (width + _GAP - columns * (side + _GAP)) / 2)
        for index, label in enumerate(labels):
            row, column = divmod(index, columns)
            x, y = (
                left + column * (side + _GAP),
                plot.corner[1] + row * (side + _GAP + LABEL_HEIGHT),
            )
            write(label if side > _LABEL_ROOM else label.removesuffix(" of the sum"), (x, y))
            if resolved <= index < len(weights):
                blank = Chart((x, y + LABEL_HEIGHT), (side, side))
                blank.frame("", ())
                write("too fine to show", blank.at(0.5, 0.55), align=0.5)
            else:
                self._images[index].draw((x, y + LABEL_HEIGHT), side)

    def _upload_images(self, settings: ViewSettings, side: int) -> None:
        for image, pixels in zip(self._images, self._render_images(settings, side), strict=False):
            image.put(pixels)

    def _render_images(self, settings: ViewSettings, side: int) -> list[Pixels]:
        preview = settings.preview
        if settings.view == "Solid":
            return [self._meshes.solid(preview, settings.shape, settings.camera, side)]
        if settings.view == "Relief":
            return [self._meshes.relief(preview, settings.camera, side)]
        points, spacing = square(side, preview.across), preview.across / side
        octaves: list[Floats] = []
        if settings.view == "Octaves":
            # At full contrast, or the fine ones would be blank.
            faint = zip(_octave_levels(preview, points, spacing), preview.weights(), strict=True)
            octaves = [np.asarray(0.5 + (each - 0.5) / max(share, 1e-4)) for each, share in faint]
        return [
            colorize(each, preview.palette) for each in (*octaves, preview.levels(points, spacing))
        ]

    def _put_statistics(self, preview: NoisePreview) -> Statistics:
        statistics = measure(preview)
        self._power_map.put(colorize(statistics.power_map**2, "fire"))
        return statistics


def _octave_levels(preview: NoisePreview, points: Floats, spacing: float) -> list[Floats]:
    """Each about the middle of the palette, with the contrast that it has in the sum."""
    low, high = preview.span
    return [0.5 + (each - each.mean()) / (high - low) for each in preview.octaves(points, spacing)]


@lru_cache(maxsize=1)
def _curves(preview: NoisePreview) -> tuple[Floats, list[Floats]]:
    points = np.linspace(0, preview.across, _CURVE_POINTS, dtype=np.float32)[:, None]
    spacing = 2 * preview.across / _CURVE_POINTS
    several = preview.option("octaves") > 1 and preview.pattern == "none"
    return preview.levels(points, spacing), _octave_levels(
        preview, points, spacing
    ) if several else []


def _draw_curve(preview: NoisePreview, plot: Chart) -> None:
    (left, top), (width, height) = plot.corner, plot.size
    chart = Chart((left, top + LABEL_HEIGHT), (width, max(height - LABEL_HEIGHT, 1)))
    cells = (
        max(round(preview.frequency), 1) if preview.tiling else preview.frequency
    ) * preview.across
    total, octaves = _curves(preview)
    title = "From {:.2g} to {:.2g}, with a line at every cell".format(*preview.span)
    nodes = [(node / cells, "") for node in range(math.ceil(cells))]
    chart.frame(title + ("; each octave in grey" if octaves else ""), nodes)
    chart.line((0, 1), (0.5, 0.5), theme.RAISED, 1)
    along = np.linspace(0, 1, len(total))
    for octave in octaves:
        chart.line(along, octave, (*theme.MUTED[:3], 0.4), 1)
    chart.line(along, total, theme.ACCENT, 2)
