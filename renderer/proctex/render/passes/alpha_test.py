"""Draws the transparent surfaces of a layer whose values cannot be blended, such as depth.

The shader discards what is nearly clear, and the rest is drawn as if it were opaque.
"""

from collections.abc import Sequence

from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.surfaces import draw_instances, draw_surfaces
from proctex.render.volumes.drawing import draw_volume


class AlphaTestPass(RenderPass):
    reads = writes = ("color",)

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        draw_instances(frame, images, images["color"], transparent=True)
        draw_surfaces(frame, images, images["color"], frame.render_list.transparent)
        for part in frame.meshes.volumes:
            draw_volume(frame, images, self.targets, part, blended=False)
        return (images["color"],)
