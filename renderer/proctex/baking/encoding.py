"""Encodes a tile's PNG files side by side."""

import tempfile
import zlib
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import IO

from PIL import Image

from proctex.baking.maps import Maps
from proctex.baking.presets import is_grey, packed
from proctex.output.transaction import FileTransaction
from proctex.support.progress import tracked

# In a larger tile, colour images take turns: Pillow holds a copy of each while it encodes.
_MOST_TEXELS_AT_ONCE = 4096**2


def save_png(image: Image.Image, file: IO[bytes]) -> None:
    # After PNG's filters a noisy map has few repeats to find but runs, so the search is left out.
    image.save(file, "PNG", compress_type=zlib.Z_RLE)


def encode_maps(
    maps: Maps,
    files: Mapping[str, tuple[str, ...]],
    transaction: FileTransaction,
    scratch: Path,
    label: str,
) -> None:
    """Adds `files`, given as names with their channels, to the transaction."""

    def encode(name: str, file: IO[bytes]) -> None:
        if not file.closed:
            save_png(packed(maps, files[name]), file)
            file.seek(0)
            transaction.put(name, iter(lambda: file.read(2**20), b""))

    large = maps["height"].size > _MOST_TEXELS_AT_ONCE
    # On an interruption the files close first, which stops each encoder at its next write.
    with ThreadPoolExecutor() as together, ThreadPoolExecutor(1) as in_turn, ExitStack() as opened:
        jobs = []
        for name, channels in files.items():
            pool = in_turn if large and not is_grey(maps, channels) else together
            file = opened.enter_context(tempfile.TemporaryFile(dir=scratch))
            jobs.append(pool.submit(encode, name, file))
        for job in tracked(label, jobs):
            job.result()
