"""The point and spot lights of KHR_lights_punctual."""

import math
from dataclasses import replace

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.formats.gltf_data import Json
from proctex.geometry.formats.gltf_nodes import NodeTree
from proctex.geometry.primitives import Floats, ModelError, ModelLight, reading

_EXTENSION = "KHR_lights_punctual"
_MOST_LIGHTS = 10_000
# Candelas. In Blender's standard mode this is a fifth of a watt, which nobody lights a scene with.
_LEAST_FROM_BLENDER = 10.0


def read_lights(root: Json, tree: NodeTree) -> tuple[tuple[ModelLight, ...], list[str]]:
    """The lights that the scene shows, and words for those that are left out."""
    placed = tree.attached(_EXTENSION)
    if sum(len(matrices) for _, matrices in placed) > _MOST_LIGHTS:
        return (), [f"lights, as there are more than {_MOST_LIGHTS:,}"]
    lights, left_out = [], []
    for reference, matrices in placed:
        try:
            with reading(_EXTENSION):
                described = dict(enumerate(root["extensions"][_EXTENSION]["lights"]))
                light = described[reference["light"]]
                if light["type"] == "directional":
                    left_out.append("directional lights, as the sun is set by --hour or [sky]")
                else:
                    lights += [_light(light, matrix) for matrix in matrices]
        except ModelError:
            left_out.append(f"lights that are malformed ({_EXTENSION})")
    lights = [each for each in lights if each.candelas and any(each.color)]
    from_blender = "Blender" in str(root.get("asset", {}).get("generator"))
    if from_blender and all(each.candelas < _LEAST_FROM_BLENDER for each in lights):
        lights = [replace(each, seems_unitless=True) for each in lights]
    return tuple(lights), left_out


def _light(described: Json, matrix: Floats) -> ModelLight:
    _, _, back, position = matrix[:3].T
    color = material_values.emission(described.get("color", (1, 1, 1))) or (0.0, 0.0, 0.0)
    candelas = float(described.get("intensity", 1))
    if not (0 <= candelas < math.inf and np.isfinite(position).all()):
        raise ValueError
    light = ModelLight(tuple(position.tolist()), color, candelas)
    if described["type"] == "point":
        return light
    cone = described.get("spot", {})
    inner, outer = cone.get("innerConeAngle", 0), cone.get("outerConeAngle", math.pi / 4)
    direction = -back / np.linalg.norm(back)
    if not (described["type"] == "spot" and inner >= 0 < outer and np.isfinite(direction).all()):
        raise ValueError
    angles = (min(math.degrees(each), 90.0) for each in (min(inner, outer), outer))
    return replace(light, direction=tuple(direction.tolist()), cone=(next(angles), next(angles)))
