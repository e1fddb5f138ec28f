"""Keeps light from leaking where a wall stands between two neighbouring texels.

A lookup on either side blends both texels. So the brighter is dimmed to the darker, and one
that is buried in a solid takes its light from the open.
"""

import numpy as np

from proctex.geometry.charts import distinct_rows, facing_axis
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.texels import Texels
from proctex.render.tracing.traced_scene import Mask, Receivers
from proctex.render.tracing.vectors import luminance

_MOST_CONTRAST = 1.6  # that a post or a rail may make; any more is taken for a wall


class Barriers:
    def __init__(self, texels: Texels, buried: Mask, cramped: Mask) -> None:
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


def light_the_buried(
    light: Floats, receivers: Receivers, buried: Mask, in_the_open: Mask, size: float
) -> None:
    """A narrow face may show though its texels are in a solid. Each gets the light of those
    nearby that face the same way: their geometric mean, which keeps a room's dark."""
    wanting = buried & (luminance(light) < 0.02 * luminance(light).mean())
    if wanting.any():
        facing = facing_axis(receivers.normal).astype(np.float32)
        logs = np.log(light + np.float32(1e-12)) * in_the_open[:, None]
        for cells_a_side in (150, 30):
            side = np.float32(size / cells_a_side)
            cells = np.floor(receivers.origin / side + np.float32(0.37))  # walls end at 0
            cell = distinct_rows(np.column_stack([cells, facing]))[1]
            shown = np.bincount(cell, in_the_open)
            at = np.flatnonzero(wanting & (shown[cell] > 0))
            sums = np.column_stack([np.bincount(cell, channel) for channel in logs.T])
            light[at] = np.maximum(np.exp(sums[cell[at]] / shown[cell[at], None]) - 2e-12, 0)
            wanting[at] = False
