"""A sampler's value, as it is before any context has it."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Texels:  # no ABC, whose isinstance is too slow for every uniform of every frame
    """Give it to a `Program` among its uniforms. Those that are equal share one texture."""

    @property
    @abstractmethod
    def name(self) -> str:
        """For messages."""

    @abstractmethod
    def levels(self) -> Iterator[NDArray[np.floating[Any]]]:
        """Every mipmap of a 2D or 3D texture that repeats, with the channels as the last axis."""
