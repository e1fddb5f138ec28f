"""PLY, binary or as text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.formats.corners import Channel, Corners, channel_of_corners
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.ply_data import Element, read_tables
from proctex.geometry.formats.texture_maps import TextureSlots
from proctex.geometry.model_material import WHITE
from proctex.geometry.polygons import triangulate
from proctex.geometry.primitives import (
    POINTS_AND_LINES,
    Contents,
    Floats,
    Integers,
    ModelError,
    ModelMaterial,
    Primitive,
    check_indices,
)
from proctex.geometry.textures import Texture
from proctex.geometry.welding import groups
from proctex.support import text

_UV_NAMES = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_COLOR_NAMES = ("red green blue", "diffuse_red diffuse_green diffuse_blue", "r g b")
_TEXTURE_FILE = re.compile(r"(?im)^\s*comment\s+TextureFile[ \t]+(\S.*?)\s*$")
_Z_UP_WRITERS = re.compile("blender|rhino|cloudcompare|agisoft|pix4d", re.IGNORECASE)


def read(path: Path) -> Contents:
    header, tables = read_tables(text.read_bytes(path))
    vertices = tables.get("vertex", Element("vertex", 0))
    positions = _columns(vertices, "x y z")
    if positions is None:
        raise ModelError("it has no vertices with x, y and z")
    faces = tables.get("face", Element("face", 0))
    images = ImageLibrary(path)
    textures = [
        Texture(image) if image else None
        for image in map(images.file, _TEXTURE_FILE.findall(header))
    ]
    normals, uvs, colors = (
        _columns(vertices, "nx ny nz"),
        _columns(vertices, *_UV_NAMES),
        _colors(vertices),
    )
    whole = Primitive(
        ModelMaterial(), positions, np.empty((0, 3), np.int64), normals, uvs, colors=colors
    )
    parts = list(_faces(whole, faces, textures))
    if strips := _corner_lists(tables.get("tristrips")):
        parts.append(
            replace(whole, material=_material(textures, 0, colors), triangles=_from_strips(*strips))
        )
    up = "z" if _Z_UP_WRITERS.search(header) else "y"
    lists = _corner_lists(faces)
    has_lines = ("edge" in tables and tables["edge"].count) or (lists and (lists[1] < 3).any())
    undrawn = (POINTS_AND_LINES,) if has_lines else ()
    return Contents(parts, up, None, tuple(images.files), up_is_known=False, undrawn=undrawn)


def _faces(whole: Primitive, faces: Element, textures: list[Texture | None]) -> Iterator[Primitive]:
    """A part for each texture, with the colours and UVs of its faces or else of its vertices."""
    if not (lists := _corner_lists(faces)):
        return
    corners, sizes = lists
    check_indices(corners, len(whole.positions), "element 'face'")
    triangles, face_of = triangulate(whole.positions, corners, sizes)
    normals, uvs, colors = (
        None if rows is None else Channel(rows, corners)
        for rows in (whole.normals, whole.uvs, whole.colors)
    )
    painted = _colors(faces)
    if painted is not None and (colors is None or (_is_even(colors.values) and painted.min() < 1)):
        by_face = channel_of_corners(painted)
        colors = Channel(by_face.values, np.repeat(by_face.rows, sizes))
    if "texcoord" in faces.sizes and (mapped := faces.sizes["texcoord"] == 2 * sizes).any():
        written = faces.columns["texcoord"][np.repeat(mapped, faces.sizes["texcoord"])]
        by_corner = np.zeros((len(corners), 2), np.float32)
        by_corner[np.repeat(mapped, sizes)] = written.reshape(-1, 2)
        uvs = channel_of_corners(by_corner)

    channels = Corners(Channel(whole.positions, corners), normals, uvs, colors)
    chosen = [(0, triangles)]
    if textures and (numbers := _columns(faces, "texnumber")) is not None:
        slots = np.nan_to_num(numbers[:, 0]).clip(-1, len(textures)).astype(np.int32) + 1
        chosen = [(slot - 1, triangles[rows]) for slot, rows in groups(slots.take(face_of))]
    for number, some in chosen:
        yield channels.part(some, _material(textures, number, colors.values if colors else None))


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


def _colors(table: Element) -> Floats | None:
    for names in _COLOR_NAMES:
        if (written := _columns(table, names)) is not None:
            kind = table.written[names.split()[0]]
            colors = material_values.vertex_colors(_shares(written, kind))
            alpha = _columns(table, "alpha", "diffuse_alpha")
            if alpha is not None and alpha.any():  # some writers leave it zero
                colors[:, 3:] = _shares(alpha, kind)
            return colors
    return None


def _shares(values: Floats, kind: str) -> Floats:
    if kind in "fd":
        return values / (255 if (values > 2).any() else 1)
    return values / (65535 if kind not in "bB" and (values > 255).any() else 255)


def _is_even(colors: Floats) -> bool:
    return bool((colors == colors[0]).all())


def _material(textures: list[Texture | None], number: int, colors: Floats | None) -> ModelMaterial:
    if 0 <= number < len(textures) and textures[number]:
        return TextureSlots(color=textures[number]).applied(ModelMaterial())
    if colors is not None and colors[:, 3].min() < 0.98:
        return ModelMaterial(declared_alpha_mode="blend")
    return (
        ModelMaterial(color=WHITE) if colors is not None and colors.min() == 1 else ModelMaterial()
    )
