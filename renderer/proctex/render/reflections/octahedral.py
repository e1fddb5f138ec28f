"""All directions on a square from -1 to 1, as in shaders/light/octahedral.glsl."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.hits import Floats


def to_octahedral(directions: NDArray[np.floating]) -> Floats:
    place = directions[..., ::2] / np.maximum(abs(directions).sum(axis=-1, keepdims=True), 1e-30)
    return np.where(directions[..., 1:2] < 0, _fold(place), place).astype(np.float32)


def from_octahedral(place: NDArray[np.floating]) -> Floats:
    """Unit vectors. Past an edge, the map continues as that edge turned about its middle."""
    beyond = abs(place) > 1
    place = np.where(beyond, 2 * np.sign(place) - place, place)
    place = np.where(beyond[..., ::-1], -place, place)
    up = 1 - abs(place[..., :1]) - abs(place[..., 1:])
    place = np.where(up < 0, _fold(place), place)
    vectors = np.concatenate([place[..., :1], up, place[..., 1:]], axis=-1, dtype=np.float32)
    return np.asarray(vectors / np.sqrt(np.einsum("...k,...k", vectors, vectors))[..., None])


def texel_centres(side: int, reach: float = 1.0) -> Floats:
    """(side, side, 2), for a map that runs from -`reach` to `reach`."""
    steps = ((np.arange(side, dtype=np.float32) + 0.5) * 2 / side - 1) * reach
    return np.stack(np.meshgrid(steps, steps), axis=-1)


@cache
def texel_directions(side: int, reach: float = 1.0) -> Floats:
    return from_octahedral(texel_centres(side, reach))


def texel_of(directions: NDArray[np.floating], side: int) -> NDArray[np.intp]:
    """Indices into a flattened map."""
    place = np.clip((to_octahedral(directions) + 1) * (side / 2), 0, side - 1).astype(np.intp)
    return np.asarray(place[..., 1] * side + place[..., 0])


def solid_angles(directions: Floats) -> Floats:
    """Of the texels that lie in these directions, up to a factor."""
    return np.asarray(abs(directions).sum(axis=-1) ** 3)


def _fold(place: NDArray[np.floating]) -> NDArray[np.floating]:
    return np.asarray(np.copysign(1 - abs(place[..., ::-1]), place))
