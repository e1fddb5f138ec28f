"""Where in the scene each texel of the lightmap lies."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.resources.mesh_renderer import MeshRenderer


class LightmapGBuffer(ResourceScope):
    """Each texel's position, chart, normal and colour, and passes that run over all of them."""

    def __init__(self, meshes: MeshRenderer, programs: LightmapPrograms) -> None:
        super().__init__()
        buffers, geometry = meshes.buffers, meshes.geometry
        self._gl, self._programs = buffers.gl, programs
        self.size = (geometry.atlas_size[0], geometry.atlas_size[1] * geometry.sides)
        self._uniforms = {"u_front_rows": geometry.atlas_size[1], "u_texel_metres": geometry.texel}
        self._places = self.keep(
            Target(buffers.gl, geometry.atlas_size, ("4f4", "4f2", "4f2", "4f2"))
        )
        self._places.clear()
        buffers.gl.enable_only(moderngl.NOTHING)
        buffers.gl.point_size = 1.0
        program = programs.mesh("lightmap/gbuffer")
        ranges = buffers.select(np.arange(len(geometry.meshlets)))
        # Corners and edges first: a sliver covers no texel's centre, but must still have one.
        for mode, outline in (
            (moderngl.POINTS, True),
            (moderngl.TRIANGLES, True),
            (moderngl.TRIANGLES, False),
        ):
            buffers.gl.wireframe = outline
            for run in ranges:
                average = meshes.averages[run.part]
                program.set({
                    "u_outline": outline,
                    "u_sides": float(geometry.sides),
                    "u_albedo": average.albedo,
                    "u_emission": average.emission,
                })  # fmt: skip
                buffers.draw(program, run, mode)

    def target(self, *formats: str) -> Target:
        """A blank lightmap, which lasts as long as these texels do."""
        target = self.keep(Target(self._gl, self.size, formats))
        target.clear()
        return target

    def run(self, name: str, into: Target, uniforms: dict[str, Any], **textures: Any) -> Target:
        places, normals, albedos, emissions = self._places.textures
        into.use()
        self._programs.fullscreen(f"lightmap/{name}").draw(
            self._uniforms | uniforms,
            u_places=places,
            u_normals=normals,
            u_albedos=albedos,
            u_emissions=emissions,
            **textures,
        )
        return into
