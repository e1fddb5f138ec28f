"""Simplifies the unwrapped proxy further, with every seam of its coordinates kept."""

from dataclasses import replace

import numpy as np

from proctex.geometry.edge_collapse import Corners, Mask, Surface
from proctex.geometry.hierarchy import Replaced, cluster_keys
from proctex.geometry.simplify import surface_of, vertices_of
from proctex.render.lod.proxy import LEAST_GAIN, Proxy
from proctex.render.lod.unwrapped import (
    FACE_ID,
    LIGHT_UV,
    NORMAL,
    POSITION,
    TILE,
    UV,
    Packed,
    Unwrapped,
)

_FEWEST_TRIANGLES, _MOST_LEVELS = 500, 10


def pack_coarser(proxy: Proxy, unwrapped: Unwrapped) -> list[Packed]:
    """The proxy itself, and then the levels above it."""
    lineage, vertices, source = proxy.lineage, unwrapped.vertices, proxy.order[unwrapped.source]
    made_by = lineage.made_by[source]
    lineage.restart(
        replace(_surface(unwrapped, proxy.unit), error=proxy.surface.error[source]), made_by
    )
    normal_of = np.empty(len(vertices), np.int32)
    normal_of[unwrapped.triangles.T] = lineage.surface.corners.normal
    found = _simplified(proxy, unwrapped)

    ancestor, made, replaced_by = (np.concatenate([it[at] for it in found]) for at in (1, 2, 3))
    cluster, is_new = cluster_keys(made, replaced_by), made != made_by[ancestor]
    own = np.empty(len(made_by), np.intp)
    own[ancestor[~is_new]] = cluster[~is_new]
    part, breadth, every = unwrapped.part, unwrapped.breadth, np.arange(len(vertices))
    packed = [
        unwrapped.packed(
            vertices, unwrapped.triangles, part, breadth, own, every, lineage.morphs[normal_of]
        )
    ]
    if is_new.any():
        corners = Corners._make(map(np.hstack, zip(*(it.corners for it in found), strict=True)))
        (point, wedge, normal), triangles = vertices_of(corners.at(np.flatnonzero(is_new)))
        rows, ancestor = vertices.take(wedge, axis=0), ancestor[is_new]
        rows[:, POSITION] = lineage.surface.positions.take(point, axis=1).T * np.float32(proxy.unit)
        rows[:, NORMAL] = vertices[normal, NORMAL]
        per_triangle = part[ancestor], breadth[ancestor], cluster[is_new]
        packed.append(
            unwrapped.packed(rows, triangles, *per_triangle, wedge, lineage.morphs[normal])
        )
    return packed


def _surface(unwrapped: Unwrapped, unit: float) -> Surface:
    vertices = unwrapped.vertices
    optional = {number: vertices[:, columns] for number, columns in unwrapped.attribute_columns()}
    colors = optional.pop(1, None)
    decal_layer = vertices[:, FACE_ID].astype(np.int32) // 2
    return surface_of(
        vertices[:, POSITION] / np.float32(unit),
        vertices[:, NORMAL],
        unwrapped.triangles,
        [vertices[:, UV], vertices[:, LIGHT_UV], *optional.values()],
        colors,
        np.column_stack([vertices[:, TILE].astype(np.int32), decal_layer]),
    )


def _simplified(proxy: Proxy, unwrapped: Unwrapped) -> list[Replaced]:
    lineage, pinned, found = proxy.lineage, _pinned(proxy, unwrapped), []
    for number in range(_MOST_LEVELS):
        movable = np.count_nonzero(~pinned[lineage.ancestor])
        if movable < _FEWEST_TRIANGLES:
            break
        level = proxy.coarsen(
            lineage.surface,
            len(proxy.finer) + number,
            least=1e-5 * 3.0**number,
            pinned=pinned[lineage.ancestor],
            kind=unwrapped.part[lineage.ancestor],
        )
        if len(lineage.ancestor) - len(level.source) > LEAST_GAIN * movable:
            found.append(lineage.advance(level))
    return [*found, lineage.coarsest()]


def _pinned(proxy: Proxy, unwrapped: Unwrapped) -> Mask:
    """The ground's few large triangles would hold back the groups that they fall in."""
    positions, (low, high) = unwrapped.vertices[:, POSITION], proxy.region.lit
    is_outside = ((positions < low) | (positions > high)).any(axis=1)[unwrapped.triangles.T]
    is_ground = (positions[:, 1] <= proxy.region.floor)[unwrapped.triangles.T]
    is_fixed = proxy.is_fixed[unwrapped.part] | proxy.touches[unwrapped.source]
    return np.asarray(is_fixed | is_outside.any(axis=0) | is_ground.all(axis=0))
