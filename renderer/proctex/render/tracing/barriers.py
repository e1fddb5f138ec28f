"""Keeps light from leaking where a wall stands between two neighbouring texels.

A lookup on either side blends both texels. So the brighter is dimmed to the darker, and one
that is buried in a solid takes its light from the open.
"""

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.hits import Floats
from proctex.render.tracing.texels import Texels
from proctex.render.tracing.vectors import luminance

_MOST_CONTRAST = 1.6  # that a post or a rail may make; any more is taken for a wall


class Barriers:
    def __init__(
        self, texels: Texels, buried: NDArray[np.bool_], cramped: NDArray[np.bool_]
    ) -> None:
        """A `cramped` texel lies in a crevice, whose darkness is not worth a dark rim outside."""
        links, pairs = texels.links, []
        for axis, near in enumerate(texels.parted):
            far = links.after[axis, near]
            pairs.append((near, far))
            # A bilinear lookup also blends diagonal neighbours.
            for one, other in ((near, far), (far, near)):
                onward, back = links.weight[1 - axis, one] > 0, links.before[1 - axis, one]
                pairs.append((links.after[1 - axis, one][onward], other[onward]))
                pairs.append((back[back < len(texels)], other[back < len(texels)]))
        first, second = np.hstack(pairs)
        own, other = np.concatenate([first, second]), np.concatenate([second, first])
        counts = ~(buried | cramped)[other]
        own, other = own[counts], other[counts]
        self.texels, local = np.unique(np.concatenate([own, other]), return_inverse=True)
        order = np.argsort(local[: len(own)], kind="stable")
        self._other = local[len(own) :][order]
        self._own, self._starts = np.unique(local[order], return_index=True)
        self._buried = buried[self.texels[self._own], None]

    def resolved(self, light: Floats) -> Floats:
        """For the light (n, 3) on `texels`, in their order."""
        if not len(self._own):
            return light
        own, darkest = light[self._own], np.minimum.reduceat(light[self._other], self._starts)
        ratio = np.minimum(luminance(darkest) / (luminance(own) + 1e-30), 1)
        share = np.clip((_MOST_CONTRAST * ratio) ** 2, ratio, 1)
        light = light.copy()
        light[self._own] = np.where(self._buried, darkest, own * share[:, None])
        return light

    def apply(self, light: Floats) -> None:
        """To the light on all texels, in place."""
        light[self.texels] = self.resolved(light[self.texels])
