"""What the passes that draw the scene's surfaces share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import moderngl

from proctex.geometry.meshlets import Indices
from proctex.gl.program import bind_textures
from proctex.gl.quirks.guard_band import guard_band
from proctex.gl.target import Target
from proctex.gl.uniform_group import coarsened
from proctex.render.detail import in_one_program, meshlet_tiers
from proctex.render.frame import Frame
from proctex.render.instancing.drawing import draw_in_view
from proctex.render.layers import shader_output
from proctex.render.passes.render_pass import Images

# Read by the layers that are lit.
LIGHT = ("shadow_map", "lightmap", "light_direction", "reflection_probe")

_LARGEST = {"f2": 65504.0, "f4": 1e38}
_BRIGHTEST_SHOWN = 64.0  # after exposure: any more, and a lamp's edge could not be anti-aliased


def draw_surfaces(
    frame: Frame, images: Images, target: Target, meshlets: Indices, flat_lod: bool = False
) -> None:
    """Draws the meshlets in this order, with a depth test. `pixel_light` outranks the lightmap."""
    if len(meshlets):
        with _drawing(frame, images, target) as (uniforms, mode):
            output = "flat_lod" if flat_lod else shader_output(frame.request.layer)
            tiers = None
            if frame.near_parts is not None and not flat_lod:
                is_near = frame.near_parts[frame.meshes.geometry.meshlets.part[meshlets]]
                tiers = in_one_program(meshlet_tiers(frame.meshes, meshlets, frame.view), is_near)
            frame.meshes.draw(meshlets, output, uniforms, mode=mode, tiers=tiers)


def draw_instances(frame: Frame, images: Images, target: Target, transparent: bool) -> None:
    """Draws the copies in view that are transparent, or those that are not."""
    if frame.copies is None:
        return
    lightmapped = {name: images[name] for name in LIGHT if name in images}
    with _drawing(frame, lightmapped, target) as (uniforms, mode):
        draw_in_view(frame, transparent, uniforms, mode)


@contextmanager
def _drawing(frame: Frame, images: Images, target: Target) -> Iterator[tuple[dict[str, Any], int]]:
    """Sets the state, and gives the uniforms and the kind of primitive."""
    gl, style = frame.meshes.gl, frame.request.style
    lookup = (0.0, 0.0, 0.5)
    if pixels := images.get("pixel_light"):
        images = {**images, "lightmap": pixels, "light_direction": images["pixel_light_direction"]}
        lookup = (1 / pixels.size[0], 1 / pixels.size[1], 0.0)
    units = bind_textures({f"u_{name}": images[name].texture for name in LIGHT if name in images})
    mode = moderngl.POINTS if style == "points" else moderngl.TRIANGLES
    target.use()
    gl.enable(moderngl.DEPTH_TEST)
    gl.point_size, gl.wireframe = 2.0, style == "wireframe"
    try:
        with guard_band(gl, target, frame.view.view_projection) as matrix:
            largest = _LARGEST[target.texture.dtype]
            if frame.request.layer == "beauty":
                largest = min(largest, coarsened(_BRIGHTEST_SHOWN / frame.exposure))
            own = {
                "u_view_projection": matrix,
                "u_largest_value": largest,
                "u_light_lookup": lookup,
            }
            yield frame.packed_uniforms | units | own, mode
    finally:
        gl.wireframe = False
        gl.disable(moderngl.DEPTH_TEST)
