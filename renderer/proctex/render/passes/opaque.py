"""Starts a sample: clears it, and draws the opaque surfaces with their materials."""

from collections.abc import Sequence

import moderngl

from proctex.gl.quirks.fused_tone_map import is_fused
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.layers import background, sample_format
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.surfaces import LIGHT, draw_instances, draw_surfaces


class OpaquePass(RenderPass):
    """`face_id` tells neighbouring faces apart. It and the alpha of `color` are 0 for the sky."""

    reads = (*LIGHT, "pixel_light", "pixel_light_direction")
    writes = ("color", "face_id")

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        layer, size = frame.request.layer, frame.request.viewport[2:]
        formats = (sample_format(layer),) if is_fused(self.gl) else (sample_format(layer), "1f1")
        both = self.targets.get("opaque", size, formats, depth=True)
        assert both.depth
        color = self.targets.get("color", size, both.textures[:1], both.depth)
        face_id = self.targets.get("face_id", size, both.textures[-1:])
        self.gl.enable_only(moderngl.NOTHING)
        both.clear([background(layer)] * 3 + [0.0])
        meshes, meshlets = frame.meshes, frame.render_list.opaque
        if "pixel_light" in images:
            traced = meshes.is_traced[meshes.geometry.meshlets.part[meshlets]]
            draw_surfaces(frame, images, both, meshlets[traced])
            images, meshlets = {name: images[name] for name in LIGHT}, meshlets[~traced]
        draw_surfaces(frame, images, both, meshlets)
        draw_surfaces(frame, images, both, frame.render_list.flat_lod, flat_lod=True)
        draw_instances(frame, images, both, transparent=False)
        return color, face_id
