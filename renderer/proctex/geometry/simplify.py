"""Levels of detail: coarser versions of a mesh, each with its distance from the original."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.edge_collapse import Corners, Indices, Mask, Surface, collapse_edges
from proctex.geometry.mesh import Mesh, take_rows
from proctex.geometry.thinning import small_pieces, thin_out
from proctex.geometry.triangle_math import Singles, z_order
from proctex.geometry.welding import compact, weld
from proctex.support.parallel import in_parallel

Integers = NDArray[np.int32]

_GROUP = 8192  # triangles, at most
_BATCH = 40_000  # triangles, about: few enough for the processor's cache
_GROWTH = 2.0  # of the error from one level to the next, at least
_FEWEST_TRIANGLES = 16
_UNIT_BOX = np.array([[-0.5] * 3, [0.5] * 3])


class Level(NamedTuple):
    """One step of simplification. Groups keep their borders, so each can be undone by itself."""

    surface: Surface
    source: Integers  # for each new triangle, the old one that it was made from
    changed: Integers  # the old triangles that are gone or have moved, in Z order
    heir: Integers  # for each old triangle: the new one in its place, or one beside it
    group: Integers  # of each old triangle
    error: Singles  # of each group
    # For rows of normals that are no longer used: the row, its group, and its change (n, 3).
    morphs: list[tuple[Integers, Integers, NDArray[np.float16]]]


def coarser_levels(
    mesh: Mesh, labels: Integers | None = None
) -> Iterator[tuple[Mesh, float, NDArray[Any]]]:
    """Ever coarser meshes, each with its error in the mesh's units, and with the vertex that each
    of theirs has its attributes, and its label, from.

    The error also counts changes in shading, by the distance that they extend over.
    """
    bounds = mesh.bounds()
    centre, size = bounds.mean(axis=0), float(np.ptp(bounds, axis=0).max()) or 1.0
    uvs = [each for each in (mesh.uvs, mesh.uvs2) if each is not None]
    positions = ((mesh.positions - centre) / size).astype(np.float32)
    surface = surface_of(positions, mesh.normals, mesh.triangles, uvs, mesh.colors, labels)
    count, error = len(mesh.triangles), 0.0
    for number in range(24):
        if len(surface.error) <= _FEWEST_TRIANGLES:
            break
        level = coarsen(surface, number, least=_GROWTH * error + 1e-4 * number**2, most=0.25)
        surface, error = level.surface, max(error, float(level.error.max()))
        if len(surface.error) < 0.7 * count:
            (point, wedge, normal), triangles = vertices_of(surface.corners)
            places = surface.positions.T[point].astype(np.float64) * size + centre
            attributes, count = take_rows(mesh.attributes, wedge), len(triangles)
            yield Mesh(places, mesh.normals[normal], triangles, *attributes), error * size, wedge


def surface_of(
    positions: Singles,
    normals: Singles,
    triangles: NDArray[Any],
    coordinates: Sequence[Singles],
    colors: Singles | None,
    labels: NDArray[Any] | None = None,
) -> Surface:
    """From arrays with a row for each vertex. Where `labels` differ there is a seam."""
    firsts, numbers = weld(positions)
    point = firsts.astype(np.int32).take(numbers)
    corners = np.ascontiguousarray(triangles.T, np.int32)
    points = point.take(corners)

    def split_by(*values: NDArray[Any] | None) -> Integers:
        """A vertex takes the row of its point, if it does not differ from that one."""
        present = [each.reshape(len(point), -1) for each in values if each is not None]
        later = np.flatnonzero(point != np.arange(len(point)))
        columns = [column.view(np.int32) for each in present for column in each.T]
        differs, first = np.zeros(len(later), np.bool_), point[later]
        for column in columns:
            differs |= column[later] != column[first]
        if not len(later := later[differs]):
            return points
        firsts, numbers = weld(np.stack([each[later] for each in (point, *columns)]).T)
        rows = point.copy()
        rows[later] = later[firsts][numbers]
        return rows.take(corners)

    return Surface(
        np.ascontiguousarray(positions.T),
        np.ascontiguousarray(normals).T,
        tuple(np.ascontiguousarray(each).T for each in coordinates),
        None if colors is None else np.ascontiguousarray(colors).T,
        Corners(points, split_by(*coordinates, colors, labels), split_by(normals)),
        np.zeros(len(triangles), np.float32),
    )


def vertices_of(corners: Corners) -> tuple[Corners, Integers]:
    """The rows that each distinct vertex takes, and the triangles (n, 3) in those vertices."""
    firsts, numbers = weld(np.stack([each.T.ravel() for each in corners]).T)
    return corners.mapped(lambda rows: rows.T.ravel()[firsts]), np.asarray(
        numbers, np.int32
    ).reshape(-1, 3)


def coarsen(
    surface: Surface,
    number: int,
    *,
    box: NDArray[np.float64] = _UNIT_BOX,
    least: float = 0.0,
    most: float = math.inf,
    longest: float = math.inf,
    pinned: Mask | None = None,
    kind: NDArray[Any] | None = None,
    thins: bool = True,
) -> Level:
    """About a quarter of the triangles. The level's `number` shifts the groups within the `box`.

    A group's error may reach `least`, and never passes `most`. Triangles that are `pinned` stay.
    If it `thins`, small pieces are merged with others of their triangles' `kind`.
    """
    count, point = len(surface.error), surface.corners.point
    # Most rows are of points that earlier levels removed, or that were welded to others.
    in_use, local = compact(point, surface.positions.shape[1])
    piece = small_pieces(local, len(in_use))
    order, starts = _groups(surface.positions.take(in_use, axis=1), local, piece, box, number)
    group = np.empty(count, np.int32)
    group[order] = np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))
    owner = np.zeros(surface.positions.shape[1], np.int32)
    owner[point] = group
    free = np.ones(len(owner), np.bool_)
    free[point[owner.take(point) != group]] = False
    if pinned is not None:
        free[point[:, pinned]] = False
    held, piece = piece[~free.take(in_use)], piece.take(local[0])
    is_small = piece >= 0
    may_thin = is_small & thins & ~np.isin(piece, held)

    # Each old triangle's entries are overwritten with what becomes of it.
    corners, error = surface.corners.mapped(np.copy), surface.error.copy()
    heir, grown = np.arange(count, dtype=np.int32), surface.positions.copy()
    errors, morphs = np.zeros(len(starts) - 1, np.float32), []

    def collapse(chosen: Indices, first: int, end: int) -> None:
        before, rows = _cut_out(surface, chosen)
        floor = np.full(end - first, max(least, 1e-7), np.float32)
        np.maximum.at(floor, group[chosen] - first, _GROWTH * before.error)
        own = owner[rows.point].clip(first, end - 1).astype(np.intp) - first
        after, left, heirs, errors[first:end], flattened = collapse_edges(
            before, free[rows.point], own, floor, most, longest
        )
        heir[chosen], error[chosen[left]] = chosen[left[heirs]], after.error
        for whole, part, row in zip(corners, after.corners, rows, strict=True):
            whole[:, chosen[left]] = row.take(part)
        change, within = flattened - before.normals, np.empty(len(rows.normal), np.int32)
        within[before.corners.normal] = group[chosen]
        at = np.flatnonzero(change.any(axis=0))
        morphs.append((rows.normal[at], within[at], change.T[at].astype(np.float16)))

    def thin(chosen: Indices) -> None:
        alike = group[chosen] + (0 if kind is None else kind[chosen].astype(np.intp) * len(errors))
        used = point.take(chosen, axis=1)
        places = surface.positions.take(used, axis=1)
        dropped, wrong, grown[:, used] = thin_out(places, piece[chosen], alike)
        error[chosen], heir[chosen[dropped]] = np.hypot(error[chosen], wrong), -1
        np.maximum.at(errors, group[chosen], error[chosen] * (wrong > 0))

    def simplify(groups: tuple[int, int]) -> None:
        chosen = order[starts[groups[0]] : starts[groups[1]]]
        rest = chosen[~is_small[chosen]]
        if free.take(point.take(rest, axis=1)).any():
            collapse(rest, *groups)
        if len(rest := chosen[may_thin[chosen]]):
            thin(rest)

    cuts = np.unique(np.searchsorted(starts, [*range(0, count, _BATCH), count]))
    in_parallel("Simplifying", simplify, list(itertools.pairwise(cuts.tolist())))

    # A point that was moved by thinning gets a new row.
    moved = np.flatnonzero((grown != surface.positions).any(axis=0) if may_thin.any() else [])
    if len(moved):
        renumbered = np.arange(len(owner), dtype=np.int32)
        renumbered[moved] = len(owner) + np.arange(len(moved))
        corners = corners._replace(point=renumbered.take(corners.point))
        surface = replace(surface, positions=np.hstack([surface.positions, grown[:, moved]]))
    stays = heir == np.arange(count)
    source = order[stays[order]].astype(np.int32)
    number_of = np.zeros(count + 1, np.int32)
    number_of[source] = np.arange(len(source))
    return Level(
        replace(surface, corners=corners.at(source), error=error[source]),
        source,
        order[(~stays | (corners.point != point).any(axis=0))[order]].astype(np.int32),
        number_of[heir],
        group,
        errors,
        morphs,
    )


def _groups(
    positions: Singles, point: NDArray[Any], piece: Indices, box: NDArray[np.float64], number: int
) -> tuple[Indices, Indices]:
    """The triangles in Z order, and where each leaf of a k-d tree starts among them."""
    count = point.shape[1]
    index_bits = count.bit_length()
    bits = min((63 - index_bits) // 3, 14)
    # A shift by a third of the grid keeps one level's borders clear of the next's, at every depth.
    scale = 0.66 / max(float(np.ptp(box, axis=0).max()), 1e-30)
    low = box[0, :, None].astype(np.float32)
    of_point = z_order((positions - low) * scale + number % 2 / 3, bits)
    of_point[piece >= 0] = of_point[piece[piece >= 0]]  # which keeps a small piece in one group
    codes = of_point.take(point[0])
    for corner in point[1:]:
        np.minimum(codes, of_point.take(corner), out=codes)
    codes <<= index_bits
    codes |= np.arange(count)
    codes.sort()
    order, starts = codes & (1 << index_bits) - 1, np.array([0, count])
    for bit in reversed(range(index_bits, index_bits + 3 * bits)):
        large = starts[:-1][np.diff(starts) > _GROUP]
        starts = np.union1d(starts, np.searchsorted(codes, (codes[large] >> bit | 1) << bit))
    # What is left too large lies within one cell of the grid.
    crowded = [np.arange(a, b, _GROUP) for a, b in itertools.pairwise(starts) if b - a > _GROUP]
    return order, np.unique(np.concatenate([starts, *crowded]))


def _cut_out(surface: Surface, triangles: Indices) -> tuple[Surface, Corners]:
    """These triangles with only the rows that they use, and those rows' old numbers."""
    corners = surface.corners.at(triangles)
    table = np.empty(max(surface.positions.shape[1], surface.normals.shape[1]), np.int32)

    def distinct(rows: Integers) -> Integers:
        every = np.arange(rows.size, dtype=np.int32)
        table[rows.ravel()] = every
        return np.sort(rows.ravel()[table.take(rows.ravel()) == every])

    def renumbered(rows: Integers, used: Integers) -> Indices:
        table[used] = np.arange(len(used))
        return table.take(rows).astype(np.intp)

    # Attributes that have no seam here can share the points' numbers, which saves work.
    same = (corners.point if np.array_equal(it, corners.point) else it for it in corners)
    corners = Corners._make(same)
    used = corners.mapped(distinct)
    point = renumbered(corners.point, used.point)
    rest = (
        point if rows is corners.point else renumbered(rows, kept)
        for rows, kept in zip(corners[1:], used[1:], strict=True)
    )

    def gathered(values: Singles, rows: Integers) -> Singles:
        return np.ascontiguousarray(values.T.take(rows, axis=0).T)

    piece = Surface(
        surface.positions.take(used.point, axis=1),
        gathered(surface.normals, used.normal),
        tuple(gathered(each, used.wedge) for each in surface.coordinates),
        None if surface.colors is None else gathered(surface.colors, used.wedge),
        Corners(point, *rest),
        surface.error[triangles],
    )
    return piece, used
