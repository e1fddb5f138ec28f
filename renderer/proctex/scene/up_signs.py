"""The signs that a model stands on one axis. Each is a number of about 0 to 1."""

import math

import numpy as np

from proctex.scene.surface_sample import Array, SurfaceSample
from proctex.scene.units import METRES, likely_unit

_POINTS = 4000
_LEVEL, _PLUMB = 0.995, 0.03  # of a normal, along the axis
_STOREY = (2.2, 4.2)  # metres
_SIDES = 16  # of the polygon that stands in for a convex hull
_TURN = math.tau / _SIDES
_DIRECTIONS = np.array([np.cos(np.arange(_SIDES) * _TURN), np.sin(np.arange(_SIDES) * _TURN)])
_VOXELS = 8
_LAYERS = 40


class SampledShape:
    """A model's surface, scaled to the unit cube."""

    def __init__(self, sample: SurfaceSample, bounds: Array) -> None:
        self._sample, self._least, self._span = sample, bounds[0], bounds[1] - bounds[0]
        points, chosen = sample.scatter(_POINTS)
        self._points = ((points - self._least) / self._span).clip(0, 1)
        self._normals = sample.normals[chosen]
        self._vertices = (sample.corners.reshape(-1, 3) - self._least) / self._span
        cells = np.minimum(self._points * _VOXELS, _VOXELS - 1).astype(np.intp)
        counts = np.bincount(cells @ (_VOXELS**2, _VOXELS, 1), minlength=_VOXELS**3)
        self._density = counts.reshape((_VOXELS,) * 3) / _POINTS

    def is_round(self) -> bool:
        """A ball, an egg or a lumpy rock: it faces away from its middle, and has no flat side."""
        outward, normals = self._points - 0.5, self._normals * self._span
        lengths = np.linalg.norm(outward, axis=1) * np.linalg.norm(normals, axis=1)
        along = np.einsum("ij,ij->i", outward, normals)
        smooth = (np.abs(along) > 0.7 * lengths).mean() > 0.85  # however its faces are wound
        star_shaped = abs(np.sign(along).mean()) > 0.93
        flat = (np.abs(self._normals) > 0.9995).mean(axis=0).max()
        return bool((smooth or star_shaped) and flat < 0.04 and self.openness().max() < 0.2)

    def symmetry(self, axis: int) -> float:
        """1 for a model that is its own mirror image along the axis."""
        overlap = np.minimum(self._density, np.flip(self._density, axis)).sum()
        return float(np.clip((overlap - 0.75) / 0.17, 0, 1))

    def openness(self) -> Array:
        """The net share of the area that faces along each axis, which is 0 if it is closed."""
        return np.asarray(np.abs(self._normals.mean(axis=0)))

    def signs(self, axis: int) -> dict[str, float]:
        signs = self._place(axis) | self._support(axis) | self._faces(axis) | self._form(axis)
        return {name: float(value) for name, value in signs.items()}

    def _place(self, axis: int) -> dict[str, float]:
        low, size = self._least[axis] / self._span[axis], self._span.max()
        gap = max(self._least[axis], -self._least[axis] - self._span[axis], 0)
        return {
            "rests on zero": abs(low) < 0.003,
            "starts near zero": abs(low) < 0.05,
            "share below zero": np.clip(-low, 0, 1),
            "far from zero": min(math.log1p(gap / size), 12) / 6,  # eastings outgrow heights
        }

    def _support(self, axis: int) -> dict[str, float]:
        """The support polygon is the convex hull of what touches the ground: a base, or legs."""
        heights, plan = self._vertices[:, axis], np.delete(self._vertices, axis, axis=1)
        heights = heights - heights.min()
        centre = np.delete(self._points.mean(axis=0), axis)
        touching, low = (_reach(plan[heights <= most] - centre) for most in (0.003, 0.03))
        outline = _hull_area(_reach(plan[:: len(plan) // _POINTS + 1] - centre)) or 1.0
        return {
            "wide support": math.sqrt(min(_hull_area(touching) / outline, 1)),
            "balanced": np.clip(low.min() / 0.1, -1, 1),
        }

    def _faces(self, axis: int) -> dict[str, float]:
        tilt = np.abs(self._normals[:, axis])
        level = tilt > _LEVEL
        slopes = (tilt > 0.3) & ~level
        layer = np.minimum(self._points[level, axis] * _LAYERS, _LAYERS - 1).astype(np.intp)
        share = self._sample.areas.sum() / _POINTS / np.delete(self._span, axis).prod()
        cover = np.bincount(layer, minlength=_LAYERS) * share  # of the plan, at each height
        return {
            "level faces": math.sqrt(level.mean()),
            "all level or plumb": np.clip(((level | (tilt < _PLUMB)).mean() - 0.9) / 0.1, 0, 1),
            "a seat or a floor": math.sqrt(min(cover[4:-4].max(), 1)),
            "repeated slabs": min((cover[2:-2] > 0.4).sum(), 4) / 4,
            "slopes at the top": np.clip(
                10 * (slopes * (self._points[:, axis] - 0.5)).mean(), 0, 1
            ),
            "a height field": self.openness()[axis] * (1 - (tilt > 0.99999).mean()),
        }

    def _form(self, axis: int) -> dict[str, float]:
        size, height, sides = self._span.max(), self._span[axis], np.delete(self._span, axis)
        turned = np.swapaxes(self._density, *np.delete(range(3), axis))
        alike = np.clip((np.minimum(self._density, turned).sum() - 0.6) / 0.3, 0, 1)
        return {
            "top mirrors bottom": self.symmetry(axis),
            "turned on a lathe": alike * (sides.min() / sides.max()) ** 4,
            "one storey high": _STOREY[0] < height * METRES[likely_unit(size)] < _STOREY[1],
            "flat": min(math.log(size / height) / 3, 1),
        }


def _reach(points: Array) -> Array:
    """The support function: how far the points reach in each of the directions."""
    return np.asarray((points @ _DIRECTIONS).max(axis=0))


def _hull_area(reach: Array) -> float:
    edges = (np.roll(reach, 1) + np.roll(reach, -1) - 2 * math.cos(_TURN) * reach) / math.sin(_TURN)
    return max(float(edges @ reach) / 2, 0.0)
