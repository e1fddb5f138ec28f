"""What the passes that draw the scene's surfaces share."""

import moderngl

from proctex.geometry.meshlets import Indices
from proctex.gl.program import bind_textures
from proctex.gl.quirks.guard_band import guard_band
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.layers import shader_output
from proctex.render.passes.render_pass import Images

LIGHT = ("shadow_map", "lightmap", "reflection_probe")  # read by the layers that are lit

_LARGEST = {"f2": 65504.0, "f4": 1e38}


def draw_surfaces(
    frame: Frame, images: Images, target: Target, meshlets: Indices, flat_lod: bool = False
) -> None:
    """Draws the meshlets in this order, with a depth test."""
    if not len(meshlets):
        return
    gl, style = frame.meshes.gl, frame.request.style
    units = bind_textures({f"u_{name}": images[name].texture for name in LIGHT if name in images})
    mode = moderngl.POINTS if style == "points" else moderngl.TRIANGLES
    target.use()
    gl.enable(moderngl.DEPTH_TEST)
    gl.point_size, gl.wireframe = 2.0, style == "wireframe"
    try:
        with guard_band(gl, target, frame.view.view_projection) as matrix:
            own = {"u_view_projection": matrix, "u_largest_value": _LARGEST[target.texture.dtype]}
            uniforms = frame.uniforms | units | own
            output = "flat_lod" if flat_lod else shader_output(frame.request.layer)
            frame.meshes.draw(meshlets, output, uniforms, mode=mode)
    finally:
        gl.wireframe = False
        gl.disable(moderngl.DEPTH_TEST)
