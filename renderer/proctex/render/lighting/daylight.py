"""The light of sun, moon and sky for an hour and a cloud cover, and the sky's colours."""

from dataclasses import dataclass, field, fields
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from proctex.gl.uniform_group import packed
from proctex.render.lighting.atmosphere import skylight, sunlight
from proctex.render.lighting.sky_fit import fit_directions, fit_sky, fitted_radiance
from proctex.render.projection import Array
from proctex.render.sampling import upper_hemisphere
from proctex.scene.sky import Sky
from proctex.support.srgb import LUMINANCE

_SUN_IN_SPACE = 2.95  # leaves 2.5 at noon
_SKY_GAIN = 1.4  # the air is modelled very clean, for its colours; usual air scatters more
_AZURE = np.array([0.88, 1.04, 1.0])  # a day's true blue looks violet as it pales on a screen
_NOON = 2.5  # on open ground
_GROUND_ALBEDO = np.array([0.20, 0.19, 0.15])
_CLOUD_HEIGHT = 1.7  # kilometres; the sun sets there 1.3° later
# Dusk is compressed, as the eye does it: light below this level is raised by a power.
_DUSK_LEVEL, _DUSK_POWER = 0.6, 0.36
# Night is brighter and bluer than it measures, as it is in a film.
_MOONLIGHT = 2.3e-4 * np.array([0.80, 1.02, 1.40])  # on open ground
_NIGHT_ZENITH = 0.75e-4 * np.array([0.48, 0.98, 2.5])
_NIGHT_HORIZON = 1.9e-4 * np.array([0.6, 1.0, 2.1])
_MOON_RADIANCE = 0.012 * np.array([0.92, 1.0, 1.1])
_SUN_RADIANCE = 300.0  # times its light; the true 46,000 would overflow a half float
# Cosine-weighted means of what the shaders draw, for `Sky.clouds` of 0, 0.1 and so on.
_COVER = (0.0, 0.015, 0.042, 0.12, 0.28, 0.48, 0.66, 0.834, 0.933, 0.95, 0.97)
_SUNLIT_COVER = (0.0, 0.003, 0.011, 0.051, 0.121, 0.163, 0.172, 0.175, 0.167, 0.217, 0.322)
_MOON_HALO = 0.04  # of the moonlight
_UP = np.array([0.0, 1.0, 0.0])
_HEMISPHERE = upper_hemisphere(256)
_COSINE_WEIGHTS = _HEMISPHERE[:, 1] / _HEMISPHERE[:, 1].sum()


def _black() -> Array:
    return np.zeros(3)


@dataclass(frozen=True, eq=False)
class Daylight:
    """Light is given as the radiance of a white surface that it falls on.

    Fields are also the uniforms of daylight.glsl and sky.glsl. The defaults draw an even sky.
    """

    sun_direction: Array  # toward the moon at night
    sun: Array  # facing that way
    sky: Array  # facing up, from the sky alone
    ground: Array  # facing down, over open ground
    horizon: Array  # the radiance of the haze, away from the sun
    is_dark: bool = False  # whether lamps that burn from dusk to dawn are on
    haze_glow: Array = field(default_factory=_black)  # what the haze gains toward the sun
    true_sun: Array = field(default_factory=_UP.copy)  # its direction, even after it has set
    sky_fit: Array = field(default_factory=lambda: np.zeros((16, 3)))  # relative to `horizon`
    disc: Array = field(default_factory=_black)  # the radiance of the sun or the moon
    cloud_lit: Array = field(default_factory=_black)
    cloud_shaded: Array = field(default_factory=_black)
    cloud_beam: Array = field(default_factory=_black)  # the direct light up there
    clouds: float = 0.0
    overcast: float = 0.0  # the share of the sun that clouds hide
    stars: float = 0.0  # 1 at night, when `disc` is the moon
    hills: float = 0.0

    @property
    def level(self) -> float:
        """The light on open ground, relative to a clear noon."""
        return float((self.sky + self.sun * max(self.sun_direction[1], 0)) @ LUMINANCE) / _NOON

    @property
    def in_the_open(self) -> Array:
        """The light that a meter reads with nothing near."""
        return self.sky + 0.35 * self.sun

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        red, green, blue = self.sky_fit.T.reshape(3, 4, 4).swapaxes(1, 2)
        own = {f"u_{each.name}": getattr(self, each.name) for each in fields(self)} | {
            "u_sky_red": red,
            "u_sky_green": green,
            "u_sky_blue": blue,
            "u_sun_disc": 1.0,
            "u_time_of_day": (1 - self.level, float(self.is_dark)),
        }
        return packed(own)


@lru_cache(maxsize=4)
def daylight_of(sky: Sky) -> Daylight:
    if sky.color is not None:
        even = sky.strength * np.array(sky.color, float)
        return Daylight(_UP, _black(), even, even, even, sky.is_dark)

    true_sun = np.array(sky.sun_direction())
    directions = fit_directions(true_sun)
    up = directions[:, 1:2]
    clear, beam, cloud_beam = _clear_day(true_sun, directions)
    clear += _mix(_NIGHT_ZENITH, _NIGHT_HORIZON, (1 - up) ** 4)

    # The moon takes over once the sun has left the clouds.
    night = _ramp(-np.degrees(np.arcsin(true_sun[1])), 3.0, 8.0)
    direction, disc = true_sun, _SUN_RADIANCE * beam
    if night:
        direction = (0.3 * _UP - true_sun) / np.linalg.norm(0.3 * _UP - true_sun)
        beam = cloud_beam = night * _MOONLIGHT / direction[1]
        disc = night * _MOON_RADIANCE
    sine = max(direction[1], 0.0)

    overcast = _ramp(sky.clouds, 0.55, 1.0)
    blue_sky = _on_level_ground(fit_sky(true_sun, clear), true_sun)
    through = 0.24 * sine * cloud_beam + 0.6 * blue_sky
    grey = _mix(through, through @ LUMINANCE * np.array([0.95, 1.0, 1.1]), 0.5)
    # The CIE's overcast sky is three times as bright overhead as at the horizon.
    backdrop = _mix(clear, grey * (0.55 + 0.68 * up), overcast)
    fit = fit_sky(true_sun, backdrop)

    sun = beam * (1 - overcast)
    from_below = _GROUND_ALBEDO * (sine * sun + blue_sky)
    lit = _mix(
        (0.45 + 0.25 * _ramp(sine, 0.1, 0.5)) * cloud_beam + 0.95 * blue_sky, 2.2 * grey, overcast
    )
    shaded = 0.48 * blue_sky + 0.15 * from_below + 0.025 * cloud_beam
    shaded = _mix(shaded, 0.42 * grey * np.array([0.93, 1.0, 1.12]), overcast)
    cover, sunlit = (np.interp(10 * sky.clouds, range(11), it) for it in (_COVER, _SUNLIT_COVER))
    behind = _on_level_ground(fit, true_sun) + _MOON_HALO * night * sine * sun
    sky_light = _mix(behind, shaded, float(cover)) + sunlit * (lit - shaded)

    skyline = backdrop[up[:, 0] == up.min()]  # from the sun's side to the far side
    horizon = 0.85 * skyline[-3:].mean(axis=0)
    glow = 0.25 * np.maximum(skyline[1] - horizon, 0) * _ramp(true_sun[1], -0.05, 0.02)
    fit[0] -= np.log2(horizon)
    return Daylight(
        sun_direction=direction,
        sun=sun,
        sky=sky_light,
        ground=_GROUND_ALBEDO * (sky_light + sine * sun),
        horizon=horizon,
        is_dark=sky.is_dark,
        haze_glow=glow,
        true_sun=true_sun,
        sky_fit=fit,
        disc=disc * (1 - overcast),
        cloud_lit=lit,
        cloud_shaded=shaded,
        cloud_beam=cloud_beam * (1 - overcast),
        clouds=sky.clouds,
        overcast=overcast,
        stars=night,
        hills=1.0,
    )


def _clear_day(sun: Array, directions: Array) -> tuple[Array, Array, Array]:
    """The sky's radiance, and the sun's light on the ground and on the clouds."""
    radiance, beam = skylight(directions, sun), sunlight(sun[1])
    on_ground = _on_level_ground(fit_sky(sun, radiance), sun) + max(sun[1], 0) * beam
    level = _SUN_IN_SPACE * float(on_ground @ LUMINANCE)
    gain = _SUN_IN_SPACE * (1 + (_DUSK_LEVEL / level) ** 2) ** (_DUSK_POWER / 2)
    height = np.degrees(np.arcsin(sun[1]))
    cloud_beam = sunlight(sun[1], _CLOUD_HEIGHT)
    blueness = np.clip(1.4 * (1 - radiance[:, :1] / radiance[:, 2:]), 0, 1)
    radiance *= _AZURE ** (blueness**2 * _ramp(height, 6.0, 22.0))
    return _SKY_GAIN * gain * radiance, gain * beam * _ramp(height, -0.5, 0.5), gain * cloud_beam


def _on_level_ground(fit: Array, sun: Array) -> Array:
    return np.asarray(_COSINE_WEIGHTS @ fitted_radiance(fit, sun, _HEMISPHERE))


def _mix(first: Array, second: Array, share: Array | float) -> Array:
    return first + (second - first) * share


def _ramp(value: float, low: float, high: float) -> float:
    share = min(max(float(value - low) / (high - low), 0.0), 1.0)
    return share * share * (3 - 2 * share)
