"""Traces a reflection probe at the default camera when the light has changed."""

from collections.abc import Sequence

import moderngl
import numpy as np

from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets
from proctex.render.tracing.vectors import unit

_SIDE = 255


class ReflectionProbePass(RenderPass):
    writes = ("reflection_probe",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._probe = self.keep(Target(gl, (_SIDE, _SIDE), ("4f2",)))
        self._probe.clear()
        self._version = -1

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        if frame.light and frame.light.version != self._version:
            x, z = np.reshape(np.meshgrid(*[(np.arange(_SIDE) + 0.5) * 2 / _SIDE - 1] * 2), (2, -1))
            y = 1 - abs(x) - abs(z)
            x, z = (each + np.copysign(1, each) * np.minimum(y, 0) for each in (x, z))
            directions = unit(np.column_stack([x, y, z])).astype(np.float32)
            eye = frame.meshes.scene.view().eye - frame.meshes.geometry.origin
            origins = np.tile(eye.astype(np.float32), (len(x), 1))
            light = np.minimum(frame.light.radiance.along(origins, directions)[0], 60_000)
            self._probe.texture.write(np.column_stack([light, y]).astype(np.float16))
            self._version = frame.light.version
        return (self._probe,)
