"""All of a scene's probes, for one state of its light."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.render.reflections.probe import Probe
from proctex.render.reflections.sources import LEVELS
from proctex.render.resources.disk_cache import Arrays


@dataclass(frozen=True, eq=False)
class ProbeLayout:
    """What does not depend on the light."""

    probes: list[Probe]
    of_patch: Indices  # (patches, 2): the probe of the front and of the back
    of_copy: Indices  # of each instance, if any is glossy


@dataclass(frozen=True, eq=False)
class ProbeSet:
    layout: ProbeLayout
    mipmaps: list[list[NDArray[np.float16]]]
    means: list[float]  # the luminance that each probe's mipmaps are relative to

    def as_arrays(self) -> Arrays:
        probes = self.layout.probes
        return {
            "of_patch": self.layout.of_patch,
            "of_copy": self.layout.of_copy,
            "means": np.array(self.means),
            "sides": np.array([len(levels[0]) for levels in self.mipmaps], np.intp),
            "texels": np.concatenate(
                [np.zeros(0, np.float16), *(it.ravel() for each in self.mipmaps for it in each)]
            ),
            **{
                it.name: np.array([getattr(each, it.name) for each in probes])
                for it in fields(Probe)
            },
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "ProbeSet":
        probes = list(map(Probe, *(arrays[each.name] for each in fields(Probe))))
        sides = (arrays["sides"][:, None] >> np.arange(LEVELS)).ravel()
        pieces = np.split(arrays["texels"], np.cumsum(4 * sides**2))
        levels = [piece.reshape(side, side, 4) for piece, side in zip(pieces, sides, strict=False)]
        mipmaps = [levels[start : start + LEVELS] for start in range(0, len(levels), LEVELS)]
        return cls(
            ProbeLayout(probes, arrays["of_patch"], arrays["of_copy"]),
            mipmaps,
            arrays["means"].tolist(),
        )
