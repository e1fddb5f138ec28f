"""Groups glossy surfaces into those that must share a probe, and scatters points over each."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import smooth_pieces
from proctex.geometry.mesh import triangle_bounds
from proctex.geometry.meshlets import Indices
from proctex.render.projection import Array
from proctex.render.reflections.glossy_surfaces import GlossySurfaces, mean_by
from proctex.render.resources.region import Region

_MOST_RECEIVERS = 2500
_FEWEST_POINTS, _MOST_POINTS = 3, 64
_LARGEST_FACETED = 4.0  # metres across. Anything larger with flat faces is taken for a building.
_CLOSED = 0.3  # a patch whose mean normal is shorter wraps round, and hides its back
_FLATTEST_OBJECT = 0.8  # the share of its normals that lie along one axis


@dataclass(frozen=True, eq=False)
class Receivers:
    """Each is a whole object such as a ball, a curved patch, or one side of a flat one."""

    of_patch: Indices  # (patches, 2): for the front and for the back
    is_flat: NDArray[np.bool_]  # of each receiver, like the next two
    is_object: NDArray[np.bool_]
    bounds: Array
    owner: Indices  # of each point, like the rest
    points: Array
    normals: Array
    importance: Array  # its share of the root of its receiver's area, times its prominence


def find_receivers(
    glossy: GlossySurfaces,
    two_sided: NDArray[np.bool_],
    prominence: Array,
    region: Region,
    viewpoints: Array,
) -> Receivers:
    """For each part, `prominence` says from 0 to 1 how plainly it shows what it mirrors."""
    corners = glossy.mesh.positions[glossy.mesh.triangles]
    normals = glossy.mesh.area_vectors() / glossy.area[:, None]
    group, is_object = _groups(glossy, corners, normals, viewpoints)
    count = int(group.max()) + 1
    objects = np.bincount(group, is_object) > 0
    is_flat = ~objects & (np.bincount(group, ~glossy.is_flat[glossy.patch]) == 0)

    normals[np.linalg.norm(normals, axis=1) < 0.5] = (0, 1, 0)  # those of triangles with no area
    # The ground and the sea may run to the horizon, where nothing stands for them to mirror.
    middles = corners.mean(axis=1)
    beyond = np.linalg.norm(middles - middles.clip(*region.standing), axis=1)
    weight = glossy.area / (1 + 4 * beyond / region.size) ** 4
    owner, triangle, spacing = _scatter(group, weight)
    importance = spacing * prominence[glossy.part[triangle]]
    shares = np.random.default_rng(0).dirichlet(np.ones(3), len(owner))
    points = np.einsum("ij,ijk->ik", shares, corners[triangle])

    # The back of a flat patch is a receiver of its own. A curved one has one for both sides.
    bounds = _bounds_by(group, corners)
    is_hollow = objects | (np.linalg.norm(mean_by(group, normals, glossy.area), axis=1) < _CLOSED)
    is_hollow &= ~_has_inside(bounds[:, 0], bounds[:, 1], viewpoints)
    has_back = two_sided[glossy.part[triangle]] & ~is_hollow[owner]
    front = np.zeros(len(glossy.is_flat), np.intp)
    front[glossy.patch] = group
    behind = np.arange(count) + count * is_flat
    return Receivers(
        np.column_stack([front, behind[front]]),
        np.tile(is_flat, 2),
        np.append(objects, np.zeros_like(objects)),
        np.tile(bounds, (2, 1, 1)),
        np.append(owner, behind[owner[has_back]]),
        np.vstack([points, points[has_back]]),
        np.vstack([normals[triangle], -normals[triangle[has_back]]]),
        np.append(importance, importance[has_back]),
    )


def _groups(
    glossy: GlossySurfaces, corners: Array, normals: Array, viewpoints: Array
) -> tuple[Indices, NDArray[np.bool_]]:
    """For each triangle, its group and whether that is an object."""
    mesh, area = glossy.mesh, glossy.area
    creaseless = replace(mesh, normals=np.zeros_like(mesh.normals))
    piece = smooth_pieces(creaseless, glossy.part)
    moments = mean_by(piece, (normals[:, :, None] * normals[:, None]).reshape(-1, 9), area)
    is_bulky = np.linalg.eigvalsh(moments.reshape(-1, 3, 3))[:, -1] < _FLATTEST_OBJECT
    is_round = mean_by(piece, glossy.is_flat[glossy.patch, None] * 1.0, area)[:, 0] < 0.5
    low, high = _bounds_by(piece, corners).swapaxes(0, 1)
    is_object = is_bulky & (is_round | (np.linalg.norm(high - low, axis=1) < _LARGEST_FACETED))
    is_object &= ~_has_inside(low, high, viewpoints)  # or else it is a room
    key = np.where(is_object[piece], -1 - piece, glossy.patch)
    group = np.unique(key, return_inverse=True)[1]
    return _clustered(group, corners[:, 0], normals, area)[group], is_object[piece]


def _has_inside(low: Array, high: Array, viewpoints: Array) -> NDArray[np.bool_]:
    return np.asarray(np.any([((low <= eye) & (eye <= high)).all(axis=1) for eye in viewpoints], 0))


def _clustered(group: Indices, points: Array, normals: Array, area: Array) -> Indices:
    """Merges the smaller groups that lie and face alike, until few enough are left."""
    total = np.bincount(group, area)
    merged, cell = np.arange(len(total)), 0.25
    middle, facing = mean_by(group, points, area), np.rint(mean_by(group, normals, area))
    rank = np.argsort(np.argsort(-total))
    alone = np.where(rank < _MOST_RECEIVERS // 5, rank, -1)
    while merged.max() >= _MOST_RECEIVERS:
        keys = np.column_stack([alone, facing, (middle - middle.min(axis=0)) // cell])
        merged, cell = np.unique(keys, axis=0, return_inverse=True)[1].ravel(), 2 * cell
    return merged


def _scatter(group: Indices, weight: Array) -> tuple[Indices, Indices, Array]:
    """Stratified by weight within each group: each point's group, triangle and spacing."""
    size = np.sqrt(total := np.bincount(group, weight))
    counts = np.clip(4 * size - 4, _FEWEST_POINTS, _MOST_POINTS).astype(np.intp)
    owner = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
    order = np.argsort(group, kind="stable")
    covered = np.cumsum((weight / total[group])[order])
    return owner, order[np.searchsorted(covered, owner + share)], (size / counts)[owner]


def _bounds_by(group: Indices, corners: Array) -> Array:
    order = np.argsort(group, kind="stable")
    starts = np.flatnonzero(np.diff(group[order], prepend=-1))
    low, high = triangle_bounds(corners[order])
    return np.stack([np.minimum.reduceat(low, starts), np.maximum.reduceat(high, starts)], axis=1)
