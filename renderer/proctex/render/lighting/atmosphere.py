"""Sunlight and skylight in clear air: Rayleigh and Mie scattering, and absorption by ozone.

Single scattering is integrated along each ray, for ten wavelengths. Higher orders are taken to be
isotropic and are summed as a geometric series, after Hillaire (2020).
Lengths are in kilometres. Light is the radiance of a white surface, in linear RGB, and the sun
above the air is white and of strength 1.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from proctex.render.projection import Array
from proctex.support.srgb import LUMINANCE

EARTH_RADIUS, TOP = 6360.0, 100.0
EYE_HEIGHT = 0.6
GROUND_ALBEDO = 0.2
MIE_ASYMMETRY = 0.72

WAVELENGTHS = np.linspace(415.0, 685.0, 10)  # nanometres
# For a kilometre of air, of aerosol and of ozone, each at a density of 1.
_RAYLEIGH = 0.0122 * (550 / WAVELENGTHS) ** 4.05
_MIE = 0.036 * (550 / WAVELENGTHS) ** 1.2
_OZONE = 0.0036 * np.exp(-0.5 * ((WAVELENGTHS - 595) / 54) ** 2)  # the Chappuis band
SCATTERING = np.array([_RAYLEIGH, 0.92 * _MIE, 0 * _OZONE])
EXTINCTION = np.array([_RAYLEIGH, _MIE, _OZONE])

_XYZ_TO_RGB = np.array(
    [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]]
)
# The tables' axes. Both are closest where light changes fastest.
_HEIGHTS = TOP * np.linspace(0, 1, 32) ** 2
_ANGLES = np.linspace(0, 1, 48) ** 2  # of the way from the horizon to the zenith
_FEW_HEIGHTS = TOP * np.linspace(0, 0.9, 7) ** 2
_SUN_SINES = np.sin(np.radians([-24, -18, -14, -11, -8, -6, -4, -2, 0, 2, 5, 10, 20, 40, 90]))


def densities(height: Array) -> Array:
    """Of air, aerosol and ozone, along a new last axis."""
    ozone = np.maximum(1 - abs(height - 25) / 15, 0)
    return np.stack([np.exp(-height / 8), np.exp(-height / 1.4), ozone], axis=-1)


def to_rgb(spectrum: Array) -> Array:
    """Colours beyond the gamut keep a trace of each primary."""
    rgb = spectrum @ _color_matching()
    return np.asarray(np.maximum(rgb, 0.02 * (rgb @ LUMINANCE)[..., None]))


def sunlight(sun_sine: float, height: float = EYE_HEIGHT) -> Array:
    """On a surface that faces the sun. `sun_sine` is that of the sun's elevation."""
    return to_rgb(_transmittance(np.array(height), np.array(sun_sine)))


def skylight(directions: Array, sun: Array, multiple: bool = True) -> Array:
    """The radiance from each direction, without the sun's disc. +Y is up."""
    cosine = (directions @ sun)[:, None]
    heights, sun_sines, weights, _ = _march(EYE_HEIGHT, directions[:, 1], sun[1], cosine[:, 0], 20)
    g = MIE_ASYMMETRY
    # Both are 1 on average over the sphere. The second is Cornette and Shanks's.
    rayleigh = 0.75 * (1 + cosine**2)
    mie = 2 * rayleigh * (1 - g * g) / (2 + g * g) / (1 + g * g - 2 * g * cosine) ** 1.5
    amounts = densities(heights)
    phases = np.stack([rayleigh, mie, 0 * mie], axis=-1)
    source = (amounts * phases) @ SCATTERING * _transmittance(heights, sun_sines) / 4
    if multiple:
        at = _index(heights, _FEW_HEIGHTS), _index(sun_sines, _SUN_SINES)
        source += amounts @ SCATTERING * np.exp(_bilinear(_log_ambient(), *at))
    return to_rgb((weights * source).sum(axis=-2))


def _march(
    height: ArrayLike, sine: ArrayLike, sun_sine: ArrayLike, cosine: ArrayLike, steps: int
) -> tuple[Array, Array, Array, Array]:
    """Steps along rays that leave `height` with an elevation's `sine`, at a `cosine` to the sun.

    Gives each step's height, the sun's sine there, and its length as dimmed by the air before it;
    and the transmittance to the ground, which is 0 for a ray that misses it.
    """
    radius, sine = np.add(EARTH_RADIUS, height)[..., None], np.asarray(sine)[..., None]
    squared_miss = radius**2 * (1 - sine**2)
    lands = (sine < 0) & (squared_miss < EARTH_RADIUS**2)
    shell = np.where(lands, EARTH_RADIUS, EARTH_RADIUS + TOP)
    length = np.where(lands, -1, 1) * np.sqrt(shell**2 - squared_miss) - radius * sine
    ends = np.linspace(0, 1, steps + 1) ** 2.5
    along, step = length * (ends[1:] + ends[:-1]) / 2, length * np.diff(ends)
    radii = np.sqrt(radius**2 + along * (along + 2 * radius * sine))
    sun_sines = radius * np.asarray(sun_sine)[..., None] + along * np.asarray(cosine)[..., None]
    extinction = densities(radii - EARTH_RADIUS) @ EXTINCTION
    depth = extinction * step[..., None]
    before = np.exp(depth - depth.cumsum(axis=-2))
    weights = -before * np.expm1(-depth) / extinction
    return radii - EARTH_RADIUS, sun_sines / radii, weights, lands * np.exp(-depth.sum(axis=-2))


def _horizon_sine(height: Array) -> Array:
    return -np.sqrt(1 - (EARTH_RADIUS / (EARTH_RADIUS + np.maximum(height, 0))) ** 2)


def _transmittance(height: Array, sine: Array) -> Array:
    """To the sun, which the earth may hide."""
    horizon = _horizon_sine(height)
    above = (sine - horizon) / (1 - horizon)
    columns = _bilinear(_log_columns(), _index(height, _HEIGHTS), _index(above, _ANGLES))
    showing = np.clip(0.5 + above / 0.01, 0, 1)  # of the sun's disc
    return np.asarray(showing[..., None] * np.exp(-np.exp(columns) @ EXTINCTION))


@cache
def _log_columns() -> Array:
    """How much air, aerosol and ozone lie toward space, by `_HEIGHTS` and `_ANGLES`."""
    horizon, radius = _horizon_sine(_HEIGHTS)[:, None], EARTH_RADIUS + _HEIGHTS[:, None, None]
    sine = (horizon + _ANGLES * (1 - horizon))[..., None]
    length = np.sqrt((EARTH_RADIUS + 1.2 * TOP) ** 2 - radius**2 * (1 - sine**2)) - radius * sine
    ends = np.linspace(0, 1, 49) ** 2
    along, step = length * (ends[1:] + ends[:-1]) / 2, length * np.diff(ends)
    heights = np.sqrt(radius**2 + along * (along + 2 * radius * sine)) - EARTH_RADIUS
    return np.asarray(np.log((densities(heights) * step[..., None]).sum(axis=-2) + 1e-4))


@cache
def _log_ambient() -> Array:
    """The mean radiance round a point, of every order, by `_FEW_HEIGHTS` and `_SUN_SINES`."""
    nodes, shares = np.polynomial.legendre.leggauss(10)
    # Twilight comes from just above the horizon, so the directions crowd there.
    sine, shares = nodes * abs(nodes), shares * abs(nodes) / (shares @ abs(nodes))
    around = np.cos(np.pi * np.array([1, 3, 5]) / 6)[:, None]
    height, sun_sine = _FEW_HEIGHTS[:, None, None, None] + 0.01, _SUN_SINES[:, None, None]
    cosine = sine * sun_sine + around * np.sqrt((1 - sine**2) * (1 - sun_sine**2))
    heights, sun_sines, weights, to_ground = _march(height, sine, sun_sine, cosine, 12)
    scattered = weights * (densities(heights) @ SCATTERING)
    sun = _transmittance(heights, sun_sines)
    ground = GROUND_ALBEDO * np.maximum(sun_sines[..., -1:], 0) * sun[..., -1, :]
    once = (scattered * sun).sum(axis=-2) / 4 + to_ground * ground
    again = scattered.sum(axis=-2) + GROUND_ALBEDO * to_ground
    first, ratio = ((shares @ each).mean(axis=2) for each in (once, again))
    return np.asarray(np.log(first / (1 - ratio) + 1e-12))


@cache
def _color_matching() -> Array:
    """Wyman, Sloan and Shirley's fit of the CIE 1931 observer, under a black body of 5,778 K."""

    def bell(value: Array, centre: float, width: float) -> Array:
        return np.exp(-0.5 * ((value - centre) / width) ** 2)

    nm, log = WAVELENGTHS, np.log(WAVELENGTHS)
    x = 1.065 * bell(nm, 595.8, 33.33) + 0.366 * bell(nm, 446.8, 19.44)
    y, z = 1.014 * bell(log, np.log(556.3), 0.075), 1.839 * bell(log, np.log(449.8), 0.051)
    rgb = _XYZ_TO_RGB @ [x, y, z] / (nm**5 * np.expm1(1.4388e7 / (nm * 5778)))
    return np.asarray(rgb.T / rgb.sum(axis=1))


def _index(values: Array, axis: Array) -> Array:
    return np.asarray(np.interp(values, axis, np.arange(len(axis)) * (1 - 1e-9)))


def _bilinear(table: Array, row: Array, column: Array) -> Array:
    top, left = row.astype(int), column.astype(int)
    down, right = (row - top)[..., None], (column - left)[..., None]
    upper, lower = (
        table[at, left] * (1 - right) + table[at, left + 1] * right for at in (top, top + 1)
    )
    return np.asarray(upper + down * (lower - upper))
