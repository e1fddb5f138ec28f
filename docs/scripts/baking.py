"""Draws the pictures in baking.md.

python -m docs.scripts.baking
"""

from pathlib import Path

import numpy as np
from PIL import Image

import proctex
from proctex.baking.mosaic import Mosaic
from proctex.baking.settings import bake_settings

FOLDER = Path(__file__).parents[1] / "images" / "baking"
GAP = 8


def save_row(name: str, images: list[Image.Image], quality: int) -> None:
    width, height = images[0].size
    row = Image.new("RGB", (len(images) * (width + GAP) - GAP, height), "white")
    for index, image in enumerate(images):
        row.paste(image, (index * (width + GAP), 0))
    row.save(FOLDER / name, quality=quality)


def one_set() -> list[Image.Image]:
    maps = proctex.bake("stone_wall", 280, parameters={"color": "#b09a78"})
    height = (maps["height"] >> 8).astype(np.uint8)
    shown = maps["albedo"], maps["normal"], height, maps["roughness"], maps["occlusion"]
    return [Image.fromarray(each) for each in shown]


def floor(variants: int) -> Image.Image:
    mosaic = Mosaic(bake_settings("paving_cobbles", 160, variants=variants), (4, 3))
    for tile in proctex.bake("paving_cobbles", 160, variants=variants):
        mosaic.add(tile)
    return mosaic.image()


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    save_row("set.webp", one_set(), 85)
    save_row("mosaic.webp", [floor(1), floor(8)], 65)
