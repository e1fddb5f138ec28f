"""What a material instance comes to from far away, measured by running it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike, NDArray

from proctex.baking.relief import HeightRange
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.parameter import shader_value
from proctex.render.lighting.daylight import Daylight

SWATCH_SIZE = (32, 32)
SWATCH_FORMATS = ("4f4", "4f4", "4f4")  # as written by average.frag
# u_time_of_day for each row of `Average.emission_changes`. Between them, emission is interpolated.
OTHER_TIMES = ((1.0, 0.0), (0.0, 1.0), (1.0, 1.0))

_MIRROR_BELOW, _MATT_FROM = 0.3, 0.78
_EVEN_WITHIN = 0.04
_SETS_OPACITY = re.compile(r"\s{0,4}\w+\.opacity\s*=")  # and not only under some condition
_GUESSED_OPACITY = 0.3
_FLAT = HeightRange()

Swatch = NDArray[np.float32]  # (formats at noon and then emission at the other times, pixels, 4)


class Gloss(IntEnum):
    """How much of the specular model a material needs: PROCTEX_GLOSS in shade.glsl."""

    MATT = 0
    HIGHLIGHTS = 1
    MIRROR = 2


@dataclass(frozen=True)
class Average:
    albedo: tuple[float, ...]
    emission: tuple[float, ...]  # at noon
    opacity: float
    occlusion: float
    roughness: float  # with the relief that has faded
    metallic: float
    gloss: Gloss
    even: bool  # the same wherever, whenever and on whatever slope it is drawn
    emission_changes: tuple[tuple[float, ...], ...] = ((0.0, 0.0, 0.0),) * len(OTHER_TIMES)
    heights: HeightRange = _FLAT

    def emission_under(self, daylight: Daylight) -> tuple[float, ...]:
        """Exact where emission is linear in `daylight_level()` of time_of_day.glsl."""
        dusk, lamps_at_noon, lamps_at_night = np.add(self.emission, self.emission_changes)
        noon, night = (lamps_at_noon, lamps_at_night) if daylight.is_dark else (self.emission, dusk)
        return tuple(np.maximum(night + daylight.level * (noon - night), 0).tolist())

    def uniforms(self, daylight: Daylight) -> dict[str, object]:
        """For flat_lod.glsl."""
        return {
            "u_mean_albedo": (*self.albedo, self.roughness),
            "u_mean_emission": (*self.emission_under(daylight), self.metallic),
            "u_mean_occlusion": self.occlusion,
        }


def as_row(average: Average) -> list[float]:
    """For the disk cache."""
    albedo, emission, *scalars, changes, heights = vars(average).values()
    return [
        *albedo,
        *emission,
        *scalars,
        *(each for change in changes for each in change),
        *heights,
    ]


def from_row(row: Sequence[float]) -> Average:
    opacity, occlusion, roughness, metallic, gloss, even = row[6:12]
    albedo, emission, *changes = (tuple(row[at : at + 3]) for at in (0, 3, 12, 15, 18))
    finish = opacity, occlusion, roughness, metallic, Gloss(int(gloss))
    return Average(albedo, emission, *finish, bool(even), tuple(changes), HeightRange(*row[21:]))


def estimated_average(instance: MaterialInstance) -> Average:
    """Without running the material: its first colour is nearly always its main one."""
    colors = (shader_value(it) for it in instance.values().values() if isinstance(it, str))
    albedo = next((it for it in colors if isinstance(it, tuple)), (0.5, 0.5, 0.5))
    material, opacity = instance.material, instance.values().get("opacity")
    if not isinstance(opacity, float):
        own = (line.code for line in material.lines if line.path == material.path)
        opacity = _GUESSED_OPACITY if any(map(_SETS_OPACITY.match, own)) else 1.0
    return Average(albedo, (0.0, 0.0, 0.0), opacity, 0.9, 1.0, 0.0, Gloss.MATT, even=False)


def read_swatch(target: Target) -> Swatch:
    count = len(SWATCH_FORMATS)
    return np.array([target.read(attachment=index).reshape(-1, 4) for index in range(count)])


def has_gaps(swatch: Swatch) -> bool:
    """Whether the material gave NaN anywhere."""
    return bool(swatch[2, :, 3].any())


def gloss_of(roughness: ArrayLike, metallic: ArrayLike) -> Gloss:
    smoothest = np.min(np.subtract(roughness, np.multiply(0.3, metallic)))
    # Bare metal has no diffuse light, and shows its surroundings even when it is rough.
    barest = np.min(
        np.subtract(roughness, np.multiply(0.3, np.add(np.power(metallic, 6), metallic)))
    )
    return Gloss(int(smoothest < _MATT_FROM) + int(barest < _MIRROR_BELOW))


def average_of(swatch: Swatch, heights: HeightRange) -> Average:
    reflected, emitted, polish, *later = np.nan_to_num(swatch).astype(float)
    roughness, faded_slope, metallic, _ = polish.T
    *albedo, opacity = reflected.mean(axis=0).round(3).tolist()
    *emission, occlusion = emitted.mean(axis=0).tolist()
    changes = np.mean(later, axis=1)[:, :3] - emission
    return Average(
        tuple(albedo),
        tuple(emission),
        opacity,
        round(occlusion, 3),
        round(float(np.minimum(roughness**4 + faded_slope, 1).mean() ** 0.25), 3),
        round(float(metallic.mean()), 3),
        gloss_of(roughness, metallic),
        bool(np.hstack([reflected, emitted, *later]).std(axis=0).max() < _EVEN_WITHIN),
        tuple(map(tuple, changes.tolist())),
        heights,
    )
