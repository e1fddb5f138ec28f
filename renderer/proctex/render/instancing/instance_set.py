"""All of a scene's instances: a few prototypes, and a row for each copy. No OpenGL."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry import welding
from proctex.geometry.coplanar import decal_layers
from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import Indices
from proctex.geometry.triangle_math import z_order
from proctex.render.instancing.prototype import Prototype, prototype_of
from proctex.render.projection import Array
from proctex.render.resources.disk_cache import digest
from proctex.render.resources.packed_geometry import wound_by_normals
from proctex.render.sampling import GOLDEN
from proctex.render.tracing.hits import Floats
from proctex.scene.scene import Part
from proctex.scene.units import upright

CELL = 256  # copies that are culled together

_NEIGHBOURS = 32


@dataclass(frozen=True, eq=False)
class InstanceSet:
    """The copies are in Z order, so that a run of them lies together."""

    prototypes: tuple[Prototype, ...]
    matrices: Floats  # (copies, 3, 4), to the packed geometry's coordinates
    prototype: Indices  # of each copy, like the rest
    part: Indices
    body: Indices  # the same for copies under one matrix, such as a trunk and its leaves
    uv_stretch: Floats  # (copies, 2)
    is_two_sided: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.part)

    @cached_property
    def centre(self) -> Floats:
        """(3, copies)"""
        return np.ascontiguousarray(self.matrices[:, :, 3].T)

    @cached_property
    def scale(self) -> Floats:
        """The most that each matrix stretches an axis."""
        return np.asarray(np.linalg.norm(self.matrices[:, :, :3], axis=1).max(axis=1) + 1e-12)

    @cached_property
    def half(self) -> Floats:
        """Of each copy's own box, as (copies, 3)."""
        return np.array([each.half for each in self.prototypes], np.float32)[self.prototype]

    @cached_property
    def radius(self) -> Floats:
        """Of a sphere round each copy: to the farthest corner of its box."""
        edges = self.matrices[:, :, :3] * self.half[:, None]
        signs = np.array([(1, 1, 1), (1, 1, -1), (1, -1, 1), (-1, 1, 1)], np.float32)
        return np.asarray(np.linalg.norm(edges @ signs.T, axis=1).max(axis=1))

    @cached_property
    def mirrored(self) -> NDArray[np.bool_]:
        return np.asarray(np.linalg.det(self.matrices[:, :, :3].astype(float)) < 0)

    @cached_property
    def rank(self) -> Floats:
        """From 0 to 1, and evenly spread over any neighbourhood."""
        return np.asarray((self.body + 0.5) * GOLDEN % 1, np.float32)

    @cached_property
    def spacing(self) -> Floats:
        """About how far each plant is from the next of its kind. It is infinite for all else."""
        spacing = np.full(len(self), np.inf, np.float32)
        for number, members in welding.groups(self.prototype):
            if self.prototypes[number].has_leaves and len(members) > _NEIGHBOURS:
                gaps = np.linalg.norm(np.diff(self.centre[:, members]), axis=0)
                runs = gaps[: len(gaps) // _NEIGHBOURS * _NEIGHBOURS].reshape(-1, _NEIGHBOURS)
                run = np.arange(len(members)) // _NEIGHBOURS
                spacing[members] = np.median(runs, axis=1).take(run, mode="clip")
        return np.maximum(spacing, 0.25 * self.radius + 1e-30)

    @cached_property
    def cells(self) -> tuple[Floats, Floats]:
        """The centre (3, cells) and the radius of a sphere round each run of CELL copies."""
        starts = np.arange(0, len(self), CELL)
        low = np.minimum.reduceat(self.centre - self.radius, starts, axis=1)
        high = np.maximum.reduceat(self.centre + self.radius, starts, axis=1)
        return 0.5 * (low + high), 0.5 * np.linalg.norm(high - low, axis=0)

    @cached_property
    def first_vertices(self) -> Indices:
        """Of each prototype, with their vertices end to end; and the number of them all."""
        return np.cumsum([0, *(len(each.vertices) for each in self.prototypes)])

    @cached_property
    def triangle_count(self) -> int:
        return int(np.array([each.starts[1] for each in self.prototypes])[self.prototype].sum())

    @cached_property
    def digest(self) -> str:
        meshes = (array for it in self.prototypes for array in (it.vertices, it.triangles))
        return digest(*meshes, self.matrices, self.prototype, self.part, self.is_two_sided)

    def depth_range(self, eye: Array) -> tuple[float, float]:
        """No copy is nearer than the first, or farther than the second."""
        centre, radius = self.cells
        away = np.linalg.norm(centre - eye[:, None].astype(np.float32), axis=0)
        near = copies_in(np.flatnonzero(away - radius <= (away + radius).min()), len(self))
        reach = np.linalg.norm(self.centre[:, near] - eye[:, None].astype(np.float32), axis=0)
        return max(float((reach - self.radius[near]).min()), 0.0), float((away + radius).max())


class _Group(NamedTuple):
    """The copies of one mesh that can share its vertices."""

    mesh: Mesh
    mapping: str
    is_displaced: bool
    matrices: Array
    part: Indices
    uv_scale: Array


def copies_in(cells: Indices, count: int) -> Indices:
    copies = (cells[:, None] * CELL + np.arange(CELL)).ravel()
    return copies[: np.searchsorted(copies, count)]


def instance_set_of(
    parts: Sequence[Part],
    mappings: Sequence[str],
    displaced: Sequence[int],
    origin: Array,
    to_object: Array,
    has_images: bool,
) -> InstanceSet:
    """For parts of which some are instanced. `to_object` has a matrix for each part."""
    groups = _groups(parts, mappings, set(displaced))
    prototypes, matrices, stretches = [], [], []
    for group, layers in zip(groups, _decal_layers(groups), strict=True):
        linear = group.matrices[:, :3, :3]
        if group.mapping != "surface":  # which keeps its courses level in the world
            linear = to_object[group.part, :3, :3] @ linear
        rest = _rest_pose(group.mesh, linear)
        mesh = group.mesh.transformed(rest)
        if not (has_images or group.mapping == "uv"):  # they would hold the simplifier back
            mesh = replace(mesh, uvs=None, uvs2=None)
        prototypes.append(prototype_of(mesh, group.mapping, layers, group.is_displaced))
        placed = (group.matrices @ np.linalg.inv(rest))[:, :3]
        placed[:, :, 3] -= origin
        matrices.append(placed.astype(np.float32))
        stretches.append(_uv_stretch(group, placed))
    rows = np.concatenate(matrices)
    centres = rows[:, :, 3] - rows[:, :, 3].min(axis=0)
    order = np.argsort(z_order(centres.T / (centres.max() or 1.0), 16), kind="stable")
    part = np.concatenate([group.part for group in groups])[order]
    given = np.concatenate([group.matrices[:, :3].reshape(-1, 12) for group in groups])
    return InstanceSet(
        tuple(prototypes),
        rows[order],
        np.repeat(np.arange(len(groups)), list(map(len, matrices)))[order],
        part,
        np.asarray(welding.weld(given[order])[1], np.intp),
        np.concatenate(stretches)[order].astype(np.float32),
        np.array([each.two_sided for each in parts])[part],
    )


def _groups(parts: Sequence[Part], mappings: Sequence[str], displaced: set[int]) -> list[_Group]:
    alike: dict[tuple[Mesh, str, bool, bool], list[tuple[int, InstancedMesh]]] = defaultdict(list)
    for index, (part, mapping) in enumerate(zip(parts, mappings, strict=True)):
        if isinstance(part.mesh, InstancedMesh):
            key = part.mesh.prototype, mapping, part.two_sided, index in displaced
            alike[key].append((index, part.mesh))
    groups = []
    for (mesh, mapping, two_sided, is_displaced), members in alike.items():
        counts = [len(each.matrices) for _, each in members]
        groups.append(
            _Group(
                wound_by_normals(Part(mesh, 0, two_sided=two_sided)),
                mapping,
                is_displaced,
                np.concatenate([each.matrices for _, each in members]),
                np.repeat([index for index, _ in members], counts),
                np.repeat([each.uv_scale for _, each in members], counts),
            )
        )
    return groups


def _decal_layers(groups: list[_Group]) -> list[Indices]:
    """Of each group's triangles, among the groups that have the same matrices."""
    together = defaultdict(list)
    for index, group in enumerate(groups):
        together[group.matrices.tobytes()].append(index)
    layers: dict[int, Indices] = {}
    for members in together.values():
        each = [groups[index].mesh.sampled_corners(1) for index in members]
        corners, counts = np.concatenate(each), list(map(len, each))
        size = float(np.linalg.norm(np.ptp(corners, axis=(0, 1)))) or 1.0
        found = decal_layers(corners, np.repeat(np.arange(len(each)), counts), size)
        layers.update(zip(members, np.split(found, np.cumsum(counts)[:-1]), strict=True))
    return [layers[index] for index in range(len(groups))]


def _rest_pose(mesh: Mesh, linear: Array) -> Array:
    """The matrix that centres the mesh, and makes it as large and as upright as most copies."""
    lengths = np.linalg.norm(linear, axis=1)
    up = (linear[:, 1] / np.maximum(lengths, 1e-300)).mean(axis=0)
    axis, scale = int(np.abs(up).argmax()), np.median(lengths, axis=0)
    rest = np.eye(4)
    rest[:3, :3] = upright("-" * int(up[axis] < 0) + "xyz"[axis])
    rest[:3, :3] *= np.where(scale > 1e-6 * scale.max(), scale, scale.max() or 1.0)
    rest[:3, 3] = -rest[:3, :3] @ mesh.bounds().mean(axis=0)
    return rest


def _uv_stretch(group: _Group, matrices: Array) -> Array:
    """What keeps each copy's unrolled coordinates, or a shape's own, in metres."""
    if group.mapping == "face" or (group.mapping == "uv" and group.mesh.uvs is not None):
        return np.outer(group.uv_scale ** (group.mapping == "uv"), (1, 1))
    x, y, z = np.linalg.norm(matrices[:, :, :3], axis=1).T
    return np.column_stack([0.5 * (x + z), y])
