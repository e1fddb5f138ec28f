"""Blends the transparent surfaces over the sample, from back to front.

Each colour has its own transmittance, so that glass tints what is behind it. The surfaces also
write premultiplied alpha, which gives the same in grey where dual-source blending is lacking.
"""

from collections.abc import Sequence

from proctex.gl.blending import DUAL_SOURCE, blending
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.surfaces import LIGHT, draw_instances, draw_surfaces


class TransparentPass(RenderPass):
    reads = ("color", *LIGHT)
    writes = ("color",)

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        color.framebuffer.depth_mask = False
        try:
            with blending(self.gl, DUAL_SOURCE):
                draw_instances(frame, images, color, transparent=True)
                draw_surfaces(frame, images, color, frame.render_list.transparent)
        finally:
            color.framebuffer.depth_mask = True
        return (color,)
