"""The renderer's use of the cache on disk, with keys that also follow the engine's code."""

import hashlib
from functools import cache
from pathlib import Path

import numpy as np

from proctex.output.array_cache import Arrays, cached, stored
from proctex.support.paths import engine_shaders

__all__ = ["Arrays", "cached", "digest", "stored"]


def digest(*things: object) -> str:
    hasher = hashlib.sha256(_code_digest())
    for thing in things:
        if isinstance(thing, np.ndarray):
            hasher.update(np.ascontiguousarray(thing).data)
            thing = (thing.shape, thing.dtype.str)
        hasher.update(repr(thing).encode())
    return hasher.hexdigest()[:32]


@cache
def _code_digest() -> bytes:
    """Changes whenever the code that arranges or lights a scene does."""
    package = Path(__file__).parents[2]
    sources = [
        *(package / "render").rglob("*.py"),
        *(package / "gl").rglob("*.py"),
        *(package / "geometry").glob("*.py"),
        *engine_shaders(),
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources, key=str))).digest()
