"""Keeps packed geometry on disk: packing a building takes longer than drawing it."""

from collections.abc import Sequence
from dataclasses import fields
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.hierarchy import Hierarchy
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import Meshlets
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.lod.levels import Levels
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.packed_geometry import PackedGeometry, pack_geometry
from proctex.render.resources.region import Region
from proctex.scene.scene import Part

# Fewer triangles are arranged at once; more would push everything else out of the cache.
_WORTH_KEEPING = range(10_000, 4_000_000)
_RECORDS = {
    "region": Region,
    "meshlets": Meshlets,
    "levels": Levels,
    "hierarchy": Hierarchy,
    "instances": InstanceSet,
}


def packed_geometry_of(
    parts: Sequence[Part],
    mappings: Sequence[str],
    viewpoints: NDArray[np.float64],
    optional: Sequence[str] = (),
    displaced: Sequence[int] = (),
    outline: Mesh | None = None,
) -> PackedGeometry:
    pack = partial(pack_geometry, parts, mappings, viewpoints, optional, displaced, outline)
    if sum(len(part.mesh.triangles) for part in parts) not in _WORTH_KEEPING:
        return pack()
    inputs = [
        (*vars(part.mesh).values(), part.placement, part.two_sided, part.stray) for part in parts
    ]
    settings = (viewpoints, *mappings, *optional, *displaced, outline and outline.positions)
    key = digest(*settings, *(each for group in inputs for each in group))
    return cast(PackedGeometry, _rebuilt(PackedGeometry, cached(key, lambda: _flattened(pack()))))


def _flattened(record: Any, prefix: str = "") -> Arrays:
    arrays = {}
    for field in fields(record):
        value, name = getattr(record, field.name), prefix + field.name
        if field.name not in _RECORDS:
            arrays[name] = np.asarray(value)
        elif value is not None:
            arrays |= _flattened(value, name + ".")
    return arrays


def _rebuilt(kind: type[Any], arrays: Arrays, prefix: str = "") -> Any:
    values: list[Any] = []
    for field in fields(kind):
        name = prefix + field.name
        if field.name in _RECORDS:
            is_there = any(each.startswith(name + ".") for each in arrays)
            values.append(_rebuilt(_RECORDS[field.name], arrays, name + ".") if is_there else None)
        elif field.name in ("atlas_size", "optional"):
            values.append(tuple(arrays[name].tolist()))
        else:
            values.append(arrays[name] if arrays[name].ndim else arrays[name].item())
    return kind(*values)
