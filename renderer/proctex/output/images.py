"""Pictures and arrays to files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, unknown
from proctex.output.atomic import check_writable, replacing
from proctex.output.png import write_png

Pixels = NDArray[np.uint8]  # sRGB, (height, width, 3), top row first

_JPEG = {"format": "JPEG", "quality": 92, "subsampling": 0}
_FORMATS: dict[str, dict[str, Any]] = {
    ".png": {"format": "PNG", "compress_level": 3},
    ".jpg": _JPEG,
    ".jpeg": _JPEG,
    ".webp": {"format": "WEBP", "quality": 90},
    ".tif": {"format": "TIFF"},
    ".tiff": {"format": "TIFF"},
    ".bmp": {"format": "BMP"},
}
_LONGEST_SIDES = {".jpg": 65_500, ".jpeg": 65_500, ".webp": 16_383}
_WITHOUT_ALPHA = (".jpg", ".jpeg", ".bmp")


def is_array_file(path: Path) -> bool:
    return path.suffix.lower() == ".npy"


def check_image_path(
    path: Path, size: Sequence[int] = (1, 1), channels: int = 3, others: Sequence[str] = ()
) -> None:
    """Fails now, before the work, if `write_image` could not write such a picture there.

    `others` are the further suffixes that the caller can write.
    """
    suffix = path.suffix.lower()
    if not suffix:
        raise ProctexError(f"{path}: give the name of a file, with its type, such as picture.png.")
    if suffix not in (known := [*_FORMATS, ".npy", *others]):
        raise ProctexError(f"{path}: {unknown('file type', path.suffix, known)}")
    if suffix in _LONGEST_SIDES and max(size) > _LONGEST_SIDES[suffix]:
        most = _LONGEST_SIDES[suffix]
        raise ProctexError(f"{path}: {suffix} holds at most {most:,} pixels a side. Use .png.")
    if channels == 4 and suffix in _WITHOUT_ALPHA:
        raise ProctexError(f"{path}: {suffix} has no fourth channel. Use .png.")
    check_writable(path)


def write_image(path: Path, pixels: NDArray[Any]) -> None:
    """Writes uint8 or grey uint16 pixels, top row first; or any array, to a .npy file."""
    check_image_path(path, pixels.shape[:2], pixels.shape[2] if pixels.ndim == 3 else 1)
    with replacing(path) as partial, partial.open("wb") as file:
        if is_array_file(path):
            # np.save would report a full disk as a count of bytes.
            values = np.ascontiguousarray(pixels)
            np.lib.format.write_array_header_1_0(
                file, np.lib.format.header_data_from_array_1_0(values)
            )
            file.write(values.data)
        elif (
            path.suffix.lower() == ".png" and pixels.shape[2:] == (3,) and pixels.dtype == np.uint8
        ):
            write_png(file, pixels)
        else:
            from PIL import Image  # which the usual screenshot goes without

            Image.fromarray(pixels).save(file, **_FORMATS[path.suffix.lower()])
