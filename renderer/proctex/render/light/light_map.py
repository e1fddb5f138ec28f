"""Computes a scene's indirect light for one sky, or finds it in the cache."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.owner import Owner
from proctex.render.cache import Arrays, cached, digest
from proctex.render.light.bounce import gather_bounce
from proctex.render.light.daylight import Daylight
from proctex.render.light.kit import Kit
from proctex.render.light.shadows import Shadows
from proctex.render.light.sky_share import sky_share
from proctex.render.light.surroundings import capture_surroundings
from proctex.render.light.texels import Texels
from proctex.render.painter import Painter


class LightMap(Owner):
    """`indirect` holds each texel's light over what it would get in the open.

    As a ratio it stays smooth over curved surfaces, and leaves shading by the bumped normal to
    the surface pass.
    """

    def __init__(self, painter: Painter, kit: Kit, shadows: Shadows, daylight: Daylight) -> None:
        super().__init__()
        gl, layout = painter.stage.gl, painter.stage.layout
        self._eye = np.subtract(next(iter(painter.scene.cameras.values())).eye, layout.origin)
        self._geometry = digest(
            layout.vertices, layout.clusters.part, painter.opacity, gl.info["GL_RENDERER"]
        )
        key = digest(self._geometry, painter.averages, self._eye, *vars(daylight).values())
        arrays = cached(key, lambda: self._compute(painter, kit, shadows, daylight))
        self.indirect = self.keep(upload(gl, arrays["indirect"]))
        self.surroundings = self.keep(upload(gl, arrays["surroundings"]))

    def _compute(self, painter: Painter, kit: Kit, shadows: Shadows, daylight: Daylight) -> Arrays:
        gl, region = painter.stage.gl, painter.stage.layout.region
        with Texels(painter, kit) as texels:

            def compute_sky() -> Arrays:
                return {"share": sky_share(painter, texels, kit).read(1).astype(np.float16)}

            uniforms: dict[str, Any] = daylight.uniforms() | shadows.far_uniforms(painter)
            uniforms |= {"u_lit_low": region.lit[0], "u_lit_high": region.lit[1]}
            uniforms["u_margin"] = region.margin
            open_sky = np.ones((*texels.size[::-1], 4), np.float16)
            share = cached(self._geometry, compute_sky)["share"] if region.margin else open_sky
            sky = texels.keep(upload(gl, share))
            radiance = texels.run(
                "radiance",
                texels.target("4f2"),
                uniforms,
                u_share=sky,
                u_shadow_map=shadows.texture,
            )
            radiance.texture.filter = moderngl.NEAREST, moderngl.NEAREST
            indirect = open_sky
            if region.margin:
                light, among = gather_bounce(painter, texels, kit, radiance, daylight)
                textures = {"u_share": sky, "u_bounce": light.texture, "u_broad": among.texture}
                combined = texels.run("combine", texels.target("4f2"), uniforms, **textures)
                indirect = combined.read().astype(np.float16)
            around = capture_surroundings(painter, kit, radiance, self._eye, uniforms)
        painter.stage.forget_programs()
        return {"indirect": indirect, "surroundings": around.astype(np.float16)}


def upload(gl: moderngl.Context, halves: np.ndarray) -> moderngl.Texture:
    height, width, components = halves.shape
    texture = gl.texture((width, height), components, np.ascontiguousarray(halves), dtype="f2")
    texture.repeat_x = texture.repeat_y = False
    return texture
