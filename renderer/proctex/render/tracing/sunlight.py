"""The sun's direct light on the texels, for it to bounce from. Shadow maps draw it."""

import numpy as np

from proctex.geometry.atlas import BORDERED_FROM
from proctex.render.tracing.batches import slices
from proctex.render.tracing.denoise import blurred
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.texels import Texels
from proctex.render.tracing.traced_scene import TracedScene
from proctex.render.tracing.vectors import dot
from proctex.support.parallel import in_parallel


def sunlight_on(
    scene: TracedScene, texels: Texels, sun: Floats, toward: Floats
) -> tuple[Floats, Floats]:
    """The light on each texel; and 0 where a wall close by hides the sun for sure, or else 1.

    A shadow map lets a hairline of sun through where two thin walls meet, and that closes it.
    """
    receivers = texels.receivers
    cosine = np.maximum(dot(receivers.normal, toward), 0) * sun.any()
    facing, doubt = np.flatnonzero(cosine), np.ones((len(cosine), 1), np.float32)
    is_wall = scene.geometry.rectangles[:, 3][scene.tile] > BORDERED_FROM
    # Separate pieces may have gaps between them, and one that is shaded says nothing of the rest.
    is_shared = scene.geometry.is_shared[scene.tile]
    is_wall &= scene.is_solid & ~is_shared

    def cast(at: slice) -> None:
        chosen = facing[at]
        hits = scene.cast(receivers.origin[chosen], np.tile(toward, (len(chosen), 1)))
        shaded = hits.triangle >= 0
        cosine[chosen[shaded]] = 0
        is_close = hits.distance < 12 * receivers.metres[chosen]
        doubt[chosen[shaded & is_close & is_wall[hits.triangle]]] = 0

    in_parallel("Tracing the sun", cast, slices(len(facing)))
    doubt[is_shared[texels.triangle]] = 1
    may_be_sunlit = blurred(doubt, texels.links, 1)[:, 0] > 0
    return cosine[:, None] * sun, may_be_sunlit.astype(np.float32)
