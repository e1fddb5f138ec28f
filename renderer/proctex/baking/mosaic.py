"""A preview of variants laid at random."""

import random

from PIL import Image, ImageChops

from proctex.baking.maps import Maps
from proctex.baking.presets import packed
from proctex.baking.settings import BakeSettings
from proctex.gl.target import Size
from proctex.support.checks import whole

_MOST_TILES_A_SIDE = 64
_LONGEST_SIDE = 8192  # pixels; past it, the tiles are scaled down


class Mosaic:
    def __init__(self, settings: BakeSettings, grid: Size) -> None:
        columns, rows = (whole("a side of mosaic", n, 1, _MOST_TILES_A_SIDE) for n in grid)
        self.layout = _layout(columns, rows, settings.variants or 1, settings.instance.seed)
        width, height = settings.size
        scale = min(1, _LONGEST_SIDE / max(columns * width, rows * height))
        self._tile = max(int(width * scale), 1), max(int(height * scale), 1)
        self._tiles: dict[int, Image.Image] = {}

    def add(self, maps: Maps) -> None:
        if maps.frame == 0 and any(maps.variant in row for row in self.layout):
            color = packed(maps, ("albedo",))
            if "emission" in maps:
                color = ImageChops.screen(color, packed(maps, ("emission",)))
            if "opacity" in maps:
                color.putalpha(packed(maps, ("opacity",)))
            self._tiles[maps.variant] = color.resize(self._tile, Image.Resampling.BOX)

    def image(self) -> Image.Image:
        width, height = self._tile
        size = len(self.layout[0]) * width, len(self.layout) * height
        image = Image.new(self._tiles[self.layout[0][0]].mode, size)
        for row, variants in enumerate(self.layout):
            for column, variant in enumerate(variants):
                image.paste(self._tiles[variant], (column * width, row * height))
        return image


def _layout(columns: int, rows: int, variants: int, seed: int) -> list[list[int]]:
    """With three variants or more, no tile lies next to its twin."""
    draw = random.Random(seed)
    layout: list[list[int]] = []
    for _ in range(rows):
        row: list[int] = []
        for column in range(columns):
            beside = row[-1:] + [above[column] for above in layout[-1:]] if variants > 2 else []
            row.append(draw.choice([each for each in range(variants) if each not in beside]))
        layout.append(row)
    return layout
