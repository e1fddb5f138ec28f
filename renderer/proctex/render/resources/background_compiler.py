"""Asynchronous shader compilation: the window draws placeholders while materials compile.

A second process measures and draws each material, which leaves its programs in the driver's cache
(see gl/quirks/shader_prewarm.py). This one then loads a few in each frame. Where there is no such
process, or it fails, they are compiled here, one in each frame. The programs with parallax come
last, and stills go without those until they are ready.
"""

from collections.abc import Callable, Iterable
from enum import Enum, auto
from time import monotonic
from typing import NamedTuple, TypeVar

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.gl.capabilities import capabilities_of
from proctex.gl.quirks.shader_prewarm import ShaderPrewarm
from proctex.materials.instance import MaterialInstance
from proctex.materials.shader import constants_of
from proctex.render.resources.average import Average
from proctex.render.resources.disk_cache import cached, digest, stored
from proctex.render.resources.material_averages import MaterialAverages, Measurement
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.scene.scene import Scene

Item = TypeVar("Item")

_DETAILED = "-detailed"  # ends the key that says that those programs are cached too
_WORTH_A_PROCESS = 4  # programs
# Seconds after which a frame starts on no further material. The first frame of a scene that has
# been shown before has time to load them all from the driver's cache.
_FIRST_BUDGET, _BUDGET = 1.0, 0.02


class Stage(Enum):
    """What the second process has put in the driver's cache."""

    PLAIN = auto()  # an instance's programs without detail
    PASSES = auto()  # the engine's own, after all of those
    DETAILED = auto()


class PrewarmJob(NamedTuple):
    """For render/prewarm_process.py. Its orders and replies hold indices into `instances`."""

    instances: list[MaterialInstance]
    averages: dict[MaterialInstance, Average]  # those that are known
    for_window: bool
    instanced: frozenset[int] = frozenset()  # those that are drawn with instancing


class BackgroundCompiler:
    def __init__(
        self, gl: moderngl.Context, averages: MaterialAverages, prewarm: ShaderPrewarm
    ) -> None:
        self._gl, self._averages, self._prewarm = gl, averages, prewarm
        self._instances: list[MaterialInstance] = []  # of each part
        self._unmeasured: list[MaterialInstance] = []
        self._measured: dict[MaterialInstance, Measurement] = {}
        self._waiting: set[MaterialInstance] = set()
        self._cached: set[MaterialInstance] = set()  # by the second process
        self._undetailed: set[MaterialInstance] = set()
        self._key: str | None = None  # until all is done
        self._is_busy = self._is_helped = False
        self._budget = _BUDGET

    @property
    def is_busy(self) -> bool:
        """Until every material can be drawn, if without its detail."""
        return self._is_busy

    @property
    def is_measuring(self) -> bool:
        """Meanwhile, averages are estimates."""
        return bool(self._unmeasured)

    @property
    def progress(self) -> tuple[str, float] | None:
        if self._unmeasured:
            return "Measuring materials", len(self._measured) / len(self._unmeasured)
        if self.is_busy:
            return "Compiling materials", 1 - len(self._waiting) / len(self._instances)
        return None

    def start(self, scene: Scene) -> None:
        """Raises if a material that is not shipped does not compile."""
        self.release()
        instances, capabilities = scene.part_instances(), capabilities_of(self._gl)
        programs = sorted({(it.material.digest, repr(constants_of(it))) for it in instances})
        key = digest("compiled", capabilities.description, capabilities.version, *programs)
        self._averages.load_stored(instances)
        if len(programs) >= _WORTH_A_PROCESS and stored(key + _DETAILED) is None:
            sent = [*map(_without_images, instances)]
            self._prewarm.start(
                PrewarmJob(sent, self._averages.known, True, instanced_parts(scene))
            )
        for instance in instances:
            if not instance.material.is_shipped:
                self._averages.check(instance)
        self._instances, self._waiting, self._key = instances, set(instances), key
        self._unmeasured = self._averages.estimate(instances)
        self._is_busy, self._is_helped = True, self._prewarm.is_running and stored(key) is None
        self._undetailed = set(instances) if self._prewarm.is_running else set()
        self._budget = _BUDGET if self._is_helped else _FIRST_BUDGET

    def measure(self, all_now: bool) -> None:
        """Goes on with the averages. They replace the estimates all at once."""
        self._take_replies()
        missing = [it for it in self._unmeasured if it not in self._measured]
        if all_now or not self._is_helped:
            self._work(missing, self._measure_here, np.inf if all_now else self._budget)
        if self._unmeasured and len(self._measured) == len(self._unmeasured):
            self._averages.adopt(self._instances, self._measured)
            self._unmeasured, self._measured = [], {}

    def compile(self, meshes: MeshRenderer, coverage: NDArray[np.float64]) -> set[int]:
        """Goes on with the programs, and returns the parts that still lack theirs.

        Parts take their turns by `coverage`, which grows with their share of the picture.
        """
        parts = {meshes.instances[at]: at for at in np.argsort(-coverage, kind="stable").tolist()}
        self._waiting.intersection_update(parts)  # the scene may have been edited
        in_turn = [it for it in parts if it in self._waiting]

        def link(instance: MaterialInstance) -> None:
            meshes.link(parts[instance])
            self._waiting.remove(instance)

        if self._is_helped:
            places = {it: at for at, it in enumerate(self._instances)}
            self._prewarm.send([places[it] for it in in_turn if it not in self._cached])
            in_turn = [it for it in in_turn if it in self._cached]
        if not self._unmeasured:
            self._work(in_turn, link, self._budget)
        self._budget = _BUDGET
        if self._key and not (self._waiting or self._unmeasured or self._is_helped):
            cached(self._key, dict)  # the next start waits for no second process
            self._is_busy = False
        self._take_replies()
        waiting = (self._unmeasured or it in self._waiting for it in meshes.instances)
        return {part for part, waits in enumerate(waiting) if waits}

    def undetailed(self, meshes: MeshRenderer) -> set[int]:
        """The parts whose programs with detail must wait."""
        self._take_replies()
        if not (self._is_busy or self._undetailed):
            return set()
        waits = (self._is_busy or it in self._undetailed for it in meshes.instances)
        return {part for part, lacks in enumerate(waits) if lacks}

    def release(self) -> None:
        """Whatever is left is compiled when it is first drawn."""
        self._prewarm.release()
        self._averages.estimate(())
        self._unmeasured, self._measured, self._waiting, self._cached = [], {}, set(), set()
        self._key, self._is_busy, self._is_helped, self._undetailed = None, False, False, set()

    def _take_replies(self) -> None:
        if not self._key:
            return
        is_running = self._prewarm.is_running  # asked first, or its last reply is missed
        for index, reply in self._prewarm.replies():
            if reply is Stage.PLAIN:
                self._cached.add(self._instances[index])
            elif reply is Stage.PASSES:
                self._is_helped = False
            elif reply is Stage.DETAILED:
                self._undetailed.discard(self._instances[index])
            elif self._unmeasured and self._is_helped:
                self._measured[self._instances[index].without_overlay()] = reply
        if not is_running:
            self._is_helped, self._undetailed = False, set()
        if not (self._is_busy or self._undetailed):
            cached(self._key + _DETAILED, dict)  # the next start needs no second process
            self.release()

    def _measure_here(self, instance: MaterialInstance) -> None:
        self._measured[instance] = self._averages.measure(instance)

    def _work(self, items: Iterable[Item], step: Callable[[Item], None], seconds: float) -> None:
        """On at least one of the items, and on more while there is time."""
        deadline = monotonic() + seconds
        try:
            for item in items:
                step(item)
                if monotonic() > deadline:
                    break
        except ProctexError:
            self.release()  # or the window would wait for ever
            raise


def instanced_parts(scene: Scene) -> frozenset[int]:
    return frozenset(at for at, it in enumerate(scene.parts) if it.mesh.prototype is not it.mesh)


def _without_images(instance: MaterialInstance) -> MaterialInstance:
    """They are too large to send, and textured materials share a few programs."""
    has_images = instance.overlay and instance.overlay.textures
    return instance.without_overlay() if has_images else instance
