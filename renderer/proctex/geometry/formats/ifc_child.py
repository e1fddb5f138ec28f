"""The script that runs IfcOpenShell in a process of its own: `ifc_child.py PACKAGES MODEL RESULT`.

It does not import proctex.
"""

import os
import pickle
import sys
from pathlib import Path
from typing import Any

_UNSEEN = """
    IfcSpace IfcSpatialZone IfcExternalSpatialElement IfcFeatureElementSubtraction IfcVirtualElement
    IfcAnnotation IfcGrid IfcPort IfcPositioningElement IfcStructuralItem IfcStructuralActivity
"""
_BODIES = (None, "Body", "Body-FallBack", "Facetation")
_UNDRAWN = {"IfcSurfaceTexture": "textures", "IfcIndexedColourMap": "colours of single faces"}
_SETTINGS = {
    "apply-default-materials": False,
    "surface-colour": True,  # or else it is dimmed by the diffuse factor
    "mesher-linear-deflection": 0.005,  # metres
    "circle-segments": 32,
}
_KERNEL = "hybrid-cgal-simple-opencascade"  # several times as fast as Open CASCADE alone


def describe(model: str) -> dict[str, Any] | str:
    """The elements and their meshes as plain data, or IfcOpenShell's complaint."""
    import ifcopenshell
    import ifcopenshell.geom

    try:
        file = ifcopenshell.open(model)
    except (ifcopenshell.Error, OSError) as error:
        return str(error)
    settings = ifcopenshell.geom.settings()
    for name, value in _SETTINGS.items():
        settings.set(name, value)
    wanted = {each.id(): each for each in file.by_type("IfcProduct") if _is_seen(each)}
    elements, meshes, drawn = [], {}, set()
    if wanted:
        threads = min(os.cpu_count() or 1, 8)
        chosen = {"include": list(wanted.values()), "geometry_library": _KERNEL}
        for shape in ifcopenshell.geom.iterate(settings, file, threads, **chosen):
            if shape.geometry.id not in meshes:
                meshes[shape.geometry.id] = _mesh(shape.geometry, file)
            if meshes[shape.geometry.id]["corners"]:
                drawn.add(shape.id)
                placed = {"mesh": shape.geometry.id, "matrix": tuple(shape.transformation.matrix)}
                elements.append(_element(wanted[shape.id]) | placed)
    kinds = file.wrapped_data.types() if hasattr(file, "wrapped_data") else file.types()
    present = [file.by_type(kind)[0] for kind in kinds]
    return {
        "elements": sorted(elements, key=lambda each: (each["id"], each["mesh"])),
        "meshes": meshes,
        "failed": [
            f"#{number} {each.is_a()} {each.Name or ''}".strip()
            for number, each in wanted.items()
            if number not in drawn and _has_body(each)
        ],
        "undrawn": [what for kind, what in _UNDRAWN.items() if any(e.is_a(kind) for e in present)],
    }


def _is_seen(element: Any) -> bool:
    return bool(
        element.Representation
        and not any(map(element.is_a, _UNSEEN.split()))
        and not str(getattr(element, "PredefinedType", "")).startswith("PROVISIONFOR")
    )


def _has_body(element: Any) -> bool:
    shapes = getattr(element.Representation, "Representations", None) or ()
    return any(getattr(each, "RepresentationIdentifier", None) in _BODIES for each in shapes)


def _element(element: Any) -> dict[str, Any]:
    import ifcopenshell.util.element as util

    whole = util.get_aggregate(element)
    return {
        "id": element.id(),
        "class": element.is_a(),
        "type": util.get_predefined_type(element),
        "whole": whole.is_a() if whole else None,
        "name": element.Name,
        "materials": [each.Name for each in util.get_materials(element) if each],
    }


def _mesh(geometry: Any, file: Any) -> dict[str, Any]:
    return {
        "positions": bytes(geometry.verts_buffer),
        "corners": bytes(geometry.faces_buffer),
        "slots": bytes(geometry.material_ids_buffer),
        "items": bytes(geometry.item_ids_buffer),
        "styles": [_style(each, file) for each in geometry.materials],
    }


def _style(style: Any, file: Any) -> tuple[str | None, tuple[float, ...], float]:
    """The name, colour and transparency. IfcOpenShell's own name is often a made-up one."""
    near = file.traverse(file.by_id(style.instance_id()), 2) if style.instance_id() else []
    name = next((each.Name for each in near if each.is_a("IfcSurfaceStyle")), None)
    color = style.get_color()
    # Early releases of 0.8 overlook the transparency of a style that is only shading.
    stated = (getattr(each, "Transparency", None) for each in near)
    transparency = next((each for each in stated if isinstance(each, float)), style.transparency)
    return name, (color.r(), color.g(), color.b()), transparency


if __name__ == "__main__":
    packages, model, result = sys.argv[1:]
    sys.path.append(packages)
    Path(result).write_bytes(pickle.dumps(describe(model)))
