"""How much of the sky each texel sees, from depth maps taken from all over the sky."""

import math
from typing import Any

import moderngl
import numpy as np

from proctex.geometry.meshlets import TRIANGLES, Indices
from proctex.gl.blending import ADDITIVE, blending
from proctex.gl.target import Target
from proctex.render.lighting.lightmap_gbuffer import LightmapGBuffer
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.lighting.orthographic_view import OrthographicView, orthographic_view
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import upper_hemisphere
from proctex.support.progress import tracked

_MOST_DIRECTIONS, _FEWEST_DIRECTIONS = 96, 24
_TRIANGLE_BUDGET = 5e6  # over all directions
_MAPS_A_PASS = 4  # as in sky_gather.frag
_LARGEST_MAP = 2048


def sky_visibility(
    meshes: MeshRenderer, gbuffer: LightmapGBuffer, programs: LightmapPrograms
) -> Target:
    """The share of the sky above its horizon that each texel sees, weighted by the cosine."""
    buffers, geometry = meshes.buffers, meshes.geometry
    gl, box = buffers.gl, geometry.region.lit
    diagonal = float(np.linalg.norm(box[1] - box[0]))
    pixel = max(geometry.texel, diagonal / (_LARGEST_MAP - 2))
    side = math.ceil(diagonal / pixel) + 1
    maps = [gbuffer.keep(Target(gl, (side, side), (), depth=True)) for _ in range(_MAPS_A_PASS)]
    sums = gbuffer.target("2f4")
    opacity = meshes.opacity[geometry.meshlets.part]
    # Whatever is smaller than a pixel of the depth maps would only add noise.
    opacity = opacity * (geometry.meshlets.area > 0.5 * pixel * pixel)
    affordable = _TRIANGLE_BUDGET / (TRIANGLES * len(geometry.meshlets))
    count = int(np.clip(affordable, _FEWEST_DIRECTIONS, _MOST_DIRECTIONS))
    groups = upper_hemisphere(count - count % _MAPS_A_PASS).reshape(-1, _MAPS_A_PASS, 3)
    for number, directions in enumerate(tracked("Gathering sky light", list(groups))):
        views = []
        for index, (direction, target) in enumerate(zip(directions, maps, strict=True)):
            # A mesh or a crown of leaves blocks its own share of the directions.
            threshold = (0.5 + (number * _MAPS_A_PASS + index) * math.sqrt(2)) % 1
            blocking = np.flatnonzero(opacity > threshold)
            views.append(orthographic_view(direction, box, pixel))
            _draw_depth(meshes, programs, target, blocking, views[-1])
        uniforms: dict[str, Any] = {f"u_to_map{at}": it.to_pixels for at, it in enumerate(views)}
        uniforms["u_depth_metres"] = tuple(view.depth_metres for view in views)
        uniforms |= {"u_pixel_metres": pixel, "u_per_pixel": 1 / side}
        depths = {f"u_depth{index}": target.depth for index, target in enumerate(maps)}
        with blending(gl, ADDITIVE):
            gbuffer.run("sky_gather", sums, uniforms, **depths)
    share = gbuffer.run("sky_visibility", gbuffer.target("4f2"), {}, u_sums=sums.texture)
    return blur(gbuffer, share, (1,))


def blur(gbuffer: LightmapGBuffer, source: Target, strides: tuple[int, ...]) -> Target:
    """Blurs within each chart, weighted by alpha, which also fills the texels that have none."""
    spare = gbuffer.target("4f2")
    for stride in strides:
        gbuffer.run("blur", spare, {"u_stride": stride}, u_source=source.texture)
        source, spare = spare, source
    return source


def _draw_depth(
    meshes: MeshRenderer,
    programs: LightmapPrograms,
    target: Target,
    meshlets: Indices,
    view: OrthographicView,
) -> None:
    buffers, program = meshes.buffers, programs.mesh("shadow/depth")
    assert target.depth
    target.depth.compare_func = ""
    target.depth.filter = moderngl.NEAREST, moderngl.NEAREST
    target.framebuffer.viewport = (0, 0, *view.size)
    target.clear()
    buffers.gl.enable_only(moderngl.DEPTH_TEST)
    program.set({"u_view_projection": view.to_clip})
    if buffers.select(buffers.geometry.meshlets.nearest_first(meshlets, view.direction)):
        buffers.draw(program, DrawRange(0, 0, len(meshlets)))
