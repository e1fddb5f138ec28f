"""The sky's light, taken from the sky as it is drawn, so that the two agree."""

from dataclasses import replace

import numpy as np

from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import RenderPass
from proctex.render.projection import axes_toward
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.radiance import SKY_BINS, sky_bin

_FACES = np.concatenate([np.eye(3), -np.eye(3)])
_TO_RAY = np.array([axes_toward(direction).T * (1, 1, -1) for direction in _FACES])
_SIDE = 64


def draw_sky_cube(frame: Frame, sky_pass: RenderPass, side: int) -> Floats:
    """A cube map, as (6, side, side, 3), at time 0 and without the sun's disc."""
    faces = []
    with Target(sky_pass.gl, (side, side), ("4f2",), depth=True) as face:
        for to_ray in _TO_RAY:
            aside = replace(frame)
            aside.uniforms.update(u_to_ray=to_ray, u_time=0.0, u_sun_disc=0.0, u_unshaded=0.0)
            face.clear()
            sky_pass.run(aside, {"color": face})
            faces.append(face.read(3))
    return np.asarray(np.clip(np.nan_to_num(faces), 0, 65504))


def sky_toward(cube: Floats, directions: Floats) -> Floats:
    """The nearest texel in each direction."""
    side, face = cube.shape[1], np.hstack([directions, -directions]).argmax(axis=1)
    seen = np.einsum("ij,ijk->ki", directions, _TO_RAY.astype(np.float32)[face])
    column, row = np.minimum((seen[:2] / seen[2] + 1) * (side / 2), side - 1).astype(np.intp)
    return np.asarray(cube.reshape(-1, 3).take((face * side + row) * side + column, axis=0))


def capture_sky(frame: Frame, sky_pass: RenderPass) -> Floats:
    """The mean radiance in each of `sky_bin`'s bins."""
    centres = (np.arange(_SIDE) + 0.5) * 2 / _SIDE - 1
    screen = np.stack([*np.meshgrid(centres, centres), np.ones((_SIDE, _SIDE))], axis=2)
    rays = screen.reshape(-1, 3) @ _TO_RAY.swapaxes(1, 2)
    bins = sky_bin(rays.reshape(-1, 3).astype(np.float32))
    light = draw_sky_cube(frame, sky_pass, _SIDE).reshape(-1, 3)
    sums = np.column_stack([np.bincount(bins, channel, SKY_BINS) for channel in light.T])
    return np.asarray(sums / np.bincount(bins, minlength=SKY_BINS)[:, None], np.float32)
