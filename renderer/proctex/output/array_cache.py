"""Keeps computed arrays on disk. A key must name everything that its arrays depend on."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.output.atomic import replacing
from proctex.support.paths import cache_folder

Arrays = dict[str, NDArray[Any]]

_MOST_BYTES = 600 * 2**20


def stored(key: str) -> Arrays | None:
    """None unless a whole entry is there."""
    path = _path_of(key)
    # The archive's checksums catch damage, and the key inside catches a misplaced entry.
    try:
        with path.open("rb") as file, np.load(file) as archive:
            arrays = dict(archive)
        if arrays.pop("key") != key:
            return None
    except Exception:  # zipfile and NumPy raise a dozen kinds for a damaged file
        return None
    with suppress(OSError):
        path.touch()
    return arrays


def cached(key: str, compute: Callable[[], Arrays]) -> Arrays:
    """What `compute` returns. A cache that is damaged or cannot be written costs only time."""
    if (found := stored(key)) is not None:
        return found
    arrays, path = compute(), _path_of(key)
    with suppress(ProctexError, OSError):
        with replacing(path) as partial, partial.open("wb") as file:
            np.savez(file, allow_pickle=False, key=np.array(key), **arrays)
        _trim(path.parent)
    return arrays


def _path_of(key: str) -> Path:
    return cache_folder() / "scenes" / f"{key}.npz"


def _trim(folder: Path) -> None:
    entries = sorted((path.stat().st_mtime, path.stat().st_size, path) for path in folder.iterdir())
    total = sum(size for _, size, _ in entries)
    for _, size, path in entries[:-2]:
        if total > _MOST_BYTES:
            path.unlink()
            total -= size
