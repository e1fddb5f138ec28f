"""Which surfaces are drawn with parallax and fine detail, and with how many steps."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import TRIANGLES, Indices
from proctex.geometry.triangle_math import closest_points
from proctex.gl.uniform_group import UniformGroup
from proctex.render.resources.part_materials import PartMaterials
from proctex.render.view import View

# From this depth of relief in pixels: the steps of `u_parallax_steps` in parallax.glsl.
_STEPS = {
    0.0: (0, 0, 0),
    0.5: (0, 0, 0),  # with parallax's program all the same
    1.0: (1, 1, 1),
    3.0: (2, 1, 2),
    7.0: (4, 2, 3),
    16.0: (8, 2, 5),
    40.0: (16, 3, 7),
}
_FROM_PIXELS = np.array([*_STEPS])
_UNIFORMS = [UniformGroup("parallax", {"u_parallax_steps": it}) for it in _STEPS.values()]

_NO_STEPS = 1  # a tier
PLAIN = -1  # a tier: drawn with the program that has neither


def detail_tiers(
    materials: PartMaterials, parts: Indices, distances: NDArray[np.float32], focal: float
) -> Indices:
    """For things of these parts, this far from the eye."""
    pixels = focal / np.maximum(distances, 1e-6)  # in a metre
    tiers = _FROM_PIXELS.searchsorted(materials.relief_depth[parts] * pixels, side="right") - 1
    tiers *= materials.steep_depth[parts] * pixels >= _FROM_PIXELS[_NO_STEPS + 1]
    return np.where((tiers > 0) | materials.has_fine_detail[parts], tiers, PLAIN)


def meshlet_tiers(materials: PartMaterials, meshlets: Indices, view: View) -> Indices:
    """A meshlet's box may reach the eye while its triangles are far off, so those are measured."""
    geometry = materials.geometry
    bounds = geometry.meshlets.bounds_of(meshlets)
    tiers = detail_tiers(materials, bounds.part, bounds.distances(view.eye), view.focal)
    near = np.flatnonzero(tiers > 0)
    corners = geometry.vertices[geometry.meshlets.indices[meshlets[near]].reshape(-1, 3).T, :3]
    a, b, c = corners.transpose(0, 2, 1)
    squared = closest_points(view.eye[:, None].astype(np.float32) - a, b - a, c - a)[2]
    distances = np.sqrt(np.fmin.reduce(squared.reshape(-1, TRIANGLES), axis=1))
    tiers[near] = detail_tiers(materials, bounds.part[near], distances, view.focal)
    return tiers


def near_parts(materials: PartMaterials, meshlets: Indices, view: View) -> NDArray[np.bool_]:
    """Whether any of each part's meshlets has parallax."""
    near = meshlets[meshlet_tiers(materials, meshlets, view) > 0]
    parts = materials.geometry.meshlets.part[near]
    return np.bincount(parts, minlength=len(materials.instances)) > 0


def in_one_program(tiers: Indices, is_near: NDArray[np.bool_]) -> Indices:
    """A part that is near anywhere has parallax's program all over, which saves a compile."""
    return np.where(is_near, np.maximum(tiers, _NO_STEPS), np.minimum(tiers, 0))


def programs_for(
    materials: PartMaterials, meshlets: Indices, is_near: NDArray[np.bool_] | None
) -> list[tuple[int, int]]:
    """Each part in order of use, with the tier PLAIN, 0 or 1 whose program it needs."""
    tiers = np.full(len(materials.instances), PLAIN)
    if is_near is not None:
        tiers[materials.has_fine_detail], tiers[is_near] = 0, _NO_STEPS
    parts = dict.fromkeys(materials.geometry.meshlets.part[meshlets].tolist())
    return [(part, int(tiers[part])) for part in parts]


def tier_uniforms(tier: int) -> UniformGroup:
    return _UNIFORMS[tier]
