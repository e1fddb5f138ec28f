"""What a format's reader hands over, the limits it keeps to, and how it reports damage."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.geometry.model_material import ModelMaterial as ModelMaterial

MOST_TRIANGLES = 50_000_000  # in memory
MOST_PLACED = 2_000_000_000  # triangles, after instancing
MOST_INSTANCES = 5_000_000
ARCHIVE_SUFFIXES = (".zip", ".zae", ".ifczip")
POINTS_AND_LINES, FREE_FORM = "points and lines", "free-form curves and surfaces"
LIGHTS = "lights, which are read only from glTF"

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]


@dataclass(frozen=True)
class ModelCamera:
    """A perspective camera, in the file's own units and axes."""

    name: str | None
    eye: tuple[float, float, float]
    forward: tuple[float, float, float]  # unit length, as `up` is
    up: tuple[float, float, float]
    fov: float  # vertical, in degrees


@dataclass(frozen=True)
class ModelLight:
    """A point or a spot, in the file's own units and axes."""

    position: tuple[float, float, float]
    color: tuple[float, float, float]  # linear light, which multiplies `candelas`
    candelas: float
    direction: tuple[float, float, float] | None = None  # of a spot
    cone: tuple[float, float] = (0.0, 45.0)  # degrees from the axis, where its fade starts and ends
    seems_unitless: bool = False  # whether `candelas` are rather Blender's watts a steradian


@dataclass(frozen=True, eq=False)
class Primitive:
    """Triangles of one material, as stored: unchecked, and perhaps with vertices to spare."""

    material: ModelMaterial
    positions: Floats
    triangles: Integers
    normals: Floats | None = None
    uvs: Floats | None = None  # v upward
    placements: Floats = field(default_factory=lambda: np.eye(4)[None])  # (instances, 4, 4)
    place: str = "the mesh"  # where it stands in the file, for messages
    colors: Floats | None = None  # (vertices, 4), linear
    uvs2: Floats | None = None
    # glTF says that colours multiply. Elsewhere they are a stand-in for an image or a material.
    colors_multiply: bool = False
    flat: bool = False  # whether missing normals mean flat shading, as they do in glTF


@dataclass(frozen=True, eq=False)
class Contents:
    parts: list[Primitive]
    up: str
    metres_per_unit: float | None = None
    other_files: tuple[Path, ...] = ()
    up_is_known: bool = True  # False where exporters of the format do not agree
    cameras: tuple[ModelCamera, ...] = ()
    undrawn: tuple[str, ...] = ()  # what the file has and the picture will lack, for a warning
    lights: tuple[ModelLight, ...] = ()


class ModelError(ProctexError):
    """A fault in a model. `read_model` puts the file's name in front."""

    def __init__(self, fault: str, remedy: str = "Export or copy the model again.") -> None:
        super().__init__(f"{fault}. {remedy}")


def listed(names: Iterable[str], most: int = 3) -> str:
    """The first few distinct names, for a message."""
    distinct = list(dict.fromkeys(names))
    rest = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(map(repr, distinct[:most])) + rest


def cut_short(where: str) -> ModelError:
    return ModelError(f"the file is cut short: it ends inside {where}")


@contextmanager
def reading(place: str) -> Iterator[None]:
    """Report a missing entry, or one of the wrong type or shape, as damage at `place`."""
    try:
        yield
    except KeyError as error:
        raise ModelError(f"{place} needs {error}, which is missing") from None
    except (IndexError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError):
        raise ModelError(f"{place} is malformed") from None


def check_count(count: int, what: str = "triangles", most: int = MOST_TRIANGLES) -> None:
    if count > most:
        amount = f"{count:,}" if count < 10**15 else "countless"
        raise ModelError(
            f"it has {amount} {what}, and the limit is {most:,}",
            "Simplify the model, or export a part of it.",
        )


def check_indices(indices: Integers, count: int, place: str, what: str = "vertex") -> None:
    if indices.size and (indices.min() < 0 or indices.max() >= count):
        wrong = indices[(indices < 0) | (indices >= count)][0]
        raise ModelError(f"{place}: {what} index {wrong} is out of range, as there are {count}")
