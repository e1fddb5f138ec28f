"""What a ray caster finds."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]


class Hits(NamedTuple):
    triangle: Ints  # -1 for a miss, whose other values mean nothing
    u: Floats  # the weights of the triangle's second and third corners
    v: Floats
    distance: Floats  # in lengths of the ray's direction
