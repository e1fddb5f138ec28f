"""The vertices of a glTF primitive: decompressed, morphed and skinned."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import draco
from proctex.geometry.formats.gltf_data import GltfAsset, Json, normalised
from proctex.geometry.primitives import Floats, Integers, ModelError, check_indices

_DRACO = "KHR_draco_mesh_compression"


class Vertices:
    def __init__(
        self, document: GltfAsset, primitive: Json, weights: Sequence[float], place: str
    ) -> None:
        self._document, self._place = document, place
        self._accessors: Json = primitive["attributes"]
        targets = zip(weights, primitive.get("targets", []), strict=False)
        self._targets = [(weight, target) for weight, target in targets if weight]
        self._decoded: dict[str, NDArray[Any]] = {}
        self.corners: Integers | None = None
        compressed = primitive.get("extensions", {}).get(_DRACO)
        has_fallback = "bufferView" in document.entry("accessors", self._accessors["POSITION"])
        self.is_draco = bool(compressed) and not has_fallback
        if self.is_draco:
            self.corners, by_id = draco.decode(
                bytes(document.view(compressed["bufferView"])), place
            )
            for name, unique_id in compressed["attributes"].items():
                scaled = document.entry("accessors", self._accessors[name]).get("normalized")
                self._decoded[name] = normalised(by_id[unique_id]) if scaled else by_id[unique_id]
        elif "indices" in primitive:
            self.corners = (
                document.array(primitive["indices"]).ravel().astype(np.int64, casting="safe")
            )
        self.count = len(self._stored("POSITION"))

    def __contains__(self, name: str) -> bool:
        return name in self._accessors

    def get(self, name: str, *widths: int) -> Floats:
        """An attribute, with the morph targets added."""
        values = self._stored(name)
        if len(values) != self.count or values.shape[1] not in widths:
            raise ModelError(
                f"{self._place}: {name} does not hold {self.count} values of {widths[0]} numbers"
            )
        for weight, target in self._targets:
            if name in target:
                change, values = self._document.array(target[name]), values.astype(np.float64)
                values[:, : change.shape[1]] += weight * change
        return values

    def blended(self, joints: Floats) -> Floats:
        """Linear blend skinning: the top three rows of each vertex's matrix."""
        total, blend = np.zeros(self.count), np.zeros((self.count, 3, 4))
        for name in (each for each in self._accessors if each.startswith("JOINTS_")):
            chosen = self.get(name, 4).astype(np.intp)
            weights = self.get(name.replace("JOINTS", "WEIGHTS"), 4)
            chosen[weights == 0] = 0
            check_indices(chosen, len(joints), self._place, "joint")
            for joint, weight in zip(chosen.T, weights.T, strict=True):
                blend += joints[joint, :3] * weight[:, None, None]
                total += weight
        blend[total == 0], total[total == 0] = joints[0, :3], 1
        return blend / total[:, None, None]

    def _stored(self, name: str) -> NDArray[Any]:
        if name in self._decoded:
            return self._decoded[name]
        return self._document.array(self._accessors[name])
