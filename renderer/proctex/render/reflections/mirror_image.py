"""Draws one plane's mirror image, and its mipmaps for roughness."""

import math
from collections.abc import Iterator
from dataclasses import replace

import moderngl
import numpy as np

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.frame import Frame
from proctex.render.frame_request import FrameRequest
from proctex.render.passes.opaque import OpaquePass
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.transparent import TransparentPass
from proctex.render.reflections.coverage import Coverage
from proctex.render.reflections.mirror_finder import Mirror
from proctex.render.reflections.sources import (
    BLOCK,
    LEVELS,
    MIRROR_ROUGHNESS_STEP,
    level_roughness,
)
from proctex.render.render_list import build_render_list
from proctex.render.sampling import GOLDEN
from proctex.render.targets import RenderTargets
from proctex.render.view import View, view_of

_SHARP = 0.12  # a rougher mirror's image has half the picture's resolution
_LEAST_HALVED = 480  # pixels high. In a smaller picture the mipmaps alone would blur too much.
_LONGEST_SIDE, _COARSEST = 2048, 3  # of the whole image, and in pixels a texel
_PAST_A_TILE = 0.12  # of the picture's height: how far bump and blur may reach
_OF_THE_VIEW = ("u_parallax", "u_eye", "u_forward", "u_to_ray")


class MirrorPrograms(ResourceScope):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.coverage = self.keep(Coverage(gl))
        self._gl, self._made = gl, dict[str, FullscreenPass]()

    def fullscreen(self, name: str) -> FullscreenPass:
        if name not in self._made:
            self._made[name] = self.keep(FullscreenPass(self._gl, f"passes/mirror/{name}.frag"))
        return self._made[name]


def image_request(mirror: Mirror, request: FrameRequest) -> FrameRequest | None:
    """The part of the picture that the mirror covers, in texels of its image; None for none."""
    is_blurred = mirror.roughness > _SHARP and request.size[1] >= _LEAST_HALVED
    step = max(1 + is_blurred, math.ceil(max(request.size) / _LONGEST_SIDE))
    size = np.ceil(np.divide(request.size, min(step, _COARSEST)))
    tile = np.cumsum(np.reshape(request.viewport, (2, 2)), axis=0) / request.size
    if (tile[0] >= mirror.extent[1]).any() or (tile[1] <= mirror.extent[0]).any():
        return None
    margin = min(_PAST_A_TILE * size[1], 500)
    low = np.maximum(mirror.extent[0] * size - BLOCK / 2, tile[0] * size - margin) // BLOCK
    high = -(np.minimum(mirror.extent[1] * size + BLOCK / 2, tile[1] * size + margin) // -BLOCK)
    left, bottom, width, height = (int(each) * BLOCK for each in (*low, *(high - low)))
    return replace(request, size=(int(size[0]), int(size[1])), tile=(left, bottom, width, height))


class MirrorImage(ResourceScope):
    """Its view goes through the same passes as the picture, so no material is compiled again."""

    def __init__(self, gl: moderngl.Context, programs: MirrorPrograms, sky: RenderPass) -> None:
        super().__init__()
        self._programs, self._targets = programs, self.keep(RenderTargets(gl))
        opaque, transparent = (
            self.keep(kind(gl, self._targets)) for kind in (OpaquePass, TransparentPass)
        )
        self._passes = (opaque, sky, transparent)
        self._covered: tuple[object, ...] = ()

    def draw(
        self, frame: Frame, light: Images, mirror: Mirror, request: FrameRequest, gain: float
    ) -> tuple[View, list[Target]]:
        """The view and the mipmaps, in which light is divided by `gain`."""
        meshes, size = frame.meshes, request.viewport[2:]
        offsets = self._offsets(frame, mirror, request)
        view = view_of(
            request, meshes.geometry, frame.sample.offset, mirror.equation, mirror.thickness
        )
        render_list = build_render_list(meshes, view, request.has_flat_lod and frame.sample.is_only)
        mirrored = replace(frame, request=request, view=view, render_list=render_list)
        own = {name: mirrored.uniforms[name] for name in _OF_THE_VIEW}
        # The air is the same, but the fade behind the scene starts farther from this eye.
        own["u_haze"] = (frame.uniforms["u_haze"][0], *mirrored.uniforms["u_haze"][1:])
        # The surface's own highlight is the sun's image.
        mirrored.uniforms.update(frame.uniforms | own | {"u_sun_disc": 0.0})
        images = dict(light)
        for each in self._passes:
            images.update(zip(each.writes, each.run(mirrored, images), strict=True))

        color, sharp = images["color"], self._level(size, 0)
        assert color.depth
        color.depth.compare_func = ""
        sharp.use()
        sky_depth = 0.5 * (view.view_projection[2, :3] + view.view_projection[3, :3]) @ view.to_ray
        self._programs.fullscreen("resolve").draw(
            {"u_sky_depth": sky_depth, "u_gain": gain},
            u_color=color.texture,
            u_depth=color.depth,
            u_offset=offsets.texture,
        )
        return view, [sharp, *self._blurred(sharp, view, mirror, frame.sample.number)]

    def _offsets(self, frame: Frame, mirror: Mirror, request: FrameRequest) -> Target:
        """See nearest_covered.frag. They serve every sample of a still."""
        size, key = request.viewport[2:], (mirror, request.size, request.tile)
        offsets = self._targets.get("offsets", size, ("2f2",))
        if key != self._covered:
            coverage, target = (
                self._programs.coverage,
                self._targets.get("covered", size, ("1f1",), True),
            )
            view = view_of(request, frame.meshes.geometry, (0, 0))
            coverage.draw_occluders(target, frame.meshes, view, mirror.far)
            coverage.draw_plane(target, frame.meshes, mirror.meshlets, mirror.plane)
            offsets.use()
            self._programs.fullscreen("nearest_covered").draw(u_coverage=target.texture)
            self._covered = key
        return offsets

    def _blurred(self, finer: Target, view: View, mirror: Mirror, sample: int) -> Iterator[Target]:
        size, spread, normal = finer.size, 0.0, mirror.equation[:3]
        uniforms = {
            "u_to_ray": view.to_ray,
            "u_normal": normal,
            "u_normal_on_screen": view.view_projection[[0, 1, 3], :3] @ normal,
            "u_radian": 2 * view.focal / np.array(size),
        }
        for level in range(1, LEVELS):
            # Roughness varies about its mean.
            if level_roughness(level - 1, MIRROR_ROUGHNESS_STEP) >= 1.2 * mirror.roughness - 0.01:
                break
            # Variances add. A GGX lobe is about as wide as a Gaussian of 1.5 times its alpha.
            last, spread = spread, 1.5 * level_roughness(level, MIRROR_ROUGHNESS_STEP) ** 2
            uniforms["u_spread"] = math.sqrt(spread**2 - last**2)
            uniforms["u_turn"] = 2 * math.pi * ((sample + level) * GOLDEN % 1)
            target = self._level(size, level)
            target.use()
            self._programs.fullscreen("blur").draw(uniforms, u_finer=finer.texture)
            yield (finer := target)

    def _level(self, size: Size, level: int) -> Target:
        target = self._targets.get(f"level {level}", (size[0] >> level, size[1] >> level), ("4f2",))
        target.texture.filter = moderngl.LINEAR, moderngl.LINEAR
        return target
