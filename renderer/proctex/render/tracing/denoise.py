"""Denoises light by wavelet shrinkage, over a grid whose links may be cut.

The à-trous transform splits the light into details of each size. A detail is kept where it stands
out from the noise that the rays' variance predicts (the garrote of Gao 1998). The blur is linear,
so it cancels the errors of stratified samples, and loses no light.
"""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from proctex.render.tracing.hits import Floats, Ints
from proctex.render.tracing.vectors import length, luminance
from proctex.support.progress import tracked

_THRESHOLD = 3.0  # the finest detail has a fifth of this energy where it is all noise
_CANCELLED = 0.65  # stratified noise falls faster than white noise does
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

    def blur(self, values: Floats) -> Floats:
        """By (1, 2, 1) along each axis, as an exchange between the two ends of each link."""
        values = values.copy()
        flow = np.zeros((len(values) + 1, values.shape[1]), np.float32)
        for axis in range(2):
            change = values.take(self.after[axis], axis=0, out=flow[:-1], mode="clip")
            change -= values
            change *= 0.25 * self.weight[axis, :, None]
            values += change
            values -= flow.take(self.before[axis], axis=0)
        return values

    def variance_left(self) -> Floats:
        """The share of the noise that `blur` leaves."""
        first, second = (
            1 - 0.27 * (weight + np.append(weight, np.float32(0)).take(before))
            for weight, before in zip(self.weight, self.before, strict=True)
        )
        return np.asarray(first * second)

    def levels(self, count: int) -> Iterator["Links"]:
        links = self
        for level in range(count):
            links = links.doubled if level else links
            yield links


def link_weights(normals: Floats, others: Floats) -> Floats:
    return np.asarray(np.exp(-_SHARPNESS * length(normals - others)))


def blurred(values: Floats, links: Links, levels: int) -> Floats:
    """Values (n, channels), with no regard for edges."""
    for level in links.levels(levels):
        values = level.blur(values)
    return values


def denoised(
    values: Floats,
    variance: Floats,
    links: Links,
    levels: int,
    between: Callable[[Floats], None] | None = None,
) -> Floats:
    """For values (n, channels), whose first three are a colour with this variance.

    `between` may change the values after each blur.
    """
    kept = np.zeros_like(values)
    unit = float(variance.mean()) or 1.0  # keeps squares of faint light from underflowing
    variance = variance / unit
    for level in tracked("Denoising", list(links.levels(levels))):
        smooth = level.blur(values)
        if between:
            between(smooth)
        detail, values = values - smooth, smooth
        both = level.blur(np.column_stack([luminance(detail) ** 2 / unit, variance]))
        energy, noise = level.blur(both).T
        detail *= (1 - np.minimum(_THRESHOLD * noise / (energy + 1e-20), 1) ** 2)[:, None]
        kept += detail
        variance = both[:, 1] * level.variance_left() * _CANCELLED
    kept += values
    return kept
