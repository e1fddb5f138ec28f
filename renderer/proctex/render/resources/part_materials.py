"""What the renderer knows of each part's material: its opacity, its average and its uniforms."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.geometry.solids import is_thin_solid
from proctex.gl.uniform_group import UniformGroup
from proctex.materials.layering import NEED_A_SCENE, unlayered
from proctex.materials.material import Material
from proctex.render.lighting.daylight import daylight_of
from proctex.render.resources.average import Average, Gloss
from proctex.render.resources.material_averages import MaterialAverages
from proctex.render.resources.overlay import (
    maps_of,
    overlaid_average,
    overlaid_opacity,
    overlay_uniforms,
)
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.resources.texture_cache import TextureCache
from proctex.render.volumes.volume_cache import VolumeCache
from proctex.scene.scene import Scene
from proctex.support.progress import tracked
from proctex.support.srgb import LUMINANCE

_THICKEST_PANE = 0.15  # metres
_DEEPEST_RELIEF = 0.5  # metres. Any deeper is a landscape, which would slide over its mesh.
_SWITCHES = ("PROCTEX_DETAIL", "PROCTEX_ANISOTROPIC")
_ALIKE = 0.02  # between two mean albedos
_CLEAR = 0.2  # mean opacity


class PartMaterials:
    """Its lists and arrays have one entry for each of the scene's parts."""

    def __init__(
        self,
        scene: Scene,
        geometry: PackedGeometry,
        programs: ProgramCache,
        averages: MaterialAverages,
        textures: TextureCache,
        volumes: VolumeCache,
    ) -> None:
        self.scene, self.geometry = scene, geometry
        self.instances = scene.part_instances()
        self._meshes = [part.mesh.prototype for part in scene.parts]
        self._is_instanced = np.array([it.mesh.prototype is not it.mesh for it in scene.parts])
        self._program_cache, self._material_averages, self._textures = programs, averages, textures
        overlays = (instance.drawn_overlay for instance in self.instances)
        self._overlays = {part: overlay for part, overlay in enumerate(overlays) if overlay}
        self._maps = {part: maps_of(overlay) for part, overlay in self._overlays.items()}

        self.opacity = np.array(
            [
                averages.of(it).opacity if it.material.uses("opacity") else 1.0
                for it in self.instances
            ]
        )
        self.volume_cache, self.volumes = volumes, volumes.of(scene, geometry)
        self.is_volume = np.isin(np.arange(len(self.instances)), list(self.volumes))
        self.opacity[self.is_volume] = 0.5  # until their averages are known
        self.transparent = self.opacity < 1  # blended; a cut-out is drawn with the opaque
        self.has_holes = self.transparent.copy()
        for part, overlay in self._overlays.items():
            self.opacity[part] *= overlaid_opacity(overlay, self._meshes[part])
            self.transparent[part] |= overlay.alpha_mode == "blend"
            self.has_holes[part] |= overlay.alpha_mode != "opaque"
        self.two_sided = np.array([part.two_sided for part in scene.parts])
        for part in np.flatnonzero(self.transparent).tolist():
            if self.instances[part].material.is_transmissive:
                self._make_pane(part)
        # Glass this clear lets all light through, and casts no shadow.
        self.is_clear = (self.opacity <= _CLEAR) & [
            it.material.is_transmissive for it in self.instances
        ]
        # Those that are drawn just where rays find them.
        self.is_traced = ~self.has_holes & [not it.material.displaces for it in self.instances]
        self.has_flat_lod = np.zeros_like(self.transparent)  # until `measure`
        # A material that is being edited is not measured, and may be made glossy at any moment.
        self.is_glossy = np.ones_like(self.transparent)
        # In metres, for parallax: what decides where it starts, and how many steps it takes.
        self.steep_depth, self.relief_depth = np.zeros((2, len(self.instances)))
        self.has_fine_detail = np.array(
            [not it.material.words.isdisjoint(_SWITCHES) for it in self.instances]
        )
        self.reads_shelter, self.reads_edges = (
            np.array([it.material.uses(*fields) for it in self.instances]) & ~self.is_volume
            for fields in (("shelter", "above_ground"), ("to_edge",))
        )
        self._measured: dict[int, Average] | None = None
        self._uniforms = [
            UniformGroup("part", self._part_uniforms(index)) for index in range(len(scene.parts))
        ]
        textures.plan(upload for maps in self._maps.values() for _, upload in maps.values())

    @cached_property
    def averages(self) -> tuple[Average, ...]:
        known = self._measured or {}
        found = self._averages_of([at for at in range(len(self.instances)) if at not in known])
        return tuple(average for _, average in sorted((known | found).items()))

    @cached_property
    def may_dazzle(self) -> list[int]:
        """The parts whose emission may be anything in places, whatever its mean."""
        return [
            part
            for part, it in enumerate(self.instances)
            if (it.material.uses("emission") and not it.material.is_shipped)
            or (
                (part in self._overlays or part in self.volumes)
                and any(self.averages[part].emission)
            )
        ]

    @cached_property
    def first_alike(self) -> Indices:
        """The first part that differs from each at most in its place and its seed."""
        firsts: dict[object, int] = {}
        unseeded = (replace(it, seed=0) for it in self.instances)
        looks = zip(unseeded, self._meshes, self.two_sided, strict=True)
        return np.array([firsts.setdefault(look, part) for part, look in enumerate(looks)])

    @property
    def is_measured(self) -> bool:
        """Whether `averages` would need no work. A material being edited is measured late."""
        return len(self._measured or ()) == len(self.instances)

    @property
    def has_glossy_instances(self) -> bool:
        return bool((self.is_glossy & self._is_instanced).any())

    def measure(self) -> None:
        """Finds the averages that the lit layers need. A material being edited goes without."""
        if self._measured is not None:
            return
        live = self._program_cache.live
        fixed = [part for part, it in enumerate(self.instances) if it.material.name not in live]
        self._measured = self._averages_of(fixed)
        for part, average in self._measured.items():
            varies = self.instances[part].material.displaces or self.has_holes[part]
            varies |= any(it.where in NEED_A_SCENE for it in self.instances[part].material.layers)
            # Copies are drawn together, in the first one's average. A seed may change that.
            alike = self._measured[self.first_alike[part]].albedo
            varies |= math.dist(alike, average.albedo) > _ALIKE
            self.is_glossy[part] = average.gloss == Gloss.MIRROR
            self.has_flat_lod[part] = average.even and not varies
            self._uniforms[part] |= average.uniforms(daylight_of(self.scene.sky))
            self._uniforms[part] |= {"u_mean_opacity": float(self.opacity[part])}
        for part, instance in enumerate(self.instances):
            measured = self._measured.get(part)
            meter = self._material_averages.relief
            heights = measured.heights if measured else meter.height_range(instance)
            self._uniforms[part] |= {"u_height_range": tuple(heights)}
            depth = heights.high - heights.low
            if depth < _DEEPEST_RELIEF and not instance.material.is_transmissive:
                self.relief_depth[part] = math.sqrt(depth * heights.steep) * instance.scale
                self.steep_depth[part] = heights.steep * instance.scale

    def _make_pane(self, part: int) -> None:
        """Its tint hides light too. Its material stands for both faces, so one is drawn."""
        mesh, average = (
            self._meshes[part],
            self._material_averages.of(self.instances[part]),
        )
        if part in self._overlays:
            average = overlaid_average(average, self._overlays[part], mesh)
        self.opacity[part] = 1 - (1 - self.opacity[part]) * (LUMINANCE @ average.albedo)
        self.two_sided[part] = self.two_sided[part] and not is_thin_solid(mesh, _THICKEST_PANE)

    def _averages_of(self, parts: list[int]) -> dict[int, Average]:
        bare = self._material_averages.of_all([self.instances[part] for part in parts])
        found = dict(zip(parts, bare, strict=True))
        for part in tracked("Reading images", [it for it in parts if it in self._overlays]):
            for each in self._maps[part].values():
                self._textures.get(*each)  # one decoding serves the average too
            mesh = self._meshes[part]
            found[part] = overlaid_average(found[part], self._overlays[part], mesh)
        for part in self.volumes.keys() & found.keys():
            found[part] = self.volumes[part].average(found[part])
            self.opacity[part] = found[part].opacity
        return found

    def _part_uniforms(self, index: int) -> dict[str, Any]:
        instance, geometry = self.instances[index], self.geometry
        cos, sin = (turn(math.radians(instance.rotate)) for turn in (math.cos, math.sin))
        bounds = geometry.object_bounds[index] / instance.scale
        to_object = geometry.to_object[index].copy()
        to_object[:3] /= instance.scale
        uniforms = self._material_averages.relief.uniforms(instance)
        if overlay := self._overlays.get(index):
            base = self._material_averages.of(unlayered(instance)[0]) if overlay.color else None
            uniforms |= overlay_uniforms(overlay, self._meshes[index], base)
        return uniforms | {
            "u_to_object": to_object,
            "u_object_centre": bounds.mean(axis=0),
            "u_object_half": 0.5 * (bounds[1] - bounds[0]),
            "u_pattern_turn": (cos, sin),
            "u_level_courses": float(instance.mapping == "surface"),
            "u_pattern_scale": instance.scale,
            "u_reactivity": _reactivity(instance.material, bool(self.transparent[index])),
            "u_material_index": float(self.scene.parts[index].material),
        }


def _reactivity(material: Material, is_transparent: bool) -> float:
    """How little temporal upscaling may trust the last frame's picture of a surface."""
    if material.is_animated:
        return 10.0 if is_transparent else 1.0  # a transparent one counts by its opacity
    # What is seen in or behind these moves otherwise than their depth says.
    return 0.5 if is_transparent else 0.3 * material.uses("view")
