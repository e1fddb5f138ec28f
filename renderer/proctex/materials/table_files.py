"""The numbers in an image, a .npy file or an array, at their full depth."""

import math
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.geometry.images import UnreadableImageError, open_image
from proctex.support.text import read_bytes

if TYPE_CHECKING:
    from PIL.Image import Image

Samples = NDArray[Any]

_NPY, _ZIP = b"\x93NUMPY", b"PK\x03\x04"
_SAVE_AGAIN = "Save it as PNG, JPEG or TIFF, or with numpy.save."


def read_samples(source: object, most_texels: int) -> Samples:
    if not isinstance(source, Path):
        return _of_object(source, most_texels)
    start = read_bytes(source, len(_NPY))
    try:
        if start.startswith(_ZIP):
            raise ProctexError("it is an archive, such as .npz. Save one array with numpy.save.")
        if start == _NPY:
            return _of_npy(source, most_texels)
        return _of_image_file(read_bytes(source), most_texels)
    except ProctexError as error:
        raise ProctexError(f"{source}: {str(error).removeprefix(f'{source}: ')}") from None


def _of_object(given: Any, most_texels: int) -> Samples:
    if hasattr(given, "getbands"):  # one of Pillow's images
        _check_size(given.size, most_texels)
        return _of_image(given)
    if np.ma.is_masked(given):
        raise ProctexError("it has masked values. Fill them first, with its filled().")
    try:
        array = np.asarray(given)
    except (TypeError, ValueError):
        raise ProctexError("it is not an array of numbers, with rows of one length.") from None
    _check_array(array.shape, array.dtype, most_texels)
    return array


def _of_npy(path: Path, most_texels: int) -> Samples:
    """The header is checked first, so nothing huge is read and nothing is ever unpickled."""
    formats = np.lib.format
    try:
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            is_first = formats.read_magic(file) == (1, 0)
            read = formats.read_array_header_1_0 if is_first else formats.read_array_header_2_0
            shape, _, dtype = read(file)
            _check_array(shape, dtype, most_texels)
            file.seek(0)
            return np.asarray(formats.read_array(file, allow_pickle=False))
    except ProctexError:
        raise
    except Exception:  # the header is parsed as Python, which raises every kind
        raise ProctexError("it is damaged or cut short. Save it again with numpy.save.") from None


def _check_array(shape: tuple[int, ...], dtype: np.dtype[Any], most_texels: int) -> None:
    if dtype.hasobject:
        raise ProctexError(
            "it holds Python objects, which are not unpickled. Give an array of numbers."
        )
    if dtype.kind not in "biuf":
        raise ProctexError(f"it has the type {dtype}. Give real numbers.")
    _check_size(shape[:-1] if shape and shape[-1] <= 4 else shape, most_texels)


def _check_size(sides: tuple[int, ...], most_texels: int) -> None:
    if (count := math.prod(sides)) > most_texels:
        raise ProctexError(
            f"it has {count:,} texels, and the limit is {most_texels:,}. Scale it down."
        )


def _of_image_file(data: bytes, most_texels: int) -> Samples:
    try:
        with warnings.catch_warnings(action="ignore"), open_image(data) as image:
            _check_size(image.size, most_texels)
            layouts = {_layout(tile) for tile in getattr(image, "tile", ())}
            layout = layouts.pop() if len(layouts) == 1 else ""
            if layout == "LA;16B":  # Pillow opens it as RGBA, so all four bytes fit
                both = np.ascontiguousarray(_of_image(_relaid(data, "RGBA")))
                return np.asarray(both.view(">u2")[..., [0, 0, 0, 1]])
            samples = _of_image(image)
            if layout[:-1] in ("RGB;16", "RGBA;16"):
                # Pillow keeps each sample's high byte, and in the other byte order its low one.
                lows = _of_image(_relaid(data, layout[:-1] + ("L" if layout[-1] == "B" else "B")))
                return np.asarray(samples.astype(np.uint16) << 8 | lows)
            return samples
    except UnreadableImageError as error:
        raise ProctexError(f"{error}. {_SAVE_AGAIN}") from None
    except (ProctexError, MemoryError):
        raise
    except Exception:  # Pillow's decoders raise every kind
        raise ProctexError(f"it is damaged or cut short. {_SAVE_AGAIN}") from None


def _of_image(image: "Image") -> Samples:
    """Upright, as a picture viewer shows it."""
    from PIL import ImageOps

    is_deep_netpbm = image.format == "PPM" and image.mode == "I"
    image = ImageOps.exif_transpose(image)
    if image.mode == "F" or image.mode.startswith("I"):
        return np.asarray(image, np.uint16 if is_deep_netpbm else None)
    mode = "RGBA" if image.has_transparency_data else "L" if image.mode in ("1", "L") else "RGB"
    return np.asarray(image.convert(mode))


def _layout(tile: tuple[Any, ...]) -> str:
    """Pillow's raw mode: how the file lays out a pixel's bytes."""
    arguments = tile[3]
    return str(arguments[0] if isinstance(arguments, tuple) and arguments else arguments)


def _relaid(data: bytes, layout: str) -> "Image":
    image: Any = open_image(data)
    image.tile = [
        tile._replace(args=layout if isinstance(tile.args, str) else (layout, *tile.args[1:]))
        for tile in image.tile
    ]
    return image  # type: ignore[no-any-return]
