"""Draws the picture in docs/tables.md: `python -m docs.scripts.tables`."""

import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import proctex

PICTURE = Path(__file__).parents[1] / "images" / "tables.webp"
MATERIAL = """#include "pattern/table.glsl"
uniform sampler2D texels;  // = texels.npy
void material(Point p, inout Surface s) {
    s.albedo = table_KIND(texels, cells(p.surface, 1.0)).rgb;
}
"""
FLOOR = '[[object]]\nshape = "plane"\nsize = [900, 900]\nmaterial = "floor.glsl"\n'


def main() -> None:
    levels = proctex.noise.grid("white", (8, 8), frequency=8) / 2 + 0.5
    camera, panels = proctex.Camera((0, 0.7, 0), (0.3, 0, -1.5), 55), []
    with tempfile.TemporaryDirectory() as name, proctex.Renderer((320, 240)) as renderer:
        folder = Path(name)
        np.save(folder / "texels.npy", proctex.noise.colorize(levels, "fire"))
        (folder / "floor.toml").write_text(FLOOR)
        for kind in ("nearest", "linear", "b_spline"):
            (folder / "floor.glsl").write_text(MATERIAL.replace("KIND", kind))
            panels.append(renderer.render(proctex.load_scene(folder / "floor.toml"), camera))
    Image.fromarray(np.hstack(panels)).save(PICTURE, quality=90)


if __name__ == "__main__":
    main()
