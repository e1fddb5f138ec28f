"""Reading a model file of any format."""

import importlib
import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from proctex.errors import ProctexError, warn
from proctex.geometry.assembly import assemble
from proctex.geometry.back_faces import with_culling_settled
from proctex.geometry.formats import unread
from proctex.geometry.mesh import Mesh
from proctex.geometry.primitives import (
    ARCHIVE_SUFFIXES,
    Contents,
    ModelCamera,
    ModelError,
    ModelLight,
    ModelMaterial,
)
from proctex.support import text

# In the order in which an archive's models are preferred.
_READERS = {
    ".glb": "gltf",
    ".gltf": "gltf",
    ".fbx": "fbx",
    ".dae": "collada",
    ".obj": "obj",
    ".3mf": "threemf",
    ".ifc": "ifc",
    ".3ds": "max3ds",
    ".ply": "ply",
    ".stl": "stl",
}
MODEL_SUFFIXES: tuple[str, ...] = tuple(sorted([*_READERS, *ARCHIVE_SUFFIXES]))
# What a download or a clone leaves under a model's name.
_IMPOSTORS = (
    (rb"version https://git-lfs", "a Git LFS pointer", "Fetch the model with `git lfs pull`."),
    (rb"(?i)\s*<(!doctype )?html", "a web page", "Download the raw file."),
    (rb"PK\x03\x04|\x1f\x8b\x08", "a compressed archive", "Unpack it first."),
)


@dataclass(frozen=True)
class Model:
    """A model in the file's own units and axes, with its node transforms applied."""

    # One for each material, and one for each instanced mesh. Two materials may have one name.
    pieces: tuple[tuple[ModelMaterial, Mesh], ...]
    metres_per_unit: float | None  # as declared
    up: str  # as declared, or else the format's custom: "y", "z", "-y", …
    files: tuple[Path, ...]  # every file that was read
    up_is_known: bool = True
    cameras: tuple[ModelCamera, ...] = ()
    lights: tuple[ModelLight, ...] = ()


def read_model(path: Path, instanced: bool | None = None) -> Model:
    """`instanced` is as for `assemble`."""
    suffix = path.suffix.lower()
    check_format_is_read(path)
    if suffix not in MODEL_SUFFIXES:
        formats = ", ".join(MODEL_SUFFIXES)
        raise ProctexError(f"{path}: unknown model format. Give a file that ends in {formats}.")
    try:
        # Damaged numbers overflow on the way to the checks that name them.
        with np.errstate(all="ignore"):
            _check_is_a_model(path)
            return (_read_archive if suffix in ARCHIVE_SUFFIXES else _read_file)(path, instanced)
    except ModelError as error:
        raise ProctexError(f"{path}: {error}") from None
    except MemoryError:
        raise ProctexError(
            f"{path}: there is not enough memory for it. Simplify the model, or export a part."
        ) from None


def check_format_is_read(path: Path) -> None:
    """For a file in a modelling program's own format, say what to export instead."""
    if (suffix := path.suffix.lower()) in unread.SUFFIXES:
        raise ProctexError(f"{path}: {unread.refusal(suffix)}")


def _read_file(path: Path, instanced: bool | None) -> Model:
    reader = importlib.import_module(f"proctex.geometry.formats.{_READERS[path.suffix.lower()]}")
    contents: Contents = reader.read(path)
    pieces = with_culling_settled(assemble(contents.parts, path, instanced), path)
    if contents.undrawn:
        warn(f"{path}: these are not drawn: {'; '.join(dict.fromkeys(contents.undrawn))}.")
    files = (path, *contents.other_files)
    return Model(
        pieces,
        contents.metres_per_unit,
        contents.up,
        files,
        contents.up_is_known,
        contents.cameras,
        contents.lights,
    )


def _read_archive(path: Path, instanced: bool | None) -> Model:
    from proctex.geometry.archive import unpacked  # zipfile is slow to import

    with unpacked(path, tuple(_READERS)) as (member, place):
        model = read_model(member, instanced)
    materials, meshes = zip(*model.pieces, strict=True)
    pieces = tuple(zip(place.with_image_names(materials), meshes, strict=True))
    outside = [each for each in model.files if place.root.parent not in each.parents]
    return replace(model, pieces=pieces, files=(path, *outside))


def _check_is_a_model(path: Path) -> None:
    head = text.read_bytes(path, most=200)
    if not head:
        raise ModelError("the file is empty")
    if head.startswith(b"PK") and path.suffix.lower() in (*ARCHIVE_SUFFIXES, ".3mf"):
        return
    for start, what, remedy in _IMPOSTORS:
        if re.match(start, head):
            raise ModelError(f"it is {what}, not a model", remedy)
