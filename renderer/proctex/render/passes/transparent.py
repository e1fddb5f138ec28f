"""Blends the transparent surfaces and the volumes over the sample, from back to front.

Each colour has its own transmittance, so that glass tints what is behind it. The surfaces also
write premultiplied alpha, which gives the same in grey where dual-source blending is lacking.
"""

from collections.abc import Sequence

from proctex.gl.blending import DUAL_SOURCE, blending
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.surfaces import LIGHT, draw_instances, draw_surfaces
from proctex.render.volumes.drawing import draw_volume, with_volumes


class TransparentPass(RenderPass):
    reads = ("color", *LIGHT)
    writes = ("color",)

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        for run, (meshlets, volume) in enumerate(
            with_volumes(frame, frame.render_list.transparent)
        ):
            color.framebuffer.depth_mask = False
            try:
                with blending(self.gl, DUAL_SOURCE):
                    if run == 0:
                        draw_instances(frame, images, color, transparent=True)
                    draw_surfaces(frame, images, color, meshlets)
            finally:
                color.framebuffer.depth_mask = True
            if volume is not None:
                draw_volume(frame, images, self.targets, volume, blended=True)
        return (color,)
