"""Keeps parallax and materials' fine detail for stills. In motion, surfaces have bump alone.

Parallax runs a material's height three times or more for each pixel near the eye, which a moving
view on a processor cannot afford.
"""

import moderngl

from proctex.gl.capabilities import capabilities_of


def details_only_stills(gl: moderngl.Context) -> bool:
    return capabilities_of(gl).quirks.still_detail
