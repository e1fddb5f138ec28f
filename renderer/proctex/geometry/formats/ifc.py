"""IFC building models. IfcOpenShell meshes the elements, in metres and with their openings cut."""

import importlib.util
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import warn
from proctex.geometry.formats import child_process, material_values
from proctex.geometry.mesh import area_vectors
from proctex.geometry.primitives import (
    Contents,
    Floats,
    Integers,
    ModelError,
    Primitive,
    cut_short,
    listed,
)
from proctex.geometry.welding import groups
from proctex.support import text

_CHILD = Path(__file__).with_name("ifc_child.py")
_SECONDS = 60.0  # and half as many again for each megabyte
_FAINTEST = 0.1  # of opacity: clear glass still reflects
_FLATTEST_PITCH = math.radians(8)
_GLAZED = ("IfcWindow", "IfcDoor", "IfcPlate", "IfcCurtainWall")


def read(path: Path) -> Contents:
    package = importlib.util.find_spec("ifcopenshell")
    if package is None or package.origin is None:
        raise ModelError("reading IFC needs IfcOpenShell", 'Run pip install "proctex[ifc]".')
    copy = _in_ascii(text.read_text(path))
    command = [_CHILD, Path(package.origin).absolute().parents[1]]
    found = child_process.run(command, "model.ifc", copy, _SECONDS * (1 + len(copy) / 2e6))
    if isinstance(found, str):
        raise child_process.failure(f"says {found[:200]!r}")
    if found["failed"] and not found["elements"]:
        raise ModelError(f"no shape could be built for {listed(found['failed'])}")
    if found["failed"]:
        warn(f"{path}: {listed(found['failed'])}: left out, as no shape could be built.")

    alike = defaultdict(list)
    for element in found["elements"]:
        matrix = np.reshape(element["matrix"], (4, 4)).T
        mesh = found["meshes"][element["mesh"]]
        kind = _kind(element, mesh, matrix)
        alike[element["mesh"], kind, _substance(element)].append(matrix)
    parts = [
        part
        for (mesh, kind, substance), matrices in alike.items()
        for part in _parts(found["meshes"][mesh], kind, substance, np.array(matrices))
    ]
    return Contents(parts, "z", 1.0, undrawn=tuple(found["undrawn"]))


def _in_ascii(content: str) -> bytes:
    """The file with other letters escaped, as its standard asks and not every exporter does."""
    if "ISO-10303-21" not in content[:1000]:
        raise ModelError("it is not IFC's STEP text", "Export it as .ifc, not as ifcXML.")
    if "END-ISO-10303-21" not in content[-1000:]:
        raise cut_short("its data")
    escaped = re.sub(
        r"[^\x00-\x7f]+",
        lambda run: f"\\X2\\{run[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\",
        content,
    )
    return escaped.lstrip().encode()


def _geometry(mesh: dict[str, Any]) -> tuple[NDArray[np.float64], Integers]:
    positions = np.frombuffer(mesh["positions"], np.float64).reshape(-1, 3)
    return positions, np.frombuffer(mesh["corners"], np.int32).reshape(-1, 3)


def _kind(element: dict[str, Any], mesh: dict[str, Any], matrix: Floats) -> str:
    """The element's class, with all the ways to spell a roof as one."""
    kind = re.sub("(Standard|Elemented)Case$", "", element["class"])
    covers = kind in ("IfcSlab", "IfcCovering") and (
        element["type"] in ("ROOF", "ROOFING") or element["whole"] == "IfcRoof"
    )
    if kind != "IfcRoof" and not covers:
        return kind
    positions, triangles = _geometry(mesh)
    areas = area_vectors((positions @ matrix[:3, :3].T)[triangles])
    upward = areas[areas[:, 2] > 0]
    level = upward[:, 2] > math.cos(_FLATTEST_PITCH) * np.linalg.norm(upward, axis=1)
    return "IfcRoof flat" if 2 * upward[level, 2].sum() > upward[:, 2].sum() else "IfcRoof"


def _substance(element: dict[str, Any]) -> str | None:
    """What it is made of. Of layers, the first is the outer one."""
    names = [each for each in element["materials"] if isinstance(each, str) and each.strip()]
    return names[0] if names else None


def _parts(
    mesh: dict[str, Any], kind: str, substance: str | None, matrices: Floats
) -> Iterator[Primitive]:
    positions, triangles = _geometry(mesh)
    # Each solid has a style of its own, and most are equal. Slot -1 has none.
    every = [
        (name, color, transparency if transparency > 0 else 0)
        for name, color, transparency in (*mesh["styles"], (None, (), 0))
    ]
    styles = list(dict.fromkeys(every))
    slots = np.array([styles.index(each) for each in every])[np.frombuffer(mesh["slots"], np.int32)]
    panes = np.array([kind in _GLAZED and clear > 0.1 for *_, clear in styles])[slots]
    if kind == "IfcWindow" and not panes.any():
        panes = _panes(positions, triangles, np.frombuffer(mesh["items"], np.int32))
    for key, faces in groups(2 * slots + panes):
        (name, color, transparency), is_pane = styles[key // 2], key % 2
        role = " pane" if is_pane else " frame" if kind == "IfcWindow" else ""
        own = material_values.material(
            ": ".join(filter(None, (kind + role, str(name or substance or "")))),
            material_values.linear(color),
            max(1 - transparency, _FAINTEST) if transparency else None,
        )
        yield Primitive(own, positions, triangles[faces], placements=matrices, place=kind)


def _panes(
    positions: NDArray[np.float64], triangles: Integers, solids: Integers
) -> NDArray[np.bool_]:
    """In a window with nothing transparent: the faces of broad solids that have no hole."""
    across = np.ptp(positions, axis=0).argmin()
    panes = np.zeros(len(triangles), bool)
    for _, faces in groups(solids):
        corners = positions[triangles[faces]]
        sides = np.delete(np.ptp(corners, axis=(0, 1)), across)
        covered = np.abs(area_vectors(corners)[:, across]).sum() / 2
        panes[faces] = sides.min() > 0.15 and covered > 0.7 * sides.prod()
    return panes
