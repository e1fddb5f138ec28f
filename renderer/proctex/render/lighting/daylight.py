"""The colours of sun and sky for an hour and a cloud cover, and the exposure that suits them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from proctex.render.projection import Array
from proctex.scene.sky import Sky
from proctex.support.srgb import LUMINANCE

# Optical depth of one vertical atmosphere for red, green and blue: air, and a little haze.
_OPTICAL_DEPTH = np.array([0.07, 0.16, 0.33])
_SUN_STRENGTH = 2.55
# The clear sky by the sun's height in degrees: overhead, at the horizon, and around the sun.
_HEIGHTS = (-12.0, -4.0, 0.0, 5.0, 14.0, 35.0)
_ZENITH = (
    (0.004, 0.007, 0.018), (0.016, 0.028, 0.075), (0.04, 0.07, 0.17),
    (0.06, 0.12, 0.31), (0.075, 0.18, 0.52), (0.08, 0.22, 0.72),
)  # fmt: skip
_HORIZON = (
    (0.008, 0.011, 0.02), (0.07, 0.06, 0.085), (0.26, 0.19, 0.19),
    (0.50, 0.42, 0.38), (0.68, 0.72, 0.80), (0.68, 0.86, 1.15),
)  # fmt: skip
_GLOW = (
    (0.0, 0.0, 0.0), (0.30, 0.09, 0.02), (1.3, 0.42, 0.08),
    (1.8, 0.85, 0.25), (1.3, 0.95, 0.5), (0.7, 0.65, 0.5),
)  # fmt: skip
_TWILIGHT = np.array([0.62, 0.82, 1.3])
_GROUND_ALBEDO = np.array([0.20, 0.19, 0.15])
# The eye sees more in the shade, and less glare in the sky, than one exposure would show.
_FILL = 1.5
_NOON_LEVEL = 2.25
_NOON = 2.5
_MOST_EXPOSURE = 5.0


@dataclass(frozen=True, eq=False)
class Daylight:
    """Light is given as the radiance of a white surface that it falls on."""

    sun_direction: Array
    sun: Array  # facing the sun
    sky: Array  # facing up, from the sky alone
    ground: Array  # facing down, over open ground
    zenith: Array
    horizon: Array
    glow: Array
    cloud_lit: Array
    cloud_shaded: Array
    hills: Array  # the share of the horizon's light that far hills show
    clouds: float
    exposure: float  # a factor, for the tone map
    is_dark: bool = False  # whether lamps that burn from dusk to dawn are on

    @property
    def level(self) -> float:
        """The light on open ground, relative to a clear noon."""
        return float((self.sky + self.sun * max(self.sun_direction[1], 0)) @ LUMINANCE) / _NOON

    def uniforms(self) -> dict[str, Any]:
        return {f"u_{name}": value for name, value in vars(self).items()} | {
            "u_sun_disc": 1.0,
            "u_time_of_day": (1 - self.level, float(self.is_dark)),
        }


@lru_cache(maxsize=4)
def daylight_of(sky: Sky) -> Daylight:
    if sky.color is not None:
        return _even_sky(sky.strength * np.array(sky.color, float), sky.is_dark)
    direction = np.array(sky.sun_direction())
    height = float(np.degrees(np.arcsin(np.clip(direction[1], -1, 1))))
    zenith, horizon, glow = (
        np.array([np.interp(height, _HEIGHTS, channel) for channel in np.transpose(table)])
        for table in (_ZENITH, _HORIZON, _GLOW)
    )
    above = max(height, 0.0)
    # Kasten and Young's air mass, which stays finite at the horizon.
    air_mass = 1 / (np.sin(np.radians(above)) + 0.50572 * (above + 6.07995) ** -1.6364)
    beam = _SUN_STRENGTH * np.exp(-_OPTICAL_DEPTH * air_mass**0.9) * _ramp(height, -1.0, 2.0)
    overcast = _ramp(sky.clouds, 0.55, 1.0)

    clear = 0.55 * zenith + 0.45 * horizon + 0.14 * glow
    grey = float(clear @ LUMINANCE + 0.22 * max(direction[1], 0) * (beam @ LUMINANCE))
    cloud_lit = _mix(0.9 * clear + 0.8 * beam + 0.25 * glow, 2.3 * grey, overcast)
    cloud_shaded = _mix(0.68 * clear + 0.07 * beam, grey * np.array([0.5, 0.55, 0.64]), overcast)
    sky_light = _mix(clear, 0.3 * cloud_lit + 0.7 * cloud_shaded, 0.1 + 0.9 * sky.clouds**1.5)
    horizon = _mix(horizon, 1.1 * sky_light, overcast)
    # A low sun's glow lies along the horizon, where walls hide it: shade stays the zenith's blue.
    blue = _TWILIGHT * (sky_light @ LUMINANCE) / (_TWILIGHT @ LUMINANCE)
    low_sun = (1 - _ramp(height, 3.0, 25.0)) * (1 - overcast)
    sky_light = _mix(_FILL * sky_light, 0.95 * blue, 0.85 * low_sun)
    sun = beam * (1 - overcast)
    on_ground = sky_light + sun * max(direction[1], 0)
    colors = {
        "sun": sun,
        "sky": sky_light,
        "ground": _GROUND_ALBEDO * on_ground,
        "zenith": zenith,
        "horizon": horizon,
        "glow": glow * (1 - overcast),
        "cloud_lit": cloud_lit,
        "cloud_shaded": cloud_shaded,
        "hills": np.array([0.66, 0.72, 0.76]),
    }

    # The eye adapts, though not all the way.
    level = float((sky_light + sun * (0.3 + 0.55 * max(direction[1], 0))) @ LUMINANCE)
    exposure = min((_NOON_LEVEL / level) ** 0.62, _MOST_EXPOSURE)
    return Daylight(
        sun_direction=direction, clouds=sky.clouds, exposure=exposure, is_dark=sky.is_dark, **colors
    )


def _even_sky(radiance: Array, is_dark: bool) -> Daylight:
    lit = dict.fromkeys(("sky", "ground", "zenith", "horizon"), radiance)
    dark = dict.fromkeys(("sun", "glow", "cloud_lit", "cloud_shaded"), np.zeros(3))
    up = np.array([0.0, 1.0, 0.0])
    return Daylight(
        sun_direction=up, hills=np.ones(3), clouds=0.0, exposure=1.0, is_dark=is_dark, **lit, **dark
    )


def _mix(first: Array, second: Array | float, share: float) -> Array:
    return first + (second - first) * share


def _ramp(value: float, low: float, high: float) -> float:
    share = min(max((value - low) / (high - low), 0.0), 1.0)
    return share * share * (3 - 2 * share)
