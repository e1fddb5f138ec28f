import io
import pickle
import struct
import zlib

import numpy as np
import PIL.Image
import pytest

from proctex import ProctexWarning
from proctex.geometry.images import Image
from proctex.geometry.model_material import ModelMaterial
from proctex.geometry.textures import Texture
from tests.support.textured_files import QUARTERS, encoded

pytestmark = pytest.mark.filterwarnings("error")

RED_OVER_BLUE = np.repeat([[(255, 0, 0)] * 32, [(0, 0, 255)] * 32], 32, axis=0)


@pytest.mark.parametrize(
    ("kind", "mode"),
    [
        *(("PNG", mode) for mode in ("RGB", "RGBA", "P")),
        *(("JPEG", mode) for mode in ("RGB", "CMYK")),
        *((kind, "RGB") for kind in ("TGA", "BMP", "TIFF", "WEBP", "DDS", "GIF")),
    ],
)
def test_every_kind_is_decoded_top_row_first(kind, mode):
    image = Image("a", encoded(RED_OVER_BLUE, kind, mode))
    assert image.size == (32, 64)
    for side, shape in ((1000, (64, 32, 4)), (10, (10, 5, 4))):
        pixels = image.decode(side)
        assert (pixels.shape, pixels.dtype) == (shape, np.uint8)
        assert np.allclose(pixels[[0, -1], 0], [(255, 0, 0, 255), (0, 0, 255, 255)], atol=4)


def test_greys_of_8_and_16_bits():
    file = io.BytesIO()
    PIL.Image.fromarray(np.array([[0, 0x8080, 0xFFFF]], np.uint16)).save(file, "PNG")
    for data in (file.getvalue(), encoded([[0, 128, 255]])):
        assert Image("a", data).decode(8)[0].tolist() == [[v, v, v, 255] for v in (0, 128, 255)]


def test_reducing_keeps_the_colour_under_an_alpha_of_zero():
    image = Image("a", encoded(np.full((8, 8, 4), (200, 100, 50, 0))))
    assert image.decode(1).tolist() == [[[200, 100, 50, 0]]]


def test_a_transparent_palette_entry():
    image = Image("a", encoded([[0, 255]], mode="P", transparency=0))
    assert (image.has_alpha, image.decode(2)[0, :, 3].tolist()) == (True, [0, 255])


def test_the_mean_of_a_fine_checkerboard_is_taken_in_linear_light():
    image = Image("a", encoded(np.indices((512, 512)).sum(axis=0) % 2 * 255))
    own = ModelMaterial(color=(1, 0.5, 0), color_texture=Texture(image))
    assert own.mean_color() == pytest.approx((0.5, 0.25, 0), abs=0.015)


def test_materials_are_plain_data():
    one, other = (ModelMaterial(color_texture=Texture(Image(name, QUARTERS))) for name in "ab")
    assert one.mean_color()
    assert {one, other, pickle.loads(pickle.dumps(one))} == {one}
    assert one != ModelMaterial(color_texture=Texture(Image("a", encoded([[0]]))))


def claiming(side):
    header = b"IHDR" + struct.pack(">II", side, side) + QUARTERS[24:29]
    return QUARTERS[:12] + header + struct.pack(">I", zlib.crc32(header)) + QUARTERS[33:]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "no known format"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n", "no known format"),
        (QUARTERS[:45], "cut short"),
        (claiming(12_000), "more than 134,217,728 pixels"),
        (claiming(60_000), "more than 134,217,728 pixels"),
        (b"\xabKTX 20\xbb", "KTX images are not read"),
    ],
    ids=["empty", "PostScript", "cut", "large", "huge", "KTX"],
)
def test_an_unreadable_image_warns_once(data, words):
    image = Image("leaf.png", data)
    with pytest.warns(ProctexWarning, match=rf"leaf\.png: .*{words}") as caught:
        assert (image.decode(64), image.decode(8), image.thumbnail) == (None, None, None)
    assert len(caught) == 1
