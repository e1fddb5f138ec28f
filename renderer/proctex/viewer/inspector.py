"""The viewer's panel: one of the scene's materials, and the sky."""

from dataclasses import replace
from pathlib import Path

from proctex.errors import ProctexError
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import layered, unlayered
from proctex.materials.material import load_material, material_names
from proctex.scene.scene import Assignment, Scene
from proctex.scene.writing import instance_as_toml, sky_as_toml
from proctex.viewer.gui import widgets
from proctex.viewer.gui.editors import edit_instance, edit_sky
from proctex.viewer.shell import Shell


def inspect(shell: Shell, scene: Scene, saved: Scene, chosen: int | None) -> Scene:
    """Edits the material with the index `chosen`, or only the sky. `saved` is as in the files."""
    folder = scene.files[0].parent
    assignment = None if chosen is None else scene.materials[chosen]
    with widgets.panel():
        widgets.title(_name_of(assignment) if assignment else scene.name)
        with widgets.scrolling("inspector"):
            if chosen is None:
                widgets.remark("Click a surface to edit its material.")
            else:
                before = scene.materials[chosen].instance
                instance = _edit(shell, before, saved.materials[chosen].instance)
                if instance is not before:
                    scene = _with_instance(scene, chosen, instance)
            if (sky := edit_sky(scene.sky)) is not scene.sky:
                scene = replace(scene, sky=sky)
        if widgets.buttons(("Copy for the scene file",)):
            shell.copy_and_print(_as_toml(scene, assignment, folder), "Copied, and printed")
    return scene


def _with_instance(scene: Scene, index: int, instance: MaterialInstance) -> Scene:
    materials = list(scene.materials)
    materials[index] = replace(materials[index], instance=instance)
    return replace(scene, materials=tuple(materials))


def _edit(shell: Shell, instance: MaterialInstance, saved: MaterialInstance) -> MaterialInstance:
    own = saved.material
    name = widgets.choice("material", instance.material.name, sorted({own.name, *material_names()}))
    if name != instance.material.name:
        try:
            other = MaterialInstance(load_material(own.path if name == own.name else name))
            shell.progressive.pipeline.resources.averages.of(other)  # compiles it
            base, layers = unlayered(instance)
            instance = layered(replace(base, material=other.material, settings=()), layers)
        except ProctexError as error:
            shell.report_error(str(error))
    if instance.material.path != own.path:
        saved = replace(saved, material=instance.material.base, settings=())
    return edit_instance(instance, saved)


def _name_of(assignment: Assignment) -> str:
    return assignment.name or assignment.instance.material.name


def _as_toml(scene: Scene, assignment: Assignment | None, folder: Path) -> str:
    if assignment:
        return instance_as_toml(assignment.instance, assignment.name, folder)
    return sky_as_toml(scene.sky)
