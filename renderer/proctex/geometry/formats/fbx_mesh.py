"""An FBX mesh: its triangles, and the stand-in that assimp gets for them."""

import numpy as np

from proctex.geometry.formats.assimp import Withheld
from proctex.geometry.formats.corners import Channel, Corners, channel_if_sound, color_channel
from proctex.geometry.formats.fbx_records import Record
from proctex.geometry.polygons import triangulate
from proctex.geometry.primitives import (
    FREE_FORM,
    POINTS_AND_LINES,
    Integers,
    ModelMaterial,
    check_indices,
    reading,
)
from proctex.geometry.welding import groups, weld

_MOST_SLOTS = 1 << 16


def withhold_mesh(mesh: Record, place: str, withheld: Withheld) -> tuple[int, list[Record]]:
    """The number of a mesh's triangles, and records with a stand-in for each of its materials."""
    with reading(place):
        positions = mesh["Vertices"].array().astype(np.float64, copy=False).reshape(-1, 3)
        written = mesh["PolygonVertexIndex"].array().astype(np.int32, copy=False)
        ends = np.flatnonzero(written < 0)  # a polygon's last index has its bits inverted
        sizes = np.diff(ends, prepend=-1)
        if mesh.values[-1:] in ([b"NurbsSurface"], [b"Nurbs"], [b"TrimNurbsSurface"]):
            withheld.undrawn.append(FREE_FORM)
        elif (sizes < 3).any() or (not len(ends) and (len(positions) or mesh.all("Points"))):
            withheld.undrawn.append(POINTS_AND_LINES)
        if not len(ends):
            return 0, []
        vertices = np.maximum(written, ~written)[: ends[-1] + 1]
        check_indices(vertices, len(positions), place)
        triangles, polygons = triangulate(positions, vertices, sizes)
        colors = color_channel(_channel(mesh["LayerElementColor"], "Colors", 4, vertices, sizes))
        second = mesh.all("LayerElementUV")[1:] if withheld.second_uvs else []
        corners = Corners(
            Channel(positions, vertices),
            _channel(mesh["LayerElementNormal"], "Normals", 3, vertices, sizes),
            _channel(mesh["LayerElementUV"], "UV", 2, vertices, sizes),
            colors,
            _channel(second[0], "UV", 2, vertices, sizes) if second else None,
        )
        # A slot counts among the materials of the mesh's node. Without any, the first is meant.
        slots = mesh["LayerElementMaterial"]["Materials"].array().astype(np.int32)
        slots = slots.clip(0, _MOST_SLOTS) if len(slots) else np.zeros(1, np.int32)
    by_slot = groups(slots.take(polygons, mode="clip"))
    parts = [corners.part(triangles.take(rows, 0), ModelMaterial(), place) for _, rows in by_slot]
    stand_ins = [withheld.stand_in(part) for part in parts]
    return len(triangles), _records(stand_ins, [slot for slot, _ in by_slot])


def _channel(
    element: Record, name: str, width: int, vertices: Integers, sizes: Integers
) -> Channel | None:
    values = element[name].array().astype(np.float32)
    if not len(values) or len(values) % width:
        return None
    match element["MappingInformationType"].string():
        case b"ByPolygonVertex":
            rows: Integers = np.arange(len(vertices))
        case b"ByVertice" | b"ByVertex" | b"ByControlPoint":
            rows = vertices
        case b"ByPolygon":
            rows = np.repeat(np.arange(len(sizes)), sizes)
        case _:
            return None
    table = values.reshape(-1, width)
    indices: Integers = (
        element["ColorIndex" if name == "Colors" else f"{name}Index"]
        .array()
        .astype(np.int32, copy=False)
    )
    if element["ReferenceInformationType"].string() == b"Direct" or not len(indices):
        distinct, indices = weld(table)
        table = table.take(distinct, axis=0)
    return channel_if_sound(table, indices.take(rows)) if rows.max() < len(indices) else None


def _records(stand_ins: list[list[float]], slots: list[int]) -> list[Record]:
    corners = np.arange(3 * len(slots)).reshape(-1, 3) ^ np.array([0, 0, -1])
    materials = [
        Record("MappingInformationType", [b"ByPolygon"]),
        Record("ReferenceInformationType", [b"IndexToDirect"]),
        Record("Materials", [np.array(slots)]),
    ]
    listed = [Record("Type", [b"LayerElementMaterial"]), Record("TypedIndex", [0])]
    return [
        Record("Vertices", [np.array(stand_ins, np.float64)]),
        Record("PolygonVertexIndex", [corners]),
        Record("LayerElementMaterial", [0], materials),
        Record("Layer", [0], [Record("LayerElement", [], listed)]),
    ]
