"""Measures each material instance's average, and remembers it."""

from collections.abc import Sequence

import moderngl
import numpy as np

from proctex.errors import warn
from proctex.gl.capabilities import capabilities_of
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.shader import uniforms_of
from proctex.render.resources.average import (
    OTHER_TIMES,
    SWATCH_FORMATS,
    SWATCH_SIZE,
    Average,
    Swatch,
    average_of,
    has_gaps,
    read_swatch,
)
from proctex.render.resources.disk_cache import Arrays, cached, digest, stored
from proctex.render.resources.program_cache import ProgramCache
from proctex.support.progress import tracked

_MOST_REMEMBERED = 1024
_WORTH_STORING = 12  # instances
_MEASURING = "Measuring materials"


class MaterialAverages(ResourceScope):
    """Measuring draws, so it changes the framebuffer in use."""

    def __init__(self, gl: moderngl.Context, programs: ProgramCache) -> None:
        super().__init__()
        self._gl, self._programs = gl, programs
        self._swatch = self.keep(Target(gl, SWATCH_SIZE, SWATCH_FORMATS))
        self._averages: dict[MaterialInstance, Average] = {}

    def of(self, instance: MaterialInstance) -> Average:
        """That of the procedural material, under any overlay."""
        instance = instance.without_overlay()
        if instance not in self._averages:
            self._remember(instance, self._draw_swatch(instance))
        return self._averages[instance]

    def of_all(self, instances: Sequence[MaterialInstance]) -> tuple[Average, ...]:
        """Those of a scene with many instances are kept on disk."""
        instances = [instance.without_overlay() for instance in instances]

        def measure() -> Arrays:
            return {"all": np.array([*map(self._draw_swatch, tracked(_MEASURING, instances))])}

        if key := self._key_if_many(instances):
            self._remember_all(instances, cached(key, measure))
        for instance in tracked(_MEASURING, [it for it in instances if it not in self._averages]):
            self.of(instance)
        return tuple(map(self.of, instances))

    def load_stored(self, instances: Sequence[MaterialInstance]) -> bool:
        """Takes their averages from the disk. False if many have never been measured."""
        instances = [instance.without_overlay() for instance in instances]
        key = self._key_if_many(instances)
        if key and (swatches := stored(key)):
            self._remember_all(instances, swatches)
            return True
        return not key

    def _draw_swatch(self, instance: MaterialInstance) -> Swatch:
        program = self._programs.average(instance)
        self._gl.enable_only(moderngl.NOTHING)
        self._swatch.use()

        def at(time_of_day: tuple[float, float]) -> Swatch:
            program.draw(uniforms_of(instance) | {"u_time_of_day": time_of_day})
            return read_swatch(self._swatch)

        noon, varies = at((0.0, 0.0)), program.uses("u_time_of_day")
        return np.array([*noon, *((at(time) if varies else noon)[1] for time in OTHER_TIMES)])

    def _key_if_many(self, instances: Sequence[MaterialInstance]) -> str | None:
        if len(set(instances).difference(self._averages)) < _WORTH_STORING:
            return None
        sources = ((each.material.code, uniforms_of(each)) for each in instances)
        return digest(capabilities_of(self._gl).description, *sources)

    def _remember_all(self, instances: Sequence[MaterialInstance], swatches: Arrays) -> None:
        for instance, swatch in zip(instances, swatches["all"], strict=True):
            self._remember(instance, swatch)

    def _remember(self, instance: MaterialInstance, swatch: Swatch) -> None:
        if has_gaps(swatch) and instance not in self._averages:
            warn(
                f"{instance.material.path}: the material is not a number in places, and may be "
                "black there. Look for a division by zero, or the root, power or logarithm of a "
                "negative number."
            )
        self._averages[instance] = average_of(swatch)
        if len(self._averages) > _MOST_REMEMBERED:
            del self._averages[next(iter(self._averages))]
