"""Turns each [[object]] of a scene file into meshes, in metres and in their place."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, warn
from proctex.geometry.instanced_mesh import InstancedMesh, worth_instancing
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
from proctex.scene.up_axis import UpGuess, guess_up
from proctex.support.lookup import is_remote, resolve

Reader = Callable[[Path, bool | None], SplitModel]  # a model's file, and its object's `instanced`

_OBJECT_OVERHEAD = 500  # triangles: a flattened object is packed and drawn by itself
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


class Placer:
    """Places a scene file's objects. Those with the same model or shape may share its meshes."""

    def __init__(
        self,
        document: Document,
        tables: Sequence[ObjectTable],
        read: Reader,
        noise: NoiseGrid | None,
    ) -> None:
        self._document, self._tables, self._read, self._noise = document, tables, read, noise
        self._guess_up, self._extent = cache(_up_of), cache(_extent_of)
        alike = defaultdict(list)
        for index, table in enumerate(tables):
            alike[self._source_key(index), table.instanced].append(index)
        groups = [each for each in alike.values() if len(each) > 1]
        self._first = {index: group[0] for group in groups for index in group}
        self._sources = {group[0]: self._source(group[0]) for group in groups}
        repeated = [
            (mesh, len(group), tables[group[0]].instanced)
            for group in groups
            for _, mesh in self._sources[group[0]].pieces
            if not isinstance(mesh, InstancedMesh)
        ]
        meshes, copies, forced = zip(*repeated, strict=True) if repeated else ((), (), ())
        counts = [mesh.triangle_count for mesh in meshes]
        chosen = worth_instancing(counts, copies, forced, _OBJECT_OVERHEAD)
        self._instanced = set(compress(meshes, chosen))

    def place(self, index: int) -> Placed:
        """The object's geometry: brought to metres and Y up, then scaled, rotated and moved."""
        table, first = self._tables[index], self._first.get(index, index)
        split, growth = self._sources.get(first), 1.0
        if split and table.shape and split.pieces[0][1] in self._instanced:
            growth = _size_of(table)[0] / _size_of(self._tables[first])[0]
        elif not split or _size_of(table) != _size_of(self._tables[first]):
            split = self._source(index)
        model, mapping, uv_scale = split.body, MaterialInstance.mapping, 1.0
        if table.shape:
            if not np.ptp(np.abs(table.scale)):  # or else its UVs would stretch with it
                mapping = "uv" if table.shape == TERRAIN else SHAPES[table.shape].mapping
            # So that they stay in metres.
            uv_scale = growth * float(np.median(np.abs(table.scale))) * (table.units or 1.0)
        else:
            self._doubt(split, index)

        placement, fitting = np.eye(4), np.eye(4)
        placement[:3, :3], placement[:3, 3] = _rotation(table.rotation), table.position
        metres = growth * (table.units or model.metres_per_unit or 1.0)
        fitting[:3, :3] = np.diag(table.scale) @ upright(table.up or model.up) * metres
        matrix = placement @ fitting
        pieces = tuple((own, self._moved(mesh, matrix, uv_scale)) for own, mesh in split.pieces)
        stray = tuple(mesh in split.strays for _, mesh in split.pieces)
        where = self._where(index) if model.cameras or model.lights else ""
        cameras = placed_cameras(model, matrix, where) if model.cameras else ()
        lights = placed_lights(model, matrix, table.lights, where) if model.lights else ()
        return Placed(pieces, stray, placement, mapping, tuple(model.files), cameras, lights)

    def _source_key(self, index: int) -> Hashable:
        table = self._tables[index]
        if table.shape == TERRAIN:
            return table.size, table.resolution, repr(table.height)
        if table.shape:  # of the same proportions
            return table.shape, *(round(each / _size_of(table)[0], 9) for each in _size_of(table))
        return self._model_path(index)

    def _source(self, index: int) -> SplitModel:
        document, table = self._document, self._tables[index]
        files: tuple[Path, ...] = ()
        if table.shape == TERRAIN:
            with document.at("object", index, "height"):
                mesh, files = make_terrain(table, document.path.parent, self._noise)
        elif table.shape:
            with document.at("object", index, "size"):
                mesh = make_shape(table.shape, _size_of(table))
        else:
            path = self._model_path(index)
            with document.at("object", index, "model"):
                return self._read(path, table.instanced)
        model = Model(((ModelMaterial(None), mesh),), metres_per_unit=None, up="y", files=files)
        return SplitModel(model, model.pieces)

    def _model_path(self, index: int) -> Path:
        written = self._tables[index].model or ""
        with self._document.at("object", index, "model"):
            if is_remote(written) and "://" in written:
                raise ProctexError(
                    f"{written} is a URL, and nothing is fetched. Download the file first."
                )
            return resolve(written, self._document.path.parent)

    def _moved(self, mesh: Mesh, matrix: NDArray[np.float64], uv_scale: float) -> Mesh:
        if mesh in self._instanced:
            return InstancedMesh(mesh, matrix[None], uv_scale)
        if uv_scale != 1 and mesh.uvs is not None:
            mesh = replace(mesh, uvs=mesh.uvs * np.float32(uv_scale))
        return mesh if np.array_equal(matrix, np.eye(4)) else mesh.transformed(matrix)

    def _where(self, index: int) -> str:
        document = self._document
        return document.place("object", index, "model") if document.text else str(document.path)

    def _doubt(self, split: SplitModel, index: int) -> None:
        """Warns of what may be wrong with a model, or with the way that it is placed."""
        model, said = split.body, self._tables[index].model_fields_set
        if split.strays:
            warn(f"{self._where(index)}: {split.describe_strays()}")
        if not {"units", "scale"} & said:
            across, declared = self._extent(split)
            metres = across * (model.metres_per_unit or 1.0)
            if not is_plausible(metres, declared=declared):
                unit, has_file = likely_unit(across), self._document.text
                remedy = (
                    f'say units = "{unit}" beside `model`' if has_file else f"add --units {unit}"
                )
                warn(
                    f"{self._where(index)}: the model is {metres:.5g} m across. If it should be "
                    f"{across * METRES[unit]:.3g} m, {remedy}."
                )
        if not {"up", "rotation"} & said and (up := self._guess_up(split)).axis != model.up:
            warn(
                f"{self._where(index)}: the model {'seems to' if up.sure else 'may'} lie on its "
                f'side. Say up = "{up.axis}", or "{model.up}".'
            )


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


def _size_of(table: ObjectTable) -> tuple[float, ...]:
    return tuple(table.size or (1.0,))


def _up_of(split: SplitModel) -> UpGuess:
    return guess_up(split.body)


def _extent_of(split: SplitModel) -> tuple[float, bool]:
    return size_in_units(split.body), declares_unit(split.body)


def _rotation(degrees: Vector) -> NDArray[np.float64]:
    """About X, then Y, then Z. Rounded, so that quarter turns are exact."""
    (cx, cy, cz), (sx, sy, sz) = (turn(np.radians(degrees)).round(15) for turn in (np.cos, np.sin))
    about_x = np.array([[1, 0, 0], [0, cx, -sx], [0, sx, cx]])
    about_y = np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
    about_z = np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
    return np.asarray(about_z @ about_y @ about_x)
