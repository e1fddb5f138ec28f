"""What every pass is told of the sample that is being drawn."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.primitives import MOST_TRIANGLES
from proctex.gl.uniform_group import packed
from proctex.render.frame_request import FrameRequest
from proctex.render.history import History
from proctex.render.instancing.culling import Shown, cull
from proctex.render.layers import MEASURED
from proctex.render.lighting.daylight import Daylight, daylight_of
from proctex.render.lighting.lightmap import Lightmap
from proctex.render.projection import Array
from proctex.render.render_list import RenderList
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import GOLDEN, Sample
from proctex.render.tracing.baked_light import BakedLight
from proctex.render.view import View

_POINT_SAMPLED = 1e-3  # of a pixel


@dataclass(eq=False)
class Frame:
    request: FrameRequest
    sample: Sample
    meshes: MeshRenderer
    view: View
    render_list: RenderList
    history: History | None = None  # with one, the frame is upscaled in time
    near_parts: NDArray[np.bool_] | None = None  # those with parallax; None without any detail
    # Passes set these, for those that follow.
    lightmap: Lightmap | None = None
    exposure: float = 1.0  # a factor
    illuminant: Array = field(default_factory=lambda: np.ones(3))  # the light's colour

    @property
    def daylight(self) -> Daylight:
        return self.request.daylight or daylight_of(self.meshes.scene.sky)

    @property
    def light(self) -> BakedLight | None:
        return self.lightmap.baked if self.lightmap else None

    @property
    def has_detail(self) -> bool:
        """Whether surfaces near the eye get parallax, and materials their fine detail."""
        return self.near_parts is not None

    @cached_property
    def copies(self) -> Shown | None:
        """The instances in view. Thinning moves surfaces, so measured layers go without."""
        instances, view = self.meshes.geometry.instances, self.view
        if not instances:
            return None
        is_exact = self.request.layer in MEASURED and instances.triangle_count <= MOST_TRIANGLES
        pixels = 0.0 if is_exact else self.request.lod_error
        return cull(instances, view.view_projection, view.eye, pixels / view.focal)

    @cached_property
    def packed_uniforms(self) -> dict[str, Any]:
        """`uniforms` for the surfaces, which are drawn after every pass that adds to them."""
        return packed(self.uniforms)

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        """For any shader that declares them. A pass may add to them, for those that follow."""
        return self.daylight.uniforms | {
            "u_to_ray": self.view.to_ray,
            "u_eye": self.view.eye,
            "u_forward": self.view.forward,
            "u_time": self.request.time,
            "u_footprint": self.sample.footprint if self.request.filtered else _POINT_SAMPLED,
            "u_is_upscaled": float(self.history is not None),
            "u_unshaded": 1.0 - self.sample.scale**2,
            "u_parallax": (self.view.focal, (0.5 + GOLDEN * self.sample.number) % 1),
            "u_haze": self.meshes.haze.seen_from(self.view.eye),
        }
