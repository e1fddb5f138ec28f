"""Tours worked out from cameras: through several, or round what one looks at."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from proctex.scene.bezier import Bezier, Point, unit
from proctex.scene.camera import Camera, Vector
from proctex.scene.tour import Segment, Tour

_UP = np.array([0.0, 1.0, 0.0])
_ARCS = 8
_LEAST_SHARE = 0.1  # of the mean segment's time, for a camera that only turns


def through(cameras: Sequence[Camera], seconds: float) -> Tour:
    """A smooth path by way of two or more cameras. It loops if the last is the first."""
    loops = cameras[0] == cameras[-1]
    eyes = _spline(np.array([camera.eye for camera in cameras]), loops)
    targets = _spline(np.array([camera.target for camera in cameras]), loops)
    lengths = np.array([Bezier(controls).length for controls in eyes])
    weights = np.maximum(lengths, _LEAST_SHARE * lengths.mean() or 1.0)
    ends = np.concatenate([[0.0], np.cumsum(weights[:-1]) * seconds / weights.sum(), [seconds]])
    return Tour(
        tuple(
            Segment(
                float(ends[index + 1] - ends[index]),
                _vectors(eye),
                _vectors(_turning_aside(eye, target)),
                (cameras[index].fov, cameras[index + 1].fov),
                (cameras[index].exposure, cameras[index + 1].exposure),
            )
            for index, (eye, target) in enumerate(zip(eyes, targets, strict=True))
        )
    )


def orbit(camera: Camera, seconds: float) -> Tour:
    """One level turn round the camera's target, from the camera and back to it."""
    east, _, south = np.subtract(camera.eye, camera.target)
    step = math.tau / _ARCS
    handle = 4 / 3 * math.tan(step / 4)  # the cubic nearest to an arc of a circle

    def spoke(angle: float) -> Point:
        cos, sin = math.cos(angle), math.sin(angle)
        return np.array([east * cos + south * sin, 0.0, south * cos - east * sin])

    def arc(index: int) -> Segment:
        first, last = spoke(index * step), spoke((index + 1) % _ARCS * step)
        ahead, behind = handle * np.cross(_UP, first), handle * np.cross(_UP, last)
        eye = np.array([first, first + ahead, last - behind, last]) - spoke(0) + camera.eye
        held = (camera.fov,) * 2, (camera.exposure,) * 2
        return Segment(seconds / _ARCS, _vectors(eye), (camera.target,) * 4, *held)

    return Tour(tuple(arc(index) for index in range(_ARCS)))


def _spline(points: NDArray[np.float64], loops: bool) -> list[NDArray[np.float64]]:
    """Control points of curves that pass through `points` without a corner."""
    chords = np.diff(points, axis=0)
    directions = np.array([unit(chord) for chord in chords])
    before, after = directions[[-1, 0]] if loops else directions[[0, -1]]
    padded = np.vstack([before, directions, after])
    # Left short at a sharp turn, where a full handle would swing wide.
    tangents = (padded[:-1] + padded[1:]) / 2
    reaches = np.linalg.norm(chords, axis=1) / 3
    return [
        np.array([a, a + reach * tangents[index], b - reach * tangents[index + 1], b])
        for index, (a, b, reach) in enumerate(zip(points, points[1:], reaches, strict=False))
    ]


def _turning_aside(eye: NDArray[np.float64], target: NDArray[np.float64]) -> NDArray[np.float64]:
    """The target's curve, bent to pass beside the eye when the view turns about."""
    first, last = (target - eye)[[0, 3]]
    level_first, level_last = (unit(view * (1 - _UP)) for view in (first, last))
    if min(unit(first) @ unit(last), level_first @ level_last) > -0.5:
        return target
    aside = np.cross(_UP, level_first) if level_first.any() else np.array([1.0, 0.0, 0.0])
    reach = math.copysign(np.linalg.norm(last - first) / 2, aside @ last)
    return np.asarray(target + np.outer([0, 1, 1, 0], reach * aside))


def _vectors(points: NDArray[np.float64]) -> tuple[Vector, ...]:
    return tuple((x, y, z) for x, y, z in points.tolist())
