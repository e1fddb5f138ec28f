"""Adds bloom to a sample: a little of what is very bright, scattered as a lens does it."""

import math
from collections.abc import Sequence

import moderngl
import numpy as np

from proctex.gl.blending import ADDITIVE, blending
from proctex.gl.program import FullscreenPass, Program, bind_textures
from proctex.gl.source import library
from proctex.gl.target import Size, Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets

_CELLS = 128  # along the picture's longer side, so bloom looks the same at any size
_SQUARE = 4  # cells
_THRESHOLD = 4.0  # as in bloom_bright.frag
_BRIGHTEST_EMISSION = 10  # times a shipped material's mean


class BloomPass(RenderPass):
    """Bloom reaches too far for tiles to overlap by, so a tile takes that of a whole picture."""

    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._bright, self._splat, self._blur = (
            self.keep(FullscreenPass(gl, f"passes/post/bloom_{step}.frag"))
            for step in ("bright", "splat", "blur")
        )
        stages = (library(f"passes/post/bloom_add.{stage}") for stage in ("vert", "frag"))
        self._add = self.keep(Program(gl, next(stages), next(stages)))
        self._squares = self.keep(gl.vertex_array(self._add.handle, []))
        self._any_bright = gl.query(samples=True)
        self._bloom: moderngl.Texture | None = None
        self._cells = (1.0, 1.0)  # that the picture spans

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return frame.request.is_whole or frame.request.reuses_bloom

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        self.gl.enable_only(moderngl.NOTHING)
        if frame.request.is_whole:
            self._bloom = self._scatter(color, frame.exposure) if _may_bloom(frame) else None
        if self._bloom:
            self._add_to(color, self._bloom, frame)
        return (color,)

    def _scatter(self, color: Target, exposure: float) -> moderngl.Texture | None:
        """None if nothing is bright enough."""
        cell = max(max(color.size) / _CELLS, 1.0)
        self._cells = color.size[0] / cell, color.size[1] / cell
        grid: Size = math.ceil(self._cells[0] - 1e-6), math.ceil(self._cells[1] - 1e-6)
        bright, splat, across, both = (
            self.targets.get(f"bloom_{name}", grid, ("4f4",) * count)
            for name, count in (("bright", 2), ("splat", 1), ("across", 2), ("both", 3))
        )
        bright.clear()
        with self._any_bright:
            self._bright.draw({"u_exposure": exposure, "u_cell": cell}, u_color=color.texture)
        if not self._any_bright.samples:
            return None
        splat.use()
        self._splat.draw(u_light=bright.textures[0], u_centroid=bright.textures[1])
        across.use()
        self._blur.draw({"u_axis": (1, 0)}, u_core=splat.texture, u_veil=splat.texture)
        both.use()
        core, veil = across.textures
        self._blur.draw({"u_axis": (0, 1)}, u_core=core, u_veil=veil)
        return both.textures[2]

    def _add_to(self, color: Target, bloom: moderngl.Texture, frame: Frame) -> None:
        (width, height), (left, bottom, across, up) = frame.request.size, frame.request.viewport
        scale = 2 * width / across / self._cells[0], 2 * height / up / self._cells[1]
        uniforms = {
            "u_to_screen": (*scale, -1 - 2 * left / across, -1 - 2 * bottom / up),
            "u_side": _SQUARE,
            "u_exposure": frame.exposure,
        }
        self._add.set(uniforms | bind_textures({"u_bloom": bloom}))
        squares = math.prod(math.ceil(side / _SQUARE) for side in bloom.size)
        color.use()
        with blending(self.gl, ADDITIVE):
            self._squares.render(moderngl.TRIANGLE_STRIP, vertices=4, instances=squares)


def _may_bloom(frame: Frame) -> bool:
    """Looking costs 3 % of a frame. One sample does not look where only a glint could be found."""
    daylight, meshes, view = frame.daylight, frame.meshes, frame.view
    if not (frame.sample.is_only and frame.light) or frame.light.illumination.lamps:
        return True
    (width, height), fov = frame.request.size, math.radians(frame.request.camera.fov)
    corner = math.atan(math.hypot(width / height, 1) * math.tan(fov / 2))
    if daylight.sun.any() and view.forward @ daylight.sun_direction > math.cos(corner + 0.3):
        return True
    illumination = frame.light.illumination
    albedo, emission = illumination.reflectance.albedo, illumination.reflectance.emission
    brightest = albedo * (daylight.sun + daylight.sky) + _BRIGHTEST_EMISSION * emission
    brightest[meshes.may_dazzle] = np.inf
    parts = meshes.geometry.meshlets.part[view.meshlets]
    if meshes.geometry.instances and frame.copies:
        parts = np.append(parts, meshes.geometry.instances.part[frame.copies.copy])
    shown = brightest.max(axis=1)[parts]
    return bool(shown.max(initial=illumination.sky.max()) * frame.exposure > _THRESHOLD)
