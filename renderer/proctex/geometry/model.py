"""Reading a model file of any format."""

import importlib
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from proctex.errors import ProctexError
from proctex.geometry.assembly import assemble
from proctex.geometry.mesh import Mesh
from proctex.geometry.primitives import Contents, ModelCamera, ModelError, ModelMaterial
from proctex.support import text

_READERS = {
    ".3ds": "max3ds",
    ".dae": "collada",
    ".fbx": "fbx",
    ".glb": "gltf",
    ".gltf": "gltf",
    ".obj": "obj",
    ".ply": "ply",
    ".stl": "stl",
}
MODEL_SUFFIXES: tuple[str, ...] = tuple(_READERS)
# What a download or a clone leaves under a model's name.
_IMPOSTORS = (
    (rb"version https://git-lfs", "a Git LFS pointer", "Fetch the model with `git lfs pull`."),
    (rb"(?i)\s*<(!doctype )?html", "a web page", "Download the raw file."),
    (rb"PK\x03\x04|\x1f\x8b\x08", "a compressed archive", "Unpack it first."),
)


@dataclass(frozen=True)
class Model:
    """A model in the file's own units and axes, with its node transforms applied."""

    # One for each material. Two materials may have the same name.
    pieces: tuple[tuple[ModelMaterial, Mesh], ...]
    metres_per_unit: float | None  # as declared
    up: str  # as declared, or else the format's custom: "y", "z", "-y", …
    files: tuple[Path, ...]  # every file that was read
    up_is_known: bool = True
    cameras: tuple[ModelCamera, ...] = ()


def read_model(path: Path) -> Model:
    suffix = path.suffix.lower()
    if suffix not in _READERS:
        formats = ", ".join(MODEL_SUFFIXES)
        raise ProctexError(f"{path}: unknown model format. Give a file that ends in {formats}.")
    reader = importlib.import_module(f"proctex.geometry.formats.{_READERS[suffix]}")
    try:
        # Damaged numbers overflow on the way to the checks that name them.
        with np.errstate(all="ignore"):
            _check_is_a_model(path)
            contents: Contents = reader.read(path)
            pieces = assemble(contents.parts, path)
    except ModelError as error:
        raise ProctexError(f"{path}: {error}") from None
    except MemoryError:
        raise ProctexError(
            f"{path}: there is not enough memory for it. Simplify the model, or export a part."
        ) from None
    files = (path, *contents.other_files)
    return Model(
        pieces, contents.metres_per_unit, contents.up, files, contents.up_is_known, contents.cameras
    )


def _check_is_a_model(path: Path) -> None:
    head = text.read_bytes(path, most=200)
    if not head:
        raise ModelError("the file is empty")
    for start, what, remedy in _IMPOSTORS:
        if re.match(start, head):
            raise ModelError(f"it is {what}, not a model", remedy)
