"""Casts a probe's rays. One in the middle of an object looks out through it."""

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
from proctex.support.srgb import LUMINANCE

_SHELL_SIDE = 64
_CLEARANCE = 0.01  # of the object's size
NO_SHELL = np.zeros(_SHELL_SIDE**2, np.float32)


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


def light_from(
    radiance: Radiance, sky: Floats, centre: Array, shell: Floats, directions: Floats
) -> Floats:
    """(n, 4): the light, and the albedo of what it comes from. `sky` is a cube map."""
    origins, skipped = _origins(centre, shell, directions)
    met = meet(radiance.scene, origins, directions)
    triangle, seen = met.hits.triangle, np.zeros((len(directions), 4), np.float32)
    seen[:, :3] = radiance.reflected(met.row, triangle) + radiance.emitted(met.row, triangle)
    seen[:, 3] = (radiance.reflectance.albedo @ LUMINANCE)[radiance.scene.part.take(triangle)]
    missed = np.flatnonzero(triangle < 0)
    seen[missed, :3], seen[missed, 3] = sky_toward(sky, directions[missed]), 0
    # No light comes from where the object touches the floor, whatever lies under that.
    seen[skipped < 0] = 0
    return seen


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
