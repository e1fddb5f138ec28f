"""A model's image, kept encoded until its pixels are asked for."""

import hashlib
import io
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

from proctex.errors import warn

if TYPE_CHECKING:
    from PIL.Image import Image as PillowImage

Pixels = NDArray[np.uint8]  # (height, width, 4), top row first, with straight alpha
T = TypeVar("T")

MOST_PIXELS = 1 << 27
_MOST_JPEG_PIXELS = 1 << 28  # a JPEG is reduced while it is decoded
_THUMBNAIL_SIDE = 128
# Not all that Pillow knows: for EPS it would run Ghostscript. TGA has no signature, so it is last.
_FORMATS = "PNG BMP GIF PPM WEBP TIFF DDS PSD PCX SGI QOI JPEG2000 AVIF TGA"
_OTHER_FORMATS = {b"\xabKTX": "KTX", b"v/1\x01": "OpenEXR", b"#?RA": "Radiance HDR"}
_WARNING_FILTERS = threading.Lock()  # they are global, and images may be decoded in threads


class UnreadableImageError(Exception):
    """Why an image is refused, in words for its warning."""


@dataclass(frozen=True)
class Image:
    """Images with the same bytes are equal. A damaged one warns once, and then gives None."""

    name: str = field(compare=False)  # for messages
    data: bytes = field(compare=False, repr=False)  # the image file
    digest: str = field(init=False)
    _faults: list[str] = field(init=False, default_factory=list, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "digest", hashlib.sha256(self.data).hexdigest())

    @property
    def size(self) -> tuple[int, int] | None:
        """Width and height, from the header alone."""
        return self._header[0] if self._header else None

    @property
    def has_alpha(self) -> bool:
        """Whether the header announces transparency. Every pixel may still be opaque."""
        return bool(self._header and self._header[1])

    def decode(self, max_side: int | None = None) -> Pixels | None:
        """The pixels as stored, reduced by a box filter if a side is longer than `max_side`."""

        def read(opened: "PillowImage") -> Pixels:
            # Only a JPEG's thumbnail comes cheaper by itself.
            if opened.format != "JPEG" and "thumbnail" not in vars(self):
                vars(self)["thumbnail"] = _sampled(opened)
            return _decoded(opened, max_side or max(opened.size))

        return self._read(read)

    @cached_property
    def thumbnail(self) -> Pixels | None:
        """At most 128 × 128 of the pixels, by stratified sampling, for means and other statistics.

        Unlike filtered pixels, they keep the image's mean in linear light and its sharp alpha.
        """
        return self._read(_sampled)

    @cached_property
    def _header(self) -> tuple[tuple[int, int], bool] | None:
        return self._read(lambda opened: (opened.size, opened.has_transparency_data))

    def _read(self, reader: Callable[["PillowImage"], T]) -> T | None:
        if self._faults:
            return None
        try:
            with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
                opened = open_image(self.data)
            with opened:
                return reader(opened)
        except UnreadableImageError as error:
            fault = str(error)
        except MemoryError:
            fault = "there is not enough memory for it"
        except Exception:  # Pillow's decoders raise every kind
            fault = "it is damaged or cut short"
        self._faults.append(fault)
        with _WARNING_FILTERS:
            warn(f"{self.name}: the image is left out, as {fault}. Save it again as PNG or JPEG.")
        return None


def open_image(data: bytes) -> "PillowImage":
    import PIL.Image
    from PIL.JpegImagePlugin import JpegImageFile

    if data[:4] in _OTHER_FORMATS:
        raise UnreadableImageError(f"{_OTHER_FORMATS[data[:4]]} images are not read")
    opened: PillowImage
    if data.startswith(b"\xff\xd8\xff"):
        opened, most = JpegImageFile(io.BytesIO(data)), _MOST_JPEG_PIXELS
    else:
        if not data.startswith(b"\x89PNG"):
            PIL.Image.init()
        PIL.Image.preinit()
        formats = [name for name in _FORMATS.split() if name in PIL.Image.OPEN]
        try:
            opened, most = PIL.Image.open(io.BytesIO(data), formats=formats), MOST_PIXELS
        except PIL.Image.DecompressionBombError:
            raise UnreadableImageError(f"it has more than {MOST_PIXELS:,} pixels") from None
        except PIL.UnidentifiedImageError:
            raise UnreadableImageError("it is damaged or in no known format") from None
    if opened.width * opened.height > most:
        raise UnreadableImageError(f"it has more than {most:,} pixels")
    return opened


def _in_bytes(opened: "PillowImage") -> "PillowImage":
    """The image as L, RGB or RGBA. Pillow's own conversion would clip 16 bits, not scale them."""
    import PIL.Image

    if opened.mode == "F":
        return PIL.Image.fromarray(
            (np.nan_to_num(np.asarray(opened)).clip(0, 1) * 255 + 0.5).astype(np.uint8)
        )
    if opened.mode.startswith("I"):
        return PIL.Image.fromarray((np.asarray(opened).clip(0, 65535) >> 8).astype(np.uint8))
    mode = "RGBA" if opened.has_transparency_data else "L" if opened.mode in ("1", "L") else "RGB"
    return opened if opened.mode == mode else opened.convert(mode)


def _decoded(opened: "PillowImage", max_side: int) -> Pixels:
    import PIL.Image

    share = min(max_side / max(opened.size), 1.0)
    size = (max(round(opened.width * share), 1), max(round(opened.height * share), 1))
    opened.draft(None, size)
    image = _in_bytes(opened)
    if image.size != size and image.mode != "RGBA":
        image = image.resize(size, PIL.Image.Resampling.BOX, reducing_gap=1.0)
    elif image.size != size:
        # Band by band, or Pillow would premultiply, and lose what lies under an alpha of zero.
        bands = [band.resize(size, PIL.Image.Resampling.BOX) for band in image.split()]
        image = PIL.Image.merge(image.mode, bands)
    return np.asarray(image.convert("RGBA"))


def _sampled(opened: "PillowImage") -> Pixels:
    opened.draft(None, (4 * _THUMBNAIL_SIDE, 4 * _THUMBNAIL_SIDE))
    image = _in_bytes(opened)
    if max(image.size) <= _THUMBNAIL_SIDE:
        return np.asarray(image.convert("RGBA"))
    import PIL.Image

    shape = np.minimum(image.size[::-1], _THUMBNAIL_SIDE)
    places = np.indices(tuple(shape)) + np.random.default_rng(0).random((2, *shape))
    rows, columns = (places * (image.size[::-1] / shape)[:, None, None]).astype(np.intp)
    return np.asarray(PIL.Image.fromarray(np.asarray(image)[rows, columns]).convert("RGBA"))
