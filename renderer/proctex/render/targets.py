"""The targets that a frame passes through, and the passes between them."""

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.resources.geometry_buffers import adding


class RenderTargets(ResourceScope):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._targets: dict[str, Target] = {}
        # Some GPUs give one derivative for a whole block of pixels; llvmpipe, one for each row.
        sharing = {"PROCTEX_SHARE_IN_BLOCK": int("llvmpipe" in gl.info["GL_RENDERER"])}
        self._edge_aa = self.keep(FullscreenPass(gl, "passes/post/edge_aa.frag", sharing))
        self._add = self.keep(FullscreenPass(gl, "passes/post/accumulate.frag"))
        self._resolve = self.keep(FullscreenPass(gl, "passes/post/resolve.frag"))

    def surface(self, size: Size, encoded: bool) -> Target:
        """To draw a sample into: 8-bit sRGB if `encoded`, else floats."""
        return self._target("surface", size, "4f1" if encoded else "4f4", depth=True)

    def edge_aa(self, sample: Target) -> Target:
        result = self._target("result", sample.size, "4f1")
        result.use()
        self._edge_aa.draw(
            {"u_pixel": (1 / sample.size[0], 1 / sample.size[1])}, u_frame=sample.texture
        )
        return result

    def accumulate(self, sample: Target, index: int) -> None:
        total = self._target("total", sample.size, "4f4")
        if index == 0:
            total.clear()
        total.use()
        with adding(self._gl):
            self._add.draw({"u_encoded": sample.texture.dtype == "f1"}, u_frame=sample.texture)

    def resolve(self, sample: Target, count: int) -> Target:
        result = self._target("result", sample.size, f"4{sample.texture.dtype}")
        result.use()
        uniforms = {"u_encoded": sample.texture.dtype == "f1", "u_weight": 1 / count}
        self._resolve.draw(uniforms, u_total=self._targets["total"].texture)
        return result

    def release(self) -> None:
        while self._targets:
            self._targets.popitem()[1].release()
        super().release()

    def _target(self, role: str, size: Size, form: str, depth: bool = False) -> Target:
        target = self._targets.get(role)
        if target and (target.size, target.texture.dtype) == (size, form[1:]):
            return target
        if target:
            self._targets.pop(role).release()
        target = self._targets[role] = Target(self._gl, size, (form,), depth)
        target.texture.filter = moderngl.NEAREST, moderngl.NEAREST
        return target
