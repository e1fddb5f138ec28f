"""A scene with instances, as rays meet it.

Embree's Python binding has no instancing. So copies are flattened for it, but only within a budget
of triangles: coarser ones the smaller they look from the cameras, and only a share of the smallest.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import Indices
from proctex.geometry.welding import groups
from proctex.render.instancing.culling import levels_for
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.instancing.transfer import transfer_of
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.sampling import GOLDEN
from proctex.render.tracing.batches import slices
from proctex.render.tracing.hits import Floats, Hits, Ints
from proctex.render.tracing.ray_caster import RayCaster, ray_caster
from proctex.render.tracing.traced_scene import Receivers, TracedScene
from proctex.render.tracing.vectors import length, unit

_TRIANGLE_BUDGET, _MOST_COPIES = 300_000, 20_000
_POINT_BUDGET, _FEWEST_POINTS, _MOST_POINTS = 100_000, 6, 96
_LEAST_ERROR = 5e-4  # radians
_DARK = 0.02  # ambient occlusion


class _Points(NamedTuple):
    """Where light is gathered on one level of a prototype."""

    triangle: Indices
    side: Floats  # 1 for the front and -1 for the back
    nearest: Ints  # to each triangle's front and back, or -1 if that is dark


class InstancedScene(TracedScene):
    def __init__(self, geometry: PackedGeometry, opacity: NDArray[np.float64]) -> None:
        self._bare = TracedScene(geometry, opacity)
        vars(self).update(vars(self._bare))  # its rows come first, and its caster is shared
        assert geometry.instances
        self.instances = instances = geometry.instances
        count = len(instances.prototypes)
        self.transfer = [transfer_of(instances, number, opacity) for number in range(count)]
        copies, levels = _within_budget(instances, geometry.eyes, self.caster.speed**0.5)
        each = int(
            np.clip(_POINT_BUDGET * min(self.effort, 1) / len(copies), _FEWEST_POINTS, _MOST_POINTS)
        )
        self.light_points = each * len(copies)

        placed, traced, owners, nearest, triangles, sides = [], [], [], [], [], []
        first, done = self.lightmapped, 0
        for _, members in groups(levels * count + instances.prototype[copies]):
            copy = copies[members]
            number = instances.prototype[copy[0]]
            mesh, used = instances.prototypes[number].level(levels[members[0]])
            points = _points_on(mesh, self.transfer[number][used, :, 3], each)
            matrices = np.zeros((len(copy), 4, 4))
            matrices[:, :3] = instances.matrices[copy]
            placed.append(InstancedMesh(mesh, matrices))
            traced.append(copy)
            owners.append(np.repeat(copy, mesh.triangle_count))
            turn = np.arange(len(copy))[:, None]
            rows = points.nearest + ((done + turn) * each)[..., None]
            nearest.append(np.where(points.nearest < 0, self.light_points, rows).reshape(-1, 2))
            triangles.append((first + turn * mesh.triangle_count + points.triangle).ravel())
            sides.append(np.tile(points.side, len(copy)))
            first, done = first + len(owners[-1]), done + len(copy)

        self.traced: Indices = np.concatenate(traced)  # the copies, each with as many points
        self.light_point_of = np.concatenate(nearest).astype(np.int32)
        self._add(placed, np.concatenate(owners), opacity)
        rank = np.arange(self.light_points, dtype=np.int32)
        third = np.full(self.light_points, 1 / 3, np.float32)
        found = self.points_on(np.concatenate(triangles), third, third, np.concatenate(sides))
        self.receivers = Receivers(
            *found, rank, np.repeat(0.3 * instances.radius[self.traced], each)
        )

    @property
    def bare(self) -> TracedScene:
        return self._bare

    def _add(
        self, placed: list[InstancedMesh], copy: Indices, opacity: NDArray[np.float64]
    ) -> None:
        """Appends the rows of these meshes' triangles, each of which is part of a `copy`."""
        firsts = np.cumsum([0, *(each.vertex_count for each in placed)]).tolist()
        corners = np.concatenate(
            [it.triangles + at for it, at in zip(placed, firsts, strict=False)]
        )
        positions = np.concatenate([each.positions.astype(np.float32) for each in placed])
        a, b, c = (positions.take(each, axis=0) for each in corners.T)
        areas, part = 0.5 * np.cross(b - a, c - a), self.instances.part[copy]
        stopping = opacity[part].astype(np.float32)
        # A triangle with no area stops no ray.
        occluders = ray_caster(positions, corners * (stopping > 0)[:, None])
        self.caster = _Nearer(self.caster, occluders, self.lightmapped)

        self.body = np.concatenate(
            [np.full(self.lightmapped, -1), self.instances.body[copy], [-1]]
        ).astype(np.int32)
        self.corners = np.concatenate([self.corners, corners + len(self.positions)])
        self.positions = np.concatenate([self.positions, positions])
        self.normals = np.concatenate([self.normals, *(each.normals for each in placed)])
        self.part = np.concatenate([self.part, part])
        self.two_sided = np.concatenate([self.two_sided, self.instances.is_two_sided[copy]])
        self.area = np.concatenate([self.area, length(areas)])
        self.facing = np.concatenate([self.facing, unit(areas)])
        self._opacity = np.concatenate([self._opacity, stopping])
        self.tile, self.is_solid = (np.pad(it, (0, len(copy))) for it in (self.tile, self.is_solid))


class _Nearer:
    """The nearer of two casters' hits. The second one's triangles are numbered from `first`."""

    def __init__(self, surfaces: RayCaster, occluders: RayCaster, first: int) -> None:
        self._surfaces, self._occluders, self._first = surfaces, occluders, first
        self.speed = surfaces.speed

    def cast(self, origins: Floats, directions: Floats, reach: Floats | None = None) -> Hits:
        hits = self._surfaces.cast(origins, directions, reach)
        left = np.where(
            hits.triangle < 0, np.float32(1e30) if reach is None else reach, hits.distance
        )
        nearer = self._occluders.cast(origins, directions, left)
        met = np.flatnonzero(nearer.triangle >= 0)
        for whole, part in zip(hits, nearer, strict=True):
            whole[met] = part[met]
        hits.triangle[met] += self._first
        return hits


def _within_budget(
    instances: InstanceSet, eyes: NDArray[np.float64], effort: float
) -> tuple[Indices, Indices]:
    """The copies that are traced, and the level of each."""
    distance = np.full(len(instances), np.inf, np.float32)
    for eye in eyes.astype(np.float32):
        np.minimum(distance, np.linalg.norm(instances.centre - eye[:, None], axis=0), out=distance)
    np.maximum(distance, instances.radius + 1e-30, out=distance)
    sizes = [np.diff(each.starts) for each in instances.prototypes]
    counts, firsts = np.concatenate(sizes), np.cumsum([0, *map(len, sizes)])
    coarsest = counts[firsts[1:] - 1][instances.prototype]

    # Each prototype's largest copy is traced, so that the others have one to take light from.
    apparent = instances.radius / distance + 1e-20
    odds = instances.rank / apparent
    for _, members in groups(instances.prototype):
        odds[members[apparent[members].argmax()]] = -1
    order = np.argsort(odds)
    affordable = np.searchsorted(np.cumsum(coarsest[order]), 0.6 * _TRIANGLE_BUDGET * effort)
    copies = np.sort(order[: max(min(affordable, int(_MOST_COPIES * effort)), len(sizes))])

    for doubling in range(48):
        allowed = _LEAST_ERROR * 1.25**doubling * distance[copies] / instances.scale[copies]
        levels = levels_for(instances, copies, allowed)
        if counts[firsts[instances.prototype[copies]] + levels].sum() <= _TRIANGLE_BUDGET * effort:
            break
    return copies, levels


def _points_on(mesh: Mesh, openness: Floats, count: int) -> _Points:
    """Spread by area over what light can reach. `openness` is for each vertex's front and back."""
    vectors, middles = mesh.area_vectors(), mesh.positions[mesh.triangles].mean(axis=1)
    is_open = openness[mesh.triangles].mean(axis=1).T > _DARK
    sums = np.cumsum((is_open + np.array([[1e-6], [0]])) * (length(vectors) + 1e-30))
    chosen = np.searchsorted(sums, sums[-1] * ((np.arange(count) + 0.5) * GOLDEN % 1))
    size = float(np.ptp(middles, axis=0).max()) or 1.0
    keys = np.vstack([np.hstack([middles * (3 / size), sign * unit(vectors)]) for sign in (1, -1)])
    picked = keys[chosen]
    nearest = np.concatenate(
        [
            ((picked**2).sum(axis=1) - 2 * keys[at] @ picked.T).argmin(axis=1)
            for at in slices(len(keys))
        ]
    )
    back, triangle = np.divmod(chosen, mesh.triangle_count)
    nearest = np.where(is_open, nearest.reshape(2, -1), -1).T.astype(np.int32)
    return _Points(triangle, (1 - 2 * back).astype(np.float32), nearest)
