"""A frame: prepare the scene's resources, build the render list, run the passes."""

from dataclasses import replace

import moderngl

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.detail import near_parts
from proctex.render.frame import Frame
from proctex.render.frame_request import FrameRequest
from proctex.render.history import History
from proctex.render.layers import CHANNELS, LIT
from proctex.render.lod.selection import with_lod_error, without_hidden_backs
from proctex.render.passes.accumulate import AccumulatePass
from proctex.render.passes.alpha_test import AlphaTestPass
from proctex.render.passes.bloom import BloomPass
from proctex.render.passes.edge_aa import EdgeAAPass
from proctex.render.passes.exposure import ExposurePass
from proctex.render.passes.final_gather import FinalGatherPass
from proctex.render.passes.lightmap import LightmapPass
from proctex.render.passes.opaque import OpaquePass
from proctex.render.passes.planar_reflection import PlanarReflectionPass
from proctex.render.passes.reflection_probe import ReflectionProbePass
from proctex.render.passes.render_pass import RenderPass
from proctex.render.passes.shadow import ShadowPass
from proctex.render.passes.sky import SkyPass
from proctex.render.passes.temporal_correction import TemporalCorrectionPass
from proctex.render.passes.tone_map import ToneMapPass
from proctex.render.passes.transparent import TransparentPass
from proctex.render.passes.weathering import WeatheringPass
from proctex.render.render_list import build_render_list
from proctex.render.resources.scene_resources import SceneResources
from proctex.render.sampling import ONLY_SAMPLE, Sample
from proctex.render.targets import RenderTargets
from proctex.render.view import view_of
from proctex.scene.scene import Scene

Passes = tuple[type[RenderPass], ...]

# Light is linear and unbounded through all of these.
_RADIANCE = (
    WeatheringPass,
    LightmapPass,
    ShadowPass,  # after the lightmap, whose reading of the sky would wait for it
    ExposurePass,
    ReflectionProbePass,
    PlanarReflectionPass,
    FinalGatherPass,
    OpaquePass,
    SkyPass,
    TransparentPass,
)

PASSES: dict[str, Passes] = {
    "beauty": (
        *_RADIANCE,
        BloomPass,
        AccumulatePass,
        TemporalCorrectionPass,
        EdgeAAPass,
        ToneMapPass,
    ),
    "radiance": (*_RADIANCE, AccumulatePass),
    "albedo": (WeatheringPass, OpaquePass, TransparentPass, AccumulatePass),
    "normal": (WeatheringPass, OpaquePass, AlphaTestPass, AccumulatePass),
    "depth": (WeatheringPass, OpaquePass, AlphaTestPass),
    "material": (WeatheringPass, OpaquePass, AlphaTestPass),
    **dict.fromkeys(CHANNELS, (WeatheringPass, OpaquePass, AlphaTestPass, AccumulatePass)),
}


class Pipeline(ResourceScope):
    """Draws in a context that the caller owns. Every kind of output goes through this."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.resources = self.keep(SceneResources(gl))
        self._gl = gl
        self._targets = self.keep(RenderTargets(gl))
        self._passes: dict[type[RenderPass], RenderPass] = {}

    def draw(
        self,
        scene: Scene,
        request: FrameRequest,
        sample: Sample = ONLY_SAMPLE,
        history: History | None = None,
    ) -> Target:
        """Ask for a frame's samples in turn; once `sample.is_shown`, the result is their mean.

        Beauty is 8-bit sRGB, and other layers are floats. The target lasts until the next call.
        With a `history`, the result is a correction to that: see `Playback`.
        """
        meshes = self.resources.prepare(scene, request)
        if self.resources.compiler.is_measuring:  # the light needs the materials' colours
            request = replace(request, relight=False)

        request = with_lod_error(request, sample)
        view = view_of(request, meshes.geometry, sample.offset, magnification=1 / sample.scale)
        view = without_hidden_backs(view, meshes, request)
        render_list = build_render_list(meshes, view, request.has_flat_lod and sample.is_only)
        has_detail = request.detail and request.layer in LIT
        near = near_parts(meshes, render_list.shaded, view) if has_detail else None
        if sample.number == 0:
            self.resources.schedule(request, view, render_list, near)

        frame = Frame(request, sample, meshes, view, render_list, history, near)
        images: dict[str, Target] = {}
        self._gl.depth_func = "<="  # the sky lies on the far plane
        for kind in PASSES[request.layer]:
            if kind.is_needed(frame):
                inputs = {name: images[name] for name in kind.reads if name in images}
                images.update(zip(kind.writes, self._pass(kind).run(frame, inputs), strict=True))
            elif kind in self._passes:
                self._passes[kind].skip(frame)
        return images["color"]

    @property
    def progress(self) -> tuple[str, float] | None:
        """Of work in the background, until a frame has been drawn with its result."""
        passes = (each.progress for each in self._passes.values())
        return self.resources.progress or next(filter(None, passes), None)

    @property
    def has_news(self) -> bool:
        """Whether such work has a result, which the next frame's first sample will take up."""
        return self.resources.has_news or any(each.has_news for each in self._passes.values())

    @property
    def is_adapting(self) -> bool:
        """Whether the last frame's exposure was still on its way to the metered one."""
        found = self._passes.get(ExposurePass)
        return isinstance(found, ExposurePass) and found.is_adapting

    def _pass(self, kind: type[RenderPass]) -> RenderPass:
        if kind not in self._passes:
            self._passes[kind] = self.keep(kind(self._gl, self._targets))
            self._passes[kind].borrowed = [*map(self._pass, kind.borrows)]
        return self._passes[kind]
