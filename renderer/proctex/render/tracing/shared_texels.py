"""Chooses the face that a texel stands for, where several share it."""

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.hits import Floats
from proctex.render.tracing.traced_scene import TracedScene
from proctex.render.tracing.vectors import dot, unit

Indices = NDArray[np.intp]

_CLEARANCE = 0.5  # texels: a face with less room before it is in a joint
_MOST_RETRIED = 100_000  # faces, on each side


def exposed_faces(scene: TracedScene, triangles: Indices) -> tuple[Indices, Indices]:
    """The places in the lightmap that these triangles' middles fall in, each with its triangle.

    That is the farthest forward of those that have room before them, as it is likeliest to show.
    """
    geometry, (width, height) = scene.geometry, scene.geometry.atlas_size
    corners, tile = scene.corners.take(triangles, axis=0).T, scene.tile[triangles]
    middle, position = (
        (rows.take(corners[0], 0) + rows.take(corners[1], 0) + rows.take(corners[2], 0)) / 3
        for rows in (geometry.painted, scene.positions)
    )
    last = geometry.rectangles[:, :2] + geometry.rectangles[:, 2:] - 1
    cell = np.minimum(middle.astype(np.int32), last.take(tile, axis=0))
    place, texel = cell[:, 1].astype(np.intp) * width + cell[:, 0], geometry.texel[tile]
    facing = scene.facing.take(triangles, axis=0)
    axis = unit(np.column_stack([np.bincount(tile, each) for each in facing.T])).astype(np.float32)
    depth = dot(position, axis.take(tile, axis=0))
    # Of those in one plane, the nearest to the texel's centre wins.
    off_centre = 0.02 * texel * np.hypot(*(middle - cell.astype(np.float32) - 0.5).T)

    def has_room(at: Indices, sign: int) -> NDArray[np.bool_]:
        third, side = (np.full(len(at), each, np.float32) for each in (1 / 3, sign))
        rays = scene.points_on(triangles[at].astype(np.int32), third, third, side)
        return scene.cast(*rays, _CLEARANCE * texel[at]).triangle < 0

    places, winners = [], []
    for side, sign in enumerate((1, -1)[: geometry.sides]):
        score, winner = sign * depth - off_centre, np.full(width * height, -1)
        best = _best(place, score)
        winner[place[best]] = best
        is_covered = np.zeros(len(winner), np.bool_)
        is_covered[place[best]] = ~has_room(best, sign)
        others = np.flatnonzero(is_covered[place])
        others = others[:: 1 + len(others) // _MOST_RETRIED]
        others = others[has_room(others, sign)]
        best = others[_best(place[others], score[others])]
        winner[place[best]] = best
        places.append(np.flatnonzero(winner >= 0) + side * len(winner))
        winners.append(triangles[winner[winner >= 0]])
    return np.concatenate(places), np.concatenate(winners)


def _best(group: Indices, score: Floats) -> Indices:
    """Those with the highest score of their group."""
    highest = np.full(group.max(initial=0) + 1, -np.inf, score.dtype)
    np.maximum.at(highest, group, score)
    return np.flatnonzero(score == highest[group])
