"""A grid of heights from a picture."""

import io
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, UnidentifiedImageError

from proctex.errors import ProctexError, warn
from proctex.geometry.erosion import Heights
from proctex.support.text import read_bytes


def read_height_map(path: Path, most_points: int) -> Heights:
    """Black is 0 and white is 1. A larger picture is scaled down to `most_points` a side."""
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            image = Image.open(io.BytesIO(read_bytes(path)), formats=("PNG", "TIFF", "JPEG"))
            image.load()
    except UnidentifiedImageError:
        raise ProctexError(
            f"{path}: it is not a picture. Give a 16-bit grey PNG or TIFF."
        ) from None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise ProctexError(f"{path}: cannot read it: {str(error).rstrip('.')}.") from None
    if min(image.size) < 2:
        raise ProctexError(f"{path}: a height map needs at least two pixels each way.")
    if image.mode.startswith("I"):
        heights = np.asarray(image).astype(np.float32) / 65535
    elif image.mode == "F":
        heights = np.asarray(image)
    else:
        warn(f"{path}: it gives only 256 levels, which show as terraces. Save it as 16-bit grey.")
        heights = np.asarray(image.convert("L"), np.float32) / 255
    if not (heights.min() >= 0 and heights.max() <= 1):
        raise ProctexError(
            f"{path}: its heights are out of range. Scale them to 0-65535, or floats to 0-1."
        )
    if (scale := most_points / max(image.size)) < 1:
        width, depth = (max(round(side * scale), 2) for side in image.size)
        heights = np.asarray(
            Image.fromarray(heights).resize((width, depth), Image.Resampling.BILINEAR)
        )
    return heights.astype(np.float64)
