"""Draws the picture in tile-layouts.md from the page's own examples.

python -m docs.scripts.tile_steps
"""

from pathlib import Path

import proctex
from docs.scripts.brick_steps import draw_steps

PAGE = Path(__file__).parents[1] / "tile-layouts.md"
CAMERA = proctex.Camera((0.3, 0.9, 0.9), (0, 0, 0), 40)
FLOOR = '[[object]]\nshape = "plane"\nsize = 6\nmaterial = "wall.glsl"\n'

if __name__ == "__main__":
    draw_steps(PAGE, FLOOR, CAMERA, "tile-steps.webp")
