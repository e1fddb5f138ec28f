"""The colour of a black body, by which lamps are sold."""

import numpy as np

from proctex.scene.camera import Vector

LEAST_KELVIN, MOST_KELVIN = 1000, 15_000  # where the fit holds

_XYZ_TO_RGB = np.array(
    [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]]
)


def blackbody_color(kelvin: float) -> Vector:
    """Linear light whose greatest channel is 1, by Krystek's fit (1985) to the Planckian locus."""
    powers = np.array([1.0, kelvin, kelvin**2])
    u = powers @ (0.860117757, 1.54118254e-4, 1.28641212e-7)
    u /= powers @ (1.0, 8.42420235e-4, 7.08145163e-7)
    v = powers @ (0.317398726, 4.22806245e-5, 4.20481691e-8)
    v /= powers @ (1.0, -2.89741816e-5, 1.61456053e-7)
    light = np.maximum(_XYZ_TO_RGB @ (3 * u, 2 * v, 4 - u - 10 * v), 0.0)  # from CIE 1960 (u, v)
    red, green, blue = (light / light.max()).tolist()
    return red, green, blue
