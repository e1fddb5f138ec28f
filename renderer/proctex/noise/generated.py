"""Reaction-diffusion and midpoint displacement, behind the arguments that noise takes."""

from collections.abc import Mapping, Sequence
from typing import Any

from proctex.errors import ProctexError
from proctex.generators.growth import generated
from proctex.generators.recipe import Recipe, recipe_of
from proctex.noise.checks import Floats, flag


def grid_recipe(kind: str, shape: Sequence[int], options: Mapping[str, Any]) -> Recipe:
    if len(shape) != 2:
        raise ProctexError(f"{kind} has 2 dimensions, not {len(shape)}.")
    others = dict(options)
    flag("tile", others.pop("tile", True))  # it always does
    return recipe_of(kind, (shape[0], shape[1]), others)


def generated_grid(kind: str, shape: Sequence[int], options: Mapping[str, Any]) -> Floats:
    return generated(grid_recipe(kind, shape, options))
