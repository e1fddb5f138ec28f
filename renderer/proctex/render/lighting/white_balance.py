"""Partial chromatic adaptation, by von Kries scaling of the primaries."""

import numpy as np

from proctex.render.projection import Array
from proctex.support.srgb import LUMINANCE

# The share of a colour cast that is removed, by the stops of red over blue in the light. Dusk and
# night keep most of their colour, and lamplight loses more than half.
_WARMTH, _ADAPTATION = (0.8, 2.8), (0.25, 0.6)
_PALEST = 0.15  # a primary that is weaker than this is not made up for


def white_balance(illuminant: Array) -> Array:
    """Factors for red, green and blue. Both they and the illuminant keep a luminance of 1."""
    color = np.maximum(illuminant, _PALEST)
    gains = color ** -np.interp(np.log2(color[0] / color[2]), _WARMTH, _ADAPTATION)
    return np.asarray(gains * (color @ LUMINANCE) / (gains * color @ LUMINANCE))
