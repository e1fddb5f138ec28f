"""Light that reaches a texel from other surfaces.

The scene is peeled into layers along each of many directions. The layer next to a texel along
that direction is what it sees there.
"""

import moderngl
import numpy as np

from proctex.geometry.meshlets import TRIANGLES, Indices
from proctex.gl.blending import ADDITIVE, blending
from proctex.gl.target import Target
from proctex.render.lighting.daylight import Daylight
from proctex.render.lighting.lightmap_gbuffer import LightmapGBuffer
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.lighting.orthographic_view import orthographic_view
from proctex.render.lighting.sky_visibility import blur
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import upper_hemisphere
from proctex.support.progress import tracked

_MOST_DIRECTIONS, _FEWEST_DIRECTIONS = 56, 8
_TRIANGLE_BUDGET = 5e6  # over all directions and layers
_TEXEL_BUDGET = 26e6  # over all directions
_LAYERS = 6  # as in bounce_gather.frag
_LARGEST_SIDE = 384
_MOST_MESHLETS = 700


def gather_bounce(
    meshes: MeshRenderer,
    gbuffer: LightmapGBuffer,
    programs: LightmapPrograms,
    radiance: Target,
    daylight: Daylight,
) -> tuple[Target, Target]:
    """The mean radiance of the surfaces that each texel sees; and the sky visibility among them."""
    buffers, geometry = meshes.buffers, meshes.geometry
    gl, box = buffers.gl, geometry.region.lit
    diagonal = float(np.linalg.norm(box[1] - box[0]))
    pixel = max(3 * geometry.texel, diagonal / (_LARGEST_SIDE - 2))
    side = int(diagonal / pixel) + 2
    layers = [gbuffer.keep(Target(gl, (side, side), ("2f4",), depth=True)) for _ in range(_LAYERS)]
    before_all = gbuffer.keep(Target(gl, (side, side), ("2f4",)))
    before_all.clear((-1, 0, 0, 0))
    for layer in (before_all, *layers):
        layer.texture.filter = moderngl.NEAREST, moderngl.NEAREST
    sums = gbuffer.target("4f4", "2f4")
    peel, large = programs.mesh("lightmap/peel"), large_meshlets(meshes)
    affordable = _TRIANGLE_BUDGET / (TRIANGLES * max(len(large), 1) * _LAYERS)
    wanted = min(affordable, _TEXEL_BUDGET / (gbuffer.size[0] * gbuffer.size[1]))
    count = int(np.clip(wanted, _FEWEST_DIRECTIONS, _MOST_DIRECTIONS))
    directions = list(upper_hemisphere(count))
    # So many triangles are a scan or a landscape, which has few layers.
    peeled = _LAYERS if affordable > _FEWEST_DIRECTIONS else 3
    for number, direction in enumerate(tracked("Bouncing light", directions)):
        view = orthographic_view(direction, box, pixel)
        uniforms = {
            "u_view_projection": view.to_clip,
            "u_to_map": view.to_pixels,
            "u_map_size": view.size,
            "u_per_pixel": (1 / side, 1 / side),
            "u_pixel_metres": pixel,
            "u_depth_metres": view.depth_metres,
            "u_back_shift": 1 - 1 / geometry.sides,
            "u_ground": daylight.ground,
            "u_round": number,
        }
        buffers.select(geometry.meshlets.nearest_first(large, direction))
        gl.enable_only(moderngl.DEPTH_TEST)
        peel.set(uniforms)
        for index, layer in enumerate(layers):
            layer.framebuffer.viewport = (0, 0, *view.size)
            layer.clear((1, 0, 0, 0))
            (layers[index - 1] if index else before_all).texture.use(0)
            if index < peeled:
                buffers.draw(peel, DrawRange(0, 0, len(large)))
        textures = {f"u_layer{index}": layer.texture for index, layer in enumerate(layers)}
        with blending(gl, ADDITIVE):
            gbuffer.run("bounce_gather", sums, uniforms, u_radiance=radiance.texture, **textures)
    sums.textures[1].swizzle = "RRRG"
    light, sky = (
        blur(gbuffer, gbuffer.run("divide", gbuffer.target("4f2"), {}, u_sums=each), (1, 2))
        for each in sums.textures
    )
    return light, sky


def large_meshlets(meshes: MeshRenderer) -> Indices:
    """The meshlets that hold nearly all of the area. Trim bounces too little light to matter."""
    meshlets = meshes.geometry.meshlets
    area = meshlets.area * (meshes.opacity[meshlets.part] > 0.5)
    order = np.argsort(-area, kind="stable")[: np.count_nonzero(area)]
    inside = np.minimum(area[order], 1e-3 * meshes.geometry.region.size**2)
    enough = int(np.searchsorted(np.cumsum(inside), 0.85 * inside.sum()))
    return order[: max(enough + 1, _MOST_MESHLETS)]
