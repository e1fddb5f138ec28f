"""A noise with the lab's settings, as values from 0 to 1. The picture is one unit across."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from proctex.noise import KINDS, sample
from proctex.noise.checks import Floats
from proctex.noise.field import point_field
from proctex.noise.settings import OPTIONS, SHARED_OPTIONS, Setting

PATTERNS = ("none", "stripes", "rings")

_SAMPLES_A_CELL = 1.5  # an octave with fewer would alias, and is replaced by its mean


@dataclass(frozen=True)
class NoisePreview:
    kind: str = "perlin"
    frequency: float = 4.0
    settings: tuple[tuple[str, Setting], ...] = (("octaves", 4),)
    absolute: bool = False
    tiling: bool = False
    seed: int = 0
    palette: str = "grey"
    pattern: str = "none"
    bands: int = 4
    distortion: float = 1.0  # bands by which the noise moves the pattern

    def option(self, name: str) -> Any:
        return dict(self.settings).get(name, OPTIONS[name].default)

    def with_options(self, **changes: Setting) -> "NoisePreview":
        return replace(self, settings=tuple((dict(self.settings) | changes).items()))

    @property
    def options(self) -> dict[str, Any]:
        """Those that its kind takes."""
        return {name: self.option(name) for name in (*SHARED_OPTIONS, *KINDS[self.kind].options)}

    @property
    def across(self) -> float:
        """How many units a flat picture shows: enough to see it repeat, if it does."""
        return 2.0 if self.tiling else 1.0

    @property
    def span(self) -> tuple[float, float]:
        """The values of `noise` at the ends of the palette."""
        low, high = point_field(self.kind, 2, "points", self.options).span
        return 0.0 if self.absolute else low, high

    def weights(self) -> list[float]:
        weights = [self.option("gain") ** index for index in range(self.option("octaves"))]
        return [weight / sum(weights) for weight in weights]

    def noise(self, points: Floats, spacing: float) -> Floats:
        """At points that lie about `spacing` apart."""
        resolved = self.octaves_resolved(spacing)
        values, share = self._first_octaves(points, resolved), sum(self.weights()[:resolved])
        if values.size and resolved < self.option("octaves"):
            values = share * values + (1 - share) * values.mean()
        return np.abs(values) if self.absolute else values

    def octaves(self, points: Floats, spacing: float) -> list[Floats]:
        """What each octave adds to the sum."""
        weights, resolved = self.weights(), self.octaves_resolved(spacing)
        sums = [sum(weights[:n]) * self._first_octaves(points, n) for n in range(1, resolved + 1)]
        mean = sums[-1].mean() / sum(weights[:resolved])
        faded = [np.full_like(sums[0], weight * mean) for weight in weights[resolved:]]
        return [*np.diff(sums, axis=0, prepend=np.float32(0)), *faded]

    def levels(self, points: Floats, spacing: float) -> Floats:
        """The noise, or the pattern that it distorts."""
        values = self.noise(points, spacing)
        if self.pattern == "none":
            low, high = self.span
            return (values - np.float32(low)) / np.float32(high - low)
        place = points % 1 if self.tiling else points
        if self.pattern == "stripes":
            phase = self.bands * place[..., 0] + self.distortion * values
            return np.asarray(np.abs(np.sin(np.float32(np.pi) * phase)) ** 0.6)
        radius = np.linalg.norm(place[..., :2] - np.float32(0.5), axis=-1)
        age = (2 * self.bands * radius + self.distortion * values) % 1
        # Pale spring wood darkens through the year; the next ring starts quickly but not at once.
        return np.asarray(0.9 - 0.75 * np.minimum((age / 0.85) ** 2, (1 - age) / 0.15))

    def octaves_resolved(self, spacing: float) -> int:
        finest = 1 / (_SAMPLES_A_CELL * spacing * self.frequency)
        scales = (self.option("lacunarity") ** index for index in range(self.option("octaves")))
        return max(sum(scale <= finest for scale in scales), 1)

    def _first_octaves(self, points: Floats, count: int) -> Floats:
        known, given = KINDS[self.kind].dimensions, points.shape[-1]
        if given < known[0]:
            points = np.concatenate([points, np.zeros_like(points)], axis=-1)
        options = self.options
        options.update(octaves=count, period=1 if self.tiling else None)
        options.update(frequency=self.frequency, seed=self.seed)
        return np.asarray(sample(self.kind, points[..., : known[-1]], **options))


def square(side: int, across: float = 1.0) -> Floats:
    """The centres of the pixels of a square picture: (side, side, 2)."""
    steps = ((np.arange(side) + 0.5) * (across / side)).astype(np.float32)
    return np.stack(np.meshgrid(steps, steps), axis=-1)


_VEINED = (("octaves", 7), ("fractal", "turbulence"), ("gain", 0.55))
_GRAINED = (("octaves", 4), ("fractal", "turbulence"), ("gain", 0.35))
_FLAMING = (("octaves", 6), ("fractal", "ridged"), ("warp", 0.4))
_MARBLE = NoisePreview("perlin", 3.0, _VEINED, pattern="stripes", bands=3, distortion=2.2)
_WOOD = NoisePreview(
    "perlin", 3.0, _GRAINED, palette="wood", pattern="rings", bands=8, distortion=1.5
)
PRESETS = {
    "fractal sum": NoisePreview(),
    "one octave": NoisePreview("value", 8.0, ()),
    "cells": NoisePreview("cellular", 6.0, ()),
    "clouds": NoisePreview("simplex", 3.0, (("octaves", 7), ("gain", 0.55)), palette="sky"),
    "flames": NoisePreview("simplex", 3.0, _FLAMING, palette="fire"),
    "hills": NoisePreview("simplex", 2.5, (("octaves", 6), ("gain", 0.45)), palette="grass"),
    "stripes": replace(_MARBLE, distortion=0.0),
    "stripes to marble": _MARBLE,
    "rings": replace(_WOOD, distortion=0.0),
    "rings to wood": _WOOD,
    "reaction-diffusion": NoisePreview("reaction_diffusion", 16.0, (), palette="fire"),
    "midpoint displacement": NoisePreview("midpoint", 2.0, (), palette="grass"),
}
