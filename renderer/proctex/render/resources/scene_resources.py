"""Keeps the last scene's buffers and programs on the GPU, and makes what a new scene needs."""

from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.quirks.shader_prewarm import ShaderPrewarm
from proctex.gl.resource_scope import ResourceScope
from proctex.materials.instance import MaterialInstance
from proctex.render.detail import PLAIN, programs_for
from proctex.render.frame_request import FrameRequest
from proctex.render.instancing.packing import packed_with_instances
from proctex.render.layers import LIT
from proctex.render.lod.proxy import needs_levels
from proctex.render.render_list import RenderList
from proctex.render.resources.background_compiler import (
    BackgroundCompiler,
    PrewarmJob,
    instanced_parts,
)
from proctex.render.resources.geometry_buffers import GeometryBuffers
from proctex.render.resources.material_averages import MaterialAverages
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.resources.texel_density import viewpoints_of
from proctex.render.resources.texture_cache import TextureCache
from proctex.render.view import View
from proctex.render.volumes.volume_cache import VolumeCache
from proctex.scene.scene import Scene


class SceneResources(ResourceScope):
    """A scene made with `dataclasses.replace` from the last one keeps its buffers, as long as its
    parts, mappings and viewpoints are the same."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.programs = self.keep(ProgramCache(gl))
        self.averages = self.keep(MaterialAverages(gl, self.programs))
        self._gl, self._textures = gl, self.keep(TextureCache(gl))
        self._volumes = self.keep(VolumeCache(gl, self.programs))
        self._prewarm = self.keep(ShaderPrewarm(gl, "proctex.render.prewarm_process"))
        self.compiler = self.keep(BackgroundCompiler(gl, self.averages, self._prewarm))
        self._meshes: MeshRenderer | None = None
        self._is_estimated = False  # whether `_meshes` holds estimates of the averages

    @property
    def meshes(self) -> MeshRenderer | None:
        """Of the scene that was last prepared."""
        return self._meshes

    def prepare(self, scene: Scene, request: FrameRequest) -> MeshRenderer:
        is_lit = request.layer in LIT
        self.compiler.measure(all_now=is_lit and not request.background_light)
        is_outdated = self._is_estimated and not self.compiler.is_measuring
        if not self._meshes or self._meshes.scene is not scene or is_outdated:
            self._load(scene, request.layer)
            self._is_estimated = self.compiler.is_measuring
        assert self._meshes
        if is_lit:
            self._meshes.measure()
        return self._meshes

    def schedule(
        self,
        request: FrameRequest,
        view: View,
        render_list: RenderList,
        near_parts: NDArray[np.bool_] | None,
    ) -> None:
        """Says what is in a frame's view.

        Only a frame that does not wait for its light has placeholders, or goes without detail.
        """
        meshes, compiler = self._meshes, self.compiler
        assert meshes
        if request.detail:
            meshes.awaiting_detail = set()
        if not (request.background_light and request.layer in LIT):
            meshes.placeholders, meshes.undetailed = set(), set()
            if self._prewarm.is_running and not compiler.is_busy:
                # Backward, so that the two processes meet in the middle.
                needed = programs_for(meshes, render_list.shaded, near_parts)[::-1]
                self._prewarm.send([3 * it + tier - PLAIN for it, tier in needed])
            return
        if compiler.is_busy:
            meshes.placeholders = compiler.compile(meshes, _coverage(meshes, view))
        meshes.undetailed = compiler.undetailed(meshes)

    @property
    def progress(self) -> tuple[str, float] | None:
        """Of compiling in the background, as far as the last frame needed it."""
        meshes = self._meshes
        if meshes and (wanted := meshes.awaiting_detail) and not self.compiler.is_busy:
            if left := wanted & self.compiler.undetailed(meshes):
                self._prewarm.send([*left])
            return "Compiling detail", 1 - len(left) / len(wanted)
        return self.compiler.progress

    @property
    def has_news(self) -> bool:
        """Whether the detail that the last frame went without is now there."""
        return self.progress == ("Compiling detail", 1.0)

    def compile(self, instance: MaterialInstance) -> None:
        """Raises now if the material does not compile, and not in the middle of a frame."""
        average = self.averages.of(instance)
        if instance.material.is_volume:
            self.programs.volume(instance, "march", "radiance")
        else:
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
        return MeshRenderer(
            scene, buffers, self.programs, self.averages, self._textures, self._volumes
        )

    def _with_new_buffers(self, scene: Scene, layer: str) -> MeshRenderer:
        instances = scene.part_instances()
        is_unknown = not (self.compiler.is_busy or self.averages.load_stored(instances))
        is_new = is_unknown and layer == "beauty"
        if is_new:
            bare = [it.without_overlay() for it in instances]
            self._prewarm.start(PrewarmJob(bare, self.averages.known, for_window=False))
        mappings = [it.mapping for it in instances]
        geometry = packed_with_instances(
            scene.parts,
            mappings,
            viewpoints_of(scene),
            _overlay_attributes(scene),
            _displaced(scene),
        )
        if is_new:
            self.averages.of_all(instances)
        with ResourceScope() as until_it_works:
            buffers = until_it_works.keep(GeometryBuffers(self._gl, geometry))
            meshes = self._renderer(scene, buffers)
            until_it_works.give_up()
        return meshes


def _coverage(meshes: MeshRenderer, view: View) -> NDArray[np.float64]:
    """Roughly the solid angle of each part, as if nothing hid it."""
    meshlets, shown = meshes.geometry.meshlets, view.meshlets
    offsets = meshlets.centre[:, shown] - view.eye[:, None]
    angles = np.minimum(meshlets.area[shown] / ((offsets * offsets).sum(axis=0) + 1e-30), 0.1)
    coverage = np.bincount(meshlets.part[shown], angles, len(meshes.instances)).astype(float)
    coverage[list(instanced_parts(meshes.scene))] = 0.1  # they have no meshlets in the view
    return coverage


def _overlay_attributes(scene: Scene) -> list[str]:
    """The vertex attributes that only some scenes need."""
    pairs = zip(scene.parts, scene.part_instances(), strict=True)
    overlaid = [(part.mesh.prototype, it.overlay) for part, it in pairs if it.overlay]
    needed = {
        "a_image_uv": any(overlay.textures for _, overlay in overlaid),
        "a_color": any(mesh.colors is not None for mesh, _ in overlaid),
    }
    return [name for name in needed if needed[name]]


def _displaced(scene: Scene) -> list[int]:
    """The parts that must go without levels of detail, as their materials move their vertices."""
    is_large = needs_levels([part.mesh.prototype for part in scene.parts])
    with_levels = range(len(scene.parts)) if is_large else sorted(instanced_parts(scene))
    instances = scene.part_instances()
    return [index for index in with_levels if instances[index].material.displaces]


def _geometry_key(scene: Scene) -> list[Any]:
    parts = (
        (part.mesh, part.placement.tobytes(), part.two_sided, part.stray, instance.mapping)
        for part, instance in zip(scene.parts, scene.part_instances(), strict=True)
    )
    lamps = [light.position for light in scene.lights]
    viewpoints = (list(scene.cameras.values()), scene.tour, lamps)
    return [*parts, *viewpoints, _overlay_attributes(scene), _displaced(scene)]
