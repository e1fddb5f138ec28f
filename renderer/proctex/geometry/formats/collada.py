"""COLLADA's DAE: the meshes are read here, and assimp gives their placements and materials."""

import math
from functools import partial
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from proctex.geometry.formats import xml_tree
from proctex.geometry.formats.assimp import Lens, Withheld, read_parts
from proctex.geometry.formats.cameras import Cameras, vertical_fov
from proctex.geometry.formats.collada_effects import Effects
from proctex.geometry.formats.collada_mesh import numbers_in, spell, withhold_geometry
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.instances import count_copies
from proctex.geometry.primitives import LIGHTS, Contents, ModelError, check_count, reading
from proctex.support import text

_LIBRARIES = ("images", "effects", "materials", "geometries", "nodes", "visual_scenes")
_TRANSFORMS = {"matrix": 16, "translate": 3, "rotate": 4, "scale": 3, "lookat": 9, "skew": 7}


def read(path: Path) -> Contents:
    root = xml_tree.parse(text.read_bytes(path))
    if root.tag != "COLLADA":
        raise ModelError(f"it is not COLLADA, as its outermost element is {root.tag!r}")
    unit = root.find("asset/unit")
    with reading("<unit>"):
        metres = None if unit is None else float(unit.get("meter", "1").replace(",", "."))
        if metres is not None and not 0 < metres < math.inf:
            raise ValueError
    up = {"X": "x", "Z": "z"}.get(root.findtext("asset/up_axis", "").strip()[:1].upper(), "y")
    tool = root.findtext("asset/contributor/authoring_tool", "")
    withheld = Withheld(tool)
    images = ImageLibrary(path)
    effects = Effects(root, images, withheld.linear_colors)
    withheld.second_uvs = effects.need_second_uvs

    triangles = {
        geometry.get("id", ""): withhold_geometry(geometry, withheld)
        for geometry in root.iterfind("library_geometries/geometry")
    }
    for material in root.iterfind("library_materials/material"):
        name = material.get("name") or material.get("id", "")
        material.set("name", label := withheld.label_material(name))
        withheld.maps[label] = partial(effects.maps, material)
    for image in root.iter("image"):
        image[:] = []
        SubElement(image, "init_from").text = "image.png"
    scene = _scene(root)
    _withhold_cameras(root, withheld)
    if root.find(".//instance_light") is not None:
        withheld.undrawn.append(LIGHTS)
    _mend_nodes(root, triangles, withheld)
    total = _count_triangles(root, scene, triangles)
    check_count(total)

    copy = Element("COLLADA", version=root.get("version", "1.4.1"))
    copy.extend(each for each in root if each.tag.removeprefix("library_") in _LIBRARIES)
    SubElement(SubElement(copy, "scene"), "instance_visual_scene", url=f"#{scene.get('id')}")
    with reading("its nesting of elements"):
        data = ElementTree.tostring(copy, "utf-8", xml_declaration=True)
    cameras = Cameras()
    parts = read_parts(data, ".dae", withheld, cameras, up) if total else []
    usable, undrawn = cameras.usable(path), tuple(withheld.undrawn)
    return Contents(parts, up, metres, tuple(images.files), cameras=usable, undrawn=undrawn)


def _target(element: Element, attribute: str = "url") -> str:
    return element.get(attribute, "").removeprefix("#")


def _scene(root: Element) -> Element:
    scenes = root.findall("library_visual_scenes/visual_scene")
    if not scenes:
        raise ModelError("it has no <visual_scene>")
    named = [_target(each) for each in root.iterfind("scene/instance_visual_scene")]
    scene = next((each for each in scenes if each.get("id") in named), scenes[0])
    scene.attrib.setdefault("id", "proctex-scene")
    return scene


def _withhold_cameras(root: Element, withheld: Withheld) -> None:
    """Put an empty node in the place of each camera."""
    cameras = {each.get("id"): each for each in root.iterfind("library_cameras/camera")}
    for node in list(root.iter("node")):
        for instance in node.findall("instance_camera"):
            if (camera := cameras.get(_target(instance))) is None:
                continue
            name, label = (
                node.get("name") or camera.get("name", ""),
                f"proctex-camera-{len(withheld.lenses)}",
            )
            given = {
                each.tag: float(number)
                for each in camera.iterfind("optics/technique_common/perspective/*")
                for number in numbers_in(each, f"camera {name!r}")
            }
            fov = given.get("yfov") or vertical_fov(
                given.get("xfov", 0), given.get("aspect_ratio") or 4 / 3
            )
            withheld.lenses[label] = Lens(name, fov, (0, 0, -1))
            SubElement(node, "node", id=label, name=label)


def _mend_nodes(root: Element, triangles: dict[str, int], withheld: Withheld) -> None:
    """Leave nodes with only transforms, nodes and meshes that have faces, in their rest pose."""
    deformed = {
        controller.get("id"): _target(deformer, "source")
        for controller in root.iterfind("library_controllers/controller")
        for deformer in controller
        if deformer.tag in ("skin", "morph")
    }
    for node in list(root.iter("node")):
        place = f"node {node.get('name') or node.get('id')!r}"
        for each in node.findall("instance_controller"):
            source = deformed.get(_target(each), "")
            each.tag, each.attrib["url"] = "instance_geometry", f"#{deformed.get(source, source)}"
        for each in node.findall("instance_geometry"):
            if _target(each) not in triangles:
                raise _not_in_file(place, each)
            each.set("url", f"#{_target(each)}")
        node[:] = [
            each
            for each in node
            if each.tag in (*_TRANSFORMS, "node", "instance_node")
            or (each.tag == "instance_geometry" and triangles[_target(each)])
        ]
        _mend_transforms(node, place, withheld)


def _mend_transforms(node: Element, place: str, withheld: Withheld) -> None:
    for number, transform in enumerate([each for each in node if each.tag in _TRANSFORMS]):
        values = numbers_in(transform, place)
        if len(values) < _TRANSFORMS[transform.tag] or not np.isfinite(values).all():
            raise ModelError(f"{place} has a <{transform.tag}> with a number missing or NaN")
        if number == 0 and transform.tag in ("matrix", "translate"):
            translation = values[3:12:4] if transform.tag == "matrix" else values[:3]
            label = f"proctex-far-{len(withheld.translations)}"
            if withheld.withholds_translation(label, translation):
                translation[:] = 0
                inner = Element("node", id=label, name=label)
                inner[:], node[:] = list(node), [inner]
        transform.text = spell(values.tolist())


def _count_triangles(root: Element, scene: Element, triangles: dict[str, int]) -> int:
    """The triangles after instancing, before assimp makes a copy of each instanced node."""
    nodes = [scene, *root.iter("node")]
    numbers = {node: number for number, node in enumerate(nodes)}
    by_id = {node.get(key): numbers[node] for key in ("name", "id") for node in nodes[1:]}
    children = {}
    for node, number in numbers.items():
        children[number] = [numbers[each] for each in node.findall("node")]
        for each in node.findall("instance_node"):
            if _target(each) not in by_id:
                raise _not_in_file(f"node {node.get('name') or node.get('id')!r}", each)
            children[number].append(by_id[_target(each)])
    return sum(
        copies * triangles.get(_target(each), 0)
        for number, copies in count_copies(children, [0]).items()
        for each in nodes[number].findall("instance_geometry")
    )


def _not_in_file(place: str, instance: Element) -> ModelError:
    return ModelError(
        f"{place} refers to {instance.get('url')!r}, which is not in this file",
        "Export the model as one file, without external references.",
    )
