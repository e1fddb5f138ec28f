"""Turns each [[object]] of a scene file into meshes, in metres and in their place."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, warn
from proctex.geometry.mesh import Mesh, bounds_of
from proctex.geometry.model import Model
from proctex.geometry.primitives import ModelMaterial
from proctex.geometry.shapes import SHAPES, make_shape
from proctex.materials.instance import MaterialInstance
from proctex.scene.camera import Vector
from proctex.scene.document import Document
from proctex.scene.keywords import guess
from proctex.scene.landscape import NoiseGrid, make_terrain
from proctex.scene.light import Light
from proctex.scene.model_cameras import NamedCameras, placed_cameras
from proctex.scene.model_lights import placed_lights
from proctex.scene.schema import TERRAIN, ObjectTable
from proctex.scene.strays import SplitModel
from proctex.scene.surface_sample import Pieces
from proctex.scene.units import METRES, is_plausible, likely_unit, upright
from proctex.scene.up_axis import guess_up
from proctex.support.lookup import is_remote, resolve

_BULKIEST_BUILDING = 300.0  # metres along every axis


@dataclass(frozen=True, eq=False)
class Placed:
    pieces: Pieces
    stray: tuple[bool, ...]  # for each piece
    placement: NDArray[np.float64]
    mapping: str  # for a material that names none
    files: tuple[Path, ...]
    cameras: NamedCameras
    lights: tuple[Light, ...]

    @property
    def body(self) -> Pieces:
        """The pieces that are no strays."""
        return tuple(each for each, stray in zip(self.pieces, self.stray, strict=True) if not stray)


def place(
    document: Document,
    index: int,
    table: ObjectTable,
    read: Callable[[Path], SplitModel],
    noise: NoiseGrid | None,
) -> Placed:
    """The object's geometry: brought to metres and Y up, then scaled, rotated and moved."""
    if table.shape:
        if table.shape == TERRAIN:
            with document.at("object", index, "height"):
                mesh, files = make_terrain(table, document.path.parent, noise)
            model, mapping = _as_model(mesh, table, files), "uv"
        else:
            with document.at("object", index, "size"):
                mesh = make_shape(table.shape, table.size or (1.0,))
            model, mapping = _as_model(mesh, table), SHAPES[table.shape].mapping
        if np.ptp(np.abs(table.scale)):
            mapping = MaterialInstance.mapping  # its UVs would stretch with it
        split = SplitModel(model, model.pieces)
    else:
        with document.at("object", index, "model"):
            split = read(_model_path(table.model or "", document.path.parent))
        model, mapping = split.body, MaterialInstance.mapping
        if split.strays:
            warn(f"{_where(document, index)}: {split.describe_strays()}")
        if not {"units", "scale"} & table.model_fields_set:
            _doubt_size(model, document, index)
        if not {"up", "rotation"} & table.model_fields_set:
            _doubt_up(model, document, index)

    placement, fitting = np.eye(4), np.eye(4)
    placement[:3, :3], placement[:3, 3] = _rotation(table.rotation), table.position
    metres = table.units or model.metres_per_unit or 1.0
    fitting[:3, :3] = np.diag(table.scale) @ upright(table.up or model.up) * metres
    matrix, pieces = placement @ fitting, split.pieces
    if not np.array_equal(matrix, np.eye(4)):
        pieces = tuple((own, mesh.transformed(matrix)) for own, mesh in pieces)
    stray = tuple(mesh in split.strays for _, mesh in split.pieces)
    cameras = placed_cameras(model, matrix, _where(document, index)) if model.cameras else ()
    lights = (
        placed_lights(model, matrix, table.lights, _where(document, index)) if model.lights else ()
    )
    return Placed(pieces, stray, placement, mapping, tuple(model.files), cameras, lights)


def size_in_units(model: Model) -> float:
    """The model's greatest extent along an axis."""
    return float(np.ptp(bounds_of(mesh for _, mesh in model.pieces), axis=0).max())


def declares_unit(model: Model) -> bool:
    """glTF always claims metres, so a roof on something of a mountain's bulk is not believed."""
    if model.metres_per_unit is None:
        return False
    least = np.ptp(bounds_of(mesh for _, mesh in model.pieces), axis=0).min()
    return bool(least * model.metres_per_unit < _BULKIEST_BUILDING) or not any(
        guess(own.name or "", ("roof_tiles",)) for own, _ in model.pieces
    )


def _model_path(written: str, folder: Path) -> Path:
    if is_remote(written) and "://" in written:
        raise ProctexError(f"{written} is a URL, and nothing is fetched. Download the file first.")
    return resolve(written, folder)


def _as_model(mesh: Mesh, table: ObjectTable, files: tuple[Path, ...] = ()) -> Model:
    assert mesh.uvs is not None
    growth = np.median(np.abs(table.scale)) * (table.units or 1.0)
    mesh = replace(mesh, uvs=mesh.uvs * np.float32(growth))  # so that they stay in metres
    return Model(pieces=((ModelMaterial(None), mesh),), metres_per_unit=None, up="y", files=files)


def _where(document: Document, index: int) -> str:
    return document.place("object", index, "model") if document.text else str(document.path)


def _doubt_up(model: Model, document: Document, index: int) -> None:
    up = guess_up(model)
    if up.axis != model.up:
        warn(
            f"{_where(document, index)}: the model {'seems to' if up.sure else 'may'} lie on its "
            f'side. Say up = "{up.axis}", or "{model.up}".'
        )


def _doubt_size(model: Model, document: Document, index: int) -> None:
    across = size_in_units(model)
    metres = across * (model.metres_per_unit or 1.0)
    if is_plausible(metres, declared=declares_unit(model)):
        return
    unit = likely_unit(across)
    remedy = f'say units = "{unit}" beside `model`' if document.text else f"add --units {unit}"
    warn(
        f"{_where(document, index)}: the model is {metres:.5g} m across. If it should be "
        f"{across * METRES[unit]:.3g} m, {remedy}."
    )


def _rotation(degrees: Vector) -> NDArray[np.float64]:
    """About X, then Y, then Z. Rounded, so that quarter turns are exact."""
    (cx, cy, cz), (sx, sy, sz) = (turn(np.radians(degrees)).round(15) for turn in (np.cos, np.sin))
    about_x = np.array([[1, 0, 0], [0, cx, -sx], [0, sx, cx]])
    about_y = np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
    about_z = np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
    return np.asarray(about_z @ about_y @ about_x)
