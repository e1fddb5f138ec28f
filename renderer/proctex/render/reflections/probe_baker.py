"""Bakes a scene's probes or finds them in the cache, at once or on another thread. No OpenGL."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from proctex.render.instancing.copy_probes import probes_for_copies
from proctex.render.instancing.instanced_scene import InstancedScene
from proctex.render.lighting.lightmap import Lightmap
from proctex.render.projection import Array
from proctex.render.reflections.glossy_surfaces import GlossySurfaces
from proctex.render.reflections.probe import Probe
from proctex.render.reflections.probe_capture import capture_probe
from proctex.render.reflections.probe_placement import place_probes
from proctex.render.reflections.probe_rays import Surroundings
from proctex.render.reflections.probe_set import ProbeLayout, ProbeSet
from proctex.render.reflections.receivers import find_receivers
from proctex.render.resources.disk_cache import cached, digest
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.tracing.background_bake import BackgroundBake
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.traced_scene import TracedScene
from proctex.support.parallel import in_parallel

_SMALL_SIDE, _LARGE_SIDE = 192, 384
_POLISHED = 0.25  # a rougher surface is diffuse in a probe
_MOST_TEXELS = 930_000
_MOST_CAMERAS, _TOUR_MOMENTS = 32, 24


class BakedProbes(NamedTuple):
    probes: ProbeSet
    lightmap: Lightmap  # whose light they hold


class _Site:
    """What the probes' places depend on. They are kept while only the light changes."""

    def __init__(self, meshes: MeshRenderer, glossy: GlossySurfaces | None) -> None:
        self.meshes, self.glossy, self._two_sided = meshes, glossy, meshes.two_sided
        self._prominence, self._viewpoints = _prominence(meshes), _viewpoints(meshes)
        is_polished = np.array([each.roughness < _POLISHED for each in meshes.averages])
        self._finish = is_polished, np.array([it.metallic for it in meshes.averages], np.float32)
        parts = (meshes.two_sided, meshes.opacity, self._prominence, *self._finish)
        self.key = digest(glossy and glossy.vertices, self._viewpoints, meshes.is_glossy, *parts)
        self._layout: ProbeLayout | None = None

    def bake(self, lightmap: Lightmap, sky: Callable[[], Floats]) -> BakedProbes:
        light = lightmap.baked

        def traced() -> ProbeSet:
            layout = self._layout or self._lay_out(light.radiance.scene)
            return _capture(Surroundings(light.radiance, sky(), *self._finish), layout)

        if light.key is None:
            probes = traced()
        else:
            arrays = cached(digest(self.key, light.key), lambda: traced().as_arrays())
            probes = ProbeSet.from_arrays(arrays)
        self._layout = probes.layout
        return BakedProbes(probes, lightmap)

    def _lay_out(self, scene: TracedScene) -> ProbeLayout:
        region, eyes = scene.geometry.region, self._viewpoints
        probes, of_patch, of_copy = list[Probe](), np.zeros((0, 2), np.intp), np.zeros(0, np.intp)
        if self.glossy:
            receivers = find_receivers(self.glossy, self._two_sided, self._prominence, region, eyes)
            probes, of_receiver = place_probes(scene, receivers, eyes)
            of_patch = of_receiver[receivers.of_patch]
        if isinstance(scene, InstancedScene) and self.meshes.has_glossy_instances:
            probes, of_copy = probes_for_copies(scene, probes, self.meshes.is_glossy, eyes)
        return ProbeLayout(probes, of_patch, of_copy)


class ProbeBaker:
    def __init__(self) -> None:
        self.latest: BakedProbes | None = None
        self.job: BackgroundBake[BakedProbes] | None = None  # until `update` takes its result
        self._site: _Site | None = None
        self._begun: tuple[object, ...] = ()

    def update(
        self,
        meshes: MeshRenderer,
        lightmap: Lightmap | None,
        draw_sky: Callable[[], Floats],
        in_background: bool,
        is_settled: bool,
    ) -> None:
        """In the background, `latest` keeps the probes of an earlier light meanwhile.

        Until the scene `is_settled`, its materials are being edited, and are not measured.
        """
        site = self._site_of(meshes, is_settled)
        if self.job and (finished := self.job.latest()):
            self.latest, self.job = finished, None
        if not in_background:
            self.release()
        if site and lightmap and not self.job and (site, lightmap) != self._begun:
            if in_background:
                sky = draw_sky()  # only this thread has the context
                self.job = BackgroundBake(map(site.bake, [lightmap], [lambda: sky]), None)
            else:
                self.latest = site.bake(lightmap, draw_sky)
            self._begun = (site, lightmap)

    def release(self) -> None:
        """Gives up any bake in the background."""
        if self.job:
            self.job.release()
            self.job, self._begun = None, ()

    def _site_of(self, meshes: MeshRenderer, is_settled: bool) -> _Site | None:
        glossy, last = meshes.glossy_surfaces, self._site
        is_needed = glossy or meshes.has_glossy_instances
        if not (
            is_needed and last and glossy is last.glossy and meshes.buffers is last.meshes.buffers
        ):
            self.release()
            self.latest = None
            self._site = _Site(meshes, glossy) if is_needed and is_settled else None
        elif meshes is not last.meshes and is_settled:
            site, last.meshes = _Site(meshes, glossy), meshes
            self._site = last if site.key == last.key else site
        return self._site


def _capture(seen: Surroundings, layout: ProbeLayout) -> ProbeSet:
    """The most useful probes get the larger maps."""
    count = len(layout.probes)
    large = (_MOST_TEXELS - count * _SMALL_SIDE**2) // (_LARGE_SIDE**2 - _SMALL_SIDE**2)
    probes = ProbeSet(layout, [[]] * count, [0.0] * count)

    def capture(index: int) -> None:
        side = _LARGE_SIDE if index < large else _SMALL_SIDE
        captured = capture_probe(layout.probes[index], seen, side)
        probes.mipmaps[index], probes.means[index] = captured

    in_parallel("Tracing reflections", capture, range(count))
    return probes


def _prominence(meshes: MeshRenderer) -> Array:
    """For each part: a reflection shows by its share of the light, and by how sharp it is."""
    rows = [(max(it.albedo), it.metallic, it.opacity, it.roughness) for it in meshes.averages]
    albedo, metallic, opacity, roughness = np.transpose(rows)
    mirrored, rest = (
        0.08 + metallic * albedo,
        (1 - metallic) * albedo * opacity + 0.1 * (1 - opacity),
    )
    return np.asarray((mirrored / (mirrored + rest)) ** 0.75 * (1 - 0.9 * roughness))


def _viewpoints(meshes: MeshRenderer) -> Array:
    scene = meshes.scene
    moments = np.linspace(0, scene.tour.seconds, _TOUR_MOMENTS if scene.tour.segments else 0)
    cameras = [*[*scene.cameras.values()][:_MOST_CAMERAS], *map(scene.tour.camera, moments)]
    return np.subtract([camera.eye for camera in cameras], meshes.geometry.origin, dtype=float)
