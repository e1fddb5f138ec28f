"""A scene's light once it is baked, and its place in the disk cache."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from proctex.render.instancing.instanced_scene import InstancedScene
from proctex.render.resources.disk_cache import Arrays, cached, digest, stored
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.tracing.bake import Illumination, LightBaker
from proctex.render.tracing.metering import Reading, measure
from proctex.render.tracing.radiance import Radiance
from proctex.render.tracing.ray_caster import ray_effort
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.traced_scene import TracedScene
from proctex.scene.camera import Camera

_MOST_METERED = 32
_versions = itertools.count()


class BakedLight:
    def __init__(
        self, site: "SceneLight", illumination: Illumination, arrays: Arrays, key: str | None
    ) -> None:
        """`key` names it in the disk cache. A preview has none."""
        self.version, self.key, self.geometry = next(_versions), key, site.geometry
        self.illumination, self.arrays, self._site = illumination, arrays, site
        self.scale = float(arrays["scale"])  # of the half floats

    @cached_property
    def radiance(self) -> Radiance:
        return self._radiance_of(self._site.baker.scene)

    @cached_property
    def sources(self) -> Sources:
        return self.illumination.sources_in(self.radiance.scene)

    def as_drawn(self, eye: NDArray[np.float64], lod_error: float) -> tuple[Radiance, Sources]:
        """On the levels of detail that a view draws, where the bake knows only the proxy."""
        if not self.geometry.levels:
            return self.radiance, self.sources
        scene = self._site.traced(self.geometry.seen_from(eye, lod_error))
        return self._radiance_of(scene), self.illumination.sources_in(scene)

    def metered(self, camera: Camera) -> Reading:
        """The scene's own cameras are metered with the bake, so a later picture casts no ray."""
        for row in self.arrays.get("readings", ()):
            if row[4:].tolist() == _view_of(camera):
                return Reading(float(row[0]), row[1:4])
        return measure(self.radiance, self.illumination.in_the_open, camera)

    def _radiance_of(self, scene: TracedScene) -> Radiance:
        incident = self.arrays["incident"] * np.array([self.scale], np.float32)
        radiance = Radiance(scene, self.illumination.reflectance, incident, self.illumination.sky)
        radiance.on_instances[:] = self.arrays.get("on_instances", 0)
        return radiance


class SceneLight:
    """Lights one arrangement of triangles, for any sky, lamps and colours."""

    def __init__(self, geometry: PackedGeometry, opacity: NDArray[np.float64]) -> None:
        self.geometry, self.opacity = geometry, opacity

    @cached_property
    def baker(self) -> LightBaker:
        return LightBaker(self.traced(self.geometry.proxy))

    def traced(self, level: PackedGeometry) -> TracedScene:
        return (InstancedScene if level.instances else TracedScene)(level, self.opacity)

    def under(self, illumination: Illumination, cameras: Sequence[Camera]) -> BakedLight:
        key = self._key(illumination)
        arrays = cached(
            key, lambda: self._metered(illumination, cameras, self.baker.bake(illumination))
        )
        return BakedLight(self, illumination, arrays, key)

    def in_stages(
        self, illumination: Illumination, cameras: Sequence[Camera]
    ) -> Iterator[BakedLight]:
        """A preview, unless the light is in the cache, and then the finished light."""
        key, stages = self._key(illumination), self.baker.bake(illumination, preview=True)
        if (arrays := stored(key)) is None:
            yield BakedLight(self, illumination, next(stages), None)
            arrays = cached(key, lambda: self._metered(illumination, cameras, stages))
        yield BakedLight(self, illumination, arrays, key)

    def _metered(
        self, illumination: Illumination, cameras: Sequence[Camera], stages: Iterator[Arrays]
    ) -> Arrays:
        (arrays,) = stages
        light = BakedLight(self, illumination, arrays, None)
        readings = ((light.metered(each), _view_of(each)) for each in cameras[:_MOST_METERED])
        rows = [[it.level, *it.color, *view] for it, view in readings]
        return arrays | {"readings": np.array(rows)}

    def _key(self, illumination: Illumination) -> str:
        lights = (illumination.sky, illumination.sun, illumination.sun_direction)
        surfaces = vars(illumination.reflectance).values()
        return digest(
            self._digest, *surfaces, *lights, illumination.in_the_open, illumination.lamps
        )

    @cached_property
    def _digest(self) -> str:
        geometry, meshlets = self.geometry.proxy, self.geometry.proxy.meshlets
        arrays = (
            geometry.vertices,
            geometry.origin,
            geometry.eyes,
            meshlets.part,
            meshlets.two_sided,
        )
        instances = geometry.instances and geometry.instances.digest
        return digest(*arrays, instances, self.opacity, ray_effort())


def _view_of(camera: Camera) -> list[float]:
    return [*camera.eye, *camera.target, camera.fov]
