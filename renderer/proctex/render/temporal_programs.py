"""The two shaders of temporal upscaling, each in the form that suits the driver and the sizes."""

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.quad_sharing import quad_sharing_defines
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size


class TemporalPrograms(ResourceScope):
    def __init__(self, gl: moderngl.Context, fragment: str) -> None:
        super().__init__()
        self._gl, self._fragment = gl, fragment
        self._programs: dict[bool, FullscreenPass] = {}

    def between(self, drawn: Size, shown: Size) -> FullscreenPass:
        # With samples two pixels apart or more, a quad's pixels all lie between the same four.
        is_sparse = 2 * drawn[1] <= shown[1] + 1
        if is_sparse not in self._programs:
            defines = quad_sharing_defines(self._gl) if is_sparse else None
            self._programs[is_sparse] = self.keep(FullscreenPass(self._gl, self._fragment, defines))
        return self._programs[is_sparse]
