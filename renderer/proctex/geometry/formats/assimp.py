"""Reading through assimp, in a child process so that its crash is only an error.

assimp never sees the user's file, but a copy that has plain labels for names and refers to no
other file. From FBX and COLLADA it gets the nodes and materials, with a numbered triangle standing
in for each mesh: it would round their doubles, lose parts of concave polygons and fail on lines.
"""

import importlib.util
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from proctex.errors import ProctexError
from proctex.geometry.formats import child_process, material_values
from proctex.geometry.formats.cameras import Cameras
from proctex.geometry.formats.texture_maps import TextureSlots
from proctex.geometry.instances import Node, placements
from proctex.geometry.primitives import Floats, ModelMaterial, Primitive
from proctex.geometry.welding import weld

_CHILD = Path(__file__).with_name("assimp_child.py")
_SECONDS = 60.0  # and a second more for each megabyte; it is far faster unless it has hung
_FAR = 1000.0  # single precision holds a ten-thousandth of a unit up to here


@dataclass(frozen=True)
class Lens:
    """A camera that a node carries. The node's Y is its up."""

    name: str
    fov: float
    forward: tuple[float, float, float]  # in the node's axes
    target: str | None = None  # the label of a node that it looks at instead, upright


@dataclass
class Withheld:
    """What was taken out of assimp's copy, by the label that stands in its place."""

    tool: str = ""  # that wrote the file
    names: dict[str, str] = field(default_factory=dict)  # of materials
    # Each material's maps. Images are only looked for if faces have that material.
    maps: dict[str, Callable[[], TextureSlots]] = field(default_factory=dict)
    textured: set[str] = field(default_factory=set)  # in their colour, even by a missing image
    second_uvs: bool = False  # whether any texture asks for them
    translations: dict[str, Floats] = field(default_factory=dict)  # of nodes
    lenses: dict[str, Lens] = field(default_factory=dict)  # of nodes
    parts: list[Primitive] = field(default_factory=list)  # by the number of their stand-in
    undrawn: list[str] = field(default_factory=list)

    @property
    def linear_colors(self) -> bool:
        return "Blender" in self.tool

    def label_material(self, name: str) -> str:
        label = f"material{len(self.names)}"
        self.names[label] = name
        return label

    def stand_in(self, part: Primitive) -> list[float]:
        """The nine coordinates of a triangle that stands for `part`. Its x is the number."""
        self.parts.append(part)
        number = len(self.parts) - 1
        return [number, 0, 0, number, 1, 0, number, 0, 1]

    def withholds_translation(self, label: str, translation: Floats) -> bool:
        """Take over a node's outermost translation if it is large."""
        if np.abs(translation).max() > _FAR:
            self.translations[label] = translation.astype(np.float64)
        return label in self.translations


def read_parts(
    copy: bytes, suffix: str, withheld: Withheld, cameras: Cameras, up: str
) -> list[Primitive]:
    """The placed parts. The nodes' cameras are added to `cameras`."""
    scene = _run_assimp(copy, suffix)
    nodes = _nodes(scene["nodes"], withheld)
    if withheld.lenses:
        _place_cameras(nodes, [name for name, *_ in scene["nodes"]], withheld.lenses, cameras, up)
    materials: dict[int, ModelMaterial] = {}
    parts = []
    for index, matrices in placements(nodes, [0]).items():
        number = scene["meshes"][index]["material"]
        if number not in materials:
            materials[number] = _material(scene["materials"][number], withheld)
        material = materials[number]
        for part in _parts(scene["meshes"][index], withheld):
            uvs2 = None
            if any(each.uv_set for each in material.textures.values()):
                uvs2 = part.uvs if part.uvs2 is None else part.uvs2
            parts.append(replace(part, material=material, placements=matrices, uvs2=uvs2))
    return parts


def _place_cameras(
    nodes: list[Node], labels: list[str], lenses: dict[str, Lens], cameras: Cameras, up: str
) -> None:
    marked = [replace(node, meshes=[index]) for index, node in enumerate(nodes)]
    world = {labels[index]: each[0, :3] for index, each in placements(marked, [0]).items()}
    upright = np.eye(3)["xyz".index(up[-1])] * (-1 if "-" in up else 1)
    for label, lens in lenses.items():
        if label not in world:
            continue
        axes, eye = world[label][:, :3], world[label][:, 3]
        if lens.target in world:
            cameras.add(lens.name, eye, world[lens.target][:, 3] - eye, upright, lens.fov)
        else:
            cameras.add(lens.name, eye, axes @ lens.forward, axes[:, 1], lens.fov)


def _run_assimp(copy: bytes, suffix: str) -> dict[str, Any]:
    package = importlib.util.find_spec("assimp_py")
    if package is None or package.origin is None:
        raise ProctexError(f"Reading {suffix} files needs assimp-py: pip install assimp-py.")
    packages = Path(package.origin).absolute().parents[1]
    seconds = _SECONDS + len(copy) / 1e6
    scene: dict[str, Any] | str = child_process.run(
        ["-S", _CHILD, packages], f"model{suffix}", copy, seconds
    )
    if isinstance(scene, str):
        raise child_process.failure(f"says {re.sub(r'^.*?model[.]...[^ ]* ', '', scene)[:200]!r}")
    return scene


def _nodes(tree: list[Any], withheld: Withheld) -> list[Node]:
    matrices = np.array([matrix for _, matrix, _, _ in tree], np.float64)
    matrices[0] = np.eye(4)  # assimp's own change of units and axes
    # An FBX node with pivots becomes a chain of nodes, whose names start with its own.
    labels = [name.partition("_$AssimpFbx$")[0] for name, *_ in tree]
    for label, (_, _, children, _) in zip(labels, tree, strict=True):
        for child in children:
            if labels[child] != label and labels[child] in withheld.translations:
                matrices[child, :3, 3] += withheld.translations[labels[child]]
    return [Node(matrices[index, None], *node[2:]) for index, node in enumerate(tree)]


def _material(values: dict[str, Any], withheld: Withheld) -> ModelMaterial:
    label = values.get("NAME")
    if label not in withheld.names:  # one that assimp made up
        return ModelMaterial()
    color = values.get("COLOR_DIFFUSE", [])[:3]
    if (label in withheld.textured or values["TEXTURES"]) and set(color) in ({0}, {1}):
        color = []  # the image holds the colour
    shiny = any(values.get("COLOR_SPECULAR", [])[:3])
    own = material_values.material(
        withheld.names[label],
        color if withheld.linear_colors else material_values.linear(color),
        material_values.visible(values.get("OPACITY")),
        material_values.phong_roughness(values.get("SHININESS")) if shiny else None,
    )
    own = replace(own, exporter_default=material_values.is_default_grey(color, withheld.tool))
    return withheld.maps.get(label, TextureSlots)().applied(own)


def _parts(mesh: dict[str, Any], withheld: Withheld) -> list[Primitive]:
    positions = np.frombuffer(mesh["positions"], np.float32).reshape(-1, 3)
    triangles = np.frombuffer(mesh["corners"], np.uint32).reshape(-1, 3)
    if withheld.parts:
        return [withheld.parts[int(number)] for number in positions[triangles[:, 0], 0]]
    # assimp gives each corner a vertex of its own. Its normals are not taken, as it rounds every
    # edge of a 3DS file that has no smoothing groups.
    rows = positions
    if mesh["uvs"]:
        uvs = np.frombuffer(mesh["uvs"], np.float32).reshape(len(positions), -1)[:, :2]
        rows = np.column_stack([positions, uvs])
    first, vertices = weld(rows)
    kept = rows.take(first, axis=0)
    kept_uvs = kept[:, 3:] if mesh["uvs"] else None
    return [Primitive(ModelMaterial(), kept[:, :3], vertices.take(triangles), uvs=kept_uvs)]
