"""Finds a scene's exposed convex edges, and lists the nearest four in each texel of the lightmap.

A shader then measures the exact distance to those, however coarse the texels are. Rays decide what
is an edge, so the joint between two boxes, and the foot of one, are none.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.welding import weld
from proctex.render.tracing.hits import Floats, Ints
from proctex.render.tracing.texels import Indices, runs
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.tracing.vectors import dot, length, unit

REACH = 0.25  # metres. material.glsl has it too.
NEAREST = 4

_PIECE = 0.2  # metres of an edge that one test stands for
_MOST_PIECES, _MOST_EDGES, _MOST_MARKS = 64, 300_000, 6e6
_LEAST_FALL = 0.55  # the tangent of the turn that makes an edge: about 30°
_STRIDE = 0.7  # texels between the points that mark an edge's texels


class _Edges(NamedTuple):
    triangle: Indices
    corners: Ints  # (edges, 3): its two ends, and then the triangle's other vertex
    side: Floats  # 1 on the triangle's front, -1 on its back
    span: Floats  # (edges, 2): the part between the ends that is meant, from 0 to 1

    def at(self, chosen: Indices | Mask) -> "_Edges":
        return _Edges._make(each[chosen] for each in self)

    def ends(self, of_vertices: Floats) -> Floats:
        first, second = (of_vertices[self.corners[:, at], None] for at in range(2))
        return np.asarray(first + self.span[..., None] * (second - first))


def nearest_edges(scene: TracedScene, wanted: Mask) -> tuple[Floats, Ints]:
    """The ends (edges, 2, 3) of those on the `wanted` parts, after one that is far from all; and
    for each place of the lightmap, read row by row, the numbers of the nearest."""
    edges = _exposed(scene, _creases(scene, wanted))
    far = np.full((1, 2, 3), 1e15, np.float32)
    return np.vstack([far, edges.ends(scene.positions)]), _listed(scene, edges)


def _creases(scene: TracedScene, wanted: Mask) -> _Edges:
    """The sides of triangles that no neighbour with the same normals shares."""
    triangles = np.flatnonzero(wanted[scene.part] & (scene.area > 0))
    triangles = triangles[~scene.geometry.is_shared[scene.tile[triangles]]]
    corners = scene.corners[triangles][:, [(0, 1, 2), (1, 2, 0), (2, 0, 1)]].reshape(-1, 3)
    point = weld(np.hstack([scene.positions, scene.normals.round(1)]))[1]
    key = weld(np.sort(point[corners[:, :2]], axis=1))[1]
    alone = np.flatnonzero(np.bincount(key)[key] == 1)
    lengths = length(scene.positions[corners[alone, 0]] - scene.positions[corners[alone, 1]])
    alone = alone[np.argsort(-lengths, kind="stable")[:_MOST_EDGES]]
    backs = alone[scene.two_sided[triangles[alone // 3]]]
    side = np.repeat(np.array([1, -1], np.float32), [len(alone), len(backs)])
    both = np.concatenate([alone, backs])
    whole = np.tile(np.array([0, 1], np.float32), (len(both), 1))
    return _Edges(triangles[both // 3], corners[both], side, whole)


def _exposed(scene: TracedScene, edges: _Edges) -> _Edges:
    """The stretches beyond which no wall rises, and the surface falls away."""
    first, second, other = (scene.positions[edges.corners[:, at]] for at in range(3))
    normal = scene.facing[edges.triangle] * edges.side[:, None]
    outward = unit(np.cross(second - first, normal))
    outward *= np.where(dot(outward, other - first) > 0, -1, 1)[:, None].astype(np.float32)
    counts = np.clip(np.ceil(length(second - first) / _PIECE), 1, _MOST_PIECES).astype(np.intp)
    edge, piece = runs(counts)
    span = ((piece[:, None] + (0, 1)) / counts[edge, None]).astype(np.float32)
    middle = first[edge] + span.mean(axis=1, keepdims=True) * (second - first)[edge]

    step = np.float32(5 * scene.gap)
    lifted, reach = middle + step * normal[edge], np.full(len(edge), step, np.float32)
    wall = scene.caster.cast(lifted - step * outward[edge], outward[edge], 2 * reach)
    floor = scene.caster.cast(
        lifted + step * outward[edge], -normal[edge], (1 + _LEAST_FALL) * reach
    )
    is_open = (wall.triangle < 0) & (floor.triangle < 0)

    starts = is_open & ((piece == 0) | ~np.roll(is_open, 1))
    ends = is_open & ((piece == counts[edge] - 1) | ~np.roll(is_open, -1))
    return edges.at(edge[starts])._replace(span=np.column_stack([span[starts, 0], span[ends, 1]]))


def _listed(scene: TracedScene, edges: _Edges) -> Ints:
    """Marks a band of texels along each edge, within its tile, and keeps each texel's nearest."""
    geometry, (width, height) = scene.geometry, scene.geometry.atlas_size
    in_atlas = geometry.vertices[:, 8:10] * np.array([width, height * geometry.sides], np.float32)
    start, end = edges.ends(in_atlas).swapaxes(0, 1)
    tile, long = scene.tile[edges.triangle], length(end - start)
    along = np.where(long[:, None] > 1e-4, unit(end - start), np.array([1, 0], np.float32))
    inward = along[:, ::-1] * np.array([-1, 1], np.float32)
    inward *= np.where(dot(inward, in_atlas[edges.corners[:, 2]] - start) < 0, -1, 1)[:, None]
    rectangle = geometry.rectangles[tile]
    radius = np.minimum(REACH / geometry.texel[tile], rectangle[:, 2:].min(axis=1))
    while ((long + 2 * radius) * radius).sum() > _MOST_MARKS * _STRIDE**2:
        radius *= 0.7
    columns, rows = (
        np.ceil(it / _STRIDE).astype(np.intp) + 1 for it in (long + 2 * radius + 1.4, radius + 1.4)
    )
    edge, mark = runs(columns * rows)
    row, column = np.divmod(mark, columns[edge])
    point = start[edge] + ((column - 1) * _STRIDE - radius[edge])[:, None] * along[edge]
    point += ((row - 1) * _STRIDE)[:, None] * inward[edge]
    low, sides = np.hsplit(rectangle[edge], 2)
    texel = np.clip(np.floor(point).astype(np.intp), low, low + sides - 1)
    place = (texel[:, 1] + height * (edges.side[edge] < 0)) * width + texel[:, 0]
    once = weld(np.column_stack([place, edge]))[0]
    edge, place, offset = edge[once], place[once], texel[once] + 0.5 - start[edge[once]]

    beside = np.clip(dot(offset, along[edge]), 0, long[edge])[:, None] * along[edge]
    distance = np.maximum(length(offset - beside), 0.5)
    order = np.lexsort((edge, distance, place))  # longer edges have lower numbers
    edge, place = edge[order], place[order]
    rank = np.arange(len(place)) - np.searchsorted(place, place)
    listed: NDArray[np.int32] = np.zeros((width * height * geometry.sides, NEAREST), np.int32)
    listed[place[rank < NEAREST], rank[rank < NEAREST]] = edge[rank < NEAREST] + 1
    return listed
