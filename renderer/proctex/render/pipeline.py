"""Scene to pixels, in a context that the caller owns. Every kind of output draws through this."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.flush import flusher
from proctex.gl.owner import Owner
from proctex.gl.program import ScreenPass
from proctex.gl.target import Target
from proctex.render.canvas import Canvas
from proctex.render.draw_order import select_in_order
from proctex.render.guard_band import GuardBand
from proctex.render.layers import LIT
from proctex.render.layout_cache import layout_of
from proctex.render.light.lighting import Lighting
from proctex.render.painter import MEAN, Painter
from proctex.render.precompiler import Precompiler
from proctex.render.sampling import pixel_offset
from proctex.render.shot import Shot, view_of
from proctex.render.stage import Run, Stage, blend_over
from proctex.render.wardrobe import Wardrobe
from proctex.scene.scene import Scene

_BACKGROUNDS = {"depth": np.inf, "material": -1.0}
# Jitter already averages over the pixel; a full footprint on top of it would blur.
_LEAST_FOOTPRINT = 0.5


class Pipeline(Owner):
    """Keeps the last scene on the GPU.

    A scene made with `dataclasses.replace` from the last one keeps its buffers and sky light, as
    long as its parts and mappings are the same. The targets returned last until the next call.
    """

    def __init__(self, gl: moderngl.Context, precompile: bool = True) -> None:
        super().__init__()
        self.gl = gl
        self.wardrobe = self.keep(Wardrobe(gl))
        self.lighting = self.keep(Lighting(gl))
        self._canvas = self.keep(Canvas(gl))
        self._sky = self.keep(ScreenPass(gl, "passes/sky.frag"))
        self._precompiler = self.keep(Precompiler(gl)) if precompile else None
        self._flush = flusher(gl)
        self._guard_band = GuardBand(gl)
        self._painter: Painter | None = None

    def draw(self, scene: Scene, shot: Shot) -> Target:
        """One sample a pixel. Beauty is 8-bit sRGB with smoothed edges; the rest are floats."""
        target = self._sample(scene, shot, 0, (0.0, 0.0), 1.0)
        return self._canvas.smoothed(target) if shot.layer == "beauty" else target

    def refine(self, scene: Scene, shot: Shot, index: int, count: int | None = None) -> Target:
        """The mean of samples 0 to `index`; ask for them in turn. Give the `count` if known."""
        footprint = max(count**-0.5, _LEAST_FOOTPRINT) if count else _LEAST_FOOTPRINT
        target = self._sample(scene, shot, index, pixel_offset(index, count), footprint)
        self._canvas.accumulate(target, index)
        return self._canvas.mean(target, index + 1)

    def release(self) -> None:
        if self._painter:
            self._painter.stage.release()
            self._painter = None
        super().release()

    def _sample(
        self, scene: Scene, shot: Shot, index: int, offset: tuple[float, float], footprint: float
    ) -> Target:
        gl, painter = self.gl, self._painter_of(scene, shot.layer)
        view = view_of(shot, painter.stage.layout, offset)
        uniforms: dict[str, Any] = {
            "u_to_ray": view.to_ray,
            "u_eye": view.eye,
            "u_forward": view.forward,
            "u_time": shot.time,
            "u_footprint": footprint if shot.filtered else 1e-3,
        }
        if self._precompiler and self._precompiler.awaits_parts:
            self._precompiler.draw(select_in_order(painter, view, False).detailed_parts())
        gl.depth_func = "<="  # before the shadows too, or their programs are compiled twice
        if shot.layer in LIT:
            uniforms |= self.lighting.prepare(painter, view, index, shot.relight)
        simplify = shot.layer == "beauty" and shot.filtered and footprint == 1
        order = select_in_order(painter, view, simplify)
        painter.compile(order.detailed_parts(), shot.layer)
        painter.compile((run.part for run in order.thin), MEAN)

        target = self._canvas.surface(shot.piece[2:], shot.layer == "beauty")
        target.clear([_BACKGROUNDS.get(shot.layer, 0.0)] * 3 + [0.0])
        gl.enable_only(moderngl.DEPTH_TEST)
        gl.point_size = 2.0
        mode = moderngl.POINTS if shot.style == "points" else moderngl.TRIANGLES

        def paint(runs: list[Run], layer: str = shot.layer) -> None:
            gl.wireframe = shot.style == "wireframe"
            with self._guard_band.around(target, view.view_projection) as matrix:
                painter.draw(runs, layer, uniforms | {"u_view_projection": matrix}, mode=mode)
            gl.wireframe = False

        if shot.layer in LIT:
            self.lighting.bind()
        paint(order.broad)
        self._flush()
        paint(order.thin, MEAN)
        if shot.layer == "beauty":
            self._sky.draw(uniforms)
        if shot.layer in (*LIT, "albedo"):
            blend_over(gl)
            target.framebuffer.depth_mask = False
        paint(order.see_through)
        target.framebuffer.depth_mask = True
        gl.enable_only(moderngl.NOTHING)
        return target

    def _painter_of(self, scene: Scene, layer: str) -> Painter:
        last = self._painter
        if last and last.scene is scene:
            return last
        if last and _geometry_of(last.scene) == _geometry_of(scene):
            self._painter = Painter(scene, last.stage, self.wardrobe)
            last.stage.forget_programs()
        else:
            self._painter = self._new_painter(scene, layer)
            if last:
                last.stage.release()
        self.wardrobe.tidy({finish.material for finish in self._painter.finishes})
        return self._painter

    def _new_painter(self, scene: Scene, layer: str) -> Painter:
        finishes = [scene.materials[part.material].finish for part in scene.parts]
        unmeasured = not self.wardrobe.recall(finishes) and layer == "beauty"
        if unmeasured and self._precompiler:
            self._precompiler.measure(finishes)
        layout = layout_of(scene.parts, [finish.mapping for finish in finishes])
        if unmeasured:
            self.wardrobe.averages(finishes)
        with Owner() as until_it_works:
            painter = Painter(scene, until_it_works.keep(Stage(self.gl, layout)), self.wardrobe)
            until_it_works.give_up()
        return painter


def _geometry_of(scene: Scene) -> list[tuple[Any, ...]]:
    return [
        (
            part.mesh,
            part.placement.tobytes(),
            part.two_sided,
            scene.materials[part.material].finish.mapping,
        )
        for part in scene.parts
    ]
