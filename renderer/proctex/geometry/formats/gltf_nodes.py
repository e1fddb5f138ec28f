"""The node tree of a glTF file: where it puts meshes, joints, cameras and lights."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proctex.geometry.formats.cameras import Cameras
from proctex.geometry.formats.gltf_data import GltfAsset, Json
from proctex.geometry.instances import Node, count_copies, placements
from proctex.geometry.primitives import (
    MOST_INSTANCES,
    Floats,
    ModelCamera,
    check_count,
    reading,
)

_IN_PLACE = np.eye(4)[None]


@dataclass(frozen=True)
class Pose:
    """A mesh in one shape. Nodes with the same pose are instances of it."""

    mesh: int
    weights: tuple[float, ...] = ()  # of its morph targets
    skin: int | None = None


class NodeTree:
    def __init__(self, document: GltfAsset) -> None:
        self._document, root = document, document.root
        self._described: list[Json] = root.get("nodes") or [
            {"mesh": mesh} for mesh in range(len(root.get("meshes", [])))
        ]
        self._nodes = [self._node(index) for index in range(len(self._described))]
        children = {index: node.children for index, node in enumerate(self._nodes)}
        self._roots = self._orphans = sorted(set(children).difference(*children.values()))
        if root.get("nodes") and root.get("scenes"):
            self._roots = document.entry("scenes", root.get("scene", 0)).get("nodes", [])
            for index in self._roots:
                document.entry("nodes", index)
        self._in_scene = count_copies(children, self._roots)

    def poses(self) -> dict[Pose, Floats]:
        """The matrices of each pose's visible instances."""
        numbers: dict[Pose, int] = {}
        nodes = [Node(_IN_PLACE, [], [])] * len(self._nodes)
        for index in self._in_scene:
            described, node = self._described[index], self._nodes[index]
            with reading(f"nodes[{index}]"):
                extensions = described.get("extensions", {})
                if _is_hidden(described):
                    continue
                meshes = []
                if "mesh" in described:
                    meshes.append(numbers.setdefault(self._pose(described), len(numbers)))
                nodes[index] = Node(node.matrices, node.children, meshes)
                if instancing := extensions.get("EXT_mesh_gpu_instancing"):
                    # The mesh is repeated, but not the node's children.
                    nodes[index] = Node(node.matrices, [*node.children, len(nodes)], [])
                    nodes.append(Node(self._instances(instancing["attributes"]), [], meshes))
        placed = placements(nodes, self._roots)
        return {
            pose: placed[number]
            if pose.skin is None
            else _IN_PLACE  # joints place it, not its node
            for pose, number in sorted(numbers.items(), key=lambda item: item[0].mesh)
            if number in placed
        }

    def attached(self, extension: str) -> list[tuple[Json, Floats]]:
        """The extension's object on each visible node that has it, and that node's matrices."""
        found = {}
        nodes = [Node(_IN_PLACE, [], [])] * len(self._nodes)
        for index in self._in_scene:
            if not _is_hidden(described := self._described[index]):
                nodes[index] = self._nodes[index]
                if extension in described.get("extensions", {}):
                    found[index] = described["extensions"][extension]
        placed = placements(nodes, self._roots) if found else {}
        return [(found[index], matrices) for index, matrices in placed.items() if index in found]

    def joint_matrices(self, index: int) -> Floats:
        """What each joint of a skin does to the vertices that are bound to it."""
        skin = self._document.entry("skins", index)
        with reading(f"skins[{index}]"):
            joints = np.stack([self._world[joint][0] for joint in skin["joints"]])
            if "inverseBindMatrices" not in skin:
                return joints
            unbind = self._document.array(skin["inverseBindMatrices"])[: len(joints)]
            return np.asarray(joints @ unbind.reshape(len(joints), 4, 4).transpose(0, 2, 1))

    def cameras(self) -> tuple[ModelCamera, ...]:
        found = Cameras()
        for index in sorted(each for each in self._in_scene if "camera" in self._described[each]):
            node = self._described[index]
            lens = self._document.entry("cameras", node["camera"])
            with reading(f"the camera of nodes[{index}]"):
                fov = math.degrees(lens.get("perspective", {}).get("yfov", 0))
                _, up, back, eye = self._world[index][0, :3].T
                found.add(node.get("name") or lens.get("name"), eye, -back, up, fov)
        return found.usable(self._document.path)

    @cached_property
    def _world(self) -> dict[int, Floats]:
        """Every node's matrices, hidden or not. A joint may lie outside the scene."""
        outside = [index for index in self._orphans if index not in self._in_scene]
        return placements(self._nodes, [*self._roots, *outside])

    def _node(self, index: int) -> Node:
        """The node, with its own number in the place of a mesh."""
        node = self._described[index]
        with reading(f"nodes[{index}]"):
            children = node.get("children", [])
            for child in children:
                self._document.entry("nodes", child)
            if "matrix" in node:
                matrices: Floats = np.array(node["matrix"], np.float64).reshape(4, 4).T[None]
            else:
                matrices = _compose(*map(node.get, ("translation", "rotation", "scale")))
            return Node(matrices, children, [index])

    def _pose(self, node: Json) -> Pose:
        weights = node.get("weights", self._document.entry("meshes", node["mesh"]).get("weights"))
        return Pose(node["mesh"], tuple(map(float, weights or ())), node.get("skin"))

    def _instances(self, attributes: Json) -> Floats:
        arrays = {key: self._document.array(each) for key, each in attributes.items()}
        check_count(max(map(len, arrays.values()), default=0), "instances", MOST_INSTANCES)
        return _compose(*map(arrays.get, ("TRANSLATION", "ROTATION", "SCALE")))


def _is_hidden(node: Json) -> bool:
    """It hides its children too."""
    return not node.get("extensions", {}).get("KHR_node_visibility", {}).get("visible", True)


def _compose(translation: object, rotation: object, scale: object) -> Floats:
    """The matrices for one translation, quaternion and scale, or for arrays of them."""
    shift = np.array((0, 0, 0) if translation is None else translation, float).reshape(-1, 3)
    linear = np.eye(3)[None]
    if rotation is not None:
        x, y, z, w = np.array(rotation, float).reshape(-1, 4).T
        turn = [
            [-y * y - z * z, x * y - z * w, x * z + y * w],
            [x * y + z * w, -x * x - z * z, y * z - x * w],
            [x * z - y * w, y * z + x * w, -x * x - y * y],
        ]
        norm = np.maximum(x * x + y * y + z * z + w * w, 1e-30)
        linear = linear + (np.array(turn) * (2 / norm)).transpose(2, 0, 1)
    if scale is not None:
        linear = linear * np.array(scale, float).reshape(-1, 1, 3)
    matrices = np.zeros((max(len(shift), len(linear)), 4, 4))
    matrices[:, :3, :3], matrices[:, :3, 3], matrices[:, 3, 3] = linear, shift, 1
    return matrices
