"""PNG files hold their pixels exactly, as Pillow and a strict zlib read them."""

import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from proctex.output.images import write_image


@pytest.mark.parametrize("shape", [(1, 1), (7, 5), (3, 90_000), (2500, 700)])
def test_pixels_and_checksums_survive(tmp_path, shape):
    pixels = np.random.default_rng(0).integers(0, 256, (*shape, 4), np.uint8)[::-1, :, :3]
    write_image(path := tmp_path / "picture.png", pixels)
    with Image.open(path) as image:
        image.verify()
    assert np.array_equal(np.asarray(Image.open(path)), pixels)

    data, at, stream = path.read_bytes(), 8, b""
    while at < len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        stream += data[at + 8 : at + 8 + length] * (kind == b"IDAT")
        at += length + 12
    assert len(zlib.decompress(stream)) == pixels.size + len(pixels)
