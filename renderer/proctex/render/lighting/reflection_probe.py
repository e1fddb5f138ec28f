"""What glossy surfaces mirror: the scene and the sky, as seen from the default camera."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.projection import Array, axes_toward, perspective
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer

SIDE = 384
_FACE_SIDE = 256
_FACES = np.concatenate([np.eye(3), -np.eye(3)])


def capture_probe(
    meshes: MeshRenderer,
    programs: LightmapPrograms,
    radiance: Target,
    eye: Array,
    daylight: dict[str, Any],
) -> np.ndarray:
    """An octahedral map of radiance."""
    buffers, geometry = meshes.buffers, meshes.geometry
    gl, program = buffers.gl, programs.mesh("probe/capture")
    solid = np.flatnonzero(meshes.opacity[geometry.meshlets.part] > 0.4)
    buffers.select(solid)
    size = geometry.region.size
    with ResourceScope() as scope:
        face = scope.keep(Target(gl, (_FACE_SIDE, _FACE_SIDE), ("4f2",), depth=True))
        octahedral = scope.keep(Target(gl, (SIDE, SIDE), ("4f2",)))
        octahedral.clear()
        for direction in _FACES:
            # Starting some way out keeps a nearby bench from filling half of every window.
            matrix = perspective(eye, axes_toward(direction), 92, 1, 0.005 * size, 40 * size)
            face.clear()
            gl.enable_only(moderngl.DEPTH_TEST)
            radiance.texture.use(0)
            program.set({
                "u_view_projection": matrix,
                "u_radiance": 0,
                "u_back_shift": 1 - 1 / geometry.sides,
            })  # fmt: skip
            buffers.draw(program, DrawRange(0, 0, len(solid)))
            gl.enable_only(moderngl.NOTHING)
            octahedral.use()
            uniforms = daylight | {"u_view_projection": matrix, "u_time": 0.0}
            programs.fullscreen("probe/cube_to_octahedral").draw(uniforms, u_face=face.texture)
        return octahedral.read()
