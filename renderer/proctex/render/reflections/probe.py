"""A reflection probe's place, and the box that stands for its surroundings. No OpenGL."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.render.projection import Array
from proctex.render.reflections.octahedral import solid_angles, texel_directions, texel_of
from proctex.render.tracing.hits import Floats

DEPTH_SIDE = 32

_OPEN = 1e5  # metres to a side of the box that has no wall
_ELSEWHERE = 8.0  # times as far, for being hidden from a probe or outside its box
_LEAST_WALL = 0.002  # of all directions
_RELIEF = 0.08  # of its distance: how uneven a wall may be


@dataclass(frozen=True, eq=False)
class Probe:
    centre: Array
    axes: Array  # rows: those of the box, which is upright, and of the probe's map
    box: Array  # the least and greatest corner along them, from the centre
    depths: Floats  # a coarse, flattened octahedral map along the world's axes
    shell: Floats  # of the object that it lies in, if any: see probe_rays.py

    def encloses(self, points: Array) -> NDArray[np.bool_]:
        return _within(self.box, (points - self.centre) @ self.axes.T)


class ProbeLocator:
    """Finds the nearest probe that seems to be in the same room as a point."""

    def __init__(self, probes: Sequence[Probe]) -> None:
        self._centres, self._axes, self._boxes, self._depths = (
            np.array([getattr(probe, name) for probe in probes])
            for name in ("centre", "axes", "box", "depths")
        )

    def nearest(self, point: Array) -> int:
        offsets = point - self._centres
        distances = np.linalg.norm(offsets, axis=1)
        depths = self._depths[np.arange(len(offsets)), texel_of(offsets, DEPTH_SIDE)]
        is_within = _within(self._boxes, np.einsum("pij,pj->pi", self._axes, offsets))
        return int(np.argmin(distances * _ELSEWHERE ** (2.0 - (distances <= depths) - is_within)))


def _within(boxes: Array, points: Array) -> NDArray[np.bool_]:
    """With some slack, as a window lies behind the face of its wall."""
    low, high = 1.1 * boxes[..., 0, :] - 0.05, 1.1 * boxes[..., 1, :] + 0.05
    return np.asarray(((low < points) & (points < high)).all(axis=-1))


def fit_probe(centre: Array, depths: Floats, shell: Floats) -> Probe:
    """Puts each side of the box where much faces the probe, and little is seen beyond."""
    directions = texel_directions(DEPTH_SIDE)
    is_hit = depths.reshape(DEPTH_SIDE, DEPTH_SIDE) < _OPEN
    points = directions * np.minimum(depths, _OPEN).reshape(DEPTH_SIDE, DEPTH_SIDE, 1)
    normals = np.cross(points[1:, :-1] - points[:-1, 1:], points[1:, 1:] - points[:-1, :-1])
    normals /= np.maximum(np.linalg.norm(normals, axis=-1, keepdims=True), 1e-30)
    points, directions, is_hit = points[1:, 1:], directions[1:, 1:], is_hit[1:, 1:]
    cosines = np.einsum("ijk,ijk->ij", normals, directions)
    # The quads that span a silhouette are seen edge-on.
    outward = (normals * (np.sign(cosines) * (abs(cosines) > 0.15))[..., None])[is_hit]
    shares = solid_angles(directions) / solid_angles(directions).sum()
    sky = float(shares[~is_hit & (directions[..., 1] > 0.7)].sum())
    points, shares = points[is_hit], shares[is_hit]

    # Four times its bearing is the same for all four walls.
    turn = np.angle(shares @ (outward[:, 0] + 1j * outward[:, 2]) ** 4) / 4
    axes = np.array([(np.cos(turn), 0, np.sin(turn)), (0, 1, 0), (-np.sin(turn), 0, np.cos(turn))])
    # A courtyard's walls have sky over them, but a ceiling has none.
    walls = [
        _wall(points @ axis, shares, outward @ axis > 0.9, sky * (axis[1] > 0))
        for axis in np.vstack([-axes, axes])
    ]
    box = np.reshape(walls, (2, 3)) * [[-1], [1]]
    if box[1, 1] < _OPEN and len(overhead := points[points[:, 1] > 0] @ axes.T):
        # A wall that is all windows, or hidden by furniture, is where the ceiling ends.
        ends = np.array([np.minimum(overhead.min(axis=0), 0), np.maximum(overhead.max(axis=0), 0)])
        box[:, ::2] = np.where(abs(box) < _OPEN, box, ends)[:, ::2]
    return Probe(centre, axes, box, depths, shell)


def _wall(distances: Array, shares: Array, faces: NDArray[np.bool_], sky: float) -> float:
    order = np.argsort(distances)
    distances, tried = distances[order], distances[faces & (distances > 0)]
    seen, facing = (np.append(0, np.cumsum(it[order])) for it in (shares, shares * faces))
    near, far = (np.searchsorted(distances, tried * (1 + it)) for it in (-_RELIEF, _RELIEF))
    scores = facing[far] - facing[near] - 0.3 * (seen[-1] - seen[far] + sky)
    if scores.max(initial=0) < _LEAST_WALL:
        return _OPEN
    return float(np.median(tried[abs(tried / tried[scores.argmax()] - 1) <= _RELIEF]))
