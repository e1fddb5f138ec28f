"""Baked light as textures."""

from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.lighting.daylight import Daylight
from proctex.render.projection import Array
from proctex.render.tracing.baked_light import BakedLight
from proctex.render.tracing.metering import Meter


class Lightmap(ResourceScope):
    """`light` has what falls on each texel from all but the sun, and in alpha whether the sun may.
    `direction` has where most of that comes from, and in alpha the share that a lamp gives."""

    def __init__(self, gl: moderngl.Context, baked: BakedLight, daylight: Daylight) -> None:
        super().__init__()
        self.baked, self.daylight = baked, daylight
        self.meter = Meter(baked.metered)
        self.light, self.direction = (
            self.keep(upload(gl, baked.arrays[name].reshape(-1, baked.geometry.atlas_size[0], 4)))
            for name in ("light", "direction")
        )

    def gain_under(self, daylight: Daylight) -> Array:
        """A factor that fits it roughly to another sky, until that has been baked."""
        steady = 5 * float(self.baked.arrays["lamplight"]) + 1e-9
        now, then = (each.sky + each.ground + steady for each in (daylight, self.daylight))
        return np.asarray(now / then)

    def uniforms_under(self, daylight: Daylight) -> dict[str, Any]:
        has_moved = not np.array_equal(daylight.sun_direction, self.daylight.sun_direction)
        return {"u_light_scale": np.append(self.baked.scale * self.gain_under(daylight), has_moved)}


def upload(gl: moderngl.Context, image: NDArray[Any]) -> Target:
    height, width, components = image.shape
    target = Target(gl, (width, height), (f"{components}f{image.itemsize}",))
    target.texture.write(np.ascontiguousarray(image))
    return target
