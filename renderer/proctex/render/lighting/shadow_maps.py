"""The sun's shadows: one fixed map of the whole scene, and a finer one that follows the eye.

Both lie in one texture, so that a pixel needs a single lookup.
"""

import math
from typing import Any

import moderngl
import numpy as np

from proctex.geometry.meshlets import TRIANGLES
from proctex.gl.capabilities import capabilities_of
from proctex.gl.program import Program
from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.instancing.drawing import draw_shadows
from proctex.render.projection import Array, axes_toward, extent_along, orthographic, to_viewport
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.sampling import GOLDEN, disc_point, pixel_offset
from proctex.render.view import View
from proctex.render.volumes.shadows import draw_volume_shadows

_TEXELS_A_TRIANGLE, _FEWEST_TEXELS, _MOST_TEXELS = 200, 1.5e6, 14e6
_MOST_WITH_LEVELS = 7e6  # as finer texels would need finer levels of detail to cast
_NEAR_SIDE = 1024  # as in shadow.glsl, like the next
_NEAR_GAIN = 3.0  # how much finer the near map is
_NEAR_STEP = 64  # texels that it moves by, so that its grid stays put and it is seldom redrawn
_SUN_RADIUS = math.radians(0.45)  # with its aureole
_LOD_TEXELS = 0.6  # the error of the level of detail that casts: less than a lookup's bias
_BLANK_BORDER = 4
_CHEAP_TO_REDRAW = 6e6  # texels
_NEAR_RECTANGLE = (0, 0, _NEAR_SIDE, _NEAR_SIDE)
_NOWHERE = np.zeros((4, 4))

Rectangle = tuple[int, int, int, int]


class ShadowMaps(ResourceScope):
    def __init__(
        self, meshes: MeshRenderer, depth_only: Program, sun: Array, is_draft: bool
    ) -> None:
        """A draft has the fewest texels."""
        super().__init__()
        self._depth_only, self._sun = depth_only, sun
        gl, geometry = meshes.gl, meshes.geometry
        self._axes = axes_toward(-sun)
        extent = extent_along(self._axes, geometry.region.standing)
        extent[:, 2] += np.array([-0.05, 0.05]) * geometry.region.size
        extent[:, :2] += np.array([[-0.5], [0.5]]) * _SUN_RADIUS * np.ptp(extent[:, 2])
        spans = np.maximum(extent[1, :2] - extent[0, :2], 1e-3 * geometry.region.size)
        instanced = geometry.instances.triangle_count if geometry.instances else 0
        triangles = 0 if is_draft else TRIANGLES * len(geometry.proxy.meshlets) + instanced
        most = _MOST_WITH_LEVELS if geometry.levels else _MOST_TEXELS
        texels = np.clip(_TEXELS_A_TRIANGLE * triangles, _FEWEST_TEXELS, most)
        room = min(capabilities_of(gl).largest_side, 8192) - 4 * _BLANK_BORDER - _NEAR_SIDE
        self._texel = max(math.sqrt(spans.prod() / texels), spans.max() / room)
        width, height = (math.ceil(span / self._texel) + 2 * _BLANK_BORDER for span in spans)
        extent[0, :2] -= _BLANK_BORDER * self._texel
        extent[1, :2] = extent[0, :2] + np.array([width, height]) * self._texel

        size = not_power_of_two(width + _NEAR_SIDE, max(height, _NEAR_SIDE))
        self.target = self.keep(Target(gl, size, (), depth=True))
        self.target.texture.compare_func = "<="
        self.target.clear()
        self._far_extent = extent
        self._far_rectangle = (_NEAR_SIDE, 0, width, height)
        self._drawn: dict[Rectangle, tuple[tuple[float, ...], Array]] = {}

    def follow(self, meshes: MeshRenderer, view: View, sample: int) -> dict[str, Any]:
        """Brings the near map to the view, for the sample's own point on the sun's disc."""
        texel = self._texel / _NEAR_GAIN
        near = _NOWHERE
        # From farther away, the near map's texels are finer than the pixels and go unused.
        nearest = view.distances.min(initial=np.inf)
        if instances := meshes.geometry.instances:
            nearest = min(nearest, instances.depth_range(view.eye)[0])
        if nearest < 2 * self._texel * view.focal:
            reach = (_NEAR_SIDE - _NEAR_STEP - 48) / 2 * texel
            focus = self._axes @ (view.eye + 0.75 * reach * view.forward)
            centre = np.round(focus[:2] / (_NEAR_STEP * texel)) * _NEAR_STEP
            sides = (centre + np.array([[-0.5], [0.5]]) * _NEAR_SIDE) * texel
            extent = np.column_stack([sides, self._far_extent[:, 2]])
            pivot = round(focus[2] / reach) * reach if sample else 0.0
            near = self._map(meshes, _NEAR_RECTANGLE, extent, sample, pivot)
        # A large far map stays as it is, and is blurred by a typical penumbra instead.
        tilted = math.prod(self._far_rectangle[2:]) < _CHEAP_TO_REDRAW
        blur = 0.7 if tilted else 1.6
        extent, (width, height) = self._far_extent, self.target.size
        far = self._map(meshes, self._far_rectangle, extent, sample * tilted, extent[:, 2].mean())
        return {
            "u_shadow_texel": (1 / width, 1 / height),
            "u_far_shadow": far,
            "u_near_shadow": near,
            "u_shadow_texel_metres": (self._texel, texel, view.lod_error),
            "u_far_shadow_shift": blur * self._texel * self._on_disc(sample),
        }

    def _on_disc(self, sample: int) -> Array:
        return np.asarray(np.array(disc_point(sample)) @ self._axes[:2])

    def _map(
        self, meshes: MeshRenderer, rectangle: Rectangle, extent: Array, sample: int, pivot: float
    ) -> Array:
        """The matrix from the scene to a map's texels and depth. Draws the map if it is stale."""
        key = (*extent[0], sample, pivot)
        if rectangle not in self._drawn or self._drawn[rectangle][0] != key:
            # A shear about the pivot's depth tilts the rays and leaves the map where it is.
            tilt = _SUN_RADIUS * self._on_disc(sample)
            shear = np.eye(4)
            shear[:3, :3] -= np.outer(tilt, self._sun)
            # The grid moves too, so that the samples average its steps away.
            texel = (extent[1, 0] - extent[0, 0]) / rectangle[2]
            shear[:3, 3] = tilt * pivot + texel * (pixel_offset(sample, None) @ self._axes[:2])
            matrix = orthographic(self._axes, extent) @ shear
            self._drawn[rectangle] = key, self._draw(meshes, matrix, rectangle, sample)
        return self._drawn[rectangle][1]

    def _draw(
        self, meshes: MeshRenderer, matrix: Array, rectangle: Rectangle, sample: int
    ) -> Array:
        buffers = meshes.buffers
        texel = 2 / rectangle[2] / math.hypot(*matrix[0, :3])
        meshlets, numbers = buffers.geometry.candidates(matrix, _LOD_TEXELS * texel)
        raised = meshlets.centre[1] + meshlets.half[1] > buffers.geometry.region.floor
        casts = ~(meshes.is_clear | meshes.is_volume)
        casting = np.flatnonzero(meshlets.within(matrix) & raised & casts[meshlets.part])
        with_holes = meshes.has_holes[meshlets.part[casting]]
        solid = numbers[meshlets.nearest_first(casting[~with_holes], self._sun)]

        framebuffer = self.target.framebuffer
        framebuffer.viewport = rectangle
        framebuffer.use()
        framebuffer.scissor = rectangle
        if rectangle in self._drawn:
            framebuffer.clear(viewport=rectangle)
        self._drawn[rectangle] = (), _NOWHERE  # stale, should the drawing be interrupted
        # Lookups past the map repeat its edge, so a floor that reaches there must leave it blank.
        (left, bottom, width, height), inset = rectangle, _BLANK_BORDER - 1
        framebuffer.scissor = (left + inset, bottom + inset, width - 2 * inset, height - 2 * inset)
        buffers.gl.enable_only(moderngl.DEPTH_TEST)
        uniforms = {
            "u_view_projection": matrix,
            "u_footprint": 1.5,
            "u_time": 0.0,
            "u_threshold_shift": sample * GOLDEN % 1,
        }
        self._depth_only.set(uniforms)
        if buffers.select(solid):
            buffers.draw(self._depth_only, DrawRange(0, 0, len(solid)))
        meshes.draw(numbers[casting[with_holes]], "shadow", uniforms, cull=False)
        draw_shadows(meshes, matrix, _LOD_TEXELS * texel, uniforms)
        draw_volume_shadows(meshes, self.target, matrix, sample * GOLDEN % 1)
        buffers.gl.enable_only(moderngl.NOTHING)
        return to_viewport(*rectangle) @ matrix
