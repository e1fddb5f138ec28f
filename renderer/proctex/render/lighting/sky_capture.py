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
_SIDE = 64


def capture_sky(frame: Frame, sky_pass: RenderPass) -> Floats:
    """The mean radiance in each of `sky_bin`'s bins, at time 0 and without the sun's disc."""
    centres = (np.arange(_SIDE) + 0.5) * 2 / _SIDE - 1
    screen = np.stack([*np.meshgrid(centres, centres), np.ones((_SIDE, _SIDE))], axis=2)
    rays, pixels = [], []
    with Target(sky_pass.gl, (_SIDE, _SIDE), ("4f2",), depth=True) as face:
        for direction in _FACES:
            to_ray, aside = axes_toward(direction).T * (1, 1, -1), replace(frame)
            aside.uniforms.update(u_to_ray=to_ray, u_time=0.0, u_sun_disc=0.0, u_footprint=1.0)
            face.clear()
            sky_pass.run(aside, {"color": face})
            rays.append(screen.reshape(-1, 3) @ to_ray.T)
            pixels.append(face.read(3).reshape(-1, 3))
    bins = sky_bin(np.concatenate(rays).astype(np.float32))
    light = np.clip(np.nan_to_num(np.concatenate(pixels)), 0, 65504)
    sums = np.column_stack([np.bincount(bins, channel, SKY_BINS) for channel in light.T])
    return np.asarray(sums / np.bincount(bins, minlength=SKY_BINS)[:, None], np.float32)
