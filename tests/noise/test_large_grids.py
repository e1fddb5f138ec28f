"""Large grids are drawn in blocks of values, and equal the same points sampled one by one."""

import numpy as np
import pytest

from proctex.noise import grid, sample


def centres(shape, step):
    return (np.stack(np.indices(shape)[::-1], axis=-1) + 0.5) * step


@pytest.mark.parametrize(
    ("shape", "cell", "options"),
    [
        ((1024, 2048), 256, {"seed": 3}),  # a block shares its triangle
        ((1029, 2050), 200, {"offset": (-3.2, 0.7)}),  # the coarsest that does, and ragged
        ((514, 4104), 200, {"period": (3, 1)}),  # two chunks wide, with its rows squeezed
        ((1024, 2048), 16, {}),  # too coarse to share
    ],
)
def test_blocks_give_the_values_of_single_points(shape, cell, options):
    values = grid("simplex", shape, frequency=shape[1] / cell, **options)
    points = centres(shape, 1 / cell)
    # Positions are rounded to 32 bits, and the noise rises by up to 6 in a cell.
    rounding = 6 * 2 * np.spacing(np.float32(points.max()))
    assert np.abs(values - sample("simplex", points, **options)).max() < rounding + 5e-6


@pytest.mark.parametrize("shape", [(300_001,), (1, 140_003)])
def test_one_long_row_is_folded_and_unfolded(shape):
    options = {"gradient": len(shape) == 2, "components": 2}
    values = grid("perlin", shape, frequency=shape[-1] / 4096, **options)
    expected = sample("perlin", centres(shape, 1 / 4096), **options)
    if options["gradient"]:
        values, expected = (
            np.append(value, gradient * per)
            for (value, gradient), per in ((values, 4096), (expected, 1))
        )
    assert np.abs(values - expected).max() < 1e-4
