"""How much of the sky each texel sees, from depth maps taken from all over the sky."""

import math
from typing import Any

import moderngl
import numpy as np

from proctex.gl.target import Target
from proctex.progress import tracked
from proctex.render.clusters import TRIANGLES, Indices
from proctex.render.light.kit import Kit
from proctex.render.light.parallel_view import ParallelView, parallel_view
from proctex.render.light.texels import Texels
from proctex.render.painter import Painter
from proctex.render.sampling import upper_hemisphere
from proctex.render.stage import Run, adding

_MOST_DIRECTIONS, _FEWEST_DIRECTIONS = 96, 24
_TRIANGLE_BUDGET = 5e6  # over all directions
_MAPS_A_PASS = 4  # as in sky_gather.frag
_LARGEST_MAP = 2048


def sky_share(painter: Painter, texels: Texels, kit: Kit) -> Target:
    """The share of the sky above its horizon that each texel sees, weighted by the cosine."""
    stage, layout = painter.stage, painter.stage.layout
    gl, box = stage.gl, layout.region.lit
    diagonal = float(np.linalg.norm(box[1] - box[0]))
    pixel = max(layout.texel, diagonal / (_LARGEST_MAP - 2))
    side = math.ceil(diagonal / pixel) + 1
    maps = [texels.keep(Target(gl, (side, side), (), depth=True)) for _ in range(_MAPS_A_PASS)]
    sums = texels.target("2f4")
    opacity = painter.opacity[layout.clusters.part]
    # Whatever is smaller than a pixel of the depth maps would only add noise.
    opacity = opacity * (layout.clusters.area > 0.5 * pixel * pixel)
    affordable = _TRIANGLE_BUDGET / (TRIANGLES * len(layout.clusters))
    count = int(np.clip(affordable, _FEWEST_DIRECTIONS, _MOST_DIRECTIONS))
    groups = upper_hemisphere(count - count % _MAPS_A_PASS).reshape(-1, _MAPS_A_PASS, 3)
    for number, directions in enumerate(tracked("Gathering sky light", list(groups))):
        views = []
        for index, (direction, target) in enumerate(zip(directions, maps, strict=True)):
            # A mesh or a crown of leaves blocks its own share of the directions.
            threshold = (0.5 + (number * _MAPS_A_PASS + index) * math.sqrt(2)) % 1
            blocking = np.flatnonzero(opacity > threshold)
            views.append(parallel_view(direction, box, pixel))
            _draw_depth(painter, kit, target, blocking, views[-1])
        uniforms: dict[str, Any] = {f"u_to_map{at}": it.to_pixels for at, it in enumerate(views)}
        uniforms["u_depth_metres"] = tuple(view.depth_metres for view in views)
        uniforms |= {"u_pixel_metres": pixel, "u_per_pixel": 1 / side}
        depths = {f"u_depth{index}": target.depth for index, target in enumerate(maps)}
        with adding(gl):
            texels.run("sky_gather", sums, uniforms, **depths)
    share = texels.run("sky_share", texels.target("4f2"), {}, u_sums=sums.texture)
    return blur(texels, share, (1,))


def blur(texels: Texels, source: Target, strides: tuple[int, ...]) -> Target:
    """Blurs within each chart, weighted by alpha, which also fills the texels that have none."""
    spare = texels.target("4f2")
    for stride in strides:
        texels.run("blur", spare, {"u_stride": stride}, u_source=source.texture)
        source, spare = spare, source
    return source


def _draw_depth(
    painter: Painter, kit: Kit, target: Target, clusters: Indices, view: ParallelView
) -> None:
    stage, program = painter.stage, kit.mesh("depth")
    assert target.depth
    target.depth.compare_func = ""
    target.depth.filter = moderngl.NEAREST, moderngl.NEAREST
    target.framebuffer.viewport = (0, 0, *view.size)
    target.clear()
    stage.gl.enable_only(moderngl.DEPTH_TEST)
    program.set({"u_view_projection": view.to_clip})
    if stage.select(stage.layout.clusters.nearest_first(clusters, view.direction)):
        stage.draw(program, Run(0, 0, len(clusters)))
