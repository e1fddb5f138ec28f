"""The table that tells a surface where its probe or mirror image is in the reflection atlas.

shaders/passes/surface/reflection_source.glsl reads it, and has the same constants.
"""

import numpy as np

from proctex.render.projection import Array
from proctex.render.reflections.probe import Probe

LEVELS = 5  # of the atlas. Each mipmap is blurred for a greater roughness.
BLOCK = 1 << (LEVELS - 1)  # texels under one of the last level: images start on multiples of it
PROBE_ROUGHNESS_STEP, MIRROR_ROUGHNESS_STEP = 0.15, 0.075
LARGEST_HALF = 60_000.0

# Row 0 is no source at all.
EYES_ROW, FIRST_MIRROR_ROW, FIRST_PROBE_ROW, ROWS = 1, 2, 6, 22
MOST_MIRRORS, MOST_PROBES = FIRST_PROBE_ROW - FIRST_MIRROR_ROW, ROWS - FIRST_PROBE_ROW
GAIN = (3, 3)  # where a row has the factor of its texels: for a probe, their mean luminance

Rectangle = tuple[int, int, int, int]  # left, bottom, width, height


def level_roughness(level: int, step: float) -> float:
    return 0.04 + step * level


def probe_reach(side: int) -> float:
    """How far a probe's map runs past ±1, so that filtering the last level reads no neighbour."""
    return side / (side - BLOCK)


def empty_table() -> Array:
    return np.zeros((ROWS, 6, 4))


def probe_row(probe: Probe, rectangle: Rectangle, mean: float) -> Array:
    left, bottom, side, _ = rectangle
    to_map = np.column_stack([probe.axes, -probe.axes @ probe.centre])
    half = (side - BLOCK) / 2
    tile = (left + side / 2, bottom + side / 2, half, half)
    return np.vstack([to_map, (*probe.box[0], mean), (*probe.box[1], side), tile])


def mirror_row(
    view_projection: Array, rectangle: Rectangle, gain: float, levels: int, reach: float
) -> Array:
    """`reach` is the farthest that what it mirrors is taken to be, when bump deflects a ray."""
    left, bottom, width, height = rectangle
    within = 1 - 2 ** (levels - 1) / np.array([width, height])
    tile = (left + width / 2, bottom + height / 2, width / 2, height / 2)
    return np.vstack(
        [view_projection[[0, 1, 3]], (reach, levels - 1, 0, gain), (*within, 0, 0), tile]
    )
