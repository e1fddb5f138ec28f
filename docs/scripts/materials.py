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
[Mappings](mappings.md) and [Writing materials](writing-materials.md).

`python -m docs.scripts.materials` writes this page from `shaders/materials/`; `--pictures`
redraws its pictures too.
"""


def page(materials: list[Material]) -> str:
    contents = " ·\n".join(f"[{each.name}](#{each.name})" for each in materials)
    return "\n".join([_OPENING, contents + "\n", *map(_section, materials)])


def _section(material: Material) -> str:
    lines = [
        f"## {material.name}\n",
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
    names = material_names()
    materials = [load_material(name) for name in names]
    PAGE.write_text(page(materials), encoding="utf-8", newline="\n")
    if redraw:
        pictures = swatches(materials)
        _save(poster(names, pictures), _POSTER, quality=70)
        for material, picture in zip(materials, pictures, strict=True):
            _save(picture, _picture_of(material), quality=80)


if __name__ == "__main__":
    main()
