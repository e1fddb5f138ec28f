"""How large each texel looks from the scene's cameras and its tour."""

import numpy as np
from numpy.typing import NDArray

from proctex.render.sampling import upper_hemisphere
from proctex.render.tracing.batches import slices
from proctex.render.tracing.denoise import blurred
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.radiance import meet
from proctex.render.tracing.texels import Texels
from proctex.render.tracing.traced_scene import TracedScene
from proctex.support.parallel import in_parallel

_RAYS = 100_000
_UNSEEN = 0.02


def importance_of(scene: TracedScene, texels: Texels, patch: NDArray[np.intp]) -> Floats:
    """From near 0 for what no camera sees, to 1. `patch` groups the texels that share hits."""
    eyes = scene.geometry.eyes.astype(np.float32)
    upper = upper_hemisphere(int(_RAYS * min(scene.effort, 1)) // 2).astype(np.float32)
    directions = np.vstack([upper, -upper])
    origins = eyes[np.random.default_rng(0).integers(len(eyes), size=len(directions))]
    rows = np.empty(len(directions), np.int32)

    def look(at: slice) -> None:
        rows[at] = meet(scene, origins[at], directions[at], seen=True).row

    in_parallel("Finding surfaces", look, slices(len(rows)))
    seen = texels.owner[rows[rows < len(texels.owner)]]
    sizes = np.bincount(patch)
    hits = np.bincount(patch[seen[seen >= 0]], minlength=len(sizes)) / (sizes + 8)
    density = blurred(hits.astype(np.float32)[patch, None], texels.links, 3)[:, 0]
    much = np.percentile(density[density > 0], 90) if density.any() else 1
    return np.asarray(np.minimum(density / much, 1) + _UNSEEN, np.float32)
