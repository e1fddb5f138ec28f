"""A mesh under Draco compression, decoded by DracoPy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.primitives import Integers, ModelError


def decode(data: bytes, place: str) -> tuple[Integers, dict[int, NDArray[Any]]]:
    """The corners of the triangles, and each attribute by its unique id."""
    import DracoPy

    try:
        mesh = DracoPy.decode(data)
        corners = np.asarray(mesh.faces, np.int64).ravel()
        return corners, {each["unique_id"]: each["data"] for each in mesh.attributes}
    except Exception:  # its own exceptions share no base
        raise ModelError(f"{place}: its Draco data is damaged") from None
