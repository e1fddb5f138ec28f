"""Simplifies triangles by half-edge collapses, thousands at a time.

Each point proposes the neighbour that its quadric (Garland and Heckbert 1997) finds cheapest. The
proposals are then measured together against the triangles that they would leave, and those over
the limit are withdrawn. Vectors are stored as (3, count), which NumPy works through fastest.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.triangle_math import Singles, closest_points, cross, dot, unit

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_ROUNDS = (0.55, 0.8, 1.0)  # the share of the limit that each may use
_OVER_MEDIAN = 3.5  # a group's limit, in errors of its median proposal
_SHORTNESS = 1e-3  # of an edge's square, added to its cost: short edges leave fewer slivers
_STEEPEST_TURN = 0.3  # the cosine by which a triangle's normal may turn in one step
_STEEPEST_TILT = 0.7  # and the least with its shading normal, or slivers would stand on edge
# A change in shading counts as this many times itself, times the distance that it extends over.
_NORMAL_WEIGHT, _COLOR_WEIGHT = 1.2, 4.0
_MOST_FOR_NORMALS = 0.3  # as over two or three pixels, any change in them is lost in aliasing
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
_PAIRS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
_NONE = np.iinfo(np.int64).max


class Corners(NamedTuple):
    """Rows of the vertex arrays, each as (3, triangles). Corners that agree share a row."""

    point: NDArray[Any]  # for the position
    wedge: NDArray[Any]  # for coordinates and colour; a point on a seam has several
    normal: NDArray[Any]

    def at(self, triangles: NDArray[Any]) -> "Corners":
        return self.mapped(lambda rows: rows.take(triangles, axis=1))

    def mapped(self, change: Callable[[NDArray[Any]], NDArray[Any]]) -> "Corners":
        """A smooth mesh has one array for all three, and keeps it so."""
        point = change(self.point)
        return Corners(point, *(point if it is self.point else change(it) for it in self[1:]))


@dataclass(frozen=True, eq=False)
class Surface:
    """Triangles whose corners take each attribute from a row of its own."""

    positions: Singles  # (3, rows), like the next three
    normals: Singles
    coordinates: tuple[Singles, ...]  # texture coordinates, which must not slide
    colors: Singles | None
    corners: Corners
    error: Singles  # of each triangle: how far it is from the original surface


class Collapsed(NamedTuple):
    surface: Surface
    source: Indices  # of each triangle that is left
    heir: Indices  # for each triangle before: one that is left in its place, or beside it
    error: Singles  # of each group
    flattened: Singles  # for each row of normals: what the new surface has in its place


class _Stencils(NamedTuple):
    """Rows of normals, each with the three that are interpolated where it was."""

    row: Indices
    around: Indices
    weights: Singles


def collapse_edges(
    surface: Surface, free: Mask, group: Indices, least: Singles, most: float, longest: float
) -> Collapsed:
    """Removes about two thirds of the points that are `free`, if that costs no outsize error.

    Each point's `group` finds its own limit on the error, from its `least` up to `most`. No point
    moves farther than `longest` in one step.
    """
    source = heir = np.arange(len(surface.error))
    limit, reached, stencils = None, np.zeros_like(least), []
    for number, share in enumerate(_ROUNDS):
        step = _Round(surface, free, longest)
        step.choose(most if limit is None else share * limit[group], number)
        if limit is None:
            limit = np.minimum(np.maximum(_OVER_MEDIAN * step.medians(group, least), least), most)
        step.withdraw_over(share * limit[group])
        np.maximum.at(reached, group, step.error)
        after, left, successor = step.result()
        if not len(left):
            break
        surface = after
        stencils.append(step.stencils())
        source, heir = source[left], successor[heir]
    return Collapsed(surface, source, heir, reached, _flattened(surface, stencils))


def _flattened(surface: Surface, rounds: list[_Stencils]) -> Singles:
    normals, is_used = surface.normals.copy(), np.zeros(surface.normals.shape[1], np.bool_)
    is_used[surface.corners.normal] = True
    for row, around, weights in reversed(rounds):
        found = (normals.take(around, axis=1) * weights).sum(axis=1)
        normals[:, row] = np.where(is_used[row], normals.take(row, axis=1), found)
    return normals


class _Round:
    """Collapses that happen at once. No point both moves and is moved to."""

    def __init__(self, surface: Surface, free: Mask, longest: float) -> None:
        self._surface, self._count = surface, len(free)
        self._point = surface.corners.point
        places = surface.positions.take(self._point, axis=1)
        edges = places[:, _NEXT] - places
        doubled = cross(edges[:, 0], edges[:, 1])
        self._area = np.sqrt(dot(doubled, doubled)) + np.float32(1e-30)
        self._facing = doubled / self._area
        self._target, self._cost = self._cheapest(edges)
        step = surface.positions.take(self._target, axis=1) - surface.positions
        self._length = np.sqrt(dot(step, step))
        self._cost[~free | (self._length > longest)] = np.inf
        self._inherited = np.zeros(self._count, np.float32)
        if surface.error.any():
            np.maximum.at(self._inherited, self._point.ravel(), np.tile(surface.error, 3))
        self._moves = np.zeros(self._count, np.bool_)
        self.error = np.zeros(self._count, np.float32)  # of each point that moves
        rows, weights = np.full((4, self._count), -1), np.zeros((3, self._count), np.float32)
        self._stencils = _Stencils(rows[0], rows[1:], weights)

    def choose(self, limit: Singles | float, seed: int) -> None:
        """An independent set, by random priorities (Luby 1986)."""
        target, moves = self._target, self._moves
        waiting = np.hypot(self._cost, self._inherited) < np.minimum(limit, 1e30)
        priority = np.random.default_rng(seed).random(self._count, np.float32)
        ahead = priority > priority[target]
        for _ in range(3):
            wins = waiting & (ahead | ~waiting[target])
            wins[target[wins]] = False
            moves |= wins
            waiting &= ~(wins | wins[target])
            waiting[target[wins]] = False
        self._measure(moves)

    def medians(self, group: Indices, like: Singles) -> Singles:
        """Of the errors that are proposed in each group."""
        counted = self._moves & np.isfinite(self.error)
        group, error = group[counted], self.error[counted]
        ordered = np.sort(group << 32 | error.view(np.uint32))
        counts = np.bincount(group, minlength=len(like))
        middle = np.append(ordered, 0)[np.cumsum(counts) - (counts + 1) // 2]
        return np.asarray(middle.astype(np.uint32).view(np.float32) * (counts > 0))

    def withdraw_over(self, limit: Singles) -> None:
        while (over := self.error > limit).any():
            self._moves &= ~over
            self.error[over] = 0
            beside = np.zeros(self._count, np.bool_)
            beside[self._point.compress(over.take(self._point).any(axis=0), axis=1)] = True
            self._measure(beside & self._moves)

    def stencils(self) -> _Stencils:
        moved = np.flatnonzero(self._moves & (self._stencils.row >= 0))
        return _Stencils._make(each.take(moved, axis=-1) for each in self._stencils)

    def result(self) -> tuple[Surface, Indices, Indices]:
        """The new surface, the triangles that are left, and each old one's heir among those."""
        corners = self._moved(self._surface.corners)
        stays = _has_area(corners.point)
        left, gone = np.flatnonzero(stays), np.flatnonzero(~stays)
        heir = np.maximum(np.cumsum(stays) - 1, 0)
        kept = corners.at(left)
        for before, after in ((corners.point, kept.point), (corners.wedge, kept.wedge)):
            user = np.full(before.max() + 1, -1)
            user[after] = np.arange(len(left))
            found = user.take(before.take(gone, axis=1)).max(axis=0)
            heir[gone] = np.where(found < 0, heir[gone], found)
        error = np.maximum(self.error.take(self._point).max(axis=0), self._surface.error)
        return replace(self._surface, corners=kept, error=error[left]), left, heir

    def _cheapest(self, edges: Singles) -> tuple[Indices, Singles]:
        """Each point's best neighbour, and the distance that its quadric gives for going there."""
        point, count, positions = self._point.ravel(), self._count, self._surface.positions
        area, normal = self._area, self._facing
        total = np.bincount(point, np.tile(area, 3), count) + 1e-30
        quadric = np.empty((6, count), np.float32)
        for row, (i, j) in zip(quadric, _PAIRS, strict=True):
            row[:] = np.bincount(point, np.tile(area * normal[i] * normal[j], 3), count) / total

        # Along an open border or a seam, the distance from each edge's line counts too.
        ends, edges = self._point[_NEXT].ravel(), edges.reshape(3, -1)
        border = _unpaired(self._surface.corners.wedge)
        along = unit(edges[:, border])
        for row, (i, j) in zip(quadric, _PAIRS, strict=True):
            for each in (point, ends):
                np.add.at(row, each[border], 0.5 * ((i == j) - along[i] * along[j]))
        quadric[3:] *= 2

        best = np.full(count, _NONE)
        for start, end, step in (
            (point, ends, edges),
            (ends[border], point[border], edges[:, border]),
        ):
            cost = _evaluate(quadric.take(start, axis=1), step) + _SHORTNESS * dot(step, step)
            np.minimum.at(best, start, _keyed(cost, end))
        target = np.where(best == _NONE, np.arange(count), best & 0xFFFFFFFF)
        step = positions.take(target, axis=1) - positions
        return target, np.where(
            best == _NONE, np.float32(np.inf), np.sqrt(_evaluate(quadric, step))
        )

    def _moved(self, corners: Corners) -> Corners:
        """An attribute follows the collapsing edge where it can, and else keeps its value."""
        point = np.where(self._moves, self._target, np.arange(self._count)).take(corners.point)

        def follow(rows: Indices) -> Indices:
            if rows is corners.point:
                return point
            after = np.arange(rows.max(initial=0) + 1)
            for other in (_NEXT, _LAST):
                onto = np.flatnonzero(point == corners.point[other])
                after[rows.take(onto)] = rows[other].take(onto)
            return after.take(rows)

        return corners.mapped(follow)

    def _measure(self, points: Mask) -> None:
        """Each wedge of these points against the nearest of its own triangles that would stay."""
        surface = self._surface
        near = np.flatnonzero(points.take(self._point).any(axis=0))
        if not len(near):
            return
        before = surface.corners.at(near)
        after = self._moved(before)
        asked = points.take(before.point)
        at = np.flatnonzero(asked & _has_area(after.point))
        triangle = at - len(near) * (at // len(near))
        point, wedge = before.point.take(at), before.wedge.take(at)
        a, b, c = (surface.positions.take(each.take(triangle), axis=1) for each in after.point)
        ab, ac = b - a, c - a
        u, v, squared = closest_points(surface.positions.take(point, axis=1) - a, ab, ac)
        old, new = self._facing.take(near.take(triangle), axis=1), unit(cross(ab, ac))
        is_folded = _is_folded(old, new, surface.normals.take(before.normal.take(at), axis=1))

        length = self._length
        nearest = np.full(before.wedge.max() + 1, _NONE)
        np.minimum.at(nearest, wedge, _keyed(squared, np.arange(len(wedge))))
        best = nearest[nearest != _NONE] & 0xFFFFFFFF
        own, around = before.mapped(lambda rows: rows.take(at[best])), after.at(triangle[best])
        weights = np.stack([1 - u[best] - v[best], u[best], v[best]])
        shading = _attribute_error(surface, own, around, weights, length[own.point])
        rows, others, shares = self._stencils
        rows[own.point], others[:, own.point], shares[:, own.point] = (
            own.normal,
            around.normal,
            weights,
        )
        error = np.where(points, self._cost, np.float32(0))
        np.maximum.at(error, own.point, np.maximum(np.sqrt(squared[best]), shading))
        # A wedge with no triangle left is wrong over the whole of the step.
        lost = before.point[asked & (nearest == _NONE).take(before.wedge)]
        error[lost] = np.maximum(error[lost], length[lost])
        error[point[is_folded]] = np.inf
        self.error[points] = np.hypot(error[points], self._inherited[points])


def _is_folded(old: Singles, new: Singles, shading: Singles) -> Mask:
    """Whether triangles' normals turn too far, from their old ones or from the shading normal."""
    before, after = np.abs(dot(old, shading)), dot(new, shading)
    least = np.where(before < _STEEPEST_TILT, before - np.float32(0.1), np.float32(_STEEPEST_TILT))
    turns = (dot(old, new) < _STEEPEST_TURN) & (after < _STEEPEST_TILT)
    return np.asarray(turns | (np.abs(after) < least))


def _attribute_error(
    surface: Surface, own: Corners, around: Corners, weights: Singles, length: Singles
) -> Singles:
    """How far corners' attributes are from those interpolated in their place, as a distance."""

    def miss(values: Singles, rows: Indices, corners: Indices) -> Singles:
        gap = (values.take(corners, axis=1) * weights).sum(axis=1) - values.take(rows, axis=1)
        return np.asarray(np.sqrt((gap * gap).sum(axis=0)))

    def girth(values: Singles, corners: Indices) -> Singles:
        sides = values.take(corners, axis=1) - values.take(corners[_NEXT], axis=1)
        return np.asarray(np.sqrt((sides * sides).sum(axis=(0, 1))))

    turn = miss(surface.normals, own.normal, around.normal)
    share = np.minimum(_NORMAL_WEIGHT * turn, _MOST_FOR_NORMALS)
    if surface.colors is not None:
        share = np.maximum(share, _COLOR_WEIGHT * miss(surface.colors, own.wedge, around.wedge))
    error = share * length
    for values in surface.coordinates:
        scale = girth(surface.positions, around.point) / (girth(values, around.wedge) + 1e-20)
        error = np.maximum(error, miss(values, own.wedge, around.wedge) * scale)
    return np.asarray(np.fmin(error, length))


def _unpaired(rows: Indices) -> Indices:
    """The corners whose edge to the next corner has none that runs the other way."""
    start, end = rows.ravel(), rows[_NEXT].ravel()
    # Round an inner vertex, each neighbour comes once before it and once after it.
    is_open = np.bincount(start, (rows[_NEXT] - rows[_LAST]).ravel()) != 0
    some = np.flatnonzero(is_open.take(start) | is_open.take(end))
    start, end = start[some], end[some]
    keys, wanted = np.append(np.sort(start << 32 | end), -1), end << 32 | start
    return np.asarray(some[keys[np.searchsorted(keys[:-1], wanted)] != wanted])


def _evaluate(quadric: Singles, step: Singles) -> Singles:
    (xx, yy, zz, xy, xz, yz), (x, y, z) = quadric, step
    return np.asarray(np.abs(x * (xx * x + xy * y + xz * z) + y * (yy * y + yz * z) + zz * z * z))


def _keyed(cost: Singles, index: Indices) -> NDArray[np.int64]:
    """Sorts as the costs do, which are not negative, and keeps the index in its low half."""
    return np.asarray(cost.view(np.int32).astype(np.int64) << 32 | index)


def _has_area(point: Indices) -> Mask:
    return np.asarray((point[0] != point[1]) & (point[1] != point[2]) & (point[2] != point[0]))
