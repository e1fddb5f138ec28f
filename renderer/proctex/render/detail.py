"""Which surfaces are drawn with parallax and fine detail, and with how many steps."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.gl.uniform_group import UniformGroup
from proctex.render.resources.part_materials import PartMaterials

# From this depth of relief in pixels: the steps of `u_parallax_steps` in parallax.glsl.
_STEPS = {
    0.0: (0, 0, 0),
    1.0: (1, 1, 1),
    3.0: (2, 1, 2),
    7.0: (4, 2, 3),
    16.0: (8, 2, 5),
    40.0: (16, 3, 7),
}
_FROM_PIXELS = np.array([*_STEPS])
_UNIFORMS = [UniformGroup("parallax", {"u_parallax_steps": it}) for it in _STEPS.values()]

PLAIN = -1  # a tier: drawn with the program that has neither


def detail_tiers(
    materials: PartMaterials, parts: Indices, distances: NDArray[np.float32], focal: float
) -> Indices:
    """For things of these parts, this far from the eye."""
    pixels = focal / np.maximum(distances, 1e-6)  # in a metre
    tiers = _FROM_PIXELS.searchsorted(materials.relief_depth[parts] * pixels, side="right") - 1
    tiers *= materials.steep_depth[parts] * pixels >= _FROM_PIXELS[1]
    return np.where((tiers > 0) | materials.has_fine_detail[parts], tiers, PLAIN)


def tier_uniforms(tier: int) -> UniformGroup:
    return _UNIFORMS[tier]
