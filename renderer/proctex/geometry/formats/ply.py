"""PLY, binary or as text."""

import re
from pathlib import Path

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.formats.ply_data import Element, read_tables
from proctex.geometry.polygons import triangulate
from proctex.geometry.primitives import (
    Contents,
    Floats,
    Integers,
    ModelError,
    ModelMaterial,
    Primitive,
    check_indices,
)
from proctex.support import text

_UV_NAMES = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_Z_UP_WRITERS = re.compile("blender|rhino|cloudcompare|agisoft|pix4d", re.IGNORECASE)


def read(path: Path) -> Contents:
    header, tables = read_tables(text.read_bytes(path))
    vertices = tables.get("vertex", Element("vertex", 0))
    positions = _columns(vertices, "x y z")
    if positions is None:
        raise ModelError("it has no vertices with x, y and z")
    triangles: list[Integers] = [np.empty((0, 3), np.int64)]
    if faces := _corner_lists(tables.get("face")):
        corners, sizes = faces
        check_indices(corners, len(positions), "element 'face'")
        triangles.append(corners.take(triangulate(positions, corners, sizes)[0]))
    if strips := _corner_lists(tables.get("tristrips")):
        triangles.append(_from_strips(*strips))
    part = Primitive(
        _material(vertices, tables.get("face", vertices)),
        positions,
        np.concatenate(triangles),
        _columns(vertices, "nx ny nz"),
        _columns(vertices, *_UV_NAMES),
    )
    return Contents([part], "z" if _Z_UP_WRITERS.search(header) else "y", up_is_known=False)


def _columns(table: Element, *spellings: str) -> Floats | None:
    for names in map(str.split, spellings):
        if all(name in table.columns and not table.types[name][1] for name in names):
            return np.stack([table.columns[name] for name in names], axis=1, dtype=np.float64)
    return None


def _corner_lists(table: Element | None) -> tuple[Integers, Integers] | None:
    for name in ("vertex_indices", "vertex_index"):
        if table and name in table.sizes:
            corners = table.columns[name].astype(np.int64)
            if (corners != table.columns[name]).any():
                raise ModelError(f"element {table.name!r} has an index that is not a whole number")
            return corners, table.sizes[name]
    return None


def _from_strips(corners: Integers, sizes: Integers) -> Integers:
    """The triangles of strips, in which -1 starts a new strip."""
    corners = np.insert(corners, np.cumsum(sizes) - sizes, -1)
    places = np.arange(len(corners))
    along = places - np.maximum.accumulate(np.where(corners == -1, places, 0))
    ends = np.flatnonzero(along >= 3)
    triangles = corners[ends[:, None] - np.array([2, 1, 0])]
    return np.asarray(np.where(along[ends, None] % 2, triangles, triangles[:, ::-1]))


def _material(*tables: Element) -> ModelMaterial:
    """A material in the mean colour of the first table that has colours."""
    for table in tables:
        colors = _columns(table, "red green blue", "diffuse_red diffuse_green diffuse_blue")
        if colors is not None:
            full = 255 if colors.max() > 1 else 1
            return material_values.material(
                None, material_values.linear((colors.mean(axis=0) / full).tolist())
            )
    return ModelMaterial()
