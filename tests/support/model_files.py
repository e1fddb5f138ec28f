"""Writers of small model files in every format, sharing no code with the readers."""

import base64
import json
import struct
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np

Points = Sequence[Sequence[float]]


@dataclass(frozen=True)
class Sample:
    """Polygons of one material. The default is a box of 1 × 2 × 3."""

    points: Points = tuple((x, y, z) for x in (0, 1) for y in (0, 2) for z in (0, 3))
    faces: Sequence[Sequence[int]] = (
        *((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1)),
        *((2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)),
    )
    material: str = "Wall"
    encoding: str = "utf-8"

    def triangles(self) -> list[tuple[int, int, int]]:
        return [(f[0], f[i], f[i + 1]) for f in self.faces for i in range(1, len(f) - 1)]


def words(rows: Iterable[Iterable[Any]], separator: str = " ") -> str:
    return separator.join(str(value) for row in rows for value in row)


def obj(sample: Sample) -> bytes:
    lines = [f"v {words([point])}" for point in sample.points]
    lines.append(f"usemtl {sample.material}")
    lines += [f"f {' '.join(str(index + 1) for index in face)}" for face in sample.faces]
    return ("\n".join(lines) + "\n").encode(sample.encoding)


def stl_text(sample: Sample) -> bytes:
    facets = (
        "facet normal 0 0 0\n outer loop\n"
        + "".join(f"  vertex {words([sample.points[index]])}\n" for index in triangle)
        + " endloop\nendfacet\n"
        for triangle in sample.triangles()
    )
    return f"solid {sample.material}\n{''.join(facets)}endsolid".encode(sample.encoding)


def stl_binary(sample: Sample) -> bytes:
    triangles = np.array(sample.triangles())
    facets = np.zeros(len(triangles), "3<f4, (3,3)<f4, <u2")
    facets["f1"] = np.array(sample.points)[triangles]
    return b"solid but binary".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes()


def _ply_header(sample: Sample, form: str) -> bytes:
    return (
        f"ply\nformat {form} 1.0\ncomment {sample.material}\nelement vertex {len(sample.points)}\n"
        "property double x\nproperty double y\nproperty double z\n"
        f"element face {len(sample.faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    ).encode(sample.encoding)


def ply_text(sample: Sample) -> bytes:
    rows = [*sample.points, *((len(face), *face) for face in sample.faces)]
    return _ply_header(sample, "ascii") + "".join(f"{words([row])}\n" for row in rows).encode()


def ply_binary(sample: Sample, order: str = "<") -> bytes:
    form = "binary_little_endian" if order == "<" else "binary_big_endian"
    faces = (struct.pack(f"{order}B{len(face)}i", len(face), *face) for face in sample.faces)
    points = np.array(sample.points, f"{order}f8").tobytes()
    return _ply_header(sample, form) + points + b"".join(faces)


def gltf_document(sample: Sample) -> tuple[dict[str, Any], bytes]:
    points = np.array(sample.points, "<f4").tobytes()
    corners = np.array(sample.triangles(), "<u4").tobytes()
    document = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}],
        "materials": [{"name": sample.material}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": len(points) // 12, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5125, "count": len(corners) // 4, "type": "SCALAR"},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": len(points)},
            {"buffer": 0, "byteOffset": len(points), "byteLength": len(corners)},
        ],
        "buffers": [{"byteLength": len(points) + len(corners)}],
    }
    return document, points + corners


def pack_glb(document: dict[str, Any], buffer: bytes, encoding: str = "utf-8") -> bytes:
    described = json.dumps(document, ensure_ascii=False).encode(encoding)
    described += b" " * (-len(described) % 4)
    body = struct.pack("<I4s", len(described), b"JSON") + described
    body += struct.pack("<I4s", len(buffer), b"BIN") + buffer
    return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


def glb(sample: Sample) -> bytes:
    return pack_glb(*gltf_document(sample), sample.encoding)


def gltf(sample: Sample) -> bytes:
    document, buffer = gltf_document(sample)
    encoded = base64.b64encode(buffer).decode()
    document["buffers"][0]["uri"] = f"data:application/octet-stream;base64,{encoded}"
    return json.dumps(document, ensure_ascii=False).encode(sample.encoding)


DAE_INSTANCE = """<instance_geometry url="#shape"><bind_material><technique_common>
<instance_material symbol="slot" target="#paint"/>
</technique_common></bind_material></instance_geometry>"""
DAE_INPUT = '<input semantic="VERTEX" source="#corners" offset="0"/>'


def dae(sample: Sample, nodes: str = "", surfaces: str = "", asset: str = "") -> bytes:
    surfaces = surfaces or (
        f'<polylist material="slot" count="{len(sample.faces)}">{DAE_INPUT}'
        f"<vcount>{words([map(len, sample.faces)])}</vcount><p>{words(sample.faces)}</p></polylist>"
    )
    return f"""<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset>{asset}</asset>
<library_effects><effect id="red"><profile_COMMON><technique sid="common"><lambert>
<diffuse><color>1 0.5 0 1</color></diffuse></lambert></technique></profile_COMMON></effect>
</library_effects>
<library_materials>
<material id="paint" name={quoteattr(sample.material)}><instance_effect url="#red"/></material>
<material id="other"><instance_effect url="#red"/></material></library_materials>
<library_geometries><geometry id="shape" name={quoteattr(sample.material)}><mesh><source id="xyz">
<float_array id="all" count="{3 * len(sample.points)}">{words(sample.points)}</float_array>
<technique_common><accessor source="#all" count="{len(sample.points)}" stride="3">
<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
</accessor></technique_common></source>
<vertices id="corners"><input semantic="POSITION" source="#xyz"/></vertices>
{surfaces}</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="scene">{nodes or f"<node>{DAE_INSTANCE}</node>"}
</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>""".encode(sample.encoding)


def _fbx_corners(sample: Sample) -> list[int]:
    return [index for face in sample.faces for index in (*face[:-1], ~face[-1])]


def fbx_text(
    sample: Sample, node: str = "", mesh: str = "", objects: str = "", links: str = ""
) -> bytes:
    """Node 1 has mesh 2 and material 3. The other arguments are added to the file."""
    corners = _fbx_corners(sample)
    name = sample.material.replace('"', "&quot;")
    return f"""; FBX 7.4.0 project file
FBXHeaderExtension:  {{
  FBXVersion: 7400
}}
GlobalSettings:  {{
  Properties70:  {{
    P: "UpAxis", "int", "Integer", "",1
    P: "UnitScaleFactor", "double", "Number", "",100
  }}
}}
Objects:  {{
  Model: 1, "Model::{name}", "Mesh" {{
    Properties70:  {{
      {node}
    }}
  }}
  Geometry: 2, "Geometry::{name}", "Mesh" {{
    Vertices: *{3 * len(sample.points)} {{
      a: {words(sample.points, ",")}
    }}
    PolygonVertexIndex: *{len(corners)} {{
      a: {words([corners], ",")}
    }}
    {mesh}
  }}
  Material: 3, "Material::{name}", "" {{
    Properties70:  {{
      P: "DiffuseColor", "Color", "", "A",1,0.5,0
    }}
  }}
  {objects}
}}
Connections:  {{
  C: "OO",1,0
  C: "OO",2,1
  C: "OO",3,1
  {links}
}}""".encode(sample.encoding)


def fbx_binary(sample: Sample) -> bytes:
    def value(each: Any) -> bytes:
        if isinstance(each, np.ndarray):
            packed = zlib.compress(each.tobytes(), 1)
            code = each.dtype.char.encode()
            return struct.pack("<cIII", code, each.size, 1, len(packed)) + packed
        if isinstance(each, str):
            spelt = each.encode(sample.encoding)
            return b"S" + struct.pack("<I", len(spelt)) + spelt
        return struct.pack("<ci", b"I", each) if each > 1000 else struct.pack("<cq", b"L", each)

    def records(start: int, *listed: tuple[Any, ...]) -> bytes:
        out = b""
        for name, values, *children in listed:
            packed = b"".join(map(value, values))
            inner = start + len(out) + 13 + len(name) + len(packed)
            nested = records(inner, *children) if children else b""
            out += struct.pack("<IIIB", inner + len(nested), len(values), len(packed), len(name))
            out += name.encode() + packed + nested
        return out + bytes(13)

    points, corners = np.array(sample.points, "d"), np.array(_fbx_corners(sample), "i")
    mesh = ("Vertices", [points]), ("PolygonVertexIndex", [corners])
    return b"Kaydara FBX Binary  \0\x1a\0\xe8\x1c\0\0" + records(
        27,
        ("FBXHeaderExtension", [], ("FBXVersion", [7400])),
        (
            *("Objects", []),
            ("Model", [1, "box\0\1Model", "Mesh"], ("Version", [1232])),
            ("Geometry", [2, "box\0\1Geometry", "Mesh"], *mesh),
            ("Material", [3, f"{sample.material}\0\1Material", ""], ("Version", [1102])),
        ),
        ("Connections", [], *(("C", ["OO", *link]) for link in ((1, 0), (2, 1), (3, 1)))),
    )


def chunk(kind: int, *contents: bytes) -> bytes:
    return struct.pack("<HI", kind, 6 + sum(map(len, contents))) + b"".join(contents)


def max3ds(sample: Sample, keyframer: bytes = b"") -> bytes:
    name = sample.material.encode(sample.encoding) + b"\0"
    points, triangles = np.array(sample.points, "<f4"), np.array(sample.triangles())
    objects = []
    for start in range(0, len(triangles), 60_000):  # an object holds 65,535 of anything
        some = triangles[start : start + 60_000]
        first, last = some.min(), min(some.max() + 1, len(points))
        count = struct.pack("<H", len(some))
        faces = np.column_stack([some - first, np.full(len(some), 7)]).astype("<u2").tobytes()
        assigned = chunk(0x4130, name, count, np.arange(len(some), dtype="<u2").tobytes())
        vertices = chunk(0x4110, struct.pack("<H", last - first), points[first:last].tobytes())
        mesh = chunk(0x4100, vertices, chunk(0x4120, count, faces, assigned))
        objects.append(chunk(0x4000, b"box%d\0" % start, mesh))
    material = chunk(0xAFFF, chunk(0xA000, name), chunk(0xA020, chunk(0x11, b"\xff\x80\0")))
    return chunk(0x4D4D, chunk(0x3D3D, material, *objects), keyframer)


WRITERS: dict[str, Callable[[Sample], bytes]] = {
    "model.3ds": max3ds,
    "model.dae": dae,
    "text.fbx": fbx_text,
    "binary.fbx": fbx_binary,
    "model.glb": glb,
    "model.gltf": gltf,
    "model.obj": obj,
    "text.ply": ply_text,
    "binary.ply": ply_binary,
    "text.stl": stl_text,
    "binary.stl": stl_binary,
}


def save(path: Path, data: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    return path
