"""What a model needs to be seen at any size: a camera that frames it, and ground to stand on."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import bounds_of
from proctex.geometry.shapes import make_shape
from proctex.scene.camera import Camera
from proctex.scene.scene import Part
from proctex.scene.units import is_plausible

FLOOR_THICKNESS = 0.2  # of a model's height: what lies lower is its floor

_FOV = 38.0
_AZIMUTH = math.radians(32.0)  # from south toward east: the afternoon sun lights one side of two
_LOW, _HIGH = math.radians(13.0), math.radians(30.0)  # looking down on tall and on flat things
# How far the model may reach from the middle, across and up, in half heights of the picture.
_REACH_AT_FIRST = (0.97, 0.84)  # a square picture holds all but its floor
_REACH_IN_ORBIT = (1.3, 0.94)
_MOST_POINTS = 20_000
_WIDEST_FLOOR = 5  # that is framed whole, in sizes of what stands on it
_GROUND_SIZES = 400  # the ground's side, in sizes of the model
_GROUND_GAP = 1e-3  # keeps a model's own floor from fighting with the ground
# Patterns are drawn true to scale on models between these sizes, in metres.
_TRUE_TO_SCALE = (2.0, 150.0)
_BUILDING = 12.0
_SITE_FLATNESS = 8  # a town or a landscape is more than this many times as wide as it is tall


def framing_camera(parts: Sequence[Part], north: float, ground: float | None = None) -> Camera:
    """A three-quarter view, from far enough that an orbit holds all that is above the ground."""
    points = _outline([part for part in parts if not part.stray])
    if ground is not None and ground < points[:, 1].max():
        points[:, 1] = np.maximum(points[:, 1], ground)
    points = _subject(points)
    centre, extent = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    points -= centre
    flatness = 1 - min(4 * extent[1] / (extent.max() or 1.0), 1.0)
    elevation = _LOW + (_HIGH - _LOW) * flatness
    azimuths = _AZIMUTH - math.radians(north) + np.linspace(0, math.tau, 24, endpoint=False)
    views = [view_axes(azimuth, elevation) for azimuth in azimuths]
    distance = max(
        _distance_to_fit(_standing(points), views[0], _REACH_AT_FIRST),
        _distance_to_fit(points, views[0], (_REACH_IN_ORBIT[0], _REACH_AT_FIRST[1])),
        *(_distance_to_fit(points, axes, _REACH_IN_ORBIT) for axes in views),
    )
    return Camera(tuple(centre + (distance or 1.0) * views[0][2]), tuple(centre), _FOV)


def view_axes(azimuth: float, elevation: float) -> NDArray[np.float64]:
    """Right, up and back as rows, for an eye at `azimuth` from +Z toward +X."""
    right = np.array([math.cos(azimuth), 0.0, -math.sin(azimuth)])
    level = math.cos(elevation)
    back = np.array([level * math.sin(azimuth), math.sin(elevation), level * math.cos(azimuth)])
    return np.array([right, np.cross(back, right), back])


def ground_under(parts: Sequence[Part], material: int, level: float | None = None) -> Part:
    """A plane out to the horizon, just below `level`, or else below the lowest point."""
    least, greatest = bounds_of(part.mesh for part in parts if not part.stray)
    size = float((greatest - least).max()) or 1.0
    placement = np.eye(4)
    placement[:3, 3] = (least + greatest) / 2
    placement[1, 3] = (least[1] if level is None else level) - _GROUND_GAP * size
    mesh = make_shape("plane", [_GROUND_SIZES * size]).transformed(placement)
    return Part(mesh, material, placement, backdrop=True)


def pattern_scale(extent: NDArray[np.float64], declared: bool) -> float:
    """How much to enlarge patterns for them to show on a model whose unit may be wrong."""
    size, (least, greatest) = float(extent.max()) or 1.0, _TRUE_TO_SCALE
    if size < least:
        return float(f"{size / least:.2g}")
    is_site = extent[1] < min(size / _SITE_FLATNESS, greatest)
    if size <= greatest or is_site or (declared and is_plausible(size, declared)):
        return 1.0
    return float(f"{size / _BUILDING:.2g}")


def _outline(parts: Sequence[Part]) -> NDArray[np.float64]:
    """A sample of the vertices, with each part's outermost."""
    step = 1 + sum(part.mesh.vertex_count for part in parts) // _MOST_POINTS
    return np.concatenate([part.mesh.sampled_positions(step) for part in parts])


def _standing(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """What rises above the model's floor, or all of a flat model."""
    heights = points[:, 1] - points[:, 1].min()
    return points.compress(heights >= FLOOR_THICKNESS * heights.max(), axis=0)


def _subject(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """The points, with a floor of the model's own cropped if what stands on it would be a speck."""
    standing = _standing(points)
    size = max(np.ptp(standing, axis=0).max(), np.ptp(points[:, 1]))
    if np.ptp(points, axis=0).max() < _WIDEST_FLOOR * size:
        return points
    least, greatest = standing.min(axis=0) - size / 10, standing.max(axis=0) + size / 10
    least[1] = -np.inf
    return np.clip(points, least, greatest)


def _distance_to_fit(
    points: NDArray[np.float64], axes: NDArray[np.float64], reach: tuple[float, float]
) -> float:
    right, up, back = axes @ points.T
    aside = np.maximum(np.abs(right) / reach[0], np.abs(up) / reach[1])
    return float((back + aside / math.tan(math.radians(_FOV / 2))).max())
