"""3MF: the core specification, with the materials and production extensions.

lib3mf is not used, as it refuses a whole file over a missing thumbnail or one degenerate triangle.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from proctex.errors import unknown
from proctex.geometry.formats import material_values
from proctex.geometry.formats.corners import Channel, Corners
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.threemf_package import UNSET, MeshRows, ModelPart, Package, part_name
from proctex.geometry.formats.threemf_properties import PropertyGroups
from proctex.geometry.instances import Node, placements
from proctex.geometry.primitives import (
    Contents,
    Floats,
    ModelError,
    ModelMaterial,
    Primitive,
    check_indices,
    reading,
)
from proctex.geometry.welding import groups

_METRES = {
    "micron": 1e-6,
    "millimeter": 0.001,
    "centimeter": 0.01,
    "inch": 0.0254,
    "foot": 0.3048,
    "meter": 1.0,
}
_UNDRAWN = {
    "beamlattice": "beam lattices",
    "booleanshape": "boolean shapes",
    "displacementmesh": "displacement meshes",
    "levelset": "level sets",
}
_SLICER_SETTINGS = ("Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config")

Reference = tuple[str, int]  # a part's name, and an object's id in it


def read(path: Path) -> Contents:
    package = Package(path)
    root = package.part(start := package.root_name()).root
    if (unit := root.get("unit", "millimeter")) not in _METRES:
        raise ModelError(unknown("unit", unit[:40], _METRES).removesuffix("."))
    with reading("its build"):
        objects, nodes, items = _tree(package, start)
    properties, parts, undrawn = PropertyGroups(package, ImageLibrary(path)), [], []
    for index, matrices in placements(nodes, items).items():
        name, number = objects[index]
        part = package.part(name)
        element = part.resources[number]
        undrawn += [_UNDRAWN[each.tag] for each in element.iter() if each.tag in _UNDRAWN]
        place = f"object {element.get('name') or number!r}"
        with reading(place):
            for rows in (part.meshes[mesh] for mesh in element.iterfind("mesh")):
                found = _primitives(rows, element, part, properties, place)
                parts += [replace(each, placements=matrices) for each in found]
                undrawn += ["colours painted in a slicer"] * rows.is_painted
    undrawn += [*properties.undrawn, *_slicer_features(package)]
    return Contents(parts, "z", _METRES[unit], undrawn=tuple(undrawn))


def _tree(package: Package, start: str) -> tuple[dict[int, Reference], list[Node], list[int]]:
    """The objects by their node's index, the nodes, and the indices of the build's items.

    An item or component is a node with a transform, whose child is the node of its object.
    """
    indices: dict[Reference, int] = {}
    nodes: list[Node] = []
    waiting: list[Reference] = []
    identity = np.eye(4)[None]

    def link(element: Element, home: str) -> int:
        key = part_name(element.get("path") or home), int(element.attrib["objectid"])
        if key not in indices:
            indices[key] = len(nodes)
            nodes.append(Node(identity, [], []))
            waiting.append(key)
        nodes.append(Node(_matrix(element)[None], [indices[key]], []))
        return len(nodes) - 1

    items = [link(each, start) for each in package.part(start).root.iterfind("build/item")]
    if not items:
        raise ModelError("its build has no items", "Export the model, not a sliced print job.")
    for name, number in waiting:
        element = package.part(name).resources.get(number)
        if element is None or element.tag != "object":
            raise ModelError(f"it refers to object {number}, which is not in {name!r}")
        children = [link(each, name) for each in element.iterfind("components/component")]
        nodes[indices[name, number]] = Node(identity, children, [indices[name, number]])
    return {index: key for key, index in indices.items()}, nodes, items


def _matrix(element: Element) -> Floats:
    """3MF lists four rows of three, for row vectors."""
    matrix = np.eye(4)
    if written := element.get("transform", "").replace(",", ".").split():
        matrix[:3] = np.array(written, float).reshape(4, 3).T
    return matrix


def _primitives(
    rows: MeshRows, element: Element, part: ModelPart, properties: PropertyGroups, place: str
) -> Iterator[Primitive]:
    positions = np.array(rows.vertices).reshape(-1, 3)
    triangles = np.array(rows.triangles).reshape(-1, 3)
    check_indices(triangles, len(positions), place)
    # Each triangle's group, and its corners' indices in that. The object gives the defaults.
    defaults = [int(element.get("pid", UNSET)), *[int(element.get("pindex", 0))] * 3]
    chosen = np.tile(np.array(defaults, np.int32), (len(triangles), 1))
    given = np.array(rows.properties).reshape(-1, 5)
    chosen[given[:, 0]] = np.where(given[:, 1:] == UNSET, defaults, given[:, 1:])
    name = material_values.clean_name(element.get("name"))

    for number, faces in groups(chosen[:, 0]):
        group = None if number == UNSET else properties.get(part, number)
        if group is None:
            yield Primitive(ModelMaterial(name), positions, triangles[faces], place=place)
            continue
        indices = chosen[faces, 1:].ravel()
        check_indices(indices, len(group.slots), place, "property")
        uvs, colors = (
            None if each is None else Channel(each, indices) for each in (group.uvs, group.colors)
        )
        corners = Corners(Channel(positions, triangles[faces].ravel()), None, uvs, colors)
        for slot, some in groups(group.slots[indices[::3]]):
            own = replace(group.materials[slot], name=group.materials[slot].name or name)
            yield corners.part(3 * some[:, None] + np.arange(3), own, place)


def _slicer_features(package: Package) -> Iterator[str]:
    """Slicers keep these in settings of their own, which no specification describes."""
    settings = b"".join(package.read(name) or b"" for name in _SLICER_SETTINGS)
    if len(set(re.findall(rb'key="extruder" value="([1-9]\d*)"', settings))) > 1:
        yield "the colours of a slicer's filaments"
    if re.search(rb'"(negative_part|modifier_part|NegativeVolume|ParameterModifier)"', settings):
        yield "the effect of a slicer's negative parts and modifiers, which show as solids"
