"""Reads a scene again when its files change, and keeps the last good one when they are broken."""

import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from proctex.api import load_scene
from proctex.errors import ProctexError
from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh
from proctex.gl.source import library
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import reloaded
from proctex.materials.material import Material
from proctex.materials.parameter import Value
from proctex.materials.table import Table
from proctex.scene.scene import Scene
from proctex.viewer.watch import Watch


class Reloader:
    """Runs `load` after each save. It is given the files changed since it last succeeded."""

    def __init__(
        self,
        files: Callable[[], Iterable[Path]],
        load: Callable[[set[Path]], None],
        interval: float,
    ):
        self.error = ""
        self._files, self._load = files, load
        self._changed: set[Path] = set()
        self.watch = Watch(files(), interval)

    def poll(self) -> bool:
        """Whether there was a save to act on."""
        if not (changes := self.watch.changes()):
            return False
        self._changed |= changes
        library.cache_clear()
        self.attempt(lambda: self._load(self._changed))
        return True

    def attempt(self, load: Callable[[], None]) -> None:
        try:
            load()
        except ProctexError as error:
            self.error = str(error)
        else:
            self.error, self._changed = "", set()
        self.follow()

    def follow(self) -> None:
        """Call when `files` would give other files."""
        self.watch.follow([*self._files(), *_files_named(self.error)])


def reread_scene(scene: Scene, changed: Collection[Path]) -> Scene:
    """The scene as its files now have it. Meshes that are as they were keep their GPU buffers."""
    if reassigned := _with_materials_reread(scene, set(changed)):
        return reassigned
    loaded = load_scene(scene.files[0], **asdict(scene.overrides))
    if len(loaded.parts) != len(scene.parts):
        return loaded
    parts = tuple(
        replace(new, mesh=old.mesh) if _alike(new.mesh, old.mesh) else new
        for new, old in zip(loaded.parts, scene.parts, strict=True)
    )
    return replace(loaded, parts=parts)


def refitted(instance: MaterialInstance, material: Material) -> MaterialInstance:
    """The instance with a new version of its material, and the settings that still fit it."""
    settings: dict[str, Value] = {}
    for name, value in instance.settings:
        with suppress(ProctexError):
            settings |= material.check({name: value})
    return replace(instance, material=material, settings=tuple(settings.items()))


def table_files_of(scene: Scene) -> list[Path]:
    """With those that were chosen in the panel, which `scene.files` lacks."""
    return [file for each in scene.materials for file in each.instance.table_files]


def with_tables_reread(instance: MaterialInstance, changed: Collection[Path]) -> MaterialInstance:
    tables = ((name, it) for name, it in instance.settings if isinstance(it, Table))
    fresh = instance.material.check({name: it.path for name, it in tables if it.path in changed})
    return replace(instance, settings=tuple((dict(instance.settings) | fresh).items()))


def _with_materials_reread(scene: Scene, changed: set[Path]) -> Scene | None:
    """A short cut past the models. None where the scene file has to be read after all."""
    materials = {each.instance.material for each in scene.materials}
    if not changed <= {*table_files_of(scene), *(file for it in materials for file in it.files)}:
        return None
    fresh = {old: reloaded(old) for old in materials if changed.intersection(old.files)}
    assignments = []
    for each in scene.materials:
        instance = refitted(
            each.instance, fresh.get(each.instance.material, each.instance.material)
        )
        if instance.settings != each.instance.settings:
            return None
        assignments.append(replace(each, instance=with_tables_reread(instance, changed)))
    files = (*scene.files, *(file for material in fresh.values() for file in material.files))
    return replace(scene, materials=tuple(assignments), files=tuple(dict.fromkeys(files)))


def _alike(first: Mesh, second: Mesh) -> bool:
    if isinstance(first, InstancedMesh) or isinstance(second, InstancedMesh):
        return (
            isinstance(first, InstancedMesh)
            and isinstance(second, InstancedMesh)
            and first.uv_scale == second.uv_scale
            and np.array_equal(first.matrices, second.matrices)
            and _alike(first.prototype, second.prototype)
        )
    return all(map(np.array_equal, vars(first).values(), vars(second).values()))


def _files_named(error: str) -> list[Path]:
    """The files that an error starts by naming, and their folders, where a missing one may come.

    The mend may be in a file that the last good version did not use.
    """
    places = error.partition("\n")[0].split(": ")[:-1]
    files = [Path(re.sub(r"(:\d+)+$", "", place)) for place in places]
    return [path for file in files if file.suffix for path in (file, file.parent)]
