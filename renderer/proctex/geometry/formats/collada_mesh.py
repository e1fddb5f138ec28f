"""A COLLADA geometry: its triangles, and the stand-in that assimp gets for them."""

import itertools
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import numbers
from proctex.geometry.formats.assimp import Withheld
from proctex.geometry.formats.corners import Channel, Corners, channel_if_sound, color_channel
from proctex.geometry.polygons import cut, fan, strip, triangulate
from proctex.geometry.primitives import (
    POINTS_AND_LINES,
    Floats,
    Integers,
    ModelError,
    ModelMaterial,
    Primitive,
    check_indices,
    reading,
)

_SURFACES = ("triangles", "polylist", "polygons", "tristrips", "trifans")
_LINES = ("mesh/lines/p", "mesh/linestrips/p", "spline")


def numbers_in(
    element: Element, place: str, kind: type[np.float64 | np.int64] = np.float64
) -> NDArray[Any]:
    try:
        return numbers.parse((element.text or "").encode(), kind)
    except numbers.NotANumberError as error:
        raise ModelError(f"{place}, <{element.tag}>: {error}") from None


def spell(values: Iterable[float]) -> str:
    return " ".join(map(repr, values))


def withhold_geometry(geometry: Element, withheld: Withheld) -> int:
    """Replace each surface of a <geometry> with a stand-in, and count their triangles."""
    label = geometry.get("id", "")
    place = f"geometry {geometry.get('name') or label!r}"
    parts = []
    if any(geometry.find(each) is not None for each in _LINES):
        withheld.undrawn.append(POINTS_AND_LINES)
    with reading(place):
        for mesh in geometry.findall("mesh"):
            reader = _MeshReader(mesh, place, withheld.second_uvs)
            surfaces = [each for each in mesh if each.tag in _SURFACES and each.findall(".//p")]
            parts += [(each.get("material", ""), reader.part(each)) for each in surfaces]
    parts = [(symbol, part) for symbol, part in parts if len(part.triangles)]
    geometry[:] = [_stand_ins(f"proctex-{len(withheld.parts)}", parts, withheld)] if parts else []
    return sum(len(part.triangles) for _, part in parts)


def _stand_ins(label: str, parts: list[tuple[str, Primitive]], withheld: Withheld) -> Element:
    mesh = Element("mesh")
    source = SubElement(mesh, "source", id=f"{label}-source")
    array = SubElement(source, "float_array", id=f"{label}-array", count=str(9 * len(parts)))
    array.text = spell(value for _, part in parts for value in withheld.stand_in(part))
    layout = {"source": f"#{label}-array", "count": str(3 * len(parts)), "stride": "3"}
    accessor = SubElement(SubElement(source, "technique_common"), "accessor", layout)
    accessor.extend(Element("param", name=axis, type="float") for axis in "XYZ")
    vertices = SubElement(mesh, "vertices", id=label)
    SubElement(vertices, "input", semantic="POSITION", source=f"#{label}-source")
    for number, (symbol, _) in enumerate(parts):
        triangles = SubElement(mesh, "triangles", material=symbol, count="1")
        SubElement(triangles, "input", semantic="VERTEX", source=f"#{label}", offset="0")
        SubElement(triangles, "p").text = spell(range(3 * number, 3 * number + 3))
    return mesh


class _MeshReader:
    def __init__(self, mesh: Element, place: str, second_uvs: bool) -> None:
        self._mesh, self._place, self._second_uvs = mesh, place, second_uvs
        self._sources = {source.get("id"): source for source in mesh.iterfind("source")}
        self._tables: dict[str, Floats] = {}

    def part(self, surface: Element) -> Primitive:
        # Each meaning's source, and its column among a corner's indices. The first set is taken.
        listed = [(each, int(each.get("offset", 0))) for each in surface.iterfind("input")]
        width = 1 + max(column for _, column in listed)
        inputs = {each.get("semantic"): (each, column) for each, column in reversed(listed)}
        for each in self._mesh.iterfind("vertices/input"):
            inputs.setdefault(each.get("semantic"), (each, inputs["VERTEX"][1]))
        uv_sets = [each for each in listed if each[0].get("semantic") == "TEXCOORD"]
        if self._second_uvs and len(uv_sets) > 1:
            inputs["TEXCOORD"], inputs["TEXCOORD2"] = sorted(
                uv_sets, key=lambda each: each[0].get("set", "0")
            )[:2]

        holed = [[ring for ring in each if ring.text] for each in surface.iterfind("ph")]
        lists = [*surface.iterfind("p"), *(ring for rings in holed for ring in rings)]
        rows = [numbers_in(each, self._place, np.int64).reshape(-1, width) for each in lists]
        indices = rows[0] if len(rows) == 1 else np.concatenate(rows)

        def channel(meaning: str, numbers_each: int) -> Channel | None:
            if meaning not in inputs:
                return None
            named, column = inputs[meaning]
            return channel_if_sound(self._table(named, numbers_each), indices[:, column])

        named, column = inputs["POSITION"]
        positions = Channel(self._table(named, 3), indices[:, column])
        check_indices(positions.rows, len(positions.values), self._place)
        triangles = self._triangles(surface, positions, list(map(len, rows)), list(map(len, holed)))
        colors = color_channel(channel("COLOR", 3))
        corners = Corners(
            positions, channel("NORMAL", 3), channel("TEXCOORD", 2), colors, channel("TEXCOORD2", 2)
        )
        return corners.part(triangles, ModelMaterial(), self._place)

    def _table(self, named: Element, width: int) -> Floats:
        """The rows of the source that an <input> names. It has none if that is missing."""
        name = named.get("source", "").removeprefix("#")
        if name not in self._tables:
            source = self._sources.get(name, Element("source"))
            array, accessor = source.find("float_array"), source.find("*/accessor")
            layout = {} if accessor is None else accessor.attrib
            values = np.empty(0) if array is None else numbers_in(array, self._place)
            values, stride = values[int(layout.get("offset", 0)) :], int(layout.get("stride", 3))
            self._tables[name] = values[: len(values) // stride * stride].reshape(-1, stride)
        table = self._tables[name]
        return table[:, :width] if table.shape[1] >= width else np.empty((0, width))

    def _triangles(
        self, surface: Element, positions: Channel, lengths: list[int], ring_counts: list[int]
    ) -> Integers:
        """Triangles as places among the corners of the <p> lists, and then of the <ph> rings."""
        plain = len(lengths) - sum(ring_counts)
        sizes, start = np.array(lengths[:plain], np.intp), sum(lengths[:plain])
        if surface.tag in ("tristrips", "trifans"):
            join = strip if surface.tag == "tristrips" else fan
            return np.concatenate([join(run) for run in np.split(np.arange(start), sizes.cumsum())])
        if surface.tag == "triangles":
            sizes = np.full(start // 3, 3)
        elif surface.tag == "polylist":
            (counts,) = surface.findall("vcount")
            sizes = numbers_in(counts, self._place, np.int64)
        if not ((sizes >= 0) & (sizes <= start)).all() or sizes.sum() != start:
            raise ModelError(
                f"{self._place}: the corners of <{surface.tag}> do not make whole faces"
            )

        found = [triangulate(positions.values, positions.rows[:start], sizes)[0]]
        for count in ring_counts:
            ends = list(itertools.accumulate(lengths[plain : plain + count]))
            points = positions.values[positions.rows[start : start + ends[-1]]]
            found.append(start + cut(points, ends))
            plain, start = plain + count, start + ends[-1]
        return found[0] if len(found) == 1 else np.concatenate(found)
