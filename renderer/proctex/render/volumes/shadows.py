"""Draws volumes into a shadow map, as a stipple that is as dense as their shadow."""

import moderngl
import numpy as np

from proctex.gl.target import Target
from proctex.render.lighting.daylight import daylight_of
from proctex.render.projection import Array
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.volumes.volume import Rectangle, draw_with_grids


def draw_volume_shadows(meshes: MeshRenderer, target: Target, matrix: Array, shift: float) -> None:
    """Within the target's viewport and scissor. As all else in the maps, at the first moment."""
    framebuffer, daylight = target.framebuffer, daylight_of(meshes.scene.sky)
    within: Rectangle = framebuffer.scissor
    for volume in () if meshes.placeholders else meshes.volumes.values():
        if scissor := volume.outline(matrix, framebuffer.viewport, within):
            to_own = volume.to_own @ np.linalg.inv(matrix)
            uniforms = volume.uniforms(daylight, 0.0, "shadow") | {
                "u_from_map": to_own,
                "u_map_texel": 2 * float(np.linalg.norm(to_own[:3, 0])) / framebuffer.viewport[2],
                "u_threshold_shift": shift,
            }
            target.use()
            framebuffer.scissor = scissor
            meshes.gl.enable_only(moderngl.DEPTH_TEST)
            draw_with_grids(meshes.volume_cache.program("shadow"), uniforms)
            framebuffer.scissor = within
