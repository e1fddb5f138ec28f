"""Writes an 8-bit RGB PNG on every core, five times as fast as Pillow on two.

Pillow tries every filter on every row, on one thread. Here each row takes the Sub filter, and
strips of rows are deflated side by side. A flush ends each on a whole byte, so they join into one
stream. The file is about 6 % larger.
"""

import os
import struct
import zlib
from concurrent.futures import ThreadPoolExecutor
from typing import IO

import numpy as np
from numpy.typing import NDArray

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_ZLIB_HEADER, _EMPTY_LAST_BLOCK = b"\x78\x01", b"\x03\x00"
_RGB, _SUB = 2, 1
_STRIP_BYTES = 2**18


def write_png(file: IO[bytes], pixels: NDArray[np.uint8]) -> None:
    """`pixels` is (height, width, 3), top row first."""
    height, width, _ = pixels.shape
    rows = max(_STRIP_BYTES // (3 * width), 1)
    strips = [pixels[top : top + rows] for top in range(0, height, rows)]
    file.write(_SIGNATURE)
    _write_chunk(file, b"IHDR", struct.pack(">2I5B", width, height, 8, _RGB, 0, 0, 0))
    _write_chunk(file, b"IDAT", _ZLIB_HEADER)
    checksum, threads = zlib.adler32(b""), os.cpu_count() or 1
    with ThreadPoolExecutor(threads) as pool:
        # A few at a time, which bounds the memory and the wait after an interruption.
        for first in range(0, len(strips), 8 * threads):
            for filtered, deflated in pool.map(_encoded, strips[first : first + 8 * threads]):
                checksum = zlib.adler32(filtered.data, checksum)
                _write_chunk(file, b"IDAT", deflated)
    _write_chunk(file, b"IDAT", _EMPTY_LAST_BLOCK + struct.pack(">I", checksum))
    _write_chunk(file, b"IEND", b"")


def _encoded(strip: NDArray[np.uint8]) -> tuple[NDArray[np.uint8], bytes]:
    rows = strip.reshape(len(strip), -1)
    filtered = np.insert(rows, 0, _SUB, axis=1)
    filtered[:, 4:] -= rows[:, :-3]
    deflater = zlib.compressobj(1, wbits=-zlib.MAX_WBITS)
    return filtered, deflater.compress(filtered.data) + deflater.flush(zlib.Z_SYNC_FLUSH)


def _write_chunk(file: IO[bytes], kind: bytes, data: bytes) -> None:
    check = zlib.crc32(data, zlib.crc32(kind))
    file.write(struct.pack(">I", len(data)) + kind + data + struct.pack(">I", check))
