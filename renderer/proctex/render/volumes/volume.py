"""One shape that a material fills, and the grids that marching through it needs."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.errors import warn
from proctex.geometry.distance_field import VoxelBox, signed_distances
from proctex.geometry.mesh import Mesh
from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.shader import uniforms_of
from proctex.render.lighting.daylight import Daylight
from proctex.render.projection import Array
from proctex.render.resources.average import OTHER_TIMES, Average, Gloss
from proctex.render.resources.disk_cache import cached, digest
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.volumes import light_grid
from proctex.render.volumes.light_grid import Grid

Rectangle = tuple[int, int, int, int]  # left, bottom, width, height

_SHAPE_VOXELS, _LIGHT_VOXELS, _MOVING_LIGHT_VOXELS = 44**3, 64**3, 36**3
_MOST_DEPTH = 3.0  # across a voxel. Any more only pushes the shadows' edges outward.
_MOST_COVER = 0.9  # for the ray tracer, which would take a solid shape's outline for the volume's
_NOON = (0.0, 0.0)  # u_time_of_day


class Volume(ResourceScope):
    """Its own space is the material's: the object's, at the pattern's scale."""

    def __init__(
        self,
        gl: moderngl.Context,
        programs: ProgramCache,
        instance: MaterialInstance,
        mesh: Mesh,
        to_object: Array,
        origin: Array,
    ) -> None:
        """`to_object` starts from the packed geometry, which has `origin` taken off the mesh."""
        super().__init__()
        self._gl, self._programs, self.instance = gl, programs, instance
        self.to_own = to_object / np.array([[instance.scale]] * 3 + [[1]])
        self._mesh, self._origin = mesh, origin
        bounds = np.array([self._positions.min(axis=0), self._positions.max(axis=0)])
        self._shape_box = VoxelBox.around(bounds, _SHAPE_VOXELS)
        self._moves = instance.material.uses("time")
        self.box = VoxelBox.around(bounds, _MOVING_LIGHT_VOXELS if self._moves else _LIGHT_VOXELS)
        own = np.array([(*corner, 1) for corner in product(*bounds.T)])
        own[:, :3] += np.sign(own[:, :3] - bounds.mean(axis=0)) * self._shape_box.voxel
        self.corners = own @ np.linalg.inv(self.to_own).T  # (8, 4), in the scene
        self._bounds = own[[0, -1], :3]
        # The side of a cube that holds as much as its box.
        self.bulk = self._shape_box.voxel * _SHAPE_VOXELS ** (1 / 3)
        self.ambient: tuple[int, Array] | None = None  # a lightmap's version, and its ambient cube
        self._lit: dict[str, tuple[Hashable, moderngl.Texture3D]] = {}
        self._sampled: tuple[Hashable, Grid] | None = None

    def program(self, output: str) -> FullscreenPass:
        return self._programs.volume(self.instance, "march", output)

    def outline(self, matrix: Array, viewport: Rectangle, within: Rectangle) -> Rectangle | None:
        """The pixels that its box may cover, if any."""
        x, y, _, w = (self.corners @ matrix.T).T
        if any((w <= side).all() for side in (x, -x, y, -y)):
            return None
        if w.min() <= 0:
            return within
        pixels = (np.column_stack([x / w, y / w]) + 1) / 2 * viewport[2:] + viewport[:2]
        low = np.maximum(np.floor(pixels.min(axis=0)), within[:2])
        high = np.minimum(np.ceil(pixels.max(axis=0)), np.add(within[:2], within[2:]))
        left, bottom, width, height = map(int, (*low, *(high - low)))
        return (left, bottom, width, height) if min(width, height) > 0 else None

    def uniforms(self, daylight: Daylight, time: float, purpose: str = "view") -> dict[str, Any]:
        """With the grids, as textures. Making them draws, so it changes the framebuffer in use."""
        time_of_day = (1 - daylight.level, float(daylight.is_dark))
        time = time if self._moves else 0.0
        purpose = purpose if self._moves else "view"
        key = (time, time_of_day, *daylight.sun_direction)
        if purpose not in self._lit:
            texture = self.keep(self._texture(np.zeros((*self.box.counts[::-1], 4))))
            self._lit[purpose] = None, texture
        if self._lit[purpose][0] != key:
            texture = self._lit[purpose][1]
            sun = self.to_own[:3, :3] @ daylight.sun_direction * self.instance.scale
            texture.write(_light_of(self._sample(time, time_of_day)[..., 3], sun))
            self._lit[purpose] = key, texture
        return self._uniforms(time) | {"u_light_grid": self._lit[purpose][1]}

    def average(self, of_surface: Average) -> Average:
        """What the shape's surface is to the ray tracer, which knows no volumes."""
        glows = np.zeros((1 + len(OTHER_TIMES), 3))
        if self.instance.material.uses("emission"):
            varies = self._programs.volume(self.instance, "grid").uses("u_time_of_day")
            glows[:] = [self._glow(each) for each in (_NOON, *(OTHER_TIMES if varies else ()))]
        changes = tuple(map(tuple, (glows[1:] - glows[0]).tolist()))
        depths = self._sample(0.0, _NOON)[..., 3]
        cover = light_grid.mean_cover(depths.clip(0, _MOST_DEPTH), depths >= 0)
        return replace(
            of_surface,
            emission=tuple(glows[0].tolist()),
            emission_changes=changes,
            opacity=round(1 - (1 - min(cover, _MOST_COVER)) ** 0.5, 2),  # a ray meets two faces
            gloss=Gloss.MATT,
        )

    @property
    def _positions(self) -> Array:
        moved = self._mesh.positions - self._origin
        return np.asarray(moved @ self.to_own[:3, :3].T + self.to_own[:3, 3])

    @cached_property
    def _shape(self) -> moderngl.Texture3D:
        """The outward direction and the depth, in voxels."""
        box, corners = self._shape_box, self._positions[self._mesh.triangles]
        # In voxels, so that a shape has one entry wherever it stands and however large it is.
        rounded = np.rint((corners - box.low) * (256 / box.voxel)).astype(np.int32)
        key = digest("distance field", rounded, box.counts)
        depth = cached(key, lambda: {"depth": signed_distances(corners, box)})["depth"]
        if depth.max() <= 0:
            warn(
                f"material {self.instance.material.name} is a volume, and its shape is too thin "
                "or encloses nothing, so it does not show. Give it a closed shape, such as a box."
            )
        outward = [-slope for slope in reversed(np.gradient(depth))]
        return self.keep(self._texture(np.stack([*outward, depth], axis=-1)))

    def _uniforms(self, time: float) -> dict[str, Any]:
        shape, light = self._shape_box, self.box
        return uniforms_of(self.instance) | {
            "u_time": time,
            "u_to_own": self.to_own,
            "u_pattern_scale": self.instance.scale,
            "u_bounds_low": self._bounds[0],
            "u_bounds_high": self._bounds[1],
            "u_shape": self._shape,
            "u_shape_box": np.append(shape.low, shape.voxel),
            "u_light_box": np.append(light.low, light.voxel),
        }

    def _sample(self, time: float, time_of_day: tuple[float, float]) -> Grid:
        """Emission and the optical depth across each voxel, which is -1 outside the shape."""
        program = self._programs.volume(self.instance, "grid")
        key = (time, time_of_day if program.uses("u_time_of_day") else None)
        if not self._sampled or self._sampled[0] != key:
            across, high, deep = self.box.counts
            own = {"u_counts": self.box.counts, "u_time_of_day": time_of_day}
            slices = -(-deep // (columns := max(int((high * deep / across) ** 0.5), 1)))
            uniforms = self._uniforms(time) | own | {"u_columns": columns}
            with Target(self._gl, (across * columns, high * slices), ("4f4",)) as target:
                self._gl.enable_only(moderngl.NOTHING)
                target.use()
                draw_with_grids(program, uniforms)
                tiles = target.read().reshape(slices, high, columns, across, 4).swapaxes(1, 2)
            voxels = tiles.reshape(-1, high, across, 4)[:deep]
            self._sampled = key, np.nan_to_num(voxels, posinf=0)
        return self._sampled[1]

    def _glow(self, time_of_day: tuple[float, float]) -> NDArray[np.float64]:
        voxels = self._sample(0.0, time_of_day)
        depths = voxels[..., 3]
        return light_grid.mean_glow(depths.clip(0, _MOST_DEPTH), voxels[..., :3], depths >= 0)

    def _texture(self, voxels: NDArray[Any]) -> moderngl.Texture3D:
        deep, high, across, _ = voxels.shape
        texture = self._gl.texture3d((across, high, deep), 4, voxels.astype("f4"), dtype="f4")
        texture.repeat_x = texture.repeat_y = texture.repeat_z = False
        return texture


def draw_with_grids(program: FullscreenPass, uniforms: dict[str, Any]) -> None:
    """The textures among the uniforms get units."""
    kinds = moderngl.Texture, moderngl.Texture3D
    textures = {name: it for name, it in uniforms.items() if isinstance(it, kinds)}
    program.draw(uniforms, **textures)


def _light_of(depths: Grid, sun: Array) -> Grid:
    """u_light_grid in passes/volume/grids.glsl."""
    density = depths.clip(0, _MOST_DEPTH)
    shade = np.log1p(light_grid.depths_toward(density, sun))
    skips = light_grid.empty_space(density > 0)
    return np.stack([shade, light_grid.openness(density), skips, density], axis=-1, dtype="f4")
