"""Sweeps over the shipped materials: a few in `make test`, and the rest in `make test-slow`."""

import pytest

from proctex.materials.material import material_names

# One of each kind: courses, tiles, a mesh, cells, plain noise, a solid, and one that moves.
_REPRESENTATIVE = ("brick", "hex_tiles", "steel_grating", "gravel", "plaster", "wood", "water")

each_material = pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=() if name in _REPRESENTATIVE else pytest.mark.slow)
        for name in material_names()
    ],
)
