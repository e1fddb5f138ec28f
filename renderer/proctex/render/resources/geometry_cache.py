"""Keeps packed geometry on disk: packing a building takes longer than drawing it."""

from collections.abc import Sequence
from dataclasses import fields
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Meshlets
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.packed_geometry import PackedGeometry, pack_geometry
from proctex.render.resources.region import Region
from proctex.scene.scene import Part

# Fewer triangles are arranged at once; more would push everything else out of the cache.
_WORTH_KEEPING = range(10_000, 1_200_000)


def packed_geometry_of(
    parts: Sequence[Part],
    mappings: Sequence[str],
    viewpoints: NDArray[np.float64],
    optional: Sequence[str] = (),
) -> PackedGeometry:
    pack = partial(pack_geometry, parts, mappings, viewpoints, optional)
    if sum(len(part.mesh.triangles) for part in parts) not in _WORTH_KEEPING:
        return pack()
    inputs = [
        (*vars(part.mesh).values(), part.placement, part.two_sided, part.stray) for part in parts
    ]
    key = digest(viewpoints, *mappings, *optional, *(each for group in inputs for each in group))
    return _rebuilt(cached(key, lambda: _flattened(pack())))


def _flattened(geometry: PackedGeometry) -> Arrays:
    values = vars(geometry) | vars(geometry.region) | vars(geometry.meshlets)
    del values["region"], values["meshlets"]
    return {name: np.asarray(value) for name, value in values.items()}


def _rebuilt(arrays: Arrays) -> PackedGeometry:
    values: dict[str, Any] = {name: it if it.ndim else it.item() for name, it in arrays.items()}
    values |= {name: tuple(arrays[name].tolist()) for name in ("atlas_size", "optional")}
    for name, kind in (("region", Region), ("meshlets", Meshlets)):
        values[name] = kind(*(values.pop(field.name) for field in fields(kind)))
    return PackedGeometry(**values)
