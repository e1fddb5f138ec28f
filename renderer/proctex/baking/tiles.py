"""Bakes every tile that the settings ask for, all to one scale of height and of emission."""

import math
import os
import tempfile
import zlib
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.baking.baker import APRON, Arrays, Baker, TexelRect, cut
from proctex.baking.maps import Maps
from proctex.baking.nans import warn_of_nans
from proctex.baking.seams import Borders, borders_of, warn_of_seams, worst_joint
from proctex.baking.settings import BakeSettings
from proctex.errors import ProctexError, warn
from proctex.support.progress import tracked
from proctex.support.srgb import encode_srgb

_BAND = 128  # rows converted at a time, so that no whole map is ever held twice as floats
_BYTES_A_TEXEL = 15  # of the six maps that every material has, while they are made


class _Survey:
    """What can only be known once every tile has been seen."""

    def __init__(self) -> None:
        self.low, self.high = math.inf, -math.inf
        self.brightest = 0.0
        self.transparent = False
        self.borders: list[Borders] = []
        self.checksums: set[int] = set()
        self.nan_fields: set[str] = set()

    def add(self, padded: Arrays, frame: int, among_variants: bool) -> None:
        inside = _inside(padded)
        self.low = min(self.low, float(inside["height"].min()))
        self.high = max(self.high, float(inside["height"].max()))
        if "emission" in inside:
            # Floats that are not negative sort as their bits do, and NumPy is slow with halves.
            most = inside["emission"].view(np.int16).max()
            self.brightest = max(self.brightest, float(most.view(np.float16)))
        if "opacity" in inside:
            self.transparent |= bool(inside["opacity"].min() < 255)
        if frame == 0:
            self.borders.append(borders_of(padded))
            if among_variants:
                self.checksums.add(sum(zlib.crc32(values.data) for values in padded.values()))

    @property
    def strength(self) -> float:
        return max(self.brightest, 1.0)


def baked_tiles(
    baker: Baker,
    settings: BakeSettings,
    regions: list[TexelRect] | None = None,
    scratch: Path | None = None,
) -> Iterator[Maps]:
    """Each tile in turn. Where there are several, they wait in a nameless file in `scratch`."""
    tiles, survey = settings.tiles(), _Survey()
    evaluated = _evaluated(baker, settings, regions or cut(settings.size), survey)
    _check_memory(settings, len(tiles) if scratch is None else 1)
    if scratch is None or len(tiles) == 1:
        held = list(evaluated)
        yield from _finished(settings, (held.pop(0) for _ in tiles), survey)
        return
    with tempfile.TemporaryFile(dir=scratch) as spool:
        for padded in evaluated:
            names = list(padded)
            for name in names:
                np.save(spool, padded.pop(name))
        spool.seek(0)
        yield from _finished(settings, ({n: np.load(spool) for n in names} for _ in tiles), survey)


def _check_memory(settings: BakeSettings, tiles: int) -> None:
    """Windows has no such figure, but refuses memory where other systems would end the process."""
    needed = _BYTES_A_TEXEL * math.prod(settings.size) * tiles
    if hasattr(os, "sysconf") and needed > os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"):
        raise ProctexError(
            f"the maps need {needed / 1e9:,.1f} GB of memory, which is more than this machine has. "
            "Give a smaller size, or fewer variants or frames."
        )


def _evaluated(
    baker: Baker, settings: BakeSettings, regions: list[TexelRect], survey: _Survey
) -> Iterator[Arrays]:
    shape = settings.size[1] + 2 * APRON, settings.size[0] + 2 * APRON
    steps = [(tile, region) for tile in settings.tiles() for region in regions]
    for (variant, frame), own in groupby(tracked("Baking", steps), key=lambda step: step[0]):
        padded: Arrays = {}
        baker.nan_fields.clear()
        for _, region in own:
            for name, values in baker.maps(settings, region, variant, frame).items():
                if name not in padded:
                    padded[name] = np.empty(shape + values.shape[2:], values.dtype)
                _paste(padded[name], values, region)
        survey.nan_fields |= baker.nan_fields
        survey.add(padded, frame, among_variants=(settings.variants or 1) > 1)
        yield padded


def _paste(whole: NDArray[Any], values: NDArray[Any], region: TexelRect) -> None:
    """Paints over the apron of the regions before it, but not over their own texels."""
    top, left = (APRON if start else 0 for start in (region.top, region.left))
    place = whole[region.top :, region.left :][top : values.shape[0], left : values.shape[1]]
    if values.ndim == 2:
        place[...] = values[top:, left:]
        return
    for channel in range(values.shape[2]):  # several times as fast as copying runs of three
        place[..., channel] = values[top:, left:, channel]


def _finished(settings: BakeSettings, tiles: Iterator[Arrays], survey: _Survey) -> Iterator[Maps]:
    span = survey.high - survey.low
    # Relief far lower than a texel is wide does not show, however large a share of the range it is.
    scales = {"height": max(span, settings.texel), "emission": survey.strength}
    if survey.nan_fields:  # they are the cause of any seam, until they are mended
        warn_of_nans(settings, survey.nan_fields)
        seam = worst_joint(survey.borders, scales).levels
    else:
        seam = warn_of_seams(settings, survey.borders, scales)
    if 0 < len(survey.checksums) < len(survey.borders):
        warn(
            f"the variants of material {settings.instance.material.name} are alike: nothing "
            "random in it stays clear of the tile's border. A larger extent gives a coarse "
            "pattern room."
        )
    for variant, frame in settings.tiles():
        arrays = _inside(next(tiles))
        arrays["height"] = _sixteen_bits(arrays["height"], survey.low, span)
        if not survey.transparent:
            arrays.pop("opacity", None)
        if survey.brightest > 0:
            arrays["emission"] = _emission_bytes(arrays["emission"], survey.strength)
        else:
            arrays.pop("emission", None)
        for name in arrays:
            arrays[name] = np.ascontiguousarray(arrays[name])
        heights = survey.low, survey.high
        yield Maps(arrays, settings.metres, heights, survey.strength, seam, variant, frame)
        del arrays


def _inside(padded: Arrays) -> Arrays:
    return {name: values[APRON:-APRON, APRON:-APRON] for name, values in padded.items()}


def _sixteen_bits(metres: NDArray[np.float32], low: float, span: float) -> NDArray[np.uint16]:
    levels = np.zeros(metres.shape, np.uint16)
    if span > 0:
        for row in range(0, len(metres), _BAND):
            levels[row : row + _BAND] = (metres[row : row + _BAND] - low) / span * 65535 + 0.5
    return levels


def _emission_bytes(light: NDArray[np.float16], strength: float) -> NDArray[np.uint8]:
    every_half = np.arange(2**16, dtype=np.uint16).view(np.float16)
    table = encode_srgb(np.nan_to_num(every_half).astype(np.float32) / strength)
    encoded = np.empty(light.shape, np.uint8)
    for row in range(0, len(light), _BAND):
        encoded[row : row + _BAND] = table[light[row : row + _BAND].view(np.uint16)]
    return encoded
