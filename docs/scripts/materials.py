"""Writes materials.md from the material files.

python -m docs.scripts.materials [--pictures]
"""

import argparse
from pathlib import Path

from PIL import Image

from proctex.materials.material import Material, load_material, material_names
from proctex.materials.parameter import Parameter
from proctex.output.images import Pixels
from proctex.output.poster import poster
from proctex.render.sheet import swatches
from proctex.scene.writing import toml_value

PAGE = Path(__file__).parents[1] / "materials.md"
_POSTER = "images/materials.webp"
_POSTER_WIDTH = 1600
_OPENING = f"""\
# Materials

![Every material on a block and a ball]({_POSTER})

Name a material in a [scene file](scene-format.md#materials), and set any of its parameters:

```toml
[materials]
Lawn = {{ use = "grass", seed = 3, set = {{ color = "#4f6a2a", dryness = 0.5 }} }}
```

Colours are sRGB, and every material takes a `seed`. In the pictures the block is 1 m wide. See also
[Layers](layers.md), [Mappings](mappings.md) and [Writing materials](writing-materials.md).

`python -m docs.scripts.materials` writes this page from `shaders/materials/`; `--pictures`
redraws its pictures too.
"""


USES = {
    "Walls": "brick concrete fountain_stone plaster stone_wall",
    "Roofs": "copper corrugated_metal roof_tiles slate thatch",
    "Paving and ground": "asphalt grass gravel paving_cobbles paving_setts sand soil terrain",
    "Floors and tiles": "carpet ceramic_tiles floorboards hex_tiles parquet terrazzo",
    "Timber and boards": "bench_wood laminate plywood wood",
    "Solid stone": "granite marble rock sandstone",
    "Metals": "brushed_steel galvanized_steel gold iron",
    "Grates and meshes": "drain_grate expanded_metal steel_grating",
    "Windows": "blinds clear_glass glass",
    "Furnishings and finishes": "camouflage fabric leather paint",
    "Nature": "bark clouds foliage lava water",
    "For layers": "dirt moss rust snow",
    "Basics": "checker plain",
}


def by_use(materials: list[Material]) -> dict[str, list[Material]]:
    named = {each.name: each for each in materials}
    if differing := named.keys() ^ set(" ".join(USES.values()).split()):
        raise ValueError(f"USES and the library differ in {', '.join(sorted(differing))}.")
    return {use: [named[name] for name in names.split()] for use, names in USES.items()}


def page(materials: list[Material]) -> str:
    contents, sections = ["| use | materials |", "|---|---|"], []
    for use, members in by_use(materials).items():
        links = ", ".join(f"[{each.name}](#{each.name})" for each in members)
        contents.append(f"| {use} | {links} |")
        sections += [f"## {use}\n", *map(_section, members)]
    return "\n".join([_OPENING, *contents, "", *sections])


def _section(material: Material) -> str:
    lines = [
        f"### {material.name}\n",
        f"![{material.name}]({_picture_of(material)})\n",
        f"{material.description} [Source](../shaders/materials/{material.path.name}).\n",
        "| parameter | default | range | meaning |",
        "|---|---|---|---|",
        *map(_row, material.parameters),
    ]
    return "\n".join(lines) + "\n"


def _row(parameter: Parameter) -> str:
    limits = "{:g} to {:g}".format(*parameter.limits) if parameter.limits else ""
    default = toml_value(parameter.default)
    cells = (f"`{parameter.name}`", f"`{default}`", limits, parameter.description)
    return f"| {' | '.join(cells)} |"


def _picture_of(material: Material) -> str:
    return f"images/materials/{material.name}.webp"


def _save(picture: Pixels, link: str, quality: int) -> None:
    image, path = Image.fromarray(picture), PAGE.parent / link
    image.thumbnail((_POSTER_WIDTH, _POSTER_WIDTH), Image.Resampling.LANCZOS)
    path.parent.mkdir(parents=True, exist_ok=True)
    image.save(path, quality=quality, method=6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--pictures", action="store_true", help="redraw the pictures too")
    redraw = parser.parse_args().pictures
    groups = by_use([load_material(name) for name in material_names()]).values()
    materials = [each for members in groups for each in members]
    names = [each.name for each in materials]
    PAGE.write_text(page(materials), encoding="utf-8", newline="\n")
    if redraw:
        pictures = swatches(materials)
        _save(poster(names, pictures), _POSTER, quality=70)
        for material, picture in zip(materials, pictures, strict=True):
            _save(picture, _picture_of(material), quality=80)


if __name__ == "__main__":
    main()
