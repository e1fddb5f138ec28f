"""An edge-avoiding à-trous filter (Dammertz et al. 2010), guided by variance, over a grid whose
links may be cut. Each step exchanges light between two points, so none is gained or lost."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from proctex.render.tracing.hits import Floats, Ints
from proctex.render.tracing.vectors import length, luminance
from proctex.support.progress import tracked

_TOLERANCE = 4.0  # standard deviations between two values that count as one
_NOISE_LEFT = 0.42  # by each level: less than a half, as the samples are stratified
_SHARPNESS = 4.0  # a link's weight falls to 1/e over 1/4 radian


class Links:
    """Each point's next along two axes, as (2, n), with a weight that is 0 where there is none."""

    def __init__(self, after: Ints, weight: Floats) -> None:
        self.after, self.weight = after, weight

    @cached_property
    def before(self) -> Ints:
        """Each point's last, or the count of points where there is none."""
        before = np.full_like(self.after, self.after.shape[1])
        for axis in range(2):
            linked = np.flatnonzero(self.weight[axis])
            before[axis, self.after[axis, linked]] = linked
        return before

    @cached_property
    def doubled(self) -> "Links":
        """Two steps at a time."""
        after, weight = (
            np.stack([each[axis].take(self.after[axis]) for axis in range(2)])
            for each in (self.after, self.weight)
        )
        return Links(after, weight * self.weight)

    def levels(self, count: int) -> Iterator["Links"]:
        links = self
        for level in range(count):
            links = links.doubled if level else links
            yield links


def link_weights(normals: Floats, others: Floats) -> Floats:
    return np.asarray(np.exp(-_SHARPNESS * length(normals - others)))


def blurred(values: Floats, links: Links, levels: int) -> Floats:
    """Values (n, channels), with no regard for edges."""
    values = values.copy()
    for level in links.levels(levels):
        for axis in range(2):
            _exchange(values, level, axis, None)
    return values


def denoise(
    values: Floats,
    variance: Floats,
    links: Links,
    levels: int,
    between: Callable[[Floats], None] | None = None,
) -> None:
    """Filters values (n, channels) in place. The first three are a colour, with this variance."""
    # A few samples may all miss a window, and so show no variance at all.
    spread = _TOLERANCE**2 * blurred(variance[:, None], links, 3)[:, 0]
    for level in tracked("Denoising", list(links.levels(levels))):
        for axis in range(2):
            _exchange(values, level, axis, spread)
        spread *= _NOISE_LEFT**2
        if between:
            between(values)


def _exchange(values: Floats, links: Links, axis: int, spread: Floats | None) -> None:
    flow = np.zeros((len(values) + 1, values.shape[1]), np.float32)
    change = values.take(links.after[axis], axis=0, out=flow[:-1], mode="clip")
    change -= values
    weight = 0.25 * links.weight[axis]
    if spread is not None:
        allowed = 0.5 * (spread + spread.take(links.after[axis])) + 1e-30
        weight *= (allowed / (allowed + luminance(change) ** 2)) ** 2
    change *= weight[:, None]
    values += change
    values -= flow.take(links.before[axis], axis=0)
