"""What to bake, checked before any work is done."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from proctex.errors import ProctexError, warn
from proctex.gl.target import Size
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import NEED_A_SCENE, layer_from, layered
from proctex.materials.material import Material, load_material
from proctex.support.checks import whole, within

MaterialSource = str | os.PathLike[str] | Material

LONGEST_SIDE = 16_384
MOST_VARIANTS = 256
MOST_FRAMES = 10_000
_MOST_SEED = 2**63 - 1


@dataclass(frozen=True)
class BakeSettings:
    instance: MaterialInstance
    size: Size
    extent: float  # metres across
    slope: float  # degrees: 90 is a wall, 0 a floor
    time: float
    variants: int | None = None
    frames: int | None = None
    fps: float = 30.0

    @property
    def texel(self) -> float:
        """Metres. Texels are square."""
        return self.extent / self.size[0]

    @property
    def metres(self) -> tuple[float, float]:
        return self.extent, self.extent * self.size[1] / self.size[0]

    def tiles(self) -> list[tuple[int, int]]:
        """The variant and the frame of each tile."""
        frames = range(self.frames or 1)
        return [(variant, frame) for variant in range(self.variants or 1) for frame in frames]


def bake_settings(
    material: MaterialSource,
    size: int | Size,
    *,
    extent: float = 2.0,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    over: Sequence[object] = (),
    slope: float = 90.0,
    time: float = 0.0,
    variants: int | None = None,
    frames: int | None = None,
    fps: float = 30.0,
) -> BakeSettings:
    if not isinstance(material, str | os.PathLike | Material):
        raise ProctexError(f"material is {material!r}. Give a name or the path of a .glsl file.")
    if not isinstance(parameters, Mapping | None):
        raise ProctexError(f"parameters is {parameters!r}. Give a dict of names and values.")
    loaded = material if isinstance(material, Material) else load_material(material)
    if loaded.is_volume:
        raise ProctexError(
            f"material {loaded.name} is a volume: it takes its form from the shape that it fills, "
            "and has no surface to bake. Give it to an object in a scene, and render that."
        )
    if not isinstance(over, list | tuple):
        raise ProctexError(f'over is {over!r}. Give a list, such as ["moss:crevices:0.4"].')
    instance = MaterialInstance(loaded, seed=whole("seed", seed, -_MOST_SEED, _MOST_SEED))
    instance = layered(instance, [*map(layer_from, over)])
    values = dict(instance.settings) | instance.material.check(parameters or {})
    settings = BakeSettings(
        replace(instance, settings=tuple(values.items())),
        _size(size),
        within("extent", extent, 0.001, 10_000, "metres"),
        within("slope", slope, 0, 180, "degrees"),
        within("time", time, -1e6, 1e6, "seconds"),
        None if variants is None else whole("variants", variants, 1, MOST_VARIANTS),
        None if frames is None else whole("frames", frames, 1, MOST_FRAMES),
        within("fps", fps, 0.001, 1000, "frames a second"),
    )
    if frames is not None and not settings.instance.material.uses("time"):
        raise ProctexError(
            f"material {loaded.name} does not move, so every frame would be the same. "
            "Leave out frames, or choose one that reads p.time, such as water or lava."
        )
    for _, layer, where in instance.material.layers if over else ():
        if where in NEED_A_SCENE:
            warn(
                f"{layer.name} is laid by `{where}`, which needs a scene, so a tile shows none of "
                "it. Lay it in `patches` or `crevices`."
            )
        elif where == "top" and settings.slope >= 90:
            warn(f"{layer.name} lies on `top`, and this tile is a wall. Give a slope, such as 0.")
    return settings


def _size(size: int | Size) -> Size:
    sides: Any = size.tolist() if isinstance(size, np.ndarray) else size
    is_pair = isinstance(sides, tuple | list) and len(sides) == 2
    width, height = sides if is_pair else (sides, sides)
    return whole("size", width, 1, LONGEST_SIDE), whole("size", height, 1, LONGEST_SIDE)
