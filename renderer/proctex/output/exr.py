"""Float layers as OpenEXR files."""

import io
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.output.atomic import replacing


def is_exr_file(path: Path) -> bool:
    return path.suffix.lower() == ".exr"


def write_exr(path: Path, values: NDArray[Any], single_channel: str = "Y") -> None:
    """Writes (h, w, 3) as R, G and B, or (h, w) as one channel: lossless floats, top row first."""
    import OpenEXR

    header = {"compression": OpenEXR.ZIP_COMPRESSION, "type": OpenEXR.scanlineimage}
    name = "RGB" if values.ndim == 3 else single_channel
    # Through memory, as the library reports a failed write without its cause.
    encoded = io.BytesIO()
    OpenEXR.File(header, {name: np.ascontiguousarray(values, np.float32)}).write(encoded)
    with replacing(path) as partial:
        partial.write_bytes(encoded.getbuffer())
