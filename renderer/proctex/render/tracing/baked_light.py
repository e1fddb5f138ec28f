"""A scene's light once it is baked, and its place in the disk cache."""

import itertools
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from proctex.render.resources.disk_cache import cached, digest, stored
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.tracing.bake import Arrays, Illumination, LightBaker
from proctex.render.tracing.radiance import Radiance
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.traced_scene import TracedScene

_versions = itertools.count()


class BakedLight:
    def __init__(
        self, scene: TracedScene, illumination: Illumination, arrays: Arrays, key: str | None
    ) -> None:
        """`key` names it in the disk cache. A preview has none."""
        self.version, self.key = next(_versions), key
        self.illumination, self.arrays = illumination, arrays
        self.scale = float(arrays["scale"])  # of the half floats
        incident = arrays["incident"] * np.array([self.scale], np.float32)
        self.radiance = Radiance(scene, illumination.reflectance, incident, illumination.sky)

    @cached_property
    def sources(self) -> Sources:
        return self.illumination.sources_in(self.radiance.scene)


class SceneLight:
    """Lights one arrangement of triangles, for any sky, lamps and colours."""

    def __init__(self, geometry: PackedGeometry, opacity: NDArray[np.float64]) -> None:
        self.geometry, self.opacity = geometry, opacity

    def under(self, illumination: Illumination, preview: bool = False) -> Iterator[BakedLight]:
        """The last is the finished light."""
        scene, reflectance = self._baker.scene, illumination.reflectance
        lights = (illumination.sky, illumination.sun, illumination.sun_direction)
        key = digest(self._digest, *vars(reflectance).values(), *lights, illumination.lamps)
        if (arrays := stored(key)) is None:
            stages = self._baker.bake(illumination, preview)
            if preview:
                yield BakedLight(scene, illumination, next(stages), None)
            arrays = cached(key, lambda: next(stages))
            stages.close()
        yield BakedLight(scene, illumination, arrays, key)

    @cached_property
    def _baker(self) -> LightBaker:
        return LightBaker(TracedScene(self.geometry, self.opacity))

    @cached_property
    def _digest(self) -> str:
        geometry, meshlets = self.geometry, self.geometry.meshlets
        arrays = (
            geometry.vertices,
            geometry.origin,
            geometry.eyes,
            meshlets.part,
            meshlets.two_sided,
        )
        return digest(*arrays, self.opacity, self._baker.scene.effort)
