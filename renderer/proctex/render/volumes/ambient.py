"""The light round a volume, from the lightmap on its shape: the sky, the lamps and every bounce."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors
from proctex.render.lod.unwrapped import LIGHT_UV
from proctex.render.tracing.baked_light import BakedLight

_AXES = np.vstack([np.eye(3), -np.eye(3)])


def ambient_cube(light: BakedLight, part: int) -> NDArray[np.float64]:
    """(6, 3): the light on a white surface that faces +x, +y, +z, -x, -y or -z, unscaled."""
    geometry = light.geometry.proxy
    meshlets, texels = geometry.meshlets, light.arrays["light"]
    texels = texels.reshape(-1, geometry.atlas_size[0], 4)
    corners = geometry.vertices[meshlets.indices[meshlets.part == part].reshape(-1, 3)]
    last = np.array(texels.shape[1::-1]) - 1
    x, y = np.minimum(corners[..., LIGHT_UV].mean(axis=1) * (last + 1), last).astype(int).T
    vectors = area_vectors(corners[..., :3].astype(np.float64))
    areas = np.linalg.norm(vectors, axis=1) + 1e-30
    weights = (np.maximum(_AXES @ vectors.T / areas, 0) ** 4 + 1e-4) * areas
    return np.asarray(weights @ texels[y, x, :3] / (weights.sum(axis=1, keepdims=True) + 1e-300))
