"""Casts a probe's rays. One in the middle of an object looks out through it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors
from proctex.render.lighting.sky_capture import sky_toward
from proctex.render.projection import Array
from proctex.render.reflections.octahedral import (
    from_octahedral,
    texel_centres,
    texel_of,
)
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.tracing.hits import Floats, Hits
from proctex.render.tracing.radiance import Radiance, meet
from proctex.render.tracing.ray_caster import ray_caster
from proctex.render.tracing.traced_scene import TracedScene
from proctex.render.tracing.vectors import dot, unit
from proctex.support.srgb import LUMINANCE

_MIRROR_BOUNCES = 2  # after these, a mirror looks matt
_SHELL_SIDE = 64
_CLEARANCE = 0.01  # of the object's size
_GLIMMER = 1e-14  # too faint to see, but it gives an unlit room's map the hues for the fill light
NO_SHELL = np.zeros(_SHELL_SIDE**2, np.float32)


class Surroundings(NamedTuple):
    """What probes see."""

    radiance: Radiance
    sky: Floats  # a cube map
    is_polished: NDArray[np.bool_]  # of each part, like the next
    metallic: Floats


def depths_from(scene: TracedScene, centre: Array, shell: Floats, directions: Floats) -> Floats:
    origins, skipped = _origins(centre, shell, directions)
    return np.where(skipped < 0, -skipped, skipped + distances_along(scene, origins, directions))


def distances_along(
    scene: TracedScene, origins: NDArray[np.floating], directions: NDArray[np.floating]
) -> Floats:
    """Infinite for a miss."""
    if not len(origins):
        return np.zeros(0, np.float32)
    hits = scene.cast(
        np.ascontiguousarray(origins, np.float32), np.ascontiguousarray(directions, np.float32)
    )
    return np.where(hits.triangle < 0, np.float32(np.inf), hits.distance)


def light_from(seen: Surroundings, centre: Array, shell: Floats, directions: Floats) -> Floats:
    """(n, 4): the light, and the albedo of what it comes from."""
    origins, skipped = _origins(centre, shell, directions)
    # No light comes from where the object touches the floor, whatever lies under that.
    return _light_along(seen, origins, directions, _MIRROR_BOUNCES) * (skipped >= 0)[:, None]


def _light_along(seen: Surroundings, origins: Floats, directions: Floats, bounces: int) -> Floats:
    radiance, scene = seen.radiance, seen.radiance.scene
    met = meet(scene, origins, directions)
    hits, albedo = met.hits, radiance.reflectance.albedo
    part = scene.part.take(hits.triangle)
    unlit = np.column_stack([_GLIMMER * albedo, albedo @ LUMINANCE]).astype(np.float32)
    light = unlit.take(part, axis=0)
    light[:, :3] += radiance.reflected(met.row, hits.triangle)

    if bounces and len(at := np.flatnonzero(seen.is_polished.take(part) & (hits.triangle >= 0))):
        shares = np.column_stack([1 - hits.u[at] - hits.v[at], hits.u[at], hits.v[at]])
        corners = scene.normals[scene.corners[hits.triangle[at]]]
        normals, ahead = unit(np.einsum("ij,ijk->ik", shares, corners)), directions[at]
        cosine, metallic = dot(normals, ahead)[:, None], seen.metallic[part[at], None]
        points = (
            origins[at] + hits.distance[at, None] * ahead - np.sign(cosine) * scene.gap * normals
        )
        image = _light_along(
            seen, points.astype(np.float32), ahead - 2 * cosine * normals, bounces - 1
        )
        tint = np.column_stack([albedo, unlit[:, 3]])[part[at]]
        head_on = 0.04 + metallic * (tint - 0.04)
        mirrored = head_on + (1 - head_on) * (1 - abs(cosine)) ** 5  # by Schlick
        light[at] = light[at] * (1 - metallic) * (1 - mirrored) + image * mirrored

    light[:, :3] += radiance.emitted(met.row, hits.triangle)
    missed = np.flatnonzero(hits.triangle < 0)
    light[missed, :3], light[missed, 3] = sky_toward(seen.sky, directions[missed]), 0
    return light


def _origins(centre: Array, shell: Floats, directions: Floats) -> tuple[Floats, Floats]:
    is_inside = shell.any()
    skipped = (
        shell[texel_of(directions, _SHELL_SIDE)]
        if is_inside
        else np.zeros(len(directions), np.float32)
    )
    return centre.astype(np.float32) + abs(skipped)[:, None] * directions, skipped


def shell_toward(shell: Floats, directions: Array) -> Floats:
    return np.asarray(abs(shell[texel_of(directions, _SHELL_SIDE)]))


def shell_of(geometry: PackedGeometry, bounds: Array) -> Floats:
    """A flattened octahedral map of how far rays from a box's middle go to leave what is in it.

    It is negative, and the distance to that, where they meet something else first.
    """
    meshlets, centre, half = geometry.meshlets, bounds.mean(axis=0), (bounds[1] - bounds[0]) / 2
    size = 2 * float(np.linalg.norm(half))
    slack = 0.2 * _CLEARANCE * size
    half += slack
    near = (abs(meshlets.centre.T - centre) <= meshlets.half.T + half).all(axis=1)
    triangles = meshlets.indices[near].reshape(-1, 3)
    corners = geometry.vertices[triangles[triangles[:, 0] != triangles[:, 1]], :3] - centre
    is_own = (abs(corners) <= half).all(axis=(1, 2))

    # A finely divided floor has triangles on the box's face, which look into it.
    middles = corners.mean(axis=1)
    looks_in = np.einsum("ij,ij->i", area_vectors(corners), middles) < 0
    is_own &= ~(looks_in & (abs(middles) > half - 2 * slack).any(axis=1))

    # Rays go through the texels' corners, so that what is found holds all over each.
    side = _SHELL_SIDE + 1
    outward = from_octahedral(texel_centres(side, side / _SHELL_SIDE)).reshape(-1, 3)
    last, other = (
        _cast(corners[is_own], size * outward, -outward),
        _cast(corners[~is_own], 0 * outward, outward),
    )
    ends = _of_corners(np.where(last.triangle < 0, 0, size * (1 + _CLEARANCE) - last.distance)).max(
        axis=0
    )
    free = _of_corners(np.where(other.triangle < 0, np.inf, other.distance)).min(axis=0)
    return np.asarray(np.where(free < ends, -free, np.maximum(ends, 0)), np.float32)


def _of_corners(values: NDArray[np.floating]) -> NDArray[np.floating]:
    """(4, texels)"""
    grid = values.reshape(_SHELL_SIDE + 1, -1)
    return np.reshape([grid[1:, 1:], grid[1:, :-1], grid[:-1, 1:], grid[:-1, :-1]], (4, -1))


def _cast(corners: Array, origins: Floats, directions: Floats) -> Hits:
    positions = np.ascontiguousarray(corners.reshape(-1, 3), np.float32)
    triangles = np.arange(len(positions), dtype=np.int32).reshape(-1, 3)
    return ray_caster(positions, triangles).cast(origins, directions)
