"""The point of the scene that each texel of the lightmap stands for, and its neighbours."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.batches import slices
from proctex.render.tracing.denoise import Links, link_weights
from proctex.render.tracing.hits import Floats, Ints
from proctex.render.tracing.sequence import rank_at
from proctex.render.tracing.shared_texels import exposed_faces
from proctex.render.tracing.traced_scene import Mask, Receivers, TracedScene
from proctex.render.tracing.vectors import dot, frames, length
from proctex.support.parallel import in_parallel

Indices = NDArray[np.intp]

_CENTRE = 0.5173  # of a texel; with round sizes, the very centre often lies in the plane of a wall
_TRIPOD = np.array([(0.8, 0, 0.6), (-0.4, 0.693, 0.6), (-0.4, -0.693, 0.6)], np.float32)
_INSET = 0.02  # barycentric: a point on an edge would see both sides of the wall that meets it


@dataclass(frozen=True, eq=False)
class Texels:
    """Those that a triangle touches, with the backs of two-sided faces after all the fronts."""

    receivers: Receivers
    triangle: Ints
    place: Indices  # in the lightmap, read row by row
    owner: Ints  # for each place, the texel whose light it shows, or -1
    links: Links
    hidden: Mask  # within a solid of one-sided faces
    parted: list[Indices]  # along each axis: those with a wall between them and the next

    def __len__(self) -> int:
        return len(self.place)


def place_texels(
    scene: TracedScene, parts: Mask | None = None
) -> tuple[Ints, Floats, Floats, Floats, Indices]:
    """Each texel's triangle, barycentric coordinates, side and place: of these `parts`, or all."""
    width, height = scene.geometry.atlas_size
    is_shared = scene.geometry.is_shared[scene.tile]
    is_tiny = is_shared & (scene.area < 0.5 * scene.geometry.texel[scene.tile] ** 2)
    is_left_out = is_tiny if parts is None else is_tiny | ~parts[scene.part]
    triangle, u, v = _rasterise(scene, np.flatnonzero(~is_left_out))
    triangle, u, v = np.tile(triangle, 2), np.tile(u, 2), np.tile(v, 2)
    if is_shared.any():
        place, exposed = exposed_faces(scene, np.flatnonzero(is_shared))
        triangle[place], u[place], v[place] = exposed, 1 / 3, 1 / 3
    place = np.flatnonzero(triangle >= 0)
    place = place[(place < width * height) | scene.two_sided[triangle[place]]]
    side = np.where(place < width * height, np.float32(1), np.float32(-1))
    return triangle[place], u[place], v[place], side, place


def find_texels(scene: TracedScene) -> Texels:
    width, height = scene.geometry.atlas_size
    triangle, u, v, side, place = place_texels(scene)
    tile = scene.tile[triangle]
    origin, normal = np.empty((2, len(place), 3), np.float32)
    owner = np.full(width * height * scene.geometry.sides + width, -1, np.int32)
    owner[place] = np.arange(len(place))
    after = np.stack([owner[place + 1], owner[place + width]])
    joined = (after >= 0) & (tile[after] == tile) & (side[after] == side)
    after = np.where(joined, after, np.arange(len(place), dtype=np.int32))
    blocked, weights = np.zeros_like(joined), np.zeros(after.shape, np.float32)

    hidden = np.zeros(len(place), np.bool_)

    def locate(at: slice) -> None:
        origin[at], normal[at] = scene.points_on(triangle[at], u[at], v[at], side[at])
        hidden[at] = _within_solid(scene, origin[at], normal[at], triangle[at])

    def link(at: slice) -> None:
        for axis in range(2):
            other = after[axis, at]
            normals = normal.take(other, axis=0)
            weights[axis, at] = link_weights(normal[at], normals)
            along = origin.take(other, axis=0) - origin[at]
            span = length(along)
            # A chord would pass under a convex surface.
            lift = (0.5 * span * length(normals - normal[at]))[:, None] * (normals + normal[at])
            tested = np.flatnonzero((span > 0) & ~hidden[at])
            hits = scene.caster.cast(
                (origin[at] + lift)[tested], along[tested] / span[tested, None], span[tested]
            )
            is_wall = (hits.triangle >= 0) & (scene.tile[hits.triangle] != tile[at][tested])
            blocked[axis, at][tested] = is_wall

    for work in (locate, link):
        in_parallel("Placing texels", work, slices(len(place)))
    blocked |= hidden != hidden[after]
    parted = [np.flatnonzero(each) for each in blocked]
    links = Links(after, weights * (joined & ~blocked))
    rank = rank_at(place % width, place // width)
    receivers = Receivers(origin, normal, rank, scene.geometry.texel[tile])
    return Texels(receivers, triangle, place, spread_owners(scene, place), links, hidden, parted)


def runs(counts: NDArray[np.integer]) -> tuple[Indices, Indices]:
    """For so many items in each group: each item's group, and its number within that."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def _within_solid(scene: TracedScene, origin: Floats, normal: Floats, triangle: Ints) -> Mask:
    """Whether a ray along the normal, and most of three slanting ones, meet a culled back."""

    def meet_backs(origins: Floats, directions: Floats) -> Mask:
        met = scene.caster.cast(origins, directions).triangle
        return (met >= 0) & ~scene.two_sided[met] & (dot(scene.facing[met], directions) > 0)

    hidden = np.zeros(len(origin), np.bool_)
    at = np.flatnonzero(~scene.two_sided[triangle])
    at = at[meet_backs(origin[at], normal[at])]
    slanting = (_TRIPOD @ frames(normal[at])).reshape(-1, 3)
    hidden[at] = meet_backs(np.repeat(origin[at], 3, axis=0), slanting).reshape(-1, 3).sum(1) > 1
    return hidden


def _rasterise(scene: TracedScene, triangles: Indices) -> tuple[Ints, Floats, Floats]:
    """For each place in the lightmap: one of these or -1, and barycentric coordinates."""
    width, height = scene.geometry.atlas_size
    triangle = np.full(width * height, -1, np.int32)
    us, vs = np.zeros((2, width * height), np.float32)
    painted = scene.geometry.painted[scene.corners[triangles]]
    first, b, c = painted[:, 0], painted[:, 1] - painted[:, 0], painted[:, 2] - painted[:, 0]

    def put(place: Indices, chosen: Indices, u: Floats, v: Floats) -> None:
        triangle[place] = triangles[chosen]
        us[place], vs[place] = (each * (1 - _INSET) + _INSET / 3 for each in (u, v))

    middles = first + (b + c) / 3

    # A sliver covers no texel's centre, but must have texels all the same.
    for edge, (start, end) in ((b, ((0, 0), (1, 0))), (c, ((0, 0), (0, 1))), (c - b, np.eye(2))):
        steps = (1.3 * np.abs(edge).max(axis=1)).astype(np.intp)
        chosen, step = runs(steps)
        share = ((step + 0.5) / steps[chosen]).astype(np.float32)
        u, v = (np.float32(a) + np.float32(z - a) * share for a, z in zip(start, end, strict=True))
        at = first[chosen] + u[:, None] * b[chosen] + v[:, None] * c[chosen]
        at += np.clip(middles[chosen] - at, -0.01, 0.01)
        put(at.astype(np.intp) @ (1, width), chosen, u, v)
    third = np.full(len(first), 1 / 3, np.float32)
    put(middles.astype(np.intp) @ (1, width), np.arange(len(first)), third, third)

    # Scanlines. Both coordinates are linear in x, so each bound on them is a bound on x.
    area = b[:, 0] * c[:, 1] - b[:, 1] * c[:, 0]
    low, high = (
        np.ceil(extreme(painted[..., 1], axis=1) - _CENTRE) for extreme in (np.min, np.max)
    )
    chosen, row = runs(((high - low) * (np.abs(area) > 1e-6)).astype(np.intp))
    row += low[chosen].astype(np.intp)
    up = row + _CENTRE - first[chosen, 1]
    slopes = np.stack([c[chosen, 1], -b[chosen, 1]]) / area[chosen]
    starts = np.stack([-c[chosen, 0], b[chosen, 0]]) * up / area[chosen]
    slope, start = np.vstack([slopes, -slopes.sum(axis=0)]), np.vstack([starts, 1 - starts.sum(0)])
    zero = -start / np.where(slope == 0, 1, slope) + first[chosen, 0] - _CENTRE
    left = np.ceil(np.where(slope > 0, zero, 0).max(axis=0) - 1e-3).astype(np.intp)
    right = np.floor(np.where(slope < 0, zero, width - 1).min(axis=0) + 1e-3).astype(np.intp)
    span, column = runs(np.maximum(right + 1 - left, 0))
    column += left[span]
    across = column + _CENTRE - first[chosen[span], 0]
    u, v = (np.clip(start[axis, span] + slope[axis, span] * across, 0, 1) for axis in range(2))
    place = row[span] * width + column
    triangle[place] = triangles[chosen[span]]
    us[place], vs[place] = (each * 0.999 + 0.001 / 3 for each in (u, v))
    return triangle, us, vs


def spread_owners(scene: TracedScene, place: Indices) -> Ints:
    """For every place, the texel that is there or beside it within one tile, or -1."""
    geometry, (width, height) = scene.geometry, scene.geometry.atlas_size
    owner = np.full(width * height * geometry.sides, -1, np.int32)
    owner[place] = np.arange(len(place))
    left, bottom, across, up = geometry.rectangles.T
    tile, row = runs(up)
    starts, steps = (bottom[tile] + row) * width + left[tile], np.zeros(width * height + 1, np.intp)
    steps[starts] += tile + 1
    steps[starts + across[tile]] -= tile + 1
    tiles = np.tile(np.cumsum(steps[:-1]), geometry.sides)
    empty = np.flatnonzero((owner < 0) & (tiles > 0))
    # A tiny face in a shared tile has a texel only at its middle.
    for _ in range(6 if geometry.is_shared.any() else 2):
        found = np.full(len(empty), -1, np.int32)
        for step in (-1, 1, -width, width):
            beside = np.clip(empty + step, 0, len(owner) - 1)
            found = np.where((found < 0) & (tiles[beside] == tiles[empty]), owner[beside], found)
        owner[empty] = found
        empty = empty[found < 0]
    return owner
