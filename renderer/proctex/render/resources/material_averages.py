"""Measures each material instance's average, and remembers it."""

from collections.abc import Iterable, Mapping, Sequence

import moderngl
import numpy as np

from proctex.baking.relief import ReliefMeter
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
    as_row,
    average_of,
    estimated_average,
    from_row,
    has_gaps,
    read_swatch,
)
from proctex.render.resources.disk_cache import Arrays, cached, digest, stored
from proctex.render.resources.program_cache import ProgramCache
from proctex.support.progress import tracked

Measurement = list[float]  # whether it gave NaN anywhere, and then its average as a row

_MOST_REMEMBERED = 32_768  # a scene with more would measure each several times
_WORTH_STORING = 12  # instances
_MEASURING = "Measuring materials"


class MaterialAverages(ResourceScope):
    """Measuring draws, so it changes the framebuffer in use."""

    def __init__(self, gl: moderngl.Context, programs: ProgramCache) -> None:
        super().__init__()
        self._gl, self._programs = gl, programs
        self._swatch = self.keep(Target(gl, SWATCH_SIZE, SWATCH_FORMATS))
        self.relief = self.keep(ReliefMeter(gl))
        self.known: dict[MaterialInstance, Average] = {}
        self._estimates: dict[MaterialInstance, Average] = {}

    def of(self, instance: MaterialInstance) -> Average:
        """That of the procedural material, under any overlay."""
        instance = instance.without_overlay()
        if instance in self._estimates:
            return self._estimates[instance]
        if instance not in self.known:
            self._remember(instance, self.measure(instance))
        return self.known[instance]

    def of_all(self, instances: Sequence[MaterialInstance]) -> tuple[Average, ...]:
        """Those of a scene with many instances are kept on disk."""
        instances = [instance.without_overlay() for instance in instances]

        def measure_all() -> Arrays:
            return _table(map(self.measure, tracked(_MEASURING, instances)))

        if key := self._key_if_many(instances):
            self._remember_all(instances, cached(key, measure_all))
        missing = [it for it in instances if not (it in self.known or it in self._estimates)]
        for instance in tracked(_MEASURING, missing):
            self.of(instance)
        return tuple(map(self.of, instances))

    def load_stored(self, instances: Sequence[MaterialInstance]) -> bool:
        """Takes their averages from the disk. False if many have never been measured."""
        instances = [instance.without_overlay() for instance in instances]
        key = self._key_if_many(instances)
        if key and (table := stored(key)):
            self._remember_all(instances, table)
            return True
        return not key

    def estimate(self, instances: Sequence[MaterialInstance]) -> list[MaterialInstance]:
        """Estimates stand for the averages that are not known, until `adopt`. Returns whose."""
        bare = (instance.without_overlay() for instance in instances)
        self._estimates = {it: estimated_average(it) for it in bare if it not in self.known}
        return list(self._estimates)

    def adopt(
        self, instances: Sequence[MaterialInstance], found: Mapping[MaterialInstance, Measurement]
    ) -> None:
        """Takes the measurements of those of a scene's instances that were estimated."""
        instances, self._estimates = [instance.without_overlay() for instance in instances], {}
        if (key := self._key_if_many(instances)) and found.keys() >= set(instances):
            cached(key, lambda: _table(found[it] for it in instances))
        for instance, row in found.items():
            self._remember(instance, row)

    def check(self, instance: MaterialInstance) -> None:
        """Raises if a material that has never been measured does not compile."""
        if instance.without_overlay() not in self.known:
            self._programs.average(instance)

    def measure(self, instance: MaterialInstance) -> Measurement:
        program, uniforms = self._programs.average(instance), self.relief.uniforms(instance)
        self._gl.enable_only(moderngl.NOTHING)
        self._swatch.use()

        def at(time_of_day: tuple[float, float]) -> Swatch:
            program.draw(uniforms | {"u_time_of_day": time_of_day})
            return read_swatch(self._swatch)

        noon, varies = at((0.0, 0.0)), program.uses("u_time_of_day")
        swatch = np.array([*noon, *((at(time) if varies else noon)[1] for time in OTHER_TIMES)])
        return [has_gaps(swatch), *as_row(average_of(swatch, self.relief.height_range(instance)))]

    def _key_if_many(self, instances: Sequence[MaterialInstance]) -> str | None:
        if len(set(instances).difference(self.known, self._estimates)) < _WORTH_STORING:
            return None
        sources = ((each.material.digest, uniforms_of(each)) for each in instances)
        return digest(capabilities_of(self._gl).description, *sources)

    def _remember_all(self, instances: Sequence[MaterialInstance], table: Arrays) -> None:
        for instance, row in zip(instances, table["all"].tolist(), strict=True):
            self._remember(instance, row)

    def _remember(self, instance: MaterialInstance, row: Measurement) -> None:
        if row[0] and instance not in self.known:
            warn(
                f"{instance.material.path}: the material is not a number in places, and may be "
                "black there. Look for a division by zero, or the root, power or logarithm of a "
                "negative number."
            )
        self.known[instance] = from_row(row[1:])
        if len(self.known) > _MOST_REMEMBERED:
            del self.known[next(iter(self.known))]


def _table(measurements: Iterable[Measurement]) -> Arrays:
    return {"all": np.array([*measurements], float)}
