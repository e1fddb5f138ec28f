"""What glossy surfaces mirror: the scene and the sky, as seen from the default camera."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.owner import Owner
from proctex.gl.target import Target
from proctex.render.light.kit import Kit
from proctex.render.painter import Painter
from proctex.render.projection import Array, axes_toward, perspective
from proctex.render.stage import Run

SIDE = 384
_FACE_SIDE = 256
_FACES = np.concatenate([np.eye(3), -np.eye(3)])


def capture_surroundings(
    painter: Painter, kit: Kit, radiance: Target, eye: Array, daylight: dict[str, Any]
) -> np.ndarray:
    """An octahedral map of radiance."""
    stage, layout = painter.stage, painter.stage.layout
    gl, program = stage.gl, kit.mesh("glance")
    solid = np.flatnonzero(painter.opacity[layout.clusters.part] > 0.4)
    stage.select(solid)
    size = layout.region.size
    with Owner() as owner:
        face = owner.keep(Target(gl, (_FACE_SIDE, _FACE_SIDE), ("4f2",), depth=True))
        folded = owner.keep(Target(gl, (SIDE, SIDE), ("4f2",)))
        folded.clear()
        for direction in _FACES:
            # Starting some way out keeps a nearby bench from filling half of every window.
            matrix = perspective(eye, axes_toward(direction), 92, 1, 0.005 * size, 40 * size)
            face.clear()
            gl.enable_only(moderngl.DEPTH_TEST)
            radiance.texture.use(0)
            program.set({
                "u_view_projection": matrix,
                "u_radiance": 0,
                "u_back_shift": 1 - 1 / layout.sides,
            })  # fmt: skip
            stage.draw(program, Run(0, 0, len(solid)))
            gl.enable_only(moderngl.NOTHING)
            folded.use()
            uniforms = daylight | {"u_view_projection": matrix, "u_time": 0.0}
            kit.screen("fold").draw(uniforms, u_face=face.texture)
        return folded.read()
