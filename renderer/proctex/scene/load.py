"""A built-in name, a scene file or a model file, to a Scene."""

import os
import reprlib
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from proctex.errors import ProctexError, unknown, warn
from proctex.geometry.mesh import Mesh, bounds_of
from proctex.geometry.model import MODEL_SUFFIXES, Model, check_format_is_read, read_model
from proctex.geometry.primitives import MOST_INSTANCES, MOST_PLACED, MOST_TRIANGLES
from proctex.materials.material import material_names
from proctex.scene.auto_framing import framing_camera, ground_under, pattern_scale
from proctex.scene.document import Document, read_document
from proctex.scene.grade import grade_of
from proctex.scene.landscape import NoiseGrid
from proctex.scene.lighting import lights_of, sky_of
from proctex.scene.material_assignment import PLAIN, MaterialAssigner
from proctex.scene.objects import Placed, Placer, Reader, declares_unit
from proctex.scene.orientation import likely_north
from proctex.scene.overrides import Overrides
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.schema import SceneTable
from proctex.scene.strays import SplitModel, split_strays
from proctex.scene.up_axis import guess_up, other_axis
from proctex.scene.viewpoints import viewpoints
from proctex.support.paths import SCENES

_CELLAR = 1.5  # metres deep
_LIMITS = {
    "triangles": MOST_TRIANGLES,
    "triangles after instancing": MOST_PLACED,
    "instances": MOST_INSTANCES,
}


def read_scene(source: str | os.PathLike[str], noise: NoiseGrid, overrides: Overrides) -> Scene:
    """Reads a built-in scene by its name, a scene file (.toml), or a model file."""
    path = find_scene(source)
    if path.suffix.lower() != ".toml":
        return scene_of_model(path, read_split(path), overrides)
    document = read_document(path)
    table = overrides.applied_to(document, document.parse())
    return _read_with(overrides, _assemble(document, table, cache(read_split), noise))


def scene_names() -> list[str]:
    """The scenes that ship with proctex."""
    return sorted(path.stem for path in SCENES.glob("*.toml"))


def find_scene(source: str | os.PathLike[str]) -> Path:
    """The file that `source` stands for."""
    if not isinstance(source, str | os.PathLike):
        raise ProctexError(f"the scene is {reprlib.repr(source)}. Give a name or a path.")
    written, suffixes = os.fspath(source), (".toml", *sorted(MODEL_SUFFIXES))
    if written.strip().casefold() in scene_names():
        return SCENES / f"{written.strip().casefold()}.toml"
    path = Path(os.path.expanduser(written))  # noqa: PTH111 (pathlib's fails on a stray ~)
    if path.suffix.lower() == ".glsl" or written.casefold() in material_names():
        raise ProctexError(
            f"{written} is a material, not a scene. See it with `proctex lab`, write its maps with "
            "`proctex bake`, or give it as an object's `material` in a scene file."
        )
    if os.path.isfile(path):  # noqa: PTH113 (pathlib's fails on a name that is too long)
        check_format_is_read(path)
        if path.suffix.lower() not in suffixes:
            raise ProctexError(f"{path}: unknown file type. Give one of {', '.join(suffixes)}.")
        return path
    try:
        beside = sorted(each for each in path.parent.iterdir() if each.suffix.lower() in suffixes)
    except PermissionError as error:
        raise ProctexError(f"{path}: cannot read its folder: {error.strerror}.") from None
    except (OSError, ValueError):
        beside = []
    if not path.suffix and len(path.parts) < 2:
        raise ProctexError(unknown("scene", written, [*scene_names(), *map(str, beside)]))
    hint = unknown("file", path.name, (each.name for each in beside)).partition(f"{path.name!r}.")
    advice = hint[2] if beside else " Check the path."
    raise ProctexError(f"{path}: no such file.{advice}")


def read_split(path: Path, instanced: bool | None = None) -> SplitModel:
    return split_strays(read_model(path, instanced))


def announce_up(path: Path, model: Model) -> str:
    """The guessed up axis, with a warning if it is not the format's own or is in doubt."""
    up = guess_up(model)
    if not up.sure:
        warn(
            f"{path}: it is unclear which way is up, so {up.axis.upper()} is guessed. "
            f"If the picture is wrong, add --up {other_axis(up.axis)}."
        )
    elif up.axis != model.up:
        warn(f"{path}: it seems to lie on its side, so --up {up.axis} is guessed.")
    return up.axis


def scene_of_model(path: Path, split: SplitModel, overrides: Overrides) -> Scene:
    """A scene of one model, upright on a ground, with its front in the sun."""
    model = split.body
    up = overrides.up or announce_up(path, model)
    lone = {"model": "already read", "up": up}
    sky = {"north": likely_north(model, up)}
    table = SceneTable.model_validate({"object": [lone], "ground": "grass", "sky": sky})
    document = Document(path)
    scene = _assemble(document, overrides.applied_to(document, table), lambda *_: split)
    declared = bool(overrides.units) or declares_unit(model)
    scale = pattern_scale(np.ptp(scene.bounds(), axis=0), declared)
    materials = tuple(
        each
        if each.instance.material.name == PLAIN
        else replace(each, instance=replace(each.instance, scale=scale))
        for each in scene.materials
    )
    return _read_with(overrides, replace(scene, materials=materials))


def _read_with(overrides: Overrides, scene: Scene) -> Scene:
    cameras = {name: overrides.exposed(camera) for name, camera in scene.cameras.items()}
    tour = overrides.exposed_tour(scene.tour)
    return replace(scene, cameras=cameras, tour=tour, overrides=overrides)


def _assemble(
    document: Document,
    table: SceneTable,
    read: Reader,
    noise: NoiseGrid | None = None,
) -> Scene:
    objects = _place_all(document, table, read, noise)
    names = dict.fromkeys(own.name for each in objects for own, _ in each.pieces)
    named = [name for name in names if name]
    assigner = MaterialAssigner(document, table.materials, named, table.keywords)
    indices: dict[Assignment, int] = {}
    parts = []
    for index, (written, placed) in enumerate(zip(table.object, objects, strict=True)):
        keys = ("object", index, "material")
        rule = written.rule
        chosen = assigner.choice(rule, *keys, mapping=placed.mapping) if rule else None
        for (own, mesh), stray in zip(placed.pieces, placed.stray, strict=True):
            assignment = assigner.assign(own, mesh.prototype, chosen)
            material = indices.setdefault(assignment, len(indices))
            said = "two_sided" in written.model_fields_set
            two_sided = written.two_sided if said else not own.single_sided
            parts.append(Part(mesh, material, placed.placement, two_sided, stray=stray))
    assigner.warn_of_unused_rules()

    level = _ground_level(document, table, objects)
    overview = partial(framing_camera, parts, table.sky.north, level)
    brought = tuple(camera for each in objects for camera in each.cameras)
    cameras, tour = viewpoints(document, table, overview, brought)
    materials = list(indices)
    if table.ground:
        parts.append(ground_under(parts, len(materials), level))
        materials.append(
            Assignment(None, assigner.choice(table.ground, "ground").instance, "the ground")
        )
    files = [document.path, *(file for each in objects for file in each.files), *assigner.files]
    return Scene(
        name=document.path.stem,
        parts=tuple(parts),
        materials=tuple(materials),
        sky=sky_of(document, table.sky),
        cameras=cameras,
        tour=tour,
        files=tuple(dict.fromkeys(files)),
        ground_level=level,
        lights=(*lights_of(table.light), *(lamp for each in objects for lamp in each.lights)),
    )


def _ground_level(document: Document, table: SceneTable, objects: list[Placed]) -> float | None:
    """The level at which a building meets the ground. None puts it under the lowest point."""
    if table.ground is None:
        if table.ground_level is not None:
            warn(f'{document.place("ground_level")}: there is no ground. Add ground = "grass".')
        return None
    if table.ground_level is not None:
        return table.ground_level
    lowest = [bounds_of(mesh for _, mesh in each.body)[0, 1] for each in objects]
    # A scene file's ground moves only for a whole storey, and buries none of its cameras.
    levels = [
        grade_of(placed.body)
        if written.model and not written.position[1] and low < (-_CELLAR if document.text else 0)
        else None
        for written, placed, low in zip(table.object, objects, lowest, strict=True)
    ]
    level = min(low if each is None else each for each, low in zip(levels, lowest, strict=True))
    eyes = [each.eye for each in table.camera.values()]
    eyes += [eye for segment in table.tour.segment for eye in segment.eye]
    return float(level) if level > min(lowest) and all(eye[1] > level for eye in eyes) else None


def _place_all(
    document: Document,
    table: SceneTable,
    read: Reader,
    noise: NoiseGrid | None,
) -> list[Placed]:
    if not table.object:
        raise ProctexError(f"{document.path}: nothing to draw. Add an [[object]].")
    placer, objects = Placer(document, table.object, read, noise), []
    held: set[Mesh] = set()
    totals = np.zeros(len(_LIMITS), np.int64)
    for index in range(len(table.object)):
        objects.append(placer.place(index))
        for _, mesh in objects[-1].pieces:
            count, is_instanced = mesh.prototype.triangle_count, mesh.prototype is not mesh
            is_new = not (is_instanced and mesh.prototype in held)
            held.add(mesh.prototype)
            totals += (count * is_new, mesh.triangle_count, mesh.triangle_count // count)
        for total, (what, most) in zip(totals, _LIMITS.items(), strict=True):
            if total > most:
                raise ProctexError(
                    f"{document.place('object', index)}: with it the scene passes the limit of "
                    f"{most:,} {what}. Use fewer or simpler models."
                )
    return objects
