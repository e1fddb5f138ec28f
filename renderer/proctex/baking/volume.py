"""A solid material as a cube of voxels."""

import numpy as np
from numpy.typing import NDArray

from proctex.baking.baker import Baker
from proctex.baking.nans import warn_of_nans
from proctex.baking.seams import VISIBLE
from proctex.baking.settings import BakeSettings
from proctex.errors import ProctexError, warn
from proctex.support.progress import tracked

LONGEST_SIDE = 512


def check_volume(settings: BakeSettings) -> None:
    width, height = settings.size
    if width != height or width > LONGEST_SIDE:
        raise ProctexError(
            f"size is {width}x{height}. A volume is a cube: give one side, up to {LONGEST_SIDE}."
        )
    if not settings.instance.material.uses("solid", "position"):
        raise ProctexError(
            f"material {settings.instance.material.name} is not solid, so it has no volume. "
            "Choose one that reads p.solid, such as marble, wood or clouds."
        )


def baked_volume(baker: Baker, settings: BakeSettings) -> NDArray[np.float32]:
    """Linear albedo as (z, y, x, 3), top row first; opacity, if any, is a fourth channel."""
    side, channels = settings.size[0], 4 if settings.instance.material.uses("opacity") else 3
    volume = np.empty((side, side, side, channels), np.float32)
    baker.nan_fields.clear()
    for index in tracked("Baking", range(side)):
        volume[index] = baker.section(settings, index)[..., :channels]
    if baker.nan_fields:
        warn_of_nans(settings, baker.nan_fields)
        return np.nan_to_num(volume, copy=False)
    _warn_of_seams(baker, settings)
    return volume


def _warn_of_seams(baker: Baker, settings: BakeSettings) -> None:
    """Compares the first slice with the same one in each neighbouring cube."""
    side, first = settings.size[0], baker.section(settings, 0)
    for axis, place in zip("xyz", ((0, side, 0), (0, 0, side), (side, 0, 0)), strict=True):
        levels = 255 * np.sqrt(np.square(baker.section(settings, *place) - first).mean())
        if levels > VISIBLE:
            warn(
                f"the volume of material {settings.instance.material.name} does not tile along "
                f"{axis}: it misses by {levels:.1f} levels of 255. Draw patterns from p.solid."
            )
            return
