"""Pictures of materials in daylight, near and far, for judging their realism by eye.

    python -m benchmarks.material_views [MATERIAL ...] -o SHEET.png [--blind SEED]

Each material lies on a stage that suits its use. With --blind the pictures are shuffled and
numbered, and the key is printed.
"""

import argparse
import json
import math
import random
import tempfile
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

import proctex
from proctex.materials.material import material_names

_GREY = '{ use = "plain", set = { color = "#85827c", roughness = 1 } }'


class Stage(NamedTuple):
    """Objects in a scene file's syntax, without their material."""

    dressed: tuple[str, ...]
    bare: tuple[str, ...]
    near: proctex.Camera
    far: proctex.Camera
    hour: float = 15.5
    setting: str = _GREY  # the material of what is bare


_FLOOR = 'shape = "plane", size = 4000'
_BALL = 'shape = "sphere", size = 0.5, position = [-0.9, 0.25, -1.2]'
_STAGES = {
    "ground": Stage(
        (_FLOOR,),
        (_BALL, 'shape = "box", size = [5, 2.4, 0.3], position = [0.5, 1.2, -4]'),
        proctex.Camera((0.1, 0.5, 0.65), (0, 0, 0), 40),
        proctex.Camera((1.2, 1.7, 3), (0, 0, -0.9), 42),
        16.5,
    ),
    "wall": Stage(
        ('shape = "box", size = [7, 3.2, 4], position = [-1.5, 1.6, -2]',),
        (_FLOOR,),
        proctex.Camera((0.5, 1.5, 0.8), (0, 1.4, 0), 40),
        proctex.Camera((4.4, 1.6, 4.6), (0.6, 1.4, 0), 42),
    ),
    "roof": Stage(
        ('shape = "box", size = [7, 0.1, 4], position = [0, 2.2, 0], rotation = [40, 0, 0]',),
        (_FLOOR, 'shape = "box", size = [6.6, 1, 2.6], position = [0, 0.5, 0]'),
        proctex.Camera((0.6, 2.6, 1.3), (0, 2.25, 0), 40),
        proctex.Camera((3.4, 2.8, 5.6), (0.4, 2, 0), 42),
    ),
    "object": Stage(
        (
            'shape = "box", size = [1, 0.6, 0.7], position = [-0.3, 0.3, -0.3]',
            'shape = "sphere", size = 0.5, position = [0.55, 0.25, 0.25]',
            'shape = "cylinder", size = [0.4, 1], position = [-1.1, 0.5, -0.2]',
        ),
        (_FLOOR, 'shape = "box", size = [3, 2, 0.2], position = [-1.6, 1, -1.8]'),
        proctex.Camera((0.35, 0.8, 0.5), (-0.02, 0.52, 0), 36),
        proctex.Camera((1.2, 1.3, 2.5), (-0.25, 0.35, 0), 36),
        setting='"concrete"',  # a metal needs something to mirror
    ),
    "grate": Stage(
        ('shape = "plane", size = [1.2, 6]',),
        (
            'shape = "box", size = [30, 1.5, 60], position = [-15.6, -0.748, 0]',
            'shape = "box", size = [30, 1.5, 60], position = [15.6, -0.748, 0]',
            'shape = "box", size = [1.2, 1.5, 27], position = [0, -0.748, -16.5]',
            'shape = "plane", size = [1.2, 6], position = [0, -1.5, 0]',
        ),
        proctex.Camera(
            (0.3, 0.45, 0.6), (0.15, 0, 0), 40, exposure=-1.3
        ),  # the meter sees the dark channel
        proctex.Camera((1.2, 1.7, 2.6), (0, 0, -0.3), 42),
        setting='"concrete"',
    ),
    "window": Stage(
        ('shape = "box", size = [2.4, 2, 0.012], position = [0, 1.1, 0]',),
        (
            _FLOOR,
            'shape = "box", size = [2.8, 0.1, 0.3], position = [0, 0.05, 0]',
            'shape = "box", size = [2.8, 0.2, 0.3], position = [0, 2.2, 0]',
            'shape = "box", size = [0.2, 2, 0.3], position = [-1.3, 1.1, 0]',
            'shape = "box", size = [0.2, 2, 0.3], position = [1.3, 1.1, 0]',
            'shape = "box", size = [5, 2.6, 0.2], position = [-1, 1.3, -2]',
            'shape = "box", size = [5, 0.1, 2], position = [-1, 2.35, -1.1]',
            'shape = "sphere", size = 0.7, position = [-0.3, 0.35, -0.9]',
            'shape = "box", size = [1.5, 3, 1.5], position = [-4.5, 1.5, 4]',
        ),
        proctex.Camera((1.1, 1, 1.1), (-0.2, 0.7, 0), 42),
        proctex.Camera((3, 1.6, 3.6), (0, 1.1, 0), 40),
        setting='"concrete"',
    ),
    "landscape": Stage(
        (
            'shape = "terrain", size = [120, 15, 120], position = [0, 7, 0], height = { '
            'kind = "simplex", seed = 5, frequency = 2, octaves = 6, gain = 0.45, ridged = true, '
            "gamma = 1.6, island = 0.5 }",
            _FLOOR,
        ),
        (),
        proctex.Camera((12, 11, 44), (0, 4, 20), 40),
        proctex.Camera((46, 26, 74), (0, 3, 0), 40),
    ),
}
_ON_STAGE = {
    "ground": "asphalt carpet checker dirt floorboards grass gravel hex_tiles lava moss "
    "parquet paving_cobbles paving_setts sand snow soil terrazzo water",
    "wall": "brick ceramic_tiles concrete corrugated_metal foliage fountain_stone "
    "plaster plywood rock sandstone stone_wall",
    "grate": "drain_grate expanded_metal steel_grating",
    "window": "blinds clear_glass glass",
    "roof": "copper roof_tiles slate thatch",
    "landscape": "terrain",
}


def views(renderer: proctex.Renderer, material: str, samples: int) -> list[Image.Image]:
    """`material` is a name or the path of a .glsl file."""
    name = Path(material).stem
    stage = _STAGES[next((it for it in _ON_STAGE if name in _ON_STAGE[it].split()), "object")]
    use = json.dumps(str(Path(material).resolve()) if material.endswith(".glsl") else material)
    objects = [f"{{ {each}, material = {use} }}" for each in stage.dressed]
    objects += [f"{{ {each}, material = {stage.setting} }}" for each in stage.bare]
    lines = [f"object = [{', '.join(objects)}]", f"sky = {{ hour = {stage.hour}, clouds = 0.35 }}"]
    for label, camera in (("near", stage.near), ("far", stage.far)):
        eye, target = list(camera.eye), list(camera.target)
        lens = f"fov = {camera.fov}, exposure = {camera.exposure}"
        lines.append(f"camera.{label} = {{ eye = {eye}, target = {target}, {lens} }}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "stage.toml"
        path.write_text("\n".join(lines), encoding="utf-8")
        scene = proctex.load_scene(path)
    return [Image.fromarray(renderer.render(scene, it, samples=samples)) for it in ("near", "far")]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("materials", nargs="*", help="names or .glsl files; all if left out")
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--width", type=int, default=600, help="of each picture")
    parser.add_argument("--samples", type=int, default=4)
    parser.add_argument("--rows", type=int, default=3, help="on a sheet; more make numbered sheets")
    parser.add_argument("--blind", type=int, metavar="SEED", help="shuffle, and hide the names")
    return parser.parse_args()


def main() -> None:
    given = _arguments()
    materials = given.materials or material_names()
    labels = materials
    if given.blind is not None:
        random.Random(given.blind).shuffle(materials)
        labels = [str(number + 1) for number in range(len(materials))]
        print(", ".join(map(" ".join, zip(labels, materials, strict=True))))
    width, height = given.width, given.width * 2 // 3
    sheets = math.ceil(len(materials) / given.rows)
    given.output.parent.mkdir(parents=True, exist_ok=True)
    with proctex.Renderer((width, height)) as renderer:
        for number in range(sheets):
            rows = range(len(materials))[number * given.rows :][: given.rows]
            sheet = Image.new("RGB", (2 * width + 4, len(rows) * (height + 4)))
            for row, index in enumerate(rows):
                top = row * (height + 4)
                for column, picture in enumerate(views(renderer, materials[index], given.samples)):
                    sheet.paste(picture, (column * (width + 4), top))
                pen = ImageDraw.Draw(sheet)
                pen.text((6, top), labels[index], font_size=20, stroke_width=2, stroke_fill="black")
            stem = f"{given.output.stem}{number + 1:02}" if sheets > 1 else given.output.stem
            sheet.save(given.output.with_stem(stem))


if __name__ == "__main__":
    main()
