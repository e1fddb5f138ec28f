"""What every pass is told of the sample that is being drawn."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from proctex.render.frame_request import FrameRequest
from proctex.render.lighting.daylight import Daylight, daylight_of
from proctex.render.projection import Array
from proctex.render.render_list import RenderList
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import Sample
from proctex.render.view import View
from proctex.support.srgb import LUMINANCE

_POINT_SAMPLED = 1e-3  # of a pixel


@dataclass(frozen=True, eq=False)
class Frame:
    request: FrameRequest
    sample: Sample
    meshes: MeshRenderer
    view: View
    render_list: RenderList

    @property
    def daylight(self) -> Daylight:
        return self.request.daylight or daylight_of(self.meshes.scene.sky)

    @property
    def illuminant(self) -> Array:
        """The colour of the light round the camera, in linear RGB of luminance 1."""
        light = self.daylight.sky + 0.35 * self.daylight.sun + 1e-12
        return light / float(light @ LUMINANCE)

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        """For any shader that declares them. A pass may add to them, for those that follow."""
        return self.daylight.uniforms() | {
            "u_to_ray": self.view.to_ray,
            "u_eye": self.view.eye,
            "u_forward": self.view.forward,
            "u_time": self.request.time,
            "u_footprint": self.sample.footprint if self.request.filtered else _POINT_SAMPLED,
            "u_haze": self.meshes.haze.seen_from(self.view.eye),
        }
