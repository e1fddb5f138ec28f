"""`proctex.bake` and `proctex.bake_volume`."""

from collections.abc import Mapping, Sequence
from typing import TypedDict, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from proctex.baking.baker import Baker
from proctex.baking.maps import Maps
from proctex.baking.settings import MaterialSource, bake_settings
from proctex.baking.tiles import baked_tiles
from proctex.baking.volume import baked_volume, check_volume
from proctex.gl.target import Size


class _Look(TypedDict, total=False):
    extent: float
    seed: int
    parameters: Mapping[str, object] | None
    over: Sequence[object]
    slope: float
    time: float


@overload
def bake(material: MaterialSource, size: int | Size = ..., **look: Unpack[_Look]) -> Maps: ...


@overload
def bake(
    material: MaterialSource,
    size: int | Size = ...,
    *,
    variants: int = ...,
    frames: int = ...,
    fps: float = ...,
    **look: Unpack[_Look],
) -> list[Maps]: ...


def bake(
    material: MaterialSource,
    size: int | Size = 1024,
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
) -> Maps | list[Maps]:
    """A seamless tile of a material, `extent` metres wide, as arrays by the name of each map.

    `material` is a built-in name or the path of a .glsl file. `size` is one side in texels, or the
    width and the height. `slope` is for materials that look at it: 90 is a wall and 0 a floor.
    `over` lists layers, each as "moss:crevices:0.4" or as a dict with a scene file's keys.

    With `variants` or `frames` the result is a list: tiles that join one another in any order, or
    moments `1 / fps` apart from `time` on. With both, each variant's frames stand together.
    """
    settings = bake_settings(
        material,
        size,
        extent=extent,
        seed=seed,
        parameters=parameters,
        over=over,
        slope=slope,
        time=time,
        variants=variants,
        frames=frames,
        fps=fps,
    )
    with Baker() as baker:
        tiles = list(baked_tiles(baker, settings))
    return tiles[0] if variants is None and frames is None else tiles


def bake_volume(
    material: MaterialSource,
    size: int = 128,
    *,
    extent: float = 2.0,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    over: Sequence[object] = (),
    time: float = 0.0,
) -> NDArray[np.float32]:
    """A solid material's linear albedo in a cube that tiles along all three axes.

    The shape is (z, y, x, 3), top row first. A fourth channel holds opacity, if there is any.
    """
    settings = bake_settings(
        material, size, extent=extent, seed=seed, parameters=parameters, over=over, time=time
    )
    check_volume(settings)
    with Baker() as baker:
        return baked_volume(baker, settings)
