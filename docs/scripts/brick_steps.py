"""Draws the picture in writing-materials.md from the page's own examples.

python -m docs.scripts.brick_steps
"""

import re
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import proctex
from proctex.scene.scene import Scene

PAGE = Path(__file__).parents[1] / "writing-materials.md"
CAMERA = proctex.Camera((0.35, 0.1, 0.75), (0.1, 0.05, 0.15), 40)
_FUNCTION = "void material("


def examples(language: str, page: Path = PAGE) -> list[str]:
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def steps(page: Path = PAGE) -> list[str]:
    """The reader's file after each step, which adds some lines and replaces the function."""
    head, files = "", []
    for example in examples("glsl", page):
        added, _, function = example.partition(_FUNCTION)
        head += added
        files.append(head + _FUNCTION + function)
    return files


def scene_of(material: str, scene: str, folder: Path) -> Scene:
    (folder / "wall.glsl").write_text(material, encoding="utf-8")
    (folder / "wall.toml").write_text(scene, encoding="utf-8")
    return proctex.load_scene(folder / "wall.toml")


def draw_steps(page: Path, scene: str, camera: proctex.Camera, picture: str) -> None:
    with proctex.Renderer((300, 300)) as renderer, tempfile.TemporaryDirectory() as folder:
        views = [renderer.render(scene_of(it, scene, Path(folder)), camera) for it in steps(page)]
    framed = [np.pad(each, ((0, 0), (3, 3), (0, 0)), constant_values=255) for each in views]
    Image.fromarray(np.hstack(framed)).save(page.parent / "images" / picture, quality=85)


if __name__ == "__main__":
    wall = '[[object]]\nshape = "box"\nsize = [4, 2.5, 0.3]\nmaterial = "wall.glsl"\n'
    draw_steps(PAGE, wall, CAMERA, "brick-steps.webp")
