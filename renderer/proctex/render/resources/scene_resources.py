"""Keeps the last scene's buffers and programs on the GPU, and makes what a new scene needs."""

from collections.abc import Sequence
from typing import Any

import moderngl

from proctex.gl.quirks.shader_prewarm import ShaderPrewarm
from proctex.gl.resource_scope import ResourceScope
from proctex.materials.instance import MaterialInstance
from proctex.render.layers import LIT
from proctex.render.resources.geometry_buffers import GeometryBuffers
from proctex.render.resources.geometry_cache import packed_geometry_of
from proctex.render.resources.material_averages import MaterialAverages
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.resources.texel_density import viewpoints_of
from proctex.render.resources.texture_cache import TextureCache
from proctex.scene.scene import Scene


class SceneResources(ResourceScope):
    """A scene made with `dataclasses.replace` from the last one keeps its buffers, as long as its
    parts, mappings and viewpoints are the same."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.programs = self.keep(ProgramCache(gl))
        self.averages = self.keep(MaterialAverages(gl, self.programs))
        self._gl, self._textures = gl, self.keep(TextureCache(gl))
        self._prewarm = self.keep(ShaderPrewarm(gl, "proctex.render.prewarm_process"))
        self._meshes: MeshRenderer | None = None

    def prepare(self, scene: Scene, layer: str) -> MeshRenderer:
        if not self._meshes or self._meshes.scene is not scene:
            self._load(scene, layer)
        assert self._meshes
        if layer in LIT:
            self._meshes.measure()
        return self._meshes

    def prewarm(self, parts: Sequence[int]) -> None:
        """Names the parts whose programs will be needed once a new scene's lightmap is baked."""
        self._prewarm.send(parts)

    def compile(self, instance: MaterialInstance) -> None:
        """Raises now if the material does not compile, and not in the middle of a frame."""
        average = self.averages.of(instance)
        self.programs.surface(instance, "radiance", average.opacity < 1, average.gloss)

    def release(self) -> None:
        if self._meshes:
            self._meshes.buffers.release()
            self._meshes = None
        super().release()

    def _load(self, scene: Scene, layer: str) -> None:
        last = self._meshes
        if last and _geometry_key(last.scene) == _geometry_key(scene):
            self._meshes = self._renderer(scene, last.buffers)
            last.buffers.forget_programs()
        else:
            self._meshes = self._with_new_buffers(scene, layer)
            if last:
                last.buffers.release()
        self.programs.evict({instance.material for instance in self._meshes.instances})

    def _renderer(self, scene: Scene, buffers: GeometryBuffers) -> MeshRenderer:
        return MeshRenderer(scene, buffers, self.programs, self.averages, self._textures)

    def _with_new_buffers(self, scene: Scene, layer: str) -> MeshRenderer:
        instances = scene.part_instances()
        is_new = not self.averages.load_stored(instances) and layer == "beauty"
        if is_new:
            self._prewarm.start([it.without_overlay() for it in instances])
        mappings = [it.mapping for it in instances]
        geometry = packed_geometry_of(
            scene.parts, mappings, viewpoints_of(scene), _overlay_attributes(scene)
        )
        if is_new:
            self.averages.of_all(instances)
        with ResourceScope() as until_it_works:
            buffers = until_it_works.keep(GeometryBuffers(self._gl, geometry))
            meshes = self._renderer(scene, buffers)
            until_it_works.give_up()
        return meshes


def _overlay_attributes(scene: Scene) -> list[str]:
    """The vertex attributes that only some scenes need."""
    pairs = zip(scene.parts, scene.part_instances(), strict=True)
    overlaid = [(part.mesh, it.overlay) for part, it in pairs if it.overlay]
    needed = {
        "a_image_uv": any(overlay.textures for _, overlay in overlaid),
        "a_color": any(mesh.colors is not None for mesh, _ in overlaid),
    }
    return [name for name in needed if needed[name]]


def _geometry_key(scene: Scene) -> list[Any]:
    parts = (
        (part.mesh, part.placement.tobytes(), part.two_sided, part.stray, instance.mapping)
        for part, instance in zip(scene.parts, scene.part_instances(), strict=True)
    )
    lamps = [light.position for light in scene.lights]
    return [*parts, list(scene.cameras.values()), scene.tour, lamps, _overlay_attributes(scene)]
