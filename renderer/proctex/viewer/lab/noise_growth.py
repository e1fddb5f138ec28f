"""Reaction-diffusion and midpoint displacement on the noise page, shown as they grow."""

from dataclasses import dataclass, field, replace
from itertools import count
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.generators.growth import finished, stages
from proctex.generators.recipe import (
    MIDPOINT,
    PRESETS,
    REACTION_DIFFUSION,
    SETTINGS,
    Recipe,
    recipe_of,
)
from proctex.noise.checks import Floats
from proctex.viewer.gui import widgets
from proctex.viewer.lab.noise_preview import NoisePreview

GROWN_VIEWS = ("Curve", "Image", "Relief")

_SHAPE = (512, 512)
_SECONDS_A_HALVING = 0.4
_HIGHEST = {"frequency": 48, "steps": 20_000}  # that are worth a slider's length
_CUSTOM = "custom"
_serials = count()


@dataclass(frozen=True)
class GrownPreview(NoisePreview):
    """One stage of the growth, for the views that draw noise."""

    serial: int = 0
    grid: Floats = field(default_factory=lambda: np.zeros((1, 1), np.float32), compare=False)

    @property
    def span(self) -> tuple[float, float]:
        return 0.0, 1.0

    def noise(self, points: Floats, spacing: float) -> Floats:
        """Bilinear, and wrapping."""
        side = len(self.grid)
        x = points[..., 0] * side - 0.5
        y = points[..., 1] * side - 0.5 if points.shape[-1] > 1 else np.zeros_like(x)
        left, top = np.floor(x).astype(np.intp), np.floor(y).astype(np.intp)

        def along(row: NDArray[np.intp]) -> Floats:
            first, second = (self.grid[row % side, column % side] for column in (left, left + 1))
            return np.asarray(first + (x - left) * (second - first))

        upper, lower = along(top), along(top + 1)
        return np.asarray(upper + (y - top) * (lower - upper), np.float32)


class Growth:
    """One run of a generator, which takes a stage in each frame."""

    def __init__(self, recipe: Recipe) -> None:
        self.recipe, self.done = recipe, 0.0
        self._stages = stages(recipe)
        self._next_at = 0.0
        self._serial, self._grid = 0, np.zeros(_SHAPE, np.float32)

    def advance(self) -> None:
        if self.done < 1 and monotonic() >= self._next_at:
            self.done, grid = next(self._stages)
            self._serial, self._grid = next(_serials), finished(grid, _SHAPE)
            self._next_at = monotonic() + _SECONDS_A_HALVING * (self.recipe.kind == MIDPOINT)
            if self.done == 1:
                self.release()

    def shown_as(self, preview: NoisePreview) -> GrownPreview:
        look: dict[str, Any] = vars(preview) | {
            "settings": (),
            "frequency": self.recipe["frequency"],
        }
        return GrownPreview(**look, serial=self._serial, grid=self._grid)

    def release(self) -> None:
        self._stages.close()


def recipe_for(preview: NoisePreview) -> Recipe:
    given = {name: it for name, it in preview.settings if name in SETTINGS[preview.kind]}
    frequency = SETTINGS[preview.kind]["frequency"]
    given["frequency"] = type(frequency.default)(max(preview.frequency, frequency.low))
    return recipe_of(preview.kind, _SHAPE, {**given, "seed": preview.seed})


def edit_generator(preview: NoisePreview) -> NoisePreview:
    recipe = recipe_for(preview)
    if preview.kind == REACTION_DIFFUSION:
        rates = {name: {"anisotropy": 0.0, **each} for name, each in PRESETS.items()}
        now = next((it for it in rates if rates[it].items() <= set(recipe.settings)), _CUSTOM)
        if (chosen := widgets.choice("rates", now, list(PRESETS))) != now:
            return preview.with_options(**rates[chosen])
    for name, setting in SETTINGS[preview.kind].items():
        low, high = setting.low, _HIGHEST.get(name, setting.high)
        form = "%.0f" if isinstance(setting.default, int) else "%.3g"
        value = widgets.slider(name, recipe[name], low, high, setting.help, form)
        if value != recipe[name] and name == "frequency":
            preview = replace(preview, frequency=value)
        elif value != recipe[name]:
            preview = preview.with_options(**{name: type(setting.default)(value)})
    return preview


def as_table(recipe: Recipe) -> str:
    """What a material's table parameter takes, to get this pattern."""
    usual = recipe_of(recipe.kind, _SHAPE, {})
    changed = [f"{name}={value:g}" for name, value in recipe.settings if value != usual[name]]
    return f"{recipe.kind}({', '.join([*changed, f'seed={recipe.seed}'])})"
