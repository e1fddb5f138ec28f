"""The property groups of a 3MF model part: base materials, colours, textures and their mixes."""

import re
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.threemf_package import ModelPart, Package
from proctex.geometry.model_material import WHITE, ModelMaterial
from proctex.geometry.primitives import Floats, Integers, ModelError, check_indices
from proctex.geometry.textures import Texture, Wrap

_WRAPS: dict[str, Wrap] = {"mirror": "mirror", "clamp": "clamp", "none": "clamp"}


@dataclass(frozen=True, eq=False)
class Group:
    """What each index of a group stands for."""

    materials: list[ModelMaterial]
    slots: Integers  # into `materials`
    colors: Floats | None = None
    uvs: Floats | None = None


class PropertyGroups:
    def __init__(self, package: Package, images: ImageLibrary) -> None:
        self.undrawn: list[str] = []
        self._package, self._images = package, images
        self._groups: dict[Element, Group | None] = {}
        self._by_path: dict[str, Texture | None] = {}

    def get(self, part: ModelPart, number: int) -> Group | None:
        """None for a group that is missing or of an unknown kind."""
        element = part.resources.get(number, Element("missing"))
        if element not in self._groups:
            self._groups[element] = None  # so that a group that contains itself ends
            self._groups[element] = self._read(part, element)
        if self._groups[element] is None:
            self.undrawn.append(f"the colours of resource {number}, which is missing or unknown")
        return self._groups[element]

    def _read(self, part: ModelPart, element: Element) -> Group | None:
        if "displaypropertiesid" in element.attrib:
            self.undrawn.append("display properties, such as metalness and translucency")
        alike = np.zeros(len(element), np.intp)
        match element.tag:
            case "basematerials":
                colors = _colors([each.get("displaycolor", "") for each in element])
                names = [each.get("name") for each in element]
                return Group(list(map(_material, names, colors)), np.arange(len(element)))
            case "colorgroup":
                colors = _colors([each.attrib["color"] for each in element])
                if len(colors) == 1:
                    return Group([_material(None, colors[0])], alike)
                colors[:, 3] = colors[:, 3] if colors[:, 3].any() else 1
                mode = "blend" if colors[:, 3].min() < 0.98 else None
                return Group([ModelMaterial(color=WHITE, declared_alpha_mode=mode)], alike, colors)  # type: ignore[arg-type]
            case "texture2dgroup":
                uvs = np.array([(each.attrib["u"], each.attrib["v"]) for each in element], float)
                texture = self._texture(part.resources[int(element.attrib["texid"])])
                own = ModelMaterial(color=WHITE if texture else None, color_texture=texture)
                return Group([own], alike, uvs=uvs.reshape(-1, 2))
            case "compositematerials":
                return _composites(element, part.resources[int(element.attrib["matid"])])
            case "multiproperties":
                return self._layers(part, element)
        return None

    def _texture(self, element: Element) -> Texture | None:
        path = element.attrib["path"]
        if path not in self._by_path:
            data = self._package.read(path)
            if data is None:
                self.undrawn.append(f"the image {path!r}, which is missing")
            image = None if data is None else self._images.embedded(path, data)
            self._by_path[path] = Texture(image) if image else None
        u, v = (_WRAPS.get(element.get(f"tilestyle{axis}", ""), "repeat") for axis in "uv")
        texture, nearest = self._by_path[path], element.get("filter") == "nearest"
        return texture and replace(texture, wrap=(u, v), nearest=nearest)

    def _layers(self, part: ModelPart, element: Element) -> Group | None:
        """Of several layers, the topmost with a texture, or else the topmost."""
        layers = [self.get(part, int(each)) for each in element.attrib["pids"].split()]
        known = [(number, each) for number, each in enumerate(layers) if each]
        if not known:
            return None
        if len(known) > 1:
            self.undrawn.append("the lower layers of multiproperties")
        number, top = max(known, key=lambda each: (each[1].uvs is not None, each[0]))
        listed = (each.attrib["pindices"].split()[number : number + 1] or ["0"] for each in element)
        rows = np.array([int(index) for (index,) in listed], np.intp)
        check_indices(rows, len(top.slots), "<multiproperties>", "property")
        colors, uvs = (None if each is None else each[rows] for each in (top.colors, top.uvs))
        return Group(top.materials, top.slots[rows], colors, uvs)


def _composites(element: Element, bases: Element) -> Group:
    chosen = [bases[int(index)] for index in element.attrib["matindices"].split()]
    colors, mixes = _colors([each.get("displaycolor", "") for each in chosen]), []
    for composite in element:
        shares = np.array(composite.attrib["values"].split() + ["0"] * len(chosen), float)
        shares = shares[: len(chosen)] if shares[: len(chosen)].any() else np.ones(len(chosen))
        mixes.append(_material(None, np.average(colors, 0, shares)))
    return Group(mixes, np.arange(len(mixes)))


def _colors(written: list[str]) -> Floats:
    """Linear colours with alpha, from #RRGGBB or #RRGGBBAA. One that is left out is grey."""
    digits = [each.strip().removeprefix("#") or "CCCCCC" for each in written]
    for wrong in (each for each in digits if not re.fullmatch("([0-9a-fA-F]{2}){3,4}", each)):
        raise ModelError(f"the colour {wrong[:40]!r} is not #RRGGBB or #RRGGBBAA")
    rows = bytes.fromhex("".join(each.ljust(8, "F") for each in digits))
    screen = np.frombuffer(rows, np.uint8).reshape(-1, 4) / 255
    colors = material_values.vertex_colors(screen)
    colors[:, 3] = screen[:, 3]
    return colors


def _material(name: str | None, color: Floats) -> ModelMaterial:
    *rgb, alpha = color.tolist()
    return material_values.material(name, rgb, material_values.visible(alpha))
