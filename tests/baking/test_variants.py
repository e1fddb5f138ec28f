"""Tiles that differ inside and join in any order, for every kind of noise in the library."""

import itertools

import numpy as np
import pytest

import proctex
from proctex import ProctexWarning
from proctex.baking.baker import APRON, TexelRect
from proctex.baking.settings import bake_settings
from proctex.baking.tiles import baked_tiles

# The file of each, and its use on a plane `d` or a solid `e`, both counted in cells.
NOISES = [
    ("simplex", "simplex(d)"),
    ("simplex", "simplex(e)"),
    ("simplex", "simplex(warped(d, vec2(1.5 * simplex(cells(d, 4.0))), 1.5))"),
    ("simplex", "simplex(shifted(d, vec2(2.3, -4.6)))"),
    ("simplex", "simplex(scaled(d, vec2(0.6, 3.0)))"),
    ("fractal", "fbm(d, 3, 0.6)"),
    ("perlin", "perlin(d)"),
    ("perlin", "perlin(e)"),
    ("value", "value_noise(d)"),
    ("value", "value_noise(e)"),
    ("value_gradient", "value_gradient(d, 0.5)"),
    ("flow", "flow(d, 0.3)"),
    ("white", "white_noise(d)"),
    ("cellular", "cellular(d, 1.0).f2"),
    ("cellular", "cellular(d, 1.0).border"),
    ("cellular", "cellular(d, 1.0).tone.x"),
    ("sparse", "sparse_noise(d, 4)"),
    ("gabor", "gabor(d, 4, 1.5, 0.5, 0.3)"),
]


def noise_material(material_of, file, call):
    domains = "Domain2 d = cells(p.surface, 1.0); Domain3 e = cells(p.solid, 1.0);"
    return material_of(f"{domains} s.height = {call};", f"noise/{file}")


def heights(baker, settings, variants):
    whole = TexelRect(0, 0, *settings.size)
    return np.array([baker.maps(settings, whole, variant)["height"] for variant in range(variants)])


@pytest.mark.parametrize(("file", "call"), NOISES)
def test_variants_agree_across_the_border_and_differ_inside(baker, material_of, file, call):
    material = noise_material(material_of, file, call)
    for seed, cells in enumerate([3, 7, 16, 21]):
        tiles = heights(baker, bake_settings(material, 160, extent=cells, seed=seed), 3)
        for a, b in itertools.product(tiles, repeat=2):
            # What one tile would show past its border is what the next one shows inside its own.
            assert abs(a[:, -2 * APRON :] - b[:, : 2 * APRON]).max() < 2e-3
            assert abs(a[-2 * APRON :] - b[: 2 * APRON]).max() < 2e-3
    middles = tiles[:, 40:-40, 40:-40].reshape(3, -1)
    assert abs(np.corrcoef(middles)[np.triu_indices(3, 1)]).max() < 0.4


def test_there_is_no_band_of_lower_contrast_along_the_joins(baker, material_of):
    material = noise_material(material_of, "simplex", "simplex(d)")
    cases = (bake_settings(material, 192, extent=24, seed=seed) for seed in range(24))
    tiles = np.array([heights(baker, settings, 2)[1] for settings in cases])
    tiles = tiles[:, APRON:-APRON, APRON:-APRON]
    for across in (tiles, tiles.swapaxes(1, 2)):
        # A cell at a time, from one border to the other. A cross-fade would dip to 0.71.
        contrast = across.reshape(24, 24, -1).std(axis=(0, 2)) / tiles.std()
        assert contrast == pytest.approx(1, abs=0.08)


def test_the_first_variant_is_the_plain_tile_and_most_bricks_differ_in_the_next(baker):
    (plain,) = baked_tiles(baker, bake_settings("brick", 128))
    first, second = baked_tiles(baker, bake_settings("brick", 128, variants=2))
    assert np.array_equal(plain["albedo"], first["albedo"])
    assert (abs(first["albedo"].astype(int) - second["albedo"]).max(axis=2) > 2).mean() > 0.4


def test_variants_that_do_not_join_get_a_warning(material_of):
    body = "Domain2 d = cells(p.surface, 0.2); d.centre += 4.0; s.albedo = vec3(0.5 + simplex(d));"
    with pytest.warns(ProctexWarning, match="variants of material own leave a seam"):
        proctex.bake(material_of(body, "noise/simplex"), 64, variants=2)


def test_variants_with_nothing_to_vary_get_a_warning(waves):
    with pytest.warns(ProctexWarning, match="are alike"):
        proctex.bake(waves, 8, variants=2)
