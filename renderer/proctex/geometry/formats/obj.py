"""Wavefront OBJ."""

import re
from pathlib import Path

import numpy as np

from proctex.geometry.formats import material_values, mtl
from proctex.geometry.formats.corners import ABSENT, Channel, Corners, channel_if_sound
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.obj_lines import Lines
from proctex.geometry.polygons import triangulate
from proctex.geometry.primitives import (
    FREE_FORM,
    POINTS_AND_LINES,
    Contents,
    Integers,
    cut_short,
)
from proctex.geometry.welding import groups
from proctex.support import text

# SketchUp states the unit that its user chose. Maya's like comment says centimetres regardless.
_UNIT_COMMENT = re.compile(r"(?im)^# File units = (\w+)")
_METRES = {"millimeters": 0.001, "centimeters": 0.01, "meters": 1, "inches": 0.0254, "feet": 0.3048}


def read(path: Path) -> Contents:
    data = text.read_bytes(path)
    encoding = text.encoding_of(data)
    lines = Lines(text.decode(data, encoding))
    head = text.decode(data[:1000], encoding)
    unit = _UNIT_COMMENT.search(head)
    del data
    face_lines = lines.having(b"f")
    written, sizes = lines.faces(face_lines)
    _check_ending(lines, face_lines, written, sizes)

    positions, colors = lines.vertices()
    if colors is None:
        colors = _polypaint(lines, len(positions))
    uvs, normals = lines.vectors(b"vt", 2, least=1), lines.vectors(b"vn", 3, least=3)
    indices = [
        _resolved(lines, keyword, each, face_lines, sizes)
        for keyword, each in zip((b"v", b"vt", b"vn"), written, strict=True)
    ]
    if not np.isfinite(positions).all():
        for vertex in np.intersect1d(np.nonzero(~np.isfinite(positions))[0], indices[0]):
            raise lines.error(lines.having(b"v")[vertex], "a coordinate is NaN or infinite")
    triangles, faces = triangulate(positions, indices[0], sizes)

    uses = list(lines.names("usemtl"))
    names = dict.fromkeys(["", *(name for _, name in uses)])
    numbers = {name: number for number, name in enumerate(names)}
    in_force = np.array([0, *(numbers[name] for _, name in uses)])
    face_materials = in_force[np.searchsorted([line for line, _ in uses], face_lines)]
    libraries = mtl.find(path, [name for _, name in lines.names("mtllib")]) if any(names) else []
    images = ImageLibrary(path)
    library = mtl.Library(libraries, encoding, images, head)

    corners = Corners(
        Channel(positions, indices[0]),
        channel_if_sound(normals, indices[2]),
        channel_if_sound(uvs, indices[1]),
        None if colors is None else Channel(material_values.vertex_colors(colors), indices[0]),
    )
    parts, by_number = [], list(names)
    for number, rows in groups(face_materials.take(faces)):
        material, own = library.material(by_number[number]), triangles.take(rows, axis=0)
        sets = [own]
        if material.textures:  # faces without UVs must not cost the others theirs
            mapped = (indices[1].take(own) != ABSENT).all(axis=1)
            sets = [own[mapped], own[~mapped]]
        parts += [corners.part(each, material) for each in sets if len(each)]
    metres = _METRES.get(unit[1].lower()) if unit else None
    undrawn = []
    if len(lines.having(b"l")) or len(lines.having(b"p")) or (sizes < 3).any():
        undrawn.append(POINTS_AND_LINES)
    if any(lines.names("cstype")):
        undrawn.append(FREE_FORM)
    files = (*libraries, *images.files)
    return Contents(parts, "y", metres, files, up_is_known=False, undrawn=tuple(undrawn))


def _check_ending(
    lines: Lines, face_lines: Integers, written: list[np.typing.NDArray[np.int64]], sizes: Integers
) -> None:
    """OBJ marks no end, but a file cut at random rarely ends with a whole face."""
    if lines.ends_in_newline or not len(face_lines):
        return
    if face_lines[-1] == lines.last:
        if sizes[-1] < 3 or any((each[-1] == 0) != (each[-2] == 0) for each in written):
            raise cut_short(f"the face on its last line, line {lines.last + 1}")
        return
    for keyword, each in zip((b"v", b"vt", b"vn"), written, strict=True):
        listed = lines.having(keyword)
        if len(listed) and listed[-1] == lines.last and each.max(initial=0) < len(listed):
            raise cut_short(f"a list of vertices, at line {lines.last + 1}")


def _resolved(
    lines: Lines, keyword: bytes, written: Integers, face_lines: Integers, sizes: Integers
) -> Integers:
    """Indices from 0. The file counts from 1, or backward from the line where it stands."""
    listed = lines.having(keyword)
    optional = keyword != b"v"
    if optional and not len(listed):  # some exporters refer to normals that they never write
        return np.full(len(written), ABSENT, np.int32)
    indices = written - 1
    if written.min(initial=0) < 0:
        so_far = np.repeat(np.searchsorted(listed, face_lines), sizes)
        indices = np.where(written < 0, so_far + written, indices)
    wrong = (indices < 0) | (indices >= len(listed))
    if optional:
        wrong &= written != 0
    if wrong.any():
        corner = wrong.argmax()
        raise lines.error(
            face_lines[np.searchsorted(np.cumsum(sizes), corner, "right")],
            f"index {written[corner]} is out of range, "
            f"as the file has {len(listed)} {keyword.decode()!r} lines, counted from 1",
        )
    return indices.astype(np.int32)


def _polypaint(lines: Lines, count: int) -> np.typing.NDArray[np.float64] | None:
    """ZBrush's vertex colours: comments with a mask, red, green and blue in hexadecimal."""
    digits = "".join(rest for _, rest in lines.names("#mrgb"))
    if not count or len(digits) != 8 * count or re.search("[^0-9a-fA-F]", digits):
        return None
    return np.frombuffer(bytes.fromhex(digits), np.uint8).reshape(-1, 4)[:, 1:] / 255
